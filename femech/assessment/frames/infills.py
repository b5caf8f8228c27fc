"""Infills out of plane, and the short columns they make."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from femech.assessment.frames.gravity import linear_hinge_forces
from femech.assessment.frames.usage import PLANES, end_hinges
from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.building.frames.infills import Infill
from femech.building.snapping import SNAP, union
from femech.fe.structure.data import SEISMIC_COMBINATION
from femech.ntc import floor_spectrum
from femech.ntc import infill as formulas
from femech.ntc.concrete.clauses import clause
from femech.ntc.demand import SeismicDemand
from femech.ntc.masonry.properties import SEISMIC_PARTIAL_FACTOR
from femech.results.frames import InfillCheck, ShortColumn
from femech.results.members import MemberCheck

_SHORT = 0.8  # of the clear height: a column left free over less than this is short


def out_of_plane_checks(
    prepared: Prepared, response: LinearResponse, demand: SeismicDemand
) -> tuple[InfillCheck, ...]:
    """Weakest first."""
    checks = [_out_of_plane(prepared, response, demand, plane) for plane in prepared.building.infills]
    return tuple(sorted(checks, key=lambda check: (round(check.zeta_E, 6), check.name)))


def as_member_check(check: InfillCheck) -> MemberCheck:
    return MemberCheck(
        name="infill_out_of_plane",
        clause=check.clause,
        demand=check.demand_g,
        capacity=check.capacity_g,
        unit="g",
        situation="seismic",
        combination="floor spectrum",
        position="mid",
        N_kN=0.0,
        safety_factor=check.capacity_g / check.demand_g,
        passes=check.demand_g <= check.capacity_g,
        mode=check.mechanism,
        limit_state="SLV",
    )


def _names(prepared: Prepared, plane: int) -> list[str]:
    """Piers first: a bay goes by the name of its first one."""
    names = [member.name for member in prepared.building.members if member.plane == plane]
    return names or [prepared.building.infills[plane].wall.name]


def _out_of_plane(
    prepared: Prepared, response: LinearResponse, demand: SeismicDemand, plane: int
) -> InfillCheck:
    building, model, infill = prepared.building, prepared.model, prepared.building.infills[plane]
    wall, masonry = infill.wall, building.masonry[infill.wall.wall.masonry]
    thickness, height = wall.wall.thickness, wall.height
    top = model.frames.infill_top if infill.above else "free"
    # A band of windows from column to column cuts the wall under it off from the beam.
    if bands := [
        void.z0 for void in wall.voids if void.width > wall.width - SNAP and void.z0 > wall.z0 + SNAP
    ]:
        top, height = "free", min(bands) - wall.z0
    rules = model.checks
    gamma_M = rules.gamma_M_seismic or SEISMIC_PARTIAL_FACTOR
    strength = formulas.out_of_plane(
        height,
        thickness,
        masonry.design(masonry.fm_MPa, gamma_M),
        masonry.weight_kN_m3,
        top,
        opening_ratio=min(sum(b - a for a, b in union(void.span for void in wall.voids)) / wall.width, 1.0),
        damage_factor=model.frames.infill_damage_factor,
    )
    E = masonry.E_MPa * model.analysis.cracked_stiffness
    period = formulas.out_of_plane_period(height, thickness, E, masonry.weight_kN_m3, top)
    modes = _floor_modes(prepared, response, infill)
    capacity = demand.capacity(
        "SLV",
        lambda spectrum: floor_spectrum.floor_acceleration_g(spectrum, modes, period) / strength.capacity_g,
        model.capacity.pga_method,
    )
    names = _names(prepared, plane)
    return InfillCheck(
        name=names[0],
        members=tuple(names),
        height=height,
        thickness=thickness,
        mechanism=strength.mechanism,
        period_s=period,
        demand_g=floor_spectrum.floor_acceleration_g(demand.spectra["SLV"], modes, period),
        capacity_g=strength.capacity_g,
        zeta_E=capacity.zeta_E,
        pga_capacity_g=capacity.pga_g,
        pga_demand_g=demand.spectra["SLV"].pga_g,
        TR_capacity_years=capacity.TR_years,
        outside_hazard=capacity.outside_hazard,
        lower_bound=capacity.lower_bound,
        clause=clause("infill_out_of_plane", model.edition),
    )


def _floor_modes(
    prepared: Prepared, response: LinearResponse, infill: Infill
) -> list[floor_spectrum.FloorMode]:
    """The motion of the columns beside the infill, at its mid-height and across its plane."""
    members, z = prepared.building.frame.members, infill.wall.centre[1]
    normal, psi = np.array([-infill.plane.direction[1], infill.plane.direction[0]]), []
    for side in filter(None, (infill.left, infill.right)):
        column = min((members[n] for n in side), key=lambda c: max(c.ends[0][2] - z, z - c.ends[1][2]))
        share = np.clip((z - column.ends[0][2]) / column.length, 0, 1)
        motion = response.shapes[:, prepared.mesh.joints[list(column.joints)], :2] @ normal
        psi.append(motion @ [1 - share, share])
    gamma_psi = response.modes.participation @ normal * np.mean(psi, axis=0)
    return floor_spectrum.distinct_modes(response.modes.periods_s, gamma_psi)


def short_columns(prepared: Prepared, response: LinearResponse) -> Iterator[ShortColumn]:
    """Columns that the masonry on one side holds over part of their height."""
    building, frame = prepared.building, prepared.structure.frame
    N = linear_hinge_forces(response, SEISMIC_COMBINATION)[end_hinges(frame)[:, 0], 0]
    held: dict[tuple[int, int, tuple[float, float]], list[tuple[int, float, float]]] = defaultdict(list)
    for plane, infill in building.infills.items():
        wall = infill.wall
        for side, (columns, edge) in enumerate(zip((infill.left, infill.right), wall.span, strict=True)):
            gaps = union(void.rise for void in wall.voids if void.s0 - SNAP < edge < void.s1 + SNAP)
            levels = [wall.z0, *(z for gap in gaps for z in gap), wall.z1]
            for number in columns:
                held[number, side, infill.plane.direction] += [
                    (plane, low, high)
                    for low, high in zip(levels[::2], levels[1::2], strict=True)
                    if high - low > SNAP
                ]
    found: dict[int, ShortColumn] = {}
    for (number, _, direction), stretches in held.items():
        column = building.frame.members[number]
        foot = column.ends[0][2] + column.offsets[0]
        edges = [
            foot,
            *(z for rise in union(s[1:] for s in stretches) for z in rise),
            foot + column.clear_length,
        ]
        free = float(np.diff(np.clip(edges, edges[0], edges[-1]))[::2].max())
        if not SNAP < free < _SHORT * column.clear_length:
            continue
        plane_of_bending = PLANES[int(np.argmax(abs(column.axes[[2, 1], :2] @ direction)))]
        one, other = (column.concrete.bending(plane_of_bending, sign) for sign in (1, -1))
        moments = (bending.ultimate_moment_kNm(N[number], "upper") for bending in (one, other))
        entry = ShortColumn(
            member=column.name,
            infill=_names(prepared, stretches[0][0])[0],
            free_length=free,
            hinging_shear_kN=float(formulas.short_column_shear(next(moments), next(moments), free)),
            resistance_kN=min(float(b.seismic_shear_kN(N[number], free / 2, 1.0)) for b in (one, other)),
            clause=clause("infill_column_shear", building.model.edition),
        )
        found[number] = min(found.get(number, entry), entry, key=lambda short: short.free_length)
    yield from (found[number] for number in sorted(found))
