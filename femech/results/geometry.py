"""The building and its mesh as results keep them, so that a report can be drawn again without gmsh."""

from pydantic import Field

from femech.results.record import Record

Point = tuple[float, float]


class DrawnCourse(Record):
    """One thickness of a wall where the file has it: between the levels `z`, with these corners in plan."""

    z: Point
    corners: tuple[Point, ...]


class WallShape(Record):
    """Rings are (s, z) in the wall's plane. `thickness_changes` are (z, thickness from there up).

    `as_drawn` is given only for a wall that was moved to join the others. `recesses` are its niches and
    flues, each with its depth and its side: 1 in the plane's left face, -1 in its right, 0 for a flue. An
    arched opening is a rectangle of the same area, and its true head is a line in `arches`.
    """

    name: str
    thickness: float
    thickness_changes: tuple[Point, ...] = ()
    outline: tuple[Point, ...]
    openings: tuple[tuple[Point, ...], ...]
    as_drawn: tuple[DrawnCourse, ...] = ()
    recesses: tuple[tuple[Point, ...], ...] = ()
    recess_depths: tuple[float, ...] = ()
    recess_sides: tuple[int, ...] = ()
    arches: tuple[tuple[Point, ...], ...] = ()

    def thickness_at(self, z: float) -> float:
        return [self.thickness, *(thickness for level, thickness in self.thickness_changes if level <= z)][-1]


class MemberShape(Record):
    """A gable is the triangle within `s` and `z`. A pier's drift is that between `effective_z`, on its
    `effective_height`.
    """

    name: str
    kind: str
    wall: str = ""
    storey: int
    s: Point
    z: Point
    effective_height: float | None = None
    effective_z: Point | None = None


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
    wells: tuple[tuple[Point, ...], ...] = ()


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


class GirderShape(Record):
    """A steel or timber beam from one support to the next. `kind` is its table."""

    name: str
    kind: str
    start: tuple[float, float, float]
    end: tuple[float, float, float]
    width: float
    depth: float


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
    girders: tuple[GirderShape, ...] = ()
    concrete_fcm_MPa: dict[str, float] = Field(default_factory=dict)
