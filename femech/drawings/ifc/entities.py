"""Turns the entities of an IFC file into `Contents`. No other module of the reader sees an entity."""

from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

import ifcopenshell.geom
import ifcopenshell.util.element as relations
import numpy as np
from ifcopenshell.util.placement import get_local_placement
from ifcopenshell.util.unit import calculate_unit_scale

from femech.drawings.ifc.elements import Contents, Element, Filling, Layer, Log, Void
from femech.drawings.ifc.solids import Solid, at_angle, enclosing_rectangle, left_of
from femech.drawings.lines import Line
from femech.errors import InputError

MOST_ELEMENTS = 20_000
MOST_TRIANGLES = 50_000  # of one element
_READ = ("IfcWall", "IfcSlab", "IfcRoof", "IfcColumn", "IfcBeam")
_STAIRS = "stairs, landings and ramps are not read: give each as a [[stair]]"
_NOT_READ = {
    ("IfcFooting", "IfcPile"): "foundations are not modelled",
    ("IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight"): _STAIRS,
    ("IfcBuildingElementProxy",): "objects of no class are not read: check that none is a wall or a floor",
}
_OTHERS = "only walls, slabs, roofs, columns and beams are read: add the weight of the rest to the loads"


def read_contents(file: Any, path: Path, metres_per_unit: float | None, log: Log) -> Contents:
    """`metres_per_unit` overrules the file's own unit of length."""
    count = sum(len(file.by_type(name)) for name in (*_READ, "IfcOpeningElement"))
    if count > MOST_ELEMENTS:
        raise InputError(
            f"{path}: {count} walls, openings, slabs, columns and beams are more than the limit of "
            f"{MOST_ELEMENTS}; export one building at a time"
        )
    reader = _Reader(file, metres_per_unit, log)
    _list_the_rest(file, log)
    fillings = [*file.by_type("IfcDoor"), *file.by_type("IfcWindow")]
    loose = (reader.void(filling, filling) for filling in fillings if not filling.FillsVoids)
    return Contents(
        walls=reader.elements("IfcWall"),
        slabs=reader.elements("IfcSlab") + reader.elements("IfcRoof"),
        columns=reader.elements("IfcColumn"),
        beams=reader.elements("IfcBeam"),
        loose_fillings=tuple(filter(None, loose)),
        storeys=tuple((_clean(s.Name), reader.level(s)) for s in file.by_type("IfcBuildingStorey")),
    )


def _list_the_rest(file: Any, log: Log) -> None:
    built = file.by_type("IfcBuiltElement" if file.schema == "IFC4X3" else "IfcBuildingElement")
    read = (*_READ, "IfcDoor", "IfcWindow", "IfcBuildingElementPart")
    classes = Counter(entity.is_a() for entity in built if not any(map(entity.is_a, read)))
    for name, count in sorted(classes.items()):
        log.skipped(
            f"{count} {name}", next((why for names, why in _NOT_READ.items() if name in names), _OTHERS)
        )


def _clean(name: Any) -> str:
    """A name on one line, with nothing in it that a terminal would act on."""
    return " ".join("".join(c if c.isprintable() else " " for c in str(name or "")).split())[:120]


def _name_of(entity: Any) -> tuple[str, bool]:
    """An opening often has the name of its window, and is then not another of that name."""
    return _clean(entity.Name), entity.is_a("IfcOpeningElement")


def _status(entity: Any) -> str:
    """IFC4's phase of the works: existing, new, demolish or temporary."""
    common = (values for name, values in relations.get_psets(entity).items() if str(name).endswith("Common"))
    status = next((values["Status"] for values in common if values.get("Status")), "")
    return _clean(status[0] if isinstance(status, list | tuple) else status).lower()


