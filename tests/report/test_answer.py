"""The first page must never say more than the analysis showed."""

import pytest

from femech.assessment.verdict.summary import judged
from femech.cli.verdict import print_verdict
from femech.model.reading import from_dict
from femech.report.chapters import answer, foundations, global_checks, headline, local
from femech.report.document import Bullets, Table, Text
from femech.report.language import Words
from femech.report.numbers import index
from tests.verdicts import EVERY_RUN


def with_index(result, zeta_E, lost=0, **tables):
    """Every required run at one index, the first `lost` of them without convergence, and no other check."""
    runs, run = [], result.pushover[0]
    for number, name in enumerate(EVERY_RUN):
        done = number >= lost
        check = {"zeta_E": zeta_E, "verified": zeta_E >= 1 if done else None, "lower_bound": not done}
        states = {
            sl: state.model_copy(update=check | {"pga_capacity_g": zeta_E * state.pga_demand_g})
            for sl, state in run.limit_states.items()
        }
        ending = {"complete": done, "stop_reason": run.stop_reason if done else "no_convergence"}
        runs.append(run.model_copy(update={"name": name, "limit_states": states} | ending))
    model = result.model | {"analysis": {}} | tables
    parts = dict.fromkeys(("mechanisms", "members", "connections", "notices"), ())
    parts |= {"model": model, "pushover": tuple(runs), "before": None, "before_after": None}
    return judged(from_dict(model), result.model_copy(update=parts))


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
    first = headline.headline(safe, Words())
    assert (first.tone, first.text.split(".")[0]) == ("pass", "The required seismic checks are met at SLV")
    pier = assessed.members[0]
    checks = tuple(check.model_copy(update={"passes": False}) for check in pier.checks)
    failing = safe.model_copy(update={"members": (pier.model_copy(update={"checks": checks}),)})
    page = list(texts(answer.chapter(judged(from_dict(safe.model), failing), Words())))
    assert (page[0].tone, page[1].text) == ("fail", f"Failing under static loads: {pier.name}.")
    assert not [part for part in page if part.tone == "pass" or "q*" in part.text]


@pytest.mark.parametrize(
    ("lang", "lead", "missing"),
    [
        ("en", "NOT ESTABLISHED", "Missing: the local"),
        ("it", "SICUREZZA NON ACCERTATA", "Manca: la verifica"),
    ],
)
def test_the_first_page_says_what_is_missing(assessed, lang, lead, missing):
    page = list(texts(answer.chapter(with_index(assessed, 1.5, local={"generate": False}), Words(lang))))
    assert page[0].text.startswith(lead)
    assert page[1].text.startswith(missing)
    assert not [part for part in page if part.tone == "pass" or "PAM" in part.text]


def test_the_terminal_says_what_is_missing(assessed, capsys):
    print_verdict(with_index(assessed, 1.5, local={"generate": False}))
    printed = capsys.readouterr().out
    assert printed.count("NOT ESTABLISHED") == 5
    assert printed.index("SLV") < printed.index("SLO") < printed.index("local.generate is false")
    assert "Risk class" not in printed


def test_the_report_says_of_the_foundations_only_what_the_engineer_has(assessed):
    def printed(**tables):
        return [
            part.text for part in texts(foundations.chapter(with_index(assessed, 1.5, **tables), Words()))
        ]

    assert "has made no statement" in printed()[-1]
    stated = printed(foundations={"finding": "no_check_needed", "statement": "On rock.\n\nNo cracks."})
    assert stated[-2:] == ["“On rock.”", "“No cracks.”"]


@pytest.mark.parametrize("lang", ["en", "it"])
def test_one_lost_run_withholds_the_pass_and_the_risk_class(assessed, lang):
    result = with_index(assessed, 1.5, lost=1)
    page = list(texts(answer.chapter(result, Words(lang))))
    assert "INCOMPLET" in page[0].text
    assert result.pushover[0].name in page[0].text
    assert not [part for part in page if part.tone == "pass" or "PAM" in part.text]
    tables = [block for block in global_checks.chapter(result, Words(lang)) if isinstance(block, Table)]
    assert [table.cells[0][-1].tone for table in tables] == ["open"] * 4


def test_a_single_step_is_no_pass(assessed):
    step = with_index(assessed, 1.5).model_copy(update={"summary": None})
    assert headline.headline(step, Words()).tone == "open"


def test_the_first_page_has_both_states_and_every_warning(assessed):
    warnings = tuple(f"remark number {n}" for n in range(40))
    blocks = list(answer.chapter(assessed.model_copy(update={"warnings": warnings}), Words("it")))
    assert set(warnings) <= {part.text for part in texts(blocks)}
    before, after = [block for block in blocks if isinstance(block, Table)][:2]
    for table, result in (before, assessed.before), (after, assessed):
        for row, state in zip(table.cells, result.summary.required_first.values(), strict=True):
            assert state.zeta_E - 0.01 < float(row[1].text.removeprefix("≥ ")) <= state.zeta_E


def test_hundreds_of_mechanisms_get_a_short_table_and_few_sheets(assessed):
    first = assessed.mechanisms[0]
    many = tuple(first.model_copy(update={"name": f"copy {n}"}) for n in range(500))
    blocks = list(local.chapter(assessed.model_copy(update={"mechanisms": many}), Words()))
    assert sum(len(block.rows) for block in blocks if isinstance(block, Table)) < 150
    assert "Another 420 are in csv/mechanism_checks.csv." in {part.text for part in texts(blocks)}
