"""Single piers at the default mesh, against formulas written out here."""

import math
from dataclasses import dataclass
from itertools import product

import pytest

import femech
from femech.assessment.pushover.panels import panel_job, panel_record
from femech.model.reading import from_dict
from femech.workers.children import run_in_child
from tests.buildings import BRICK

TUFF = BRICK | {"fm_MPa": 1.4, "tau0_MPa": 0.028, "E_MPa": 900, "G_MPa": 300}
MASONRY = {"brick": BRICK, "tuff": TUFF}
T = 0.4
CASES = [
    (name, length, slenderness * length, stress, span)
    for (name, length), slenderness, stress, span in product(
        [("brick", 1.0), ("tuff", 2.0)], [0.5, 1, 2, 3], [0.05, 0.2, 0.5], [0.5, 1]
    )
]


@dataclass(frozen=True)
class Batch:
    """Many panels in one worker, which saves starting one for each."""

    jobs: tuple
    name: str = "panels"

    def run(self, ops):
        return {f"{n} {key}": value for n, job in enumerate(self.jobs) for key, value in job.run(ops).items()}


def push(masonry, panels, **tables):
    model = from_dict({"format": 1, "masonry": masonry, "panel": panels} | tables)
    jobs = tuple(panel_job(model, panel) for panel in model.panel)
    found = run_in_child(Batch(jobs))
    return [
        panel_record(
            model, panel, job, {key.split()[1]: found[key] for key in found if key.startswith(f"{n} ")}
        )
        for n, (panel, job) in enumerate(zip(model.panel, jobs, strict=True))
    ]


def panel(name, length, height, stress_MPa, span, masonry):
    sizes = {"length": length, "height": height, "thickness": T, "shear_span": span * height}
    return sizes | {"name": name, "vertical_stress_MPa": stress_MPa, "masonry": masonry}


@pytest.fixture(scope="module")
def pushed():
    panels = [panel(str(c), c[1], c[2], c[3] * MASONRY[c[0]]["fm_MPa"] / 1.2, c[4], c[0]) for c in CASES]
    return dict(zip(CASES, push(MASONRY, panels), strict=True))


@pytest.mark.parametrize("case", CASES, ids=str)
def test_strength_mode_drift_and_stiffness(pushed, case):
    name, L, H, ratio, span = case
    masonry, result = MASONRY[name], pushed[case]
    sigma, ft = 1000 * ratio * masonry["fm_MPa"] / 1.2, 1500 * masonry["tau0_MPa"] / 1.2
    flexure = sigma * L**2 * T / 2 * (1 - ratio / 0.85) / (span * H)
    diagonal = L * T * ft / min(max(H / L, 1), 1.5) * math.sqrt(1 + sigma / ft)
    assert result.code_shear_kN == pytest.approx(min(flexure, diagonal))
    assert result.peak_shear_kN == pytest.approx(min(flexure, diagonal), rel=0.10)
    assert result.failure_mode == ("flexure" if flexure < diagonal else "diagonal")
    limit = min(1.0, 1.25 * (1 - ratio)) if flexure < diagonal else 0.5
    assert result.ultimate_drift_percent == pytest.approx(limit, rel=0.02)
    assert result.stop_reason == "strength_loss"
    assert result.curve.base_shear_kN[-1] < 0.8 * result.peak_shear_kN
    EI, GA = 500 * masonry["E_MPa"] * T * L**3 / 12, 500 * masonry["G_MPa"] * T * L
    timoshenko = 1 / (H**3 / ((3 if span == 1 else 12) * EI) + 1.2 * H / GA)
    assert result.curve.base_shear_kN[1] / result.curve.displacement_mm[1] * 1000 == pytest.approx(
        timoshenko, rel=0.05
    )


def test_piers_whose_two_strengths_are_close():
    """Rocking softens these before they crack, which makes them the hardest to bring to their strength."""
    sizes = [(2, 4, 0.15, 0.5), (1, 2, 0.15, 0.5), (1, 2.5, 0.35, 0.5), (1, 0.75, 0.25, 1)]
    results = push(MASONRY, [panel(str(s), s[0], s[1], s[2] * 2.875, s[3], "brick") for s in sizes])
    for (L, H, ratio, span), result in zip(sizes, results, strict=True):
        flexure = 2875 * ratio * L**2 * T / 2 * (1 - ratio / 0.85) / (span * H)
        diagonal = L * T * 112.5 / min(max(H / L, 1), 1.5) * math.sqrt(1 + 2875 * ratio / 112.5)
        assert 0.85 < diagonal / flexure < 1.05
        assert result.peak_shear_kN == pytest.approx(min(flexure, diagonal), rel=0.10)
        assert 0.5 <= result.ultimate_drift_percent * 1.01 <= 1.02


def test_a_slender_pier_loses_no_strength_when_its_shells_start_to_yield():
    """Its toes carry most of their shear in the end rows, and must keep it."""
    (result,) = push(MASONRY, [panel("p", 1.5, 3.67, 0.166, 0.5, "tuff")])
    diagonal = 1.5 * T * 35 / 1.5 * math.sqrt(1 + 166 / 35)
    assert result.peak_shear_kN == pytest.approx(diagonal, rel=0.02)
    assert (result.failure_mode, result.ultimate_drift_percent) == ("diagonal", pytest.approx(0.5, rel=0.02))


def test_a_soft_panel_may_shorten_by_over_one_percent():
    soft = {"m": BRICK | {"E_MPa": 230, "G_MPa": 80}}
    (result,) = push(soft, [panel("p", 1.2, 1.8, 1.24, 1, "m")])
    assert 0 < result.peak_shear_kN < 1240 * 1.2 * T * 0.6 / 1.8


def test_sliding_on_the_compressed_length():
    (result,) = push(
        {"m": BRICK | {"fv0_MPa": 0.06, "shear_failure": "sliding"}}, [panel("p", 2, 2, 0.3, 0.75, "m")]
    )
    V, N = result.peak_shear_kN, 0.3 * 1000 * 2 * T
    compressed = 3 * (2 / 2 - V * 1.5 / N)
    assert result.failure_mode == "sliding"
    assert V == pytest.approx(compressed * T * 60 / 1.2 + 0.4 * N, rel=0.03)


def test_2008_drift_limits():
    results = push(
        MASONRY, [panel("a", 2, 2, 0.5, 0.5, "brick"), panel("b", 1, 2, 0.2, 1, "brick")], edition="NTC2008"
    )
    assert [r.ultimate_drift_percent for r in results] == pytest.approx([0.4, 0.6], rel=0.02)


def test_a_crushing_load_is_refused():
    model = from_dict({"format": 1, "masonry": MASONRY, "panel": [panel("p", 1, 2, 2.5, 1, "brick")]})
    with pytest.raises(
        femech.InputError, match=r'"p": vertical_stress_MPa = 2.5 crushes it; 0.85 fd is 2.44'
    ):
        femech.run_panels(model)
