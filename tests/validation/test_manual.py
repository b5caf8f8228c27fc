import csv
from dataclasses import replace

import pytest

from validation import __main__ as command
from validation import published_pages
from validation.cases import Comparison, all_cases


@pytest.fixture
def one_case(monkeypatch):
    def use(**changes):
        case = next(case for case in all_cases() if case.id == "bilinear-hand")
        monkeypatch.setattr(published_pages, "all_cases", lambda: [replace(case, **changes)])
        return case

    return use


def run(folder):
    status = command.main(["published", "--page", str(folder / "page.md"), "--csv", str(folder / "all.csv")])
    with (folder / "all.csv").open(encoding="utf-8") as file:
        return status, (folder / "page.md").read_text(encoding="utf-8"), list(csv.DictReader(file))


def test_manual_shows_a_cases_source_values_errata_and_options(one_case, tmp_path):
    case = one_case(options=["an_option"])
    status, page, rows = run(tmp_path)
    assert status == 0
    assert {row["quantity"]: float(row["published"]) for row in rows} == {
        quantity: target["value"] for quantity, target in case.expected.items()
    }
    for text in ("ACCA software", "9 of 9 values", "`an_option`", case.errata[0]["why"]):
        assert text in page


def test_a_missed_value_fails_the_command_and_shows_on_the_page(one_case, tmp_path):
    one_case(expected={"T_star_s": {"value": 9.0, "tol": 0.1}, "du_star_cm": {"value": 1.0, "tol": 1e3}})
    status, page, _ = run(tmp_path)
    assert status == 1
    assert "1 of 2 values" in page
    assert "`T_star_s` **FAILS**" in page


def test_worst_value_is_by_share_of_the_tolerance():
    assert published_pages.usage(Comparison("list", [1.0, 2.0], [1.1, 1.6], 0.5)) == pytest.approx(0.8)


def test_an_unknown_part_is_refused(capsys):
    with pytest.raises(SystemExit, match="2"):
        command.main(["pier"])
    assert "there is no part pier" in capsys.readouterr().err
