"""Puts a model's walls, floors and loads together."""

from dataclasses import dataclass, replace

from femech.building.beams.notices import beam_notices, pillar_notices
from femech.building.beams.reactions import Beams, rest_beams
from femech.building.floors import PlacedFloor, PlacedRingBeam, place_floors, place_ring_beam
from femech.building.foundations import check_foundations
from femech.building.frames.infills import Infill, find_infills
from femech.building.frames.members import Frame
from femech.building.frames.splitting import find_frame
from femech.building.gaps.floors import floor_gaps
from femech.building.gaps.frames import frame_gaps
from femech.building.gaps.infills import infill_gaps
from femech.building.gaps.walls import wall_gaps
from femech.building.loads import takedown
from femech.building.loads.coats import coat_loads
from femech.building.loads.decks import stair_loads, take_down
from femech.building.loads.earth import earth_thrusts
from femech.building.loads.neighbours import PartyWall, place_neighbours
from femech.building.loads.weights import FrameLoad, Thrust, WallLoad
from femech.building.materials import masonry_properties
from femech.building.outdoors import Outdoors
from femech.building.walls.cutouts import arch_notices
from femech.building.walls.geometry import Junction, Plane
from femech.building.walls.joining import join_walls
from femech.building.walls.joining.notices import joining_notices
from femech.building.walls.layout_checks import layout_problems
from femech.building.walls.members import Member
from femech.building.walls.panels import find_members
from femech.building.walls.planes import find_planes, level_ruler
from femech.building.walls.small_openings import small_opening_notices
from femech.building.walls.storeys import Bay, find_bays, stacked_opening_notices
from femech.errors import InputError
from femech.model.loads import LineLoad, PointLoad
from femech.model.root import Model
from femech.notices import HasNotices, Notice
from femech.ntc.masonry import MasonryProperties


@dataclass(frozen=True)
class Building(HasNotices):
    """What a model implies. Nothing in it depends on the order or direction of the walls, but for names."""

    model: Model
    masonry: dict[str, MasonryProperties]
    planes: tuple[Plane, ...]  # load-bearing walls first, then one per infill
    junctions: tuple[Junction, ...]
    floors: tuple[PlacedFloor, ...]
    ring_beams: tuple[PlacedRingBeam, ...]
    bays: tuple[tuple[Bay, ...], ...]  # per plane
    members: tuple[Member, ...]
    loads: tuple[WallLoad, ...]  # all but the walls' own weight
    notices: tuple[Notice, ...]
    frame: Frame  # its concrete columns and beams
    beams: Beams
    frame_loads: tuple[FrameLoad, ...]  # the members' own weight included
    infills: dict[int, Infill]  # by plane
    thrusts: tuple[Thrust, ...] = ()
    party_walls: tuple[PartyWall, ...] = ()

    @property
    def base(self) -> float:
        """Level of the lowest foundation."""
        return min(self._levels)

    @property
    def ground(self) -> float:
        """The level above which it shakes."""
        return self.base if self.model.ground_level is None else max(self.model.ground_level, self.base)

    @property
    def height(self) -> float:
        """From the lowest foundation to the highest eaves."""
        return max(self._levels) - self.base

    @property
    def _levels(self) -> list[float]:
        walls = [z for plane in self.planes for wall in plane.walls for z in wall.rise]
        return walls + [joint.point[2] for joint in self.frame.joints]

    @property
    def floor_levels(self) -> list[float]:
        return sorted({floor.z for floor in self.floors})

    @property
    def wall_area(self) -> float:
        return float(sum(wall.solid.area for plane in self.planes for wall in plane.walls))

    @property
    def weight_kN(self) -> float:
        """G1 + G2 + ψ2·Q of the whole model."""
        loads: list[WallLoad | FrameLoad] = [*self.loads, *self.frame_loads]
        walls = sum(
            piece.area * thickness * self.masonry[wall.wall.masonry].weight_kN_m3 * wall.weight_factor
            for plane in self.planes
            for wall in plane.walls
            for piece, thickness in wall.layers()
        )
        return float(walls + sum(load.weights.seismic for load in loads))

    @property
    def wall_loads(self) -> tuple[WallLoad, ...]:
        """`loads`, and the reactions that beams pass on in the finite elements."""
        return self.loads + self.beams.reactions

    @property
    def unit_weights(self) -> list[float]:
        """For each wall of the model, the kN/m³ that give the masonry placed for it its true weight."""
        factors = {wall.name: wall.weight_factor for plane in self.planes for wall in plane.walls}
        return [self.masonry[w.masonry].weight_kN_m3 * factors.get(w.name, 1.0) for w in self.model.wall]

    @property
    def has_bearing_walls(self) -> bool:
        return len(self.planes) > len(self.infills)

    def without_infills(self) -> "Building":
        """The load-bearing walls keep their numbers."""
        count = len(self.planes) - len(self.infills)
        return replace(
            self,
            planes=self.planes[:count],
            bays=self.bays[:count],
            members=tuple(member for member in self.members if member.plane < count),
            loads=tuple(load for load in self.loads if load.plane < count),
            infills={},
        )


