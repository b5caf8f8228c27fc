"""The samples of a sweep: a full grid, or a seeded Latin hypercube."""

import itertools
import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from femech.errors import InputError
from femech.model.reading import plain

MOST_SAMPLES = 100_000
_FORMS = "A,B,C or LOW:HIGH:COUNT; with samples also LOW:HIGH, normal(MEAN,SD) or lognormal(MEDIAN,BETA)"


def draw(parameters: Mapping[str, Any], samples: int | None, seed: int) -> list[dict[str, Any]]:
    """A parameter is a list of values, a distribution with `ppf`, or the command line's text for either."""
    if not parameters:
        raise InputError("give at least one parameter to vary")
    spreads = {path: _spread(path, given) for path, given in parameters.items()}
    if samples is None:
        if drawn := [path for path, spread in spreads.items() if not isinstance(spread, list)]:
            raise InputError(f"{drawn[0]}: a grid needs values (A,B,C or LOW:HIGH:COUNT); or give samples")
        _check_count(math.prod(map(len, spreads.values())))
        return [dict(zip(spreads, point, strict=True)) for point in itertools.product(*spreads.values())]
    from scipy.stats import qmc

    _check_count(samples)
    if seed < 0:
        raise InputError(f"the seed is {seed}; it must be 0 or more")
    shares = qmc.LatinHypercube(len(spreads), seed=seed).random(samples)
    columns = []
    for (path, spread), column in zip(spreads.items(), shares.T, strict=True):
        if isinstance(spread, list):
            columns.append([spread[int(share * len(spread))] for share in column])
        elif np.isfinite(values := spread.ppf(column)).all():
            columns.append(_rounded(values))
        else:
            raise InputError(f"{path}: the distribution gives values that are not finite")
    return [dict(zip(spreads, point, strict=True)) for point in zip(*columns, strict=True)]


def _check_count(count: int) -> None:
    if not 1 <= count <= MOST_SAMPLES:
        raise InputError(f"a sweep has 1 to {MOST_SAMPLES} samples, not {count}")


def _rounded(values: Iterable[float]) -> list[float]:
    """So that the table shows exactly what was analysed."""
    return [float(f"{value:.6g}") for value in values]


def _spread(path: str, given: Any) -> Any:
    if hasattr(given, "ppf"):
        return given
    try:
        spread = _parse(given.strip()) if isinstance(given, str) else plain(given)
    except (ValueError, OverflowError):
        spread = None
    if hasattr(spread, "ppf"):
        return spread
    if not isinstance(spread, list) or not spread or any(v == "" or _not_finite(v) for v in spread):
        raise InputError(f"{path}: cannot vary over {given!r}; give {_FORMS}")
    return spread


def _not_finite(value: Any) -> bool:
    return isinstance(value, float) and not math.isfinite(value)


def _parse(text: str) -> Any:
    from scipy import stats

    if law := re.fullmatch(r"(normal|lognormal)\s*\((.*)\)", text, re.IGNORECASE):
        centre, scatter = map(float, law[2].split(","))
        if law[1].lower() == "normal":
            return stats.norm(centre, scatter) if scatter > 0 else None
        return stats.lognorm(scatter, scale=centre) if min(centre, scatter) > 0 else None
    if ":" in text:
        low, high, *count = map(float, text.split(":"))
        if not -math.inf < low < high < math.inf:
            return None
        if not count:
            return stats.uniform(low, high - low)
        whole = len(count) == 1 and count[0].is_integer() and 2 <= count[0] <= MOST_SAMPLES
        return _rounded(np.linspace(low, high, int(count[0]))) if whole else None
    return None if "(" in text else [_value(word.strip()) for word in text.split(",")]


def _value(word: str) -> Any:
    for kind in (int, float):
        try:
            return kind(word)
        except ValueError:
            continue
    return {"true": True, "false": False}.get(word.lower(), word)
