"""Warnings are the texts of notices, whichever way a result is made."""

import json

from femech.notices import Notice
from femech.results.record import NoticedRecord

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
