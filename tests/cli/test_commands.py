"""The command line, as a user meets it."""

import json
import os
import subprocess
import sys

import pytest


@pytest.fixture
def edited(models, tmp_path):
    def write(old, new):
        text = (models / "masonry-house.toml").read_text()
        assert old in text
        (tmp_path / "house.toml").write_text(text.replace(old, new, 1))
        return tmp_path / "house.toml"

    return write


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("end = [6, 9]\nbottom = 0", "end = [6, 9]\nbottom = 0.5", ['"middle"', "floats"]),
        ("x = 3.6, z = 0.9", "x = 2.0, z = 0.9", ['"south"', "openings 1 and 2 overlap"]),
        ("thickness = 0.4", "thickness = 0", ['"south"', "thickness", "0.05"]),
        ("E_MPa = 1500", "E_MPa = 1.5", ["masonry.brick", "E_MPa", "GPa"]),
        ("thickness = 0.4", "thicknes = 0.4", ['"south"', "thicknes", "did you mean thickness"]),
    ],
)
def test_bad_input_names_the_place_and_the_cause(cli, edited, tmp_path, old, new, words):
    done = cli("assess", edited(old, new), "-o", tmp_path / "out")
    assert (done.returncode, done.stdout) == (2, "")
    assert [word for word in ["house.toml", *words] if word not in done.stderr] == []
    assert "Traceback" not in done.stderr


def test_a_building_that_cannot_stand_is_reported(cli, edited, tmp_path):
    done = cli(
        "assess",
        edited("G1_kN_m2 = 2.9\nG2_kN_m2 = 1.5", "G1_kN_m2 = 99\nG2_kN_m2 = 99"),
        "-o",
        tmp_path / "out",
    )
    assert done.returncode == 3
    assert "cannot carry its own weight: pier middle P1" in done.stderr
    assert not (tmp_path / "out/results.json").exists()


def test_init_writes_a_model_that_runs_and_never_overwrites(cli, tmp_path):
    path = tmp_path / "mine.toml"
    assert cli("init", path).returncode == 0
    document = json.loads(cli("modal", path, "--json").stdout)
    walls = (24 * 3.2 - 2.3 - 2 * 1.4 * 1.4 - 1.4) * 0.38 * 18
    assert document["weight_kN"] == pytest.approx(walls + 35 * 4.5)
    path.write_text("mine")
    assert (cli("init", path).returncode, path.read_text()) == (2, "mine")


def test_summaries_of_modal_pushover_and_panel(cli, models, tmp_path):
    cli("init", tmp_path / "m.toml")
    assert "psi X" in cli("modal", tmp_path / "m.toml", "--mesh-size", 1.5).stdout
    done = cli("pushover", tmp_path / "m.toml", "--run", "-Y-modal", "--mesh-size", 1.5, "--jobs", 1)
    assert done.returncode == 0
    assert "-Y-modal" in done.stdout
    assert "first-drop index in brackets" in done.stdout
    assert "femech's reading, not the code's words" in done.stdout
    (panel,) = json.loads(cli("panel", models / "panel.toml", "--json").stdout)["panels"]
    assert panel["peak_shear_kN"] == pytest.approx(panel["code_shear_kN"], rel=0.1)


def test_doctor_passes_here(cli):
    done = cli("doctor", "--json")
    assert done.returncode == 0
    assert [check["ok"] for check in json.loads(done.stdout)["checks"]] == [True] * 3


def test_a_missing_library_is_named_with_its_package(models, tmp_path):
    """Stand-ins fail to import just as the real packages do without their system libraries."""
    missing = "raise {}('{}: cannot open shared object file: No such file or directory')"
    (tmp_path / "gmsh.py").write_text(missing.format("OSError", "libGLU.so.1"))
    (tmp_path / "openseespy.py").write_text(missing.format("ImportError", "libblas.so.3"))

    def run(*arguments):
        command = [sys.executable, "-m", "femech", *map(str, arguments)]
        env = os.environ | {"PYTHONPATH": str(tmp_path)}
        return subprocess.run(
            command, capture_output=True, text=True, cwd=models.parent, env=env, check=False
        )

    done = run("doctor")
    assert done.returncode == 4
    assert "libGLU.so.1. On Debian or Ubuntu: apt-get install libglu1-mesa" in done.stderr
    assert "apt-get install libblas3" in done.stderr
    assert run("modal", models / "masonry-house.toml").returncode == 4
    assert run("spectrum", models / "masonry-house.toml").returncode == 0
