"""ζV against hand calculations, and against the static checks themselves."""

import pytest

import femech
from femech.assessment.frames.variable_loads import frame_capacity
from femech.assessment.linear.response import run_linear
from femech.assessment.masonry.members import assess_members
from femech.assessment.prepared import prepare
from femech.assessment.site import seismic_demand
from femech.assessment.verdict.variable_loads import variable_load_capacities
from femech.workers.runner import Runner
from tests import buildings, frame_models, verdicts

RUNNER = Runner(1)


def loaded_wall(Q_kN_m, G1_kN_m=20):
    load = {"name": "floor", "start": [0, 0], "end": [2, 0], "z": 3, "G1_kN_m": G1_kN_m}
    wall = buildings.wall("wall", [0, 0], [2, 0], thickness=0.3)
    return buildings.model([wall], line_load=[load | {"Q_kN_m": Q_kN_m, "psi2": 0.3}])


def capacities(model, mechanisms=()):
    prepared = prepare(model)
    linear = assess_members(prepared, run_linear(prepared, RUNNER), seismic_demand(model))
    return variable_load_capacities(prepared, linear.static_trials, mechanisms, RUNNER)


def test_a_wall_carries_what_its_axial_strength_leaves_after_the_permanent_loads():
    """4.5.6.2 at the foot. A free top makes λ = 20, and m = 6·(h/200)/t = 0.3: Φ = 0.53 - 0.6·0.17."""
    strength = 0.428 * 3450 / 1.2 / 3 * 0.3
    permanent = 1.3 * (20 + 18 * 0.3 * 3)
    (part,) = capacities(loaded_wall(40))
    assert part.zeta_V == pytest.approx((strength - permanent) / (1.5 * 40), rel=1e-3)
    assert (part.part, part.check, part.lower_bound) == ("wall P1.1", "out_of_plane_axial", False)


@pytest.mark.parametrize(("share", "fails"), [(0.99, False), (1.01, True)])
def test_the_index_passes_one_where_the_static_checks_fail(share, fails):
    model = loaded_wall(share * 40 * capacities(loaded_wall(40))[0].zeta_V)
    assert capacities(model)[0].zeta_V == pytest.approx(1 / share, rel=1e-4)
    assert femech.run_static(model).members[0].fails("static") is fails


def test_the_ends_of_the_range():
    assert capacities(loaded_wall(0)) == ()
    assert capacities(loaded_wall(5, G1_kN_m=150))[0].zeta_V == 0
    falling, light = capacities(loaded_wall(0.1), [verdicts.mechanism(SLV=0), verdicts.mechanism(SLV=0.1)])
    assert (falling.part, falling.zeta_V, light.zeta_V, light.lower_bound) == ("gable", 0, 100, True)


@pytest.mark.parametrize("Q_kN", [100, 800])
def test_a_frame_carries_what_crushes_its_columns(Q_kN):
    """The loads stand on the columns, which also carry half the beam each."""
    loads = [
        {"name": f"at {x}", "at": (x, 0, 3), "G1_kN": 200, "Q_kN": Q_kN, "psi2": 0.3}
        for x in (0, frame_models.SPAN)
    ]
    found = frame_capacity(prepare(frame_models.portal(point_load=loads)), RUNNER)
    strength = 0.09 * 20_000 / 1.2 / 1.5 + 2 * frame_models.BARS * 380_000 / 1.2 / 1.15
    permanent = 1.3 * (200 + 25 * (0.09 * 2.7 + 0.18 * 2.5))
    assert found.zeta_V == pytest.approx((strength - permanent) / (1.5 * Q_kN), rel=0.01, abs=0.01)
