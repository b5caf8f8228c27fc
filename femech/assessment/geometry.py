"""Puts the building, its mesh and its axes into the results, in the file's coordinates."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely

from femech.assessment.prepared import Prepared
from femech.assessment.provenance import record
from femech.building.sections.concrete import mean_strength_MPa
from femech.building.snapping import EPS, SNAP
from femech.building.walls.geometry import PlacedWall, Rectangle, Void
from femech.building.walls.joining.placement import line_through
from femech.model.turning import Turn
from femech.notices import Notice
from femech.results.assessment import Assessment
from femech.results.geometry import (
    BarShape,
    DrawnCourse,
    FloorShape,
    Geometry,
    GirderShape,
    MasonryValues,
    MemberShape,
    PlaneShape,
    Point,
    WallShape,
)


def _ring(polygon: shapely.Polygon) -> tuple[Point, ...]:
    return tuple((round(s, 6), round(z, 6)) for s, z in polygon.exterior.coords[:-1])


def _within(wall: PlacedWall, part: Rectangle) -> shapely.Polygon:
    if wall.outline.buffer(EPS).covers(part.polygon):
        return part.polygon
    return part.polygon.intersection(wall.outline).convex_hull


def _arch(void: Void) -> tuple[Point, ...]:
    rise, half = void.opening.rise or 0.0, void.width / 2
    radius, angles = (half**2 + rise**2) / (2 * rise), np.linspace(-1, 1, 17) * 2 * np.arctan(rise / half)
    s, z = (
        void.centre[0] + radius * np.sin(angles),
        void.z0 + void.opening.height - radius * (1 - np.cos(angles)),
    )
    return tuple(zip(s.round(4).tolist(), z.round(4).tolist(), strict=True))


def _as_drawn(placed: PlacedWall, turn: Turn) -> tuple[DrawnCourse, ...]:
    wall = placed.wall
    resized = max(abs(placed.width - wall.length) / 2, abs(placed.lead), abs(placed.z1 - wall.top))
    if not placed.offsets and resized <= SNAP + EPS:
        return ()
    ends, (dx, dy) = np.array([wall.start, wall.end]), line_through(wall.start, wall.end).direction
    tops, found = [*(change.z for change in wall.thickness_changes), wall.top], []
    for (z, thickness, offset), top in zip(wall.courses, tops, strict=True):
        right, left = (ends + (offset + side * thickness / 2) * np.array([-dy, dx]) for side in (-1, 1))
        corners = turn.points_in_file([*right, *left[::-1]]).round(4).tolist()
        found.append(DrawnCourse(z=(z, top), corners=corners))
    return tuple(found)


def record_prepared(prepared: Prepared, notices: Iterable[Notice], **parts: Any) -> Assessment:
    """The results of a meshed building, with the direction that X had."""
    model, angle = prepared.drawn.model, prepared.turn.angle_deg
    result = record(model, prepared.drawn, notices, axes_deg=angle, **parts)
    if model.analysis.axes_deg is not None:
        return result
    lines = [f"analysis.axes_deg = {round(angle, 3) + 0:g}"]
    if angle:
        lines.append(
            f"X follows the building's main walls or frames, {angle:.1f}° anticlockwise from the file's x"
        )
    return result.model_copy(update={"defaults": (*result.defaults, *lines)})


def geometry_record(prepared: Prepared) -> Geometry:
    building, mesh, turn = prepared.building, prepared.drawn_mesh, prepared.turn
    drawn = {floor.name: floor for floor in prepared.drawn.model.floor}
    rotations = {column.name: column.rotation_deg for column in prepared.drawn.model.column}
    planes = tuple(
        PlaneShape(
            origin=turn.points_in_file(plane.origin).tolist(),
            direction=turn.vectors_in_file(plane.direction).tolist(),
            walls=tuple(
                WallShape(
                    name=wall.name,
                    thickness=wall.wall.thickness,
                    thickness_changes=tuple((c.z, c.thickness) for c in wall.wall.thickness_changes),
                    outline=_ring(wall.outline),
                    openings=tuple(_ring(_within(wall, void)) for void in wall.voids),
                    recesses=tuple(_ring(_within(wall, recess)) for recess in wall.recesses),
                    recess_depths=tuple(recess.depth for recess in wall.recesses),
                    recess_sides=tuple(recess.side for recess in wall.recesses),
                    arches=tuple(
                        _arch(void)
                        for void in wall.voids
                        if void.opening.rise and void.z1 <= wall.outline.bounds[3]
                    ),
                    as_drawn=_as_drawn(wall, turn),
                )
                for wall in plane.walls
            ),
            members=tuple(
                MemberShape(
                    name=m.name,
                    kind=m.kind,
                    wall=m.wall,
                    storey=m.storey,
                    s=m.span,
                    z=m.rise,
                    effective_height=m.drift_height if m.kind == "pier" else None,
                    effective_z=m.drift_levels if m.kind == "pier" else None,
                )
                for m in building.members
                if m.plane == index
            ),
            infill=index in building.infills,
        )
        for index, plane in enumerate(building.planes)
    )
    floors = tuple(
        FloorShape(
            name=floor.name,
            z=z,
            outline=floor.outline,
            wells=floor.wells,
            diaphragm=floor.diaphragm,
            span_direction_deg=floor.span_direction_deg if floor.span == "one_way" else None,
        )
        for floor, z in ((drawn[placed.floor.name], placed.z) for placed in building.floors)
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
                start=turn.points_in_file(member.ends[0]).tolist(),
                end=turn.points_in_file(member.ends[1]).tolist(),
                nodes=mesh.joints[list(member.joints)].tolist(),
                width=member.section.width,
                depth=member.section.depth,
                rotation_deg=rotations[member.source.name] if member.kind == "column" else 0.0,
            )
            for member in building.frame.members
        ),
        girders=tuple(
            GirderShape(
                name=member.name,
                kind=member.source.table,
                start=turn.points_in_file(member.ends[0]).tolist(),
                end=turn.points_in_file(member.ends[1]).tolist(),
                width=member.section.width,
                depth=member.section.depth,
            )
            for member in building.beams.frame.members
            if not member.is_concrete
        ),
    )
