"""A warning as data."""

from dataclasses import dataclass
from typing import Literal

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
