"""The example house, assessed from the command line."""

import json
import math

import meshio
import pytest

import femech
from tests.buildings import reversed_and_reordered, turned

LIMIT_STATES = ["SLO", "SLD", "SLV", "SLC"]


@pytest.fixture(scope="module")
def assessed(cli, models, tmp_path_factory):
    folder = tmp_path_factory.mktemp("house")
    done = cli("assess", models / "masonry-house.toml", "-o", folder, "--json")
    assert done.returncode == 0, done.stderr
    return folder, done


@pytest.fixture(scope="module")
def result(assessed):
    return femech.load_results(assessed[0])


@pytest.fixture(scope="module")
def house(models):
    return femech.load(models / "masonry-house.toml")


def run(result, name):
    return next(found for found in result.pushover if found.name == name)


def test_files_and_names_are_those_of_the_interface(assessed):
    folder, done = assessed
    document = json.loads((folder / "results.json").read_text(), parse_constant=pytest.fail)
    assert json.loads(done.stdout) == document
    assert "[16/16]" in done.stderr
    assert {"format", "femech_version", "warnings", "weight_kN"} <= document.keys()
    assert {"TR_years", "ag_g", "F0", "Tc_star_s", "S", "TB_s", "TC_s", "TD_s"} <= document["spectra"][
        "SLV"
    ].keys()
    assert {"periods_s", "mass_x_percent", "mass_y_percent"} <= document["modal"].keys()
    first = document["pushover"][0]
    assert {
        "name",
        "stop_reason",
        "gamma",
        "m_star_t",
        "k_star_kN_m",
        "Fy_star_kN",
        "T_star_s",
    } <= first.keys()
    assert first["curve"].keys() == {"displacement_mm", "base_shear_kN"}
    assert {"demand_mm", "capacity_mm", "q_star", "pga_capacity_g", "zeta_E"} <= first["limit_states"][
        "SLC"
    ].keys()
    assert {"name", "type", "alpha0", "M_star_t", "e_star", "a0_g", "limit_states"} <= document["mechanisms"][
        0
    ].keys()
    assert {"name", "clause", "demand", "capacity", "unit"} <= document["members"][0]["checks"][0].keys()
    assert list(document["summary"]["limit_states"]) == LIMIT_STATES
    assert document["summary"]["risk_class"] in {"A+", *"ABCDEFG"}
    assert "+X-uniform+e" in (folder / "report.html").read_text(encoding="utf-8")
    moved = meshio.read(folder / "vtu/+X-uniform+e/0003.vtu")
    on_roof = moved.point_data["displacement"][moved.points[:, 2] == 6.4, 0]
    assert 1000 * on_roof.mean() == pytest.approx(first["curve"]["displacement_mm"][3], rel=0.01)


def test_every_run_starts_at_rest_and_descends(result):
    assert len(result.pushover) == 16
    for found in result.pushover:
        assert found.stop_reason == "strength_loss"
        assert (found.curve.displacement_mm[0], found.curve.base_shear_kN[0]) == pytest.approx(
            (0, 0), abs=1e-6
        )
        assert found.curve.base_shear_kN[-1] < 0.8 * found.peak_shear_kN


def storey_shear(walls):
    """Ground-storey piers, 1.5 m high and fixed at both ends, under the mean stress of their wall."""
    total = 0.0
    for lengths, load_kN in walls:
        sigma = load_kN / (0.4 * sum(lengths))
        for L in lengths:
            flexure = sigma * L**2 * 0.4 * (1 - sigma / (0.85 * 2875)) / 1.5
            total += min(flexure, L * 0.4 * 112.5 / min(max(1.5 / L, 1), 1.5) * math.sqrt(1 + sigma / 112.5))
    return total


def test_peaks_agree_with_the_storey_shear_by_hand(result):
    def above_mid_pier(length, windows, floor_width):
        return 7.2 * (length * 4.75 - windows * 1.2 * 2.25) + 10 * floor_width * 9

    long = ([1.2, 1.2, 2.4, 1.2, 1.2], above_mid_pier(12, 4, 0))
    short = [([1.8, 3.0, 1.8], above_mid_pier(9, 2, width)) for width in (3, 6, 3)]
    # Along X the corners hand some floor load to the long walls: between none of it and an even stress.
    shared = (long[0], (2 * long[1] + sum(load for _, load in short)) * 7.2 / 34.2)
    assert (
        storey_shear([long] * 2)
        < run(result, "+X-uniform+e").peak_shear_kN
        < 1.05 * storey_shear([shared] * 2)
    )
    assert run(result, "+Y-uniform+e").peak_shear_kN < storey_shear(short)


