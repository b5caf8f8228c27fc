"""Periods and mode shapes against closed forms."""

import math

import numpy as np
import pytest
from scipy.linalg import eigh

import femech
from tests.buildings import BRICK, box_walls, floor, model, wall

E, G, RHO = 750e3, 250e3, 18 / 9.81  # cracked


def timoshenko_period(L, H, t, top_mass=0.0, parts=200):
    """A cantilever with bending and shear flexibility, by its flexibility matrix."""
    z = (np.arange(parts) + 0.5) * H / parts
    z, masses = np.append(z, H), np.append(np.full(parts, RHO * L * t * H / parts), top_mass)
    low, high = np.minimum.outer(z, z), np.maximum.outer(z, z)
    flexibility = low**2 * (3 * high - low) / (6 * E * t * L**3 / 12) + 1.2 * low / (G * L * t)
    return 2 * math.pi * math.sqrt(np.linalg.eigvals(flexibility * masses).real.max())


@pytest.mark.parametrize(("L", "H", "top_kN"), [(3, 9, 0), (4, 4, 0), (2, 4, 300)])
def test_cantilever_period(L, H, top_kN):
    load = {"name": "top", "start": [0, 0], "end": [L, 0], "z": H, "G1_kN_m": top_kN / L}
    modal = femech.run_modal(model([wall("w", [0, 0], [L, 0], top=H)], line_load=[load])).modal
    assert modal.periods_s[0] == pytest.approx(timoshenko_period(L, H, 0.4, top_kN / 9.81), rel=0.05)


def test_squat_box_is_a_two_mass_cantilever():
    """The two long walls take the shear, and the whole box the little bending there is."""
    stiff = {"masonry": {"brick": BRICK | {"E_MPa": 6000, "G_MPa": 500}}}
    corners = [[0, 0], [12, 0], [12, 9], [0, 9]]
    walls = [wall(f"{i}", corners[i - 1], corners[i], top=6) for i in range(4)]
    result = femech.run_modal(
        model(
            walls,
            [floor("first", 3, corners), floor("roof", 6, corners)],
            analysis={"mesh_size": 1.5},
            **stiff,
        )
    )
    modal, storey = result.modal, 42 * 3 * 0.4 * RHO
    masses = np.array([storey, storey / 2]) + 5 * 108 / 9.81
    assert modal.level_masses_t == pytest.approx(masses)
    assert modal.mass_t == pytest.approx(result.weight_kN / 9.81 - storey / 2)
    z = np.array([3.0, 6.0])
    low, high, inertia = np.minimum.outer(z, z), np.maximum.outer(z, z), 0.4 * (2 * 12**3 / 12 + 2 * 9 * 6**2)
    flexibility = 1.2 * low / (2 * G * 12 * 0.4) + low**2 * (3 * high - low) / (6 * 3e6 * inertia)
    values, shapes = eigh(np.linalg.inv(flexibility), np.diag(masses))
    first = int(np.argmax(modal.mass_x_percent))
    assert modal.periods_s[first] == pytest.approx(2 * math.pi / math.sqrt(values[0]), rel=0.05)
    assert modal.modes[first].psi_x == pytest.approx(shapes[:, 0] / shapes[1, 0], rel=0.03)
    assert modal.mass_x_percent[first] == pytest.approx(
        100 * (masses @ shapes[:, 0]) ** 2 / masses.sum(), rel=0.01
    )
    assert sum(modal.mass_y_percent) == pytest.approx(100, abs=0.01)


def test_a_flexible_floor_sways_as_a_shear_beam():
    corners = [[0, 0], [12, 0], [12, 4], [0, 4]]
    membrane = {"thickness": 0.04, "E1_MPa": 100_000, "E2_MPa": 100_000, "G_MPa": 5}
    walls = [wall(f"{i}", corners[i - 1], corners[i]) for i in range(4)]
    modal = femech.run_modal(
        model(walls, [floor(outline=corners, diaphragm="flexible", membrane=membrane)])
    ).modal
    per_metre = 5 * 4 / 9.81 + 2 * 1.5 * 0.4 * RHO
    # Each long wall adds its trace of out-of-plane stiffness, as a bed of springs.
    omega2 = (5e3 * 0.04 * 4 * (math.pi / 12) ** 2 + 2 * 1e-4 * G * 0.4 / 3) / per_metre
    assert modal.periods_s[0] == pytest.approx(2 * math.pi / math.sqrt(omega2), rel=0.10)


def test_parallel_walls_alone_are_refused():
    with pytest.raises(femech.InputError, match=r"nothing braces the building near .* along Y"):
        femech.run_modal(model(box_walls()[::2], [floor()]))


def test_a_wall_standing_apart_is_refused():
    with pytest.raises(femech.InputError, match='"garden" stands alone'):
        femech.run_modal(model([*box_walls(), wall("garden", [9, 0], [9, 4])], [floor()]))
