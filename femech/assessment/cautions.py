"""Warnings on how far a result can be trusted, whichever step made it."""

from collections.abc import Iterable
from contextlib import suppress

from femech.assessment.plausibility import input_notices
from femech.building import build
from femech.errors import InputError
from femech.model.root import Model
from femech.notices import Notice
from femech.results.assessment import Assessment

_SOFT_STONE = ("soft_stone_irregular", "soft_stone_regular")


def soft_tuff_notices(model: Model, bearing: Iterable[str]) -> list[Notice]:
    """One for each soft stone among the masonries, named in `bearing`, that carry load."""
    return [
        Notice(
            "soft_tuff",
            f"masonry.{name}: the code's formulas overrate soft tuff. On seven tested piers they gave 1.37"
            " times the measured strength. Test the masonry, or give lower strengths.",
            subject=f"masonry.{name}",
            severity="critical",
        )
        for name in sorted(set(bearing))
        if model.masonry[name].type in _SOFT_STONE
    ]


def model_doubts(model: Model) -> list[Notice]:
    """Implausible input and parts that do not join, for a command that gives no assessment of its own."""
    notices = []
    with suppress(InputError):  # a sweep may vary a model that is refused as it stands
        notices += input_notices(model)
        notices += [notice for notice in build(model).notices if notice.code == "unconnected"]
    return notices


def with_version_notice(result: Assessment) -> Assessment:
    """Saved results, led by a warning if the version that made them is known to have been wrong."""
    if not result.must_be_run_again:
        return result
    notice = Notice(
        "outdated_results",
        "These results are from femech 0.1.0, which could be badly wrong on load-bearing masonry."
        " Do not rely on them: run the analysis again.",
        severity="critical",
    )
    return result.model_copy(update={"notices": tuple(dict.fromkeys((notice, *result.notices)))})
