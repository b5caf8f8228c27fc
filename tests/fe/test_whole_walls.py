"""Every part of a wall can fail, at its hand strength and at the code's drift."""

import math
from dataclasses import replace

import numpy as np
import pytest

import femech
from femech.assessment.linear.response import run_linear
from femech.assessment.prepared import prepare
from femech.assessment.pushover.bounds import check_bounds, level_bounds
from femech.assessment.pushover.plan import choose_runs, pushover_job
from femech.assessment.pushover.runs import run_pushovers
from femech.assessment.site import seismic_demand
from femech.workers.runner import Runner
from tests.buildings import box_walls, floor, model, opening, wall

COARSE = {"analysis": {"mesh_size": 1.3}}


def push(building, run="+X-uniform"):
    return femech.run_pushover(building, [run], jobs=1).pushover[0]


def lone_wall(length, load_kN_m=40, top=3, **keys):
    """Under a floor, so that all the push acts at its top."""
    strip = [[0, -0.5], [length, -0.5], [length, 0.5], [0, 0.5]]
    load = floor(z=top, outline=strip, diaphragm="none", G1_kN_m2=load_kN_m)
    return model([wall("w", [0, 0], [length, 0], top=top, **keys)], [load])


def failed(run):
    return {event.member: event.state for event in run.failed_piers}


def test_a_tower_open_only_at_the_top_rocks_on_its_blind_base():
    """Its weight, 20·12·7.2 less four openings, turns about an edge 2 m away; its mass is 6 m up."""
    square = [[0, 0], [4, 0], [4, 4], [0, 4]]
    walls = [
        wall(f"w{i}", square[i], square[(i + 1) % 4], top=12, openings=[opening(1.5, 9.5, 1, 1.5)])
        for i in range(4)
    ]
    roof = floor(z=12, outline=square, G1_kN_m2=2)
    tower = model(walls, [roof], analysis={"mesh_size": 1.3, "inertia": "distributed"})
    run = push(tower, "+X-linear")
    weight = (16 * 12 - 6) * 7.2 + 32
    assert 0.75 < run.peak_shear_kN / (weight * 2 / 8) < 1
    assert all(" B1." in name for name in failed(run)) and failed(run)
    assert run.limit_states["SLC"].capacity_mm < 0.01 * 12_000 * 1.05


def test_a_blind_band_cracks_at_the_strength_of_its_section():
    """It is thinner than the piers that stand on it, and carries its mean load on 6 by 0.15 m."""
    building = lone_wall(
        6,
        thickness=0.15,
        thickness_changes=[{"z": 1.6, "thickness": 0.6}],
        openings=[opening(2.6, 1.6, 0.8, 0.8, lintel="concrete", lintel_tie_kN=100)],
    )
    run = push(building)
    N = 240 + (6 * 1.4 - 0.64) * 0.6 * 18 + 6 * 0.8 * 0.15 * 18
    assert run.peak_shear_kN == pytest.approx(0.9 * 112.5 * math.sqrt(1 + N / 0.9 / 112.5), rel=0.03)
    assert failed(run)["w B1.2"] == "failed_shear"
    assert run.limit_states["SLC"].capacity_mm == pytest.approx(15, rel=0.1)


def test_long_piers_fail_at_the_codes_drift_on_the_height_that_is_reported():
    """Piers of 8 m beside a window 1.2 m high deform over the whole storey, by Dolce's rule."""
    building = lone_wall(17, openings=[opening(8, 1, 1, 1.2, lintel="concrete")])
    result = femech.run_pushover(building, ["+X-uniform"], mesh_size=1.3)
    first = result.pushover[0].failed_piers[0]
    piers = [m for m in result.geometry.planes[0].members if m.kind == "pier"]
    assert [pier.effective_height for pier in piers] == pytest.approx([3, 3])
    assert (first.state, first.displacement_mm) == ("failed_shear", pytest.approx(0.005 * 3000, rel=0.05))


def test_a_gable_that_holds_a_floor_has_a_strength():
    """The roof rests half way up two thin gables, whose shells crack at ft = 112.5 kPa."""
    walls = box_walls(thickness=0.6)
    for side in (0, 2):
        walls[side] |= {"gable": {"z": 6}, "thickness_changes": [{"z": 2.9, "thickness": 0.1}]}
    attic = floor("attic", z=4.5, outline=[[1.5, 0], [4.5, 0], [4.5, 4], [1.5, 4]], G1_kN_m2=20)
    ties = [wall(name, [x, 0], [x, 4], top=4.5) for name, x in (("a", 1.5), ("b", 4.5))]
    run = push(model([*walls, *ties], [floor(), attic], **COARSE), "+X-linear")
    assert {e.state for e in run.events if " G" in e.member} == {"shear", "failed_shear"}
    assert run.stop_reason == "strength_loss"


