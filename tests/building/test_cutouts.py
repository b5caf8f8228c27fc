"""Niches, flues, arched heads, and windows that cross a floor."""

import math

import pytest

import femech
from femech.assessment.geometry import geometry_record
from femech.assessment.prepared import prepare
from femech.building import build
from femech.building.sections.of_members import member_sections
from femech.report.language import Words
from tests.buildings import box_walls, floor, model, opening, wall

SOLID_KN = 18 * 20 * 3 * 0.4
RIGID_BLOCKS = {"finite_strength": False}
STAIR_WINDOW = opening(3.5, 2, 1, 2.2)


def niche(x=2, z=1, width=1.5, height=1.2, depth=0.25, side="left"):
    return {"x": x, "z": z, "width": width, "height": height, "depth": depth, "side": side}


def house(floors=(), tables=None, **south):
    """The left face of the south wall is indoors."""
    walls = box_walls()
    return model([walls[0] | south, *walls[1:]], floors, **{"analysis": {"mesh_size": 1.2}} | (tables or {}))


def section_of(described, name):
    building = build(described)
    return next(s for m, s in zip(building.members, member_sections(building), strict=True) if m.name == name)


def alpha0(described, name="south: overturning from z=0"):
    return next(
        m.alpha0 for m in femech.run_mechanisms(described, simplified=True).mechanisms if m.name == name
    )


@pytest.mark.parametrize(
    ("south", "volume"),
    [
        ({"niches": [niche()]}, 1.5 * 1.2 * 0.25),
        ({"flues": [{"x": 4, "width": 0.3, "depth": 0.2, "z": 1}]}, 0.3 * 0.2 * 2),
        ({"flues": [{"x": 1, "width": 0.4, "depth": 0.2}], "gable": {"z": 4.5}}, 0.08 * 3.6 - 4.5 * 0.4),
        ({"niches": [niche(z=0, height=2.2)], "openings": [opening(2.2, 1, 1, 1.2)]}, 2.1 * 0.25 + 1.2 * 0.4),
        ({"openings": [opening(2, 0, 1.6, 2.6, rise=0.8)]}, (1.6 * 1.8 + math.pi * 0.32) * 0.4),
        # A segment of 60°, whose chord is its radius.
        ({"openings": [opening(2, 0, 2, 2.267949, rise=0.267949)]}, (4 + 2 * math.pi / 3 - 3**0.5) * 0.4),
    ],
)
def test_what_is_cut_out_comes_off_the_weight_of_the_building_and_its_mesh(south, volume):
    prepared = prepare(house(**south))
    assert prepared.building.weight_kN == pytest.approx(SOLID_KN - 18 * volume, rel=1e-6)
    assert prepared.structure.gravity.sum() == pytest.approx(SOLID_KN - 18 * volume, rel=1e-6)


def test_a_pier_has_the_area_of_its_weakest_section():
    described = house(niches=[niche()], flues=[{"x": 4, "width": 0.3, "depth": 0.2}])
    assert 6 * section_of(described, "south P1.1").thickness == pytest.approx(2.4 - 1.5 * 0.25 - 0.3 * 0.2)


def test_a_niche_weakens_a_wall_less_than_an_opening_there():
    def peak(**south):
        alone = model(
            [wall("w", [0, 0], [6, 0], **south)],
            [floor(G1_kN_m2=60, outline=[[0, -1], [6, -1], [6, 1], [0, 1]])],
        )
        return max(femech.run_pushover(alone, "+X-uniform", jobs=1).pushover[0].curve.base_shear_kN)

    assert peak() > peak(niches=[niche()]) > peak(openings=[opening(2, 1, 1.5, 1.2)])


def test_a_niche_takes_its_weight_from_its_own_side_of_the_wall():
    whole, cut = 6 * 3 * 0.4, 1.5 * 1.2 * 0.25
    expected = (whole * 0.2 - cut * (0.4 - 0.125)) / (whole * 1.5 - cut * 1.6)
    assert alpha0(house(tables={"local": RIGID_BLOCKS}, niches=[niche()])) == pytest.approx(expected)
    backwards = {"start": [6, 0], "end": [0, 0], "niches": [niche(x=2.5, side="right")]}
    assert alpha0(house(tables={"local": RIGID_BLOCKS}, **backwards)) == pytest.approx(expected)


