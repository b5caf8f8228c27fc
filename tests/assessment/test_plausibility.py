"""Input that is possible but implausible gets a notice that names the likely slip; sound input gets none."""

import json
from pathlib import Path
from typing import get_args

import pytest
from typer.testing import CliRunner

import femech
from femech.assessment.cautions import model_doubts
from femech.assessment.plausibility import input_notices
from femech.cli import build_app
from femech.model.masonry import MasonryType
from femech.ntc.masonry.tables import reference_ranges
from femech.report.language import Words
from tests import frame_models
from tests.buildings import BRICK, SITE, box_walls, floor, model, opening, wall

MODELS = Path(__file__).parents[2] / "models"
LC2 = {"type": "solid_brick", "knowledge_level": "LC2"}
LC3 = {"type": "solid_brick", "knowledge_level": "LC3"}
PANEL = {
    "name": "p",
    "length": 1,
    "height": 2,
    "thickness": 0.3,
    "vertical_stress_MPa": 0.3,
    "masonry": "brick",
}
STRIP = {
    "name": "strip",
    "type": "vertical_bending",
    "axis": [[0, 0, 0], [1, 0, 0]],
    "height": 3,
    "thickness": 0.3,
    "weight_kN": 16.2,
}
WEIGHT = {"at": [0.5, 0.15, 1.5], "G_kN": [0, 0, -16.2]}
BLOCK = {"name": "block", "type": "rigid_body", "axis": STRIP["axis"], "loads": [WEIGHT]}
CURVE = ([0, 2, 4, 8, 14, 20, 22], [0, 600, 900, 1000, 1000, 950, 700])


def box(masonry=BRICK, roof=None, **tables):
    return model(box_walls(), [floor(**roof or {})], masonry={"brick": masonry}, **tables)


def only(notices):
    """The one notice of implausible input, which must have its Italian."""
    (notice,) = [notice for notice in notices if notice.code == "implausible_input"]
    italian = Words("it").message(notice.text)
    assert "così come assegnat" in italian
    assert not {"the", "Table", "Is", "Are", "Check"} & set(italian.split())
    return notice


def row(kind, end, times=1):
    """One end of a row of Table C8.5.I, given by value."""
    ranges = reference_ranges(kind, "NTC2018")
    values = {key: bounds[end] * (times if key.endswith("MPa") else 1) for key, bounds in ranges.items()}
    return values | {"confidence_factor": 1.2}


@pytest.mark.parametrize("path", sorted(MODELS.glob("*.toml")), ids=lambda path: path.stem)
def test_the_examples_raise_no_doubt(path):
    assert model_doubts(femech.load(path)) == []


@pytest.mark.parametrize("kind", get_args(MasonryType))
@pytest.mark.parametrize("end", [0, 1])
@pytest.mark.parametrize("typed", [False, True])
def test_every_row_passes_in_MPa_and_is_caught_in_daN_cm2(kind, end, typed):
    named = {"type": kind, "knowledge_level": "LC2"} if typed else {}
    assert input_notices(box(row(kind, end) | named)) == []
    try:
        slipped = box(row(kind, end, times=10) | named)
    except femech.errors.InputError as error:  # beyond even what is possible
        assert "outside the plausible range" in str(error)
    else:
        notice = only(input_notices(slipped))
        assert "Is it in daN/cm² (kg/cm²)?" in notice.text
        assert (notice.subject, notice.severity) == ("masonry.brick", "critical")


@pytest.mark.parametrize("kind", get_args(MasonryType))
@pytest.mark.parametrize(
    "keys", [["fm_MPa"], ["tau0_MPa"], ["E_MPa"], ["fm_MPa", "tau0_MPa"], ["E_MPa", "G_MPa"]]
)
def test_a_slip_in_some_values_alone_is_caught_without_a_type(kind, keys):
    values = row(kind, 0)
    slipped = values | {key: 10 * values[key] for key in keys}
    assert "daN/cm²" in only(input_notices(box(slipped))).text


