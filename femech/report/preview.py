"""Draws a model before any analysis, so that mistakes show early."""

from os import PathLike
from pathlib import Path

from femech.assessment.geometry import geometry_record, record_prepared
from femech.assessment.local.sheets import tie_record
from femech.assessment.prepared import prepare, with_mesh_size
from femech.assessment.site import seismic_demand, spectra_records
from femech.building.ties import place_ties
from femech.files import replacing, write_text
from femech.folders.draft import drafting
from femech.mesh.export import write_vtu
from femech.model.root import Model
from femech.notices import Notice
from femech.report.chapters import action, answer, building, defaults, loads, materials
from femech.report.compose import document
from femech.report.document import Block, Follower, Picture, Text, Viewer, picture
from femech.report.figures.shells import mesh
from femech.report.html import render_html
from femech.report.language import words
from femech.results.assessment import Assessment
from femech.results.folder import DRAWINGS, PREVIEW, model_of_results

NO_SITE = Notice(
    "no_site",
    "the model has no [site] table: it can be drawn, but not yet assessed",
    subject="site",
    severity="info",
)


def preview(
    model: Model,
    output: str | PathLike[str],
    *,
    mesh_size: float | None = None,
    lang: str = "en",
    follower: Follower | None = None,
) -> Assessment:
    """Check and mesh a model, and write `preview.html`, its pictures in `preview/`, and `mesh.vtu`.

    A watch gives the `follower` that keeps the open page up to date.
    """
    with drafting(output, "preview") as draft:
        draft.supersede(*(DRAWINGS if follower else PREVIEW))
        result = _draw(with_mesh_size(model, mesh_size), draft.path, lang, follower)
        assessed = model_of_results(draft.folder)
    if assessed in (None, result.input_sha256):
        return result
    # An assessment is too costly for a preview to remove.
    notice = Notice(
        "outdated_assessment",
        f"the results and the report in {draft.folder} are not of this model: assess it to replace them",
        subject=str(draft.folder),
    )
    return result.model_copy(update={"notices": (*result.notices, notice)})


def _draw(model: Model, folder: Path, lang: str, follower: Follower | None) -> Assessment:
    demand, prepared = seismic_demand(model) if model.site else None, prepare(model)
    result = record_prepared(
        prepared,
        demand.notices if demand else [NO_SITE],
        spectra=spectra_records(demand) if demand else {},
        ties=tuple(map(tie_record, place_ties(model))),
        geometry=geometry_record(prepared),
    )
    t = words(result, lang)
    blocks: list[Block] = [
        Text(
            t(
                "A preview of the model. Nothing has been analysed.",
                "Anteprima del modello. Nessuna analisi è stata eseguita.",
            ),
            "open",
        ),
        *answer.warnings(result, t),
        picture(t("The mesh.", "La mesh."), mesh(result, lang=lang)),
    ]
    blocks += [
        b for module in (building, action, materials, loads, defaults) for b in module.chapter(result, t)
    ]
    blocks.sort(key=lambda block: not isinstance(block, Viewer))  # here the 3D view opens the page
    if follower:
        blocks.insert(0, follower)
    write_text(folder / "preview.html", render_html(document(result, t, t("Preview", "Anteprima"), blocks)))
    _write_pictures([block for block in blocks if isinstance(block, Picture)], folder / "preview")
    with replacing(folder / "mesh.vtu") as path:
        write_vtu(path, prepared.drawn_mesh, prepared.building)
    return result


def _write_pictures(pictures: list[Picture], folder: Path) -> None:
    """Named by their numbers on the page, never after anything in the model."""
    for number, found in enumerate(pictures, 1):
        with replacing(folder / f"figure-{number:02}.png") as scratch:
            scratch.write_bytes(found.png)
