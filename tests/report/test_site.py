"""The report says where the hazard came from."""

import pytest

import femech
from femech.model.reading import from_dict
from femech.report.chapters.action import chapter
from femech.report.document import Table, Text
from femech.report.language import Words

ON_MAP = {"latitude": 37.7832, "longitude": 14.0411}


def spectrum(site):
    return femech.run_spectrum(from_dict({"format": 1, "site": {"soil": "B", **site}}))


@pytest.mark.parametrize(
    "site, lang, sentence, cells",
    [
        (ON_MAP | {"datum": "WGS84"}, "en", "latitude 37.78426°, longitude 14.04194°", ["WGS84"]),
        (ON_MAP, "en", "states no datum", ["37.7832", "ED50"]),
        ({"latitude": "38°28'N", "longitude": "14°57'E"}, "it", "isola (Lipari)", ["38.466667", "14.95"]),
    ],
)
def test_the_source_and_the_datum_are_named(site, lang, sentence, cells):
    blocks = list(chapter(spectrum(site), Words(lang)))
    assert sentence in next(block for block in blocks if isinstance(block, Text)).text
    assert set(cells) <= set(next(block for block in blocks if isinstance(block, Table)).rows[0])


def test_the_notice_on_the_datum_is_translated():
    (warning,) = spectrum(ON_MAP).warnings
    assert Words("it").message(warning).startswith("[site] non indica il datum")
