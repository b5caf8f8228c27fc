"""Reading another program's pushover curve."""

from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from femech.model.csv_table import Column, read_columns
from femech.model.text_file import Mistake, refusal
from femech.notices import HasNotices, Notice

DISPLACEMENT = Column(
    "displacement_mm",
    ("displacement", "displacements", "displ", "disp", "spostamento", "spostamenti", "spost", "d", "dc", "u"),
    {"m": 1000.0, "cm": 10.0, "mm": 1.0},
)
BASE_SHEAR = Column(
    "base_shear_kN",
    ("shear", "baseshear", "force", "taglio", "tagliante", "forza", "f", "fb", "v", "vb"),
    {"N": 0.001, "daN": 0.01, "kN": 1.0, "MN": 1000.0},
)
_LARGEST_RECESSION = 0.25
_LARGEST_DISPLACEMENT_MM = 10_000
_LARGEST_SHEAR_KN = 1e8


@dataclass(frozen=True)
class CurveFile(HasNotices):
    """A curve from the gravity state, positive in the direction of push."""

    displacement_mm: tuple[float, ...]
    base_shear_kN: tuple[float, ...]
    notices: tuple[Notice, ...] = ()


def read_curve(path: str | Path) -> CurveFile:
    """Read displacement and base shear from a CSV file whose header gives their units."""
    table = read_columns(path, (DISPLACEMENT, BASE_SHEAR))
    measured, shears = table.values[DISPLACEMENT.name], _positive(table.values[BASE_SHEAR.name])
    # A first row with no shear, to within round-off, is the gravity state.
    origin = measured[0] if abs(shears[0]) <= 1e-4 * max(shears) else 0.0
    displacements = _positive([d - origin for d in measured])
    mistakes = []
    if len(shears) < 3:
        mistakes.append(Mistake(table.lines[-1], f"a curve needs at least 3 points; this has {len(shears)}"))
    for column, values, most in (
        (DISPLACEMENT, displacements, _LARGEST_DISPLACEMENT_MM),
        (BASE_SHEAR, shears, _LARGEST_SHEAR_KN),
    ):
        if not 0 < max(values) <= most:
            cause = f"{column.name} reaches {max(values):g}; expected above 0 and up to {most:g}"
            mistakes.append(Mistake(table.lines[values.index(max(values))], f"{cause}: check the unit"))
    slack = _LARGEST_RECESSION * max(displacements)
    for line, here, reached in zip(table.lines, displacements, accumulate(displacements, max), strict=True):
        if max(reached, 0) - here > slack:
            cause = f"the displacement goes back from {max(reached, 0):g} to {here:g} mm"
            mistakes.append(Mistake(line, f"{cause}; the file must hold one push, in order"))
            break
    if mistakes:
        raise refusal(path, mistakes)
    notices = (
        [
            Notice(
                "curve_origin",
                f"{path}: displacements are measured from the first row, {origin:g} mm",
                subject=str(path),
                severity="info",
            )
        ]
        if origin
        else []
    )
    return CurveFile(tuple(displacements), tuple(shears), tuple(notices))


def _positive(values: list[float]) -> list[float]:
    sign = -1 if max(values, key=abs) < 0 else 1
    return [sign * value + 0.0 for value in values]  # adding 0.0 turns -0.0 into 0.0
