"""From drawings to the text of a model file."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import get_args

from femech.drawings import model_text, trial
from femech.drawings.dxf.reading import read_dxf
from femech.drawings.dxf.units import METRES
from femech.drawings.floors import floored
from femech.drawings.frames import framed
from femech.drawings.ifc import read_ifc
from femech.drawings.joints import joined
from femech.drawings.levels import levelled
from femech.drawings.names import named
from femech.drawings.openings import fitted
from femech.drawings.remarks import as_notices
from femech.drawings.survey import Remark, Survey
from femech.errors import InputError
from femech.model.masonry import MasonryType
from femech.notices import Notice

_SHORTEST = 0.105  # m: the model file's least, and a margin for rounding


@dataclass(frozen=True)
class Imported:
    """The text of a model file, and the survey that it describes."""

    survey: Survey
    text: str
    notices: tuple[Notice, ...]


def import_drawings(
    drawings: Sequence[Path],
    name: str,
    masonry: str | None = None,
    units: str | None = None,
    layers: Sequence[str] = (),
    levels: Sequence[float] = (),
) -> Imported:
    """The model `name` from DXF plans, the lowest first, or from one IFC file.

    The other arguments give what a drawing lacks: a type of masonry, its unit of length, patterns for the
    layers of its walls, and the levels in metres of the walls' foot and of each floor.
    """
    kind = _masonry_type(masonry)
    return as_model(_read(drawings, units, layers, levels), drawings, name, kind)


def _masonry_type(word: str | None) -> MasonryType | None:
    types: tuple[MasonryType, ...] = get_args(MasonryType)
    found = next((kind for kind in types if word and kind == word.strip().casefold()), None)
    if word is not None and found is None:
        raise InputError(f"--masonry {word}: the types are {', '.join(types)}")
    return found


def _read(
    drawings: Sequence[Path], units: str | None, layers: Sequence[str], levels: Sequence[float]
) -> Survey:
    if any(path.suffix.lower() in (".ifc", ".ifczip") for path in drawings):
        if len(drawings) > 1:
            raise InputError("an IFC file holds the whole building, so it is imported alone")
        if levels:
            raise InputError(f"{drawings[0]}: an IFC file has its own levels; leave out --levels")
        return read_ifc(drawings[0], metres_per_unit=METRES[units] if units else None, layers=layers)
    for path in drawings:
        if path.suffix.lower() != ".dxf":
            advice = "save it as DXF" if path.suffix.lower() == ".dwg" else "expected a .dxf or .ifc file"
            raise InputError(f"{path}: femech cannot read this kind of file; {advice}")
    return read_dxf(drawings, units, layers, levels)


def as_model(
    survey: Survey, drawings: Sequence[Path], name: str, masonry: MasonryType | None = None
) -> Imported:
    """Join up what a reader found in `drawings`, and write it as the model `name`."""
    survey = _without_specks(survey)
    if not survey.walls and not survey.columns:
        raise InputError(f"{', '.join(map(str, drawings))}: no wall or column was found")
    survey = floored(fitted(framed(joined(levelled(named(survey))))))
    plaster = Remark("assumed", "every wall", "its thickness is all masonry; take off any plaster in it")
    materials = [*_material_remarks(survey, masonry), *([plaster] if survey.walls else [])]
    survey = replace(survey, remarks=(*survey.remarks, *materials))
    tables = model_text.tables(survey, name, masonry)
    unsettled = trial.unsettled(tables)
    header = model_text.header(survey, [path.name for path in drawings], unsettled)
    notices = [Notice("drawing_unsettled", text, severity="critical") for text in unsettled]
    return Imported(survey, header + tables, (*notices, *as_notices(survey.remarks)))


def _without_specks(survey: Survey) -> Survey:
    walls = [w for w in survey.walls if min(w.length, w.top - w.bottom) >= _SHORTEST]
    columns = [column for column in survey.columns if column.top - column.bottom >= _SHORTEST]
    beams = [beam for beam in survey.beams if math.dist(beam.start, beam.end) >= _SHORTEST]
    kept = set(map(id, (*walls, *columns, *beams)))
    specks = [
        Remark("skipped", part.source or "a part", "shorter or lower than 0.1 m")
        for parts in (survey.walls, survey.columns, survey.beams)
        for part in parts
        if id(part) not in kept
    ]
    remarks = (*survey.remarks, *specks)
    return replace(survey, walls=tuple(walls), columns=tuple(columns), beams=tuple(beams), remarks=remarks)


def _material_remarks(survey: Survey, masonry: MasonryType | None) -> list[Remark]:
    remarks = []
    if masonry and survey.walls:
        remarks.append(Remark("assumed", "the masonry", "its knowledge level is LC1, the lowest"))
    if survey.columns or any(beam.kind == "concrete" for beam in survey.beams):
        remarks.append(Remark("assumed", "each [[column]] and [[beam]]", "it is of reinforced concrete"))
    return remarks
