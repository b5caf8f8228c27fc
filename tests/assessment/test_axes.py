"""A building gives the same answers however it is drawn, and shows them where it was drawn."""

import ast
import re

import meshio
import numpy as np
import pytest

import femech
from femech.assessment.prepared import text_in_file
from femech.model.turning import Turn
from femech.report.figures.plans import plan
from femech.report.frame_lines import elevation_planes
from femech.report.language import Words
from tests.buildings import box_walls, floor, model, opening, wall
from tests.drawings import SURVEY, placed, redrawn
from tests.frame_models import CORNERS, infill, portal, section, table

COARSE = {"mesh_size": 1.5, "eccentricity_percent": 0, "patterns": ["uniform"], "modes": 3}
# The angle drawn, that of X, and the name of the push along the south wall.
DRAWINGS = [(27, 27, "+X-uniform"), (45, 45, "+X-uniform"), (100, 10, "+Y-uniform")]


@pytest.fixture(scope="module")
def box():
    walls = box_walls()
    walls[0]["openings"] = [opening(1, 0, 1.2, 2.2)]
    tie = {"name": "tie", "start": [5, 0], "end": [5, 4], "z": 2.8, "diameter_mm": 20, "resistance_kN": 30}
    loads = {
        "point_load": [{"name": "tank", "at": [2, 3, 3], "G2_kN": 20}],
        "line_load": [{"name": "parapet", "start": [0, 4], "end": [3, 4], "z": 3, "G1_kN_m": 4}],
    }
    return model(walls, [floor()], tie=[tie], analysis=COARSE, **loads)


@pytest.fixture(scope="module")
def square(box, tmp_path_factory):
    folder = tmp_path_factory.mktemp("square")
    return femech.assess(box, output=folder, jobs=1), folder


@pytest.fixture(scope="module")
def askew(box, tmp_path_factory):
    folder = tmp_path_factory.mktemp("askew")
    return femech.assess(redrawn(box, 27), output=folder, jobs=1), folder


def moved(points, degrees=27, origin=SURVEY):
    return np.array([placed(point, degrees, origin) for point in points])


def indices(records):
    return {record.name: record.limit_states["SLV"].zeta_E for record in records}


@pytest.mark.parametrize(("drawn", "X", "run"), DRAWINGS)
def test_periods_and_indices_do_not_depend_on_the_drawing(box, square, drawn, X, run):
    (expected, _), other = square, redrawn(box, drawn)
    assert femech.run_modal(other).modal.periods_s == pytest.approx(expected.modal.periods_s, rel=1e-4)
    pushed = femech.run_pushover(other, run, jobs=1)
    assert pushed.axes_deg == pytest.approx(X)
    assert indices(pushed.pushover)[run] == pytest.approx(indices(expected.pushover)["+X-uniform"], rel=1e-3)
    assert indices(femech.run_mechanisms(other).mechanisms) == pytest.approx(
        indices(expected.mechanisms), rel=1e-3
    )


def test_x_and_y_of_an_assessment_are_the_buildings(square, askew):
    (expected, _), (result, _) = square, askew
    assert indices(result.pushover) == pytest.approx(indices(expected.pushover), rel=1e-3)
    assert indices(result.mechanisms) == pytest.approx(indices(expected.mechanisms), rel=1e-3)
    assert result.modal.mass_x_percent == pytest.approx(expected.modal.mass_x_percent, abs=1e-3)
    assert [member.name for member in result.members] == [member.name for member in expected.members]


def test_positions_are_the_files(square, askew):
    (expected, _), (result, _) = square, askew
    assert result.model["wall"][0]["start"] == list(SURVEY)
    assert np.array(result.geometry.nodes) == pytest.approx(moved(expected.geometry.nodes), abs=2e-4)
    for plane, other in zip(result.geometry.planes, expected.geometry.planes, strict=True):
        assert plane.origin == pytest.approx(placed(other.origin, 27), abs=1e-6)
        assert plane.direction == pytest.approx(placed(other.direction, 27, (0, 0)))
    (roof,) = result.geometry.floors
    assert roof.span_direction_deg == 117 and roof.outline[0] == SURVEY
    assert result.ties[0].end == pytest.approx(placed((5, 4, 2.8), 27), abs=1e-6)
    hinges = {mechanism.name: mechanism.hinges[0] for mechanism in expected.mechanisms}
    south = next(m for m in result.mechanisms if m.name.startswith("south: overturning"))
    assert np.array(south.hinges[0]) == pytest.approx(moved(hinges[south.name]), abs=1e-4)
    shape = moved(expected.modal.modes[0].displacements, origin=(0, 0))
    found = np.array(result.modal.modes[0].displacements)
    assert found * np.sign((found * shape).sum()) == pytest.approx(shape, abs=2e-3)


