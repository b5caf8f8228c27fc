"""`femech preview --watch`, with its page open in a browser."""

import os
import signal
import subprocess
import sys

import numpy as np
import pytest
import tomli_w

from femech.folders.draft import drafting
from tests.report.screen import Screen, cottage

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")


def text(name, **changes):
    return tomli_w.dumps(cottage(**changes) | {"name": name})


@pytest.fixture
def model(tmp_path):
    return tmp_path / "cottage.toml"


@pytest.fixture
def watch(model, tmp_path):
    """Starts a watch. Its `until(words)` reads what it prints up to those words."""
    started = []

    def start(*options):
        process = subprocess.Popen(
            [sys.executable, "-m", "femech", "preview", model, "-o", tmp_path / "out", "--watch", *options],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
        )
        process.until = lambda words: next(line for line in process.stdout if words in line)
        started.append(process)
        return process

    yield start
    for process in started:
        process.kill()
        process.communicate()


def shows(page, title, news):
    page.wait_for_selector(f"h1:text-is('{title}')")
    page.wait_for_selector(f"#follower:has-text('{news}')")


def test_the_open_page_follows_every_kind_of_save_and_keeps_its_viewpoint(model, watch, visit, tmp_path):
    model.write_text(text("first"))
    process = watch()
    process.until("The drawings are in")
    page = visit(tmp_path / "out" / "preview.html")
    shows(page, "first", "Up to date")
    screen = Screen(page)
    opening = screen.pixels()
    page.uncheck("[name=storey-2]")
    screen.drag(70, 30)
    screen.drag(-25, 10, button="right")
    screen.canvas.press("+")
    chosen = screen.pixels()
    assert not np.array_equal(chosen, opening)

    model.write_text(text("in place"))
    shows(page, "in place", "Up to date")
    assert np.array_equal(screen.pixels(), chosen)

    model.write_text(text("refused").replace("thickness = 0.6", '"<b>thikness" = 0.6', 1))
    shows(page, "in place", "NOT drawn")
    assert "<b>thikness" in page.inner_text("#follower") and process.until("<b>thikness")

    model.rename(tmp_path / "backup~")
    shows(page, "in place", "cannot be read")
    (tmp_path / "new").write_text(text("renamed", window_width=2.5))
    os.replace(tmp_path / "new", model)
    shows(page, "renamed", "Up to date")
    assert 0 < (screen.pixels() != chosen).any(axis=2).mean() < 0.1  # the windows, from the same viewpoint
    assert page.complaints == []
    assert [url for url in page.addresses if not url.startswith(("data:", tmp_path.as_uri()))] == []

    process.send_signal(signal.SIGINT)
    assert "Traceback" not in process.stdout.read() and process.wait() == 0
    shows(page, "renamed", "has ended")
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == [
        "mesh.vtu",
        "preview",
        "preview.html",
    ]

    model.write_text(text("again"))
    watch()
    shows(page, "again", "Up to date")


def test_a_watch_starts_on_a_faulty_model_and_shares_its_folder(model, watch, visit, cli, tmp_path):
    model.write_text("format = 1\n[[wall]\n")
    process = watch("--lang", "it")
    process.until("line 2")
    page = visit(tmp_path / "out" / "preview.html")
    shows(page, "cottage.toml", "NON è disegnato")
    with drafting(tmp_path / "out", "assess"):  # refused if the watch held the folder
        model.write_text(text("mended"))
        shows(page, "cottage.toml", "in use by femech assess")
    shows(page, "mended", "Aggiornata")
    assert Screen(page).inked().any()
    process.terminate()
    assert process.wait() == 128 + signal.SIGTERM
    shows(page, "mended", "terminato")

    assert cli("preview", model, "-o", tmp_path / "out").returncode == 0
    assert not (tmp_path / "out" / "preview" / "watch.js").exists()
    assert "watch.js" not in (tmp_path / "out" / "preview.html").read_text(encoding="utf-8")


def test_ctrl_c_during_a_drawing_leaves_the_earlier_one_and_no_lock(model, watch, tmp_path):
    model.write_text(text("first"))
    process = watch()
    process.until("The drawings are in")
    earlier = (tmp_path / "out" / "preview.html").read_bytes()
    model.write_text(text("second").replace("mesh_size = 1.5", "mesh_size = 0.1"))
    while not (tmp_path / "out" / ".femech-work" / "new").exists():
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.01)
    process.send_signal(signal.SIGINT)
    assert "Traceback" not in process.stdout.read() and process.wait() == 0
    assert (tmp_path / "out" / "preview.html").read_bytes() == earlier
    assert not (tmp_path / "out" / ".femech-work").exists()


@pytest.mark.parametrize(
    ("name", "output", "more", "cause"),
    [
        ("mistyped.toml", "out", [], "cannot be read"),
        ("cottage.toml", "cottage.toml/out", [], "cannot write"),
        ("cottage.toml", "out", ["--json"], "--json"),
    ],
)
def test_what_no_save_can_mend_is_refused_at_once(name, output, more, cause, model, cli, tmp_path):
    model.write_text(text("first"))
    done = cli("preview", tmp_path / name, "-o", tmp_path / output, "--watch", *more)
    assert done.returncode == 2 and cause in done.stderr
    assert list(tmp_path.iterdir()) == [model]
