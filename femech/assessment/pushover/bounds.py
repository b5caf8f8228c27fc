"""Two bounds that no pushover may pass at any level, found without the shells' laws.

The masonry above a level cannot hold more than its rigid overturning moment, and the masonry that the level
cuts cannot carry more than its shear strength under the best possible share of the weight.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from femech.assessment.prepared import Prepared
from femech.building.sections.masonry import PierSection, SpandrelSection
from femech.building.snapping import EPS
from femech.errors import AnalysisError
from femech.fe.analyses.pushover import Pushover
from femech.fe.structure.data import SEISMIC_COMBINATION, Axis
from femech.mesh.arrays import Floats

_TOLERANCE = 0.05
_TRACE = 0.005  # of the building's weight: what open joints and yielded shells may still carry
_LOADS = np.array([0.0, 0.01, 0.03, 0.06, 0.1, 0.15, 0.25, 0.4, 0.65, 1.0])  # of a section's crushing load
_FRICTIONS = np.geomspace(1e-3, 2.0, 40)


@dataclass(frozen=True)
class LevelBound:
    """`moments_kNm` hold against a push in the positive direction, and in the negative one."""

    z: float
    moments_kNm: tuple[float, float]
    shear_kN: float


def level_bounds(prepared: Prepared, axis: Axis) -> list[LevelBound]:
    """At the foot of each storey and the ends of each pier, from the highest foundation up."""
    building, structure = prepared.building, prepared.structure
    levels = [bay.z0 for bays in building.bays for bay in bays]
    levels += [z for member in building.members if member.kind == "pier" for z in member.rise]
    levels += [member.ends[0][2] for member in building.frame.members if member.kind == "column"]
    ground, top = structure.nodes[structure.supports, 2].max(), structure.masses.levels.max()
    strengths = cache(lambda number: _strength_table(structure.members[number].section))
    return [
        LevelBound(z, _moments(prepared, axis, z), _shear(prepared, axis, z, strengths))
        for z in np.unique(np.round(levels, 5)).tolist()
        if ground - EPS < z < top - EPS
    ]


def check_bounds(job: Pushover, resisted: Floats, bounds: list[LevelBound]) -> None:
    """`resisted` is (points, jacks): the force of each jack."""
    structure = job.structure
    for bound in bounds:
        arms = [np.maximum(structure.nodes[jack.nodes, 2] - bound.z, 0.0) for jack in job.jacks]
        shares = [jack.forces / jack.forces.sum() for jack in job.jacks]
        moment = (resisted @ [share @ arm for share, arm in zip(shares, arms, strict=True)]).max()
        shear = (resisted @ [share @ (arm > EPS) for share, arm in zip(shares, arms, strict=True)]).max()
        trace, lever = _TRACE * structure.weight_kN, max(arm.max() for arm in arms)
        overturning = bound.moments_kNm[job.sign < 0]
        if moment > (1 + _TOLERANCE) * overturning + trace * lever:
            raise AnalysisError(
                f"{job.name}: the level z = {bound.z:g} carries {moment:.0f} kNm, but the part above it "
                f"overturns as a rigid body at {overturning:.0f} kNm"
            )
        if shear > (1 + _TOLERANCE) * bound.shear_kN + trace:
            raise AnalysisError(
                f"{job.name}: the level z = {bound.z:g} carries {shear:.0f} kN, but all that it cuts "
                f"resists at most {bound.shear_kN:.0f} kN in shear"
            )


def _weights_above(prepared: Prepared, z: float) -> Floats:
    """Per node. At the level itself only the foot of what rises counts, not the roof of a wing beside it."""
    structure, mesh = prepared.structure, prepared.mesh
    heights = structure.nodes[:, 2] - z
    rising = np.zeros(len(heights), dtype=bool)
    for shells in (structure.members[number].shells for number in _cut(prepared, z)):
        rising[mesh.cells[shells]] = rising[structure.shells.nodes[shells]] = True  # both lips of a bed joint
    above = (heights > EPS) | (rising & (heights > -EPS))
    return np.asarray(structure.gravity @ SEISMIC_COMBINATION * above)


def _cut(prepared: Prepared, z: float) -> list[int]:
    """The members just above a level."""
    return [n for n, member in enumerate(prepared.building.members) if member.z0 - EPS < z < member.z1 - EPS]


def _columns(prepared: Prepared, z: float) -> list[tuple[Floats, float, float, float]]:
    """Place, tensile strength, a bound on the moment, and clear length of each column that a level cuts."""
    found = []
    for bar in prepared.structure.frame.bars:
        foot, head = prepared.structure.nodes[list(bar.joints)]
        if bar.section.is_column and foot[2] - EPS < z < head[2] - EPS:
            pull, crushing = bar.section.bending("depth").axial_range_kN("mean")
            # No plastic section holds more than half its whole range of force at half its diagonal.
            moment = (crushing - pull) * np.hypot(bar.section.width, bar.section.depth) / 4
            found.append((foot, -pull, moment, bar.clear_length))
    return found


def _moments(prepared: Prepared, axis: Axis, z: float) -> tuple[float, float]:
    building, structure = prepared.building, prepared.structure
    weights, columns = _weights_above(prepared, z), _columns(prepared, z)
    holding = [(place[axis], pull) for place, pull, _, _ in columns]
    edges = [place for place, _ in holding]
    for number in _cut(prepared, z):
        member = building.members[number]
        plane = building.planes[member.plane]
        edges += [plane.point_at(s)[axis] for s in member.span]
        holding.append((plane.point_at(member.centre[0])[axis], _pull(structure.members[number].section)))
    places = np.append(structure.nodes[:, axis], [place for place, _ in holding])
    forces = np.append(weights, [pull for _, pull in holding])
    bending = sum(moment for _, _, moment, _ in columns)
    return float(forces @ (max(edges) - places) + bending), float(forces @ (places - min(edges)) + bending)


def _pull(section: PierSection | SpandrelSection) -> float:
    """Reinforcement may all work at the far edge, which is worth twice its force at the middle."""
    return 2 * section.bed_joint_tension_kN


def _shear(
    prepared: Prepared, axis: Axis, z: float, strengths: Callable[[int], tuple[Floats, Floats]]
) -> float:
    """For any friction μ, Σ V(N) is at most μ·ΣN + Σ max(V(N) - μ·N). The least of those is the bound."""
    building, cut = prepared.building, _cut(prepared, z)
    columns = _columns(prepared, z)
    # A pier's strength goes with its mean axial force, which near its top exceeds the weight above.
    weight = _weights_above(prepared, min([z, *(building.members[n].z0 for n in cut)])).sum()
    weight += sum(pull for _, pull, _, _ in columns)
    bound = _FRICTIONS * weight
    for number in cut:
        N, V = strengths(number)
        along = abs(building.planes[building.members[number].plane].direction[axis])
        bound += (along * V - np.outer(_FRICTIONS, N)).max(axis=1)
        bound += _FRICTIONS * _pull(prepared.structure.members[number].section)
    return float(bound.min() + sum(2 * moment / length for _, _, moment, length in columns))


def _strength_table(section: PierSection | SpandrelSection) -> tuple[Floats, Floats]:
    """Axial forces, and the shear strength of a horizontal section under each."""
    if isinstance(section, SpandrelSection):
        vertical = section.strength().shear.value + (section.ring_beam.shear_kN if section.ring_beam else 0)
        bare = PierSection(
            replace(section.material, shear_failure="diagonal"),
            section.length,
            section.length,
            section.thickness,
        )
        N, V = _strength_table(bare)
        return N, np.maximum(V, vertical * section.length / section.height)
    N = _LOADS * section.crushing_kN
    return N, np.array([section.shear_capacity(max(load, 1e-6), 0.0).value for load in N.tolist()])
