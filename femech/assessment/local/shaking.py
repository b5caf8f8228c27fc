"""How the building shakes a mechanism: by its own modes, or by the code's simplified first mode."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from femech.building.modes import ModeShapes
from femech.errors import InputError
from femech.mechanisms.mechanism import Line, Mechanism
from femech.model import mechanisms as tables
from femech.model.root import Model
from femech.notices import Notice
from femech.ntc.floor_spectrum import FloorMode, distinct_modes, simplified_gamma, simplified_period_s
from femech.results.local import ModeRecord, ShakingRecord

if TYPE_CHECKING:
    from femech.building.assembly import Building

_SLACK = 0.5
_NEGLIGIBLE = 1e-4
_FARTHEST_NODE = 5.0


@dataclass(frozen=True)
class Host:
    """The building under the mechanisms. `first_mode` is its height, simplified period and gamma."""

    base: float
    first_mode: tuple[float, float, float] | None
    shapes: ModeShapes | None


def find_host(model: Model, building: "Building | None", shapes: ModeShapes | None) -> Host:
    """A `[host_building]` overrules the modal analysis."""
    base = building.base if building else 0.0
    if given := model.host_building:
        period, gamma = simplified_period_s(given.height), simplified_gamma(given.storeys)
        first = given.height, given.period_s or period, given.gamma or gamma
        return Host(base if given.base is None else given.base, first, None)
    if building is None:
        return Host(base, None, None)
    storeys = max(len(building.floor_levels), 1)
    return Host(
        base, (building.height, simplified_period_s(building.height), simplified_gamma(storeys)), shapes
    )


def restraint_lines(mechanism: Mechanism) -> list[Line]:
    """The attachments, and one more line for each level at which restraints hold the blocks."""
    lines, (dx, dy, _) = list(mechanism.attachments), mechanism.chain.direction.tolist()
    points = [held.at for held in mechanism.restraints if held.pull[0] * dx + held.pull[1] * dy < -1e-6]
    for z in sorted({round(point[2], 3) for point in points}):
        level = sorted((p for p in points if round(p[2], 3) == z), key=lambda p: p[1] * dx - p[0] * dy)
        lines.append((level[0], level[-1]))
    return lines


def shaking(
    host: Host, mechanism: Mechanism, entry: tables.Mechanism | None, notices: list[Notice]
) -> tuple[list[FloorMode], ShakingRecord]:
    lines = restraint_lines(mechanism)
    Z = max(sum(start[2] + end[2] for start, end in lines) / (2 * len(lines)) - host.base, 0.0)
    place = f'[[mechanism]] "{mechanism.name}"'
    stated, psi = (entry.restraint_height, entry.psi) if entry else (None, None)
    if stated is not None:
        low = min(point[2] for line in lines for point in line) - host.base
        high = max(point[2] for point in (*(load.at for load in mechanism.loads), *lines[-1])) - host.base
        if not low - _SLACK <= stated <= high + _SLACK:
            notices.append(
                Notice(
                    "restraint_height",
                    f"{place}: restraint_height = {stated:g}, but the block lies {low:g} to {high:g} m above"
                    f" the foundation; left out, it would be {Z:.2f}. It is used as given"
                    + (", which leaves out amplification with height" if stated < low else ""),
                    subject=mechanism.name,
                    severity="critical" if stated < low else "warning",
                )
            )
        Z = stated

    if host.shapes is not None and psi is None:
        points = np.array([np.linspace(start, end, 7)[1::2] for start, end in lines]).reshape(-1, 3)
        if stated is not None:
            points[:, 2] = host.base + stated
        if entry and np.linalg.norm(host.shapes.nodes - points.mean(axis=0), axis=1).min() > _FARTHEST_NODE:
            raise InputError(
                f"{place} is more than {_FARTHEST_NODE:g} m from every wall: check its axis, or give psi"
            )
        shares = host.shapes.gamma_psi(points.tolist(), mechanism.chain.direction.tolist())
        modes, source = distinct_modes(host.shapes.periods_s, shares), "modal_analysis"
    elif host.first_mode:
        height, period, gamma = host.first_mode
        if entry and psi is None and height + _SLACK < Z:
            notices.append(
                Notice(
                    "restraint_height",
                    f"{place}: its restraint height, {Z:g} m, is above the building's height, {height:g} m",
                    subject=mechanism.name,
                )
            )
        modes, source = [FloorMode(period, gamma * (Z / height if psi is None else psi))], "simplified"
    elif psi or (psi is None and Z > _SLACK):
        raise InputError(
            f"{place} is held above the ground, and nothing says what shakes it: add [host_building]"
            " with height and storeys, or set restraint_height = 0 if it stands on the ground"
        )
    else:
        modes, source, Z = [], "ground", 0.0
    modes = [mode for mode in modes if abs(mode.gamma_psi) > _NEGLIGIBLE]
    record = ShakingRecord.model_validate(
        {
            "source": source,
            "restraint_height": Z,
            "modes": [ModeRecord(period_s=mode.period_s, gamma_psi=mode.gamma_psi) for mode in modes],
            "free_period_s": (entry and entry.period_s) or mechanism.free_period_s,
        }
    )
    return modes, record
