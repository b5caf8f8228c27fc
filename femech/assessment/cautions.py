"""Warnings on how far a result can be trusted, whichever step made it."""

from collections.abc import Iterable

from femech.model.root import Model

_SOFT_STONE = ("soft_stone_irregular", "soft_stone_regular")


def soft_tuff_warnings(model: Model, bearing: Iterable[str]) -> list[str]:
    """One for each soft stone among the masonries, named in `bearing`, that carry load."""
    return [
        f"masonry.{name}: the code's formulas overrate soft tuff. On seven tested piers they gave 1.37 times"
        " the measured strength. Test the masonry, or give lower strengths."
        for name in sorted(set(bearing))
        if model.masonry[name].type in _SOFT_STONE
    ]
