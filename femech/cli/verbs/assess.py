"""`femech assess`."""

from typing import TYPE_CHECKING

from femech.cli import frame_summaries, summaries
from femech.cli.common import AsJson, Jobs, MeshSize, ModelPath, Output, finish, naming, show_progress
from femech.cli.verbs.report import Lang, Language

if TYPE_CHECKING:
    from femech.results.assessment import Assessment


def command(
    path: ModelPath,
    output: Output,
    jobs: Jobs = None,
    mesh_size: MeshSize = None,
    lang: Lang = Language.en,
    as_json: AsJson = False,
) -> None:
    """Assess a building: modes, linear analyses, pushovers, local mechanisms and the report."""
    from femech.assessment.steps import assess
    from femech.model.reading import load
    from femech.report.writing import write_report

    def summarise(result: "Assessment") -> None:
        summaries.modes(result)
        summaries.pushovers(result)
        frame_summaries.frames(result)
        summaries.verdict(result)
        print(f"Results are in {output}; the report is {output / 'report.html'}")

    model = load(path)
    with naming(path):
        result = assess(model, output=output, jobs=jobs, mesh_size=mesh_size, progress=show_progress)
    write_report(result, output, lang=lang)
    finish(result, as_json, summarise)