class _Reader:
    def __init__(self, file: Any, metres_per_unit: float | None, log: Log) -> None:
        self.file, self.log = file, log
        stated = calculate_unit_scale(file)
        self.metres_per_unit = metres_per_unit or stated
        self.correction = self.metres_per_unit / stated  # ifcopenshell gives shapes in the stated metres
        self.names = Counter(map(_name_of, file.by_type("IfcElement")))
        self.settings = {cut: ifcopenshell.geom.settings() for cut in (False, True)}
        for cut, settings in self.settings.items():
            settings.set("use-world-coords", True)
            settings.set("disable-opening-subtractions", not cut)

    def label(self, entity: Any) -> str:
        """The entity's name, with its GlobalId where the name does not single it out."""
        name = _clean(entity.Name)
        return (
            name
            if name and self.names[_name_of(entity)] == 1
            else f"{name or entity.is_a()} {_clean(entity.GlobalId)}"
        )

    def level(self, storey: Any) -> float:
        # Elevation counts from the building's zero, and shapes from the project's.
        placed = get_local_placement(storey.ObjectPlacement)[2, 3] if storey.ObjectPlacement else None
        return float((storey.Elevation or 0.0) if placed is None else placed) * self.metres_per_unit

    def solid(self, entity: Any, *, cut: bool = False) -> Solid | None:
        if not entity.Representation:
            return None
        try:
            shape: Any = ifcopenshell.geom.create_shape(self.settings[cut], entity)
        except RuntimeError:
            return None
        corners = np.array(shape.geometry.verts, dtype=float).reshape(-1, 3) * self.correction
        faces = np.array(shape.geometry.faces, dtype=int).reshape(-1, 3)
        return (
            Solid(corners[faces]) if 0 < len(faces) <= MOST_TRIANGLES and np.isfinite(corners).all() else None
        )

    def void(self, entity: Any, filling: Any) -> Void | None:
        kind: Filling = (
            "door" if filling.is_a("IfcDoor") else "window" if filling.is_a("IfcWindow") else "opening"
        )
        if solid := self.solid(entity):
            return Void(self.label(filling), kind, solid)
        self.log.skipped(
            self.label(filling), "openings with no readable shape: check their walls for the holes"
        )
        return None

    def elements(self, name: str) -> tuple[Element, ...]:
        return tuple(filter(None, map(self.element, self.file.by_type(name))))

    def element(self, entity: Any) -> Element | None:
        if relations.get_predefined_type(entity) == "LANDING":
            self.log.skipped(self.label(entity), _STAIRS)
            return None
        parts = relations.get_parts(entity)
        whole = self.solid(entity)
        if whole is None and any(part.is_a(name) for part in parts for name in _READ):
            return None  # an assembly, such as a roof, whose parts are read on their own
        leaves = [] if whole else [(part, s) for part in parts if (s := self.solid(part))]
        if leaves:
            whole = Solid(np.concatenate([solid.triangles for _, solid in leaves]))
        if whole is None or whole.shadow().area < 1e-12:
            self.log.skipped(self.label(entity), "no solid shape could be read: add by hand what bears load")
            return None
        openings = [relation.RelatedOpeningElement for relation in entity.HasOpenings]
        voids = (
            self.void(o, o.HasFillings[0].RelatedBuildingElement if getattr(o, "HasFillings", ()) else o)
            for o in openings
        )
        bearing = relations.get_pset(entity, "Pset_WallCommon", "LoadBearing")
        element = Element(
            label=self.label(entity),
            whole=whole,
            finished=(self.solid(entity, cut=True) if openings else None) or whole,
            voids=tuple(filter(None, voids)),
            material=_material_names(entity),
            heading=self.heading(entity),
            drawing_layers=tuple(_clean(layer.Name) for layer in relations.get_layers(self.file, entity)),
            status=_status(entity),
            load_bearing=bearing if isinstance(bearing, bool) else None,
        )
        return _with_parts(element, leaves) if leaves else self.with_layers(element, entity)

    def heading(self, entity: Any) -> Line | None:
        if not (entity.ObjectPlacement and entity.ObjectPlacement.is_a("IfcLocalPlacement")):
            return None
        matrix = get_local_placement(entity.ObjectPlacement)
        x, y = matrix[:2, 3] * self.metres_per_unit
        upright = matrix[2, 2] > 0.999
        return at_angle((float(x), float(y)), np.arctan2(matrix[1, 0], matrix[0, 0])) if upright else None

    def with_layers(self, element: Element, entity: Any) -> Element:
        material: Any = relations.get_material(entity)
        if material is None:
            return element
        if material.is_a("IfcMaterialConstituentSet"):
            return replace(element, layers=self.constituents(entity, material))
        line = None
        if material.is_a("IfcMaterialLayerSetUsage"):
            if element.heading and material.LayerSetDirection == "AXIS2":
                first_face = element.heading.at(0, material.OffsetFromReferenceLine * self.metres_per_unit)
                x, y = left_of(element.heading)
                line = Line(first_face, (x, y) if material.DirectionSense == "POSITIVE" else (-x, -y))
            material = material.ForLayerSet
        if not material.is_a("IfcMaterialLayerSet"):
            return element
        layers = tuple(
            Layer(
                _clean(layer.Material.Name) if layer.Material else "air",
                layer.LayerThickness * self.metres_per_unit,
            )
            for layer in material.MaterialLayers
        )
        return replace(element, layers=layers, layer_line=line)

    def constituents(self, entity: Any, material: Any) -> tuple[Layer, ...]:
        """IFC4's Reference View lists the materials, and keeps their widths among the quantities."""
        widths = {
            quantity.Name: width.LengthValue * self.metres_per_unit
            for relation in entity.IsDefinedBy
            for quantity in getattr(getattr(relation, "RelatingPropertyDefinition", None), "Quantities", ())
            for width in getattr(quantity, "HasQuantities", ())
            if width.Name == "Width" and width.is_a("IfcQuantityLength")
        }
        listed = material.MaterialConstituents or ()
        if not all(part.Name in widths for part in listed):
            return ()
        return tuple(Layer(_clean(part.Material.Name), widths[part.Name]) for part in listed)


def _material_names(entity: Any) -> str:
    materials = relations.get_materials(entity) or ()
    return " + ".join(dict.fromkeys(_clean(material.Name) for material in materials if material))


def _with_parts(element: Element, parts: list[tuple[Any, Solid]]) -> Element:
    """An element exported as one solid for each layer: the layers are measured across its plan."""
    line = enclosing_rectangle(element.whole.shadow())[0]
    spans = sorted((solid.along(line).span(1), _material_names(part)) for part, solid in parts)
    first = reached = spans[0][0][0]
    layers = []
    for (low, high), material in spans:
        if high > reached + 1e-3:
            layers += [Layer("air", max(low - reached, 0.0)), Layer(material, high - max(low, reached))]
            reached = high
    return replace(
        element,
        material=" + ".join(dict.fromkeys(material for _, material in spans)),
        layers=tuple(layer for layer in layers if layer.thickness > 1e-3),
        layer_line=Line(line.at(0, first), left_of(line)),
    )
