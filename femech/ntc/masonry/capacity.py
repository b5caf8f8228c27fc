"""A capacity with the rule behind it, and its comparison with a demand."""

import math
from typing import Literal, NamedTuple

from femech.errors import InputError

Edition = Literal["NTC2008", "NTC2018"]
KPA = 1000.0  # kN/m2 in one MPa

NO_COMPRESSION = "the section is not in compression"
CRUSHED = "the axial force alone crushes the section"
NO_CONTACT = "the resultant falls outside the section"

# Mode: its clause in the 2018 and the 2008 edition.
_CLAUSES = {
    "flexure": ("NTC 2018 7.8.2.2.1", "NTC 2008 7.8.2.2.1"),
    "out_of_plane": ("NTC 2018 7.8.2.2.3", "NTC 2008 7.8.2.2.3"),
    "sliding": ("NTC 2018 7.8.2.2.2", "NTC 2008 7.8.2.2.2"),
    "diagonal": ("Circolare 2019 [C8.7.1.16]", "Circolare 2009 C8.7.1.5"),
    "stepped": ("Circolare 2019 [C8.7.1.17]",) * 2,
    "unit_cracking": ("Circolare 2019 [C8.7.1.18]",) * 2,
    "tie": ("NTC 2018 7.8.2.2.4", "NTC 2008 7.8.2.2.4"),
    "cohesion": ("NTC 2018 7.8.2.2.4", "NTC 2008 7.8.2.2.4"),
    "interlock": ("Circolare 2019 [C8.7.1.15]",) * 2,
    "slenderness": ("NTC 2018 4.5.4", "NTC 2008 4.5.4"),
    "buckling": ("NTC 2018 4.5.6.2", "NTC 2008 4.5.6.2"),
    "buckling_en1996": ("EN 1996-1-1 6.1.2.2 and Annex G",) * 2,
    "reinforced_flexure": ("NTC 2018 7.8.3.2.1", "NTC 2008 7.8.3.2.1"),
    "reinforced_out_of_plane": ("NTC 2018 7.8.3.2.3", "NTC 2008 7.8.3.2.3"),
    "reinforced_shear": ("NTC 2018 7.8.3.2.2", "NTC 2008 7.8.3.2.2"),
    "reinforced_strut": ("NTC 2018 7.8.3.2.2", "NTC 2008 7.8.3.2.2"),
    "frp_flexure": ("CNR-DT 200 R1/2013 5.4.1.2.1",) * 2,
    "frp_out_of_plane": ("CNR-DT 200 R1/2013 5.4.1.1",) * 2,
    "frp_shear": ("CNR-DT 200 R1/2013 5.4.1.2.2",) * 2,
    "frp_strut": ("CNR-DT 200 R1/2013 5.4.1.2.2",) * 2,
    "frcm_flexure": ("CNR-DT 215/2018 4.1.2",) * 2,
    "frcm_out_of_plane": ("CNR-DT 215/2018 4.2",) * 2,
    "frcm_shear": ("CNR-DT 215/2018 4.1.1",) * 2,
    "frcm_strut": ("CNR-DT 215/2018 4.1.1",) * 2,
}


class Check(NamedTuple):
    """A demand against a capacity. `reason` says why the capacity is zero."""

    name: str
    clause: str
    demand: float
    capacity: float
    unit: str
    mode: str
    reason: str | None = None

    @property
    def safety_factor(self) -> float:
        """Capacity over demand: zero without capacity, infinite without demand."""
        if self.capacity <= 0:
            return 0.0
        return self.capacity / self.demand if self.demand > 0 else math.inf

    @property
    def passes(self) -> bool:
        return self.safety_factor >= 1 - 1e-9


class Capacity(NamedTuple):
    """A resistance in kN or kNm, the mode that sets it, and the reason when it is zero."""

    value: float
    mode: str
    reason: str | None = None

    def clause(self, edition: Edition) -> str:
        return _CLAUSES[self.mode][edition == "NTC2008"]

    def against(self, name: str, demand: float, unit: str, edition: Edition) -> Check:
        return Check(name, self.clause(edition), abs(demand), self.value, unit, self.mode, self.reason)


def require_positive(**values: float) -> None:
    for name, value in values.items():
        if not 0 < value < math.inf:
            raise InputError(f"{name} = {value:g}; it must be finite and above 0")
