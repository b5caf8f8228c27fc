"""VTU files for ParaView."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from femech.building.assembly import Building
from femech.mesh.arrays import Floats, Mesh

KINDS = ("joint", "pier", "spandrel", "floor")


def write_vtu(
    path: Path,
    mesh: Mesh,
    building: Building,
    at_nodes: Mapping[str, Floats] | None = None,
    per_member: Mapping[str, Floats] | None = None,
) -> None:
    """Write the mesh with each cell's wall, storey, member and kind (an index into KINDS), and any fields."""
    import meshio

    kinds = np.array([KINDS.index(member.kind) for member in building.members] + [0])
    fields = {
        "wall": (mesh.wall, -1),
        "storey": (mesh.storey, -1),
        "member": (mesh.member, -1),
        "kind": (kinds[mesh.member], KINDS.index("floor")),
        "thickness": (mesh.thickness, 0),
    } | {name: (np.append(values, 0)[mesh.member], 0) for name, values in (per_member or {}).items()}
    cut = mesh.is_triangle
    blocks = [
        ("quad", mesh.cells[~cut]),
        ("triangle", np.concatenate([mesh.cells[cut, :3], mesh.floor_cells])),
    ]
    data = {
        name: [
            values[~cut],
            np.concatenate([values[cut], np.full(len(mesh.floor), on_floor, dtype=values.dtype)]),
        ]
        for name, (values, on_floor) in fields.items()
    }
    count = 2 if len(blocks[1][1]) else 1
    cell_data = {name: parts[:count] for name, parts in data.items()}
    meshio.Mesh(mesh.nodes, blocks[:count], dict(at_nodes or {}), cell_data).write(path, file_format="vtu")
