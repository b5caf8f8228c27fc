"""Writes the report's files."""

from os import PathLike

from femech.assessment.verdict.saved import judged_again
from femech.errors import FolderError
from femech.files import write_text
from femech.folders.draft import Draft, drafting
from femech.report.compose import compose
from femech.report.csv_tables import write_tables
from femech.report.html import render_html
from femech.report.word import write_word
from femech.results.assessment import Assessment
from femech.results.folder import REPORT, RESULTS, model_of_results


def write_report(result: Assessment, output: str | PathLike[str], *, lang: str = "en") -> None:
    """Write `report.html`, `report.docx` and the tables of `csv/` into a folder, in "en" or "it"."""
    with drafting(output, "report") as draft:
        if model_of_results(draft.folder) not in (None, result.input_sha256):
            raise FolderError(
                f"{draft.folder / RESULTS} is of another model: write this report into another folder"
            )
        draft_report(judged_again(result), draft, lang=lang)


def draft_report(result: Assessment, draft: Draft, *, lang: str) -> None:
    document = compose(result, lang)
    draft.supersede(*REPORT)
    write_text(draft.path / "report.html", render_html(document))
    write_word(document, draft.path / "report.docx")
    write_tables(result, draft.path / "csv")
    write_tables(result.before, draft.path / "csv-before")
