"""A few sentences on the connections that the global ζE relies on."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from femech.assessment.connections.checks import governing
from femech.notices import Notice
from femech.results.connections import ConnectionCheck

_MATTERS = 0.25  # of what toothed masonry could pass: an unstated corner that passes less gets no warning
_NAMED = 3
_RELY = " Rely on the lower index."


def connection_notices(checks: Iterable[ConnectionCheck]) -> list[Notice]:
    """One sentence for each kind of trouble, the worst first. `checks` may come from many runs."""
    worst = governing(checks)
    failed = [check for check in worst if check.passes is False]
    unstated = [check for check in worst if check.basis == "unstated"]
    loose = [check for check in unstated if check.kind == "corner"]
    found: list[tuple[float, Notice]] = []

    def warn(group: Sequence[ConnectionCheck], notice: Notice) -> None:
        if group:
            found.append((group[0].usage or 0.0, replace(notice, subject=group[0].name)))

    group = [check for check in failed if check.kind == "corner"]
    warn(
        group,
        Notice(
            "weak_corner",
            "The global ζE relies on toothed corners that cannot pass their vertical shear:"
            f" {_listed(group)}. Run the model again with toothed = false in their [[corner_connection]],"
            " and rely on the lower index.",
            severity="critical",
        ),
    )
    group = [check for check in loose if (check.usage or 0.0) > 1]
    warn(
        group,
        Notice(
            "weak_corner",
            "The global ζE relies on corners that pass more vertical shear than even toothed masonry could:"
            f" {_listed(group)}. Run the model again with a [[corner_connection]] that gives them"
            " toothed = false, and rely on the lower index.",
            severity="critical",
        ),
    )
    group = [check for check in loose if _MATTERS < (check.usage or 0.0) <= 1]
    warn(
        group,
        Notice(
            "unstated_corner",
            "The global ζE relies on corners with no [[corner_connection]], which the local mechanisms take"
            f" as untoothed. They pass over {_MATTERS:.0%} of what toothed masonry could: {_listed(group)}."
            " State their bond, or toothed = false.",
        ),
    )
    group = [check for check in failed if check.kind == "floor_to_wall"]
    warn(
        group,
        Notice(
            "weak_floor_connection",
            "The global ζE relies on floors that hand their walls more shear than the connection can pass:"
            f" {_listed(group)}. State the real bearing or shear_kN_m in a [[floor_connection]], strengthen"
            ' it, or run the model again with diaphragm = "none".' + _RELY,
            severity="critical",
        ),
    )
    group = [check for check in failed if check.kind == "floor"]
    warn(
        group,
        Notice(
            "weak_floor",
            "The global ζE relies on floors that carry more shear in their plane than their"
            f" shear_strength_kN_m: {_listed(group)}. Strengthen them, or run the model again with a softer"
            ' membrane or diaphragm = "none".' + _RELY,
            severity="critical",
        ),
    )
    group = [check for check in unstated if check.kind != "corner"]
    warn(
        group,
        Notice(
            "unstated_floor",
            "The global ζE relies on flexible floors whose strength, or whose connection to the walls, is not"
            f" established. They must pass: {_listed(group)}. State shear_strength_kN_m and a"
            ' [[floor_connection]], or run the model again with diaphragm = "none".' + _RELY,
        ),
    )
    return [notice for _, notice in sorted(found, key=lambda pair: -pair[0])]


def _listed(checks: Sequence[ConnectionCheck]) -> str:
    named = "; ".join(map(_figures, checks[:_NAMED]))
    return f"{named}; … ({len(checks)} in all)" if len(checks) > _NAMED else named


def _figures(check: ConnectionCheck) -> str:
    """In symbols alone, which serve both languages."""
    limit = check.capacity_if_toothed if check.capacity is None else check.capacity
    decimals = 0 if check.unit == "kN" else 1
    figures = f"{check.demand:.{decimals}f}"
    if limit is not None:
        figures += f" {'>' if check.demand > limit else '≤'} {limit:.{decimals}f}"
    return f"{check.name} (z = {check.level:g}, {figures} {check.unit})"
