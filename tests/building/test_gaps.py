"""No part ends near another without either joining it or getting a notice."""

import pytest

from femech.building import build
from femech.errors import InputError
from femech.report.language import Words
from tests import frame_models as rc
from tests.buildings import box_walls, floor, model, reversed_and_reordered, turned, wall

UPPER = [entry | {"name": f"upper {entry['name']}"} for entry in box_walls(bottom=3, top=6)]
POSTS = [rc.column(name, at) for name, at in rc.CORNERS.items()]
OUTLINE = list(rc.CORNERS.values())


def gaps(described):
    found = [notice for notice in build(described).notices if notice.code == "unconnected"]
    for notice in found:
        assert not {"the", "wall", "beam", "column", "floor"} & set(Words("it").message(notice.text).split())
    return found


def box(*walls, floors=None, **tables):
    return model([*box_walls(), *walls], floors or [floor()], **tables)


def mixed(**tables):
    concrete = rc.frame().model_dump(include={"concrete", "steel", "section"}, exclude_unset=True)
    return box(**concrete | tables)


def narrow(x):
    return [floor(outline=[[0, 0], [x, 0], [x, 4], [0, 4]])]


# Each model, the part that the notice is about, and the distance that it must state.
WALLS = {
    "top short of a floor": (lambda: box(wall("mid", [0, 2], [6, 2], top=2.4)), "mid", "0.60 m below floor"),
    "top just short of it": (
        lambda: box(wall("mid", [0, 2], [6, 2], top=2.97, join=False)),
        "mid",
        "0.03 m below floor",
    ),
    "a pillar's top": (lambda: box(wall("pier", [3, 2], [3.4, 2], top=2.8)), "pier", "(0.20 m)"),
    "outer wall's top": (
        lambda: model([*box_walls()[:3], wall("west", [0, 4], [0, 0], top=2.7, join=False)], [floor()]),
        "west",
        "0.30 m below floor",
    ),
    "end short of a cross wall": (
        lambda: box(wall("mid", [3, 0], [3, 3.6])),
        "mid",
        "0.40 m from the centre",
    ),
    "end short of a wall in line": (
        lambda: box(wall("a", [3, 0], [3, 1.8]), wall("b", [3, 2.1], [3, 4])),
        ("a", "b"),
        "0.30 m from the centre",
    ),
    "end short upstairs alone": (
        lambda: box(
            *UPPER, wall("low", [3, 0], [3, 4]), wall("up", [3, 0], [3, 3.85], bottom=3, top=6, join=False)
        ),
        "up",
        "0.15 m from the centre",
    ),
    "top short of the wall above": (
        lambda: model(
            [
                wall("a", [0, 0], [4, 0]),
                wall("b", [4, 0], [6, 0], top=2.8, join=False),
                wall("above", [0, 0], [6, 0], bottom=3, top=6),
            ]
        ),
        "b",
        "0.20 m from the foot",
    ),
    "floor's edge short of a wall": (lambda: box(floors=narrow(5.7)), "east", "0.10 m from the face"),
    "founded on a floor": (
        lambda: box(wall("up", [3, 1], [3, 3], bottom=3, top=5, foundation=True)),
        "up",
        "fixed to the ground",
    ),
}
FRAMES = {
    "column short of its beams": (
        lambda: rc.table(column=[*POSTS, rc.column("mid", (2.5, 0), top=2.4)], floor=[]),
        "mid",
        "0.60 m from the axis of the beam",
    ),
    "column short of a floor": (
        lambda: rc.table(column=[*POSTS, rc.column("mid", (2.5, 2), top=2.8)]),
        "mid",
        "0.20 m from floor",
    ),
    "column off the one above": (
        lambda: rc.portal(
            column=[
                rc.column("left", (0, 0)),
                rc.column("right", (5, 0)),
                rc.column("low", (2.5, 0.05)),
                rc.column("up", (2.5, 0), 3, 6),
            ]
        ),
        ("low", "up"),
        "0.05 m from the axis of the column",
    ),
    "beam short of a column": (
        lambda: rc.portal(beam=[rc.beam("beam", (0, 0), (4.7, 0))]),
        ("beam", "right"),
        "0.30 m from the axis",
    ),
    "beam passing a column": (
        lambda: rc.portal(column=[*rc.portal().column, rc.column("tall", (2.5, 0.25), top=6)]),
        "tall",
        "0.25 m from the axis of the beam",
    ),
    "beam under a floor": (
        lambda: rc.table(beam=[*rc.ring(rc.CORNERS), rc.beam("low", (0, 0), (5, 4), z=2.7)]),
        "low",
        "0.30 m below floor",
    ),
    "floor's edge short of a beam": (
        lambda: rc.table(floor=[rc.floor([(0, 0), (5, 0), (5, 3.6), (0, 3.6)])]),
        "D at 3.0",
        "0.25 m from the face of the beam",
    ),
    "beam short of a wall": (
        lambda: mixed(beam=[rc.beam("joist", (3, 0), (3, 3.6))]),
        "joist",
        '0.40 m from the centre line of wall "north"',
    ),
    "beam over a wall's top": (
        lambda: mixed(
            wall=[*box_walls(), wall("low", [1, 2], [5, 2], top=2.7, join=False)],
            floor=[],
            beam=[rc.beam("joist", (3, 0), (3, 4))],
        ),
        "joist",
        '0.30 m from the centre line of wall "low"',
    ),
    "column in a wall": (
        lambda: mixed(column=[rc.column("post", (3, 0.1))]),
        "post",
        "0.10 m from the centre",
    ),
    "infill short of a column": (
        lambda: rc.portal(wall=[rc.infill(end=(4.75, 0))]),
        "infill",
        "0.10 m from the face of the column",
    ),
    "infill short of a beam": (
        lambda: rc.portal(wall=[rc.infill(top=2.6)]),
        "infill",
        "0.10 m from the face of the beam",
    ),
}
SOUND = {
    "within the survey's tolerance": lambda: box(wall("mid", [3, 0], [3, 3.98], top=2.98)),
    "a doorway": lambda: box(wall("mid", [3, 0], [3, 3])),
    "a buttress": lambda: box(wall("buttress", [3, 0], [3, -0.5])),
    "a wall that runs past another": lambda: box(wall("mid", [3, -0.3], [3, 4.3])),
    "a jog": lambda: box(
        wall("a", [3, 0], [3, 2]), wall("b", [3, 2], [3.4, 2]), wall("c", [3.4, 2], [3.4, 4])
    ),
    "a low garden wall": lambda: box(wall("garden", [6, 0], [9, 0], top=2.5)),
    "a course on a wall": lambda: box(
        wall("mid", [0, 2], [6, 2], top=2.7), wall("course", [0, 2], [6, 2], bottom=2.7)
    ),
    "two storeys": lambda: box(*UPPER, floors=[floor(), floor("top", 6)]),
    "a floor drawn to the face": lambda: box(floors=narrow(5.8)),
    "a stairwell": lambda: box(floors=narrow(4.8)),
    "staggered floors": lambda: model(
        [*box_walls(top=3.5), wall("mid", [3, 0], [3, 4], top=3.5)],
        [*narrow(3), floor("high", 3.5, [[3, 0], [6, 0], [6, 4], [3, 4]])],
    ),
    "a beam on two walls": lambda: mixed(beam=[rc.beam("joist", (3, 0), (3, 4))]),
    "a frame": lambda: rc.table(wall=[rc.infill()]),
    "a beam on a girder, by a column": lambda: rc.table(
        beam=[*rc.ring(rc.CORNERS), rc.beam("trimmer", (0.5, 0), (0.5, 4))]
    ),
    "an infill under a ribbon window": lambda: rc.portal(wall=[rc.infill(top=1.8)]),
}


