import pytest

from validation.laboratory import piers
from validation.laboratory.specimens import specimens


def test_only_peaks_that_the_listed_load_can_explain_are_used():
    left_out = [s.name for s in specimens() if s.family == "brick" and not s.usable]
    assert left_out == ["AbramsShah1992-W3"]  # 104 kN, where 123 kN · 1.829 m / (2 · 1.626 m) = 69 kN


def test_the_rule_reads_a_specimen_as_listed():
    (pup1,) = [s for s in specimens() if s.name.endswith("PUP1")]
    masonry = piers.section_of(pup1).masonry
    assert (masonry.fm_MPa, masonry.tau0_MPa, masonry.fv0_MPa) == pytest.approx((5.87, 0.5 / 1.5, 0.27))
    assert (masonry.E_MPa, masonry.G_MPa, masonry.confidence_factor) == pytest.approx((3550, 3550 / 4, 1))
    assert piers.measured(pup1) == pytest.approx(
        {"peak_kN": 177, "stiffness_kN_m": 93450, "drift_percent": 0.2215}
    )


@pytest.fixture(scope="module")
def brick_strength():
    """Mean and coefficient of variation of predicted over measured, by prediction."""
    brick = piers.usable("brick")
    found = piers.measure_layered(brick)
    return {law: piers.scatter(piers.ratios(found[law], brick, "peak_kN")) for law in ("code", "layered")}


@pytest.mark.parametrize("prediction", ["code", "layered"])
def test_strength_of_the_brick_piers_meets_its_aim(brick_strength, prediction):
    mean, variation = brick_strength[prediction]
    assert 0.9 <= mean <= 1.1
    assert variation <= 0.18
