"""Warnings on how far a result can be trusted, whichever step made it."""

from collections.abc import Iterable

from femech.model.root import Model
from femech.results.assessment import Assessment

_SOFT_STONE = ("soft_stone_irregular", "soft_stone_regular")


def soft_tuff_warnings(model: Model, bearing: Iterable[str]) -> list[str]:
    """One for each soft stone among the masonries, named in `bearing`, that carry load."""
    return [
        f"masonry.{name}: the code's formulas overrate soft tuff. On seven tested piers they gave 1.37 times"
        " the measured strength. Test the masonry, or give lower strengths."
        for name in sorted(set(bearing))
        if model.masonry[name].type in _SOFT_STONE
    ]


def with_version_warning(result: Assessment) -> Assessment:
    """Saved results, led by a warning if the version that made them is known to have been wrong."""
    if not result.must_be_run_again:
        return result
    warning = (
        "These results are from femech 0.1.0, which could be badly wrong on load-bearing masonry."
        " Do not rely on them: run the analysis again."
    )
    return result.model_copy(update={"warnings": tuple(dict.fromkeys((warning, *result.warnings)))})
