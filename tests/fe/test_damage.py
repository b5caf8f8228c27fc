"""The damage law in real OpenSees, held against statics and closed forms."""

import tomllib
from dataclasses import replace
from importlib.resources import files

import numpy as np
import pytest

import femech
from femech.assessment.prepared import prepare
from femech.assessment.pushover.panels import panel_job, panel_record
from femech.assessment.pushover.plan import choose_runs, job_under
from femech.building.materials import masonry_properties
from femech.fe.damage.curves import damage_law
from femech.fe.damage.guard import plastic_moment, step_error
from femech.report.figures.cracks import crack_picture
from femech.workers.children import run_in_child

BRICK = {"fm_MPa": 3.6, "tau0_MPa": 0.09, "E_MPa": 1500, "G_MPa": 500, "weight_kN_m3": 18}


def pier(length, shear_span, stress, **analysis):
    """2 m high and 0.3 m thick; over FC, ft = 112.5 and fc = 3000 kPa."""
    shape = {"length": length, "height": 2, "thickness": 0.3, "shear_span": shear_span}
    return femech.Model(
        format=1,
        analysis={"masonry_law": "damage"} | analysis,
        masonry={"brick": BRICK | {"confidence_factor": 1.2}},
        panel=[shape | {"name": "pier", "vertical_stress_MPa": stress, "masonry": "brick"}],
    )


def pushed(model, **changes):
    job = replace(panel_job(model, model.panel[0]), **changes)
    return panel_record(model, model.panel[0], job, run_in_child(job))


def starter(**analysis):
    tables = tomllib.loads((files("femech.model") / "starter.toml").read_text(encoding="utf-8"))
    return tables | {"analysis": {"masonry_law": "damage", "eccentricity_percent": 0} | analysis}


def building_job(tables):
    prepared = prepare(femech.Model(**tables))
    return job_under(prepared, choose_runs(prepared, ["+X-uniform"])[0], prepared.structure.masses.tonnes)


@pytest.fixture(scope="module")
def rocking():
    return femech.run_panels(pier(1, 2, 0.4, mesh_size=0.25, target_drift_percent=0.8)).panels[0]


@pytest.mark.parametrize("band", [0.05, 0.2, 0.8])
def test_curves_dissipate_the_same_energy_on_any_mesh(band):
    law = damage_law(masonry_properties(pier(1, 2, 0.4), "brick"), band)
    tension, compression = law.tension, law.compression
    assert (tension.peak[1], compression.peak[1]) == pytest.approx((112.5, 3000))
    assert band * np.trapezoid([0, *tension.stresses], [0, *tension.strains]) == pytest.approx(112.5 * 1e-4)
    assert band * np.trapezoid(compression.stresses[-2:], compression.strains[-2:]) == pytest.approx(4.8)


def test_a_band_too_wide_for_its_energy_does_not_snap_back():
    strains = damage_law(masonry_properties(pier(1, 2, 0.4), "brick"), 5.0).tension.strains
    assert strains[1] > strains[0]


def test_cantilever_starts_with_timoshenkos_uncracked_stiffness(rocking):
    by_hand = 1 / (2**3 / (3 * 1.5e6 * 0.3 / 12) + 1.2 * 2 / (5e5 * 0.3))
    assert rocking.timoshenko_stiffness_kN_m == pytest.approx(by_hand)
    assert rocking.stiffness_kN_m == pytest.approx(by_hand, rel=0.05)


def test_cantilever_rocks_near_its_stress_block(rocking):
    """The bottom row of cells feels the moment at its mid-height, 1.875 m below the push."""
    N = 120
    assert N / 2 * (1 - 0.4 / 2.55) / 2 < rocking.peak_shear_kN < N / 2 / 1.875
    assert (rocking.stop_reason, rocking.failure_mode) == ("target_displacement", "flexure")


def test_rocking_opens_a_level_crack_at_the_heel(rocking):
    (wall,) = rocking.cracks.walls
    widest = int(np.argmax(wall.crack_width_mm))
    assert np.mean(wall.cells[widest], axis=0) == pytest.approx([0.125, 0.125])
    assert abs(np.sin(np.radians(wall.crack_angle_deg[widest]))) < 0.2
    # A rigid block that turns about its toe by 16/2000 lifts this cell by 7 mm.
    assert 3 < wall.crack_width_mm[widest] < 7


