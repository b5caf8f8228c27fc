"""`femech preview`."""

import sys
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from femech.cli.common import AsJson, MeshSize, ModelPath, Output, finish, naming
from femech.cli.verbs.report import Lang, Language
from femech.errors import InputError

if TYPE_CHECKING:
    from femech.report.document import Follower
    from femech.results.assessment import Assessment

Watch = Annotated[bool, typer.Option("--watch", help="Draw again whenever the model is saved, until Ctrl-C.")]


def command(
    path: ModelPath,
    output: Output,
    mesh_size: MeshSize = None,
    lang: Lang = Language.en,
    as_json: AsJson = False,
    watch: Watch = False,
) -> None:
    """Check, mesh and draw a model. Runs no analysis."""
    draw = partial(_draw, path, output, mesh_size=mesh_size, lang=lang, as_json=as_json)
    if not watch:
        draw(None)
        return
    if as_json:
        raise InputError("--json prints one document and --watch draws many: give one or the other")
    with suppress(KeyboardInterrupt):  # the way to end a watch
        from femech.cli.watching import keep_drawing

        keep_drawing(path, output, draw, lang=lang)
    print("The watch has ended.", file=sys.stderr)


def _draw(
    path: Path,
    output: Path,
    follower: "Follower | None",
    *,
    mesh_size: float | None,
    lang: str,
    as_json: bool,
) -> None:
    from femech.model.reading import load

    model = load(path)
    from femech.report.preview import preview  # after the file is read, so that its mistakes show at once

    with naming(path):
        result = preview(model, output, mesh_size=mesh_size, lang=lang, follower=follower)
    finish(result, as_json, partial(_summarise, output=output))


def _summarise(result: "Assessment", output: Path) -> None:
    assert result.geometry is not None
    kinds = [member.kind for plane in result.geometry.planes for member in plane.members]
    counts = {kind: kinds.count(kind) for kind in ("pier", "spandrel", "block", "gable")}
    members = ", ".join(f"{count} {kind}{'s' * (count != 1)}" for kind, count in counts.items())
    print(f"{members}, {len(result.geometry.cells)} shells, {result.weight_kN:.0f} kN")
    print(f"The drawings are in {output / 'preview.html'}", flush=True)
