"""The cracks of the damage law."""

from collections.abc import Iterator

from femech.report import lookup
from femech.report.document import Block, Heading, picture
from femech.report.figures.cracks import crack_picture
from femech.report.language import Words
from femech.results.assessment import Assessment


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if not any(run.cracks for run in result.pushover):
        return
    yield Heading(t("Cracks", "Quadro fessurativo"), 1)
    for axis in sorted(set(map(lookup.axis_of, result.pushover))):
        run = lookup.weakest_run(result, lookup.limit_state(result), axis)
        assert run.cracks
        caption = t(f"Run {run.name}, at its last point", f"Analisi {run.name}, all'ultimo punto")
        yield picture(
            f"{caption}: d = {run.cracks.displacement_mm:.1f} mm.", crack_picture(run.cracks, lang=t.lang)
        )
