"""A study in the folder of an earlier one."""

import pytest

import femech
from tests.folders.contents import contents, fill


@pytest.fixture(scope="module")
def panel(models):
    return femech.load(models / "panel.toml")


def renamed(panel, name):
    return femech.vary(panel, {"panel.PUP1.name": name})


def test_an_export_removes_only_the_untouched_scripts_of_another_model(panel, tmp_path):
    pier = panel.panel[0].model_dump(exclude_unset=True, exclude={"name"})
    first = femech.vary(panel, {"panel.edited": pier})
    edited = femech.export(first, tmp_path, "edited", jobs=1)["edited"]
    femech.export(first, tmp_path, "PUP1", jobs=1)
    assert len(contents(tmp_path)) == 6
    edited.write_text(edited.read_text(encoding="utf-8") + "# my recorder\n", encoding="utf-8")
    fill(tmp_path, dict.fromkeys(["run_PUP1.csv", "run_all.py"], b""))
    femech.export(renamed(panel, "other"), tmp_path, jobs=1)
    sets = {
        f"run_{name}.{suffix}" for name in ("edited", "other") for suffix in ("py", "steps.json.gz", "vtu")
    }
    assert set(contents(tmp_path)) == sets | {"run_all.py"}


def test_a_comparison_and_a_calibration_replace_each_other(panel, tmp_path):
    values = {"PUP1.peak_shear_kN": 150}
    femech.compare(panel, values=values, output=tmp_path, jobs=1)
    bounds = {"masonry.block.fv0_MPa": (0.1, 0.4)}
    fitted = femech.calibrate(panel, bounds, values=values, output=tmp_path, max_evaluations=1, jobs=1)
    shared = {"calibrated.toml", "differences.csv", "overlay.png"}
    assert set(contents(tmp_path)) == shared | {"calibration.json", "residuals.csv"}
    femech.compare(fitted.model, values=values, output=tmp_path, jobs=1)
    assert set(contents(tmp_path)) == shared | {"comparison.json"}


@pytest.mark.parametrize("error", [KeyboardInterrupt, RuntimeError])
def test_a_sweep_whose_figure_is_never_drawn(models, tmp_path, monkeypatch, error):
    def sweep(soils):
        model = femech.load(models / "mechanism.toml")
        femech.sweep(model, {"site.soil": soils}, output=tmp_path, jobs=1)

    def fail(_):
        raise error

    sweep(["A", "B"])
    earlier = contents(tmp_path)
    monkeypatch.setattr("femech.studies.sweeping.fragility_figure", fail)
    with pytest.raises(error):
        sweep(["A", "C"])
    found = contents(tmp_path)
    if error is KeyboardInterrupt:
        assert found == earlier
    else:
        assert set(found) == set(earlier) - {"fragility.png"} and found["sweep.csv"] != earlier["sweep.csv"]
