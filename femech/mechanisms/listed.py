"""Mechanisms given by an axis and a list of loads."""

import math
from collections.abc import Iterable

import numpy as np

from femech.building.materials import masonry_properties
from femech.building.ties import anchor_wall
from femech.errors import InputError
from femech.mechanisms.bending import Strip, weakest_hinge
from femech.mechanisms.chains import UP, Array, Rocking, falling_direction, unit, vector
from femech.mechanisms.mechanism import Load, Mechanism, Piece, Restraint, TieSeat, Vibration, weight
from femech.mechanisms.work import activation
from femech.model import mechanisms as tables
from femech.model.root import Model
from femech.ntc.kinematic import FC_INFINITE_STRENGTH, KAPPA_CANTILEVER, free_period_s, hinge_setback


def listed_loads(entries: Iterable[tables.BlockLoad], direction: Array) -> tuple[list[Load], list[Restraint]]:
    """Split the list into constant loads and the level forces that hold the block back and may be lost."""
    loads, restraints = [], []
    dx, dy, _ = direction.tolist()
    for number, entry in enumerate(entries, 1):
        name, (x, y, z) = entry.name or f"load {number}", entry.force_kN
        inertial = -z if entry.has_mass else 0.0
        if entry.mass_only:
            x = y = z = 0.0
        if x * dx + y * dy < 0:
            size = math.hypot(x, y)
            restraints.append(
                Restraint(name, entry.at, (x / size, y / size, 0.0), size, entry.holds_until_mm / 1000)
            )
            x = y = 0.0
        if x or y or z or inertial:
            loads.append(Load(name, entry.at, (x, y, z), inertial))
    return loads, restraints


def _confidence_factor(entry: tables.Mechanism) -> float:
    given = entry.confidence_factor or FC_INFINITE_STRENGTH
    return given if entry.hinge else max(given, FC_INFINITE_STRENGTH)


def _setback(entry: tables.Mechanism, N_kN: float) -> float:
    assert entry.axis
    hinge = entry.hinge
    return (
        hinge_setback(N_kN, hinge.length or math.dist(*entry.axis), hinge.fd_MPa, hinge.k) if hinge else 0.0
    )


def rigid_body(model: Model, entry: tables.Mechanism) -> Mechanism:
    """One block. Without a tie's place in the list, a new one goes at the highest load."""
    assert entry.axis
    start, end = np.array(entry.axis)
    axis = unit(end - start)
    direction = falling_direction(axis)
    loads, restraints = listed_loads(entry.loads, direction)
    setback = _setback(entry, -sum(load.force_kN[2] for load in loads))
    shift = setback * direction
    behind, vibration = None, None
    if entry.masonry and entry.thickness:
        masonry = masonry_properties(model, entry.masonry)
        behind = anchor_wall(masonry, entry.thickness)
        if entry.height:
            E_MPa = masonry.E_MPa * model.analysis.cracked_stiffness
            period_s = free_period_s(
                entry.height, entry.thickness, masonry.weight_kN_m3, E_MPa, KAPPA_CANTILEVER
            )
            vibration = Vibration(period_s, (entry.axis,))
    (dx, dy, _), (ux, uy, uz) = direction.tolist(), axis.tolist()
    # Height above the axis, which may slope.
    highest = max(
        (load.at for load in entry.loads),
        key=lambda at: uz * (dy * at[0] - dx * at[1]) + (dx * uy - dy * ux) * at[2],
    )
    mechanism = Mechanism(
        name=entry.name,
        kind="rigid_body",
        chain=Rocking(start - shift, axis),
        loads=tuple(loads),
        restraints=tuple(restraints),
        confidence_factor=_confidence_factor(entry),
        hinges=((vector(start - shift), vector(end - shift)),),
        attachments=(entry.axis,),
        tie_seats=(TieSeat(highest, vector(-direction), behind),),
        vibration=vibration,
        setback=setback,
    )
    _refuse_reversed(mechanism, start, direction)
    return mechanism


def _refuse_reversed(mechanism: Mechanism, on_axis: Array, direction: Array) -> None:
    """A block may overhang its axis if something holds it; if not, the axis is the wrong way round."""
    (x0, y0, _), (dx, dy, _) = on_axis.tolist(), direction.tolist()
    moment = sum(
        -load.force_kN[2] * ((load.at[0] - x0) * dx + (load.at[1] - y0) * dy) for load in mechanism.loads
    )
    if moment > 1e-9 and (alpha0 := activation(mechanism).alpha0) <= 0:
        raise InputError(
            f'[[mechanism]] "{mechanism.name}": the axis looks reversed. By the right-hand rule the block'
            f" falls towards ({dx + 0:.2f}, {dy + 0:.2f}), where its weight already is"
            f" (alpha0 = {alpha0:.3f}). Swap the ends of axis; if they are right, it cannot stand"
        )


def vertical_bending(model: Model, entry: tables.Mechanism) -> Mechanism:
    """A uniform strip standing on `axis`, the edge of the face it bulges towards."""
    assert entry.axis and entry.height and entry.thickness and entry.weight_kN
    height, thickness, density = entry.height, entry.thickness, entry.weight_kN / entry.height
    start, end = np.array(entry.axis)
    direction = falling_direction(end - start)
    foot = (start + end) / 2 - thickness / 2 * direction
    strip = Strip(
        foot, direction, math.dist(*entry.axis), height, lambda _: thickness, lambda _, N: _setback(entry, N)
    )
    given, restraints = listed_loads(entry.loads, direction)
    for load in given:
        if (out := float((np.array(load.at) - start) @ direction)) > thickness / 4 and load.force_kN[2] < 0:
            raise InputError(
                f'[[mechanism]] "{entry.name}": the axis looks reversed: {load.name} is {out:.2f} m'
                " outside the face that the strip bulges towards. Swap the two ends of axis"
            )
        if load.at[2] <= foot[2]:
            raise InputError(f'[[mechanism]] "{entry.name}": {load.name} is not above the axis')
    # What rests on the head is held sideways with it, so its mass does not take part.
    top = float(foot[2]) + height
    given = [
        load._replace(at=(*load.at[:2], top), inertial_kN=0.0) if load.at[2] > top - 1e-6 else load
        for load in given
    ]
    strips = model.local.mass_strips

    def build(hinge: float) -> Mechanism:
        loads = [load._replace(block=strip.block(load.at[2], hinge)) for load in given]
        pieces = []
        for block, (name, low, high) in enumerate(
            (("lower block", 0.0, hinge), ("upper block", hinge, height))
        ):
            step = (high - low) / strips
            loads += [
                weight(name, vector(foot + (low + (i + 0.5) * step) * UP), density * step, block=block)
                for i in range(strips)
            ]
            outline = (*strip.line(foot + low * UP), *reversed(strip.line(foot + high * UP)))
            pieces.append(Piece(block, outline, (), thickness))
        chain, hinges, setback = strip.chain(hinge, loads)
        return Mechanism(
            name=entry.name,
            kind="vertical_bending",
            chain=chain,
            loads=tuple(loads),
            restraints=tuple(held._replace(block=strip.block(held.at[2], hinge)) for held in restraints),
            confidence_factor=_confidence_factor(entry),
            hinges=hinges,
            attachments=strip.attachments,
            pieces=tuple(pieces),
            setback=setback,
            geometry={"height": height, "hinge_height": hinge},
        )

    if entry.hinge_height:
        return build(entry.hinge_height)
    return weakest_hinge(build, strip.highest_hinge, [load.at[2] - float(foot[2]) for load in entry.loads])
