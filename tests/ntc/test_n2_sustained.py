"""The sustained reading, on curves small enough to read by hand."""

import numpy as np
import pytest

from femech.assessment.pushover.capacity import assess_curve
from femech.assessment.site import seismic_demand
from femech.fe.analyses.jacks import Ending, Jack
from femech.ntc.n2_curve import CapacityCurve
from femech.ntc.n2_limits import Events
from femech.ntc.n2_sustained import cut_off, discounted_for_near_losses, lasting_loss, levels_to_try
from tests.buildings import model

# Spandrels lend 300 kN up to 8 mm; the piers then hold 700 kN until they fail at 30 mm.
D, V = [0, 4, 8, 8, 12, 30, 30], [0, 1000, 1000, 600, 700, 700, 300]


def test_a_cut_curve_is_the_lesser_of_the_curve_and_the_level():
    cut = cut_off(CapacityCurve.through(D, V), 800)
    assert cut.area == pytest.approx(800 * 3.2 / 2 + 800 * 4.8 + 650 * 4 + 700 * 18)


@pytest.mark.parametrize(("level", "ends_at"), [(1000, 8), (876, 8), (874, 30), (700, 30)])
def test_a_dip_counts_only_if_the_curve_stays_under_the_residual(level, ends_at):
    assert lasting_loss(cut_off(CapacityCurve.through(D, V), level), 0.2) == ends_at


def test_the_highest_level_that_the_piers_sustain_is_tried():
    levels = levels_to_try(CapacityCurve.through(D, V), least=700, loss=0.2)
    assert pytest.approx(700 / 0.8) in levels
    assert (levels[0], levels[-1]) == (1000, 700)


def test_the_index_is_that_of_the_cut_curve_with_the_first_drop_beside_it():
    demand = seismic_demand(model([]))

    def index(displacements, shears, **keys):
        found = assess_curve("c", displacements, shears, 1.25, 250, demand, "NTC2018", **keys)
        return found.limit_states["SLV"]

    by_hand = index([0, 3.5, 8, 8, 12, 30, 30], [0, 875, 875, 600, 700, 700, 300], sustained_kN=875 - 1e-3)
    sustained, first_drop = index(D, V, sustained_kN=700), index(D, V)
    assert (sustained.capacity_mm, first_drop.capacity_mm) == pytest.approx((22.5, 6))
    assert sustained.zeta_E == pytest.approx(by_hand.zeta_E, rel=1e-3)
    assert sustained.zeta_E_first_drop == first_drop.zeta_E == first_drop.zeta_E_first_drop


def test_a_cut_off_does_not_bring_the_damage_limit_forward():
    demand = seismic_demand(model([]))
    cut, whole = (assess_curve("c", D, V, 1.25, 250, demand, "NTC2018", sustained_kN=L) for L in (700, None))
    assert cut.Fy_star_kN < whole.Fy_star_kN
    assert cut.limit_states["SLD"] == whole.limit_states["SLD"]


@pytest.mark.parametrize(("lost", "reason"), [("spandrel", ""), ("pier", "strength_loss")])
def test_only_a_piers_loss_ends_a_run(lost, reason):
    none = np.zeros(0)
    ending = Ending(Jack("j", none, none, (none, none), bearing=np.array([0])), strength_loss=0.2, target=1)
    ending.add(1000, None)
    ending.add(600, np.array([lost == "pier", lost == "spandrel"]))
    assert ending.reason == reason


def with_a_pier_lost(lost):
    """A plateau of 1000 kN loses that fraction at 10 mm and, if the run goes on, the rest at 30 mm."""
    displacements, shears = [0, 4, 10, 10], [0, 1000, 1000, 1000 * (1 - lost)]
    if lost < 0.2:
        displacements, shears = [*displacements, 30, 30], [*shears, shears[-1], 300]
    demand, events = seismic_demand(model([])), Events(drops=[(10, lost)])
    return assess_curve(
        "c", displacements, shears, 1, 250, demand, "NTC2018", events=events, sustained_kN=1000
    )


@pytest.mark.parametrize(("lost", "du_mm"), [(0.1, 30), (0.169, 30), (0.185, 20), (0.197, 12), (0.201, 10)])
def test_what_follows_a_near_loss_counts_less_and_less(lost, du_mm):
    run = with_a_pier_lost(lost)
    assert run.du_star_mm == pytest.approx(du_mm)
    assert any(notice.code == "curve_near_limit" for notice in run.notices) == (10 < du_mm < 30)


def test_the_index_has_no_step_at_the_loss_of_strength():
    under, over = (with_a_pier_lost(lost).limit_states["SLV"] for lost in (0.1999, 0.2001))
    assert under.zeta_E == pytest.approx(over.zeta_E, rel=0.01)
    assert under.zeta_E_first_drop > 1.3 * over.zeta_E_first_drop


def test_a_drop_is_measured_from_the_level_that_spandrels_leave():
    none = np.zeros(0)
    ending = Ending(Jack("j", none, none, (none, none), bearing=np.array([0])), strength_loss=0.2, target=1)
    for shear, failed in (1000, None), (800, np.array([False, True])), (660, np.array([True, False])):
        ending.add(shear, failed)
    assert ending.drops == pytest.approx([0, 0, 1 - 660 / 800])


def test_the_level_is_reported_only_where_a_cut_raises_the_index():
    def read(displacements, shears, least):
        demand = seismic_demand(model([]))
        return assess_curve("c", displacements, shears, 1.25, 250, demand, "NTC2018", sustained_kN=least)

    cut, plain = read(D, V, 700), read([0, 4, 30, 30], [0, 1000, 1000, 300], 700)
    assert (cut.ultimate, cut.sustained_shear_kN) == ("sustained", pytest.approx(875))
    assert (plain.sustained_shear_kN, plain.Fy_star_kN) == (None, pytest.approx(800))
    assert read(D, V, None).ultimate == "first_drop"


def test_a_curve_that_keeps_its_strength_has_no_lasting_loss():
    assert lasting_loss(CapacityCurve.through([0, 4, 30], [0, 1000, 900]), 0.2) is None


def test_a_level_that_would_end_the_curve_on_a_slope_is_not_tried():
    """From 10 mm the curve falls slowly to 700 kN, which levels above 875 kN would meet on the way."""
    curve = CapacityCurve.through([0, 4, 10, 20, 30, 30], [0, 1000, 1000, 700, 700, 300])
    assert max(levels_to_try(curve, least=700, loss=0.2)) == pytest.approx(875)


@pytest.mark.parametrize(
    ("drops", "ultimate"),
    [([(10, 0.185), (20, 0.185)], 17.5), ([(10, 0.3)], 10), ([(40, 0.19)], 30), ([(10, 0.1)], 30)],
)
def test_each_near_loss_draws_the_end_back_in_turn(drops, ultimate):
    """A loss of 18.5% is halfway into doubt: the later takes 30 mm to 25, and the earlier that to 17.5."""
    assert discounted_for_near_losses(30, drops, 0.2) == pytest.approx(ultimate)


def test_a_single_level_is_weighed_against_the_first_drop():
    """The curve recovers to 900 kN, so even its own peak, as a level, outlasts the dip at 8 mm."""
    shears, demand = [0, 1000, 1000, 600, 900, 900, 300], seismic_demand(model([]))
    run = assess_curve("c", D, shears, 1.25, 250, demand, "NTC2018", sustained_kN=1000)
    assert run.limit_states["SLC"].capacity_mm == 30
