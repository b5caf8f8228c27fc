"""The limit states at which an existing building must be assessed (NTC 8.3)."""

from femech.ntc.hazard import Edition, LimitState


def required_limit_states(edition: Edition, use_class: str) -> tuple[LimitState, ...]:
    """SLV, to which SLC is only an alternative. In 2018, class IV adds the serviceability states of 7.3.6."""
    return ("SLO", "SLD", "SLV") if edition == "NTC2018" and use_class == "IV" else ("SLV",)
