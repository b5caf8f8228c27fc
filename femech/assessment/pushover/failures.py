"""Why a run of a stronger building can give a lower index: its piers fail in another way."""

from collections.abc import Sequence

from femech.assessment.pushover.capacity import deciding_state
from femech.notices import Notice
from femech.results.pushover import PushoverRecord

_NOTABLE_FALL = 0.15
_NAMED = 4


def cracked_in_shear(run: PushoverRecord) -> set[str]:
    """The members that reach their shear strength by the run's ultimate displacement."""
    ultimate_mm = run.du_star_mm * run.gamma * (1 + 1e-9)
    return {e.member for e in run.events if e.state.endswith("shear") and e.displacement_mm <= ultimate_mm}


def lowered_run_notices(before: Sequence[PushoverRecord], after: Sequence[PushoverRecord]) -> list[Notice]:
    """One for each run whose index the interventions lower by over 15%."""
    earlier, notices = {run.name: run for run in before if run.complete}, []
    for new in after:
        if not (new.complete and (old := earlier.get(new.name))):
            continue
        sl = deciding_state(new.limit_states)
        was, now = old.limit_states[sl].zeta_E, new.limit_states[sl].zeta_E
        if now < (1 - _NOTABLE_FALL) * was:
            text = f"the interventions lower ζE at {sl} from {was:.2f} to {now:.2f}: {_cause(old, new)}"
            notices.append(Notice("intervention_lowers_run", text).about(new.name))
    return notices


def _cause(before: PushoverRecord, after: PushoverRecord) -> str:
    was, cracked = {event.member: event.state for event in before.failed_piers}, cracked_in_shear(after)
    if names := [name for name, state in was.items() if state == "failed_flexure" and name in cracked]:
        return f"piers that rocked now crack in shear, at a lower drift ({_some(names)})"
    if names := [event.member for event in after.failed_piers if was.get(event.member) != event.state]:
        return f"other piers now fail first ({_some(names)})"
    return "no pier fails in another way, so compare the two curves and their masses"


def _some(names: Sequence[str]) -> str:
    return ", ".join([*names[:_NAMED], *(["…"] if len(names) > _NAMED else [])])
