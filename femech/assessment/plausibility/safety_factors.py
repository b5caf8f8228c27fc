"""Values that lower the code's own margin of safety."""

from collections.abc import Iterator

from femech.model.root import Model
from femech.notices import Notice

_LEAST_GAMMA_M = 2.0  # NTC Tab. 4.5.II
_ORDINARY_LIFE_YEARS = 50.0  # NTC Tab. 2.4.I


def safety_factor_notices(model: Model) -> Iterator[Notice]:
    if model.checks.gamma_M < _LEAST_GAMMA_M:
        yield Notice(
            "implausible_input",
            f"[checks]: gamma_M = {model.checks.gamma_M:g} is below any of NTC Tab. 4.5.II, which start at 2."
            " It is the factor of the static checks, not of the pushover. It is used as given.",
            subject="checks.gamma_M",
            severity="critical",
        )
    if model.site and model.site.nominal_life_years < _ORDINARY_LIFE_YEARS:
        yield Notice(
            "implausible_input",
            f"[site]: nominal_life_years = {model.site.nominal_life_years:g} lowers the demand. NTC Tab."
            " 2.4.I gives less than 50 only to temporary works. It is used as given.",
            subject="site.nominal_life_years",
            severity="critical",
        )
