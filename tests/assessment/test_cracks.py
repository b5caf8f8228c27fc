"""The damage law through the public steps: warnings, crack pictures and VTU fields."""

from importlib.resources import files

import meshio
import pytest

import femech
from femech.report.writing import write_report

ANALYSIS = """
[analysis]
masonry_law = "damage"
mesh_size = 1.2
patterns = ["uniform"]
eccentricity_percent = 0
target_drift_percent = 0.06
"""


@pytest.fixture(scope="module")
def assessed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("damage")
    text = (files("femech.model") / "starter.toml").read_text(encoding="utf-8")
    (folder / "model.toml").write_text(text + ANALYSIS, encoding="utf-8")
    return folder, femech.assess(femech.load(folder / "model.toml"), output=folder)


def test_assessment_warns_once_and_reports_its_cracks(assessed):
    folder, result = assessed
    assert sum("for research" in warning for warning in result.warnings) == 1
    assert femech.load_results(folder) == result
    write_report(result, folder)
    assert "at its last point" in (folder / "report.html").read_text(encoding="utf-8")


def test_vtu_files_and_pictures_hold_the_same_cracks(assessed):
    folder, result = assessed
    run = result.pushover[0]
    grid = meshio.read(sorted((folder / "vtu" / run.name).iterdir())[-1])
    widest = max(max(wall.crack_width_mm) for wall in run.cracks.walls)
    assert grid.cell_data["crack_width_mm"][0].max() == pytest.approx(widest, abs=1e-3)
    assert 0 < widest < 2 * run.curve.displacement_mm[-1]
    titles = {text.get_text() for text in femech.figure(result, "cracks", run=run.name).axes[0].texts}
    assert titles == {"front", "back", "left", "right"}


def test_panel_command_warns(cli, models, tmp_path):
    (tmp_path / "panel.toml").write_text((models / "panel.toml").read_text(encoding="utf-8") + ANALYSIS)
    done = cli("panel", tmp_path / "panel.toml")
    assert done.returncode == 0
    assert "for research" in done.stderr
