"""A warning as data."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, get_args

Severity = Literal["critical", "warning", "info"]


@dataclass(frozen=True)
class Notice:
    """Something that the reader of a result must know.

    `code` names its kind, in snake case, and stays the same from release to release; `text` may be reworded.
    `subject` is the wall, run, table or key that it is about, or empty for the whole model.
    "critical" means that a result may be wrong on the unsafe side until the engineer has looked into it.
    """

    code: str
    text: str
    subject: str = ""
    severity: Severity = "warning"

    def about(self, subject: str) -> "Notice":
        """The same notice with that subject, which then leads its text."""
        return replace(self, text=f"{subject}: {self.text}", subject=subject)


def gravest_first(notices: Iterable[Notice]) -> list[Notice]:
    """By severity, and otherwise in the order given."""
    return sorted(notices, key=lambda notice: get_args(Severity).index(notice.severity))


class HasNotices:
    """Gives a value that holds `notices` their texts as `warnings`."""

    notices: tuple[Notice, ...]

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(notice.text for notice in self.notices)
