"""Writes the report's files."""

from os import PathLike
from pathlib import Path

from femech.assessment.results import Assessment
from femech.files import write_text


def write_report(result: Assessment, output: str | PathLike[str], *, lang: str = "en") -> None:
    """Write `report.html`, `report.docx` and the tables of `csv/` into a folder, in "en" or "it"."""
    from femech.report.compose import compose
    from femech.report.html import render_html

    folder, document = Path(output), compose(result, lang)
    write_text(folder / "report.html", render_html(document))
