"""A CSV file or a workbook as lines of text, so that one reader serves both."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path

from femech.errors import InputError
from femech.model.text_file import Mistake, as_text, read_bytes

LARGEST_FILE_BYTES = 10_000_000
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MOST_CELLS = 5_000_000
_QUOTED_CELL = re.compile(r'(?<![^\n;,\t|])"(?:[^"]|""){0,500}"(?![^\n;,\t|])')


@dataclass(frozen=True)
class Sheet:
    """`source` names it in messages. A workbook's has a `name`, and its rows as lines split by tabs.

    `doubts` holds, by index, the columns whose numbers a spreadsheet may have misread.
    """

    source: str
    lines: list[str]
    name: str = ""
    doubts: dict[int, Mistake] = field(default_factory=dict)


def split_sheet(path: str | Path) -> tuple[Path, str]:
    """The file and the sheet of `book.xlsx#name`; the sheet is empty if none is named."""
    found = re.fullmatch(r"(.+?\.(?:xls[xmb]?|ods))#(.+)", str(path), re.IGNORECASE)
    return (Path(found[1]), found[2]) if found and not Path(path).exists() else (Path(path), "")


def read_sheets(path: str | Path) -> list[Sheet]:
    """A text file's one sheet; a workbook's named sheet, or else its visible ones that hold anything."""
    file, wanted = split_sheet(path)
    raw = read_bytes(file, LARGEST_FILE_BYTES)
    if not raw.startswith(_WORKBOOK_MARKS):
        if wanted:
            raise InputError(f'{file}: this is a text file, and has no sheet "{wanted}"')
        return [Sheet(str(path), _lines(as_text(file, raw)))]
    sheets = [_sheet(file, name, rows) for name, rows in _workbook(file, raw, wanted).items()]
    if filled := [sheet for sheet in sheets if any(sheet.lines)]:
        return filled
    raise InputError(f"{path}: the {'sheet' if wanted else 'workbook'} is empty")


def several_sheets(path: str | Path, sheets: Sequence[Sheet], holding: str) -> InputError:
    names = ", ".join(f'"{sheet.name}"' for sheet in sheets)
    return InputError(
        f'{path}: the sheets {names} each hold {holding}; name one, as in "{path}#{sheets[0].name}"'
    )


def _lines(text: str) -> list[str]:
    """A row whose quoted cell holds a line break becomes one line, and blank ones keep the numbering."""
    marked = _QUOTED_CELL.sub(lambda cell: cell[0].replace("\n", "\0"), text)
    return [line for row in marked.split("\n") for line in (row.replace("\0", " "), *[""] * row.count("\0"))]


def _workbook(file: Path, raw: bytes, wanted: str) -> dict[str, Sequence[Sequence[object]]]:
    import python_calamine as calamine

    try:
        book = calamine.CalamineWorkbook.from_filelike(BytesIO(raw))
        entries = [entry for entry in book.sheets_metadata if entry.typ == calamine.SheetTypeEnum.WorkSheet]
        if wanted:
            names = [entry.name for entry in entries if entry.name.casefold() == wanted.casefold()]
        else:
            names = [entry.name for entry in entries if entry.visible == calamine.SheetVisibleEnum.Visible]
        if wanted and not names:
            known = ", ".join(f'"{entry.name}"' for entry in entries)
            raise InputError(f'{file}: there is no sheet "{wanted}"; the workbook has {known}')
        sheets = [book.get_sheet_by_name(name) for name in names]
        if sum((sheet.total_height + 1) * (sheet.total_width + 1) for sheet in sheets) > _MOST_CELLS:
            raise InputError(f"{file}: too many cells; copy the table into a new workbook")
        return {sheet.name: sheet.to_python(skip_empty_area=False) for sheet in sheets}
    except calamine.CalamineError as error:
        raise InputError(
            f"{file}: cannot be read as a workbook ({error}); save it as .xlsx with no password, or as CSV"
        ) from None


def _sheet(file: Path, name: str, rows: Sequence[Sequence[object]]) -> Sheet:
    lines = ["\t".join(map(_text, row)).rstrip("\t") for row in rows]
    columns = enumerate(zip(*rows, strict=True))
    doubts = {place: doubt for place, cells in columns if (doubt := _misread_thousands(cells))}
    return Sheet(f'{file}, sheet "{name}"', lines, name, doubts)


def _text(cell: object) -> str:
    if not isinstance(cell, float):
        return unicodedata.normalize("NFC", " ".join(str(cell).split()))
    if cell.is_integer():
        return f"{cell:.0f}"
    # With exactly three decimals, the point could be taken for a thousands separator.
    return f"{cell:.4f}" if round(cell, 3) == cell else repr(cell)


def _misread_thousands(cells: Sequence[object]) -> Mistake | None:
    """A spreadsheet set to the other decimal mark leaves 0.250 as text, and turns 1.250 into 1250."""
    texts = [cell for cell in cells if isinstance(cell, str) and re.fullmatch(r"\s*-?\d+[.,]\d+\s*", cell)]
    numbers = {line: cell for line, cell in enumerate(cells, 1) if isinstance(cell, int | float)}
    if not texts or any(number != round(number) for number in numbers.values()):
        return None
    for line, number in numbers.items():
        if abs(number) >= 1000:
            return Mistake(
                line,
                f'{number:.0f} is a number, but "{texts[0]}" in its column is text, so a decimal mark may'
                " have been read as a thousands separator; give the original file, or make them all numbers",
            )
    return None
