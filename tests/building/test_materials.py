import pytest
from pydantic import ValidationError

from femech.building.materials import masonry_properties
from femech.errors import InputError
from femech.model.reading import from_dict, load
from femech.model.root import Model
from femech.ntc.masonry import shear_strength, spandrel_strength
from femech.ntc.masonry.shear import shear_modes

BRICK = {
    "fm_MPa": 3.45,
    "tau0_MPa": 0.09,
    "E_MPa": 1500,
    "G_MPa": 500,
    "weight_kN_m3": 18,
    "confidence_factor": 1.2,
}


def resolve(edition="NTC2018", **keys):
    return masonry_properties(Model(format=1, edition=edition, masonry={"m": keys}), "m")


def main_values(m):
    return m.fm_MPa, m.tau0_MPa, m.fv0_MPa, m.E_MPa, m.G_MPa, m.confidence_factor


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"type": "solid_brick", "knowledge_level": "LC1"}, (2.6, 0.05, 0.13, 1500, 500, 1.35)),
        ({"type": "solid_brick", "knowledge_level": "LC2"}, (3.45, 0.09, 0.20, 1500, 500, 1.2)),
        (
            {"type": "solid_brick", "knowledge_level": "LC2", "E_MPa": 2000},
            (3.45, 0.09, 0.20, 2000, 500, 1.2),
        ),
        (
            {"type": "rubble", "knowledge_level": "LC2", "edition": "NTC2008"},
            (1.4, 0.026, None, 870, 290, 1.2),
        ),
        (
            {"type": "solid_brick", "knowledge_level": "LC1", "as_built": ["thick_joints"]},
            (1.82, 0.035, 0.091, 1200, 400, 1.35),
        ),
        (
            {
                "type": "rubble",
                "knowledge_level": "LC1",
                "as_built": ["lacing_courses", "good_mortar", "transverse_connection"],
            },
            (2.25, 0.0405, None, 1305, 435, 1.35),
        ),
        (
            {
                "type": "rubble",
                "knowledge_level": "LC3",
                "tests": [{"parameter": "fm_MPa", "values": [2.0, 2.5], "kappa": 2}],
            },
            ((4.5 + 2 * 1.5) / 4, 0.025 / 1.2, None, 870, 290, 1.0),
        ),
    ],
)
def test_table_values(keys, expected):
    assert main_values(resolve(**keys)) == pytest.approx(expected)


def test_good_mortar_in_brickwork_follows_its_strength():
    m = resolve(type="solid_brick", knowledge_level="LC1", as_built=["good_mortar"], mortar_strength_MPa=4)
    assert m.fm_MPa == pytest.approx(2.6 * 1.6245, rel=1e-4)


def test_a_pier_takes_the_least_of_sliding_and_diagonal_cracking_by_default():
    m = resolve(**BRICK | {"fv0_MPa": 0.12, "tau0_MPa": 0.12})
    # The whole square metre is compressed. Sliding: 100 + 0.4 N; cracking: 150 √(1 + N/150).
    assert shear_strength(m, 2, 2, 0.5, 100, 0.1)[:2] == (pytest.approx(140), "sliding")
    assert shear_strength(m, 2, 2, 0.5, 1200, 0.1)[:2] == (pytest.approx(450), "diagonal")


@pytest.mark.parametrize(
    ("keys", "phi", "note"),
    [
        ({"type": "solid_brick", "knowledge_level": "LC2"}, 1.6002, "interlock = 1.60,"),
        ({"type": "soft_stone_regular", "knowledge_level": "LC2"}, 1.6002, "interlock = 1.60,"),
        ({"fv0_MPa": 0}, 1.6002, "interlock = 1.60,"),
        ({}, 3.2669, "poorly toothed (3.27)"),
        ({"type": "rubble", "knowledge_level": "LC2", "fv0_MPa": 0.05}, 3.2669, "poorly toothed (3.27)"),
    ],
)
def test_the_default_interlock_tooths_spandrels_and_adds_no_stepped_cracking(keys, phi, note):
    m = resolve(**BRICK | keys)
    # 1/0.3 - 1/0.577 and 1/0.2 - 1/0.577. Stresses in kPa, on a plastic section of 1 m by 0.4 m.
    tension, compression = 0.577 * 200 / phi, 0.85 * 1725 / 1.2
    moment = 0.2 * tension * compression / (tension + compression)
    assert spandrel_strength(m, 1, 1, 0.4, pier_stress_MPa=0.4).moment.value == pytest.approx(
        moment, rel=1e-4
    )
    assert note in m.defaults[-1]
    assert "stepped" not in shear_modes(m)


