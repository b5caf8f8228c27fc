"""Frames and infills in OpenSees, against statics and plastic hand solutions."""

import math

import numpy as np
import pytest

from femech.assessment.frames.usage import end_hinges
from femech.assessment.prepared import prepare
from femech.assessment.pushover.plan import job_under
from femech.building import build
from femech.fe.analyses.gravity import Gravity
from femech.fe.structure.data import SEISMIC_COMBINATION
from femech.fe.structure.patterns import RunName
from femech.workers.children import run_in_child
from tests.frame_models import (
    CLEAR,
    SPAN,
    H,
    P,
    beam,
    column,
    floor,
    frame,
    infill,
    moment_kNm,
    portal,
    ring,
    section,
    table,
)


def push(model, axis=0):
    """The structure, the run's arrays, and each member's two end hinges by its name."""
    prepared = prepare(model)
    arrays = run_in_child(
        job_under(prepared, RunName(axis, 1, "uniform", 0), prepared.structure.masses.tonnes)
    )
    return prepared.structure, arrays, ends_by_name(prepared.structure)


def stand(model):
    structure = prepare(model).structure
    forces = run_in_child(Gravity("gravity", structure, SEISMIC_COMBINATION))["hinge_forces"]
    return {name: forces[ends] for name, ends in ends_by_name(structure).items()}


def ends_by_name(structure):
    return {
        bar.name: ends for bar, ends in zip(structure.frame.bars, end_hinges(structure.frame), strict=True)
    }


def without_second_order(arrays, weight, height=H):
    return (arrays["shear"] + weight * arrays["displacement"] / height)[-1]


N_PORTAL = P + 25 * (0.18 * 4.7 + 0.09 * H) / 2  # at mid-height of a column


@pytest.fixture(scope="module")
def bare():
    return push(portal())


def test_a_bare_portal_meets_its_plastic_solution(bare):
    _, arrays, _ = bare
    plastic = 4 * moment_kNm(N_PORTAL) / CLEAR
    assert arrays["shear"].max() == pytest.approx(plastic, rel=0.10)
    assert without_second_order(arrays, 2 * N_PORTAL) == pytest.approx(plastic, rel=0.02)
    assert arrays["stop_reason"] == "member_limit"


def test_the_mechanism_falls_by_the_weight_over_the_height(bare):
    _, arrays, _ = bare
    slope = np.diff(arrays["shear"][[-4, -1]]) / np.diff(arrays["displacement"][[-4, -1]])
    assert slope[0] == pytest.approx(-2 * N_PORTAL / H, rel=0.05)


def test_hinges_follow_their_own_axial_force():
    _, arrays, ends = push(portal(span=1.5))
    feet = arrays["hinge_forces"][-1, [ends["left C1"][0], ends["right C1"][0]]]
    assert feet[1, 0] - feet[0, 0] > 120
    assert abs(feet[:, 4]) == pytest.approx([moment_kNm(N) for N in feet[:, 0]], rel=0.02)


def test_columns_pushed_along_their_diagonal_yield_in_both_planes():
    structure, arrays, _ = push(table(turned=45))
    N = (structure.weight_kN - 2 * 25 * 0.09 * H) / 4
    # (M/MR)^1.5 adds up to 1 over two equal components.
    plastic = 8 * math.sqrt(2) * 0.5 ** (1 / 1.5) * moment_kNm(N) / CLEAR
    assert without_second_order(arrays, 4 * N) == pytest.approx(plastic, rel=0.03)


def test_a_beam_between_rigid_columns_has_its_fixed_end_moments():
    load = {"name": "w", "start": (0, 0), "end": (7, 0), "z": H, "G1_kN_m": 20}
    sections = {"column": section(2, 1, 8, 30), "beam": section(0.3, 0.4, 4, 20)}
    forces = stand(portal(span=7, section=sections, line_load=[load]))["beam B1"]
    w = 20 + 25 * 0.12
    assert forces[:, 3] == pytest.approx(-w * 5**2 / 12, rel=0.02)
    assert forces[:, 1] == pytest.approx([-w * 5 / 2, w * 5 / 2], rel=0.02)


def test_infills_take_floor_load_only_when_asked_to():
    load = {"name": "w", "start": (0, 0), "end": (SPAN, 0), "z": H, "G1_kN_m": 40}
    carried = {
        shared: stand(portal(wall=[infill()], line_load=[load], frames={"infills_share_gravity": shared}))[
            "left C1"
        ][0, 0]
        for shared in (False, True)
    }
    whole = N_PORTAL + 40 * SPAN / 2
    assert carried[False] == pytest.approx(whole, abs=4)
    assert carried[True] < whole - 40


@pytest.fixture(scope="module")
def two_storeys():
    columns = [column("left", (0, 0), top=2 * H), column("right", (SPAN, 0), top=2 * H)]
    beams = [beam(f"beam {z}", (0, 0), (SPAN, 0), z) for z in (H, 2 * H)]
    loads = [
        {"name": b["name"], "start": (0, 0), "end": (SPAN, 0), "z": b["z"], "G1_kN_m": 30} for b in beams
    ]
    return push(frame(column=columns, beam=beams, line_load=loads, wall=[infill(top=2 * H)]))


def test_contacts_open_and_never_pull(two_storeys):
    structure, arrays, _ = two_storeys
    peak = int(arrays["shear"].argmax())
    forces, least = arrays["contact_forces"], 1e-3 * arrays["shear"][peak]
    assert forces.min() > -least
    pushed = {
        tuple(structure.nodes[c.shell_node, [0, 2]].round(2)): f
        for c, f in zip(structure.contacts, forces[peak], strict=True)
        if c.axes[0, 0]
    }
    assert pushed[0.15, 2.7] > 100 * least
    assert pushed[4.85, 2.7] < least


