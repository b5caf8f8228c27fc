"""What every result type shares."""

from pydantic import BaseModel, ConfigDict


class Record(BaseModel):
    """A frozen result. It cannot hold NaN or infinity, so it is always valid JSON."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)
