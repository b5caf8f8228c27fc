"""Reading a text file however it was saved, and reporting its mistakes together."""

import codecs
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from femech.errors import InputError

MOST_MISTAKES_SHOWN = 50
# The UTF-32 marks come first, because one of them begins with a UTF-16 mark.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ESCAPED = re.compile(r"[\udc80-\udcff]+")
_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf")


class Mistake(NamedTuple):
    line: int | None
    text: str


def refusal(source: str | Path, mistakes: Iterable[Mistake]) -> InputError:
    """One error that lists every mistake, in the order of the file."""
    ordered = sorted(dict.fromkeys(mistakes), key=lambda mistake: mistake.line or 0)
    lines = [f"{source}, line {line}: {text}" if line else f"{source}: {text}" for line, text in ordered]
    if len(lines) == 1:
        return InputError(lines[0])
    shown = lines[:MOST_MISTAKES_SHOWN]
    if len(lines) > len(shown):
        shown.append(f"and {len(lines) - len(shown)} more")
    return InputError("\n  ".join([f"{len(lines)} mistakes", *shown]))


def read_bytes(path: str | Path, limit_bytes: int) -> bytes:
    try:
        with open(path, "rb") as file:
            raw = file.read(limit_bytes + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror or error}") from None
    if len(raw) > limit_bytes:
        raise InputError(f"{path}: larger than the limit of {limit_bytes / 1e6:g} MB")
    return raw


def read_text(path: str | Path, limit_bytes: int) -> str:
    """The text of a UTF-8, UTF-16, UTF-32 or Windows-1252 file, with plain newlines and composed accents."""
    return as_text(path, read_bytes(path, limit_bytes))


def as_text(path: str | Path, raw: bytes) -> str:
    text = None if raw.startswith(_NOT_TEXT) else _decoded(raw)
    if text is None or "\0" in text:
        raise InputError(f"{path}: not a text file; save it as plain text in UTF-8")
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n")
    if not text.strip():
        raise InputError(f"{path}: the file is empty")
    return unicodedata.normalize("NFC", text.replace("\r", "\n"))


def _decoded(raw: bytes) -> str | None:
    wide = next((encoding for mark, encoding in _MARKS if raw.startswith(mark)), None)
    if not wide and raw.count(0) > len(raw) / 4:
        wide = "utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be"
    try:
        if wide:
            return raw.decode(wide)
        # Bytes that are not UTF-8 are Windows-1252; a file edited in two programs may hold both.
        text = raw.decode("utf-8", "surrogateescape")
        return _ESCAPED.sub(lambda run: run[0].encode("utf-8", "surrogateescape").decode("cp1252"), text)
    except UnicodeDecodeError:
        return None