def test_the_table_is_corrected_for_how_the_masonry_was_built():
    rubble = {"type": "rubble", "knowledge_level": "LC2", "fm_MPa": 4.4}
    assert "fm_MPa = 4.4 (1–2)" in only(input_notices(box(rubble))).text
    assert input_notices(box(rubble | {"as_built": ["good_mortar", "transverse_connection"]})) == []


def test_a_low_strength_is_not_critical_and_an_unused_masonry_is_ignored():
    assert only(input_notices(box(LC2 | {"tau0_MPa": 0.009}))).severity == "warning"
    assert input_notices(model(box_walls(), masonry={"brick": BRICK, "other": row("ashlar", 0, 10)})) == []


def test_one_test_far_from_the_table_is_named():
    def tested(*values):
        return input_notices(box(LC3 | {"tests": [{"parameter": "fm_MPa", "values": values, "kappa": 1.5}]}))

    assert tested(2.1, 5.5) == []
    assert "in tests: fm_MPa = 38 (2.6–4.3). Is it in daN/cm²" in only(tested(3.1, 38, 3.5)).text


@pytest.mark.parametrize(("level", "least"), [("LC1", 1.35), ("LC2", 1.2)])
def test_a_confidence_factor_below_its_level(level, least):
    def models(factor):
        keys = {"knowledge_level": level, "confidence_factor": factor}
        yield box(BRICK | keys)
        yield box(LC2 | keys)
        yield frame_models.portal(concrete={"c": {"fcm_MPa": 20} | keys})
        yield frame_models.portal(steel={"s": {"fym_MPa": 380} | keys})
        listed = BLOCK | {"masonry": "brick", "hinge": {"fd_MPa": 1}, "confidence_factor": factor}
        yield model([], masonry={"brick": LC2 | {"knowledge_level": level}}, mechanism=[listed])

    assert not any(map(input_notices, models(least)))
    for slipped in models(least - 0.1):
        assert f"below the {least} of {level}" in only(input_notices(slipped)).text


def _frame(**changes):
    base = frame_models.portal().model_dump(exclude_unset=True)
    return femech.Model(
        **base | {t: {n: e | keys for n, e in base[t].items()} for t, keys in changes.items()}
    )


def _listed(entry):
    return model([], mechanism=[entry])


RING = {"name": "ring", "z": 3, "width": 0.3, "depth": 0.25}
SLIPS = {
    "unit weight": (lambda: box(LC2 | {"weight_kN_m3": 5.4}), "weight_kN_m3 = 5.4 (18)"),
    "mortar": (lambda: box(LC2 | {"as_built": ["good_mortar"], "mortar_strength_MPa": 25}), "daN/cm²"),
    "units": (lambda: box(LC2 | {"unit_strength_MPa": 150}), "daN/cm²"),
    "floor in daN": (lambda: box(roof={"G2_kN_m2": 80}), "daN/m²"),
    "floor in t": (lambda: box(roof={"G1_kN_m2": 0.35}), "in t/m²"),
    "imposed load in t": (lambda: box(roof={"Q_kN_m2": 0.2, "psi2": 0.3}), "in t/m²"),
    "floor's tie": (lambda: box(roof={"tie_kN": 5000}), "in daN (kg)"),
    "ring beam": (lambda: box(ring_beam=[RING | {"tie_kN": 200_000}]), "in N?"),
    "lintel": (
        lambda: model([wall("w", [0, 0], [4, 0], openings=[opening(1, 0, 1, 2, lintel_tie_kN=4000)])]),
        "in daN (kg)",
    ),
    "anchorage": (lambda: box(floor_connection=[{"name": "c", "anchorage_kN_m": 500}]), "daN/m"),
    "point load": (lambda: box(point_load=[{"name": "p", "at": [1, 0, 3], "G1_kN": 2500}]), "in daN (kg)"),
    "plan in cm": (lambda: model([wall("w", [0, 0], [450, 0])]), "in cm"),
    "thickness in dm": (lambda: model([wall("w", [0, 0], [4, 0], thickness=4)]), "in dm"),
    "gable in cm": (lambda: model([wall("w", [0, 0], [4, 0], gable={"z": 450})]), "in cm"),
    "panel's stress": (lambda: model([], panel=[PANEL | {"vertical_stress_MPa": 3}]), "daN/cm²"),
    "panel's masonry": (lambda: model([], masonry={"brick": row("rubble", 1, 10)}, panel=[PANEL]), "daN/cm²"),
    "concrete": (lambda: _frame(concrete={"fcm_MPa": 85}), "daN/cm²"),
    "concrete's modulus": (lambda: _frame(concrete={"E_MPa": 6000}), "E_MPa = 6000"),
    "steel": (lambda: _frame(steel={"fym_MPa": 850}), "fym_MPa = 850"),
    "hinge's strength": (lambda: _listed(BLOCK | {"hinge": {"fd_MPa": 12}}), "daN/cm²"),
    "hinge's length": (lambda: _listed(BLOCK | {"hinge": {"fd_MPa": 1, "length": 100}}), "in cm"),
    "strip's weight": (lambda: _listed(STRIP | {"weight_kN": 1620}), "in daN (kg)"),
    "lever in cm": (lambda: _listed(BLOCK | {"loads": [WEIGHT | {"at": [50, 15, 150]}]}), "in cm"),
    "listed tie": (
        lambda: _listed(BLOCK | {"loads": [WEIGHT, {"at": [0.5, 0, 3], "G_kN": [0, 3000, 0]}]}),
        "in daN (kg)",
    ),
}


