"""Puts the chapters in order."""

from collections.abc import Callable, Iterable

from femech.report.chapters import (
    action,
    answer,
    building,
    conclusions,
    connections,
    cracks,
    damage,
    defaults,
    dynamics,
    foundations,
    frames,
    global_checks,
    interventions,
    loads,
    local,
    materials,
    members,
    method,
    pushovers,
    scope,
    variable_loads,
)
from femech.report.document import Block, Contents, Document, numbered
from femech.report.language import Words, words
from femech.results.assessment import Assessment

Chapter = Callable[[Assessment, Words], Iterable[Block]]

CHAPTERS: tuple[Chapter, ...] = (
    scope.chapter,
    building.chapter,
    action.chapter,
    materials.chapter,
    loads.chapter,
    method.chapter,
    dynamics.chapter,
    pushovers.chapter,
    damage.chapter,
    cracks.chapter,
    global_checks.chapter,
    connections.chapter,
    frames.chapter,
    local.chapter,
    members.chapter,
    variable_loads.chapter,
    foundations.chapter,
    interventions.chapter,
    conclusions.chapter,
    defaults.chapter,
)


def compose(result: Assessment, lang: str = "en") -> Document:
    """The calculation report."""
    t = words(result, lang)
    blocks = [*answer.chapter(result, t), Contents(t("Contents", "Indice"))]
    blocks += [block for chapter in CHAPTERS for block in chapter(result, t)]
    subtitle = t(
        "Seismic assessment: calculation report", "Valutazione della sicurezza sismica: relazione di calcolo"
    )
    return document(result, t, subtitle, blocks)


def document(result: Assessment, t: Words, subtitle: str, blocks: Iterable[Block]) -> Document:
    return Document(
        lang=t.lang,
        title=result.name or t("Unnamed building", "Edificio senza nome"),
        subtitle=f"{subtitle} ({result.edition.replace('NTC', 'NTC ')})",
        footer=f"femech {result.femech_version} · SHA-256 {result.input_sha256[:16]}",
        blocks=list(numbered(blocks, t("Table", "Tabella"), t("Figure", "Figura"))),
    )
