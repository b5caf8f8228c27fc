"""Puts a model's walls, floors and loads together."""

from dataclasses import dataclass

from femech.building.floors import PlacedFloor, PlacedRingBeam, place_floors, place_ring_beam
from femech.building.geometry import Junction, Plane
from femech.building.layout_checks import layout_problems
from femech.building.materials import masonry_properties
from femech.building.panels import Bay, Member, find_bays, find_members
from femech.building.planes import find_planes, level_ruler
from femech.building.takedown import WallLoad, applied_loads, floor_loads, ring_beam_loads
from femech.errors import InputError
from femech.model.loads import LineLoad, PointLoad
from femech.model.root import Model
from femech.ntc.masonry import MasonryProperties


@dataclass(frozen=True)
class Building:
    """What a model implies. Nothing in it depends on the order or direction of the walls, but for names."""

    model: Model
    masonry: dict[str, MasonryProperties]
    planes: tuple[Plane, ...]
    junctions: tuple[Junction, ...]
    floors: tuple[PlacedFloor, ...]
    ring_beams: tuple[PlacedRingBeam, ...]
    bays: tuple[tuple[Bay, ...], ...]  # per plane
    members: tuple[Member, ...]
    loads: tuple[WallLoad, ...]  # all but the walls' own weight
    warnings: tuple[str, ...]

    @property
    def base(self) -> float:
        """Level of the lowest foundation."""
        return min(wall.z0 for plane in self.planes for wall in plane.walls)

    @property
    def height(self) -> float:
        """From the lowest foundation to the highest eaves."""
        return max(wall.z1 for plane in self.planes for wall in plane.walls) - self.base

    @property
    def floor_levels(self) -> list[float]:
        return sorted({floor.z for floor in self.floors})

    @property
    def wall_area(self) -> float:
        return float(sum(wall.solid.area for plane in self.planes for wall in plane.walls))

    @property
    def weight_kN(self) -> float:
        """G1 + G2 + ψ2·Q of the whole model."""
        walls = sum(
            piece.area * thickness * self.masonry[wall.wall.masonry].weight_kN_m3
            for plane in self.planes
            for wall in plane.walls
            for piece, thickness in wall.layers()
        )
        return float(walls + sum(load.weights.seismic for load in self.loads))


def build(model: Model) -> Building:
    if not model.wall:
        raise InputError("the model describes no building: it has no [[wall]]")
    masonry = {name: masonry_properties(model, name) for name in sorted({w.masonry for w in model.wall})}
    level = level_ruler(model)
    planes, junctions = find_planes(model.wall, level)
    if problems := list(dict.fromkeys(layout_problems(planes, junctions))):
        raise InputError("\n".join(problems))
    floors = place_floors(model.floor, planes, level)
    ring_beams = tuple(place_ring_beam(beam, planes, level) for beam in model.ring_beam)

    loads: list[WallLoad] = []
    warnings: list[str] = []
    for floor in floors:
        reactions, remarks = floor_loads(floor, planes)
        loads += reactions
        warnings += remarks
    for ring in ring_beams:
        loads += ring_beam_loads(ring, {name: kind.weight_kN_m3 for name, kind in masonry.items()})
    applied: list[LineLoad | PointLoad] = [*model.line_load, *model.point_load]
    for load in applied:
        loads += applied_loads(load, planes, floors)

    bays = tuple(tuple(find_bays(index, plane, junctions, floors)) for index, plane in enumerate(planes))
    levels = sorted({floor.z for floor in floors})
    members = tuple(
        m for index, plane in enumerate(planes) for m in find_members(index, plane, bays[index], levels)
    )
    return Building(
        model, masonry, planes, junctions, floors, ring_beams, bays, members, tuple(loads), tuple(warnings)
    )
