"""Walls as they are surveyed: flush on one face, drawn to another's face, or drawn to a soffit."""

import numpy as np
import pytest

import femech
from femech.assessment.geometry import geometry_record
from femech.assessment.prepared import prepare
from femech.building import build
from femech.report.language import Words
from tests.buildings import box_walls, floor, model, opening, reversed_and_reordered, turned, wall

RIGID_BLOCKS = {"finite_strength": False}


def ring(out):
    """The corners of the 6 by 4 m box, each wall moved outwards by `out`."""
    return [[-out, -out], [6 + out, -out], [6 + out, 4 + out], [-out, 4 + out]]


def storey(number, out, **keys):
    corners, names = ring(out), ("south", "east", "north", "west")
    return [wall(f"{name}{number}", corners[i], corners[(i + 1) % 4], **keys) for i, name in enumerate(names)]


def by_storeys(out, **tables):
    """0.4 m on 0.6 m. At `out` = 0.1 the outer faces are flush."""
    walls = [*storey(0, 0, thickness=0.6), *storey(1, out, bottom=3, top=6)]
    walls[4]["openings"] = [opening(2 + out, 4, 1, 1.2)]
    return model(walls, [floor("first"), floor("roof", 6, ring(out))], **tables)


def by_changes(place, out=0.1, **tables):
    walls = storey(0, 0, top=6, thickness=0.6, thickness_changes=[{"z": 3, "thickness": 0.4} | place])
    walls[0]["openings"] = [opening(2, 4, 1, 1.2)]
    return model(walls, [floor("first"), floor("roof", 6, ring(out))], **tables)


def mechanisms(described):
    return femech.run_mechanisms(described, simplified=True).mechanisms


def alpha0(described, name):
    return min(m.alpha0 for m in mechanisms(described) if m.name.startswith(name))


def notices(described, code):
    found = [notice for notice in build(described).notices if notice.code == code]
    assert all("walls" not in Words("it").message(notice.text) for notice in found)
    return found


@pytest.mark.parametrize("out", [0.1, -0.1, 0.25])
def test_an_offset_storey_has_the_mesh_of_a_centred_one_and_weighs_what_is_drawn(out):
    offset, centred = prepare(by_storeys(out)), prepare(by_storeys(0))
    assert offset.mesh.nodes == pytest.approx(centred.mesh.nodes)
    masonry = 18 * (20 * 3 * 0.6 + ((20 + 8 * out) * 3 - 1.2) * 0.4)
    weight = masonry + 5 * (24 + (6 + 2 * out) * (4 + 2 * out))
    assert offset.building.weight_kN == pytest.approx(weight)
    assert offset.structure.gravity[:, 0].sum() == pytest.approx(weight)


def test_offsets_and_overhangs_are_told():
    (notice,) = notices(by_storeys(0.1), "offset_walls")
    assert '"south1" (0.10 m)' in notice.text and "south0" not in notice.text
    assert [n.code for n in build(by_storeys(0.1)).notices] == ["offset_walls"]
    assert '"east1" (0.15 m)' in notices(by_storeys(0.25), "wall_overhang")[0].text


@pytest.mark.parametrize(("flush", "arms"), [("right", (0.4, 0.325, 0.25)), ("left", (0.4, 0.475, 0.55))])
def test_a_flush_facade_overturns_as_statics_says(flush, arms):
    changes = [{"z": 3.6, "thickness": 0.65, "flush": flush}, {"z": 6.8, "thickness": 0.5, "flush": flush}]
    walls = box_walls(top=9.6, thickness=0.8, thickness_changes=changes)
    weights = np.array([0.8 * 3.6, 0.65 * 3.2, 0.5 * 2.8])
    expected = weights @ arms / (weights @ (1.8, 5.2, 8.2))
    assert alpha0(model(walls, local=RIGID_BLOCKS), "south: overturning from z=0") == pytest.approx(expected)


def test_a_wall_that_juts_out_turns_on_the_edge_of_the_one_below():
    walls = [*storey(0, 0), *storey(1, 0.1, bottom=3, top=6)]
    found = alpha0(model(walls, local=RIGID_BLOCKS), "south1: overturning from z=3")
    assert found == pytest.approx(0.1 / 1.5)


def test_an_upper_storey_bends_like_the_same_wall_on_the_ground():
    """Its foot turns on its own edge, not on that of the thicker wall below."""
    alone = model(storey(1, 0), [floor()])
    for out in (0, 0.1, -0.1):
        walls = [*storey(0, 0, thickness=0.6), *storey(1, out, bottom=3, top=6)]
        upstairs = model(walls, [floor("first"), floor("roof", 6, ring(out))])
        expected = alpha0(alone, "south1: vertical bending from z=0")
        assert alpha0(upstairs, "south1: vertical bending from z=3") == pytest.approx(expected, rel=0.04)


def test_storey_by_storey_and_thickness_changes_are_one_building():
    """But for weight: drawn apart, the upper walls are up to 5% longer (4.2 m for 4 m)."""
    apart, whole = by_storeys(0.1), by_changes({"flush": "right"})
    assert len(prepare(apart).mesh.cells) == len(prepare(whole).mesh.cells)
    assert sorted(m.alpha0 for m in mechanisms(apart)) == pytest.approx(
        sorted(m.alpha0 for m in mechanisms(whole)), rel=0.05
    )
    assert [m.alpha0 for m in mechanisms(by_changes({"offset": -0.1}))] == pytest.approx(
        [m.alpha0 for m in mechanisms(whole)]
    )


