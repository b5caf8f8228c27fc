"""`femech report`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from femech.cli import summaries
from femech.cli.common import AsJson, finish


class Language(StrEnum):
    it = "it"
    en = "en"


Lang = Annotated[Language, typer.Option(case_sensitive=False, help="Language of the report.")]
Folder = Annotated[Path, typer.Argument(metavar="DIR", help="Folder with results.json.", show_default=False)]


def command(path: Folder, lang: Lang = Language.en, as_json: AsJson = False) -> None:
    """Write the report again from saved results. Runs no analysis."""
    from femech.assessment.cautions import with_version_notice
    from femech.report.writing import write_report
    from femech.results.assessment import load_results

    result, folder = with_version_notice(load_results(path)), path if path.is_dir() else path.parent
    write_report(result, folder, lang=lang)

    def summarise(_: object) -> None:
        if result.summary:
            summaries.verdict(result)
        print(f"The report is {folder / 'report.html'}")

    finish(result, as_json, summarise)
