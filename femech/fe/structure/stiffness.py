"""Elastic stiffness of the shells."""

import math

import numpy as np

from femech.building.assembly import Building
from femech.building.sections.of_members import Section
from femech.fe.structure.cracks import JOINT_THICKNESS
from femech.fe.structure.data import Shells
from femech.mesh.arrays import Floats, Ints, Mesh
from femech.ntc.masonry.capacity import KPA

SHEAR_FACTOR = 1.2  # of a rectangular section


def wall_moduli(building: Building, mesh: Mesh, sections: tuple[Section, ...]) -> Floats:
    """Cracked horizontal E, vertical E and G of each wall cell, in kPa.

    A pier two cells wide is a fifth too stiff, so each member's moduli are corrected, in closed form, to give
    it the stiffness of Timoshenko's beam on any mesh.
    """
    masonries = [building.masonry[wall.masonry] for wall in building.model.wall]
    moduli = np.array([(m.E_MPa, m.E_MPa, m.G_MPa) for m in masonries], float).reshape(-1, 3)[mesh.wall]
    for index, (member, section) in enumerate(zip(building.members, sections, strict=True)):
        cells, is_pier = mesh.member == index, member.kind == "pier"
        assumed = building.masonry[member.masonry]
        # Cells of another masonry than their member's keep their own moduli, with the same corrections.
        own = moduli[cells] / (assumed.E_MPa, assumed.E_MPa, assumed.G_MPa)
        if member.kind in ("block", "gable"):
            moduli[cells] = own * (section.E_MPa, section.E_MPa, section.G_MPa)
            continue
        widths, heights = (np.diff(np.unique(mesh.outlines[cells][..., axis].round(5))) for axis in (0, 1))
        across, along = (widths, heights) if is_pier else (heights, widths)
        E = section.E_MPa
        G = section.G_MPa * shear_modulus_factor(across, along, E / section.G_MPa, is_pier)
        # Bending a cell also shears it; that false stiffness comes off the modulus along the member.
        unlocked = max(E - G * (along**3).sum() / along.sum() / across.sum() ** 2, E / 2)
        moduli[cells] = own * ((E, unlocked, G) if is_pier else (unlocked, E, G))
    return np.asarray(moduli * KPA * building.model.analysis.cracked_stiffness)


def shear_modulus_factor(across: Floats, along: Floats, E_over_G: float, on_springs: bool) -> float:
    """What G must be scaled by for a meshed member to be as flexible as Timoshenko's beam.

    `across` and `along` are the sizes of its cells. All flexibilities below are in units of length/(G·A).
    """
    depth, length = across.sum(), along.sum()
    edges = 2 * np.insert(np.cumsum(across), 0, 0) / depth - 1
    # A cell carries the mean of the parabola of shear stress, and the member's ends hinder warping.
    stresses = np.diff(1.5 * edges - 0.5 * edges**3) / np.diff(edges)
    free = float((stresses**2 * across).sum() / depth)
    meshed = 1 + (free - 1) * _warping(along * 2 * math.sqrt(35 / E_over_G) / depth)
    # A cell's curvature is constant, which leaves out this much bending (MacNeal's residual flexibility).
    bending = (length / depth) ** 2 / E_over_G
    missing = bending * float((along**3).sum()) / length**3
    springs = (
        bending * 6 * JOINT_THICKNESS / (1 + 2 * float((across**3).sum()) / depth**3) if on_springs else 0.0
    )
    return float(meshed / max(SHEAR_FACTOR + missing - springs, 1.0))


def _warping(rows: Floats) -> float:
    """The mean of w, where w'' = w - 1 and w is nil at both ends, as linear cells of these sizes find it."""
    loads, coupling = (rows[:-1] + rows[1:]) / 2, (rows / 6 - 1 / rows)[1:-1]
    own = rows / 3 + 1 / rows
    matrix = np.diag(own[:-1] + own[1:])
    inner = np.arange(len(coupling))
    matrix[inner, inner + 1] = matrix[inner + 1, inner] = coupling
    return float(loads @ np.linalg.solve(matrix, loads) / rows.sum())


def make_shells(building: Building, mesh: Mesh, cells: Ints, moduli: Floats) -> Shells:
    axes = np.array([plane.direction for plane in building.planes])[mesh.plane].tolist()
    stiffness = (moduli * mesh.thickness[:, None]).tolist()
    thickness = mesh.thickness.tolist()
    for index, cover in zip(mesh.floor, mesh.floor_cover, strict=True):
        floor = building.floors[index].floor
        assert floor.membrane is not None and floor.span_direction_deg is not None
        membrane, angle = floor.membrane, math.radians(floor.span_direction_deg)
        axes.append([math.cos(angle), math.sin(angle)])
        stiffness.append(
            [KPA * cover * membrane.thickness * m for m in (membrane.E1_MPa, membrane.E2_MPa, membrane.G_MPa)]
        )
        thickness.append(membrane.thickness)
    return Shells(
        nodes=np.concatenate([cells, mesh.floor_cells[:, [0, 1, 2, 2]]]),
        x_axis=np.pad(np.reshape(axes, (-1, 2)), ((0, 0), (0, 1))),
        stiffness=np.reshape(stiffness, (-1, 3)),
        thickness=np.array(thickness),
    )
