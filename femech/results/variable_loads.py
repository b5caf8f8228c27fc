"""How much imposed load each part can carry (NTC 2018 8.3)."""

from femech.results.record import Record

LARGEST_ZETA_V = 100.0


class VariableLoadCapacity(Record):
    """`zeta_V` is the multiple of the model's imposed loads, on all floors at once, that `part` carries.

    `part` is a pier, a wall that cannot stand, or the member at which the frame as a whole gives way: `kind`
    says which. `check` fails beyond that multiple. With `lower_bound` the search met no failure.
    """

    part: str
    kind: str
    storey: int | None
    zeta_V: float
    lower_bound: bool
    check: str | None
    combination: str | None