def test_the_infills_thrust_reaches_the_column_and_no_more(two_storeys):
    structure, arrays, ends = two_storeys
    added = arrays["hinge_forces"][1:4, :, 2] - arrays["hinge_forces"][0, :, 2]
    masses, base = structure.masses, arrays["shear"][1:4]
    # With no friction under the beam, the heads of the columns carry the whole storey.
    assert added[:, [ends["left C1"][1], ends["right C1"][1]]].sum(axis=1) == pytest.approx(base, rel=0.02)
    upper = base * masses.tonnes[masses.levels > H].sum() / masses.tonnes.sum()
    assert (abs(added[:, [*ends["left C2"], *ends["right C2"]]]).max(axis=1) < upper).all()


def test_a_strong_parapet_makes_a_short_column():
    strong = {
        "fm_MPa": 20,
        "tau0_MPa": 1,
        "E_MPa": 20000,
        "G_MPa": 8000,
        "weight_kN_m3": 30,
        "confidence_factor": 1,
    }
    wall = infill(top=1.5, thickness=3)
    _, arrays, ends = push(portal(wall=[wall], masonry={"m": strong}))
    N, _, V, *_ = arrays["hinge_forces"][-1, ends["left C1"][1]]
    assert abs(V) == pytest.approx(2 * moment_kNm(N) / (CLEAR - 1.5), rel=0.03)


def test_the_infill_under_a_ribbon_window_is_a_pier():
    window = {"x": 0, "z": 1.5, "width": SPAN, "height": 1.5}
    (pier,) = build(portal(wall=[infill(openings=[window])])).members
    assert (pier.kind, pier.width, pier.height) == ("pier", pytest.approx(SPAN - 0.3), 1.5)


def test_a_column_on_a_lower_foundation_hinges_over_its_own_height():
    columns = [column("left", (0, 0), bottom=-2), column("right", (SPAN, 0), foundation=True)]
    _, arrays, ends = push(portal(column=columns))
    for name, clear in ("left C1", CLEAR + 2), ("right C1", CLEAR):
        N, _, V, *_ = arrays["hinge_forces"][-1, ends[name]].mean(axis=0)
        assert abs(V) == pytest.approx(2 * moment_kNm(N) / clear, rel=0.03)


def test_a_double_height_hall_beside_two_storeys_and_a_part_basement():
    """The hall's far columns span both storeys; only the other bay has a basement and a first floor."""
    block = {"A": (0, 0), "B": (5, 0), "C": (5, 4), "D": (0, 4)}
    hall = [(5, 0), (10, 0), (10, 4), (5, 4)]
    columns = [column(name, at, -H, 2 * H + 1.5) for name, at in block.items()]
    columns += [column(name, at, 0, 2 * H) for name, at in zip("EF", hall[1:3], strict=True)]
    levels = (0, H, 2 * H + 1.5)
    beams = [b for z in levels for b in ring(block, z)] + ring(dict(zip("PQRS", hall, strict=True)), 2 * H)
    floors = [floor(list(block.values()), z, f"at {z}") for z in levels] + [floor(hall, 2 * H)]
    structure, arrays, ends = push(frame(column=columns, beam=beams, floor=floors))
    assert {bar.name: bar.clear_length for bar in structure.frame.bars}["E C1"] == pytest.approx(2 * H - 0.3)
    feet = [ends[f"{name} C1"][0] for name in "ABCDEF"]
    slabs, frames = 4 * 20 * 5, 25 * (0.09 * (4 * 10.5 + 2 * 6) + 4 * 0.18 * 2 * (4.7 + 3.7))
    assert structure.weight_kN == pytest.approx(slabs + frames)
    assert arrays["hinge_forces"][0, feet, 0].sum() == pytest.approx(slabs + frames, rel=1e-4)
    assert arrays["hinge_forces"][1, feet, 2].sum() == pytest.approx(arrays["shear"][1], rel=0.03)
    assert arrays["stop_reason"] in ("member_limit", "strength_loss")


def test_a_building_turned_by_a_right_angle_behaves_the_same():
    def turned(angle):
        c, s = round(math.cos(math.radians(angle))), round(math.sin(math.radians(angle)))
        corners = {
            n: (c * x - s * y + 7, s * x + c * y)
            for n, (x, y) in zip("ABCD", [(0, 0), (5, 0), (5, 4), (0, 4)], strict=True)
        }
        door = {"x": 1, "z": 0, "width": 1, "height": 2}
        return table(
            corners,
            angle,
            section={"column": section(0.4, 0.25, 3, 14), "beam": section(0.25, 0.5, 3, 16)},
            wall=[
                infill(corners["A"], corners["B"], openings=[door]),
                infill(corners["C"], corners["D"], "other"),
            ],
            floor=[floor(list(corners.values()), span_direction_deg=angle)],
        )

    (_, one, _), (_, other, _) = push(turned(0)), push(turned(90), axis=1)
    assert other["shear"].max() == pytest.approx(one["shear"].max(), rel=0.005)
    assert other["displacement"][-1] == pytest.approx(one["displacement"][-1], rel=0.02)


def test_an_infill_puts_no_shear_on_its_columns_across_its_plane():
    walls = [infill((0, 0), (0, 4), openings=[{"x": 1.5, "z": 1, "width": 1, "height": 1}])]
    structure, arrays, _ = push(table(wall=walls, frames={"infills_share_gravity": True}))
    shears = arrays["hinge_forces"][:, [h.bar == 0 for h in structure.frame.hinges], 2]
    assert np.ptp(shears, axis=1).max() < 0.02 * abs(shears).max()
