import pytest

from femech.errors import InputError
from femech.ntc.hazard_grid import find_cell, grid_node


def test_vibo_valentia_as_published():
    curve = find_cell(38.67411, 16.108253).curve()
    assert [curve.at(TR).ag_g for TR in (30, 475, 2475)] == pytest.approx([0.067, 0.266, 0.508], abs=5e-4)


def test_ragusa_takes_its_cell_not_the_nearest_nodes():
    # The four nearest nodes give 0.2121.
    assert find_cell(36.9249, 14.7201, "degrees").curve().at(475).ag_g == pytest.approx(0.2038, abs=2e-4)


def test_a_site_on_a_node_takes_the_official_values():
    hazard = find_cell(*grid_node(20757).place).curve().at(475)
    assert hazard.ag_g == pytest.approx(0.1738, abs=5e-5)


@pytest.mark.parametrize("place", [(39.22, 9.12), (35.5, 12.6), (38.47, 14.95), (48.85, 2.35)])
def test_off_the_grid_asks_for_parameters(place):
    with pytest.raises(InputError, match="give ag_g, F0 and Tc_star_s"):
        find_cell(*place)


def test_swapped_coordinates():
    with pytest.raises(InputError, match="swapped"):
        find_cell(16.108, 38.674)