def test_second_order_takes_the_weight_times_the_drift():
    """A slender wall rocks at a steady moment, so V·H + W·d stays the same."""
    run = push(lone_wall(0.8, top=4))
    d, V = np.array(run.curve.displacement_mm) / 1000, np.array(run.curve.base_shear_kN)
    weight, moving = 32 + 0.8 * 4 * 7.2, 32 + 0.8 * 4 * 7.2 / 2
    assert V[-2] * 4 + moving * d[-2] == pytest.approx(weight * 0.4 * (1 - weight / 782), rel=0.03)
    assert run.second_order_percent == pytest.approx(100 * moving * 0.04 / (weight * 0.4 * 0.93), rel=0.05)


def test_a_step_of_a_millimetre_changes_nothing():
    def index(**keys):
        walls = box_walls(top=6, **keys)
        walls[0]["openings"] = walls[2]["openings"] = [opening(2.4, z, 1.2, 1.5) for z in (0.9, 3.9)]
        return push(model(walls, [floor("first"), floor(z=6)], **COARSE)).limit_states["SLV"].zeta_E

    assert index(thickness_changes=[{"z": 2.75, "thickness": 0.399}]) == pytest.approx(index(), rel=0.02)


def test_the_code_slides_a_squat_wall_with_poor_joints_by_default():
    building = lone_wall(6, load_kN_m=10)
    weak = building.masonry["brick"].model_copy(update={"fv0_MPa": 0.012})
    run = push(building.model_copy(update={"masonry": {"brick": weak}}))
    N = 60 + 6 * 1.5 * 7.2
    compressed = min(3 * (3 - run.peak_shear_kN * 3 / N), 6)
    assert run.peak_shear_kN == pytest.approx(0.4 * N + 10 * 0.4 * compressed, rel=0.03)


class TestBounds:
    """A box of 6 by 4 by 3 m weighs 432 + 120 kN, and is pushed 3 m up."""

    @pytest.fixture(scope="class")
    @staticmethod
    def box():
        prepared = prepare(model(box_walls(), [floor()], **COARSE))
        (run,) = choose_runs(prepared, ["+X-uniform"])
        return pushover_job(prepared, run_linear(prepared, Runner()), run), level_bounds(prepared, 0)

    def test_they_are_the_hand_values(self, box):
        (bound,) = box[1]
        assert bound.moments_kNm == pytest.approx((552 * 3, 552 * 3))
        assert bound.shear_kN == pytest.approx(540 * math.sqrt(1 + 552 / 540), rel=0.01)

    def test_a_run_past_overturning_is_an_error(self, box):
        check_bounds(box[0], np.array([[552.0]]), box[1])
        with pytest.raises(femech.AnalysisError, match="overturns as a rigid body at 1656 kNm"):
            check_bounds(box[0], np.array([[600.0]]), box[1])

    def test_a_run_past_the_shear_strength_is_an_error(self, box):
        squat = [replace(bound, moments_kNm=(1e6, 1e6)) for bound in box[1]]
        with pytest.raises(femech.AnalysisError, match="resists at most"):
            check_bounds(box[0], np.array([[850.0]]), squat)

    def test_every_pushover_is_checked(self):
        class Doubling(Runner):
            def run(self, jobs):
                return [arrays | {"resisted": 2 * arrays["resisted"]} for arrays in super().run(jobs)]

        prepared = prepare(lone_wall(2))
        with pytest.raises(femech.AnalysisError, match="overturns as a rigid body"):
            run_pushovers(
                prepared, run_linear(prepared, Runner()), seismic_demand(prepared.model), Doubling()
            )


def test_the_drift_limit_passes_from_shear_to_rocking_without_a_step():
    """It rocks at 86.6 kN. Its diagonal strength is that at τ0 = 0.026 MPa, and 1/0.85 of it at 0.034."""
    strengths = 0.024 * 1.06 ** np.arange(9)
    reach = [
        push(femech.vary(lone_wall(3), {"masonry.brick.tau0_MPa": tau0})).limit_states["SLC"].capacity_mm
        for tau0 in strengths.tolist()
    ]
    assert (reach[0], reach[-1]) == pytest.approx((0.005 * 3000, 0.01 * 3000), rel=0.03)
    steps = np.diff(reach) / reach[:-1]
    assert steps.min() > -0.01 and steps.max() < 0.25
