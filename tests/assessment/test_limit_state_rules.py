"""Each rule that sets a capacity, followed from a real model to the run's limit states."""

import math

import numpy as np
import pytest

import femech
from femech.assessment.frames.runs import seismic_usages, with_frame_limits
from femech.assessment.prepared import prepare
from femech.building import build
from femech.ntc.n2_limits import Events
from femech.results.frames import RunEvent
from tests.buildings import box_walls, floor, model, opening, wall
from tests.frame_models import BARS, CLEAR, FC, FY, SPAN, D, portal, section, stirrup_shear_kN


def pushed(walls, roof, run, **tables):
    building = model(walls, [roof], analysis={"mesh_size": 1.5}, **tables)
    return femech.run_pushover(building, [run], jobs=1).pushover[0]


def limit(run, sl):
    return run.limit_states[sl].capacity_event, run.limit_states[sl].capacity_mm


def test_under_NTC_2008_slender_piers_are_damaged_at_the_storey_drifts():
    """One storey of 3 m, whose strength still rises at 0.3%."""
    walls = box_walls()
    for long_wall in walls[::2]:
        long_wall["openings"] = [opening(0.7, 0, 4.6, 2.6, lintel="steel")]
    run = pushed(walls, floor(), "+X-uniform", edition="NTC2008")
    assert limit(run, "SLO") == ("storey_drift", pytest.approx(6, rel=1e-3))
    assert limit(run, "SLD") == ("storey_drift", pytest.approx(9, rel=1e-3))
    assert limit(run, "SLV") == limit(run, "SLC")
    assert run.limit_states["SLV"].capacity_mm > 9


def test_a_wall_whose_piers_are_all_at_their_strength_sets_SLD_at_three_quarters_of_the_peak():
    """The south piers rock at once, long before the blind north wall yields."""
    walls = box_walls()
    walls[0]["openings"] = [opening(0.7, 0, 4.6, 2.6, lintel="steel")]
    run = pushed(walls, floor(), "+X-uniform")
    mm, shear = np.array(run.curve.displacement_mm), np.array(run.curve.base_shear_kN)
    level = 0.75 * (run.sustained_shear_kN or run.peak_shear_kN)
    rising = slice(np.argmax(shear >= level) + 1)
    expected = np.interp(level, shear[rising], mm[rising])
    assert limit(run, "SLD") == ("storey_at_strength", pytest.approx(expected))
    assert expected < 0.95 * run.gamma * run.dy_star_mm


def test_the_loss_of_one_wall_is_collapse_under_a_soft_floor():
    walls = [*box_walls(), wall("cross", [3, 0], [3, 4])]
    walls[3]["openings"] = [opening(0.25, 0.9, 3.5, 1.2, lintel="steel")]
    membrane = {"thickness": 0.04, "E1_MPa": 10_000, "E2_MPa": 10_000, "G_MPa": 150}
    run = pushed(walls, floor(span_direction_deg=0, diaphragm="flexible", membrane=membrane), "+Y-uniform-e")
    _, both_lost = (event.displacement_mm for event in run.failed_piers if event.member.startswith("west P"))
    assert limit(run, "SLC") == ("storey_at_ultimate_drift", pytest.approx(both_lost))
    assert limit(run, "SLV") == ("storey_at_ultimate_drift", pytest.approx(0.75 * both_lost))


def test_a_knee_joint_that_cracks_caps_every_limit_state():
    """With no column above, the joint cracks at τ = 0.3·√fcd. The beam's top chord brings it M/z."""
    sections = {"column": section(0.3, 0.3, 2, 14, 50), "beam": section(0.3, 0.6, 4, 20, 100)}
    light = {"c": {"fcm_MPa": FC, "confidence_factor": 1.2, "weight_kN_m3": 12}}
    (run,) = femech.run_pushover(portal(section=sections, concrete=light), ["+X-uniform"], jobs=1).pushover
    moment = 300 * math.sqrt(FC / 1.2 / 1.5) * 0.3 * 0.224 * 0.518
    # Half the column's height and half the beam's depth, brought to the column's face.
    lever = (CLEAR / 2 + 0.3) * (SPAN - 0.3) / SPAN
    for state in run.limit_states.values():
        shear = np.interp(state.capacity_mm, run.curve.displacement_mm, run.curve.base_shear_kN)
        assert (state.capacity_event, shear) == ("joint_tension", pytest.approx(2 * moment / lever, rel=0.1))
        assert state.zeta_E == state.brittle_zeta_E < state.ductile.zeta_E


@pytest.mark.parametrize("name", ["member_shear", "joint_tension", "joint_compression"])
def test_each_brittle_failure_is_a_cap(name):
    found = [RunEvent(name=name, member="left C1", displacement_mm=4)]
    assert with_frame_limits(Events(), build(portal()), found, {}).brittle_mm == {name: 4}


def test_a_column_loses_shear_strength_with_ductility_and_does_not_regain_it():
    """[C8.7.2.8] at N = 200 kN and Lv = 1.35 m, with the quarter that it loses from a ductility of 6."""
    frame = prepare(portal()).structure.frame
    forces, rotations = np.zeros((3, len(frame.hinges), 5)), np.zeros((3, len(frame.hinges), 2))
    forces[..., [0, 1, 3]] = 200, 10, 13.5
    rotations[1, :, 0] = 0.1
    usages = seismic_usages(frame, {"hinge_forces": forces, "hinge_rotations": rotations})
    shear = next(usage for usage in usages if usage.name == "member_shear")
    fc, area = FC / 1.2 / 1.5, 0.3 * D
    axial = 0.3 * (0.75 - 0.85 * 0.2 / (area * fc)) / 2.7 * 200
    concrete = 160 * (100 * 2 * BARS / 0.09) * (1 - 0.16 * 4.5) * math.sqrt(fc) * area
    stirrups = 2 * math.pi * 0.003**2 / 0.2 * 0.224 * 1000 * FY / 1.2 / 1.15
    degraded = (axial + 0.75 * (concrete + stirrups)) / 1.15
    assert frame.bars[shear.sites[0].bar].section.is_column
    assert shear.capacity[:, 0] == pytest.approx([stirrup_shear_kN(), degraded, degraded])
