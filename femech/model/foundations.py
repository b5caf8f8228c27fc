"""The `[foundations]` table: what the engineer has found, which no calculation here can stand in for."""

from typing import Annotated, Literal

from pydantic import StringConstraints

from femech.model.base import Table

Finding = Literal["no_check_needed", "verified_separately", "not_verified"]


class Foundations(Table):
    """The statement that C8.3 asks for. The report prints it as it is written.

    "no_check_needed" says that none of the conditions of NTC 8.3 holds. Where one does, the foundations are
    either "verified_separately" or "not_verified".
    """

    finding: Finding
    statement: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