@pytest.mark.parametrize("name", [*WALLS, *FRAMES])
def test_a_gap_is_named_with_its_distance(name):
    described, subjects, distance = (WALLS | FRAMES)[name]
    (notice,) = gaps(described())
    assert notice.subject in (subjects if isinstance(subjects, tuple) else [subjects])
    assert distance in notice.text


@pytest.mark.parametrize("name", WALLS)
def test_a_gap_shows_however_the_walls_are_drawn(name):
    described, _, distance = WALLS[name]
    for same in (turned(described(), 27), reversed_and_reordered(described())):
        assert [distance in notice.text for notice in gaps(same)] == [True]


@pytest.mark.parametrize("name", SOUND)
def test_sound_models_have_no_gap(name):
    assert gaps(SOUND[name]()) == []


@pytest.mark.parametrize("short", [0.03, 0.1, 0.2, 0.225, 0.23, 0.3, 0.5, 0.7])
def test_no_distance_passes_between_the_refusal_and_the_notice(short):
    try:
        assert gaps(box(wall("mid", [3, 0], [3, 4 - short])))
    except InputError as error:
        assert "off the centre line" in str(error)


@pytest.mark.parametrize("knee", [0.4, 0.6])
def test_a_wall_under_an_attic_floor_neither_misses_the_roof_nor_rises_to_it(knee):
    walls = [*box_walls(top=3 + knee), wall("mid", [0, 2], [6, 2], top=3)]
    attic = floor() | {"wells": [[[1, 2.1], [4, 2.1], [4, 3], [1, 3]]]}
    building = build(model(walls, [attic, floor() | {"name": "pitch", "z": 3 + knee}]))
    assert [notice.text for notice in building.notices if '"mid"' in notice.text] == []
    assert "mid" not in {contact.wall.name for contact in building.floors[-1].contacts}
