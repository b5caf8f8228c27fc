"""The laboratory frames' rule, and the fire station's weight."""

import pytest

import femech
from femech.building import build
from femech.workers.children import run_in_child
from validation.laboratory import infilled_frames

ROWS = {row["specimen"]: row for row in infilled_frames.specimens()}


def test_every_specimen_gets_the_infill_that_was_tested():
    assert len(ROWS) == 35
    for row in ROWS.values():
        length = row["frame_length_mm"] - 2 * row["column_inplane_mm"]
        area = length * (row["frame_height_mm"] - row["beam_depth_mm"]) * bool(row["infill_thickness_mm"])
        area -= row["opening_width_mm"] * row["opening_height_mm"]
        assert build(infilled_frames.model(row)).wall_area == pytest.approx(area / 1e6, abs=1e-4)


def test_a_window_takes_its_measured_share_of_the_strength():
    rows = [ROWS[f"Mansouri2014-{name}"] for name in ("BF", "EWO", "S")]
    bare, window, solid = (run_in_child(infilled_frames.job(row))["shear"].max() for row in rows)
    assert bare < window < solid
    assert window / solid == pytest.approx(rows[1]["Vmax_kN"] / rows[2]["Vmax_kN"], rel=0.25)


def test_the_fire_stations_slabs_reach_its_frame(models):
    building = build(femech.load(models / "fire-station.toml"))
    centre = 18 * (2.82 + 2.8 + 2.89 + 2.8 + 2.89 + 1.22)
    garage, gymnasium = 16 * (3.72 + 2.8 + 3.72 + 1.22), 16 * (4.87 + 1.06 + 1.8 + 3.72 + 1.22)
    slabs = sum(load.weights.seismic for load in building.frame_loads if load.floor)
    assert slabs == pytest.approx(14.9 * (centre + garage + gymnasium))
