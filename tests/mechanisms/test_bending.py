"""Vertical bending of a strip with little or nothing on its head. It is 3 m by 0.4 m and weighs 24 kN."""

import math

import numpy as np
import pytest
from pytest import approx

W, T, H = 24.0, 0.4, 3.0


def strip(N_kN, **keys):
    loads = [{"at": [0.5, T / 2, H], "G_kN": [0, 0, -N_kN]}] if N_kN else []
    sizes = {"height": H, "thickness": T, "weight_kN": W, "restraint_height": 0}
    return [
        {
            "name": "s",
            "type": "vertical_bending",
            "axis": [[0, 0, 0], [1, 0, 0]],
            "loads": loads,
            **sizes,
            **keys,
        }
    ]


@pytest.mark.parametrize("N", [0, 1e-6, 0.5, 1.0, 1.1, 5, 100])
def test_the_hinge_is_the_weakest_that_leaves_a_square_block_above(assess, N):
    r = math.sqrt(2 * (W + N) / N) if N else 1e9
    hinge = min(H * r / (1 + r), H - T)
    record = assess(mechanism=strip(N))["s"]
    assert record.geometry["hinge_height"] == approx(hinge, abs=3e-3)
    assert record.alpha0 == approx(T / hinge * (2 + N / W * (1 + H / (H - hinge))), rel=1e-5)
    assert np.abs([load.virtual_displacement for load in record.loads]).max() < H


def test_statics_bears_out_the_unloaded_strip(assess):
    """The thrust line stays in the wall below the hinge, and the crack does not slide."""
    alpha, w = assess(mechanism=strip(0))["s"].alpha0, W / H
    reaction = (alpha * W * H / 2 - W * T / 2) / H
    depths = np.linspace(T, H, 50)
    eccentricity = (reaction * depths - alpha * w * depths**2 / 2) / (w * depths)
    assert (eccentricity[0], eccentricity[-1]) == approx((T / 2, -T / 2), rel=1e-4)
    assert np.abs(eccentricity).max() <= T / 2 * (1 + 1e-4)
    assert (reaction - alpha * w * T) / (w * T) < 0.5


def test_the_unloaded_strip_snaps_when_its_weight_stops_rising(assess):
    """Two blocks followed by plane geometry: the top of the potential energy is where alpha vanishes."""
    low, turn = H - T, np.linspace(0, 0.3, 30001)

    def turned(x, z, angle):
        return x * np.cos(angle) + z * np.sin(angle), z * np.cos(angle) - x * np.sin(angle)

    knee, lower = turned(-T, low, turn), turned(-T / 2, low / 2, turn)
    lean = np.arcsin(-knee[0] / math.hypot(T, T)) - math.pi / 4
    upper = np.add(knee, turned(T / 2, T / 2, lean))
    mean_x, mean_z = (low * np.array(lower) + T * upper) / H
    snaps_mm = 1000 * (mean_x[mean_z.argmax()] + T / 2)
    assert assess(mechanism=strip(0))["s"].curve.displacement_mm[-1] == approx(snaps_mm, rel=2e-3)


def test_a_squat_strip_cracks_no_lower_than_half_way(assess):
    record = assess(mechanism=strip(0, thickness=2.0))["s"]
    assert (record.geometry["hinge_height"], record.alpha0) == approx((H / 2, 4 * 2.0 / H))


def test_a_generated_wall_along_the_joists_is_the_same(assess, room, floor):
    record = assess(**room(floor=[floor(3, "rigid")]))["left: vertical bending from z=0"]
    assert record.alpha0 == approx(2 * T / (H - T), rel=1e-4)
