import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from femech.errors import InputError
from femech.ntc.hazard import Hazard, reference_period_years
from femech.ntc.spectrum import Spectrum, code_spectrum, topographic_factor

hazards = st.builds(Hazard, st.floats(0.01, 0.7), st.floats(2.2, 3.2), st.floats(0.1, 0.6))
PLAIN = Spectrum(ag_g=0.2, F0=2.5, S=1.2, TB_s=0.1, TC_s=0.4, TD_s=2.0)


@pytest.mark.parametrize("T, Se", [(0, 0.24), (0.05, 0.42), (0.2, 0.6), (0.8, 0.3), (4, 0.03)])
def test_each_branch(T, Se):
    assert PLAIN.acceleration_g(T) == pytest.approx(Se)
    assert PLAIN.displacement_m(T) == pytest.approx(Se * 9.81 * T**2 / (4 * math.pi**2))


def test_damping_and_behaviour_factor():
    assert PLAIN.acceleration_g(0.2, 15) == pytest.approx(0.6 / math.sqrt(2))
    assert PLAIN.acceleration_g(0.2, 50) == pytest.approx(0.33)
    assert [PLAIN.design_g(T, 3) for T in (0, 0.2, 4)] == pytest.approx([0.24, 0.2, 0.04])
    with pytest.raises(InputError, match="at least 1"):
        PLAIN.design_g(0.2, 0.5)


@pytest.mark.parametrize(
    "soil, SS_weak, SS, SS_strong, CC",
    [
        ("A", 1, 1, 1, 1),
        ("B", 1.2, 1.15, 1, 1.4515),
        ("C", 1.5, 1.325, 1, 1.6591),
        ("D", 1.8, 1.4625, 0.9, 2.5),
        ("E", 1.6, 1.3125, 1, 2.0023),
    ],
)
def test_soil_classes(soil, SS_weak, SS, SS_strong, CC):
    spectra = [code_spectrum(Hazard(ag, 2.5, 0.25), soil) for ag in (0.02, 0.25, 0.6)]
    assert [spectrum.S for spectrum in spectra] == pytest.approx([SS_weak, SS, SS_strong])
    assert spectra[0].TC_s == pytest.approx(0.25 * CC, rel=1e-4)


def test_topography_and_reference_period():
    assert [topographic_factor(name) for name in ("T1", "T2", "T3", "T4")] == [1, 1.2, 1.2, 1.4]
    assert topographic_factor("T4", 0.5) == pytest.approx(1.2)
    assert (reference_period_years(10, "IV"), reference_period_years(50, "III")) == (35, 75)


@given(hazards, st.sampled_from("ABCDE"), st.floats(0, 40))
def test_spectra_are_continuous(hazard, soil, damping):
    spectrum = code_spectrum(hazard, soil)
    for corner in spectrum.TB_s, spectrum.TC_s, spectrum.TD_s:
        left, right = (spectrum.acceleration_g(corner + step, damping) for step in (-1e-9, 1e-9))
        assert left == pytest.approx(right, rel=1e-6)
