"""The decree's own example of the expected annual loss."""

from femech.assessment.risk import risk_class


def compute(case):
    return risk_class(case.inputs["TR_capacity_years"], case.inputs["zeta_E_SLV"]).model_dump()
