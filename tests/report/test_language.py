"""An Italian report must not be half English."""

import ast
import re
from pathlib import Path
from typing import get_args

import pytest

import femech
from femech.fe.laws.strengths import State
from femech.mechanisms.mechanism import Kind
from femech.model.masonry import AsBuilt, MasonryType
from femech.model.strengthening import Strengthening
from femech.model.walls import Opening
from femech.ntc.demand import Method
from femech.ntc.masonry.capacity import _CLAUSES
from femech.report.language import Words, catalogue, words
from femech.results.capacity import StopReason
from femech.results.members import Place
from femech.results.pushover import ControlKind

SOURCE = Path(femech.__file__).parent
PACKAGES = ("assessment", "building", "mechanisms", "ntc")
# Their sentences end up in errors, progress lines or file fields, never in results.
NOT_IN_RESULTS = (
    "building/floors.py",
    "building/foundations.py",
    "building/frames/",
    "building/walls/layout_checks.py",
    "building/ties.py",
    "ntc/concrete/",
    "ntc/hazard_grid.py",
    "ntc/infill.py",
)
NOT_MESSAGES = {
    '[[wall]] "{}": the opening at x = {}, z = {}',
    '; the nearest is "{}"',
    '; did you mean "{}"?',
    '{} for floor "{}" on wall "{}"',
    'the corner of "{}" and "{}"',
    "{} (before the interventions)",
    "{} (without the conventions)",
    "x = {}, z = {}",  # the same in both languages
}
ITALIAN = Words("it")


def sentences(node):
    """Strings of two words or more, outside docstrings and errors, with {} for each value."""
    if isinstance(node, ast.Raise | ast.Assert) or (
        isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    ):
        return
    if isinstance(node, ast.JoinedStr):
        text = "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in node.values)
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        text = node.value
    else:
        for child in ast.iter_child_nodes(node):
            yield from sentences(child)
        return
    if (
        len([word for word in text.split() if re.fullmatch(r"[A-Za-z]?[a-z]+[,.:;]?", word)]) >= 2
        and "| None" not in text
    ):
        yield text


def test_every_sentence_that_can_reach_the_results_has_a_translation():
    keys = [key for section, entries in catalogue().items() if section != "terms" for key in entries]
    known = [*keys, *(english for english, _ in catalogue()["terms"].values())]
    found = {
        text
        for package in PACKAGES
        for path in (SOURCE / package).rglob("*.py")
        if not path.relative_to(SOURCE).as_posix().startswith(NOT_IN_RESULTS)
        for text in sentences(ast.parse(path.read_text(encoding="utf-8")))
    }
    assert len(found) > 50
    missing = sorted(text for text in found - NOT_MESSAGES if not any(text in key for key in known))
    assert not missing, "add these to femech/report/italian/, or to NOT_MESSAGES if only errors use them"


def test_a_translation_keeps_every_value():
    for section in catalogue().keys() - {"terms"}:
        for english, italian in catalogue()[section].items():
            assert {int(n) for n in re.findall(r"\{(\d+)", italian)} == set(range(english.count("{}"))), (
                english
            )


def test_every_choice_has_a_term():
    techniques = Strengthening.model_fields["technique"].annotation
    lintels = Opening.model_fields["lintel"].annotation
    lists = (StopReason, Place, Kind, MasonryType, AsBuilt, Method, ControlKind, techniques, lintels)
    choices = {*(c for kind in lists for c in get_args(kind)), *(s.name.lower() for s in State), *_CLAUSES}
    assert not choices - catalogue()["terms"].keys()


def test_all_the_text_of_real_results_is_translated(assessed):
    t, before = words(assessed, "it"), assessed.before
    mechanisms = [*assessed.mechanisms, *before.mechanisms]
    messages = [*assessed.warnings, *(note for m in mechanisms for note in m.assumptions)]
    assert messages
    assert not [text for text in messages if t.message(text) == text]
    assert not [m.name for m in mechanisms if re.search(r"\b(from|between|and)\b", t.mechanism(m.name))]
    assert not [load.name for m in mechanisms for load in m.loads if t.load(load.name) == load.name]
    assert not {check.name for m in assessed.members for check in m.checks} - catalogue()["terms"].keys()


@pytest.mark.parametrize(
    ("english", "italian"),
    [
        (
            "+X-linear: T* is below TC, where linear scaling can overstate the capacity PGA",
            "+X-linear: T* è minore di TC, dove la scalatura lineare può sovrastimare la PGA di capacità",
        ),
        (
            "masonry.a: fm_MPa = 3: least value of Tab. C8.5.I, x 1.5 for good_mortar",
            "masonry.a: fm_MPa = 3: valore minimo della Tab. C8.5.I, x 1.5 per malta buona",
        ),
        (
            "Excluded by [local], and not checked: a: gable from z=6; b/c: corner from z=0",
            "Esclusi da [local] e non verificati: a: timpano da z=6; b/c: cantonale da z=0",
        ),
        (
            "1 spandrel fails under static loads (a S1.1): check their lintels, to which the linear analysis"
            " gives no share of the load.",
            "1 fascia non soddisfa le verifiche ai carichi statici (a S1.1): controllare gli architravi, ai"
            " quali l'analisi lineare non affida alcun carico.",
        ),
        ("Something new: it stays {0} as it is", "Something new: it stays {0} as it is"),
    ],
)
def test_messages(english, italian):
    assert ITALIAN.message(english) == italian
    assert Words("en").message(english) == english


def test_the_users_own_names_are_not_translated():
    assert ITALIAN.load("wall A") == "parete A"
    assert Words("it", frozenset({"wall A"})).load("wall A") == "wall A"


def test_an_unknown_language_is_refused(assessed):
    with pytest.raises(femech.InputError, match='"de"'):
        words(assessed, "de")
