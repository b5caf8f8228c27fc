"""A model made ready for finite-element analysis."""

from dataclasses import dataclass

from femech.building.assembly import Building, build
from femech.errors import InputError
from femech.fe.structure.assemble import make_structure
from femech.fe.structure.data import Structure
from femech.mesh.arrays import Mesh
from femech.mesh.shells import make_mesh
from femech.model.analysis import MESH_SIZES
from femech.model.root import Model


@dataclass(frozen=True)
class Prepared:
    building: Building
    mesh: Mesh
    structure: Structure

    @property
    def model(self) -> Model:
        return self.building.model


def with_mesh_size(model: Model, size: float | None) -> Model:
    """The size goes into the model, so that results record it."""
    if size is None:
        return model
    if not MESH_SIZES[0] <= size <= MESH_SIZES[1]:
        raise InputError(f"the mesh size is {size:g} m; it must be {MESH_SIZES[0]:g} to {MESH_SIZES[1]:g} m")
    return model.model_copy(update={"analysis": model.analysis.model_copy(update={"mesh_size": size})})


def prepare(model: Model) -> Prepared:
    building = build(model)
    mesh = make_mesh(building)
    return Prepared(building, mesh, make_structure(building, mesh))
