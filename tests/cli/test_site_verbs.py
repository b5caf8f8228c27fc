import json

import pytest

N2 = ("n2", "models/site.toml", "--curve", "models/curve.csv", "--gamma", 1.388, "--m-star-t", 279.7)


def test_spectrum(cli):
    spectra = json.loads(cli("spectrum", "models/masonry-house.toml", "--json").stdout)["spectra"]
    assert spectra["SLV"]["ag_g"] == pytest.approx(0.266, abs=5e-4)
    assert "0.1921" in cli("spectrum", "models/site.toml").stdout


def test_n2(cli):
    (run,) = json.loads(cli(*N2, "--json").stdout)["pushover"]
    assert run["T_star_s"] == pytest.approx(0.085, abs=5e-4)
    assert run["limit_states"]["SLV"]["demand_mm"] == pytest.approx(1.094, abs=0.0012)
    summary = cli(*N2)
    assert "2622.0" in summary.stdout and "before losing 20%" in summary.stderr


def test_schema(cli):
    assert "soil" in json.loads(cli("schema").stdout)["$defs"]["Site"]["properties"]


@pytest.mark.parametrize(
    "model, cause", [("models/panel.toml", "no [site]"), ("none.toml", "cannot be read")]
)
def test_bad_input_exits_with_2(cli, model, cause):
    done = cli("spectrum", model, "--json")
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr and "Traceback" not in done.stderr
