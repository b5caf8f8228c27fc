"""Warnings are the texts of notices, whichever way a result is made, and the manual lists every code."""

import ast
import json
import re
from pathlib import Path

from femech.notices import Notice
from femech.report.chapters import answer
from femech.report.document import Bullets
from femech.report.language import Words
from femech.results.assessment import Assessment
from femech.results.record import NoticedRecord

ROOT = Path(__file__).parents[1]
TUFF = Notice("soft_tuff", "overrated", subject="masonry.tuff", severity="critical")


def test_json_holds_both_and_reads_back():
    text = NoticedRecord(notices=(TUFF,)).model_dump_json()
    assert json.loads(text) == {
        "notices": [
            {"code": "soft_tuff", "text": "overrated", "subject": "masonry.tuff", "severity": "critical"}
        ],
        "warnings": ["overrated"],
    }
    assert NoticedRecord.model_validate_json(text).notices == (TUFF,)


def test_warnings_of_earlier_results_become_notices():
    read = NoticedRecord.model_validate({"warnings": ["one", "two"]})
    assert read.warnings == ("one", "two")
    assert [notice.code for notice in read.notices] == ["uncoded", "uncoded"]


def test_a_copy_with_other_warnings_has_their_notices():
    copy = NoticedRecord(notices=(TUFF,)).model_copy(update={"warnings": ("mine", "overrated")})
    assert copy.notices == (Notice("uncoded", "mine"), TUFF)


def test_the_report_leads_with_critical_notices():
    notices = (Notice("a", "aside", severity="info"), Notice("b", "doubt"), TUFF)
    result = Assessment(edition="NTC2018", input_sha256="", model={}, notices=notices)
    lists = [list(b.items) for b in answer.warnings(result, Words("en")) if isinstance(b, Bullets)]
    assert lists == [["overrated"], ["doubt", "aside"]]


def words_in(node):
    """The strings that an argument may be: one, or either side of a condition."""
    if isinstance(node, ast.IfExp):
        return words_in(node.body) | words_in(node.orelse)
    return {node.value} if isinstance(node, ast.Constant) else set()


def notices_in_source():
    """The code of each `Notice(...)` in the package, with the severities written beside it."""
    for path in (ROOT / "femech").rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "Notice":
                given = dict(zip(("code", "text", "subject", "severity"), call.args, strict=False))
                given |= {keyword.arg: keyword.value for keyword in call.keywords}
                codes = words_in(given["code"])
                assert codes, f"{path.name}, line {call.lineno}: write the code in the call"
                for code in codes:
                    yield code, words_in(given.get("severity", ast.Constant("warning")))


def test_the_manual_lists_every_code_with_its_severity():
    page = (ROOT / "docs" / "notices.md").read_text(encoding="utf-8")
    table = page.partition("\n## Codes\n")[2].partition("\n## ")[0]
    listed = {
        code: set(cell.split(", ")) for code, cell in re.findall(r"^\| `(\w+)` \| (.+?) \|", table, re.M)
    }
    found = list(notices_in_source())
    assert listed.keys() == {code for code, _ in found}
    assert not [(code, severities) for code, severities in found if not severities <= listed[code]]
