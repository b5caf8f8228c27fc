"""Planes, piers and spandrels, against what a drawing shows."""

import pytest

import femech
from femech.building import build
from tests.buildings import box_walls, floor, model, opening, wall


def shapes(building, kind):
    return {
        m.name: tuple(round(v, 6) for v in (m.s0, m.s1, m.z0, m.z1))
        for m in building.members
        if m.kind == kind
    }


def test_example_house_has_its_hand_weight_and_members(models):
    building = build(femech.load(models / "masonry-house.toml"))
    walls = (51 * 6.4 - 28 * 1.2 * 1.5) * 0.4 * 18
    assert building.weight_kN == pytest.approx(walls + 108 * (2.9 + 1.5 + 0.3 * 2) + 108 * (3.2 + 1.8))
    assert (len(shapes(building, "pier")), len(shapes(building, "spandrel"))) == (38, 28)
    assert shapes(building, "pier")["south P1.3"] == (4.8, 7.2, 0.9, 2.4)
    assert shapes(building, "spandrel")["south S1.1"] == (1.2, 2.4, 2.4, 4.1)
    assert shapes(building, "spandrel")["south S2.1"] == (1.2, 2.4, 5.6, 6.4)


def test_a_pier_spans_both_its_openings_and_counts_from_the_walls_start():
    walls = box_walls()
    walls[2]["openings"] = [opening(1, 0, 1, 2.2), opening(3.5, 0.9, 1, 1.5)]  # north runs from x = 6 to 0
    piers = shapes(build(model(walls, [floor()])), "pier")
    assert [piers[f"north P1.{n}"] for n in (1, 2, 3)] == [
        (5, 6, 0, 2.2),
        (2.5, 4, 0, 2.4),
        (0, 1.5, 0.9, 2.4),
    ]


def test_openings_out_of_line_have_a_spandrel_each():
    walls = box_walls(top=6)
    walls[0]["openings"] = [opening(1, 1, 1, 1.2), opening(1.8, 4, 1, 1.2)]
    spandrels = shapes(build(model(walls, [floor("first"), floor(z=6)])), "spandrel")
    assert sorted(spandrels.values()) == [(1, 2, 2.2, 3), (1.8, 2.8, 3, 4), (1.8, 2.8, 5.2, 6)]


def test_a_wall_drawn_in_pieces_has_the_same_piers():
    pieces = [
        wall("a", [0, 0], [2, 0]),
        wall("b", [2, 0], [6, 0], top=1),
        wall("c", [2, 0], [6, 0], bottom=1),
    ]
    building = build(model([*pieces, *box_walls()[1:]], [floor()]))
    assert [(m.width, *m.rise) for m in building.members if m.wall in "abc"] == [(6, 0, 3)]


def test_a_double_height_hall_has_double_height_piers():
    walls = [*box_walls(top=6), wall("middle", [3, 0], [3, 4], top=6)]
    gallery = floor("gallery", outline=[[0, 0], [3, 0], [3, 4], [0, 4]])
    piers = shapes(build(model(walls, [gallery, floor(z=6)])), "pier")
    assert piers["east P1.1"][2:] == (0, 6)
    assert sorted(shape for name, shape in piers.items() if "south" in name) == [
        (0, 3, 0, 3),
        (0, 3, 3, 6),
        (3, 6, 0, 6),
    ]


def test_thickness_changes_and_gables_are_weighed():
    walls = box_walls(top=6, thickness_changes=[{"z": 3, "thickness": 0.3}])
    walls[1]["gable"] = {"z": 7.5}
    assert build(model(walls)).weight_kN == pytest.approx(18 * (20 * 3 * (0.4 + 0.3) + 4 * 1.5 / 2 * 0.3))


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        (wall("loose", [3, 0], [3, 4], bottom=1), '"loose" floats: its bottom, z = 1, rests on no wall'),
        (wall("offset", [0, 0.25], [6, 0.25], bottom=3, top=6), '"offset" floats'),
        (wall("twin", [2, 0], [4, 0]), '"south" and "twin" overlap by 6.00 m²'),
        (
            wall("short", [3, 0.2], [3, 4], join=False),
            '"short" ends at (3, 0.2), 0.20 m off the centre line of "south"',
        ),
    ],
)
def test_walls_that_do_not_fit_together_are_refused(extra, message):
    with pytest.raises(femech.InputError) as refusal:
        build(model([*box_walls(), extra]))
    assert message in str(refusal.value)


def test_a_missing_floor_between_two_rows_of_openings_is_warned_of():
    walls = box_walls(top=6)
    walls[0]["openings"] = [opening(1, 0, 1, 2.2), opening(1, 4, 1, 1.2)]
    assert "openings one above another" in build(model(walls, [floor(z=6)])).warnings[0]
    assert not build(model(walls, [floor("first"), floor(z=6)])).warnings


def test_a_wall_may_be_founded_uphill():
    building = build(
        model([*box_walls(), wall("uphill", [3, 0], [3, 4], bottom=1, foundation=True)], [floor()])
    )
    assert shapes(building, "pier")["uphill P1.1"] == (0, 4, 1, 3)


@pytest.mark.parametrize(
    ("floors", "message"),
    [
        ([floor(z=3.6)], "floats: no wall or beam lies under its outline at z = 3.6"),
        ([floor(), floor("again")], "overlap by 24.00 m²"),
        ([floor(outline=[[0, 0], [6, 4], [6, 0], [0, 4]])], "the outline crosses itself"),
    ],
)
def test_floors_that_do_not_fit_are_refused(floors, message):
    with pytest.raises(femech.InputError, match=message):
        build(model(box_walls(), floors))
