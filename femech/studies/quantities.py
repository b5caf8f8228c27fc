"""The single numbers of a result that can be compared, fitted or tabulated, and what others call them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from femech.model.curve_headings import BASE_SHEAR, DISPLACEMENT
from femech.ntc.hazard import LIMIT_STATES
from femech.results.assessment import Assessment


class Key(NamedTuple):
    """`subject` is a run, a panel, a mechanism, "mode 1", or empty for the whole building."""

    subject: str
    limit_state: str
    quantity: str

    def __str__(self) -> str:
        return ".".join(filter(None, self))

    @classmethod
    def parse(cls, text: str) -> "Key":
        *parts, quantity = text.split(".")
        state = parts.pop() if parts and parts[-1] in LIMIT_STATES else ""
        return cls(".".join(parts), state, quantity)


@dataclass(frozen=True)
class Quantity:
    """`symbols` are headings in lower-case letters, digits and a closing star; `units` give factors."""

    symbols: str
    units: Mapping[str, float]
    by_limit_state: bool = False


_NONE = {"": 1.0}
_SECONDS = {"s": 1.0, "sec": 1.0, "": 1.0}
_PERCENT = {"%": 1.0}
_G = {"g": 1.0, "m/s2": 1 / 9.81, "cm/s2": 1 / 981}
_FORCE, _LENGTH = BASE_SHEAR.units, DISPLACEMENT.units
_STIFFNESS = {f"{f}/{d}": 1000 * kN / mm for f, kN in _FORCE.items() for d, mm in _LENGTH.items()}
_MASS = {"t": 1.0, "kg": 1e-3} | {unit.replace("/", "s2/"): factor for unit, factor in _STIFFNESS.items()}
QUANTITIES = {
    "weight_kN": Quantity("w weight peso pesosismico", _FORCE),
    "period_s": Quantity("t period periodo", _SECONDS),
    "mass_x_percent": Quantity("mx massx massax", _PERCENT),
    "mass_y_percent": Quantity("my massy massay", _PERCENT),
    "peak_shear_kN": Quantity("vmax vbmax fmax vbu vbultimo tagliomassimo peakshear", _FORCE),
    "gamma": Quantity("gamma γ", _NONE),
    "m_star_t": Quantity("m*", _MASS),
    "k_star_kN_m": Quantity("k*", _STIFFNESS),
    "Fy_star_kN": Quantity("fy*", _FORCE),
    "T_star_s": Quantity("t*", _SECONDS),
    "dy_star_mm": Quantity("dy* δy* deltay* uy*", _LENGTH),
    "du_star_mm": Quantity("du* δu* deltau* uu*", _LENGTH),
    "stiffness_kN_m": Quantity("k stiffness rigidezza", _STIFFNESS),
    "ultimate_drift_percent": Quantity("ultimatedrift driftultimo", _PERCENT),
    "alpha0": Quantity("alpha0 alfa0 α0", _NONE),
    "e_star": Quantity("e*", _NONE),
    "a0_g": Quantity("a0 a0*", _G),
    "demand_mm": Quantity("dmax demand domanda richiesta", _LENGTH, True),
    "capacity_mm": Quantity("dsl capacity capacita", _LENGTH, True),
    "q_star": Quantity("q*", _NONE, True),
    "pga_demand_g": Quantity("pgad pgademand pgadomanda", _G, True),
    "pga_capacity_g": Quantity("pgac pgacapacity pgacapacita", _G, True),
    "TR_capacity_years": Quantity("trc", {"years": 1.0, "anni": 1.0, "": 1.0}, True),
    "zeta_E": Quantity("zetae ζe ζ pgac/pgad αpga", _NONE, True),
}


def quantities(result: Assessment) -> dict[Key, float]:
    found = dict(_read("", result))
    if result.modal:
        modes = zip(
            result.modal.periods_s, result.modal.mass_x_percent, result.modal.mass_y_percent, strict=True
        )
        for number, values in enumerate(modes, 1):
            names = ("period_s", "mass_x_percent", "mass_y_percent")
            found |= {Key(f"mode {number}", "", name): v for name, v in zip(names, values, strict=True)}
    found |= _read("", result.summary)
    entries: list[Any] = [*result.pushover, *result.panels, *result.mechanisms]
    for entry in entries:
        found |= _read(entry.name, entry)
    return found


def _read(subject: str, entry: object) -> Iterator[tuple[Key, float]]:
    for state, part in [("", entry), *getattr(entry, "limit_states", {}).items()]:
        for name in QUANTITIES:
            if (value := getattr(part, name, None)) is not None:
                yield Key(subject, state, name), value