@pytest.mark.parametrize("name", SLIPS)
def test_slips_elsewhere(name):
    slipped, named = SLIPS[name]
    assert named in only(input_notices(slipped())).text


def test_stirrups_spaced_in_cm():
    sections = {
        name: frame_models.section(0.3, 0.3, 2, 14, mm) for name, mm in (("column", 20), ("beam", 200))
    }
    assert (
        "spacing_mm = 20 (50–1000). Is it in cm?"
        in only(input_notices(frame_models.portal(section=sections))).text
    )


def test_the_sound_twins_of_those_slips_pass():
    assert input_notices(model([], panel=[PANEL], mechanism=[STRIP, BLOCK | {"hinge": {"fd_MPa": 1}}])) == []
    assert input_notices(model([wall("tower", [0, 0], [8, 0], top=30, thickness=2.5)])) == []
    assert input_notices(frame_models.portal()) == []


@pytest.mark.parametrize("verb", ["preview", "mechanisms", "modal"])
def test_commands_print_the_notice_first(verb, tmp_path):
    path = tmp_path / "model.toml"
    femech.save(box(row("solid_brick", 0, 10), analysis={"mesh_size": 2}), path)
    more = {"preview": ["-o", str(tmp_path / "out")], "mechanisms": ["--simplified"], "modal": []}[verb]
    done = CliRunner().invoke(build_app(), [verb, str(path), "--json", *more])
    document = json.loads(done.stdout)
    assert document["warnings"] == [notice["text"] for notice in document["notices"]]
    assert document["notices"][0]["code"] == "implausible_input"
    assert done.stderr.startswith(f"CRITICAL warning: {document['warnings'][0]}")


def n2_doubts(forces=1, lengths=1, gamma=1.25, m_star_t=250):
    curve = ([d * lengths for d in CURVE[0]], [V * forces for V in CURVE[1]])
    result = femech.run_n2(femech.Model(format=1, site=SITE), curve, gamma=gamma, m_star_t=m_star_t)
    return [only([notice]).text for notice in result.notices if notice.code == "implausible_input"]


def test_an_equivalent_system_that_no_building_has():
    assert n2_doubts() == n2_doubts(gamma=1.0) == n2_doubts(forces=0.3, lengths=5, gamma=1.4) == []
    assert "gamma = 0.07 (0.8–2). Is it the factor of a mode scaled to unit mass" in n2_doubts(gamma=0.07)[0]
    assert "gamma = 15 " in n2_doubts(gamma=15)[0]
    # About 100 x 1000 kN / 1.25 / (250 t x 9.81 m/s²) = 32 g.
    assert "Fy* / (m* g) = 31." in n2_doubts(forces=100)[0] and "daN" in n2_doubts(forces=10)[0]
    assert "du_star_mm" in n2_doubts(lengths=0.001)[0]
    assert "m_star_t = 0.25 " in n2_doubts(m_star_t=0.25)[0]
