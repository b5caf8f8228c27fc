import pytest
from pytest import approx

import femech
from femech.building import build
from femech.building.floors import shear_stiffness_kN_m
from femech.errors import InputError
from femech.model.root import Model
from femech.model.writing import to_dict
from tests.buildings import CORNERS, box_walls, floor, model

WALLS_KN = 20 * 3 * 0.4 * 18


def typed(kind, **keys):
    entry = {"name": "f", "z": 3, "outline": CORNERS, "type": kind, "span_direction_deg": 90}
    return model(box_walls(), [entry | keys])


@pytest.mark.parametrize(
    ("kind", "kN_m2", "Gd_kN_m"),
    [
        ("planking", 6 * (0.16 * 0.2 / 0.5 + 0.03), 250),
        ("double_planking", 6 * (0.16 * 0.2 / 0.5 + 0.06), 1200),
        ("timber_with_topping", 0.564 + 25 * 0.05, 0.5 * 30e6 * 0.05 / 2.4),
        ("steel_and_tiles", 0.2 + 0.4 + 12 * 0.1, 0),
        ("hollow_clay", 25 * 0.1 * 0.16 / 0.5 + 0.8, 0),
        ("Hollow_Clay_With_Topping", 1.6 + 25 * 0.04, float("inf")),
    ],
)
def test_weight_and_stiffness_follow_from_the_build_up(kind, kN_m2, Gd_kN_m):
    building = build(typed(kind))
    assert (building.weight_kN - WALLS_KN) / 24 == approx(kN_m2, abs=0.05)
    assert shear_stiffness_kN_m(building.floors[0].floor) == approx(Gd_kN_m)
    assert ("floor_stiffness_unknown" in [n.code for n in building.notices]) == (Gd_kN_m == 0)


def test_a_type_is_the_same_as_its_keys():
    membrane = {"thickness": 0.03, "E1_MPa": 10_000, "E2_MPa": 400, "G_MPa": 250 / 30}
    plain = model(box_walls(), [floor("f", diaphragm="flexible", membrane=membrane, G1_kN_m2=0.6)])
    assert femech.run_modal(typed("planking")).modal == femech.run_modal(plain).modal


def test_a_key_that_is_given_wins():
    (stiff,) = typed("planking", diaphragm="rigid", G1_kN_m2=2).floor
    assert (stiff.diaphragm, stiff.membrane, stiff.G1_kN_m2) == ("rigid", None, 2)
    assert not build(typed("hollow_clay", diaphragm="none")).notices


def test_what_a_type_gave_does_not_outlive_it():
    original = typed("planking")
    assert "membrane" not in to_dict(original)["floor"][0]
    changed = femech.vary(original, {"floor.f.type": "hollow_clay_with_topping"})
    assert changed == typed("hollow_clay_with_topping")


def test_a_misspelt_type_is_one_mistake():
    with pytest.raises(InputError, match='"planks" is not one of "planking"') as refusal:
        typed("planks")
    assert "missing" not in str(refusal.value)


def test_the_schema_asks_for_a_type_or_for_its_keys():
    schema = Model.model_json_schema()["$defs"]["Floor"]
    assert schema["required"] == ["name", "z", "outline"]
    assert {"required": ["diaphragm", "G1_kN_m2"]} in schema["anyOf"]
