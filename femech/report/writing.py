"""Writes the report's files."""

from os import PathLike
from pathlib import Path

from femech.files import write_text
from femech.report.compose import compose
from femech.report.csv_tables import write_tables
from femech.report.html import render_html
from femech.report.word import write_word
from femech.results.assessment import Assessment


def write_report(result: Assessment, output: str | PathLike[str], *, lang: str = "en") -> None:
    """Write `report.html`, `report.docx` and the tables of `csv/` into a folder, in "en" or "it"."""
    folder, document = Path(output), compose(result, lang)
    write_text(folder / "report.html", render_html(document))
    write_tables(result, folder / "csv")
    write_tables(result.before, folder / "csv-before")
    write_word(document, folder / "report.docx")  # last: it cannot be replaced while Word has it open
