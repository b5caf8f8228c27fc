import math

import pytest

from femech.assessment.pushover.capacity import assess_curve, deciding_state
from femech.assessment.site import seismic_demand
from femech.errors import AnalysisError, InputError
from femech.model.capacity import CapacityOptions
from femech.model.curve import read_curve
from femech.model.reading import load
from femech.ntc.demand import SeismicDemand
from femech.ntc.hazard import LIMIT_STATES
from femech.ntc.n2_limits import Events
from femech.ntc.spectrum import Spectrum

DEMAND = SeismicDemand(dict.fromkeys(LIMIT_STATES, Spectrum(0.2, 2.5, 1, 0.1, 0.5, 2)))
# Yields at 4 mm and 400 kN; at 20 mm it drops, receding a little, and later recovers.
PLASTIC = ([0, 4, 20, 19.9, 30, 40], [0, 400, 400, 250, 390, 100])


def assess(curve=PLASTIC, edition="NTC2018", mass=100, **more):
    return assess_curve("run", *curve, 1.25, mass, DEMAND, edition, **more)


def capacities(result):
    return [check.capacity_mm for check in result.limit_states.values()]


def test_an_elastoplastic_curve_against_the_closed_form():
    result = assess()
    assert (result.k_star_kN_m, result.Fy_star_kN, result.du_star_mm) == pytest.approx((1e5, 320, 16))
    assert capacities(result) == pytest.approx([8 / 3, 4, 15, 20])
    T, q = 2 * math.pi * math.sqrt(1e-3), 0.5 * 9.81 * 100 / 320
    life = result.limit_states["SLV"]
    assert life.demand_mm == pytest.approx(4 * (1 + (q - 1) * 0.5 / T))
    assert life.zeta_E == pytest.approx((1 + (15 / 4 - 1) * T / 0.5) / q)
    assert (life.verified, life.lower_bound, life.capacity_event) == (True, False, "strength_loss")
    assert result.stop_reason == "strength_loss"
    assert any("recovers" in warning for warning in result.warnings)


@pytest.mark.parametrize("edition", ["NTC2008", "NTC2018"])
def test_the_secant_of_masonry_passes_through_seven_tenths_of_the_peak(edition):
    # 280 kN lies at 3.2 mm; 240 kN would lie at 2.4 mm.
    result = assess(([0, 2.4, 5.6, 20, 20], [0, 240, 400, 400, 0]), edition)
    assert result.k_star_kN_m == pytest.approx(280 / 0.0032)
    assert "7.8.1.6" in result.clause


@pytest.mark.parametrize(("dip", "warned"), [(324, True), (340, False)])
def test_a_dip_just_short_of_the_limit_is_pointed_out(dip, warned):
    result = assess(([0, 4, 10, 10, 20, 20], [0, 400, 400, dip, 390, 100]))
    assert result.limit_states["SLC"].capacity_mm == 20
    assert any("nearly 20% of its strength at 10 mm" in warning for warning in result.warnings) == warned


@pytest.mark.parametrize(
    "edition, events, expected",
    [
        ("NTC2008", Events(), [4, 4, 20, 20]),
        ("NTC2008", Events(drift_02_percent_mm=2, drift_03_percent_mm=3), [2, 3, 20, 20]),
        ("NTC2018", Events(storey_at_ultimate_drift_mm=12, storey_at_strength_mm=3.6), [2.4, 3.6, 9, 12]),
        ("NTC2018", Events(storey_at_strength_mm=1), [2, 3, 15, 20]),
        ("NTC2018", Events(caps_mm={"SLV": {"column": 3}}), [2, 3, 3, 20]),
        ("NTC2018", Events(caps_mm={"SLC": {"column": 0}}), [0, 0, 0, 0]),
    ],
)
def test_events_set_the_capacities(edition, events, expected):
    assert capacities(assess(edition=edition, events=events)) == pytest.approx(expected)


@pytest.mark.parametrize("edition, at_collapse", [("NTC2018", 4), ("NTC2008", 3)])
def test_q_star_limits_a_very_ductile_building(edition, at_collapse):
    checks = assess(([0, 1, 400, 400], [0, 175, 175, 0]), edition).limit_states
    q = 0.5 * 9.81 * 100 / 140
    assert (checks["SLV"].zeta_E, checks["SLC"].zeta_E) == pytest.approx((3 / q, at_collapse / q))
    assert (checks["SLV"].governed_by, checks["SLV"].verified) == ("q_star", False)


@pytest.mark.parametrize("mass", [10, 1000])
def test_lost_convergence_neither_passes_nor_fails(mass):
    result = assess(mass=mass, stop_reason="no_convergence")
    assert not result.complete
    assert {(check.verified, check.lower_bound) for check in result.limit_states.values()} == {(None, True)}


def test_a_run_lost_at_once_is_an_analysis_error():
    with pytest.raises(AnalysisError, match="convergence"):
        assess(([0], [0]), stop_reason="no_convergence")