def test_vtu_files_are_in_the_files_coordinates(square, askew):
    expected, found = (meshio.read(folder / "vtu/+X-uniform/0001.vtu") for _, folder in (square, askew))
    assert found.points == pytest.approx(moved(expected.points), abs=1e-6)
    shape = moved(expected.point_data["displacement"].tolist(), origin=(0, 0))
    assert found.point_data["displacement"] == pytest.approx(shape, abs=1e-3 * abs(shape).max())


def test_the_angle_is_recorded_listed_and_drawn(square, askew):
    (plain, _), (result, folder) = square, askew
    assert (plain.axes_deg, femech.load_results(folder).axes_deg) == (0, 27)
    assert "analysis.axes_deg = 0" in plain.defaults and "analysis.axes_deg = 27" in result.defaults
    (note,) = (line for line in result.defaults if line.startswith("X follows"))
    assert "a 27.0° in senso antiorario" in Words("it").message(note)
    assert {"X", "Y"} <= {text.get_text() for text in plan(result).axes[0].texts}
    assert "X" not in {text.get_text() for text in plan(plain).axes[0].texts}


def test_a_stated_direction_wins(box, square):
    expected = square[0].modal
    result = femech.run_modal(femech.vary(redrawn(box, 27), {"analysis.axes_deg": 117}))
    assert result.axes_deg == 117 and not [line for line in result.defaults if "axes_deg" in line]
    assert result.modal.mass_x_percent == pytest.approx(expected.mass_y_percent, abs=0.01)
    assert result.modal.mass_y_percent == pytest.approx(expected.mass_x_percent, abs=0.01)


@pytest.mark.parametrize("alone", [model([wall("alone", [0, 0], [5, 0])], analysis=COARSE), portal()])
def test_a_lone_wall_or_frame_runs_at_any_angle(alone):
    expected = indices(femech.run_pushover(alone, "+X-uniform", jobs=1).pushover)["+X-uniform"]
    found = indices(femech.run_pushover(redrawn(alone, 63), "+Y-uniform", jobs=1).pushover)
    assert found["+Y-uniform"] == pytest.approx(expected, rel=1e-3)


def test_columns_turn_with_their_frame():
    sections = {"column": section(0.5, 0.25, 3, 14), "beam": section(0.25, 0.5, 3, 16)}
    frame = table(section=sections, wall=[infill(CORNERS["B"], CORNERS["C"])])
    expected, result = femech.run_modal(frame), femech.run_modal(redrawn(frame, 27))
    assert result.modal.periods_s == pytest.approx(expected.modal.periods_s, rel=1e-4)
    for bar, other in zip(result.geometry.bars, expected.geometry.bars, strict=True):
        assert (bar.name, bar.rotation_deg) == (other.name, 27 if bar.kind == "column" else 0)
        assert bar.end == pytest.approx(placed(other.end, 27), abs=1e-6)


@pytest.mark.parametrize("lean", [0.004, -0.004])
def test_an_infill_is_drawn_whichever_way_rounding_tilts_it(lean):
    walls = [infill((5 + lean, 0), (5 - lean, 4))]
    geometry = femech.run_modal(redrawn(table(wall=walls), 27)).geometry
    piers = [m for plane in elevation_planes(geometry) for m in plane.members if m.kind == "pier"]
    assert [pier.s[1] - pier.s[0] for pier in piers] == pytest.approx([4 - 0.3], abs=0.01)


def test_the_export_says_where_its_axes_are(box, askew, tmp_path):
    (script,) = femech.export(redrawn(box, 27), tmp_path, jobs=1).values()
    assert ast.literal_eval(re.search(r"^ORIGIN, AXES_DEG = (.*)", script.read_text(), re.M)[1]) == (
        SURVEY,
        27,
    )
    nodes = np.array(askew[0].geometry.nodes)
    assert meshio.read(script.with_suffix(".vtu")).points[: len(nodes)] == pytest.approx(nodes, abs=1e-4)


def test_a_mistake_is_shown_where_it_was_drawn():
    stove = model(box_walls(), [floor()], point_load=[{"name": "stove", "at": [3, 1, 2], "G2_kN": 8}])
    with pytest.raises(femech.InputError, match=r"lies at \(2453411.35, 4671236.8, 2\)"):
        femech.run_modal(redrawn(stove, 90))


def test_the_finite_elements_name_places_in_the_files_coordinates():
    south, _, north, _ = box_walls()
    with pytest.raises(femech.InputError, match="nothing braces") as refusal:
        femech.run_modal(redrawn(model([south, north], [floor()], analysis=COARSE), 27))
    place = ast.literal_eval(re.search(r"near (\(.*?\))", str(refusal.value))[1])
    assert place == pytest.approx(placed((3, 2, 3), 27), abs=4)


def test_only_places_are_rewritten():
    text = '"at (1, 2)" and (3, 4) C1: the part at (1.00, -2.00, 3.00) topples'
    expected = '"at (1, 2)" and (3, 4) C1: the part at (12.00, 21.00, 3.00) topples'
    assert text_in_file(text, Turn(90, (10, 20))) == expected
