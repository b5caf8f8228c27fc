"""What a result was made from: the input, the defaults that filled its gaps, and the programs."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from importlib.metadata import PackageNotFoundError, version
from typing import Any

from pydantic import BaseModel

from femech.assessment.cautions import soft_tuff_notices
from femech.assessment.floors import earth_records, floor_records
from femech.assessment.plausibility import input_notices
from femech.building.assembly import Building
from femech.model.interventions import new_entries
from femech.model.presets import preset_notices
from femech.model.root import Model
from femech.notices import Notice
from femech.ntc.n2_limits import GENERAL_STRENGTH_LOSS_PERCENT
from femech.results.assessment import Assessment


def record(model: Model, building: Building | None, notices: Iterable[Notice], **parts: Any) -> Assessment:
    given = model.model_dump(mode="json", exclude_unset=True)
    defaults = [*_defaults(model), *(_assumptions(building) if building else ())]
    if building and not building.planes and "strength_loss_percent" not in model.capacity.model_fields_set:
        loss = f"capacity.strength_loss_percent = {GENERAL_STRENGTH_LOSS_PERCENT:g}"
        defaults = [line for line in defaults if not line.startswith("capacity.strength_loss")] + [loss]
    bearing = [wall.masonry for wall in model.wall if building and wall.role == "bearing"]
    bearing += [panel.masonry for panel in model.panel if parts.get("panels")]
    uses_structure = building or parts.get("panels") or parts.get("mechanisms")
    doubts = input_notices(model) if uses_structure else []
    general = [*doubts, *preset_notices(model), *soft_tuff_notices(model, bearing)]
    return Assessment(
        name=model.name,
        state="strengthened" if new_entries(model) else "existing",
        edition=model.edition,
        libraries=dict(_libraries()),
        input_sha256=hashlib.sha256(json.dumps(given, sort_keys=True).encode()).hexdigest(),
        model=given,
        defaults=tuple(dict.fromkeys(defaults)),
        weight_kN=building.weight_kN if building else None,
        earth=earth_records(building) if building else (),
        floors=floor_records(building) if building else (),
        notices=tuple(dict.fromkeys([*general, *(building.notices if building else ()), *notices])),
        **parts,
    )


def _libraries() -> Iterator[tuple[str, str]]:
    for name in ("openseespy", "gmsh", "numpy", "scipy"):
        try:
            yield name, version(name)
        except PackageNotFoundError:
            continue


def _defaults(table: BaseModel, path: str = "") -> Iterator[str]:
    """Keys left out of the file that took a value, as `table.key = value`."""
    for key, value in table:
        entries = (
            value.values() if isinstance(value, dict) else value if isinstance(value, tuple) else [value]
        )
        if tables := [entry for entry in entries if isinstance(entry, BaseModel)]:
            for entry in tables:
                yield from _defaults(entry, f"{path}{key}.")
        elif key not in table.model_fields_set and value not in (None, (), {}, ""):
            yield f"{path}{key} = {json.dumps(value)}"


def _assumptions(building: Building) -> Iterator[str]:
    for name, masonry in building.masonry.items():
        yield from (f"masonry.{name}: {note}" for note in masonry.defaults)
    if any(thrust.source == "ground_level" for thrust in building.thrusts):
        yield "no [[earth]] is stated for some buried walls: it weighs 19 kN/m³, with 30° of friction"
    for floor in building.floors:
        if floor.floor.diaphragm == "rigid" and floor.floor.tie_kN is None:
            yield f'floor "{floor.floor.name}": no tie_kN; a rigid floor ties spandrels up to 0.4 fhd h t'
