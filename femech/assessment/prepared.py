"""A model made ready for finite-element analysis."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from femech.building.assembly import Building, build
from femech.building.axes import building_axes
from femech.building.modes import ModeShapes
from femech.errors import FemechError, InputError
from femech.fe.structure.assemble import make_structure
from femech.fe.structure.data import Structure
from femech.mesh.arrays import Mesh
from femech.mesh.shells import make_mesh
from femech.model.analysis import MESH_SIZES
from femech.model.root import Model
from femech.model.turning import Turn, turned

# A name in quotes, which is passed over, or a place as messages give it: "at (1.20, 3.00, 6.00)".
_PLACE = re.compile(r'"[^"\n]*"|\b(at|near|through) \((-?\d+(?:\.\d+)?), (-?\d+(?:\.\d+)?)(?=[,)])')


@dataclass(frozen=True)
class Prepared:
    """`building`, `mesh`, `structure` and `model` are in the building's own axes, which `turn` places."""

    building: Building
    mesh: Mesh
    structure: Structure
    turn: Turn = field(default_factory=Turn)
    as_drawn: Building | None = None

    @property
    def model(self) -> Model:
        return self.building.model

    @property
    def drawn(self) -> Building:
        """The building in the file's coordinates. Its members have the same names, in another order."""
        return self.as_drawn or self.building

    @property
    def drawn_mesh(self) -> Mesh:
        """`mesh` with its nodes in the file's coordinates. It still counts as `building` does."""
        return replace(self.mesh, nodes=self.turn.points_in_file(self.mesh.nodes))

    def drawn_modes(self, modes: ModeShapes) -> ModeShapes:
        return replace(
            modes,
            participation=self.turn.vectors_in_file(modes.participation),
            nodes=self.turn.points_in_file(modes.nodes),
            shapes=self.turn.vectors_in_file(modes.shapes),
        )


def with_mesh_size(model: Model, size: float | None) -> Model:
    """The size goes into the model, so that results record it."""
    if size is None:
        return model
    if not MESH_SIZES[0] <= size <= MESH_SIZES[1]:
        raise InputError(f"the mesh size is {size:g} m; it must be {MESH_SIZES[0]:g} to {MESH_SIZES[1]:g} m")
    return model.model_copy(update={"analysis": model.analysis.model_copy(update={"mesh_size": size})})


def prepare(model: Model) -> Prepared:
    # As drawn first, so that mistakes show where they were made.
    drawn, turn = build(model), building_axes(model)
    with errors_in_file(turn):
        own = turned(model, turn)
        building = build(own) if turn.moves else replace(drawn, model=own)
        mesh = make_mesh(building)
        return Prepared(building, mesh, make_structure(building, mesh), turn, drawn)


def text_in_file(text: str, turn: Turn) -> str:
    """A message of the finite elements, which know the building's axes only, with its places as drawn."""

    def placed(found: re.Match[str]) -> str:
        if not found[1]:
            return found[0]
        decimals = max(len(found[2].partition(".")[2]), len(found[3].partition(".")[2])) or 2
        x, y = turn.points_in_file((float(found[2]), float(found[3]))).round(decimals) + 0.0
        return f"{found[1]} ({x:.{decimals}f}, {y:.{decimals}f}"

    return _PLACE.sub(placed, text) if turn.moves else text


@contextmanager
def errors_in_file(turn: Turn) -> Iterator[None]:
    """Goes round work done in the building's axes."""
    try:
        yield
    except FemechError as error:
        error.args = tuple(text_in_file(part, turn) if isinstance(part, str) else part for part in error.args)
        raise
