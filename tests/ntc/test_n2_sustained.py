"""The sustained reading, on curves small enough to read by hand."""

import numpy as np
import pytest

from femech.assessment.pushover.capacity import assess_curve
from femech.assessment.site import seismic_demand
from femech.fe.analyses.jacks import Ending, Jack
from femech.ntc.n2_curve import CapacityCurve
from femech.ntc.n2_sustained import cut_off, lasting_loss, levels_to_try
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
