"""`femech import`, as a user meets it."""

import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from femech.cli import build_app
from femech.errors import InputError
from tests.importing.filling import filled
from tests.importing.plans import Drawing, Wall

ROOM = [
    Wall((0, 0), (6, 0), 0.4, ((2, 1, "door"),)),
    Wall((0, 4), (6, 4), 0.4, ((2, 1.2, "window"),)),
    Wall((0, 0), (0, 4), 0.4),
    Wall((6, 0), (6, 4), 0.4),
]


@pytest.fixture
def plan(tmp_path):
    return Drawing("cm").walls(ROOM).blocks(ROOM).save(tmp_path / "plan.dxf")


def invoke(*arguments):
    return CliRunner().invoke(build_app(), ["import", *map(str, arguments)], catch_exceptions=False)


def test_from_a_plan_to_its_modes(cli, plan, tmp_path):
    model = tmp_path / "room.toml"
    done = cli("import", plan, "-o", model, "--levels", "0,3.2", "--masonry", "solid_brick", "--json")
    printed = json.loads(done.stdout)
    assert (printed["storeys"][0]["walls"], printed["storeys"][0]["openings"], printed["blanks"]) == (
        4,
        2,
        11,
    )
    assert (tmp_path / "room.import.png").read_bytes().startswith(b"\x89PNG")
    assert "doors are 2.10 m high" in done.stderr

    refused = cli("preview", model, "-o", tmp_path / "out")
    assert refused.returncode == 2
    assert 'latitude, longitude, soil, topography, use_class are still marked "FILL IN"' in refused.stderr

    model.write_text(filled(model.read_text(encoding="utf-8")), encoding="utf-8")
    assert cli("preview", model, "-o", tmp_path / "out").returncode == 0
    result = json.loads(cli("modal", model, "--json").stdout)
    walls = (20 * 3.2 - 1 * 2.1 - 1.2 * 1.4) * 0.4 * 18
    assert result["weight_kN"] == pytest.approx(walls + 24 * (3 + 1 + 0.3 * 2))
    assert 0.02 < result["modal"]["periods_s"][0] < 0.2


def test_a_model_is_replaced_only_on_request(plan, tmp_path):
    model = tmp_path / "room.toml"
    model.write_text("my edits")
    with pytest.raises(InputError, match="already exists and is left as it is"):
        invoke(plan, "-o", model)
    with pytest.raises(InputError, match="no layer matches"):
        invoke(plan, "-o", model, "--force", "--layers", "none")
    assert model.read_text() == "my edits"
    assert "Fill its 13 blanks" in invoke(plan, "-o", model, "--force").stdout
    assert model.read_text().startswith("# Imported by femech from plan.dxf")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--levels", "0,320"], "Levels are in metres"),
        (["--levels", "3,0"], "from 3 to 0 is no storey"),
        (["--levels", "0;3"], "expected 2 to 41 numbers"),
        (["--levels", "0,nan"], "expected 2 to 41 numbers"),
        (["--masonry", "brick"], "the types are rubble"),
        (["missing.dxf"], "missing.dxf: cannot be read"),
        (["plan.dwg"], "save it as DXF"),
        (["--force", "-o", "plan.dxf"], "-o names the model file"),
    ],
)
def test_bad_arguments_write_nothing(plan, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=words):
        invoke(plan, "-o", "room.toml", *arguments)
    assert list(tmp_path.iterdir()) == [plan]


def test_ezdxf_loads_only_to_read_a_plan():
    code = (
        "import sys, femech.cli as c, femech.drawings.importing; c.build_app(); print('ezdxf' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
