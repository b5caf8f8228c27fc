import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from femech.assessment.site import seismic_demand, spectra_records
from femech.errors import AnalysisError, InputError
from femech.model.reading import from_dict
from femech.ntc.hazard import LIMIT_STATES

VIBO = {"latitude": 38.67411, "longitude": 16.108253}
SHAPE = {"F0": 2.465, "TB_s": 0.123, "TC_s": 0.368, "TD_s": 3.016}
SPECIFIC = {"spectrum": {"SLD": {"ag_g": 0.428, **SHAPE}, "SLV": {"ag_g": 0.51, **SHAPE}}}
GIVEN = {
    sl: {"ag_g": ag, "F0": 2.5, "Tc_star_s": 0.4}
    for sl, ag in zip(LIMIT_STATES, (0.1, 0.2, 0.38, 0.5), strict=True)
}


def demand_of(**site):
    return seismic_demand(from_dict({"format": 1, "site": site}))


SITES = [
    *(demand_of(**VIBO, soil=soil, use_class=use) for soil in "ACDE" for use in ("I", "IV")),
    demand_of(**VIBO, soil="D", use_class="IV", nominal_life_years=200),
    demand_of(hazard=GIVEN, soil="D"),
    demand_of(hazard={"SLV": GIVEN["SLV"]}, soil="B"),
    demand_of(**SPECIFIC),
]


@settings(max_examples=400, deadline=None)
@given(
    st.sampled_from(SITES),
    st.data(),
    st.floats(0, 3),
    st.floats(0, 3) | st.floats(0.9, 1.1) | st.just(1.0),
    st.sampled_from(["hazard_search", "fixed_shape", "linear_scaling"]),
)
def test_the_index_agrees_with_the_check_at_the_demand(demand, data, T, ratio, method):
    sl = data.draw(st.sampled_from(list(demand.spectra)))
    strength = ratio * demand.spectra[sl].acceleration_g(T)

    def usage(spectrum):
        return spectrum.acceleration_g(T) / strength if strength else math.inf

    capacity = demand.capacity(sl, usage, method)
    assert (capacity.zeta_E >= 1) == (usage(demand.spectra[sl]) <= 1)
    assert all(0 <= x < math.inf for x in (capacity.pga_g, capacity.TR_years, capacity.nominal_life_years))
    assert (capacity.TR_years - demand.return_period_years(sl)) * (capacity.zeta_E - 1) >= -1e-9


@pytest.mark.parametrize("TR", [40, 201, 700, 2000])
def test_the_search_finds_the_earthquake_that_a_capacity_was_made_from(TR):
    life = -TR * math.log(0.9)
    demand = demand_of(**VIBO, soil="C")
    rock = demand.cell.curve().at(TR)
    S = min(max(1.7 - 0.6 * rock.F0 * rock.ag_g, 1), 1.5)
    at_one_second = rock.ag_g * S * rock.F0 * 1.05 * rock.Tc_star_s**0.67
    capacity = demand.capacity("SLV", lambda spectrum: spectrum.acceleration_g(1) / at_one_second)
    found = (capacity.TR_years, capacity.pga_g, capacity.nominal_life_years)
    assert found == pytest.approx((TR, rock.ag_g * S, life), rel=1e-6)
    assert (capacity.outside_hazard, capacity.method) == (None, "hazard_search")


@pytest.mark.parametrize("rule, TR", [("site", 30 * 0.5 ** (1 / 0.41)), ("clamped", 30)])
def test_below_the_grid_the_pga_is_not_clamped(rule, TR):
    demand = demand_of(**VIBO, soil="A", return_period_rule=rule)
    pga = demand.cell.curve().at(30).ag_g / 2
    capacity = demand.capacity("SLV", lambda spectrum: spectrum.pga_g / pga)
    assert (capacity.pga_g, capacity.TR_years) == pytest.approx((pga, TR))
    assert capacity.outside_hazard == "below"


def test_a_failure_stays_a_failure_where_pga_falls_with_ag():
    demand = demand_of(hazard=GIVEN, soil="D")  # PGA peaks at ag = 0.32, before SLV
    limit = 0.99 * demand.spectra["SLV"].displacement_m(3.9)
    capacity = demand.capacity("SLV", lambda spectrum: spectrum.displacement_m(3.9) / limit)
    assert capacity.zeta_E < 1
    by_ag = demand.capacity("SLV", lambda spectrum: spectrum.ag_g / 0.33)
    assert (by_ag.zeta_E, by_ag.method) == (pytest.approx(0.33 / 0.38), "fixed_shape")


