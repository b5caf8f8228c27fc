"""Untoothed corners in the mesh."""

import numpy as np
import pytest

from femech.assessment.prepared import prepare
from femech.errors import InputError
from femech.model.interventions import as_it_stands
from tests.buildings import box_walls, floor, model, wall

BUTTED = {"name": "butted", "toothed": False}
BOND = {"name": "bond", "course_height": 0.1, "overlap": 0.1}
COARSE = {"analysis": {"mesh_size": 1.5}}
CROSS = [wall("spine", [0, 2], [6, 2]), wall("middle", [3, 0], [3, 4])]


def shared_levels(prepared, first, second):
    names, mesh = [entry.name for entry in prepared.model.wall], prepared.mesh
    nodes = np.intersect1d(*(mesh.cells[mesh.wall == names.index(name)] for name in (first, second)))
    return sorted(mesh.nodes[nodes, 2])


def test_l_t_and_x_junctions_are_parted_and_tied_in_plan():
    joined, parted = (
        prepare(model(box_walls() + CROSS, [floor()], corner_connection=stated, **COARSE))
        for stated in ([], [BUTTED])
    )
    mesh = parted.mesh
    for pair in [("south", "west"), ("south", "middle"), ("spine", "middle")]:
        assert shared_levels(joined, *pair) == [0, 1.5, 3]
        assert not shared_levels(parted, *pair)
    assert len(mesh.floor_ties) == len(mesh.nodes) - len(joined.mesh.nodes) == 9 * 3
    assert (mesh.nodes[mesh.floor_ties[:, 0]] == mesh.nodes[mesh.floor_ties[:, 1]]).all()
    for plane in range(6):  # each wall stays whole
        assert len(mesh.on_plane(plane)[0]) == len(joined.mesh.on_plane(plane)[0])
    assert set(np.flatnonzero(mesh.nodes[:, 2] == 0)) == set(parted.structure.supports)
    assert set(np.flatnonzero(mesh.nodes[:, 2] == 3)) <= set(parted.structure.diaphragms[0].nodes)


def test_only_the_stated_corners_and_storeys_are_parted():
    upper = [entry | {"name": f"{entry['name']} 2"} for entry in box_walls(bottom=3, top=6)]
    stated = [BOND, BUTTED | {"walls": ["south 2", "west 2"]}]
    prepared = prepare(model(box_walls() + upper, [floor(z=6)], corner_connection=stated, **COARSE))
    assert shared_levels(prepared, "south 2", "west 2") == [3]
    assert shared_levels(prepared, "south", "west") == [0, 1.5, 3]
    assert shared_levels(prepared, "south 2", "east 2") == [3, 4.5, 6]


def test_untoothed_walls_with_no_floor_still_brace_each_other():
    structure = prepare(model(box_walls(), corner_connection=[BUTTED], **COARSE)).structure
    assert structure.masses.tonnes.sum() + structure.grounded_t == pytest.approx(
        20 * 3 * 0.4 * 18 / 9.81, 1e-3
    )
    assert set(structure.masses.nodes) <= set(structure.floor_ties.ravel())


def test_new_toothing_replaces_a_surveyed_butt_joint():
    both = model(box_walls(), [floor()], corner_connection=[BUTTED, BOND | {"new": True}], **COARSE)
    assert shared_levels(prepare(both), "south", "west")
    assert not shared_levels(prepare(as_it_stands(both)), "south", "west")


def test_statements_that_contradict_or_lack_a_bond_are_refused():
    with pytest.raises(InputError, match="both state the corner"):
        prepare(model(box_walls(), [floor()], corner_connection=[BUTTED, BOND], **COARSE))
    with pytest.raises(InputError, match="needs course_height and overlap"):
        model(box_walls(), corner_connection=[{"name": "bond", "overlap": 0.1}])
