"""Numbers as the report prints them. Both languages use the decimal point, as the model file does."""

import math
from collections.abc import Iterable

NOTHING = "–"


def fixed(value: float | None, decimals: int = 2) -> str:
    return NOTHING if value is None else f"{value:z.{decimals}f}"


def each(decimals: int, *values: float | None) -> list[str]:
    return [fixed(value, decimals) for value in values]


def point(coordinates: Iterable[float], decimals: int = 2) -> str:
    return f"({', '.join(each(decimals, *coordinates))})"


def index(value: float | None, lower_bound: bool = False) -> str:
    """A safety index, cut and not rounded: nothing below 1 may read as 1.00."""
    if value is None:
        return NOTHING
    hundredths = math.floor(100 * value + 1e-9)
    return f"{'≥ ' * lower_bound}{(min(hundredths, 99) if value < 1 else hundredths) / 100:.2f}"


def years(value: float, outside_hazard: str | None = None) -> str:
    """A dagger marks a return period outside the range of the site's hazard."""
    return f"{value:.0f}{' †' * bool(outside_hazard)}"
