"""From a meshed building to the finite-element model."""

from itertools import pairwise

import numpy as np

from femech.building.assembly import Building
from femech.building.sections.of_members import member_sections
from femech.building.snapping import SNAP
from femech.errors import InputError
from femech.fe.structure.beds import bed_nodes, underpin
from femech.fe.structure.cracks import find_supports, open_cracks
from femech.fe.structure.data import Axis, Structure
from femech.fe.structure.drifts import chord_rotation_gauges, storey_drift_gauges
from femech.fe.structure.frame_model import frame_gravity, infill_contacts, mesh_frame
from femech.fe.structure.gauges import end_force_gauges
from femech.fe.structure.inertia import place_inertia
from femech.fe.structure.members import member_models
from femech.fe.structure.nodal_loads import corner_weights, loads_on_members, spread_loads
from femech.fe.structure.stiffness import make_shells, wall_moduli
from femech.mesh.arrays import Mesh
from femech.ntc.masonry.capacity import KPA


def make_structure(building: Building, mesh: Mesh, capped: bool = False) -> Structure:
    """`capped` also opens a crack along the top, where a test panel meets its loading beam."""
    sections = member_sections(building)
    moduli = wall_moduli(building, mesh, sections)
    supports = find_supports(building, mesh)
    bedded = np.concatenate([supports, *(bed_nodes(mesh, bed) for bed in building.beams.beds)])
    cracked = open_cracks(building, mesh, sections, moduli[:, 1], bedded, capped)
    nodes, axes = np.concatenate([mesh.nodes, mesh.nodes[cracked.copied]]), _axes(mesh)
    frame, twins = mesh_frame(building, mesh, len(nodes))
    underpinning, on_girders = underpin(building, mesh, frame, len(nodes) + len(twins))
    nodes = np.concatenate([nodes, twins, on_girders])
    inertia = place_inertia(building, mesh, supports, len(nodes), flat=len(axes) == 1)
    nodes = np.concatenate([nodes, inertia.added_nodes])

    own_weights = corner_weights(building, mesh)
    gravity, gravity_moments = frame_gravity(building, frame, len(nodes))
    gravity[: len(mesh.nodes)] += spread_loads(mesh, building.loads)
    np.add.at(gravity[:, 0], cracked.cells, own_weights)
    on_members = loads_on_members(building, mesh)
    on_members[..., 0] += own_weights
    end_shells, end_forces, end_loads = end_force_gauges(building, mesh, on_members)
    return Structure(
        nodes=nodes,
        mesh_nodes=len(mesh.nodes),
        supports=supports,
        floor_nodes=np.unique(mesh.floor_cells),
        floor_ties=mesh.floor_ties,
        shells=make_shells(building, mesh, cracked.cells, moduli),
        bed_joints=cracked.joints,
        members=member_models(building, mesh, sections),
        diaphragms=inertia.diaphragms,
        ring_beams=_ring_beams(building, mesh),
        frame=frame,
        underpinning=underpinning,
        contacts=infill_contacts(building, mesh, cracked.cells, moduli, frame),
        gravity=gravity,
        gravity_moments=gravity_moments,
        weight_kN=round(building.weight_kN, 6),
        masses=inertia.masses,
        carried=inertia.carried,
        grounded_t=inertia.grounded_t,
        base=building.ground,
        height=building.height,
        axes=axes,
        end_shells=end_shells,
        end_forces=end_forces,
        end_loads=end_loads,
        chord_rotations=chord_rotation_gauges(building, mesh, cracked.cells),
        storey_drifts=storey_drift_gauges(building, mesh),
    )


def _ring_beams(building: Building, mesh: Mesh) -> tuple[tuple[int, int, float], ...]:
    cracked = building.model.analysis.cracked_stiffness
    return tuple(
        (int(a), int(b), cracked * KPA * ring.beam.E_MPa * ring.beam.width * ring.beam.depth)
        for ring in building.ring_beams
        for contact in ring.contacts
        for a, b in pairwise(mesh.on_line(contact.plane, ring.z, (contact.s0, contact.s1))[0])
    )


def _axes(mesh: Mesh) -> tuple[Axis, ...]:
    """A single wall or plane frame moves along its own line only."""
    held = np.concatenate([mesh.cells.ravel(), mesh.joints])
    plan = mesh.nodes[held, :2] - mesh.nodes[held[0], :2]
    extent = np.ptp(plan, axis=0)
    if np.linalg.matrix_rank(plan, tol=SNAP) != 1:
        return (0, 1)
    if extent.min() > SNAP:
        raise InputError("a single wall or plane frame is analysed alone, so it must lie along X or Y")
    return (0,) if extent[0] > extent[1] else (1,)
