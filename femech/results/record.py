"""What every result type shares."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, computed_field, model_validator

from femech.notices import Notice


class Record(BaseModel):
    """A frozen result. It cannot hold NaN or infinity, so it is always valid JSON."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class NoticedRecord(Record):
    """A result with `notices`. Its `warnings` are their texts, and are not stored, so the two always agree.

    A warning given without a notice, as in the results of earlier versions, gets the code "uncoded".
    """

    notices: tuple[Notice, ...] = ()

    @computed_field  # type: ignore[prop-decorator]
    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(notice.text for notice in self.notices)

    @model_validator(mode="before")
    @classmethod
    def _keep_bare_warnings(cls, data: Any) -> Any:
        if not isinstance(data, dict) or "warnings" not in data:
            return data
        notices, texts = data.get("notices", ()), data["warnings"]
        if not isinstance(notices, list | tuple) or not isinstance(texts, list | tuple):
            raise ValueError("warnings and notices must be lists")
        known = [n.get("text") if isinstance(n, dict) else getattr(n, "text", None) for n in notices]
        bare = [{"code": "uncoded", "text": text} for text in texts if text not in known]
        return data | {"notices": [*notices, *bare]}

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """New `warnings` replace the notices; a text that was there already keeps its code."""
        changes = dict(update or {})
        if "warnings" in changes:
            known = {notice.text: notice for notice in changes.get("notices", self.notices)}
            changes["notices"] = tuple(
                known.get(text, Notice("uncoded", text)) for text in changes.pop("warnings")
            )
        return super().model_copy(update=changes, deep=deep)