def test_the_peak_along_y_agrees_with_rocking_piers_and_cracked_spandrels(result):
    """The short walls' piers are too long for their spandrels to fix them, so each rocks on its sill."""
    coupling = rocking = 0.0
    for width in (3, 6, 3):
        # Half the load on a spandrel's span uses up that much of its strength.
        coupling += 2 * 3.6 * (0.4 * 112.5 * (1.7 + 0.8 / 1.5) - 0.6 * (10 * width + 7.2 * 2.5))
        sigma = (7.2 * (9 * 5.5 - 2 * 1.2 * 3) + 10 * width * 9) / (0.4 * 6.6)
        rocking += sum(sigma * 0.4 * L**2 / 2 for L in (1.8, 3.0, 1.8)) * (1 - sigma / (0.85 * 2875))
    first, roof = 540 + 1987.2 / 2, 540 + 1987.2 / 4
    lever = (first * 2.3 + roof * 5.5) / (first + roof)
    lifted_flange = 7.2 * (12 * 5.5 - 8 * 1.8) * 1.8
    peak = run(result, "+Y-uniform+e").peak_shear_kN
    assert peak == pytest.approx((coupling + rocking) / lever, rel=0.05)
    assert peak < (coupling + rocking + lifted_flange) / lever


def test_the_governing_run_hardly_depends_on_the_mesh(result, models):
    house = femech.load(models / "masonry-house.toml")
    coarse = run(result, "+X-linear+e")
    (fine,) = femech.run_pushover(house, [coarse.name], mesh_size=0.4).pushover
    assert coarse.peak_shear_kN == pytest.approx(fine.peak_shear_kN, rel=0.05)
    assert coarse.limit_states["SLV"].zeta_E == pytest.approx(fine.limit_states["SLV"].zeta_E, rel=0.10)


def test_the_summary_is_the_least_of_all_checks(result):
    for sl, state in result.summary.limit_states.items():
        graver = LIMIT_STATES[LIMIT_STATES.index(sl) :]
        capacities = {
            (part.name, other): check.pga_capacity_g
            for part in (*result.pushover, *result.mechanisms)
            for other, check in part.limit_states.items()
            if other in graver
        }
        assert state.zeta_E == pytest.approx(min(capacities.values()) / result.spectra[sl].pga_g, abs=1e-6)
        assert state.pga_capacity_g == capacities[state.governed_by, state.capacity_of or sl]


def same(a, b):
    def figures(found):
        indices = [found.limit_states[sl].zeta_E for sl in LIMIT_STATES]
        return [found.peak_shear_kN, found.gamma, found.m_star_t, found.T_star_s, found.du_star_mm, *indices]

    return figures(a) == pytest.approx(figures(b), rel=2e-3)


def test_mirror_image_runs_agree(result):
    assert same(run(result, "+X-linear+e"), run(result, "-X-linear-e"))
    assert same(run(result, "+Y-uniform+e"), run(result, "-Y-uniform+e"))


def test_a_quarter_turn_swaps_the_directions(result, house):
    other = femech.run_pushover(turned(house, 90), ["+Y-linear-e", "-X-uniform+e"])
    assert same(other.pushover[0], run(result, "+X-linear+e"))
    assert same(other.pushover[1], run(result, "+Y-uniform+e"))


def test_any_turn_keeps_the_periods(result, house):
    assert femech.run_modal(turned(house, 37)).modal.periods_s == pytest.approx(
        result.modal.periods_s, rel=1e-4
    )


def test_order_and_direction_of_the_walls_change_only_names(result, house):
    other = femech.run_pushover(reversed_and_reordered(house), ["+X-linear+e"])
    assert other.weight_kN == pytest.approx(result.weight_kN)
    assert same(other.pushover[0], run(result, "+X-linear+e"))
