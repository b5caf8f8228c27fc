"""What the geometry implies: wall planes, piers and spandrels, loads."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from femech.building.assembly import Building
    from femech.model.root import Model


def build(model: "Model") -> "Building":
    """Put the model's walls, floors and loads together. Only now does shapely load."""
    from femech.building import assembly

    return assembly.build(model)
