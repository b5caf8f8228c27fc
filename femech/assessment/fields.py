"""VTU files of the mesh, the modes and the pushovers."""

from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.assessment.pushover.cracks import crack_fields
from femech.assessment.pushover.curves import Pushed
from femech.files import replacing, write_text
from femech.mesh.export import write_vtu


def write_fields(folder: Path, prepared: Prepared, response: LinearResponse, runs: Sequence[Pushed]) -> None:
    """`modes.vtu`, and per run a series for ParaView, `NAME.pvd`, with a file per point of the curve."""
    mesh, building, drawn = prepared.drawn_mesh, prepared.building, prepared.turn.vectors_in_file
    shapes = {
        f"mode {number}": drawn(shape[: len(mesh.nodes)]) for number, shape in enumerate(response.shapes, 1)
    }
    with replacing(folder / "modes.vtu") as path:
        write_vtu(path, mesh, building, shapes)
    for run in runs:
        name, arrays, mesh = run.record.name, run.arrays, run.prepared.drawn_mesh
        ratios = {usage.name: usage.by_member(len(building.frame.members)) for usage in run.usages}
        root = ElementTree.Element("VTKFile", type="Collection")
        series = ElementTree.SubElement(root, "Collection")
        for step, shape in enumerate(arrays["shape"]):
            members = {"state": arrays["states"][step], "drift": arrays["drifts"][step]}
            bars = {f"{check}_ratio": values[step] for check, values in ratios.items()}
            with replacing(folder / name / f"{step:04}.vtu") as path:
                moved = {"displacement": drawn(shape).astype(shape.dtype)}
                write_vtu(path, mesh, building, moved, members, bars, crack_fields(arrays, step))
            ElementTree.SubElement(series, "DataSet", timestep=str(step), file=f"{name}/{step:04}.vtu")
        write_text(folder / f"{name}.pvd", ElementTree.tostring(root, encoding="unicode"))
