"""The first page must never say more than the analysis showed."""

import pytest

from femech.assessment.verdict.summary import summarise
from femech.report.chapters import answer, global_checks, local
from femech.report.document import Bullets, Table, Text
from femech.report.language import Words
from femech.report.numbers import index


def with_index(result, zeta_E, lost=0):
    """The same results with every run at one index, the first `lost` of them without convergence."""
    runs = []
    for number, run in enumerate(result.pushover):
        done = number >= lost
        check = {"zeta_E": zeta_E, "verified": zeta_E >= 1 if done else None, "lower_bound": not done}
        states = {sl: state.model_copy(update=check) for sl, state in run.limit_states.items()}
        reason = run.stop_reason if done else "no_convergence"
        runs.append(run.model_copy(update={"limit_states": states, "complete": done, "stop_reason": reason}))
    parts = {"pushover": tuple(runs), "summary": summarise(runs, []), "before": None, "before_after": None}
    return result.model_copy(update=parts)


def texts(blocks):
    for block in blocks:
        if isinstance(block, Table):
            yield from (cell for row in block.cells for cell in row)
        elif isinstance(block, Bullets):
            yield from map(Text, block.items)
        elif isinstance(block, Text):
            yield block


@pytest.mark.parametrize(
    ("value", "shown"),
    [(0.999, "0.99"), (1 - 1e-13, "0.99"), (1.0, "1.00"), (0.29, "0.29"), (0.599, "0.59"), (0.0, "0.00")],
)
def test_an_index_is_cut_and_never_rounded_up(value, shown):
    assert index(value) == shown


def test_a_near_miss_reads_as_a_failure(assessed):
    page = list(texts(answer.chapter(with_index(assessed, 0.9996), Words())))
    assert page[0].tone == "fail"
    assert "ζE (SLV) = 0.99" in page[0].text
    assert not [part for part in page if part.tone == "pass" or part.text == "1.00" or "100%" in part.text]


def test_a_safe_building_passes(assessed):
    safe = with_index(assessed, 1.5)
    standing = tuple(member for member in safe.members if not member.fails("static"))
    assert answer.headline(safe.model_copy(update={"members": standing}), Words()).tone == "pass"
    pier = safe.members[0]
    checks = tuple(check.model_copy(update={"passes": False}) for check in pier.checks)
    failing = safe.model_copy(update={"members": (pier.model_copy(update={"checks": checks}),)})
    assert answer.headline(failing, Words()).text.endswith("Some members fail the static checks.")


@pytest.mark.parametrize("lang", ["en", "it"])
def test_one_lost_run_withholds_the_pass_and_the_risk_class(assessed, lang):
    result = with_index(assessed, 1.5, lost=1)
    page = list(texts(answer.chapter(result, Words(lang))))
    assert "INCOMPLET" in page[0].text
    assert result.pushover[0].name in page[0].text
    assert not [part for part in page if part.tone == "pass" or "PAM" in part.text]
    tables = [block for block in global_checks.chapter(result, Words(lang)) if isinstance(block, Table)]
    assert [table.cells[0][-1].tone for table in tables] == ["open"] * 4


def test_a_single_step_or_a_missing_limit_state_is_no_pass(assessed):
    safe = with_index(assessed, 1.5)
    assert answer.headline(safe.model_copy(update={"summary": None}), Words()).tone == "open"
    only_damage = safe.summary.model_copy(update={"limit_states": {"SLD": safe.summary.limit_states["SLD"]}})
    assert answer.headline(safe.model_copy(update={"summary": only_damage}), Words()).tone == "open"


def test_the_first_page_has_both_states_and_every_warning(assessed):
    warnings = tuple(f"remark number {n}" for n in range(40))
    blocks = list(answer.chapter(assessed.model_copy(update={"warnings": warnings}), Words("it")))
    assert set(warnings) <= {part.text for part in texts(blocks)}
    before, after = [block for block in blocks if isinstance(block, Table)][:2]
    for table, result in (before, assessed.before), (after, assessed):
        for row, state in zip(table.cells, result.summary.limit_states.values(), strict=True):
            assert state.zeta_E - 0.01 < float(row[1].text.removeprefix("≥ ")) <= state.zeta_E


def test_hundreds_of_mechanisms_get_a_short_table_and_few_sheets(assessed):
    first = assessed.mechanisms[0]
    many = tuple(first.model_copy(update={"name": f"copy {n}"}) for n in range(500))
    blocks = list(local.chapter(assessed.model_copy(update={"mechanisms": many}), Words()))
    assert sum(len(block.rows) for block in blocks if isinstance(block, Table)) < 150
    assert "Another 420 are in csv/mechanism_checks.csv." in {part.text for part in texts(blocks)}
