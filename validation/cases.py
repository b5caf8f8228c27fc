"""Runs the published cases.

`published/NAME.json` holds `title`, `source` (the credit), `route` (which of femech's functions the cases
call), `common` inputs and `cases`. A case has `id`, `where`, `inputs`, `expected` (quantity: {value, tol},
tol absolute), and may have `errata` (quantity, printed, recomputed, why) and `options` (the compatibility
options it needs). `published/NAME.py` defines `compute(case)`, which returns femech's value of every
expected quantity.
"""

import importlib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PUBLISHED = Path(__file__).parent / "published"


@dataclass(frozen=True)
class Case:
    module: str
    id: str
    where: str
    common: dict[str, Any]
    inputs: dict[str, Any]
    expected: dict[str, dict[str, Any]]
    errata: list[dict[str, Any]]
    options: list[str]


@dataclass(frozen=True)
class Comparison:
    quantity: str
    published: Any
    computed: Any
    tolerance: float

    @property
    def agrees(self) -> bool:
        return _agrees(self.published, self.computed, self.tolerance)


def _agrees(published: Any, computed: Any, tolerance: float) -> bool:
    if isinstance(published, list):
        return len(published) == len(computed) and all(
            _agrees(p, c, tolerance) for p, c in zip(published, computed, strict=True)
        )
    if published is None or isinstance(published, bool | str):
        return bool(published == computed)
    return bool(abs(computed - published) <= tolerance)


def all_cases() -> Iterator[Case]:
    for path in sorted(PUBLISHED.glob("*.json")):
        document = json.loads(path.read_text(encoding="utf-8"))
        for case in document["cases"]:
            yield Case(
                module=path.stem,
                id=case["id"],
                where=case.get("where", ""),
                common=document.get("common", {}),
                inputs=case.get("inputs", {}),
                expected=case["expected"],
                errata=case.get("errata", []),
                options=case.get("options", []),
            )


def compare(case: Case) -> list[Comparison]:
    """Set femech's values beside the published ones. A quantity left uncomputed is a KeyError."""
    computed = importlib.import_module(f"validation.published.{case.module}").compute(case)
    return [
        Comparison(quantity, target["value"], computed[quantity], target["tol"])
        for quantity, target in case.expected.items()
    ]
