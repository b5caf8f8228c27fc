import json
import re
import subprocess
import sys

import meshio
import numpy as np
import pytest

import femech
from femech.studies.exporting.script import locate
from tests.buildings import box_walls, floor, model


def run(script):
    """With femech made impossible to import."""
    code = "import runpy, sys; sys.modules['femech'] = None; runpy.run_path(sys.argv[1])"
    return subprocess.run(
        [sys.executable, "-c", code, script], capture_output=True, text=True, cwd=script.parent
    )


def test_the_script_gives_the_runs_curve_and_the_mesh_is_the_walls(hut, pushed, tmp_path):
    (script,) = femech.export(hut, tmp_path).values()
    done = run(script)
    assert done.returncode == 0, done.stderr
    d, V = np.loadtxt(script.with_suffix(".csv"), delimiter=",", skiprows=1).T
    curve = pushed.pushover[0].curve
    assert d == pytest.approx(curve.displacement_mm, abs=1e-3 * max(d))
    assert V == pytest.approx(curve.base_shear_kN, abs=1e-3 * max(V))
    mesh = meshio.read(script.with_suffix(".vtu"))
    a, b, c, e = mesh.points[mesh.cells_dict["quad"]].transpose(1, 0, 2)
    assert np.linalg.norm(np.cross(c - a, e - b), axis=1).sum() / 2 == pytest.approx(14 * 3)

    # The curve is OpenSees's: under twice the weight the script cannot give it.
    text = script.read_text()
    heavier = re.sub(r"(ops\.load\(\d+, [^,]+, [^,]+, )", r"\g<1>2 * ", text)
    assert heavier != text
    script.write_text(heavier)
    assert "no equilibrium" in run(script).stderr


def test_untoothed_corners_are_exported(tmp_path):
    butted = [{"name": "butted", "toothed": False}]
    box = model(box_walls(), [floor()], corner_connection=butted, analysis={"mesh_size": 2})
    (script,) = femech.export(box, tmp_path, runs=["+Y-uniform"]).values()
    done = run(script)
    assert done.returncode == 0, done.stderr
    _, V = np.loadtxt(script.with_suffix(".csv"), delimiter=",", skiprows=1).T
    N = 4 * 3 * 0.4 * 18  # the floor rests on the other walls
    assert max(V) == pytest.approx(N * 4 / 3 * (1 - N / 1.6 / (0.85 * 3450 / 1.2)), rel=0.05)


def test_names_stay_text(panel, cli, tmp_path):
    name = '../"""\'\nraise SystemExit("è {{ 1 }}") #\\'
    femech.save(femech.vary(panel, {"name": name, "panel.PUP1.name": name}), tmp_path / "m.toml")
    done = cli("export", tmp_path / "m.toml", "-o", tmp_path / "out", "--json")
    (script,) = (tmp_path / "out").glob("*.py")
    assert json.loads(done.stdout)["scripts"] == {name: str(script)}
    done = run(script)
    assert done.returncode == 0 and f"{name} ended by" in done.stderr


def test_the_damage_law_is_refused(panel, tmp_path):
    with pytest.raises(femech.InputError, match="cannot be exported"):
        femech.export(femech.vary(panel, {"analysis.masonry_law": "damage"}), tmp_path)


def test_trials_are_passed_over_and_overshoot_is_cut_back():
    states = np.array([[5, 0], [5.1, 0], [6.1, 120], [6.12, 100], [9.1, 100], [9.6, 40]])
    curve = np.array([[0, 0], [1.02, 100], [2.51, 100], [2.51, 40]])
    expected = [(1, 1, 1, False), (1, 3, 1, False), (3, 4, pytest.approx(0.5), False), (4, 5, 1, True)]
    assert locate(states, curve) == expected
    with pytest.raises(femech.AnalysisError, match="no equilibrium of OpenSees"):
        locate(states, np.array([[0, 0], [1.02, 300]]))
