"""Blocks, gables, effective heights, and runs that have several curves."""

import csv
import tomllib
from importlib.resources import files

import pytest
import shapely
from matplotlib.colors import to_hex

import femech
from femech.cli.verdict import print_verdict
from femech.report import controls
from femech.report.chapters import answer, lintels, pushovers, run_curves, wall_members
from femech.report.csv_tables import write_tables
from femech.report.document import Picture, Table
from femech.report.figures import curves, walls
from femech.report.figures.canvas import ELSEWHERE
from femech.report.language import Words
from femech.report.numbers import index
from femech.report.slider import damage_slider


@pytest.fixture(scope="module")
def timber():
    """The starter building on a floor that braces nothing, with a vent and a gable in its right wall."""
    data = tomllib.loads((files("femech.model") / "starter.toml").read_text(encoding="utf-8"))
    data["analysis"] = {"mesh_size": 2.0, "eccentricity_percent": 0, "patterns": ["uniform"]}
    data["floor"][0]["diaphragm"] = "none"
    right = next(wall for wall in data["wall"] if wall["name"] == "right")
    right |= {"gable": {"z": 4.7, "x": 2.0}, "openings": [{"x": 1, "z": 2, "width": 0.3, "height": 0.4}]}
    return femech.assess(femech.Model.model_validate(data))


def first_table(blocks):
    table = next(block for block in blocks if isinstance(block, Table))
    return [[cell.text for cell in row] for row in table.cells]


def with_run(result, run):
    return result.model_copy(update={"pushover": (run,)})


def test_the_drawn_members_cover_the_wall_and_no_more(timber):
    outlines, members, openings = walls.elevations(timber, ["right"]).axes[0].collections[:3]
    wall, parts, (vent,) = (
        [shapely.Polygon(path.vertices) for path in drawn.get_paths()]
        for drawn in (outlines, members, openings)
    )
    assert shapely.union_all(parts).symmetric_difference(wall[0]).area < 1e-6
    assert any(part.contains(vent) for part in parts)


def test_small_openings_are_listed_with_their_threshold(timber):
    table, note = wall_members.small_openings(timber, Words("it"))
    assert table.rows == [["right", "1.00", "2.00", "0.30", "0.40"]]
    assert "0.75 m" in note.text
    assert "20%" in note.text
    assert not [warning for warning in timber.warnings if Words("it").message(warning) == warning]


@pytest.mark.parametrize(("edition", "shear", "flexure"), [("NTC2018", 0.5, 1.0), ("NTC2008", 0.4, 0.6)])
def test_each_pier_has_its_heights_and_the_editions_limits(timber, edition, shear, flexure):
    rows = first_table(wall_members.piers(timber.model_copy(update={"edition": edition}), Words()))
    piers = [member for member in timber.members if member.kind == "pier"]
    assert [row[0] for row in rows] == [pier.name for pier in piers]
    for row, pier in zip(rows, piers, strict=True):
        assert row[2:4] == [f"{pier.height:.2f}", f"{pier.effective_height:.2f}"]
        assert (float(row[6]), float(row[8])) == (shear, flexure)
        assert float(row[7]) == pytest.approx(10 * shear * pier.effective_height, abs=0.051)


def test_a_strengthened_pier_has_the_limit_that_was_given(timber):
    entry = {"technique": "reinforced_plaster", "panels": ["front P1.2"], "drift_shear_percent": 0.7}
    result = timber.model_copy(update={"model": timber.model | {"strengthening": [entry]}})
    rows = first_table(wall_members.piers(result, Words()))
    assert {row[0]: row[6] for row in rows if row[6] != "0.50"} == {"front P1.2": "0.70"}


def test_a_walls_curve_says_that_it_is_scaled_and_shows_no_other_walls_damage(timber):
    run = next(run for run in timber.pushover if run.name == "+X-uniform")
    other = {"front": "back", "back": "front"}[run.control]
    axes = curves.capacity_curve(timber, run.name).axes[0]
    assert f"wall {run.control}" in axes.get_title()
    assert 0 < controls.share(run) < 1
    assert axes.texts[0].get_text().endswith(f"share of the forces, {controls.share(run):.2f}")
    assert other not in run_curves.failures(run, Words())
    members = [member for plane in timber.geometry.planes for member in plane.members]
    drawn = walls.damage(timber, "SLC", run.name).axes[0].collections[1].get_facecolors()
    assert {m.wall for m, fill in zip(members, drawn, strict=True) if to_hex(fill) == ELSEWHERE} == {other}


def test_a_limit_state_of_another_curve_is_not_marked(timber):
    run = timber.pushover[0]
    states = {
        sl: check.model_copy(update={"control": "other" if sl == "SLD" else run.control})
        for sl, check in run.limit_states.items()
    }
    result = with_run(timber, run.model_copy(update={"limit_states": states}))
    key = [text.get_text() for text in curves.capacity_curve(result).legends[0].texts]
    assert [sl for sl in states if sl in key] == ["SLO", "SLV", "SLC"]
    (stepped,) = damage_slider(result, Words()).data["script"]["runs"]
    assert [sl for sl, *_ in stepped["limits"]] == ["SLO", "SLV", "SLC"]
    captions = [block.caption for block in pushovers.chapter(result, Words()) if isinstance(block, Picture)]
    assert "SLD (wall other)" in captions[-1]


def test_the_cut_off_level_is_drawn(timber):
    result = with_run(timber, timber.pushover[0].model_copy(update={"sustained_shear_kN": 42.0}))
    assert [42.0, 42.0] in [list(line.get_ydata()) for line in curves.capacity_curve(result).axes[0].lines]


def test_the_first_drop_index_stands_beside_the_index(timber, capsys):
    states = {
        sl: state.model_copy(update={"global_zeta_E_first_drop": 0.079})
        for sl, state in timber.summary.limit_states.items()
    }
    result = timber.model_copy(update={"summary": timber.summary.model_copy(update={"limit_states": states})})
    page = list(answer.chapter(result, Words()))
    assert "0.07 at the first drop" in page[0].text
    assert [row[2:4] for row in first_table(page)] == [
        [index(s.global_zeta_E), "0.07"] for s in result.summary.required_first.values()
    ]
    assert any("femech's reading, not the code's words" in getattr(block, "text", "") for block in page)
    print_verdict(result)
    assert capsys.readouterr().out.count(" 0.07 ") >= len(states)


def test_lintels_and_curves_reach_the_tables(timber, tmp_path):
    def rows(name):
        with (tmp_path / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    loads = {member.name: member.lintel.design_load_kN for member in timber.members if member.lintel}
    assert {row[0]: row[-1] for row in first_table(lintels.section(timber, Words()))} == {
        name: f"{load:.1f}" for name, load in loads.items()
    }
    write_tables(timber, tmp_path)
    assert {
        r["name"]: float(r["lintel_design_load_kN"]) for r in rows("members") if r["lintel_kind"]
    } == loads
    assert {row["kind"] for row in rows("member_shapes")} == {"pier", "spandrel", "block", "gable"}
    assert len(rows("controls")) == sum(len(run.controls) for run in timber.pushover)
    assert len(rows("failed_piers")) == sum(len(run.failed_piers) for run in timber.pushover)
