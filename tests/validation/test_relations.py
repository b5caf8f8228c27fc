import json

import pytest

import femech
from femech.assessment.pushover.failures import lowered_run_notices
from femech.report.language import Words
from validation import relation_targets
from validation.benchmarks import relations
from validation.relation_targets import (
    EXCUSED,
    NO_INDEX,
    NOW_IN_SHEAR,
    OTHER_PIER,
    OVER_LIMIT,
    OVER_USUAL,
    Pair,
)

CHEAP_SEEDS = [15, 23, 31]  # one for each kind of floor


def test_cheap_buildings_meet_the_targets(tmp_path):
    pairs = relation_targets.compare(relations.measure(CHEAP_SEEDS, tmp_path / "relations.json"))
    assert {pair.kind for pair in pairs} == set(relations.CHANGES)
    assert not [str(pair) for pair in pairs if pair.verdict not in (None, *EXCUSED)]


def test_a_thin_course_of_shells_at_the_foot_does_not_help_flanged_piers_against_sliding():
    """A hollow tower of regular masonry, and the same with 1 mm more from 0.15 m up."""
    plain, stepped = (
        relations.push(trial)
        for trial in relations.trials(38)
        if trial.kind in ("base", "thickness_off_floor")
    )
    assert stepped["shells"] > plain["shells"]
    assert stepped["peak_kN"] == pytest.approx(plain["peak_kN"], rel=0.05)
    assert stepped["zeta_E"] == pytest.approx(plain["zeta_E"], rel=0.05)


def test_the_stored_sample_meets_every_target():
    rows = json.loads(relations.RESULTS.read_text(encoding="utf-8"))
    assert len({row["seed"] for row in rows}) >= 40
    assert not relation_targets.missed(relation_targets.compare(rows))


def test_every_trial_is_a_valid_model_of_its_own():
    for seed in relations.SEEDS:
        models = [femech.from_dict(trial.tables).model_dump_json() for trial in relations.trials(seed)]
        assert len(set(models)) == len(models), seed


def row(kind, zeta_E, ending="strength_loss", **failed_piers):
    names = {"seed": 0, "building": "a box", "run": "+X-uniform+e", "change": "a change", "code": "0"}
    end = {"lower_bound": False, "capacity_event": ending, "du_mm": 9.0, "failed_piers": failed_piers}
    return names | end | {"kind": kind, "zeta_E": zeta_E, "ending": ending, "in_shear": []}


BEFORE = row("base", 1.0, P1="flexure")


@pytest.mark.parametrize(
    ("after", "verdict"),
    [
        (row("sill", 1.05), None),
        (row("sill", 0.94), OVER_USUAL),
        (row("sill", 1.16, P1="shear"), OVER_LIMIT),
        (row("sill", 1.0, "no_convergence"), NO_INDEX),
        (row("ties", 2.0), None),
        (row("ties", 0.86), None),
        (row("ties", 0.8, P1="flexure"), OVER_LIMIT),
        (row("ties", 0.8), OVER_LIMIT),
        (row("ties", 0.8, P1="shear"), NOW_IN_SHEAR),
        (row("ties", 0.8) | {"in_shear": ["P1"]}, NOW_IN_SHEAR),
        (row("ties", 0.8) | {"in_shear": ["P2"]}, OVER_LIMIT),
        (row("ties", 0.8, P2="flexure"), OTHER_PIER),
    ],
)
def test_verdicts(after, verdict):
    assert Pair(BEFORE, after).verdict == verdict


def test_one_hair_in_twenty_may_pass_five_percent():
    steady, moved = Pair(BEFORE, row("sill", 1.0)), Pair(BEFORE, row("sill", 1.1))
    assert not relation_targets.missed([steady] * 19 + [moved])
    assert relation_targets.missed([steady] * 18 + [moved])


def test_the_manual_lists_every_exception():
    refused = row("turn", None, "refused") | {"message": "a wall\nfloats"}
    tables = relation_targets.tables([BEFORE, row("sill", 1.01), row("ties", 0.5, P2="shear"), refused])
    ties, turn = tables["relations_exceptions"].splitlines()[2:]
    assert "-50.0%" in ties
    assert "P2 in shear" in ties
    assert "refused a wall floats" in turn
    assert "| 1 of 2 | **missed** |" in tables["relations_targets"]


def test_failures_are_stored_and_only_stale_results_run_again(tmp_path, monkeypatch):
    calls, path = [], tmp_path / "relations.json"

    def refuse(model, runs, jobs):
        calls.append(model)
        raise femech.InputError("it floats")

    monkeypatch.setattr(femech, "run_pushover", refuse)
    first = len(relations.measure([0], path))
    both = len(relations.measure([0, 1], path))
    assert len(calls) == both > first

    monkeypatch.setattr(relations, "code_digest", lambda: "other code")
    relations.measure([0], path, keep=True)
    assert len(calls) == both
    relations.measure([0], path)
    assert len(calls) == both + first
    stored = json.loads(path.read_text(encoding="utf-8"))
    assert [(r["ending"], r["message"]) for r in stored] == [("refused", "it floats")] * both


def test_a_trials_two_models_can_be_written(tmp_path):
    assert relations.main(["3", "--write", "sill", "--folder", str(tmp_path)]) == 0
    tables = {trial.kind: trial.tables for trial in relations.trials(3)}
    for kind in ("base", "sill"):
        assert femech.load(tmp_path / f"3-{kind}.toml") == femech.from_dict(tables[kind])


def test_an_intervention_that_lowers_a_run_names_the_piers():
    """Ring beams hold the heads of this box's piers, and turn them from rocking to shear."""
    before, after = (
        femech.run_pushover(femech.from_dict(trial.tables), [trial.run], jobs=1).pushover
        for trial in relations.trials(16)
        if trial.kind in ("base", "ring_beams")
    )
    (notice,) = lowered_run_notices(before, after)
    (pier,) = after[0].failed_piers
    assert (pier.state, pier.drift_percent) == ("failed_shear", pytest.approx(0.5, rel=0.02))
    assert pier.member in notice.text and notice.subject == after[0].name
    assert "interventi riducono" in Words("it").message(notice.text) and not lowered_run_notices(
        after, before
    )