def test_no_capacity_no_demand_and_nan():
    demand = SITES[0]
    nothing = demand.capacity("SLV", lambda _: math.inf)
    assert (nothing.zeta_E, nothing.TR_years) == (0, 0)
    assert demand.capacity("SLV", lambda _: 0).lower_bound
    with pytest.raises(AnalysisError):
        demand.capacity("SLV", lambda _: math.nan)


def test_site_specific_spectra():
    demand = demand_of(**SPECIFIC, use_class="IV", soil="C")
    assert list(spectra_records(demand)) == ["SLD", "SLV"]
    assert "soil" in demand.warnings[0] and "SLO, SLC" in demand.warnings[1]
    capacity = demand.capacity("SLV", lambda spectrum: spectrum.pga_g / math.sqrt(0.428 * 0.51))
    assert capacity.TR_years == pytest.approx(math.sqrt(100.578 * 949.122), rel=1e-5)
    with pytest.raises(InputError, match="no spectrum for SLC"):
        demand.capacity("SLC", lambda _: 1)


def test_a_demand_beyond_the_grid_is_held_and_flagged():
    demand = demand_of(**VIBO, soil="A", use_class="IV", nominal_life_years=100)
    assert demand.return_period_years("SLC") == 2475
    assert "3899" in demand.warnings[0]


@pytest.mark.parametrize(
    "site, message",
    [
        ({"soil": "A"}, "give latitude and longitude"),
        (VIBO, "soil is missing"),
        (VIBO | {"soil": "A", "datum": "Roma40"}, '"WGS84" or "ED50"'),
        ({"soil": "A", "latitude": 9.12, "longitude": 39.22}, "swapped"),
        ({"soil": "A", "latitude": 40}, "together"),
        ({"soil": "A", "hazard": GIVEN, **SPECIFIC}, "not both"),
        ({"soil": "A", "hazard": {"SLD": GIVEN["SLV"], "SLV": GIVEN["SLD"]}}, "ag_g falls"),
        ({"soil": "A", "hazard": {"SLV": GIVEN["SLV"] | {"ag_g": 1.92}}}, "g/10"),
        ({"soil": "A", "latitude": 41.92, "longitude": 8.74}, r"\[site\]: .* outside the national"),
    ],
)
def test_refusals(site, message):
    with pytest.raises(InputError, match=message):
        demand_of(**site)


@pytest.mark.parametrize("rule", ["site", "node_average"])
def test_sardinia_has_the_hazard_of_table_2(rule):
    demand = demand_of(latitude="39°13'N", longitude="9°07'E", soil="A", return_period_rule=rule)
    record = spectra_records(demand)["SLV"]
    assert (record.ag_g, record.F0, record.Tc_star_s) == pytest.approx((0.050, 2.88, 0.340), rel=1e-3)
    assert (record.island, record.grid_latitude, demand.notices) == ("Sardegna", None, ())
    # The table gives 0.0603 g at 975 years.
    assert demand.capacity("SLV", lambda s: s.pga_g / 0.0603).TR_years == pytest.approx(975)


def test_one_point_has_one_hazard_in_either_datum():
    """The point lies by the edge of a cell, and the ED50 coordinates are PROJ's."""
    on_map = {"latitude": 37.7832, "longitude": 14.0411, "soil": "B"}
    stated = demand_of(**on_map, datum="wgs84")
    same = demand_of(latitude=37.784261, longitude=14.041940, soil="B", datum="ED50")
    assert stated.hazards["SLV"].ag_g == pytest.approx(same.hazards["SLV"].ag_g, rel=1e-5)
    assert spectra_records(stated)["SLV"].grid_latitude == pytest.approx(37.784261, abs=1e-6)

    unstated, as_ed50 = demand_of(**on_map), demand_of(**on_map, datum="ED50")
    assert unstated.hazards == as_ed50.hazards != stated.hazards
    assert stated.notices == as_ed50.notices == ()
    assert [notice.code for notice in unstated.notices] == ["unstated_datum"]


def test_an_unstated_datum_is_noticed_exactly_where_it_moves_ag_by_over_1_percent():
    outcomes = set()
    for step in range(60):
        site = {"latitude": 37.76 + step / 1000, "longitude": 14.0411, "soil": "A"}
        unstated, other = demand_of(**site), demand_of(**site, datum="WGS84")
        moved = any(
            abs(other.hazards[sl].ag_g / rock.ag_g - 1) > 0.01 for sl, rock in unstated.hazards.items()
        )
        assert bool(unstated.notices) == moved
        outcomes.add(moved)
    assert outcomes == {True, False}
