"""The benchmark's plain run has its own element and solver."""

from dataclasses import replace

import pytest

from femech.assessment.pushover.panels import panel_job
from femech.model.reading import from_dict
from femech.workers.children import run_in_child
from tests.buildings import BRICK
from validation.benchmarks.plain import Plain


def test_the_plain_run_takes_a_pier_to_the_codes_strength():
    """Short of failure, which Newton gets through only with OpenSeesPy 3.8."""
    pier = {"name": "p", "masonry": "m", "length": 2, "height": 2, "thickness": 0.4, "shear_span": 1}
    model = from_dict({"format": 1, "masonry": {"m": BRICK}, "panel": [pier | {"vertical_stress_MPa": 0.5}]})
    result = run_in_child(Plain(replace(panel_job(model, model.panel[0]), target=0.007)))
    assert result["stop_reason"] == "target_displacement"
    assert result["shear"].max() == pytest.approx(0.8 * 112.5 * (1 + 500 / 112.5) ** 0.5, rel=0.02)
