import copy
import re
import tomllib
from pathlib import Path

import pytest
from pydantic import ValidationError

from femech.model.frames import FrameTables

PAGE = (Path(__file__).parents[2] / "docs" / "concrete.md").read_text(encoding="utf-8")
TABLES = tomllib.loads(re.search(r"```toml\n(.*?)```", PAGE, re.S)[1])


def test_the_manuals_example_validates():
    tables = FrameTables.model_validate(TABLES)
    assert (tables.column[0].length, tables.beam[0].length) == (3.2, 4.5)
    assert not tables.frames.bare_frame


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("concrete.old.fcm_MPa", 200, "less than or equal to 90"),
        ("concrete.old.cores_MPa", [20], "either fcm_MPa or cores_MPa"),
        ("concrete.old.fcm_MPa", None, "either fcm_MPa or cores_MPa"),
        ("concrete.old.cores_as", "cube", "apply to cores_MPa"),
        ("concrete.old.confidence_factor", 0.8, "greater than or equal to 1"),
        ("steel.smooth.fym_MPa", 3800, "less than or equal to 900"),
        ("section.column.width", 30, "less than or equal to 6"),
        ("section.column.cover_mm", 0.025, "greater than or equal to 5"),
        ("section.column.top_bars.count", 14, "top_bars need 261 mm, but the width leaves 238 mm"),
        ("section.column.side_bars", {"count": 12, "diameter_mm": 14}, "the depth leaves 238 mm"),
        ("section.column.lap_hooks", False, "needs lap_length_mm"),
        ("section.column.steel", "new", "[section.column]: there is no [steel.new]"),
        ("section.column.stirrups.steel", "new", "stirrups: there is no [steel.new]"),
        ("column.0.concrete", "new", '[[column]] "A1": there is no [concrete.new]'),
        ("column.0.top", -1, "above bottom"),
        ("beam.0.section", "new", "there is no [section.new]"),
        ("beam.0.end", [0, 0], "0 m apart"),
    ],
)
def test_bad_input_is_refused_with_its_cause(path, value, message):
    table = document = copy.deepcopy(TABLES)
    *parents, key = path.split(".")
    for parent in parents:
        table = table[int(parent) if parent.isdigit() else parent]
    table[key] = value
    with pytest.raises(ValidationError, match=re.escape(message)):
        FrameTables.model_validate(document)