@pytest.mark.parametrize(
    ("file", "given", "slides"),
    [
        ("infilled-frame", {}, False),
        ("infilled-frame", {"shear_failure": "least"}, True),
        ("masonry-house", {}, True),
    ],
)
def test_an_infill_slides_only_when_asked_to(models, file, given, slides):
    data = load(models / f"{file}.toml").model_dump(mode="json", exclude_unset=True)
    (name,) = data["masonry"]
    model = from_dict(data | {"masonry": {name: BRICK | {"fv0_MPa": 0.2} | given}})
    assert ("sliding" in shear_modes(masonry_properties(model, name))) == slides


def test_defaults_are_listed():
    m = resolve(**BRICK, unit_strength_MPa=20)
    assert (m.fhm_MPa, m.unit_tensile_strength_MPa) == (1.725, 2)
    assert [note.split()[0] for note in m.defaults] == ["fhm_MPa", "unit_tensile_strength_MPa", "no"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"E_MPa": 1.5}, "GPa"),
        ({"G_MPa": 0.5}, "GPa"),
        ({"E_MPa": 150_000}, "N/cm2"),
        ({"fm_MPa": 100}, "N/cm2"),
        ({"fm_MPa": 3450}, "kPa"),
        ({"tau0_MPa": 1.8}, "N/cm2"),
        ({"weight_kN_m3": 1800}, "kg/m3"),
        ({"weight_kN_m3": 1.8}, "t/m3"),
        ({"G_MPa": 5000}, "G_MPa / E_MPa"),
        ({"confidence_factor": 0.8}, "greater than or equal to 1"),
        ({"fm_MPa": None}, "missing fm_MPa"),
        ({"type": "rubble"}, "needs a knowledge_level"),
    ],
)
def test_wrong_units_and_gaps_are_refused(change, cause):
    with pytest.raises(ValidationError, match=cause):
        resolve(**BRICK | change)


@pytest.mark.parametrize(
    ("fm", "E", "tau0"), [(0.43, 170, 0.015), (73, 14_700, 0.1), (73, 730, 0.1), (9.5, 10_800, 0.33)]
)
def test_the_extremes_of_tested_masonry_are_accepted(fm, E, tau0):
    assert resolve(**BRICK | {"fm_MPa": fm, "E_MPa": E, "G_MPa": E / 3, "tau0_MPa": tau0}).fm_MPa == fm


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"type": "perforated_brick", "edition": "NTC2008"}, "no NTC2008 table row"),
        ({"as_built": ["good_mortar"], "edition": "NTC2008"}, "C8A.2.2"),
        ({"as_built": ["thick_joints"]}, "no factor for thick_joints"),
        ({"type": "ashlar", "as_built": ["lacing_courses"]}, "no factor for lacing_courses"),
        ({"type": "solid_brick", "as_built": ["good_mortar"]}, "mortar_strength_MPa"),
        ({"knowledge_level": "LC3"}, "direct tests"),
        ({"shear_failure": "sliding"}, "needs fv0_MPa"),
        ({"type": "ashlar", "shear_failure": "stepped"}, "needs interlock"),
        ({"G_MPa": 3000}, "G_MPa / E_MPa"),
    ],
)
def test_what_the_table_cannot_give_is_refused(keys, cause):
    with pytest.raises(InputError, match=rf"\[masonry.m\]: .*{cause}"):
        resolve(**{"type": "rubble", "knowledge_level": "LC2"} | keys)
