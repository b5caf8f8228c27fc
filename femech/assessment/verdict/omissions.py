"""The analyses that the code requires and that an assessment lacks."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from femech.assessment.pushover.required_pattern import needs_spectrum_pattern
from femech.model.root import Model
from femech.notices import Notice
from femech.ntc.required_states import required_limit_states
from femech.results.assessment import Assessment
from femech.results.modal import Modal

_ECCENTRICITY_PERCENT = 5.0  # NTC 7.2.6
_DIRECTIONS = ("+X", "-X", "+Y", "-Y")


class Omission(NamedTuple):
    """`subject` is the key of the model that leaves it out, and `what` says what is missing."""

    subject: str
    what: str

    @property
    def notice(self) -> Notice:
        text = f"A required analysis is missing: {self.what}"
        return Notice("omitted_analysis", text, subject=self.subject, severity="critical")


def omissions(model: Model, result: Assessment) -> list[Omission]:
    return [*_of_site(model, result), *_of_pushovers(model, result), *_of_walls(model), *_of_ground(model)]


def _of_site(model: Model, result: Assessment) -> Iterator[Omission]:
    assert model.site is not None
    required = required_limit_states(model.edition, model.site.use_class)
    if missing := ", ".join(sl for sl in required if sl not in result.spectra):
        yield Omission(
            "site",
            f"the checks at {missing}, which NTC 8.3 asks of use class {model.site.use_class}. Give that"
            " hazard in [site]",
        )


def _of_pushovers(model: Model, result: Assessment) -> Iterator[Omission]:
    """From the runs that were made, whatever chose them."""
    made = {run.name for run in result.pushover}
    eccentricity = model.analysis.eccentricity_percent
    sides = ("+e", "-e") if eccentricity else ("",)
    main = ("spectrum",) if _has_higher_modes(model, result.modal) else ("linear", "modal", "spectrum")
    for group, patterns in (1, main), (2, ("uniform",)):
        lacking = [
            f"{direction}-{patterns[0]}{side}"
            for direction, side in product(_DIRECTIONS, sides)
            if not any(f"{direction}-{pattern}{side}" in made for pattern in patterns)
        ]
        if len(lacking) == len(_DIRECTIONS) * len(sides):
            yield Omission(
                "analysis.patterns",
                f"pushovers with a force pattern of group {group} that suits the building (NTC 7.3.4.2). Add"
                f' "{patterns[0]}" to analysis.patterns',
            )
        elif lacking:
            yield Omission("pushover", f"the pushovers {', '.join(lacking)} (NTC 7.3.4.2)")
    if eccentricity < _ECCENTRICITY_PERCENT:
        yield Omission(
            "analysis.eccentricity_percent",
            f"pushovers with an accidental eccentricity of 5% (NTC 7.2.6). analysis.eccentricity_percent is"
            f" {eccentricity:g}",
        )


def _has_higher_modes(model: Model, modal: Modal | None) -> bool:
    if modal is None:
        return False
    ratios = [[percent / 100 for percent in along] for along in (modal.mass_x_percent, modal.mass_y_percent)]
    return needs_spectrum_pattern(model, len(modal.levels), modal.periods_s, ratios)


def _of_walls(model: Model) -> Iterator[Omission]:
    roles = {wall.role for wall in model.wall}
    if "bearing" in roles and not model.local.generate:
        yield Omission(
            "local.generate", "the local mechanisms of the walls (NTC 8.7.1). local.generate is false"
        )
    if model.local.exclude:
        yield Omission("local.exclude", "the local mechanisms that local.exclude names (NTC 8.7.1)")
    if "bearing" in roles and model.analysis.masonry_law == "damage":
        yield Omission(
            "analysis.masonry_law",
            'the drift limits of the piers (C8.7.1.3.1), which analysis.masonry_law = "damage" does not'
            " apply",
        )
    if "infill" in roles and model.frames.bare_frame:
        yield Omission(
            "frames.bare_frame",
            "the checks of the infills, and their effect on the frame (NTC 7.2.6, 7.3.6). frames.bare_frame"
            " is true",
        )


def _of_ground(model: Model) -> Iterator[Omission]:
    if model.foundations and model.foundations.finding == "not_verified":
        yield Omission(
            "foundations.finding",
            'a check that the foundations pass (NTC 8.3). foundations.finding is "not_verified"',
        )
