"""Puts the building and its mesh into the results."""

import shapely

from femech.building.assembly import Building
from femech.building.sections.concrete import mean_strength_MPa
from femech.mesh.arrays import Mesh
from femech.results.geometry import (
    BarShape,
    FloorShape,
    Geometry,
    MasonryValues,
    MemberShape,
    PlaneShape,
    Point,
    WallShape,
)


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
