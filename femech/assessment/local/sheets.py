"""The parts of a mechanism's record that a report draws and tabulates."""

import numpy as np

from femech.building.ties import PlacedTie
from femech.mechanisms.chains import Vector
from femech.mechanisms.curve import Curve
from femech.mechanisms.mechanism import Mechanism
from femech.mechanisms.tie_design import STEEL_FYK_MPA, size_ties
from femech.mechanisms.work import Activation
from femech.results.local import CurveRecord, LoadRecord, PieceRecord, TieDesign, TieRecord

_DRAWN_ANGLE = 0.12


def load_records(mechanism: Mechanism, start: Activation) -> list[LoadRecord]:
    rows = [
        (load.name, load.block, load.at, load.force_kN, inertial, False)
        for load, inertial in zip(mechanism.loads, start.inertial_kN.tolist(), strict=True)
    ]
    for held, kN in zip(mechanism.restraints, start.restraints_kN.tolist(), strict=True):
        x, y, z = held.pull
        rows.append((held.name, held.block, held.at, (x * kN, y * kN, z * kN), 0.0, True))
    return [
        LoadRecord(
            name=name,
            block=block,
            at=at,
            force_kN=force,
            inertial_kN=inertial,
            virtual_displacement=shift,
            work_kNm=work,
            restraint=restraint,
        )
        for (name, block, at, force, inertial, restraint), shift, work in zip(
            rows, start.displacements.tolist(), start.works_kNm.tolist(), strict=True
        )
    ]


def piece_records(mechanism: Mechanism) -> list[PieceRecord]:
    def moved(ring: tuple[Vector, ...], block: int) -> tuple[Vector, ...]:
        points, angle = np.array(ring), np.array([min(_DRAWN_ANGLE, 0.8 * mechanism.chain.largest_angle)])
        return tuple((points + mechanism.chain.move(points, np.full(len(ring), block), angle)[0][0]).tolist())

    return [
        PieceRecord(
            **piece._asdict(),
            moved_outline=moved(piece.outline, piece.block),
            moved_holes=tuple(moved(hole, piece.block) for hole in piece.holes),
        )
        for piece in mechanism.pieces
    ]


def curve_record(curve: Curve, confidence_factor: float) -> CurveRecord:
    """With the mean of the masses as control point, [C8.7.1.4] is d* = d / e*."""
    return CurveRecord(
        displacement_mm=(1000 * curve.displacement).tolist(),
        alpha=curve.alpha.tolist(),
        d_star_mm=(1000 / curve.e_star * curve.displacement).tolist(),
        a_star_g=(curve.alpha / (curve.e_star * confidence_factor)).tolist(),
    )


def tie_design(mechanism: Mechanism, target_zeta_E: float, force: float) -> TieDesign:
    sizes = size_ties(force, [seat.wall for seat in mechanism.tie_seats if seat.wall])
    z = mechanism.tie_seats[0].at[2]
    return TieDesign(target_zeta_E=target_zeta_E, z=z, force_kN=force, fyk_MPa=STEEL_FYK_MPA, **vars(sizes))


def tie_record(tie: PlacedTie) -> TieRecord:
    return TieRecord(
        name=tie.name,
        start=tie.start.at,
        end=tie.end.at,
        walls=(tie.start.wall, tie.end.wall),
        resistance_kN=tie.resistance_kN,
        governed_by=tie.governed_by,
        resistances_kN=tie.resistances_kN,
    )
