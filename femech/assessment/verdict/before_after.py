"""What the interventions gain: both indices, the tests of NTC 8.4.2 and 8.4.3, and the risk classes."""

from femech.assessment.risk import classes_gained
from femech.model.interventions import new_entries
from femech.model.root import Model
from femech.ntc.strengthening import targets
from femech.results.before_after import BeforeAfter, Intervention, Target
from femech.results.summary import Summary


def before_after(model: Model, before: Summary, after: Summary) -> BeforeAfter:
    assert model.site is not None
    old, new = before.limit_states["SLV"], after.limit_states["SLV"]

    def target(verdict: targets.Verdict, complete: bool) -> Target | None:
        if model.edition == "NTC2008":
            return None
        return Target.model_validate(verdict._asdict() | {"met": verdict.met if complete else None})

    return BeforeAfter(
        interventions=tuple(Intervention(table=table, name=name) for table, name in new_entries(model)),
        zeta_E_before=old.zeta_E,
        zeta_E_after=new.zeta_E,
        governed_by_before=old.governed_by,
        governed_by_after=new.governed_by,
        improvement=target(
            targets.improvement(old.zeta_E, new.zeta_E, model.site.use_class, model.checks.school),
            before.complete and after.complete,
        ),
        retrofit=target(targets.retrofit(new.zeta_E, model.checks.retrofit_case), after.complete),
        risk_class_before=before.risk_class,
        risk_class_after=after.risk_class,
        classes_gained=classes_gained(before.risk, after.risk) if before.risk and after.risk else None,
    )