def test_squat_pier_cracks_along_its_diagonal_and_is_drawn_so():
    panel = pushed(pier(2, 1, 0.8, mesh_size=0.4))
    assert (panel.stop_reason, panel.failure_mode) == ("strength_loss", "diagonal")
    # Between the shear that first cracks the centre, where τ is 1.5 times its mean, and overturning.
    assert 600 * 0.1125 / 1.5 * (1 + 0.8 / 0.1125) ** 0.5 < panel.peak_shear_kN < 480
    (wall,) = panel.cracks.walls
    centre = int(np.argmin(np.linalg.norm(np.mean(wall.cells, axis=1) - 1, axis=1)))
    assert 110 < wall.crack_angle_deg[centre] < 150  # the strut runs from the pushed top down to the toe
    cells, strokes = crack_picture(panel.cracks).axes[0].collections
    assert len(cells.get_paths()) == 25
    assert len(strokes.get_segments()) == sum(
        w > 0.02 * max(wall.crack_width_mm) for w in wall.crack_width_mm
    )


def test_it_warns_that_it_is_for_research(rocking):
    assert ["for research" in warning for warning in rocking.warnings] == [True]


def test_steps_far_too_long_end_as_no_convergence_and_never_reach_the_curve():
    """A first step of 2% drift is elastic under IMPL-EX, at some fifteen times the overturning shear."""
    panel = pushed(pier(1, 2, 0.4, mesh_size=0.5), refinement=1 / 2000)
    assert panel.stop_reason == "no_convergence"
    assert panel.peak_shear_kN < 120 / 2 / 1.75
    assert "the run was stopped because" in panel.warnings[1]


def test_a_mesh_that_overrates_a_section_is_stopped_at_its_bound():
    panel = pushed(pier(1, 1, 0.4, mesh_size=1.0))
    assert panel.stop_reason == "no_convergence"
    assert "a finer mesh" in panel.warnings[1]


def test_plastic_moment_is_the_stress_blocks():
    assert plastic_moment(100, 2, 0, 1000) == pytest.approx(100 * (1 - 0.1))
    assert plastic_moment(0, 2, 500, 500) == pytest.approx(500 * 2 / 4)


def test_either_error_rejects_a_step():
    assert step_error(100, 99, 5, 100)[0] < 1
    assert step_error(1000, 100, 0, 100) == (
        pytest.approx(300),
        "the base reactions are 100 kN under a push of 1000 kN",
    )
    assert step_error(100, 100, 20, 100)[0] == pytest.approx(2)


def test_piers_of_a_building_with_a_gable_and_a_flexible_floor_carry_its_weight_and_the_push():
    tables = starter(mesh_size=1.0, target_drift_percent=0.02)
    tables["wall"][2]["gable"] = {"z": 4.5}
    membrane = {"thickness": 0.04, "E1_MPa": 10000, "E2_MPa": 500, "G_MPa": 300}
    tables["floor"][0] |= {"diaphragm": "flexible", "membrane": membrane}
    job = building_job(tables)
    arrays = run_in_child(job)
    assert arrays["stop_reason"] == "target_displacement"
    members = job.structure.members
    along_x = [i for i, m in enumerate(members) if m.name.split()[0] in ("front", "back") and " P" in m.name]
    # The heads of the piers, at z = 2.3, cut through both walls.
    assert abs(arrays["forces"][-1, along_x, 1, 1].sum()) == pytest.approx(arrays["shear"][-1], rel=0.04)
    assert arrays["crack_width"].shape == (len(arrays["shear"]), len(job.laws))


def test_frames_and_strengthening_are_refused(models):
    for name, what in (
        ("infilled-frame", "RC frames or infill"),
        ("masonry-house-strengthened", "strengthening"),
    ):
        tables = tomllib.loads((models / f"{name}.toml").read_text(encoding="utf-8"))
        with pytest.raises(femech.InputError, match=f"does not model.*{what}"):
            building_job(tables | {"analysis": {"masonry_law": "damage", "mesh_size": 3}})
