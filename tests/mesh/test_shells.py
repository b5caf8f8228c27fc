"""Meshes made by gmsh."""

from collections import Counter

import meshio
import numpy as np
import pytest

import femech
from femech.building import build
from femech.mesh.export import KINDS, write_vtu
from femech.mesh.shells import make_mesh
from tests.buildings import box_walls, floor, model, opening, wall


@pytest.fixture(scope="module")
def house(models):
    building = build(femech.load(models / "masonry-house.toml"))
    return building, make_mesh(building)


def free_edge_length(mesh):
    """A crack between two cells would add its length twice."""
    edges = Counter(
        tuple(sorted(pair)) for cell in mesh.cells for pair in zip(cell, np.roll(cell, 1), strict=True)
    )
    return sum(np.linalg.norm(mesh.nodes[a] - mesh.nodes[b]) for (a, b), count in edges.items() if count == 1)


def test_house_is_conforming_near_square_and_labelled(house):
    building, mesh = house
    assert mesh.areas.sum() == pytest.approx(51 * 6.4 - 28 * 1.8)
    assert free_edge_length(mesh) == pytest.approx(2 * 51 + 28 * 2 * (1.2 + 1.5))
    sides = np.ptp(mesh.outlines, axis=1)
    toes = np.zeros(len(sides), dtype=bool)
    for pier in (member for member in building.members if member.kind == "pier"):
        at_side = np.isclose(mesh.outlines[:, :2, 0], pier.span).any(axis=1) & (mesh.plane == pier.plane)
        assert sides[at_side, 0] == pytest.approx(pier.width / 6 if pier.width < 3 else 0.4)
        toes |= at_side
    # The middle of a 1.2 m pier is halved.
    assert (sides.max(axis=1) / sides.min(axis=1))[~toes & (sides[:, 0] > 0.41)].max() <= 1.5 + 1e-9
    assert sides[~toes].min() == pytest.approx(0.4)
    for index, member in enumerate(building.members):
        cells = mesh.member == index
        assert mesh.areas[cells].sum() == pytest.approx(member.width * member.height)
        assert {building.model.wall[number].name for number in mesh.wall[cells]} == {member.wall}
        assert set(mesh.storey[cells]) == {member.storey}


@pytest.mark.parametrize("size", [1.5, 0.8, 0.3])
def test_skew_crossing_gables_steps_and_misaligned_openings_conform(size):
    walls = box_walls(top=6)
    walls[0] |= {"bottom": -0.5, "openings": [opening(0.6, 0, 1, 2.2), opening(1.1, 3.7, 1, 1.3)]}
    walls[1] |= {"gable": {"z": 7.5}, "openings": [opening(1.7, 6.2, 0.6, 0.5)]}
    walls += [wall("skew", [2.5, 0], [4, 4], top=6), wall("spine", [0, 1], [6, 1], top=7)]
    building = build(model(walls, [floor("first"), floor(z=6)]))
    mesh, skew = make_mesh(building, size), np.hypot(1.5, 4)
    holes = 2.2 + 1.3 + 0.3
    assert mesh.areas.sum() == pytest.approx(6 * 6.5 + 14 * 6 + 3 + skew * 6 + 6 * 7 - holes)
    bottoms, steps = 20 + skew + 6, 2 * 0.5
    tops = 6 + 6 + 4 + 2 * np.hypot(2, 1.5) + skew + 6 + 1 + 0.25
    assert free_edge_length(mesh) == pytest.approx(bottoms + steps + tops + 2 * (3.2 + 2.3 + 1.1))


def test_edges_millimetres_apart_leave_no_sliver():
    walls = box_walls()
    walls[0]["openings"] = [opening(1, 0.9, 1, 1.5), opening(3.004, 0.903, 1, 1.504)]
    walls[1]["start"] = [6.003, 0.002]
    mesh = make_mesh(build(model([*walls, wall("cross", [3, 0.004], [3, 4])], [floor(z=3.005)])))
    assert np.ptp(mesh.outlines, axis=1).min() == pytest.approx(1 / 6)  # the toe of a 1 m pier


def test_toes_leave_no_sliver_beside_the_lines_of_another_storey():
    walls = box_walls(top=6)
    walls[0]["openings"] = [opening(1.2, 0.9, 1, 1.5), opening(1.01, 3.9, 1.57, 1.5)]
    mesh = make_mesh(build(model(walls, [floor("first"), floor(z=6)])))
    assert np.ptp(mesh.outlines, axis=1).min() > 1.01 / 12


def test_flexible_floor_is_covered_by_its_membrane():
    shape = [[0, 0], [6, 0], [6, 2], [3, 2], [3, 4], [0, 4]]
    walls = [wall(f"{i}", shape[i - 1], shape[i]) for i in range(6)]
    membrane = {"thickness": 0.04, "E1_MPa": 9000, "E2_MPa": 3000, "G_MPa": 100}
    mesh = make_mesh(build(model(walls, [floor(outline=shape, diaphragm="flexible", membrane=membrane)])))
    a, b, c = mesh.nodes[mesh.floor_cells].transpose(1, 0, 2)
    assert np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2 == pytest.approx(18, rel=0.02)


def test_too_fine_a_mesh_is_refused_with_a_size_that_fits(house):
    with pytest.raises(femech.InputError, match=r"over the limit of 40000: a mesh size of 0\.10 m would fit"):
        make_mesh(house[0], 0.05)


def test_vtu_reads_back(house, tmp_path):
    building, mesh = house
    write_vtu(tmp_path / "mesh.vtu", mesh, building)
    read = meshio.read(tmp_path / "mesh.vtu")
    assert np.array_equal(read.cells_dict["quad"], mesh.cells)
    is_pier = read.cell_data["kind"][0] == KINDS.index("pier")
    assert mesh.areas[is_pier].sum() == pytest.approx(2 * 1.5 * (51 - 14 * 1.2))
