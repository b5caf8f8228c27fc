"""What becomes of a survey, whichever reader made it."""

import math
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

import femech
from femech.building.assembly import build
from femech.drawings.importing import as_model
from femech.drawings.survey import Beam, Column, Gable, Opening, Slab, Storey, Survey, Wall
from tests.importing.filling import filled

STOREYS = (Storey("ground", 0, 3), Storey("first", 3, 6))
SQUARE = ((-0.2, -0.2), (6.2, -0.2), (6.2, 4.2), (-0.2, 4.2))


def box(bottom=0.0, top=3.0):
    """6 x 4 m between centre lines. The long walls run to the outer faces, the short ones to the inner."""
    ends = [((-0.2, 0), (6.2, 0)), ((6.2, 4), (-0.2, 4)), ((0, 0.2), (0, 3.8)), ((6, 3.8), (6, 0.2))]
    return [Wall(start, end, 0.4, bottom, top) for start, end in ends]


def imported(walls, storeys=STOREYS[:1], **parts):
    return as_model(Survey(storeys, tuple(walls), **parts), [Path("plan.dxf")], "box")


def tables(result):
    return tomllib.loads(result.text)


def lines(result):
    return [(wall["start"], wall["end"]) for wall in tables(result)["wall"]]


def unsettled(result):
    return [notice.text for notice in result.notices if notice.code == "drawing_unsettled"]


def test_corners_and_tees_meet_on_centre_lines():
    result = imported([*box(), Wall((2, 0.23), (2, 3.8), 0.25, 0, 3)])
    assert lines(result) == [
        ([0, 0], [6, 0]),
        ([0, 4], [6, 4]),
        ([0, 0], [0, 4]),
        ([2, 0], [2, 4]),
        ([6, 0], [6, 4]),
    ]
    assert unsettled(result) == []


def test_openings_keep_their_place_when_a_wall_is_cut_back_and_turned_round():
    walls = box()
    walls[1] = replace(walls[1], openings=(Opening(x=1.2, width=1, z=1, height=1.2),))  # x = 5 to 4
    assert tables(imported(walls))["wall"][1]["openings"] == [{"x": 4, "z": 1, "width": 1, "height": 1.2}]


def test_the_weight_is_that_of_the_drawn_building(tmp_path):
    walls = box()
    walls[0] = replace(walls[0], openings=(Opening(x=1, width=1, kind="door"),))
    (tmp_path / "box.toml").write_text(filled(imported(walls).text))
    # Solid brick at 18 kN/m³, and a floor of 3 + 1 + 0.3 x 2 kN/m².
    weight = (20 * 3 - 1 * 2.1) * 0.4 * 18 + 24 * 4.6
    assert build(femech.load(tmp_path / "box.toml")).weight_kN == pytest.approx(weight)


def test_blanks_are_refused_by_name_and_line(tmp_path):
    text = imported([*box()[:3], replace(box()[3], thickness=None)]).text
    (tmp_path / "box.toml").write_text(text)
    with pytest.raises(femech.InputError) as error:
        femech.load(tmp_path / "box.toml")
    line = text.splitlines().index("[masonry.walls]") + 1
    message = str(error.value)
    assert message.startswith("4 mistakes")
    assert f'line {line}: [masonry.walls]: type, knowledge_level are still marked "FILL IN"' in message
    assert '[[wall]] "W1-4": thickness is still marked' in message
    assert '"F1-1": span_direction_deg, diaphragm, G1_kN_m2, G2_kN_m2, Q_kN_m2, psi2 are' in message


def test_walls_drawn_to_a_soffit_reach_the_floor():
    slabs = (Slab(0, SQUARE, thickness=0.2, source="base"), Slab(3, SQUARE, thickness=0.25))
    result = imported([*box(top=2.75), *box(3, 6)], STOREYS, slabs=slabs)
    assert [wall["top"] for wall in tables(result)["wall"]] == [3] * 4 + [6] * 4
    assert [floor["z"] for floor in tables(result)["floor"]] == [3, 6]
    assert "top brought from z = 2.75 to the floor or beam at z = 3.00" in result.text
    assert "base: a floor on the ground loads no wall" in result.text
    assert unsettled(result) == []


