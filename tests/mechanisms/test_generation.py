import math
import tomllib

import pytest
from pytest import approx

from femech.errors import InputError

FRONT = "front: overturning from z=0"
SHAPE = {"bottom": 0, "top": 3, "thickness": 0.4, "masonry": "m"}


def moved(tables, degrees, shift):
    """The same building turned and shifted, with its walls reversed and in reverse order."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def at(point):
        return [shift[0] + cos * point[0] - sin * point[1], shift[1] + sin * point[0] + cos * point[1]]

    def reversed_(entry):
        length = math.dist(entry["start"], entry["end"])
        openings = [o | {"x": length - o["x"] - o["width"]} for o in entry.get("openings", [])]
        return (
            entry
            | {"start": at(entry["end"]), "end": at(entry["start"])}
            | ({"openings": openings} if openings else {})
        )

    floors = [
        floor
        | {
            "outline": [at(p) for p in floor["outline"]],
            "span_direction_deg": floor["span_direction_deg"] + degrees,
        }
        for floor in tables["floor"]
    ]
    return (
        tables
        | {key: [reversed_(entry) for entry in tables[key][::-1]] for key in ("wall", "tie")}
        | {"floor": floors}
    )


def test_the_barracks_do_not_depend_on_place_bearing_or_wall_order(assess, models):
    tables = tomllib.loads((models / "barracks.toml").read_text()) | {
        "capacity": {"pga_method": "fixed_shape"}
    }
    tables["wall"][0]["openings"].pop(0)  # no symmetry to hide behind
    first, second = assess(**tables), assess(**moved(tables, 143, (1200, -75)))
    assert first.keys() == second.keys()
    kinds = {
        "overturning",
        "overturning_with_wedges",
        "corner",
        "gable",
        "vertical_bending",
        "horizontal_bending",
    }
    assert {record.type for record in first.values()} == kinds
    for name, record in first.items():
        assert second[name].a0_g == approx(record.a0_g, rel=1e-4), name
        for sl, state in record.limit_states.items():
            assert second[name].limit_states[sl].zeta_E == approx(state.zeta_E, rel=2e-3), name
    indices = [round(record.limit_states["SLV"].zeta_E, 6) for record in first.values()]
    assert indices == sorted(indices)


def test_a_wall_entered_in_pieces_gives_the_same_mechanism(assess, room, floor):
    whole = room(6, floor=[floor(3), floor(6)])
    front, *others = whole["wall"]
    pieces = [
        front | {"name": "a", "end": [2, 0], "top": 3},
        front | {"name": "b", "start": [2, 0], "top": 3},
        front | {"name": "c", "bottom": 3},
    ]
    expected, found = assess(**whole), assess(**whole | {"wall": pieces + others})
    assert len(found) == len(expected)
    assert found["a+b: overturning from z=0"].a0_g == approx(expected[FRONT].a0_g)


def test_a_balcony_does_not_prop_the_wall_but_a_room_does(assess, room, floor):
    wider = floor(outline=[[0, -1.5], [6, -1.5], [6, 4], [0, 4]])
    tables = room(floor=[wider])
    assert assess(**tables)[FRONT].direction == approx((0, -1, 0))
    tables["wall"].append({"name": "porch", "start": [0, -1.5], "end": [6, -1.5], **SHAPE})
    found = assess(**tables)
    assert FRONT not in found
    assert "front: vertical bending from z=0" in found


def test_a_partition_along_the_joists_overturns_and_one_under_a_slab_does_not(assess, room, floor):
    for diaphragm, falls in (("none", True), ("rigid", False)):
        tables = room(floor=[floor(3, diaphragm)])
        tables["wall"].append({"name": "partition", "start": [2, 0], "end": [2, 4], **SHAPE})
        found = assess(**tables)
        assert ("partition: overturning from z=0" in found) == falls
        assert "front: overturning from z=0 between left and partition" in found


def test_an_l_plan_has_five_corners_and_its_inner_facades_fall_outwards(assess, floor):
    points = [[0, 0], [8, 0], [8, 4], [4, 4], [4, 8], [0, 8]]
    walls = [{"name": f"w{i}", "start": points[i - 1], "end": points[i], **SHAPE} for i in range(6)]
    found = assess(wall=walls, floor=[floor(outline=points)])
    assert sum(record.type == "corner" for record in found.values()) == 5
    assert found["w3: overturning from z=0"].direction == approx((0, 1, 0))
    assert found["w4: overturning from z=0"].direction == approx((1, 0, 0))


def test_a_parapet_overturns_above_the_roof_and_a_stepped_foot_at_each_level(assess, room, floor):
    found = assess(**room(front={"top": 4}, floor=[floor(3, "rigid")]))
    assert found["front: overturning from z=3"].alpha0 == approx(0.4)
    tables = room(front={"end": [3, 0]})
    tables["wall"].append(
        {"name": "up", "start": [3, 0], "end": [6, 0], **SHAPE, "bottom": 1, "foundation": True}
    )
    found = assess(**tables)
    assert found["front+up: overturning from z=1"].alpha0 == approx(0.4 / 2)
    assert found[FRONT].geometry["length"] == approx(3)


def test_exclusion_by_name_or_pattern(assess, room):
    found = assess(**room(local={"exclude": [FRONT, "*corner*"]}))
    assert FRONT not in found and FRONT in found.warnings
    assert {record.type for record in found.values()} == {"overturning", "horizontal_bending"}
    with pytest.raises(InputError, match=f'the nearest is "{FRONT}"'):
        assess(**room(local={"exclude": ["front: overturning z=0"]}))


def test_part_of_a_wall_chosen_by_the_user(assess, room):
    front = {"start": [6, 0], "end": [0, 0], "openings": [{"x": 0.5, "z": 1, "width": 1, "height": 1}]}
    entry = {"name": "mine", "type": "overturning", "wall": "front", "z": 1, "x": [0, 2]}
    tables = room(front=front, local={"generate": False})
    with pytest.raises(InputError, match="say which way"):
        assess(**tables, mechanism=[entry])
    found = assess(**tables, mechanism=[entry | {"towards": [0, -1]}])
    assert list(found) == ["mine"]
    assert found["mine"].alpha0 == approx(3 * 0.2 / (4 * 1 - 1 * 0.5))
    with pytest.raises(InputError, match="no masonry just above"):
        assess(**tables, mechanism=[entry | {"z": 3}])


def test_statements_that_apply_to_nothing_are_reported(assess, room):
    corner = {"name": "c", "walls": ["front", "back"], "course_height": 0.2, "overlap": 0.1}
    strip = {"name": "s", "wall": "front", "z": 5, "return_length": 1, "width_mm": 300}
    strip |= {"layer_thickness_mm": 0.1, "sigma_lim_conv_MPa": 1250}
    found = assess(**room(corner_connection=[corner], floor_connection=[{"name": "f"}], strip=[strip]))
    assert found.warnings.count("has no effect") == 3


@pytest.mark.parametrize("target", [0.6, 1.0])
def test_the_designed_ties_reach_the_target(assess, room, floor, target):
    site = {"latitude": 38.67411, "longitude": 16.108253, "soil": "B"}
    tables = room(6, floor=[floor(3), floor(6)], site=site, local={"target_zeta_E": target})
    name = "front: overturning from z=3"
    design = assess(**tables)[name].tie_design
    plate = {
        "width_mm": design.plate_side_mm,
        "height_mm": design.plate_side_mm,
        "thickness_mm": design.plate_thickness_mm,
    }
    bar = {"z": design.z, "diameter_mm": design.bar_diameter_mm, "plate": plate}
    built = [{"name": str(n), "start": [n + 1, 0], "end": [n + 1, 4], **bar} for n in range(design.count)]
    assert assess(**tables, tie=built)[name].limit_states["SLV"].zeta_E >= target
    exact = [tie | {"resistance_kN": design.force_each_kN} for tie in built]
    assert assess(**tables, tie=exact)[name].limit_states["SLV"].zeta_E == approx(target, rel=1e-5)


def test_a_gable_between_taller_toothed_returns_touches_neither(assess, room):
    tables = room(
        4,
        {"top": 3, "gable": {"z": 4.5}},
        corner_connection=[{"name": "c", "course_height": 0.1, "overlap": 0.1}],
    )
    record = assess(**tables | {"local": {"finite_strength": False, "target_zeta_E": 3}})[
        "front: gable from z=3"
    ]
    assert (record.alpha0, record.tie_design.z) == approx((0.4, 3.75))


def test_a_shape_that_the_search_passes_over_is_listed_if_it_governs(assess, room, floor, ties):
    """The span up to the ties is weaker than that up to the slab, whose bed joint holds with 42 kN."""
    tables = room(4, floor=[floor(3, "rigid")], tie=ties(3.9, resistance_kN=100))
    second = "front: vertical bending from z=0 (2)"
    assert second not in assess(**tables)
    tables["local"]["exclude"] = ["[blr]*", "*corner*", "*horizontal*"]
    lower, upper, rise = 48 * 3.5, 48 * 0.5, 0.4 + 3.5 / 0.4 * 0.2
    expected = ((lower + 60) * 0.2 + upper * rise + 42 * 3) / (48 * 3.9 * 3.5 / 2)
    assert assess(**tables)[second].alpha0 == approx(expected, rel=1e-4)
