"""Which of the user's statements holds for a connection. The mesh and the mechanisms ask the same way."""

from collections.abc import Sequence
from typing import TypeVar

from femech.errors import InputError
from femech.model.mechanisms import CornerConnection, FloorConnection
from femech.model.root import Model

Statement = TypeVar("Statement", CornerConnection, FloorConnection)


def most_specific(table: str, subject: str, statements: Sequence[Statement]) -> Statement | None:
    """The statement that names its subject most closely. Two that name it equally are an error."""

    def rank(statement: Statement) -> int:
        return bool(statement.walls) + bool(getattr(statement, "floors", ()))

    best = [statement for statement in statements if rank(statement) == max(map(rank, statements))]
    if len(best) > 1:
        raise InputError(f'[[{table}]] "{best[0].name}" and "{best[1].name}" both state {subject}')
    return best[0] if best else None


def corner_statement(model: Model, first: str, second: str) -> CornerConnection | None:
    """What is stated about the corner of two walls."""
    stating = [s for s in model.corner_connection if not s.walls or {first, second} <= set(s.walls)]
    if any(s.new and s.toothed for s in stating):
        # Toothing a corner that was surveyed as untoothed is an intervention, not a contradiction.
        stating = [s for s in stating if s.new or s.toothed]
    return most_specific("corner_connection", f'the corner of "{first}" and "{second}"', stating)
