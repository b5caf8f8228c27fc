"""The building and its mesh as results keep them, so that a report can be drawn again without gmsh."""

import shapely
from pydantic import Field

from femech.assessment.record import Record
from femech.building.assembly import Building
from femech.building.rc_sections import mean_strength_MPa
from femech.mesh.arrays import Mesh

Point = tuple[float, float]


class WallShape(Record):
    """Rings are (s, z) in the wall's plane. `thickness_changes` are (z, thickness from there up)."""

    name: str
    thickness: float
    thickness_changes: tuple[Point, ...] = ()
    outline: tuple[Point, ...]
    openings: tuple[tuple[Point, ...], ...]


class MemberShape(Record):
    name: str
    kind: str
    wall: str = ""
    storey: int
    s: Point
    z: Point


class PlaneShape(Record):
    """A point at s lies at origin + s·direction."""

    origin: Point
    direction: Point
    walls: tuple[WallShape, ...]
    members: tuple[MemberShape, ...]
    infill: bool = False


class FloorShape(Record):
    name: str
    z: float
    outline: tuple[Point, ...]
    diaphragm: str
    span_direction_deg: float | None


class MasonryValues(Record):
    """What the analyses used, as built: mean strengths and uncracked moduli."""

    fm_MPa: float
    fhm_MPa: float
    tau0_MPa: float
    fv0_MPa: float | None
    E_MPa: float
    G_MPa: float
    weight_kN_m3: float
    confidence_factor: float
    shear_failure: str


class BarShape(Record):
    """A column or beam from joint to joint, and its two nodes. A column's width lies at `rotation_deg`."""

    name: str
    kind: str
    storey: int
    start: tuple[float, float, float]
    end: tuple[float, float, float]
    nodes: tuple[int, int]
    width: float
    depth: float
    rotation_deg: float


class Geometry(Record):
    """`cells` are the wall shells, a triangle repeating its last node; `floor_cells` the membranes."""

    planes: tuple[PlaneShape, ...]
    floors: tuple[FloorShape, ...]
    masonry: dict[str, MasonryValues] = Field(default_factory=dict)
    mesh_size: float
    nodes: tuple[tuple[float, float, float], ...]
    cells: tuple[tuple[int, int, int, int], ...]
    cell_planes: tuple[int, ...]
    floor_cells: tuple[tuple[int, int, int], ...]
    bars: tuple[BarShape, ...] = ()
    concrete_fcm_MPa: dict[str, float] = Field(default_factory=dict)


def _ring(polygon: shapely.Polygon) -> tuple[Point, ...]:
    return tuple((round(s, 6), round(z, 6)) for s, z in polygon.exterior.coords[:-1])


def geometry_record(building: Building, mesh: Mesh) -> Geometry:
    planes = tuple(
        PlaneShape(
            origin=plane.origin,
            direction=plane.direction,
            walls=tuple(
                WallShape(
                    name=wall.name,
                    thickness=wall.wall.thickness,
                    thickness_changes=tuple((c.z, c.thickness) for c in wall.wall.thickness_changes),
                    outline=_ring(wall.outline),
                    openings=tuple(_ring(void.polygon) for void in wall.voids),
                )
                for wall in plane.walls
            ),
            members=tuple(
                MemberShape(name=m.name, kind=m.kind, wall=m.wall, storey=m.storey, s=m.span, z=m.rise)
                for m in building.members
                if m.plane == index
            ),
            infill=index in building.infills,
        )
        for index, plane in enumerate(building.planes)
    )
    floors = tuple(
        FloorShape(
            name=floor.floor.name,
            z=floor.z,
            outline=floor.floor.outline,
            diaphragm=floor.floor.diaphragm,
            span_direction_deg=floor.floor.span_direction_deg if floor.floor.span == "one_way" else None,
        )
        for floor in building.floors
    )
    return Geometry(
        planes=planes,
        floors=floors,
        masonry={name: MasonryValues.model_validate(vars(kind)) for name, kind in building.masonry.items()},
        mesh_size=mesh.size,
        nodes=mesh.nodes.round(4).tolist(),
        cells=mesh.cells.tolist(),
        cell_planes=mesh.plane.tolist(),
        floor_cells=mesh.floor_cells.tolist(),
        concrete_fcm_MPa={name: mean_strength_MPa(kind) for name, kind in building.model.concrete.items()},
        bars=tuple(
            BarShape(
                name=member.name,
                kind=member.kind,
                storey=member.storey,
                start=member.ends[0],
                end=member.ends[1],
                nodes=mesh.joints[list(member.joints)].tolist(),
                width=member.section.width,
                depth=member.section.depth,
                rotation_deg=getattr(member.source, "rotation_deg", 0.0),
            )
            for member in building.frame.members
        ),
    )