def test_a_niche_along_the_whole_foot_moves_the_hinge():
    described = house(tables={"local": RIGID_BLOCKS}, niches=[niche(0, 0, 6, 1, 0.1, "right")])
    assert alpha0(described) == pytest.approx((0.8 * 0.1 + 0.3 * 0.15) / (0.8 * 2 + 0.3 * 0.5))


def test_a_niche_puts_the_axial_force_off_centre():
    """0.3 m are left, 0.05 m off the load: with h/200, m = 1.3. At λ = 10 Tab. 4.5.III gives Φ = 0.342."""
    described = house([floor(span_direction_deg=0)], niches=[niche(0, 0, 6, 3, 0.1)])
    pier = next(member for member in femech.run_static(described).members if member.name == "south P1.1")
    check = next(c for c in pier.checks if (c.name, c.situation) == ("out_of_plane_axial", "static"))
    assert check.capacity == pytest.approx(0.342 * 3450 / 1.2 / 3 * 6 * 0.3, rel=1e-3)


def test_the_spandrel_over_an_arch_has_the_area_left_at_its_crown():
    section = section_of(house(openings=[opening(2, 0, 1.6, 2.6, rise=0.8)]), "south S1.1")
    assert section.height * section.thickness == pytest.approx(0.4 * 0.4)


def test_an_arch_by_the_end_of_a_wall_is_named():
    (notice,) = build(house(openings=[opening(0.5, 0, 2, 2.6, rise=0.5)])).notices
    assert notice.code == "arch_thrust" and "0.50 m di muratura" in Words("it").message(notice.text)
    assert not build(house(openings=[opening(2, 0, 2, 2.6, rise=0.5)])).notices


def stairs(by_storeys, upstairs=(), **tables):
    walls = box_walls(top=3 if by_storeys else 6)
    walls[0]["openings"] = [STAIR_WINDOW]
    if by_storeys:
        walls += [entry | {"name": f"{entry['name']} up"} for entry in box_walls(bottom=3, top=6)]
        walls[4]["openings"] = list(upstairs)
    return model(walls, [floor("first", diaphragm="none"), floor("roof", 6, diaphragm="none")], **tables)


def test_a_stair_window_may_run_on_into_the_wall_above():
    apart, whole = prepare(stairs(True)), prepare(stairs(False))
    assert apart.building.weight_kN == pytest.approx(2 * SOLID_KN - 18 * 2.2 * 0.4 + 240)
    shapes = [sorted((m.kind, m.span, m.rise) for m in p.building.members) for p in (apart, whole)]
    assert shapes[0] == shapes[1] and ("pier", (4.5, 6), (2, 3)) in shapes[0]
    rings = {w.name: w.openings for plane in geometry_record(apart).planes for w in plane.walls}
    assert {z for _, z in rings["south up"][0]} == {3, 4.2}


def test_a_floor_holds_no_wall_across_a_stair_window():
    anchors = [{"name": "anchors", "floors": ["first"], "anchorage_kN_m": 1}]
    described = stairs(False, floor_connection=anchors, local=RIGID_BLOCKS | {"floors_held": True})
    W, window = 18 * 0.4 * 36, 18 * 0.4 * 2.2
    expected = ((W - window + 120) * 0.2 + 5 * 3) / (W * 3 - window * 3.1 + 60 * 9)
    assert alpha0(described) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("described", "message"),
    [
        (lambda: house(openings=[STAIR_WINDOW]), "reaches z = 4.2, above the wall's top"),
        (lambda: stairs(True, [opening(3.5, 3, 1, 1.2)]), "Give it once, in the lower wall"),
        (
            lambda: model(
                [*box_walls(openings=[opening(1, 2, 1, 2)]), wall("up", [0, 0], [6, 0], bottom=3, top=6)]
            ),
            "no wall stands there",
        ),
        (lambda: house(niches=[niche(depth=0.38)]), "make it an opening"),
        (lambda: house(niches=[niche(z=2)]), "does not lie within the wall"),
        (
            lambda: house(niches=[niche()], flues=[{"x": 3, "width": 0.3, "depth": 0.1}]),
            "niche 1 and flue 1 overlap",
        ),
        (lambda: house(openings=[opening(2, 0, 1, 2, rise=0.6)]), "half its width"),
    ],
)
def test_cutouts_that_do_not_fit_are_refused(described, message):
    with pytest.raises(femech.InputError, match=message):
        build(described())
