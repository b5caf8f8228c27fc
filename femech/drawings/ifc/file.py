"""Opens an IFC file, plain or zipped, within limits of size."""

import re
import zipfile
import zlib
from io import BytesIO
from pathlib import Path
from typing import Any

from femech.errors import DependencyError, InputError
from femech.libraries import missing_library_message
from femech.model.text_file import as_text, read_bytes

LARGEST_FILE_BYTES = 200_000_000
# Texts and comments are matched too, so that a # inside one is passed over.
_REFERENCE = re.compile(r"'(?:[^'\\]++|\\S\\.|\\)*+'|/\*.*?(?:\*/|\Z)|#(\d+)(\s*=)?", re.DOTALL)
_ENDS_CHARACTERS = 10_000  # how far from each end of the file its marks are sought


def open_file(path: Path) -> Any:
    """The `ifcopenshell.file` at `path`."""
    try:
        import ifcopenshell
        import ifcopenshell.geom
    except ImportError as error:
        if isinstance(error, ModuleNotFoundError) and (error.name or "").startswith("ifcopenshell"):
            raise DependencyError('reading IFC needs ifcopenshell: pip install "femech[ifc]"') from None
        raise DependencyError(
            missing_library_message("ifcopenshell", str(error.__cause__ or error))
        ) from None

    text = _text(path)
    try:
        file = ifcopenshell.file.from_string(text)
        if file.good() and file.by_type("IfcProject"):
            return file
    except (ifcopenshell.Error, RuntimeError) as error:
        raise InputError(f"{path}: cannot be read as IFC2X3, IFC4 or IFC4X3: {error}") from None
    raise InputError(f"{path}: holds no project of IFC2X3, IFC4 or IFC4X3, or is damaged; export it again")


def _text(path: Path) -> str:
    raw = read_bytes(path, LARGEST_FILE_BYTES)
    text = as_text(path, _unzipped(path, raw) if raw.startswith(b"PK\x03\x04") else raw)
    if text.lstrip().startswith("<"):
        raise InputError(f"{path}: ifcXML is not read; export the model as .ifc")
    if "ISO-10303-21;" not in text[:_ENDS_CHARACTERS]:
        raise InputError(f"{path}: not an IFC file, which starts with ISO-10303-21;")
    # The parser would return the part of the building that it found before the cut.
    if "END-ISO-10303-21" not in text[-_ENDS_CHARACTERS:]:
        raise InputError(f"{path}: the file is cut short, with no END-ISO-10303-21; copy or export it again")
    _check_references(path, text)
    return text


def _check_references(path: Path, text: str) -> None:
    """The parser drops a reference to an entity that is missing, and with it an opening or a layer."""
    defined: set[str] = set()
    used: set[str] = set()
    for match in _REFERENCE.finditer(text):
        if number := match[1]:
            (defined if match[2] else used).add(number)
    if missing := used - defined:
        first = min(missing, key=lambda number: (len(number), number))
        raise InputError(
            f"{path}: the file is damaged: it refers to #{first}, which it does not hold; export it again"
        )


def _unzipped(path: Path, raw: bytes) -> bytes:
    try:
        with zipfile.ZipFile(BytesIO(raw)) as archive:
            names = [name for name in archive.namelist() if name.lower().endswith(".ifc")]
            if len(names) != 1:
                raise InputError(f"{path}: the archive must hold one .ifc file, and holds {len(names)}")
            with archive.open(names[0]) as member:
                unpacked = member.read(LARGEST_FILE_BYTES + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise InputError(f"{path}: the archive cannot be unpacked: {error}") from None
    if len(unpacked) > LARGEST_FILE_BYTES:
        raise InputError(f"{path}: unpacks to more than the limit of {LARGEST_FILE_BYTES / 1e6:g} MB")
    return unpacked
