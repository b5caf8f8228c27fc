"""A second model is written into the folder of a first, and things go wrong on the way."""

import json
import shutil
import signal
import subprocess
import sys

import pytest

import femech
from femech.report.preview import preview
from femech.report.writing import write_report
from tests.buildings import box_walls, floor, model
from tests.folders.contents import contents, fill

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="sends signals")

MINE = dict.fromkeys(
    ["notes.txt", "csv/mine.csv", "vtu/+X-uniform/mine.vtu", "vtu-before/+X-uniform copy.pvd"], b"mine"
)


def hut(name, pattern, **tables):
    analysis = {"mesh_size": 3, "eccentricity_percent": 0, "patterns": [pattern], "modes": 3}
    return model(box_walls(), [floor()], name=name, analysis=analysis, **tables)


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """The whole folder of a strengthened building, and the results of a plain one with other runs."""
    home = tmp_path_factory.mktemp("models")
    plaster = {"name": "plaster", "technique": "reinforced_plaster", "walls": ["south"]}
    brick = {"type": "solid_brick", "knowledge_level": "LC2"}
    first = hut("First", "uniform", masonry={"brick": brick}, strengthening=[plaster])
    write_report(femech.assess(first, output=home / "first", jobs=1), home / "first")
    preview(first, home / "first")
    femech.save(hut("Second", "linear"), home / "second.toml")
    femech.assess(femech.load(home / "second.toml"), output=home / "second", jobs=1)
    return home


@pytest.fixture
def out(home, tmp_path):
    shutil.copytree(home / "first", tmp_path / "out")
    shutil.copytree(home / "second/runs", tmp_path / "out/runs", dirs_exist_ok=True)
    fill(tmp_path / "out", MINE)
    return tmp_path / "out"


def run(*arguments, at="", do="pass"):
    """The command, which does something just before it first opens a file that has `at` in its path."""
    script = f"""
import os, resource, signal, sys
from femech.cli import main

def watch(event, arguments, seen=[]):
    if event == "open" and {at!r} in str(arguments[0]) and ".femech-work" in str(arguments[0]) and not seen:
        seen.append(True)
        {do}

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(watch)
main()
"""
    line = [sys.executable, "-c", script, *map(str, arguments)]
    return subprocess.run(line, capture_output=True, text=True, check=False)


def assess_second(home, out, **mishap):
    return run("assess", home / "second.toml", "-o", out, "--jobs", 1, **mishap)


def stop(name):
    return f"os.kill(os.getpid(), signal.{name})"


FULL_DISK = "resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))"


@pytest.mark.parametrize(
    ("at", "do", "status"),
    [
        (".vtu", stop("SIGKILL"), -9),
        (".vtu", FULL_DISK, 2),
        (".docx", stop("SIGINT"), 130),
        (".docx", stop("SIGTERM"), 143),
    ],
    ids=["killed in the VTU files", "full disk in the VTU files", "Ctrl-C in the report", "SIGTERM in it"],
)
def test_an_unfinished_assessment_leaves_the_earlier_one_whole(home, out, at, do, status):
    earlier = contents(out)
    done = assess_second(home, out, at=at, do=do)
    assert done.returncode == status and "Traceback" not in done.stderr
    assert "[4/4] reused" in done.stderr
    assert contents(out) == earlier
    assert (out / ".femech-work").exists() == (status == -9)


def test_a_hang_up_that_nohup_ignores_is_still_ignored_after_meshing(home, tmp_path):
    before = signal.signal(signal.SIGHUP, signal.SIG_IGN)
    try:
        done = run("preview", home / "second.toml", "-o", tmp_path, at=".vtu", do=stop("SIGHUP"))
    finally:
        signal.signal(signal.SIGHUP, before)
    assert done.returncode == 0 and (tmp_path / "preview.html").exists()


@pytest.mark.parametrize(
    ("do", "status", "words"),
    [(FULL_DISK, 2, "cannot write {out}/report.docx"), ("raise MemoryError", 3, "error: out of memory")],
    ids=["full disk", "no memory"],
)
def test_results_outlive_the_failure_of_their_report(home, out, do, status, words):
    done = assess_second(home, out, at=".docx", do=do)
    assert done.returncode == status
    assert words.format(out=out) in done.stderr and f"run: femech report {out}" in done.stderr
    assert contents(out) == contents(home / "second") | MINE


def test_the_first_results_of_a_folder_outlive_a_kill_in_their_report(home, tmp_path):
    shutil.copytree(home / "second/runs", tmp_path / "runs")
    assert assess_second(home, tmp_path, at=".docx", do=stop("SIGKILL")).returncode == -9
    assert contents(tmp_path) == {}
    assert run("report", tmp_path).returncode == 0
    assert contents(home / "second").items() < contents(tmp_path).items()
    assert b"<title>Second" in (tmp_path / "report.html").read_bytes()


def test_a_finished_assessment_leaves_nothing_of_the_earlier_one(home, out):
    fill(out, {".femech-work/holder": b"femech assess (process 1)", ".femech-work/new/vtu/half.vtu": b""})
    done = assess_second(home, out)
    assert done.returncode == 0 and "note: femech assess (process 1) was killed" in done.stderr
    found = contents(out)
    assert b"<title>Second" in found.pop("report.html") and found.pop("report.docx")
    assert b"-linear" in found["csv/curves.csv"]
    untabled = {name: data for name, data in found.items() if name in MINE or not name.startswith("csv/")}
    assert untabled == contents(home / "second") | MINE
    assert not {"csv-before", "preview", ".femech-work"} & {path.name for path in out.iterdir()}


def test_assess_from_python_leaves_no_old_report(home, out):
    femech.assess(femech.load(home / "second.toml"), output=out, jobs=1)
    assert contents(out) == contents(home / "second") | MINE


def test_a_report_that_femech_did_not_write_stays(home, tmp_path):
    mine = dict.fromkeys(["report.html", "report.docx", "preview.html", "mesh.vtu"], b"mine")
    fill(tmp_path, mine)
    femech.load_results(home / "second").save(tmp_path)
    assert mine.items() < contents(tmp_path).items()


def test_saving_results_keeps_their_own_files_and_removes_those_of_others(home, out):
    earlier = contents(out)
    femech.load_results(out).save(out)
    assert contents(out) == earlier
    femech.load_results(home / "second").save(out / "results.json")
    assert contents(out) == MINE | {"results.json": (home / "second/results.json").read_bytes()}


def test_no_report_is_written_beside_other_results(home, out):
    shutil.copy(home / "second/results.json", out / "other.json")
    earlier = contents(out)
    done = run("report", out / "other.json")
    assert done.returncode == 2 and "move other.json to a folder of its own" in done.stderr
    with pytest.raises(femech.InputError, match="of another model"):
        write_report(femech.load_results(out / "other.json"), out)
    assert contents(out) == earlier


def test_a_preview_keeps_an_assessment_and_says_when_it_is_of_another_model(home, out):
    earlier = contents(out)
    assert run("preview", home / "second.toml", "-o", out, at=".vtu", do=stop("SIGINT")).returncode == 130
    assert contents(out) == earlier
    done = run("preview", home / "second.toml", "-o", out, "--json")
    assert "outdated_assessment" in [notice["code"] for notice in json.loads(done.stdout)["notices"]]
    changed = {name for name, data in contents(out).items() if earlier.get(name) != data}
    assert "preview.html" in changed and all(name.startswith(("preview", "mesh.vtu")) for name in changed)
    femech.assess(femech.load(home / "second.toml"), output=out, jobs=1)
    assert (out / "preview.html").exists()