def build(model: Model) -> Building:
    if not model.wall and not model.column:
        raise InputError("the model describes no building: it has no [[wall]] or [[column]]")
    masonry = {name: masonry_properties(model, name) for name in sorted({w.masonry for w in model.wall})}
    level = level_ruler(model)
    ground = max(0.0, min([wall.bottom for wall in model.wall] + [column.bottom for column in model.column]))
    notices = check_foundations(model, ground)
    joined = join_walls(model)
    planes, junctions = find_planes(joined, level, ground)
    if problems := list(dict.fromkeys(layout_problems(model, planes, junctions))):
        raise InputError("\n".join(problems))
    frame = find_frame(model, planes, level, ground)
    infills = find_infills(model, frame.of_concrete(), level, ground)
    floors = place_floors(model.floor, planes, frame, level)
    ring_beams = tuple(place_ring_beam(beam, planes, level) for beam in model.ring_beam)

    unit_weights = {name: kind.weight_kN_m3 for name, kind in masonry.items()}
    loads = takedown.frame_weights(frame)
    decks = take_down(floors, planes, frame)
    floors = tuple(decks.floors)
    loads += decks.loads
    notices += decks.notices
    outdoors = Outdoors(floors, planes, frame)
    earth, remarks = earth_thrusts(model, planes, outdoors)
    aggregate = place_neighbours(model.neighbour, planes, outdoors, level)
    loads += aggregate.loads
    notices += remarks + aggregate.notices
    for stair in model.stair:
        loads += stair_loads(stair, planes, frame, level)
    for ring in ring_beams:
        loads += takedown.ring_beam_loads(ring, unit_weights)
    applied: list[LineLoad | PointLoad] = [*model.line_load, *model.point_load]
    for load in applied:
        loads += takedown.applied_loads(load, planes, frame, floors)
    if model.frames.bare_frame:
        for infill in infills:
            loads += takedown.infill_as_load(infill, frame, unit_weights[infill.wall.wall.masonry])
        infills = []

    notices += [
        *joining_notices(joined, planes),
        *pillar_notices(planes, junctions),
        *wall_gaps(planes, junctions),
        *floor_gaps(floors, planes, frame),
        *frame_gaps(frame, planes, floors),
        *infill_gaps(infills, frame),
    ]

    numbered = dict(enumerate(infills, len(planes)))
    planes += tuple(infill.plane for infill in infills)
    bays = tuple(tuple(find_bays(index, plane, junctions, floors)) for index, plane in enumerate(planes))
    shear_strengths = {name: kind.design(kind.tau0_MPa) for name, kind in masonry.items()}
    members = find_members(planes, bays, sorted({floor.z for floor in floors}), shear_strengths)
    notices += [*stacked_opening_notices(planes, bays), *small_opening_notices(planes), *arch_notices(planes)]
    loads += coat_loads(model, planes, members)
    beams, loads = rest_beams(model, planes[: len(planes) - len(infills)], frame, loads, unit_weights)
    notices += beam_notices(beams, floors)
    return Building(
        model=model,
        masonry=masonry,
        planes=planes,
        junctions=junctions,
        floors=floors,
        ring_beams=ring_beams,
        bays=bays,
        members=tuple(members),
        loads=tuple(load for load in loads if isinstance(load, WallLoad)),
        notices=tuple(notices),
        frame=frame.of_concrete(),
        beams=beams,
        frame_loads=tuple(load for load in loads if isinstance(load, FrameLoad)),
        infills=numbered,
        thrusts=(*decks.thrusts, *aggregate.thrusts, *earth),
        party_walls=tuple(aggregate.party_walls),
    )
