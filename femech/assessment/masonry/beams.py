"""The static checks of steel and timber beams and of their seats, and of concrete beams under walls."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from femech.building.assembly import Building
from femech.building.beams.reactions import BeamForces, across, wall_under
from femech.building.beams.seats import END_BEARING, IN_LINE
from femech.building.frames.members import FrameMember
from femech.building.sections.girders import GirderSection
from femech.building.snapping import SNAP
from femech.fe.structure.data import LOAD_CASES, SEISMIC_COMBINATION
from femech.mesh.arrays import Floats
from femech.model.girders import Girder, SteelBeam
from femech.notices import Notice
from femech.ntc import girders
from femech.ntc.masonry.capacity import KPA
from femech.ntc.masonry.combinations import IMPOSED_CASES, Combination, static_combinations
from femech.results.members import EndForces, MemberCheck, MemberRecord, Place
from femech.results.variable_loads import LARGEST_ZETA_V, VariableLoadCapacity

_IMPOSED = np.isin(LOAD_CASES, IMPOSED_CASES)
_ENDS: tuple[Place, Place] = ("side_1", "side_2")


class _Rule(NamedTuple):
    """`effects` is (places, LOAD_CASES). `capacities` are under permanent loads alone, and with others."""

    name: str
    clause: str
    unit: str
    effects: Floats
    places: list[Place]
    capacities: tuple[float, float]

    def capacity(self, combination: Combination) -> float:
        return self.capacities[len(combination.factors) > 2]


def girder_records(building: Building) -> Iterator[MemberRecord]:
    for member, forces, rules in _checked(building):
        assert isinstance(member.source, Girder)
        V, M = (
            (effects[[0, -1]] @ SEISMIC_COMBINATION).round(4).tolist() for effects in (forces.V, forces.M)
        )
        yield MemberRecord(
            name=member.name,
            kind=member.source.table,
            wall=member.source.name,
            storey=member.storey,
            length=member.length,
            height=member.section.depth,
            thickness=member.section.width,
            section=member.section.name,
            forces={"gravity": EndForces(N_kN=(0.0, 0.0), V_kN=V, M_kNm=M)},
            checks=tuple(_worst(building, rule) for rule in rules),
        )


def girder_capacities(building: Building) -> Iterator[VariableLoadCapacity]:
    """ζV in closed form, since every check is linear in the loads."""
    for member, _, rules in _checked(building):
        least, check, combination = min(
            (_imposed_multiple(rule, combination), rule.name, combination.name)
            for rule in rules
            for combination in static_combinations(building.model.edition)
        )
        bounded = least >= LARGEST_ZETA_V
        yield VariableLoadCapacity(
            part=member.name,
            kind=member.source.table,
            storey=member.storey,
            zeta_V=min(least, LARGEST_ZETA_V),
            lower_bound=bounded,
            check=None if bounded else check,
            combination=None if bounded else combination,
        )


def arching_notices(building: Building) -> Iterator[Notice]:
    """The finite elements let a wall span by itself, which spares the concrete beam under it."""
    bedded = {bed.member for bed in building.beams.beds}
    for forces in building.beams.forces:
        member = building.beams.frame.members[forces.member]
        if forces.member not in bedded or not member.is_concrete:
            continue
        moments = np.array([forces.M @ _factors(c) for c in static_combinations(building.model.edition)])
        demand, capacity = max(
            (
                (float((sign * moments).max()), float(bending.ultimate_moment_kNm(0.0, "brittle")))
                for sign in (1, -1)
                for bending in [member.concrete.bending("depth", sign)]
            ),
            key=lambda pair: pair[0] / pair[1],
        )
        if demand > capacity:
            yield Notice(
                "relies_on_arching",
                f'The beam "{member.name}" resists {capacity:.0f} kNm, but the whole wall on it and its loads'
                f" would give {demand:.0f} kNm. Its checks rely on that wall arching between its ends: make"
                " sure that it can.",
                subject=member.name,
                severity="critical",
            )


def _factors(combination: Combination) -> Floats:
    return np.array([combination.factors.get(case, 0.0) for case in LOAD_CASES])


def _checked(building: Building) -> Iterator[tuple[FrameMember, BeamForces, list[_Rule]]]:
    for forces in building.beams.forces:
        member = building.beams.frame.members[forces.member]
        if isinstance(member.source, Girder) and isinstance(member.section, GirderSection):
            own = _section_rules(member.source, member.section, forces, building.model.edition)
            yield member, forces, [*own, *_seat_rules(building, member, member.source)]


def _section_rules(beam: Girder, section: GirderSection, forces: BeamForces, edition: str) -> list[_Rule]:
    if isinstance(beam, SteelBeam):
        fy, clause = beam.yield_MPa / beam.confidence_factor, f"NTC {edition[3:]} 4.2.4.1.2"
        M, V = girders.steel_moment_kNm(section.modulus, fy), girders.steel_shear_kN(section.shear_area, fy)
        moments, shears = (M, M), (V, V)
    else:
        clause = f"NTC {edition[3:]} 4.4.8.1"
        lasting, passing = (
            KPA * girders.timber_factor(beam.service_class, permanent) / beam.confidence_factor
            for permanent in (True, False)
        )
        M, V = section.modulus * beam.fmk_MPa, section.shear_area * beam.fvk_MPa
        moments, shears = (lasting * M, passing * M), (lasting * V, passing * V)
    places: list[Place] = ["mid"] * len(forces.M)
    places[0], places[-1] = _ENDS
    return [
        _Rule("bending", clause, "kNm", forces.M, places, moments),
        _Rule("shear", clause, "kN", forces.V, places, shears),
    ]


def _seat_rules(building: Building, member: FrameMember, beam: Girder) -> Iterator[_Rule]:
    """The masonry under each end, at its design strength with no enhancement for a concentrated load."""
    frame = building.beams.frame
    for end, joint in enumerate(member.joints):
        if (index := frame.joints[joint].plane) is None:
            continue
        plane = building.planes[index]
        wall, _, z = wall_under(plane, member, end)
        # A beam that runs on over its seat brings it the reactions of both spans.
        reaction = sum(
            forces.reactions[other.joints.index(joint)]
            for forces in building.beams.forces
            if (other := frame.members[forces.member]).source is beam and joint in other.joints
        )
        along, aside = wall.thickness_at(z - SNAP), wall.width
        if abs(across(plane, member, end)) <= IN_LINE:
            along, aside = min(beam.bearing or END_BEARING, wall.width), along
        area = min(beam.bearing or along, along) * min(max(beam.pad_width or 0.0, beam.width), aside)
        masonry = building.masonry[wall.wall.masonry]
        kN = KPA * area * masonry.design(masonry.fm_MPa) / building.model.checks.gamma_M
        yield _Rule("seat", "EN 1996-1-1 6.1.3", "kN", np.array([reaction]), [_ENDS[end]], (kN, kN))


def _worst(building: Building, rule: _Rule) -> MemberCheck:
    def usage(combination: Combination) -> Floats:
        return np.asarray(abs(rule.effects @ _factors(combination)) / rule.capacity(combination))

    combination = max(static_combinations(building.model.edition), key=lambda c: usage(c).max().round(9))
    place, capacity = int(usage(combination).round(9).argmax()), rule.capacity(combination)
    demand = float(usage(combination)[place]) * capacity
    return MemberCheck(
        name=rule.name,
        clause=rule.clause,
        demand=demand,
        capacity=capacity,
        unit=rule.unit,
        situation="static",
        combination=combination.name,
        position=rule.places[place],
        N_kN=0.0,
        safety_factor=capacity / demand if demand else None,
        passes=demand <= capacity,
        mode=rule.name,
    )


def _imposed_multiple(rule: _Rule, combination: Combination) -> float:
    factors, capacity = _factors(combination), rule.capacity(combination)
    others, imposed = rule.effects @ (factors * ~_IMPOSED), rule.effects @ (factors * _IMPOSED)
    if (abs(others) > capacity).any():
        return 0.0
    return float(((capacity - np.sign(imposed) * others) / np.maximum(abs(imposed), 1e-9)).min())
