import numpy as np
import pytest
from pytest import approx

from femech.ntc.concrete.joints import Joint, effective_width, is_confined, joint_shear

JOINT = Joint(area_m2=0.1, fc_MPa=16)  # limits of 1.2 and 8 MPa


@pytest.mark.parametrize("N", [-80, 0, 300])
def test_stresses_are_the_principal_ones(N):
    low, high = np.linalg.eigvalsh([[N / 100, 2], [2, 0]])
    assert JOINT.stresses_MPa(N, 200) == approx((-low, high))


def test_shear_capacities():
    assert JOINT.shear_capacities_kN(360) == approx((240, 100 * 35.2**0.5))
    assert JOINT.stresses_MPa(360, 240)[0] == approx(JOINT.tension_limit_MPa)
    assert JOINT.shear_capacities_kN(-130)[0] == JOINT.shear_capacities_kN(810)[1] == 0


def test_the_columns_shear_relieves_the_joint():
    assert joint_shear([[200, -200], [100, -100]], [-60, 60]) == approx([240, 240])


def test_effective_width():
    assert [effective_width(0.3, 0.4, beam) for beam in (0.05, 0.2, 0.4, 0.9)] == approx(
        [0.25, 0.3, 0.4, 0.5]
    )


@pytest.mark.parametrize(
    ("fourth", "confined"), [((0.3, 0.45), True), (None, False), ((0.25, 0.6), False), ((0.3, 0.4), False)]
)
def test_confinement_needs_four_large_beams(fourth, confined):
    beam = (0.3, 0.6)
    assert is_confined([(0.4, beam, beam), (0.4, beam, fourth)]) is confined
