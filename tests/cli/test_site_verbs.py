import json
import math

import pytest

N2 = ("n2", "models/site.toml", "--curve", "models/curve.csv", "--gamma", 1.388, "--m-star-t", 279.7)


def test_spectrum(cli):
    spectra = json.loads(cli("spectrum", "models/masonry-house.toml", "--json").stdout)["spectra"]
    assert spectra["SLV"]["ag_g"] == pytest.approx(0.266, abs=5e-4)
    assert "0.1921" in cli("spectrum", "models/site.toml").stdout


def test_n2(cli):
    """The errata of EdiLus test 10 give k* and Fy* with the secant at 0.7."""
    (run,) = json.loads(cli(*N2, "--json").stdout)["pushover"]
    T = 2 * math.pi * math.sqrt(279.7 / 1.4284e6)
    # Soil C has S = 1.7 - 0.6 F0 ag and TC = 1.05 TC*^0.67. The system is elastic, and T* is below TB.
    S, TB = 1.7 - 0.6 * 2.37 * 0.1921, 1.05 * 0.402**0.67 / 3
    Se = 9.81 * 0.1921 * S * (1 + (2.37 - 1) * T / TB)
    assert run["T_star_s"] == pytest.approx(T, abs=5e-4)
    assert run["limit_states"]["SLV"]["demand_mm"] == pytest.approx(1388 * Se * 279.7 / 1.4284e6, abs=0.0012)
    summary = cli(*N2)
    assert "2766.9" in summary.stdout and "before losing 20%" in summary.stderr


def test_schema(cli):
    assert "soil" in json.loads(cli("schema").stdout)["$defs"]["Site"]["properties"]


@pytest.mark.parametrize(
    "model, cause", [("models/panel.toml", "no [site]"), ("none.toml", "cannot be read")]
)
def test_bad_input_exits_with_2(cli, model, cause):
    done = cli("spectrum", model, "--json")
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr and "Traceback" not in done.stderr
