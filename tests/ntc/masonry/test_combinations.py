import pytest

from femech.ntc.masonry import Capacity
from femech.ntc.masonry.collapse import collapse_multipliers
from femech.ntc.masonry.combinations import Forces, seismic_combinations, static_combinations


def test_there_are_32_distinct_seismic_combinations():
    assert len({combination.name for combination in seismic_combinations()}) == 32


@pytest.mark.parametrize(("edition", "least"), [("NTC2018", 108), ("NTC2008", 100)])
def test_static_combinations_span_the_favourable_and_unfavourable_loads(edition, least):
    loads = {"G1": 100, "G2": 10, "Q": 20, "psi0_Q": 14, "snow": 30, "psi0_snow": 15}
    totals = [c.apply({case: Forces(N) for case, N in loads.items()}).N for c in static_combinations(edition)]
    assert (min(totals), max(totals)) == pytest.approx((least, 130 + 15 + 1.5 * 44))


def test_collapse_is_found_per_check():
    def checks(forces):
        limits = {"weak": 5, "middling": 80, "strong": 1000}
        return [Capacity(V, "sliding").against(name, forces.V, "kN", "NTC2018") for name, V in limits.items()]

    seismic = {"Sx": Forces(V=50), "Ex": Forces(V=-5), "Sy": Forces(V=10), "Ey": Forces(V=1)}
    found = collapse_multipliers(checks, Forces(V=10), seismic)
    assert found["weak"][:3] == (0, True, "gravity")
    assert found["middling"][:3] == (pytest.approx(70 / 58.3), True, "+1 Sx -1 Ex +0.3 Sy +0.3 Ey")
    assert found["strong"][:2] == (2, False)
