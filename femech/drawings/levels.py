"""Brings walls, columns and beams to the levels of the floors, where the model joins them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from femech.drawings.survey import Beam, Column, Remark, Survey, Wall

_NEAR = 0.15  # m: a screed or a bed of mortar
_USUAL_SLAB = 0.3  # m
_SHORTEST = 0.1  # m, as in the model file


@dataclass(frozen=True)
class _Level:
    """A level `z` that takes in whatever ends from `low` to `high`."""

    z: float
    low: float
    high: float


def levelled(survey: Survey) -> Survey:
    """What is drawn to a slab's soffit, or to a beam's face, reaches the upper face of the slab."""
    floors = list(_floor_levels(survey))
    beams = [replace(b, z=_beam_level(b, floors)) for b in survey.beams]
    beam_levels = [
        _Level(new.z, old.z - old.depth / 2 - _NEAR / 3, old.z + old.depth / 2 + _NEAR / 3)
        for old, new in zip(survey.beams, beams, strict=True)
    ]
    walls, columns, remarks = [], [], list(survey.remarks)
    for wall in survey.walls:
        bottom, top = _rise(wall, floors + (beam_levels if wall.role == "infill" else []))
        if wall.gable and wall.gable.z < top + _SHORTEST:
            top = wall.top
        walls.append(replace(wall, bottom=bottom, top=top))
    for column in survey.columns:
        bottom, top = _rise(column, floors + beam_levels)
        columns.append(replace(column, bottom=bottom, top=top))
    uprights: list[tuple[Wall | Column, Wall | Column]] = [
        *zip(survey.walls, walls, strict=True),
        *zip(survey.columns, columns, strict=True),
    ]
    for old, new in uprights:
        for end, before, after in (("foot", old.bottom, new.bottom), ("top", old.top, new.top)):
            if abs(after - before) > 0.005:
                reason = f"{end} brought from z = {before:.2f} to the floor or beam at z = {after:.2f}"
                remarks.append(Remark("moved", old.name, reason))
    remarks += [
        Remark("moved", old.name, f"axis brought from z = {old.z:.2f} to the floor at z = {new.z:.2f}")
        for old, new in zip(survey.beams, beams, strict=True)
        if abs(new.z - old.z) > 0.005
    ]
    slabs = [s if s.slope_deg else replace(s, z=_snapped(s.z, floors, otherwise=s.z)) for s in survey.slabs]
    remarks += [
        Remark("moved", old.source or "slab", f"brought from z = {old.z:.2f} to the floor at z = {new.z:.2f}")
        for old, new in zip(survey.slabs, slabs, strict=True)
        if abs(new.z - old.z) > 0.005
    ]
    return replace(
        survey,
        walls=tuple(walls),
        columns=tuple(columns),
        beams=tuple(beams),
        slabs=tuple(slabs),
        remarks=tuple(remarks),
    )


def _floor_levels(survey: Survey) -> Iterator[_Level]:
    """Each storey's level with the slabs near it, then the other slabs' own levels."""
    flat = [slab for slab in survey.slabs if not slab.slope_deg]
    taken: list[float] = []
    for z in [*(storey.level for storey in survey.storeys), *sorted(slab.z for slab in flat)]:
        if all(abs(z - other) > _NEAR for other in taken):
            taken.append(z)
            soffits = [s.z - (s.thickness or _USUAL_SLAB) for s in flat if abs(s.z - z) <= _NEAR]
            yield _Level(z, min(soffits, default=z - _USUAL_SLAB) - _NEAR / 3, z + _NEAR)


def _snapped(z: float, levels: list[_Level], otherwise: float) -> float:
    near = [level.z for level in levels if level.low <= z <= level.high]
    return min(near, key=lambda level: abs(level - z), default=otherwise)


def _beam_level(beam: Beam, floors: list[_Level]) -> float:
    """That of the floor which the beam hangs from, or stands up out of."""
    return _snapped(beam.z + beam.depth / 2, floors, otherwise=_snapped(beam.z, floors, otherwise=beam.z))


def _rise(part: Wall | Column, levels: list[_Level]) -> tuple[float, float]:
    bottom, top = (_snapped(z, levels, otherwise=z) for z in (part.bottom, part.top))
    return (bottom, top) if top - bottom >= _SHORTEST else (part.bottom, part.top)
