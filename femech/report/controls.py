"""Which of a run's curves is drawn, and which limit states belong on it."""

from femech.ntc.hazard import LimitState
from femech.report import lookup
from femech.report.language import Words
from femech.results.assessment import Assessment
from femech.results.pushover import ControlKind, PushoverRecord


def label(t: Words, kind: ControlKind, name: str) -> str:
    return f"{t.term(kind)} {name}".strip()


def of_run(t: Words, run: PushoverRecord) -> str:
    return label(t, run.control_kind, run.control)


def of_check(t: Words, run: PushoverRecord, sl: LimitState) -> str:
    """A run's limit states come all from the walls apart, or all from the building as one."""
    name = run.limit_states[sl].control or ""
    if run.control_kind in ("wall", "walls_together"):
        return label(t, "wall" if name else "walls_together", name)
    kinds = (c.kind for c in run.controls if c.name == name and c.kind in ("plan_end", "leading_wall"))
    return label(t, next(kinds, "centre"), name)


def title(t: Words, run: PushoverRecord) -> str:
    """The run's name, with its curve unless that is the usual one."""
    return run.name if run.control_kind == "centre" else f"{run.name}, {of_run(t, run)}"


def is_on_curve(run: PushoverRecord, sl: LimitState) -> bool:
    """If not, the limit state's displacements are those of another wall or another point of the plan."""
    return (run.limit_states[sl].control or "") == run.control


def share(run: PushoverRecord) -> float:
    own = (c.share for c in run.controls if (c.kind, c.name) == (run.control_kind, run.control))
    return next(own, 1.0)


def scaling(t: Words, run: PushoverRecord) -> str:
    """Empty unless the curve is one wall's."""
    if run.control_kind != "wall":
        return ""
    return t(
        f"scaled to the whole building: the wall's shear over its share of the forces, {share(run):.2f}",
        "riportata all'intero edificio: taglio della parete diviso per la sua quota delle forze,"
        f" {share(run):.2f}",
    )


def elsewhere(result: Assessment, run: PushoverRecord) -> set[str]:
    """Beside a wall's curve, the members of the walls that have curves of their own.

    All the walls advance in one analysis, so a stiff one is pushed far past its own demand.
    """
    if run.control_kind != "wall" or result.geometry is None:
        return set()
    others = {curve.name for curve in run.controls if curve.kind == "wall"} - {run.control}
    planes = (p for p in result.geometry.planes if ", ".join(wall.name for wall in p.walls) in others)
    return {member.name for plane in planes for member in plane.members}


def damage_step(run: PushoverRecord, sl: LimitState) -> int:
    """The point of the curve at a limit state's capacity, or the like point if that is on another curve."""
    if is_on_curve(run, sl):
        return lookup.step_at(run, run.limit_states[sl].capacity_mm)
    like = {"SLO": 2 / 3 * run.dy_star_mm, "SLD": run.dy_star_mm}.get(sl, run.du_star_mm)
    return lookup.step_at(run, run.gamma * like)
