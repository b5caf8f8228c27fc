import tomllib
from importlib.resources import files

import pytest

import femech
from femech.report.writing import write_report


@pytest.fixture(scope="session")
def odd_names():
    """Names that HTML, XML, a spreadsheet or matplotlib could each take for something else."""
    return {
        "Starter building": "Caffè <b>& Co</b> {{ 1 + 1 }}",
        "front": "=1+2",
        "back": "</script><i>$x^$",
        "left": "../città; @B1",
    }


@pytest.fixture(scope="session")
def assessed(odd_names):
    """The starter building with odd names and one intervention, coarsely analysed."""
    text = (files("femech.model") / "starter.toml").read_text(encoding="utf-8")
    for old, new in odd_names.items():
        text = text.replace(f'name = "{old}"', f'name = "{new}"')
    data = tomllib.loads(text)
    data["analysis"] = {"mesh_size": 2.0, "eccentricity_percent": 0, "patterns": ["uniform"]}
    data["strengthening"] = [{"name": "grout", "technique": "grout_injection", "walls": ["right"]}]
    return femech.assess(femech.Model.model_validate(data))


@pytest.fixture(scope="session")
def written(assessed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    write_report(assessed, folder, lang="it")
    return folder
