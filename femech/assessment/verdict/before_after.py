"""What the interventions gain: both indices, the tests of NTC 8.4.2 and 8.4.3, and the risk classes."""

from femech.assessment.risk import classes_gained
from femech.model.interventions import new_entries
from femech.model.root import Model
from femech.ntc.strengthening import targets
from femech.results.before_after import BeforeAfter, Intervention, Target
from femech.results.summary import Governing, Summary


def before_after(model: Model, before: Summary, after: Summary) -> BeforeAfter:
    old, new = before.limit_states["SLV"], after.limit_states["SLV"]
    has_targets = model.edition == "NTC2018"
    return BeforeAfter(
        interventions=tuple(Intervention(table=table, name=name) for table, name in new_entries(model)),
        zeta_E_before=old.zeta_E,
        zeta_E_after=new.zeta_E,
        governed_by_before=old.governed_by,
        governed_by_after=new.governed_by,
        improvement=_improvement(model, before, after) if has_targets else None,
        retrofit=_retrofit(model, after) if has_targets else None,
        risk_class_before=before.risk_class,
        risk_class_after=after.risk_class,
        classes_gained=classes_gained(before.risk, after.risk) if before.risk and after.risk else None,
    )


def _improvement(model: Model, before: Summary, after: Summary) -> Target:
    assert model.site is not None
    old, new = before.limit_states["SLV"], after.limit_states["SLV"]
    use = (model.site.use_class, model.checks.school)
    by_code = targets.improvement(_by_code(old), _by_code(new), *use)
    # A building that may already have been stronger than its index has shown no gain.
    grounded = by_code.met and not (before.omitted or after.omitted or old.lower_bound)
    found = targets.improvement(old.zeta_E, new.zeta_E, *use)
    return _target(found, complete=before.complete and after.complete, grounded=grounded)


def _retrofit(model: Model, after: Summary) -> Target:
    new, case = after.limit_states["SLV"], model.checks.retrofit_case
    found = targets.retrofit(new.zeta_E, case)
    if after.static_failures:  # a retrofit bears every design combination (C8.4.3)
        return Target.model_validate(found._asdict() | {"met": False})
    grounded = targets.retrofit(_by_code(new), case).met and not (after.omitted or after.doubts)
    return _target(found, complete=after.complete, grounded=grounded)


def _by_code(state: Governing) -> float:
    return state.zeta_E if state.zeta_E_by_code is None else state.zeta_E_by_code


def _target(found: targets.Verdict, *, complete: bool, grounded: bool) -> Target:
    """Without grounds a target can be missed, but not met."""
    known = complete and (grounded or not found.met)
    return Target.model_validate(found._asdict() | {"met": found.met if known else None})
