"""What the interventions gain."""

from femech.results.record import Record


class Intervention(Record):
    """An entry of the model file that the existing building lacks."""

    table: str
    name: str


class Target(Record):
    """`met` is None where it is not established, as with a run incomplete or an analysis omitted."""

    clause: str
    rule: str
    required_zeta_E: float
    met: bool | None


class BeforeAfter(Record):
    """Indices are at SLV, the least of pushovers and local mechanisms. NTC 2008 sets no targets."""

    interventions: tuple[Intervention, ...]
    zeta_E_before: float
    zeta_E_after: float
    governed_by_before: str
    governed_by_after: str
    improvement: Target | None
    retrofit: Target | None
    risk_class_before: str | None
    risk_class_after: str | None
    classes_gained: int | None
