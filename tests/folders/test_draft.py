"""The exchange of files and the lock, with real processes stopped at each step."""

import errno
import itertools
import os
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

from femech import InputError
from femech.folders.draft import drafting
from tests.folders.contents import contents, fill

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="sends signals")

MINE = {"notes.txt": b"mine", "csv/mine.txt": b"mine"}
OLD = dict.fromkeys(["results.json", "report.html", "report.docx", "csv/a.csv", "gone/b.csv"], b"old")
NEW = dict.fromkeys(["results.json", "report.html", "report.docx", "csv/a.csv", "vtu/c.vtu"], b"new")
STOPS_AT_A_STEP = f"""
import itertools, os, signal, sys
import filelock
from femech.folders.draft import drafting
from tests.folders.contents import fill

folder, last, number = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
steps = itertools.count()

def stop(event, _):
    if event in ("os.rename", "os.remove", "os.rmdir") and next(steps) == last:
        os.kill(os.getpid(), number)

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(stop)
with drafting(folder, "test") as draft:
    draft.supersede("*/*.csv")
    fill(draft.path, {NEW})
"""


def publish(folder):
    with drafting(folder, "test") as draft:
        draft.supersede("*/*.csv")
        fill(draft.path, NEW)


def settle(folder):
    with drafting(folder, "test") as draft:
        return draft.killed


@pytest.mark.parametrize("name", ["SIGKILL", "SIGTERM", "SIGINT"])
def test_a_stop_at_any_step_never_mixes_two_sets(tmp_path, name):
    outcomes = set()
    for step in itertools.count():
        folder = tmp_path / str(step)
        fill(folder, OLD | MINE)
        line = [sys.executable, "-c", STOPS_AT_A_STEP, folder, str(step), str(signal.Signals[name].value)]
        done = subprocess.run(line, capture_output=True, check=False)
        found = contents(folder)
        (age,) = set(found.values()) - {b"mine"}
        whole = (OLD if age == b"old" else NEW) | MINE
        assert "results.json" in found and MINE.items() <= found.items()
        if name != "SIGKILL" or "report.html" in found:
            assert found == whole
        outcomes.add((age, found == whole))
        settle(folder)
        assert contents(folder) in (whole, NEW | MINE) and not (folder / ".femech-work").exists()
        if done.returncode == 0:
            break
    assert outcomes == set(itertools.product([b"old", b"new"], [True, name != "SIGKILL"]))
    assert not (folder / "gone").exists()


@pytest.mark.parametrize(
    ("earlier", "error", "left"),
    [
        (OLD, RuntimeError, {"results.json": b"new"}),
        (OLD, KeyboardInterrupt, OLD),
        ({}, KeyboardInterrupt, {"results.json": b"new"}),
    ],
)
def test_what_survives_after_a_checkpoint(tmp_path, earlier, error, left):
    fill(tmp_path, earlier)
    with pytest.raises(error), drafting(tmp_path, "test") as draft:
        draft.supersede(*OLD)
        fill(draft.path, {"results.json": b"new"})
        draft.checkpoint()
        fill(draft.path, {"report.html": b"new"})
        raise error
    assert contents(tmp_path) == left


def test_a_file_open_in_word_keeps_the_old_set_whole_and_the_new_one_waiting(tmp_path, monkeypatch):
    def as_on_windows(source, target, replace=os.replace):
        if tmp_path / "report.docx" in (source, target):
            raise PermissionError(errno.EACCES, "Permission denied", str(source))
        replace(source, target)

    fill(tmp_path, OLD)
    with monkeypatch.context() as patched:
        patched.setattr(os, "replace", as_on_windows)
        for command in (publish, settle):
            with pytest.raises(InputError, match=r"cannot replace .*report\.docx.*Close any program"):
                command(tmp_path)
            assert contents(tmp_path) == OLD
    settle(tmp_path)
    assert contents(tmp_path) == NEW


@pytest.mark.parametrize("obstacle", ["vtu", "report.docx/mine.txt"])
def test_a_users_file_in_the_way_is_not_moved(tmp_path, obstacle):
    earlier = {"results.json": b"old", obstacle: b"mine"}
    fill(tmp_path, earlier)
    with pytest.raises(InputError, match="cannot write"):
        publish(tmp_path)
    assert contents(tmp_path) == earlier


def test_a_damaged_plan_moves_nothing(tmp_path):
    fill(tmp_path, OLD | {".femech-work/plan.json": b'{"outgoing": ["results.json"'})
    with pytest.raises(InputError, match=r"plan\.json is damaged"):
        settle(tmp_path)
    assert contents(tmp_path) == OLD


def test_a_failure_leaves_no_new_folder(tmp_path):
    with pytest.raises(InputError), drafting(tmp_path / "a" / "b", "test"):
        raise InputError("a mistake")
    assert not any(tmp_path.iterdir())


@contextmanager
def holder(folder):
    """A process that holds the folder, and has forked a child that lives until the block ends."""
    script = """
import os, sys
from femech.folders.draft import drafting

with drafting(sys.argv[1], "assess"):
    if os.fork() == 0:
        print("held", flush=True)
    sys.stdin.read()
    os._exit(0)
"""
    line = [sys.executable, "-c", script, folder]
    with subprocess.Popen(line, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline() == "held\n"
        yield process


@pytest.mark.parametrize(
    "command",
    [
        "assess models/masonry-house.toml -o",
        "preview models/masonry-house.toml -o",
        "report",
        "export models/panel.toml -o",
        "compare models/panel.toml --curve models/panel-envelope.csv -o",
        "calibrate models/panel.toml --curve models/panel-envelope.csv --vary masonry.block.E_MPa=2e3:9e3 -o",
        "sweep models/panel.toml --vary masonry.block.fv0_MPa=0.1,0.2 -o",
    ],
    ids=lambda command: command.split()[0],
)
def test_a_busy_folder_is_refused_with_the_name_of_its_holder(cli, tmp_path, command):
    fill(tmp_path, OLD)
    with holder(tmp_path) as process:
        done = cli(*command.split(), tmp_path)
    assert done.returncode == 2
    assert f"error: {tmp_path} is in use by femech assess (process {process.pid} on " in done.stderr
    assert contents(tmp_path) == OLD


def test_the_lock_ends_with_its_holder_though_a_forked_child_lives_on(tmp_path):
    with holder(tmp_path) as process:
        process.kill()
        process.wait()
        assert f"process {process.pid} " in settle(tmp_path)
    assert settle(tmp_path) is None and not any(tmp_path.iterdir())


def test_rivals_never_hold_a_folder_together(tmp_path):
    """Each adds one to a count, which would fall short if two had read the same value."""
    script = """
import sys
from femech import InputError
from femech.folders.draft import drafting

added = 0
while added < 50:
    try:
        with drafting(sys.argv[1], "test") as draft:
            (draft.path / "count").write_text(str(int((draft.folder / "count").read_text()) + 1))
        added += 1
    except InputError as error:
        assert "is in use" in str(error), error
"""
    fill(tmp_path, {"count": b"0"})
    rivals = [subprocess.Popen([sys.executable, "-c", script, tmp_path]) for _ in range(3)]
    assert [rival.wait() for rival in rivals] == [0, 0, 0]
    assert contents(tmp_path) == {"count": b"150"}