@pytest.mark.parametrize(("drawn", "written"), [(0.03, 0), (0.075, 0.075)])
def test_a_slip_between_storeys_is_closed_and_a_real_offset_is_kept(drawn, written):
    upper = box(3, 6)
    upper[0] = Wall((-0.2, drawn), (6.2, drawn), 0.25, 3, 6)
    assert lines(imported([*box(), *upper], STOREYS))[4] == ([0, written], [6, written])


def test_a_wall_that_goes_on_thinner_keeps_its_step():
    steps = [Wall((-0.2, 0), (4, 0), 0.4, 0, 3), Wall((4.06, -0.075), (6.2, -0.075), 0.25, 0, 3)]
    result = imported([*steps, *box()[1:3], Wall((6, 0.05), (6, 3.8), 0.4, 0, 3)])
    assert lines(result)[:2] == [([4, -0.075], [6, -0.075]), ([0, 0], [4, 0])]
    assert lines(result)[-1] == ([6, -0.075], [6, 4])
    assert unsettled(result) == []


def test_a_wall_on_nothing_is_named_at_once():
    result = imported([*box(), *box(3, 6), Wall((3, 0), (3, 4), 0.3, 3, 6)], STOREYS)
    assert ['"W2-4" floats' in text for text in unsettled(result)] == [True]
    assert "# To settle:" in result.text


def test_holes_become_wells_and_pitches_one_roof(tmp_path):
    well = ((1, 1), (3, 1), (3, 2), (1, 2))
    halves = [((0, y), (6, y), (6, y + 2), (0, y + 2)) for y in (0, 2)]
    slabs = (Slab(3, ((0, 0), (6, 0), (6, 4), (0, 4)), (well,)), *(Slab(6, h, slope_deg=30) for h in halves))
    result = imported([*box(), *box(3, 6)], STOREYS, slabs=slabs)
    assert tables(result)["floor"][1]["roof"] == {"type": "FILL IN", "pitch_deg": 30}
    (tmp_path / "box.toml").write_text(filled(result.text))
    weight = 20 * 6 * 0.4 * 18 + 22 * 4.6 + 24 * (4 / math.cos(math.radians(30)) + 0.6)
    assert build(femech.load(tmp_path / "box.toml")).weight_kN == pytest.approx(weight)


def test_a_wall_that_gets_no_floor_is_named():
    result = imported([*box(), Wall((6.2, 0), (9, 0), 0.3, 0, 3)])
    assert "W1-2: it closes no room, so no floor rests on it" in result.text


def test_a_gable_keeps_its_apex_over_the_same_point():
    walls = box()
    walls[2] = replace(walls[2], gable=Gable(x=0.8, z=4.5))
    assert tables(imported(walls))["wall"][2]["gable"] == {"x": 1, "z": 4.5}


def test_a_frame_drawn_to_its_faces_is_joined_on_its_axes():
    corners = [(0, 0), (5, 0), (5, 4), (0, 4)]
    columns = tuple(Column(at, 0, 2.5, 0.3, 0.3) for at in corners)
    spans = [((0.15, 0), (4.85, 0)), ((5, 0.15), (5, 3.85)), ((-0.15, 4), (5.15, 4)), ((0, 0.15), (0, 3.85))]
    beams = tuple(Beam(start, end, 2.75, 0.3, 0.5) for start, end in spans)
    infill = Wall((0.15, -0.05), (4.85, -0.05), 0.2, 0, 2.5, role="infill")
    slab = Slab(3, tuple(corners), thickness=0.2)
    result = imported([infill], columns=columns, beams=beams, slabs=(slab,))
    data = tables(result)
    assert {tuple(beam[end]) for beam in data["beam"] for end in ("start", "end")} == set(corners)
    assert {beam["z"] for beam in data["beam"]} == {column["top"] for column in data["column"]} == {3}
    assert (lines(result), data["wall"][0]["top"]) == ([([0, 0], [5, 0])], 3)
    assert unsettled(result) == []


def test_a_drawings_words_cannot_break_the_file():
    words = 'x"\n[[wall]]\x00\u2028 é'
    result = imported([replace(wall, source=words, material=words) for wall in box()])
    assert len(tables(result)["wall"]) == 4
