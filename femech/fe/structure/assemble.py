"""From a meshed building to the finite-element model."""

import math
from itertools import pairwise

import numpy as np

from femech.building.assembly import Building
from femech.building.sections.of_members import Section, adjoining_piers, member_sections
from femech.building.snapping import EPS, SNAP
from femech.building.walls.panels import Member
from femech.errors import InputError
from femech.fe.structure.cracks import find_supports, open_cracks
from femech.fe.structure.data import Axis, MemberModel, Structure
from femech.fe.structure.frame_model import frame_gravity, infill_contacts, mesh_frame
from femech.fe.structure.gauges import chord_rotation_gauges, end_force_gauges, storey_drift_gauges
from femech.fe.structure.inertia import place_inertia
from femech.fe.structure.nodal_loads import corner_weights, loads_on_members, spread_loads
from femech.fe.structure.stiffness import make_shells, wall_moduli
from femech.mesh.arrays import Mesh
from femech.ntc.masonry.capacity import KPA


def make_structure(building: Building, mesh: Mesh, capped: bool = False) -> Structure:
    """`capped` also opens a crack along the top, where a test panel meets its loading beam."""
    sections = member_sections(building)
    moduli = wall_moduli(building, mesh, sections)
    supports = find_supports(building, mesh)
    cracked = open_cracks(building, mesh, sections, moduli[:, 1], supports, capped)
    nodes, axes = np.concatenate([mesh.nodes, mesh.nodes[cracked.copied]]), _axes(mesh)
    frame, twins = mesh_frame(building, mesh, len(nodes))
    inertia = place_inertia(building, mesh, supports, len(nodes) + len(twins), flat=len(axes) == 1)
    nodes = np.concatenate([nodes, twins, inertia.added_nodes])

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
        members=_members(building, mesh, sections),
        diaphragms=inertia.diaphragms,
        ring_beams=_ring_beams(building, mesh),
        frame=frame,
        contacts=infill_contacts(building, mesh, cracked.cells, moduli, frame),
        gravity=gravity,
        gravity_moments=gravity_moments,
        weight_kN=round(building.weight_kN, 6),
        masses=inertia.masses,
        grounded_t=inertia.grounded_t,
        base=building.base,
        height=building.height,
        axes=axes,
        end_shells=end_shells,
        end_forces=end_forces,
        end_loads=end_loads,
        chord_rotations=chord_rotation_gauges(building, mesh),
        storey_drifts=storey_drift_gauges(building, mesh),
    )


def _members(building: Building, mesh: Mesh, sections: tuple[Section, ...]) -> tuple[MemberModel, ...]:
    members = []
    for index, (member, section) in enumerate(zip(building.members, sections, strict=True)):
        ends = adjoining_piers(building, member) if member.kind == "spandrel" else ()
        beside = tuple(pier for pier in ends if pier is not None)
        shells = np.flatnonzero(mesh.member == index)
        spans = mesh.outlines[shells][:, :2, 0] - member.s0
        free = (_is_free(building, member, member.s0), _is_free(building, member, member.s1))
        members.append(MemberModel(member.name, section, shells, spans, free, beside))
    return tuple(members)


def _is_free(building: Building, member: Member, s: float) -> bool:
    """Whether no masonry goes on from this side of a member, at mid-height."""
    if building.planes[member.plane].is_infill and not any(
        v.holds(s, member.centre[1]) for v in building.planes[member.plane].voids
    ):
        return False
    z = member.centre[1]
    places = [(member.plane, s + math.copysign(SNAP / 2, s - member.centre[0]))]
    for junction in building.junctions:
        if abs(junction.stations.get(member.plane, math.inf) - s) < EPS:
            others = {plane: at for plane, at in junction.stations.items() if plane != member.plane}
            places += [(plane, at + aside) for plane, at in others.items() for aside in (-SNAP / 2, SNAP / 2)]
    return not any(
        building.planes[plane].wall_at(at, z)
        and not any(v.holds(at, z) for v in building.planes[plane].voids)
        for plane, at in places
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
