"""What a sweep gives."""

from typing import Any

from femech.results.record import Record
from femech.studies.record import Study


class Fragility(Record):
    """The chance of exceeding a limit state at a PGA: the share of samples whose capacity is below it.

    The lognormal is fitted to the capacities above zero; it needs two. `left_out` samples gave no capacity,
    and `lower_bounds` of those counted are at least as strong as their capacity says.
    """

    limit_state: str
    pga_capacity_g: tuple[float, ...]
    probability: tuple[float, ...]
    median_g: float | None
    beta: float | None
    left_out: int
    lower_bounds: int


class Sweep(Study):
    """`rows` is the table: one dict per sample, all with the same keys, None where there is no value."""

    complete: bool
    analysis: str
    parameters: tuple[str, ...]
    seed: int | None
    rows: tuple[dict[str, Any], ...]
    fragility: tuple[Fragility, ...]
