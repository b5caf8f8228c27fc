"""VTU files for ParaView."""

from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path

import numpy as np

from femech.building.assembly import Building
from femech.mesh.arrays import Floats, Ints, Mesh

KINDS = ("joint", "pier", "spandrel", "floor", "column", "beam", "block", "gable")


def write_vtu(
    path: Path,
    mesh: Mesh,
    building: Building,
    at_nodes: Mapping[str, Floats] | None = None,
    per_member: Mapping[str, Floats] | None = None,
    per_bar: Mapping[str, Floats] | None = None,
    per_cell: Mapping[str, Floats] | None = None,
) -> None:
    """Write the mesh with each cell's wall, storey, member and kind (an index into KINDS), and any fields.

    Columns and beams are lines, numbered after the piers and spandrels. `per_bar` holds their fields.
    """
    import meshio

    kinds = np.array([KINDS.index(member.kind) for member in building.members] + [0])
    bars, (lines, bar) = building.frame.members, _frame_lines(mesh, building)
    # Each field on the walls, the floors and the frame.
    fields = {
        "wall": (mesh.wall, -1, -1),
        "storey": (mesh.storey, -1, np.array([member.storey for member in bars])[bar]),
        "member": (mesh.member, -1, len(building.members) + bar),
        "kind": (
            kinds[mesh.member],
            KINDS.index("floor"),
            np.array([KINDS.index(m.kind) for m in bars])[bar],
        ),
        "thickness": (mesh.thickness, 0, 0),
    }
    fields |= {name: (np.append(values, 0)[mesh.member], 0, 0) for name, values in (per_member or {}).items()}
    fields |= {name: (np.zeros(len(mesh.cells)), 0, values[bar]) for name, values in (per_bar or {}).items()}
    fields |= {name: (values, 0, 0) for name, values in (per_cell or {}).items()}
    cut = mesh.is_triangle
    blocks = [
        ("quad", mesh.cells[~cut]),
        ("triangle", np.concatenate([mesh.cells[cut, :3], mesh.floor_cells])),
        ("line", lines),
    ]
    data = {
        name: [
            values[~cut],
            np.concatenate([values[cut], np.full(len(mesh.floor), on_floor, dtype=values.dtype)]),
            np.full(len(lines), on_frame, dtype=values.dtype),
        ]
        for name, (values, on_floor, on_frame) in fields.items()
    }
    kept = [number for number, (_, cells) in enumerate(blocks) if len(cells)]
    cell_data = {name: [parts[number] for number in kept] for name, parts in data.items()}
    grid = meshio.Mesh(mesh.nodes, [blocks[number] for number in kept], dict(at_nodes or {}), cell_data)
    grid.write(path, file_format="vtu")


def _frame_lines(mesh: Mesh, building: Building) -> tuple[Ints, Ints]:
    """The two nodes of each line, and its member."""
    rows = [
        (a, b, number)
        for number, (member, inner) in enumerate(zip(building.frame.members, mesh.inner_nodes, strict=True))
        for a, b in pairwise([mesh.joints[member.joints[0]], *inner, mesh.joints[member.joints[1]]])
    ]
    table = np.array(rows, dtype=np.int64).reshape(-1, 3)
    return table[:, :2], table[:, 2]
