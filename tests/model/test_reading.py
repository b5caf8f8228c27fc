import tomllib
import unicodedata
from typing import Annotated, Literal

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pydantic import Field

from femech.errors import InputError
from femech.model.base import Table
from femech.model.reading import from_dict, load, load_table
from femech.model.toml_lines import key_lines

TEXT = """format = 1
name = "Città"

[site]
latitude = 38.67
longitude = 16.11
soil = "B"

[masonry."pietra è"]
fm_MPa = 3.45
tau0_MPa = 0.09
E_MPa = 1500
G_MPa = 500
weight_kN_m3 = 18
confidence_factor = 1.2

[[wall]]
name = "south"
start = [0, 0]
end = [12, 0]
bottom = 0
top = 3
thickness = 0.30
masonry = "pietra è"
openings = [
  { x = 1, z = 1, width = 1.2, height = 1.5 },
  { x = 4, z = 1, width = 1.3, height = 1.5 },
]
"""


@pytest.fixture
def read(tmp_path):
    def read(content, table=None):
        path = tmp_path / "house.toml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_table(table, path) if table else load(path)

    return read


def refusal(read, *arguments):
    with pytest.raises(InputError) as caught:
        read(*arguments)
    return str(caught.value)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_newlines(read, encoding, newline):
    assert read(TEXT.replace("\n", newline).encode(encoding)) == from_dict(tomllib.loads(TEXT))


def test_accents_saved_two_ways_name_the_same_masonry(read):
    head, tail = TEXT.split("[[wall]]")
    assert read(head + "[[wall]]" + unicodedata.normalize("NFD", tail)) == read(TEXT)
    assert read(head.encode() + b"[[wall]]" + tail.encode("cp1252")) == read(TEXT)


def test_choices_in_any_case(read, models):
    text = (models / "site.toml").read_text()
    lower = text.replace('"C"', '" c"').replace("SLV", "slv").replace("NTC", "ntc").replace('"II"', '"ii"')
    assert read(lower) == read(text)


@pytest.mark.parametrize(
    "old, new, line, message",
    [
        ("0.30", "0,30", 23, "decimal comma"),
        ("1.3,", "1,3,", 27, "decimal comma"),
        ("0.30", '"0,30"', 23, "decimal point and no quotes"),
        ("0.30", "0.30 m", 23, "takes no unit"),
        ("0.30", ".30", 23, "digit before"),
        ("0.30", "true", 23, "must be a number"),
        ("0.30", "nan", 23, "finite"),
        ("0.30", "0", 23, '[[wall]] "south", thickness: 0 must be at least 0.05'),
        ("thickness", "thikness", 23, "thikness: unknown key; did you mean thickness?"),
        ("thickness = 0.30", "", 17, "thickness: is missing"),
        ("E_MPa", "E_GPa", 12, "did you mean E_MPa?"),
        ("width = 1.3", "width = -1", 27, "openings no. 2, width"),
        ("[12, 0]", "[12,5, 0]", 20, "not a comma"),
        ("[12, 0]", "[12]", 20, "too few"),
        ("[[wall]]", "[wall]", 17, "double brackets"),
        ("[site]", "[sito]", 4, "did you mean site?"),
        ('"B"', "B", 7, "needs quotes"),
        ('"B"', "“B”", 7, "curly"),
        ('"B"', '"F"', 7, 'is not one of "A"'),
        ("top = 3", "top = 3\ntop = 4", 23, "twice"),
        ("38.67\nlongitude = 16.11", "16.11\nlongitude = 38.67", 5, "swapped"),
        ("format = 1", "format = 2\nnovelty = 1", 1, "newer"),
        ("1.5 },\n]", "1.5 },", 27, "left open"),
    ],
)
def test_one_mistake_gives_one_message_with_its_line(read, old, new, line, message):
    text = refusal(read, TEXT.replace(old, new))
    assert f"house.toml, line {line}: " in text and message in text and "\n" not in text


def test_no_mistake_hides_another(read):
    text = TEXT
    for old, new in ("3.45", "3,45"), ("0.30", "30"), ("x = 4", "x = 2"), ('y = "pietra è"', 'y = "tufo"'):
        text = text.replace(old, new)
    message = refusal(read, text)
    assert message.startswith("4 mistakes")
    assert all(cause in message for cause in ("decimal comma", "at most 5", "overlap", "tufo"))


class Tie(Table):
    type: Literal["tie"]
    force_kN: float


class Strut(Table):
    type: Literal["strut"]
    length: float | Literal["auto"] = "auto"


class Parts(Table):
    part: tuple[Annotated[Tie | Strut, Field(discriminator="type")], ...]


def test_any_table_gets_the_same_treatment(read):
    assert read('[[part]]\ntype = "STRUT"\nlength = "Auto"', Parts).part == (Strut(type="strut"),)
    message = refusal(read, '[[part]]\ntype = "Tie"\nforce = 1\n[[part]]\ntype = "rope"', Parts)
    assert "line 3: [[part]] no. 1, force: unknown key; did you mean force_kN?" in message
    assert 'line 5: [[part]] no. 2, type: "rope" is not one of "tie", "strut"' in message


@pytest.mark.parametrize(
    "content, message",
    [
        (b"", "empty"),
        (b"PK\x03\x04", "not a text"),
        (b"#" * 2_000_001, "2 MB"),
        (b"a=" + b"[" * 9999, "deep"),
    ],
    ids=["empty", "zip", "large", "nested"],
)
def test_files_that_are_no_model(read, content, message):
    assert message in refusal(read, content)


def test_lines_of_awkward_toml():
    text = 'a = """\n[x]\n"""\n[[w]] # ]\n[[w]]\n[[w.o]]\n"b.c" = [\n[1, 2.5],\n{ d.e = \'#\' }]\n'
    assert key_lines(text)["w", 1, "o", 0, "b.c", 1, "d", "e"] == 9


@settings(max_examples=300, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.integers(0, len(TEXT)), st.integers(0, 12), st.text("[]{}=,.\"'#\n 01ae-", max_size=5))
def test_a_damaged_file_is_read_or_refused_by_name(read, at, length, insert):
    try:
        assert read(TEXT[:at] + insert + TEXT[at + length :]).format == 1
    except InputError as error:
        assert "house.toml" in str(error)
