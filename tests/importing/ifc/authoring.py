"""Writes small IFC files, entity by entity, as the CAD programs do. Arguments are metres."""

import math
from itertools import pairwise

import ifcopenshell
import ifcopenshell.guid

from femech.drawings.ifc.loading import load
from femech.drawings.ifc.reading import survey_of


class Ifc:
    """A file in millimetres if `scale` is 1000, whose header names the unit with `prefix`.

    The whole building stands at `origin`, turned by `turn_deg`.
    """

    def __init__(self, schema="IFC4", scale=1.0, prefix=None, origin=(0, 0, 0), turn_deg=0):
        self.file, self.scale = ifcopenshell.file(schema=schema), scale
        new = self.file.create_entity
        self.context = new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes())
        units = new("IfcUnitAssignment", [new("IfcSIUnit", None, "LENGTHUNIT", prefix, "METRE")])
        self.rooted("IfcProject", RepresentationContexts=[self.context], UnitsInContext=units)
        self.site = new("IfcLocalPlacement", None, self.axes(origin, math.radians(turn_deg)))

    def rooted(self, kind, **attributes):
        return self.file.create_entity(kind, GlobalId=ifcopenshell.guid.new(), **attributes)

    def point(self, coordinates):
        return self.file.createIfcCartesianPoint([float(self.scale * value) for value in coordinates])

    def direction(self, *components):
        return self.file.createIfcDirection([float(value) for value in components])

    def axes(self, origin=(0, 0, 0), angle=0.0, z=(0, 0, 1)):
        x = self.direction(math.cos(angle), math.sin(angle), 0)
        return self.file.createIfcAxis2Placement3D(self.point(origin), self.direction(*z), x)

    def placed(self, origin=(0, 0, 0), angle=0.0):
        return self.file.createIfcLocalPlacement(self.site, self.axes(origin, angle))

    def _extruded(self, corners, holes, axes, depth):
        def curve(ring):
            points = [self.point(corner) for corner in ring]
            return self.file.createIfcPolyline([*points, points[0]])

        if holes:
            inner = [curve(hole) for hole in holes]
            profile = self.file.createIfcArbitraryProfileDefWithVoids("AREA", None, curve(corners), inner)
        else:
            profile = self.file.createIfcArbitraryClosedProfileDef("AREA", None, curve(corners))
        return self.file.createIfcExtrudedAreaSolid(
            profile, axes, self.direction(0, 0, 1), self.scale * depth
        )

    def prism(self, plan, bottom, top, holes=()):
        return self._extruded(plan, holes, self.axes((0, 0, bottom)), top - bottom)

    def plate(self, elevation, y0, y1, holes=()):
        """A figure in (x, z), drawn out from y0 to y1."""
        return self._extruded(elevation, holes, self.axes((0, y1, 0), z=(0, -1, 0)), y1 - y0)

    def product(self, kind, name, solids, placement=None, material=None, **attributes):
        shape = None
        if solids:
            body = self.file.createIfcShapeRepresentation(self.context, "Body", "SweptSolid", solids)
            shape = self.file.createIfcProductDefinitionShape(None, None, [body])
        product = self.rooted(
            kind, Name=name, ObjectPlacement=placement or self.placed(), Representation=shape, **attributes
        )
        if material:
            self.made_of(product, self.file.createIfcMaterial(material))
        return product

    def box(self, kind, name, x, y, z, **more):
        return self.product(kind, name, [self.prism(rectangle(x, y), *z)], **more)

    def made_of(self, product, material):
        self.rooted("IfcRelAssociatesMaterial", RelatedObjects=[product], RelatingMaterial=material)

    def layer_set(self, layers):
        new = self.file.create_entity
        return new(
            "IfcMaterialLayerSet",
            [new("IfcMaterialLayer", new("IfcMaterial", n), self.scale * t) for n, t in layers],
        )

    def wall(self, name, start, end, layers=(("Brick", 0.3),), z=(0, 3), side=1):
        """A wall with its axis on a face, and its layers to the left of it; to the right if `side` is -1."""
        placement = self.placed((*start, 0), math.atan2(end[1] - start[1], end[0] - start[0]))
        across = sorted((0, side * sum(thickness for _, thickness in layers)))
        wall = self.box("IfcWall", name, (0, math.dist(start, end)), across, z, placement=placement)
        sense = "POSITIVE" if side > 0 else "NEGATIVE"
        self.made_of(
            wall, self.file.createIfcMaterialLayerSetUsage(self.layer_set(layers), "AXIS2", sense, 0.0)
        )
        return wall

    def void(self, host, name, solids, filling=None):
        """An opening in the host's own coordinates."""
        opening = self.product(
            "IfcOpeningElement", f"{name} void" if filling else name, solids, host.ObjectPlacement
        )
        self.rooted("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening)
        if filling:
            filler = self.product(filling, name, [])
            self.rooted("IfcRelFillsElement", RelatingOpeningElement=opening, RelatedBuildingElement=filler)

    def opening(self, wall, name, x, z, y=(-1, 1), filling=None):
        self.void(wall, name, [self.plate(rectangle(x, z), *y)], filling)

    def storey(self, name, level):
        self.rooted("IfcBuildingStorey", Name=name, ObjectPlacement=self.placed((0, 0, level)))

    def room(self, name="ground", size=(6, 5), **wall):
        """The south, east, north and west walls, with their axes on the outer faces."""
        corners = rectangle((0, size[0]), (0, size[1]))
        sides = zip(("south", "east", "north", "west"), pairwise([*corners, corners[0]]), strict=True)
        return [self.wall(f"{name} {side}", *ends, **wall) for side, ends in sides]

    def save(self, folder, name="model.ifc"):
        self.file.write(str(folder / name))
        return folder / name

    def read(self, folder, metres_per_unit=None, layers=()):
        """As `read_ifc` does, but without the second it takes to start a process."""
        path = self.save(folder)
        return survey_of(*load(path, metres_per_unit), path, layers)


def rectangle(x, y):
    return [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]


def circle(centre, radius, sides=48):
    angles = [2 * math.pi * step / sides for step in range(sides)]
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def said(survey, kind, subject):
    """The reasons that the survey gives about one thing."""
    return " | ".join(r.reason for r in survey.remarks if r.kind == kind and r.subject == subject)


def house(**file):
    """6 x 5 m over walls of 0.3 m: a storey of 3 m, then knee walls and gables under a pitch of 1 in 2."""
    ifc = Ifc(**file)
    ifc.storey("attic", 3)
    ifc.storey("ground", 0)
    south, east, *_ = ifc.room()
    ifc.opening(south, "door", (1, 2), (0, 2.1), filling="IfcDoor")
    ifc.opening(east, "window", (2, 3.2), (0.9, 2.3), filling="IfcWindow")
    ifc.wall("spine", (0.3, 2.38), (5.7, 2.38), [("Brick", 0.24)], z=(0, 2.8))
    ifc.box("IfcSlab", "base", (0, 6), (0, 5), (-0.2, 0))
    floor = ifc.box("IfcSlab", "floor", (0.1, 5.9), (0.1, 4.9), (2.8, 3))
    ifc.void(floor, "well", [ifc.prism(rectangle((2, 3), (0.8, 2)), 2.7, 3.1)])
    for name, y in (("front gable", (0, 0.3)), ("back gable", (4.7, 5))):
        ifc.product(
            "IfcWall", name, [ifc.plate([(0, 3), (6, 3), (6, 4), (3, 5.5), (0, 4)], *y)], material="Brick"
        )
    for name, outer, inner, eaves in (("west", 0, 0.3, -0.4), ("east", 6, 5.7, 6.4)):
        knee = ifc.plate([(outer, 3), (inner, 3), (inner, 4.15), (outer, 4)], 0, 5)
        ifc.product("IfcWall", f"{name} knee", [knee], material="Brick")
        pitch = ifc.plate([(eaves, 3.8), (3, 5.5), (3, 5.7), (eaves, 4)], -0.4, 5.4)
        ifc.product("IfcSlab", f"{name} pitch", [pitch])
    return ifc
