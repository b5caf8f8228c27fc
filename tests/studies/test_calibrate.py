import json
import math

import numpy as np
import pytest

import femech
from femech.studies.fitting import fit, unidentified

E, TAU = "masonry.brick.E_MPa", "masonry.brick.tau0_MPa"


def test_known_modulus_and_strength_come_back_from_a_buildings_curve(hut, pushed):
    curve = pushed.pushover[0].curve
    result = femech.calibrate(
        femech.vary(hut, {E: 2400, TAU: 0.028}),
        {E: (600, 4000), TAU: (0.015, 0.1)},
        curves={"+X-uniform": (curve.displacement_mm, curve.base_shear_kN)},
    )
    brick = result.model.masonry["brick"]
    assert (brick.E_MPa, brick.tau0_MPa) == pytest.approx((1500, 0.04), rel=0.05)
    assert result.converged and all(parameter.identifiable for parameter in result.parameters)


def test_a_measured_envelope_is_fitted(panel, models, cli, tmp_path):
    """Petry and Beyer's PUP1 peaked at 187 kN, with a bilinear stiffness of 83.4 kN/mm."""
    femech.save(panel, tmp_path / "panel.toml")
    bounds = ["--vary", "masonry.block.tau0_MPa=0.05:0.5", "--vary", "analysis.cracked_stiffness=0.3:1"]
    done = cli(
        "calibrate",
        tmp_path / "panel.toml",
        "--curve",
        models / "panel-envelope.csv",
        *bounds,
        "-o",
        tmp_path,
        "--json",
    )
    assert done.returncode == 0, done.stderr
    result, model = json.loads(done.stdout), femech.load(tmp_path / "calibrated.toml")
    assert result["misfit_percent"] < 5 < result["start_misfit_percent"]
    assert any("curve_ultimate_mm" in warning for warning in result["warnings"])  # it failed at 0.28% drift
    # The calibrated file, through Turnšek and Čačovič's formula and Timoshenko's beam.
    ft, area = 1.5 * model.masonry["block"].tau0_MPa, 2.01 * 0.2
    assert 1000 * area * ft / (2.25 / 2.01) * math.sqrt(1 + 1.05 / ft) == pytest.approx(187, rel=0.05)
    flexibility = 2.25**3 / (3550 * area * 2.01**2) + 1.2 * 2.25 / (890 * area)
    assert model.analysis.cracked_stiffness / flexibility == pytest.approx(83.4, rel=0.1)
    assert len((tmp_path / "residuals.csv").read_text().splitlines()) == 1 + len(result["residuals"])


def test_idle_and_confounded_parameters_are_named(panel):
    """A stiffness says nothing of a strength, and cannot tell G from the cracking factor."""
    bounds = {
        "masonry.block.G_MPa": "500:2000",
        "analysis.cracked_stiffness": "0.3:1",
        "masonry.block.tau0_MPa": "0.1:0.5",
    }
    result = femech.calibrate(panel, bounds, values={"stiffness_kN_m": 80_000}, max_evaluations=1)
    assert not result.converged and not any(parameter.identifiable for parameter in result.parameters)
    warnings = "\n".join(result.warnings)
    assert "identify masonry.block.G_MPa: a change of analysis.cracked_stiffness has the same" in warnings
    assert "identify masonry.block.tau0_MPa: it hardly changes them" in warnings


def test_the_search_leaves_a_plateau_and_avoids_failures():
    def residuals(x):  # above 0.6 another mode governs, and near the low bound the analysis fails
        return None if x[0] < 0.15 else np.array([min(x[0], 0.6) - 0.37, x[1] - 1.2])

    found = fit(residuals, np.array([0.9, 0.0]), 60)
    assert found.converged and found.best == pytest.approx([0.37, 1], abs=1e-3)
    assert unidentified(found.jacobian) == {}


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({E: (3000, 1000)}, "the lower first"),
        ({E: "1000"}, "give two numbers"),
        ({E: (1, 3)}, "is it in GPa"),
        ({"masonry.brick.tau0": (0.01, 0.1)}, "did you mean tau0_MPa"),
        ({"analysis.modes": (1, 12)}, "whole number"),
        ({}, "at least one parameter"),
    ],
)
def test_wrong_parameters_are_refused(hut, parameters, message):
    with pytest.raises(femech.InputError, match=message):
        femech.calibrate(femech.vary(hut, {"analysis.modes": 50}), parameters, values={"period_s": 0.1})
