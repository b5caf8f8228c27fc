"""Input that is possible, and so accepted, but more likely a slip than the truth."""

from femech.assessment.plausibility.frames import frame_notices
from femech.assessment.plausibility.masonry import masonry_notices
from femech.assessment.plausibility.mechanisms import mechanism_notices
from femech.assessment.plausibility.safety_factors import safety_factor_notices
from femech.assessment.plausibility.sizes import size_notices
from femech.assessment.plausibility.usual import usual_notices
from femech.model.root import Model
from femech.notices import Notice


def input_notices(model: Model) -> list[Notice]:
    """Every doubt about the model's materials, sizes, loads and listed mechanisms."""
    checks = (
        masonry_notices,
        frame_notices,
        size_notices,
        usual_notices,
        mechanism_notices,
        safety_factor_notices,
    )
    return [notice for check in checks for notice in check(model)]
