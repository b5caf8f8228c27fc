"""`femech report`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from femech.cli.common import AsJson, finish
from femech.errors import FolderError


class Language(StrEnum):
    it = "it"
    en = "en"


Lang = Annotated[Language, typer.Option(case_sensitive=False, help="Language of the report.")]
Folder = Annotated[Path, typer.Argument(metavar="DIR", help="Folder with results.json.", show_default=False)]


def command(path: Folder, lang: Lang = Language.en, as_json: AsJson = False) -> None:
    """Write the report again from saved results. Runs no analysis."""
    from femech.assessment.cautions import with_version_notice
    from femech.assessment.verdict.saved import judged_again
    from femech.cli.verdict import print_verdict
    from femech.folders.draft import drafting
    from femech.report.writing import draft_report
    from femech.results.assessment import load_results
    from femech.results.folder import RESULTS

    folder = path if path.is_dir() else path.parent
    with drafting(folder, "report") as draft:
        saved, own = load_results(path), folder / RESULTS
        if path not in (folder, own) and own.exists() and load_results(own) != saved:
            raise FolderError(
                f"the report of {path} would lie beside other results, {own}:"
                f" move {path.name} to a folder of its own"
            )
        result = with_version_notice(judged_again(saved))
        draft_report(result, draft, lang=lang)

    def summarise(_: object) -> None:
        if result.summary:
            print_verdict(result)
        print(f"The report is {folder / 'report.html'}")

    finish(result, as_json, summarise)
