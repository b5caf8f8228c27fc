"""Reading another program's pushover curve."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from os import PathLike
from pathlib import Path

from femech.errors import InputError
from femech.model.curve_headings import BASE_SHEAR, DISPLACEMENT, tells_of_equivalent_system
from femech.model.curve_origin import from_gravity_state
from femech.model.curve_table import CurveColumns, read_curve_columns
from femech.model.sheets import split_sheet
from femech.model.text_file import Mistake, refusal
from femech.notices import HasNotices, Notice

CurveSource = str | PathLike[str] | Sequence[Sequence[float]]
"""A file, or displacements in mm and base shears in kN."""

_LEAST_POINTS = 3
_LARGEST_RECESSION = 0.25
_LARGEST_DISPLACEMENT_MM = 10_000
_LARGEST_SHEAR_KN = 1e8


@dataclass(frozen=True)
class CurveFile(HasNotices):
    """A curve from the gravity state, positive in the direction of push."""

    displacement_mm: tuple[float, ...]
    base_shear_kN: tuple[float, ...]
    notices: tuple[Notice, ...] = ()
    name: str = "curve"


def given_curve(source: CurveSource) -> CurveFile:
    """The curve of a file or of two lists, as every command and function takes it."""
    if isinstance(source, str | PathLike):
        return read_curve(Path(source))
    import numpy as np

    try:
        d, V = np.array(source, dtype=float)
        sound = (
            d.ndim == 1 and len(d) >= _LEAST_POINTS and np.isfinite([d, V]).all() and np.ptp(d) and V.any()
        )
    except (TypeError, ValueError):
        sound = False
    if not sound:
        raise InputError(
            "a curve is a CSV file or a workbook, or (displacements in mm, base shears in kN): two lists of"
            " one length, with at least 3 finite numbers each, not all zero"
        )
    measured = from_gravity_state(d.tolist(), V.tolist())
    notices = tuple(notice.about("curve") for notice in measured.notices)
    return CurveFile(tuple(measured.displacement_mm), tuple(measured.base_shear_kN), notices)


def read_curve(path: str | Path) -> CurveFile:
    """Read displacement and base shear from a CSV file or a workbook whose header gives their units."""
    table = read_curve_columns(path)
    if mistakes := _out_of_range(table):
        raise refusal(table.source, mistakes)
    try:
        measured = from_gravity_state(table.displacement_mm, table.base_shear_kN)
    except InputError as error:
        raise refusal(table.source, [Mistake(table.lines[0], str(error))]) from None
    if mistake := _recession(table.lines[measured.dropped :], measured.displacement_mm):
        raise refusal(table.source, [mistake])
    notices = [*table.notices, *measured.notices, *_named_as_equivalent(path)]
    return CurveFile(
        displacement_mm=tuple(measured.displacement_mm),
        base_shear_kN=tuple(measured.base_shear_kN),
        notices=tuple(notice.about(table.source) for notice in notices),
        name=curve_name(path),
    )


def curve_name(path: str | Path) -> str:
    """That of the sheet, if the path names one, and otherwise of the file."""
    file, sheet = split_sheet(path)
    return sheet or file.stem


def _out_of_range(table: CurveColumns) -> list[Mistake]:
    lines = table.lines
    if len(lines) < _LEAST_POINTS:
        return [Mistake(lines[-1], f"a curve needs at least {_LEAST_POINTS} points; this has {len(lines)}")]
    mistakes = []
    for column, values, most in (
        (DISPLACEMENT, table.displacement_mm, _LARGEST_DISPLACEMENT_MM),
        (BASE_SHEAR, table.base_shear_kN, _LARGEST_SHEAR_KN),
    ):
        largest = max(values, key=abs)
        if min(values) == max(values):
            mistakes.append(Mistake(lines[0], f"{column.name} is {largest:g} on every row"))
        elif abs(largest) > most:
            cause = f"{column.name} reaches {abs(largest):g}; expected up to {most:g}: check the unit"
            mistakes.append(Mistake(lines[values.index(largest)], cause))
    return mistakes


def _recession(lines: list[int], displacements: list[float]) -> Mistake | None:
    slack = _LARGEST_RECESSION * max(displacements)
    for line, here, reached in zip(lines, displacements, accumulate(displacements, max), strict=True):
        if max(reached, 0) - here > slack:
            cause = f"the displacement goes back from {max(reached, 0):g} to {here:g} mm"
            return Mistake(line, f"{cause}; the file must hold one push, in order")
    return None


def _named_as_equivalent(path: str | Path) -> list[Notice]:
    """A file's name is too slight a ground to refuse it."""
    if not tells_of_equivalent_system(split_sheet(path)[0].stem):
        return []
    text = (
        "the file's name speaks of the equivalent system, but the curve is read as the building's; if it is"
        " already divided by Γ, the results are wrong"
    )
    return [Notice("curve_equivalent_system", text, severity="critical")]
