"""How the building shakes a mechanism: by its own modes, or by the code's simplified first mode."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from femech.building.modes import ModeShapes
from femech.errors import InputError
from femech.mechanisms.chains import Array, Vector
from femech.mechanisms.mechanism import Line, Mechanism
from femech.mechanisms.work import Activation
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
    _shares: dict[tuple[Line, tuple[float, ...]], Array] = field(default_factory=dict)

    def gamma_psi(self, line: Line, direction: Array) -> Array:
        """Of each mode, along a line. Many mechanisms share their lines."""
        assert self.shapes is not None
        key = line, tuple(direction.tolist())
        if key not in self._shares:
            self._shares[key] = self.shapes.gamma_psi(np.linspace(*line, 7)[1::2].tolist(), key[1])
        return self._shares[key]


class Level(NamedTuple):
    """The mean height Z of some lines above the foundation, and the modes as felt along them."""

    height: float
    modes: list[FloorMode]


@dataclass(frozen=True)
class Shaking:
    """The blocks are shaken as `held` by their restraints, as `bare` of them, or vibrating on `free`.

    A period that the user states applies however well they are held.
    """

    source: Literal["modal_analysis", "simplified", "ground"]
    held: Level
    bare: Level
    free: Level
    period_s: float
    period_is_stated: bool
    held_share: float
    gain: float

    def record(self) -> ShakingRecord:
        vibrates = self.period_s > 0 and (self.period_is_stated or self.held_share < 1)
        free = self.held if self.period_is_stated else self.free
        return ShakingRecord(
            source=self.source,
            restraint_height=self.held.height,
            modes=_mode_records(self.held),
            free_period_s=self.period_s if vibrates else 0.0,
            held_share=self.held_share,
            gain=self.gain if math.isfinite(self.gain) else None,
            free_height=free.height if vibrates else None,
            free_modes=_mode_records(free) if vibrates else (),
        )


def _mode_records(level: Level) -> tuple[ModeRecord, ...]:
    return tuple(ModeRecord(period_s=mode.period_s, gamma_psi=mode.gamma_psi) for mode in level.modes)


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
    # A parapet is no storey: counted in H, it would lower its own ψ = Z/H.
    tops = [bay.z1 for bays in building.bays for bay in bays]
    height = max([*tops, *building.floor_levels], default=base + building.height) - base
    return Host(base, (height, simplified_period_s(height), simplified_gamma(storeys)), shapes)


def restraint_lines(mechanism: Mechanism, start: Activation) -> dict[Line, float]:
    """The lines that shake the held blocks, with their weights.

    The attachments count in full. Each toothed crack, and each level at which other restraints hold the
    blocks, counts by its work over that of the strongest.
    """
    dx, dy, _ = mechanism.chain.direction.tolist()
    works: dict[Line, float] = {}
    levels: dict[float, list[tuple[Vector, float]]] = {}
    for held, work in zip(mechanism.restraints, start.holding_kNm.tolist(), strict=True):
        if work > 0 and held.crack:
            works[held.crack] = work
        elif work > 0:
            levels.setdefault(round(held.at[2], 3), []).append((held.at, work))
    for level in levels.values():
        points = sorted((at for at, _ in level), key=lambda at: at[1] * dx - at[0] * dy)
        works[points[0], points[-1]] = sum(work for _, work in level)
    weights = {line: work / max(works.values()) for line, work in works.items()}
    return weights | {
        line: max(weight, weights.get(line, 0.0)) for line, weight in _attached(mechanism).items()
    }


def _attached(mechanism: Mechanism) -> dict[Line, float]:
    return dict.fromkeys(mechanism.attachments, 1.0) | mechanism.wedge_cracks


def _mean_height(host: Host, lines: dict[Line, float]) -> float:
    total = sum(weight * (start[2] + end[2]) / 2 for (start, end), weight in lines.items())
    return max(total / sum(lines.values()) - host.base, 0.0)


def _level(host: Host, lines: dict[Line, float], direction: Array, entry: tables.Mechanism | None) -> Level:
    stated, psi = (entry.restraint_height, entry.psi) if entry else (None, None)
    Z = _mean_height(host, lines) if stated is None else stated
    if host.shapes is not None and psi is None:
        placed = list(lines)
        if stated is not None:
            z = host.base + stated
            placed = [((start[0], start[1], z), (end[0], end[1], z)) for start, end in lines]
        on_lines = [host.gamma_psi(line, direction) for line in placed]
        modes = distinct_modes(host.shapes.periods_s, np.average(on_lines, 0, list(lines.values())))
    elif host.first_mode:
        height, period, gamma = host.first_mode
        modes = [FloorMode(period, gamma * (Z / height if psi is None else psi))]
    else:
        return Level(0.0, [])
    return Level(Z, [mode for mode in modes if abs(mode.gamma_psi) > _NEGLIGIBLE])


def shaking(
    model: Model, host: Host, mechanism: Mechanism, start: Activation, entry: tables.Mechanism | None
) -> Shaking:
    direction, vibration = mechanism.chain.direction, mechanism.vibration
    held = _level(host, restraint_lines(mechanism, start), direction, entry)
    free = bare = _level(host, _attached(mechanism), direction, entry)
    period_s, held_share = 0.0, start.held_share
    stated = entry.period_s if entry else None
    if stated is not None:
        period_s = stated
    elif vibration and model.local.free_vibration:
        period_s, held_share = vibration.period_s, max(held_share, vibration.held_share)
        free = _level(host, dict.fromkeys(vibration.lines, 1.0), direction, entry)
    by_modes = host.shapes is not None and (entry is None or entry.psi is None)
    return Shaking(
        source="modal_analysis" if by_modes else "simplified" if host.first_mode else "ground",
        held=held,
        bare=bare,
        free=free,
        period_s=period_s if model.edition == "NTC2018" else 0.0,
        period_is_stated=stated is not None,
        held_share=held_share,
        gain=start.gain,
    )


def place_notices(
    host: Host, mechanism: Mechanism, start: Activation, entry: tables.Mechanism
) -> list[Notice]:
    """Question where a listed block is said to be; refuse one that nothing shakes."""
    lines, place = restraint_lines(mechanism, start), f'[[mechanism]] "{mechanism.name}"'
    points = np.array(list(lines)).reshape(-1, 3)
    Z, stated, psi = _mean_height(host, lines), entry.restraint_height, entry.psi
    notices = []
    if stated is not None:
        low = points[:, 2].min() - host.base
        high = max(points[:, 2].max(), *(load.at[2] for load in mechanism.loads)) - host.base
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
        Z, points[:, 2] = stated, host.base + stated
    if host.shapes is not None and psi is None:
        if np.linalg.norm(host.shapes.nodes - points.mean(axis=0), axis=1).min() > _FARTHEST_NODE:
            raise InputError(
                f"{place} is more than {_FARTHEST_NODE:g} m from every wall: check its axis. Only for a part"
                " that is not in the model, give psi: the mode's shape at its height"
            )
    elif host.first_mode:
        if psi is None and (height := host.first_mode[0]) + _SLACK < Z:
            notices.append(
                Notice(
                    "restraint_height",
                    f"{place}: its restraint height, {Z:g} m, is above the building's height, {height:g} m",
                    subject=mechanism.name,
                )
            )
    elif psi or (psi is None and Z > _SLACK):
        raise InputError(
            f"{place} is held above the ground, and nothing says what shakes it: add [host_building]"
            " with height and storeys. Only a block that stands on soil has restraint_height = 0, which"
            " leaves out amplification with height"
        )
    return notices