@pytest.mark.parametrize("out", [0.0, 0.0095, 0.0245, 0.1])
def test_a_millimetre_more_changes_next_to_nothing(out):
    before, after = (sorted(m.alpha0 for m in mechanisms(by_storeys(out + d))) for d in (0, 0.001))
    assert after == pytest.approx(before, rel=0.03 if out == 0.0095 else 0.005)


def test_an_offset_does_not_depend_on_how_the_walls_are_drawn():
    expected = sorted(m.alpha0 for m in mechanisms(by_storeys(0.1)))
    for same in (turned(by_storeys(0.1), 117), reversed_and_reordered(by_storeys(0.1))):
        assert sorted(m.alpha0 for m in mechanisms(same)) == pytest.approx(expected, rel=1e-3)


def test_the_wall_above_loads_a_pier_off_centre():
    """No joist rests on the east wall, so e = d1 + h/200: Tab. 4.5.III at λ = 5, with m = 0.15 and 1.15."""

    def capacity(described):
        pier = next(m for m in femech.run_static(described).members if m.name == "east0 P1.1")
        return next(
            c.capacity for c in pier.checks if c.situation == "static" and c.name == "out_of_plane_axial"
        )

    ratio = (0.55 - 0.3 * 0.16) / (0.97 - 0.3 * 0.26)
    # Heavy enough for the pier's top to govern.
    heavy = {"line_load": [{"name": "attic", "start": [6.1, 0], "end": [6.1, 4], "z": 6, "G1_kN_m": 60}]}
    centred, flush = capacity(by_storeys(0, **heavy)), capacity(by_storeys(0.1, **heavy))
    assert flush / centred == pytest.approx(ratio, rel=0.01)
    assert capacity(by_changes({"flush": "right"}, **heavy)) == pytest.approx(flush)


def test_a_wall_that_thins_along_its_length_is_one_wall():
    south = [wall("thick", [0, 0], [3, 0], thickness=0.6), wall("thin", [3, -0.1], [6, -0.1])]
    others = [wall("east", [6, -0.1], [6, 4]), *box_walls()[2:]]
    building = build(model([*south, *others], [floor()]))
    assert len(building.planes) == len(building.junctions) == 4
    assert building.weight_kN == pytest.approx(18 * 3 * (3 * 0.6 + 17.1 * 0.4) + 5 * 24)


def test_walls_drawn_to_faces_and_soffits_are_those_drawn_to_centre_lines():
    def house(butted):
        gap = 0.2 * butted
        walls = [
            wall("south", [-gap, 0], [6 + gap, 0], openings=[opening(1 + gap, 0, 1, 2)]),
            wall("north", [gap, 4], [6 - gap, 4], gable={"z": 4, "x": 0}),
            wall("west", [0, gap], [0, 4 - gap], openings=[opening(1 - gap, 1, 1, 1)]),
            wall("east", [6, 4 + gap], [6, gap]),
            wall("mid", [3, gap], [3, 4 - gap / 2], top=3 - gap),
        ]
        return model(walls, [floor()])

    butted, centred = prepare(house(True)), prepare(house(False))
    assert butted.mesh.nodes == pytest.approx(centred.mesh.nodes)
    assert butted.building.weight_kN == pytest.approx(centred.building.weight_kN)
    raised, ended = notices(house(True), "unconnected")
    assert raised.subject == "mid" and '"mid" (0.20 m)' in raised.text and '"west" (0.20 m)' in ended.text
    shapes = {w.name: w for plane in geometry_record(butted).planes for w in plane.walls}
    (course,) = shapes["mid"].as_drawn
    assert course.z == (0, 2.8) and sorted(course.corners) == [(2.8, 0.2), (2.8, 3.9), (3.2, 0.2), (3.2, 3.9)]
    assert not any(w.as_drawn for plane in geometry_record(centred).planes for w in plane.walls)


def test_storeys_drawn_between_their_slabs_stand_on_one_another():
    walls = [*storey(0, 0, top=2.75), *storey(1, 0, bottom=3, top=5.75)]
    building = build(model(walls, [floor("first"), floor("roof", 6)]))
    assert building.wall_area == pytest.approx(20 * 6)


def test_a_real_gap_stays():
    described = model([*box_walls(), wall("mid", [0, 2], [6, 2], top=2.8, join=False)], [floor()])
    assert build(described).wall_area == pytest.approx(20 * 3 + 6 * 2.8)
    assert [notice.severity for notice in build(described).notices] == ["critical"]


@pytest.mark.parametrize(
    ("described", "message"),
    [
        (lambda: by_storeys(0.31), "with its centre line inside that wall's thickness"),
        (lambda: by_changes({"offset": 0.31}), "so it could not stand"),
        (lambda: by_changes({"offset": 0.1, "flush": "left"}), "either flush or offset"),
    ],
)
def test_a_wall_that_could_not_stand_is_refused(described, message):
    with pytest.raises(femech.InputError, match=message):
        build(described())
