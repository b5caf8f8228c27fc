"""`femech preview`."""

from femech.cli.common import AsJson, MeshSize, ModelPath, Output, finish, naming
from femech.cli.verbs.report import Lang, Language


def command(
    path: ModelPath,
    output: Output,
    mesh_size: MeshSize = None,
    lang: Lang = Language.en,
    as_json: AsJson = False,
) -> None:
    """Check, mesh and draw a model. Runs no analysis."""
    from femech.model.reading import load

    model = load(path)
    from femech.report.preview import preview  # after the file is read, so that its mistakes show at once

    with naming(path):
        result = preview(model, output, mesh_size=mesh_size, lang=lang)

    def summarise(_: object) -> None:
        assert result.geometry is not None
        kinds = [member.kind for plane in result.geometry.planes for member in plane.members]
        counts = {kind: kinds.count(kind) for kind in ("pier", "spandrel", "block", "gable")}
        members = ", ".join(f"{count} {kind}{'s' * (count != 1)}" for kind, count in counts.items())
        print(f"{members}, {len(result.geometry.cells)} shells, {result.weight_kN:.0f} kN")
        print(f"The drawings are in {output / 'preview.html'}")

    finish(result, as_json, summarise)
