"""The pattern of a response-spectrum analysis (NTC 2018 7.3.4.2)."""

import numpy as np
import pytest

import femech
from femech.assessment.linear.response import run_linear
from femech.assessment.prepared import prepare
from femech.assessment.pushover.higher_modes import spectrum_forces
from femech.assessment.pushover.plan import choose_runs
from femech.assessment.pushover.required_pattern import needs_spectrum_pattern
from femech.ntc.force_patterns import higher_modes_matter
from femech.results.modal import Modal
from femech.workers.runner import Runner
from tests import verdicts
from tests.frame_models import CORNERS, SPECTRUM, H, column, floor, frame, ring, section


def two_storeys(**tables):
    """A shear building with two equal masses, whose modes both lie beyond TC."""
    parts = {
        "site": {"spectrum": {"SLV": SPECTRUM | {"TC_s": 0.05, "TD_s": 5}}},
        "analysis": {},
        "section": {"column": section(0.3, 0.3, 2, 14), "beam": section(3, 0.6, 30, 20, 50)},
        "column": [column(name, at, top=2 * H) for name, at in CORNERS.items()],
        "beam": [*ring(CORNERS), *ring(CORNERS, 2 * H)],
        "floor": [floor(list(CORNERS.values()), z, f"floor {z}") for z in (H, 2 * H)],
    }
    return frame(**parts | tables)


@pytest.fixture(scope="module")
def analysed():
    prepared = prepare(two_storeys())
    return prepared, run_linear(prepared, Runner(1))


@pytest.mark.parametrize(
    ("periods", "ratios", "matter"),
    [
        ([0.64, 0.2], [0.76, 0.2], False),
        ([0.66, 0.2], [0.9, 0.1], True),
        ([0.9, 0.6], [0.1, 0.9], False),
        ([0.5, 0.2], [0.74, 0.2], True),
        ([0.5, 0.499], [0.45, 0.45], False),
    ],
)
def test_higher_modes_matter_beyond_a_period_or_below_a_mass(periods, ratios, matter):
    assert higher_modes_matter(periods, ratios, TC_s=0.5) is matter


def test_the_storey_shears_are_those_of_the_two_modes(analysed):
    """The columns are 2.7 and 2.4 m clear, and Se goes with 1/T."""
    lower, upper = 2.7**-3, 2.4**-3
    squares, shapes = np.linalg.eigh([[lower + upper, -upper], [-upper, upper]])
    first, second = (shapes * shapes.sum(axis=0) * squares**0.5).T
    prepared, response = analysed
    forces, levels = spectrum_forces(prepared, response, 0), prepared.structure.masses.levels
    expected = np.hypot(first[1], second[1]) / np.hypot(first.sum(), second.sum())
    assert forces[levels > H].sum() / forces.sum() == pytest.approx(expected, rel=0.02)


def test_the_pattern_is_added_where_it_is_required_and_the_model_names_none(analysed):
    prepared, response = analysed
    assert {run.pattern for run in choose_runs(prepared, response=response)} == {
        "uniform",
        "linear",
        "spectrum",
    }
    chosen = prepare(two_storeys(analysis={"patterns": ["uniform", "linear"]}))
    assert len(choose_runs(chosen, response=response)) == 16
    long = ([1.0], [[0.9]])
    assert not needs_spectrum_pattern(two_storeys(), 1, *long)
    assert not needs_spectrum_pattern(two_storeys(edition="NTC2008"), 2, *long)
    assert not needs_spectrum_pattern(verdicts.box(), 2, *long)


def test_a_frame_is_pushed_by_it_and_then_needs_no_warning():
    result = femech.run_pushover(two_storeys(), ["+X-spectrum+e", "+X-uniform+e"], jobs=1)
    spectrum, uniform = result.pushover
    assert spectrum.complete and spectrum.k_star_kN_m < uniform.k_star_kN_m
    assert "higher_modes" not in {notice.code for notice in result.notices}


@pytest.mark.parametrize(
    ("period_s", "pattern", "passes"),
    [(0.5, "linear", False), (0.5, "spectrum", True), (0.3, "linear", True), (0.3, "spectrum", True)],
)
def test_without_it_the_verdict_on_a_slow_frame_is_not_established(period_s, pattern, passes):
    modal = Modal.model_construct(
        periods_s=(period_s,), mass_x_percent=(90,), mass_y_percent=(90,), levels=(3, 6)
    )
    runs = verdicts.runs(names=[name.replace("linear", pattern) for name in verdicts.EVERY_RUN])
    summary = verdicts.judge(two_storeys(site=verdicts.site()), modal=modal, pushover=runs).summary
    assert summary.verdict == ("verified" if passes else "not_established")
