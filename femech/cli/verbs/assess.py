"""`femech assess`."""

import sys
from typing import TYPE_CHECKING

from femech.cli import frame_summaries, summaries
from femech.cli.common import AsJson, Jobs, MeshSize, ModelPath, Output, finish, naming, show_progress
from femech.cli.verbs.report import Lang, Language

if TYPE_CHECKING:
    from femech.results.assessment import Assessment

_KILLED = (
    "was killed before it had finished. If nobody did that, the machine may have run out of memory:"
    " lower --jobs, or raise --mesh-size."
)


def command(
    path: ModelPath,
    output: Output,
    jobs: Jobs = None,
    mesh_size: MeshSize = None,
    lang: Lang = Language.en,
    as_json: AsJson = False,
) -> None:
    """Assess a building: modes, linear analyses, pushovers, local mechanisms and the report."""
    from femech.assessment.prepared import with_mesh_size
    from femech.assessment.steps import draft_assessment
    from femech.cli.verdict import print_verdict
    from femech.folders.draft import drafting
    from femech.model.reading import load
    from femech.report.writing import draft_report
    from femech.workers.runner import Runner

    def summarise(result: "Assessment") -> None:
        summaries.modes(result)
        summaries.pushovers(result)
        frame_summaries.frames(result)
        print_verdict(result)
        print(f"Results are in {output}; the report is {output / 'report.html'}")

    model, draft = load(path), None
    try:
        with drafting(output, "assess") as draft:
            if draft.killed:
                print(f"note: {draft.killed} {_KILLED}", file=sys.stderr)
            with naming(path):
                runner = Runner(jobs, progress=show_progress)
                result = draft_assessment(with_mesh_size(model, mesh_size), runner, draft)
            draft.checkpoint()
            draft_report(result, draft, lang=lang)
    except BaseException:
        if draft and draft.published:
            print(f"The results are saved. For their report, run: femech report {output}", file=sys.stderr)
        raise
    finish(result, as_json, summarise)
