import shutil
import tomllib
from importlib.resources import files

import pytest
from playwright.sync_api import sync_playwright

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


@pytest.fixture(scope="module")
def visit():
    """Opens a file in Chromium, with no network. The page lists its `complaints` and `addresses`."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("needs chromium on PATH")

    def opened(file, **options):
        page = browser.new_context(offline=True, **options).new_page()
        page.set_default_timeout(120_000)
        page.complaints, page.addresses = [], []
        page.on("console", lambda message: page.complaints.append(message.text))
        page.on("pageerror", lambda error: page.complaints.append(error.message))
        page.on("request", lambda request: page.addresses.append(request.url))
        page.goto(file.as_uri())
        return page

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield opened
        browser.close()