def test_a_brittle_curve_and_one_with_too_much_area():
    brittle = assess(([0, 4, 4], [0, 400, 0]))
    assert brittle.equal_area and capacities(brittle) == pytest.approx([2, 3, 3, 4])
    humped = assess(([0, 0.1, 6, 7, 7], [0, 230, 240, 400, 0]), options=CapacityOptions(secant_fraction=0.6))
    assert not humped.equal_area and humped.Fy_star_kN == pytest.approx(40 * 7 / 1.25)


@pytest.mark.parametrize("mass, message", [(1e5, "tonnes"), (0, "m_star_t"), (math.nan, "m_star_t")])
def test_an_impossible_mass_is_refused(mass, message):
    with pytest.raises(InputError, match=message):
        assess(mass=mass)


def test_the_edilus_curve_with_the_codes_rules(models):
    """The recomputed figures in the errata of EdiLus test 10."""
    demand, curve = seismic_demand(load(models / "site.toml")), read_curve(models / "curve.csv")

    def run(edition, **options):
        points = curve.displacement_mm, curve.base_shear_kN
        return assess_curve("x", *points, 1.388, 279.7, demand, edition, CapacityOptions(**options))

    inverted = run(
        "NTC2018", rules="circolare_2009", pga_method="fixed_shape", secant_fraction=0.6
    ).limit_states
    assert [inverted[sl].pga_capacity_g for sl in ("SLD", "SLV")] == pytest.approx([0.6331, 0.6637], abs=1e-4)
    assert [run(e).Fy_star_kN for e in ("NTC2008", "NTC2018")] == pytest.approx([2766.923] * 2, abs=0.001)
    assert capacities(run("NTC2018", secant_fraction=0.6))[1:3] == pytest.approx([2.37, 3.1935], abs=0.005)


@pytest.mark.parametrize("zeta_E", [0.75, 0.999, 1.001])
def test_a_run_passes_from_an_index_of_one(zeta_E):
    """Beyond TC the demand is the elastic displacement, here at T* = 0.2π s."""
    demand_mm = 1.25 * 9810 * 0.5 * 0.5 / (0.2 * math.pi) / 100
    end = zeta_E * demand_mm / 0.75
    life = assess(([0, 30, end, end], [0, 300, 300, 0])).limit_states["SLV"]
    assert (life.zeta_E, life.verified) == (pytest.approx(zeta_E), zeta_E > 1)


@pytest.mark.parametrize(("brittle_mm", "expected"), [(0.8, [0.8] * 4), (10, [8 / 3, 4, 10, 10])])
def test_a_brittle_failure_caps_the_limit_states_that_come_after_it(brittle_mm, expected):
    result = assess(events=Events(brittle_mm={"joint_tension": brittle_mm}))
    assert capacities(result) == pytest.approx(expected)
    # SLO is still elastic: q* = 1.53 would take it to 4 mm times that.
    elastic_mm = 4 * 0.5 * 9.81 * 100 / 320
    assert result.limit_states["SLO"].zeta_E == pytest.approx(expected[0] / elastic_mm)


def test_a_frame_has_no_limit_on_q_star():
    life = assess(([0, 1, 400, 400], [0, 175, 175, 0]), events=Events(walls=False)).limit_states["SLV"]
    assert (life.q_star_limit, life.verified, life.governed_by) == (None, True, "displacement")
    assert "C8.7.2" in life.clause


@pytest.mark.parametrize(
    ("stop_reason", "event", "lower_bound"),
    [("member_limit", "member_limit", False), (None, "end_of_curve", True)],
)
def test_a_curve_that_merely_stops_gives_a_lower_bound(stop_reason, event, lower_bound):
    result = assess(([0, 4, 10], [0, 400, 410]), "NTC2008", stop_reason=stop_reason)
    for check in result.limit_states.values():  # a curve that still rises has shown no peak either
        assert (check.capacity_event, check.lower_bound) == (event, lower_bound)
    assert result.stop_reason == (stop_reason or "target_displacement")


def test_a_curve_under_a_millimetre_is_cut_like_any_other():
    result = assess(([0, 0.1, 0.5, 0.5, 0.9], [0, 400, 400, 100, 100]))
    assert (result.du_star_mm, result.Fy_star_kN) == pytest.approx((0.4, 320))


def test_only_the_notices_that_apply_are_given():
    def codes(curve=([0, 4, 20, 20, 30], [0, 400, 400, 100, 100]), **more):
        return [notice.code for notice in assess(curve, **more).notices]

    assert codes() == ["curve_alone"]
    assert codes(events=Events()) == []
    assert codes(events=Events(), options=CapacityOptions(pga_method="linear_scaling")) == ["linear_scaling"]


@pytest.mark.parametrize(("assessed", "deciding"), [(LIMIT_STATES, "SLV"), (["SLO", "SLD", "SLC"], "SLC")])
def test_life_safety_or_else_the_gravest_state_decides_between_readings(assessed, deciding):
    assert deciding_state(assessed) == deciding
