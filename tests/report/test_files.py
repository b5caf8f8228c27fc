import csv
import json
import subprocess
import sys

import docx
import meshio
import pytest

from femech.report.csv_tables import cell, write_tables


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_word_holds_the_names_the_hash_and_the_same_pictures_as_the_page(written, assessed, odd_names):
    file = docx.Document(written / "report.docx")
    cells = {cell.text for table in file.tables for row in table.rows for cell in row.cells}
    assert file.paragraphs[1].text == odd_names["Starter building"]
    assert {odd_names["front"], odd_names["back"], odd_names["left"], assessed.input_sha256} <= cells
    assert (
        len(file.inline_shapes) == (written / "report.html").read_text(encoding="utf-8").count("<img ") > 15
    )
    page = file.sections[0]
    assert (round(page.page_width.mm), round(page.page_height.mm)) == (210, 297)
    room = page.page_width - page.left_margin - page.right_margin
    assert max(sum(column.width for column in table.columns) for table in file.tables) <= room
    assert max(shape.width for shape in file.inline_shapes) <= room


def test_every_default_is_listed(written, assessed):
    text = docx.Document(written / "report.docx").tables[-1]._tbl.xml
    keys = [line for line in assessed.defaults if ": " not in line]
    assert len(keys) > 20
    assert not [line for line in keys if line.partition(" = ")[0].rpartition(".")[2] + " = " not in text]


@pytest.mark.parametrize(
    ("value", "stored"),
    [
        ("=1+2", "'=1+2"),
        ("+X-uniform", "'+X-uniform"),
        ("\t@B1", "' @B1"),
        ("a;=B1", "a;'=B1"),
        ("north P1.1", "north P1.1"),
        (-1.5, -1.5),
        (False, "false"),
    ],
)
def test_csv_text_is_never_a_formula(value, stored):
    assert cell(value) == stored


def test_csv_tables_hold_the_results_in_full(written, assessed):
    summary = table(written / "csv" / "summary.csv")
    assert [float(row["zeta_E"]) for row in summary] == [
        s.zeta_E for s in assessed.summary.limit_states.values()
    ]
    assert len(table(written / "csv" / "member_checks.csv")) == sum(len(m.checks) for m in assessed.members)
    assert len(table(written / "csv-before" / "mechanisms.csv")) == len(assessed.before.mechanisms)
    assert "'=1+2 P1.1" in {row["name"] for row in table(written / "csv" / "members.csv")}
    assert {path.name for path in written.iterdir()} == {"report.html", "report.docx", "csv", "csv-before"}


def test_a_table_that_the_results_no_longer_have_is_removed(assessed, tmp_path):
    (tmp_path / "mine.csv").write_text("kept")
    write_tables(assessed, tmp_path)
    write_tables(assessed.model_copy(update={"mechanisms": ()}), tmp_path)
    assert not (tmp_path / "mechanisms.csv").exists()
    assert (tmp_path / "curves.csv").exists()
    assert (tmp_path / "mine.csv").exists()


def test_report_needs_only_the_results_and_exits_3_when_they_are_incomplete(assessed, tmp_path, models):
    document = assessed.model_dump(mode="json") | {"mechanisms": [], "before": None, "before_after": None}
    document["pushover"][0] |= {"stop_reason": "no_convergence", "complete": False}
    document["summary"] = None
    (tmp_path / "results.json").write_text(json.dumps(document))
    script = "import sys; sys.modules.update(gmsh=None, openseespy=None); from femech.cli import main; main()"
    command = [sys.executable, "-c", script, "report", str(tmp_path), "--lang", "EN"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=models.parent, check=False)
    assert done.returncode == 3, done.stderr
    assert "INCOMPLETE ANALYSIS" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_report_without_results_says_so(cli, tmp_path):
    done = cli("report", tmp_path)
    assert done.returncode == 2
    assert "results.json" in done.stderr


def test_preview_draws_a_model_that_has_no_site(cli, models, tmp_path):
    text = (models / "hill-house.toml").read_text(encoding="utf-8")
    (tmp_path / "model.toml").write_text(
        text[: text.index("[site]")] + text[text.index("[masonry.") :], "utf-8"
    )
    done = cli("preview", tmp_path / "model.toml", "-o", tmp_path / "out", "--json")
    assert done.returncode == 0, done.stderr
    assert "no [site]" in done.stderr
    assert len(list((tmp_path / "out" / "preview").glob("*.png"))) == 4  # mesh, two plans, elevations
    assert len(meshio.read(tmp_path / "out" / "mesh.vtu").points) == len(
        json.loads(done.stdout)["geometry"]["nodes"]
    )
    assert "Nothing has been analysed" in (tmp_path / "out" / "preview.html").read_text(encoding="utf-8")
    assert not (tmp_path / "out" / "results.json").exists()
