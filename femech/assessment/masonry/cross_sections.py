"""The cross-sections at which members are checked, each with its forces under every load case."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from femech.assessment.linear.response import LinearResponse
from femech.assessment.linear.static import SeismicEffects
from femech.assessment.masonry.earth import earth_moments
from femech.assessment.masonry.pier_strips import PierStrip
from femech.assessment.masonry.thrusts import ThrustMoments
from femech.assessment.prepared import Prepared
from femech.building.sections.masonry import PierSection, SpandrelSection
from femech.building.snapping import SNAP
from femech.building.walls.cutouts import centroid_shift
from femech.building.walls.geometry import Rectangle
from femech.building.walls.members import Member, thickness_of
from femech.building.walls.storeys import LEAST_STOREY
from femech.fe.structure.data import LOAD_CASES, SEISMIC_COMBINATION, Axis
from femech.mesh.arrays import Floats
from femech.ntc.masonry import Check
from femech.results.members import Place

CASES = (*LOAD_CASES, "Sx", "Sy", "Ex", "Ey")
_LEAST_COUPLING = 0.1  # of a spandrel's shear strength
_N, _V, _M, _M_OUT, _PIER_STRESS, _STATIC_V = range(6)


@dataclass(frozen=True)
class CrossSection:
    """`forces` is (CASES, 6): N, V, M, M across the wall, the stress in the piers beside a spandrel, and the
    V of a pier's static checks.
    """

    member: Member
    section: PierSection | SpandrelSection
    position: Place
    forces: Floats

    def checks(self, factors: Floats, seismic: bool) -> tuple[Check, ...]:
        """Under the combination with these factors on CASES."""
        # Rounded, so that the solver's noise cannot pass for a tension or a demand.
        N, V, M, M_out, pier_stress, static_V = (factors @ self.forces).round(8).tolist()
        if isinstance(self.section, SpandrelSection):
            checks = self.section.checks(N, V, M, M_out, seismic, pier_stress)
            in_flexure, *in_shear = (check.capacity for check in checks)
            # One that couples next to nothing is no part of the structure, and rests on its lintel.
            couples = 2 * in_flexure / self.section.length > _LEAST_COUPLING * min(in_shear) > 0
            return checks if seismic and couples else ()
        V = V if seismic else static_V
        return self.section.checks(N, V, M, M_out, seismic, "mid" if self.position == "mid" else "end")


def case_factors(factors: Mapping[str, float]) -> Floats:
    return np.array([factors.get(case, 0.0) for case in CASES])


def cross_sections(
    prepared: Prepared, response: LinearResponse, seismic: dict[Axis, SeismicEffects], pga_g: float
) -> list[CrossSection]:
    building, models = prepared.building, prepared.structure.members
    ends = np.zeros((len(CASES), len(building.members), 2, 6))
    ends[: len(LOAD_CASES), ..., :3] = [response.gravity[case].forces for case in LOAD_CASES]
    gravity_shears = ends[: len(LOAD_CASES), ..., _V]
    ends[: len(LOAD_CASES), ..., _STATIC_V] = _unopposed_shears(building.members, gravity_shears)
    by_spectrum = prepared.model.checks.method == "response_spectrum"
    for axis, effects in seismic.items():
        action = effects.spectrum if by_spectrum else effects.static
        ends[CASES.index("Sx") + axis, ..., :3] = action.forces
        ends[CASES.index("Ex") + axis, ..., :3] = effects.torsion.forces
    found: list[CrossSection] = []
    thrusts = ThrustMoments(building)
    for index, (member, model) in enumerate(zip(building.members, models, strict=False)):
        if member.plane in building.infills:
            continue
        if isinstance(model.section, SpandrelSection):
            forces = ends[:, index].copy()
            # The lintel carries gravity (C8.7.1.3.1), and masonry sheds the piers' shortening as it is built.
            forces[: len(LOAD_CASES), :, [_V, _M]] = 0.0
            stresses = model.stress_beside_MPa(ends[: len(LOAD_CASES), ..., _N])
            forces[: len(LOAD_CASES), :, _PIER_STRESS] = stresses[:, None]
            found += [
                CrossSection(member, model.section, "side_1", forces[:, 0]),
                CrossSection(member, model.section, "side_2", forces[:, 1]),
            ]
        elif member.kind == "pier" or (model.rocks and member.height >= LEAST_STOREY):
            strip = PierStrip(building, member, model.section)
            across = seismic[max(seismic, key=lambda axis: abs(strip.normal[axis]))]
            forces = (
                _released(ends[:, index], member)
                if member.kind == "pier" and member.height < member.bay.height
                else ends[:, index]
            )
            at_rest, per_g = earth_moments(strip)
            shaken = strip.seismic_moments(pga_g, across.T1_s) + pga_g * per_g
            found += _of_pier(strip, forces, shaken, thrusts.on(strip) + at_rest)
    return found


def _unopposed_shears(members: Sequence[Member], shears: Floats) -> Floats:
    """Gravity shears, (cases, members, ends), without what the piers of a wall's storey exert on one another.

    That part comes of elastic spandrels fixed into them, and goes with the spandrels' own gravity forces.
    Their sum stays, shared by area.
    """
    storeys, kept = defaultdict(list), shears.copy()
    for index, member in enumerate(members):
        if member.kind == "pier":
            storeys[member.plane, member.bay].append(index)
    for piers in storeys.values():
        areas = np.array([members[index].width * members[index].thickness for index in piers])
        kept[:, piers] = shears[:, piers].sum(axis=1, keepdims=True) * (areas / areas.sum())[:, None]
    return kept


def _released(ends: Floats, pier: Member) -> Floats:
    """A pier beside an opening, with no more gravity moment than leaves its ends wholly in compression.

    The elastic shells fix each spandrel into its piers. A lintel only rests on them, and that moment goes as
    soon as a bed joint opens.
    """
    gravity, released = slice(len(LOAD_CASES)), ends.copy()
    N, M = (SEISMIC_COMBINATION @ ends[gravity, :, force] for force in (_N, _M))
    kept = np.clip(N * pier.width / 6 / np.maximum(abs(M), 1e-9), 0.0, 1.0)
    released[gravity, :, _M] *= kept
    released[gravity, :, [_V, _STATIC_V]] *= kept.min()
    return released


def _of_pier(
    strip: PierStrip, ends: Floats, seismic_moments: Floats, thrust_moments: Floats
) -> Iterator[CrossSection]:
    pier = strip.pier
    forces, gravity = np.stack([ends[:, 0], ends.mean(axis=1), ends[:, 1]], axis=1), slice(len(LOAD_CASES))
    if (on_beam := strip.axial_forces_on_beam()) is not None:
        forces[gravity] = 0.0
        forces[gravity, :, _N] = on_beam
    forces[gravity, :, _M_OUT] = strip.gravity_moments(forces[gravity, 2, _N])
    forces[[CASES.index("Sx"), CASES.index("Sy")], :, _M_OUT] = np.outer(strip.normal, seismic_moments)
    forces[gravity, :, _M_OUT] += thrust_moments
    positions: list[Place] = ["bottom", "mid", "top"]
    if (load := strip.load_on_free_top()) is not None:
        # Statics knows N and M on a free edge; the shells add what the corner nodes pass to cross walls.
        forces[:, 2, [_N, _M]] = 0.0
        forces[gravity, 2, _N] = load
        if load[LOAD_CASES.index("G1")] <= 0:
            positions.pop()
    # The load runs down the wall's centre line, and so misses the centroid of a section with a niche in it.
    forces[gravity, :, _M_OUT] += centroid_shift(strip.plane, pier) * forces[gravity, :, _N]
    net = strip.section.thickness / pier.thickness  # less any small openings and recesses
    levels = (pier.z0, pier.centre[1] - SNAP / 2, pier.z1 - SNAP)
    for index, position in enumerate(positions):
        thickness = thickness_of(strip.plane, Rectangle(*pier.span, levels[index], levels[index] + SNAP))
        yield CrossSection(
            pier, replace(strip.section, thickness=net * thickness), position, forces[:, index]
        )
