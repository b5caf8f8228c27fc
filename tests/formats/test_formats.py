"""Files of every released format must keep opening whole. The samples are never edited."""

import gzip
import json
import tomllib
from pathlib import Path

import pytest

import femech
from femech.report.writing import write_report

HERE = Path(__file__).parent


def holds(read, stored):
    """A later release may add keys, but keeps every stored one with its value."""
    if isinstance(stored, dict):
        return all(key in read and holds(read[key], value) for key, value in stored.items())
    if isinstance(stored, list):
        return len(read) == len(stored) and all(map(holds, read, stored))
    return read == stored


@pytest.mark.parametrize("path", sorted(HERE.glob("*/*.toml")), ids=lambda path: path.stem)
def test_models(path):
    assert holds(femech.load(path).model_dump(mode="json"), tomllib.loads(path.read_text(encoding="utf-8")))


@pytest.mark.parametrize("path", sorted(HERE.glob("*/*.json.gz")), ids=lambda path: path.stem)
def test_results(path, tmp_path):
    text = gzip.decompress(path.read_bytes())
    (tmp_path / "results.json").write_bytes(text)
    result = femech.load_results(tmp_path)
    assert holds(result.model_dump(mode="json"), json.loads(text))
    write_report(result, tmp_path, lang="en")
    assert result.input_sha256 in (tmp_path / "report.html").read_text(encoding="utf-8")
