import pytest

from femech.assessment.prepared import prepare
from validation import structures

DRY_WALLS = ["dry-wall-3", "dry-wall-5"]


@pytest.mark.parametrize("name", DRY_WALLS)
def test_a_dry_wall_carries_no_more_than_its_rigid_blocks(name):
    (bound,) = structures.reference(name)["peaks_kN"]
    run = structures.push(name)["runs"][bound["run"]]
    assert run["stop_reason"] != "no_convergence"
    assert run["peak_kN"] <= 1.1 * bound["value"]


@pytest.mark.parametrize("name", DRY_WALLS)
def test_a_dry_wall_weighs_what_its_bound_assumes(name):
    weight = prepare(structures.model(name)).building.weight_kN
    assert weight == pytest.approx(structures.reference(name)["weight_kN"], rel=1e-3)


@pytest.mark.parametrize("name", structures.NAMES)
def test_a_structure_meshes_and_its_figures_have_a_status(name):
    prepare(structures.model(name))
    given = structures.reference(name)
    for figure in (*given["peaks_kN"], *given["inputs"].values()):
        assert figure["status"] in ("seen", "recalled", "assumed", "recomputed")


def test_the_table_marks_recalled_figures_and_shows_errors():
    run = {"peak_kN": 120, "stop_reason": "strength_loss", "states": {}}
    measured = {"pavia-door": {"runs": {"+X-uniform": run}}, "bertin-portal": {"error": "it broke"}}
    pavia, bertin = structures.tables(measured)["structures_peaks"].splitlines()[2:]
    assert "| 150 **(recalled)** | 120 | 0.80 |" in pavia
    assert "| 346 |  |  | it broke |" in bertin
