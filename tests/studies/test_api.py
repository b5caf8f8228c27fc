import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import femech
from femech.studies.figures import FIGURES, drawing_function


def test_the_public_surface_is_pinned():
    errors = "AnalysisError DependencyError FemechError InputError"
    models = "Model from_dict load save vary"
    steps = "assess run_mechanisms run_modal run_n2 run_panels run_pushover run_spectrum run_static"
    rest = "Assessment arrays figure load_results calibrate compare export sweep __version__"
    assert sorted(femech.__all__) == sorted(f"{errors} {models} {steps} {rest}".split())
    assert all(callable(getattr(femech, name)) for name in femech.__all__ if name != "__version__")


def test_every_example_survives_being_saved(models, tmp_path):
    paths = sorted(models.glob("*.toml"))
    assert paths
    for path in paths:
        model = femech.load(path)
        femech.save(model, tmp_path / path.name)
        assert femech.load(tmp_path / path.name) == model == femech.vary(model, {})


def test_paths_reach_keys_names_positions_and_every_entry(hut):
    window = {"x": 1, "z": 1, "width": 1, "height": 1}
    varied = femech.vary(
        hut,
        {
            "masonry.brick.E_MPa": np.float32(2000),
            "wall.*.thickness": 0.4,
            "wall.south.name": "A.1",
            'wall."A.1".openings': [window, window | {"x": 2.5}],
            'wall."A.1".openings.2.width': 0.8,
            "wall.east.end": np.array([4, 3.5]),
            "wall.west": None,
            "wall.inner": {**dict(hut.wall[3]), "name": "inner"},
            "capacity.secant_fraction": 0.7,
            "analysis.mesh_size": None,
        },
    )
    assert varied.masonry["brick"].E_MPa == 2000
    assert [(w.name, w.thickness) for w in varied.wall] == [
        ("A.1", 0.4),
        ("east", 0.4),
        ("north", 0.4),
        ("inner", 0.3),
    ]
    assert [opening.width for opening in varied.wall[0].openings] == [1, 0.8]
    assert varied.wall[1].end == (4, 3.5)
    assert varied.capacity.secant_fraction == 0.7
    assert "mesh_size" not in varied.analysis.model_fields_set
    assert hut.masonry["brick"].E_MPa == 1500


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("masonry.brick.E", 2000, "did you mean E_MPa"),
        ("masonry.brik.E_MPa", 2000, "did you mean brick"),
        ("wall.suth.top", 3, "did you mean south"),
        ("wall.south.top.x", 3, "is a value"),
        ("tie.*.z", 3, "it is empty"),
        ("wall..top", 3, "not a parameter path"),
        ("masonry.brick.E_MPa", 1.5, "is it in GPa"),
        ("masonry.brick.E_MPa", float("nan"), "finite"),
        ("masonry.brick.E_MPa", object(), "must be a number"),
        ("wall.south.masonry", "stone", "there is no [masonry.stone]"),
    ],
)
def test_a_wrong_change_is_an_input_error(hut, path, value, message):
    with pytest.raises(femech.InputError, match=re.escape(message)):
        femech.vary(hut, {path: value})


def test_tables_that_skipped_validation_are_checked_again(hut):
    wall = hut.wall[0].model_copy(update={"thickness": -1})
    with pytest.raises(femech.InputError, match="thickness"):
        femech.from_dict({"format": 1, "masonry": hut.masonry, "wall": [wall]})


def test_results_give_arrays_and_figures_and_survive_being_saved(pushed, tmp_path):
    shear = femech.arrays(pushed)["pushover.+X-uniform.curve.base_shear_kN"]
    assert shear.dtype == float and tuple(shear) == pushed.pushover[0].curve.base_shear_kN
    pushed.save(tmp_path)
    assert femech.load_results(tmp_path) == pushed
    lines = femech.figure(pushed, "capacity_curve", run="+X-uniform").axes[0].lines
    assert any(np.array_equal(line.get_ydata(), shear) for line in lines)
    assert all(callable(drawing_function(name)) for name in FIGURES)
    with pytest.raises(femech.InputError, match="capacity_curves"):
        femech.figure(pushed, "curves")
    with pytest.raises(femech.InputError, match="no option colour"):
        femech.figure(pushed, "capacity_curve", colour="red")


def test_a_script_needs_no_main_guard_and_the_library_is_silent(models, tmp_path):
    """Inside a running event loop, as a notebook's cell is."""
    script = tmp_path / "study.py"
    script.write_text(
        f"import asyncio, sys\nsys.path.insert(0, {str(models.parent)!r})\nimport femech\nprint('once')\n"
        f"async def cell():\n    return femech.run_panels(femech.load({str(models / 'panel.toml')!r}))\n"
        "print(asyncio.run(cell()).panels[0].name, 'matplotlib' in sys.modules)\n"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    assert (done.stdout, done.stderr) == ("once\nPUP1 False\n", "")


def test_a_broken_executor_is_an_analysis_error(hut):
    broken = ThreadPoolExecutor(1, initializer=int, initargs=("no",))
    with broken, pytest.raises(femech.AnalysisError, match="could not be run: BrokenThreadPool"):
        femech.run_pushover(hut, "+X-uniform", executor=broken)
