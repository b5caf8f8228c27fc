"""Joins walls that touch as they are built, but whose centre lines and levels do not meet as drawn."""

from femech.building.walls.joining.ends import join_ends
from femech.building.walls.joining.placement import Placement
from femech.building.walls.joining.stacks import align_stacks
from femech.building.walls.joining.tops import raise_tops
from femech.model.root import Model


def join_walls(model: Model) -> list[Placement]:
    """Where each load-bearing wall is analysed. One that meets its neighbours already is left as it is."""
    drawn = [Placement.as_drawn(wall) for wall in model.wall if wall.role == "bearing"]
    # In an order of their own, so that the file's does not decide between equals.
    drawn.sort(key=lambda placed: (placed.wall.bottom, -round(placed.length, 6), placed.wall.name))
    return join_ends(align_stacks(raise_tops(drawn, model)))
