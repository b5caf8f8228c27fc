"""Holds the saved results of an earlier release to today's verdict."""

from femech.assessment.verdict.before_after import before_after
from femech.assessment.verdict.summary import judged
from femech.model.interventions import as_it_stands
from femech.model.reading import from_dict
from femech.results.assessment import Assessment


def judged_again(result: Assessment) -> Assessment:
    """Results that already have a verdict, or are those of a single step, come back as they are."""
    if result.summary is None or result.summary.verdict:
        return result
    model = from_dict(result.model)
    result = judged(model, result)
    if result.before is None:
        return result
    before = judged(as_it_stands(model), result.before)
    assert before.summary and result.summary
    gain = before_after(model, before.summary, result.summary)
    return result.model_copy(update={"before": before, "before_after": gain})
