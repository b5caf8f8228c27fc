"""What femech says where OpenSeesPy cannot load."""

import os
import platform
import subprocess
import sys

import pytest

from femech.libraries import opensees_message

MISSING = "opensees.so: cannot open shared object file: No such file or directory"


@pytest.mark.parametrize(
    ("system", "processor", "python", "error", "words"),
    [
        ("Linux", "aarch64", "3.12.4", MISSING, ["no build for this system and processor"]),
        ("Windows", "AMD64", "3.13.1", "DLL load failed", ["not for Python 3.13", "64-bit Python 3.12"]),
        ("Windows", "ARM64", "3.12.4", "DLL load failed", ["no build for", "Windows on x86-64"]),
        ("Darwin", "x86_64", "3.12.4", "wrong architecture", ["on macOS", "Apple silicon", "Rosetta"]),
        ("Darwin", "arm64", "3.12.4", "No module named 'openseespy'", ["pip install openseespy"]),
        ("FreeBSD", "amd64", "3.11.9", "not supported", ["no build for"]),
    ],
)
def test_the_message_fits_the_machine(monkeypatch, system, processor, python, error, words):
    monkeypatch.setattr(platform, "system", lambda: system)
    monkeypatch.setattr(platform, "machine", lambda: processor)
    monkeypatch.setattr(platform, "python_version", lambda: python)
    monkeypatch.setattr(platform, "python_version_tuple", lambda: tuple(python.split(".")))
    message = opensees_message(error)
    expected = [*words, f"Python {python}", f"processor {processor}", "works: Linux on x86-64"]
    assert [word for word in expected if word not in message] == []


@pytest.mark.parametrize("verb", [["doctor"], ["panel", "models/panel.toml"]], ids=lambda verb: verb[0])
@pytest.mark.parametrize(
    "stand_in",
    ["raise RuntimeError('Failed to import openseespy on Linux.')", "import os; os._exit(132)"],
    ids=["refuses", "ends the process"],
)
def test_a_command_gives_the_python_the_processor_and_a_remedy(models, tmp_path, verb, stand_in):
    (tmp_path / "openseespy.py").write_text(stand_in)
    done = subprocess.run(
        [sys.executable, "-m", "femech", *verb],
        capture_output=True,
        text=True,
        cwd=models.parent,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        check=False,
    )
    assert done.returncode == 4
    expected = [platform.python_version(), platform.machine(), "A combination that works"]
    assert [word for word in expected if word not in done.stderr] == []
