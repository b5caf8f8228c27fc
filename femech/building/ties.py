"""Ties as built: the walls they are anchored in, their stiffness and their resistance."""

import math
from dataclasses import dataclass

from femech.building.materials import masonry_properties
from femech.building.sections.reinforcement import wall_material
from femech.errors import InputError
from femech.model.base import Point
from femech.model.root import Model
from femech.model.ties import Plate, Tie
from femech.model.walls import Wall
from femech.ntc import anchors
from femech.ntc.masonry import MasonryProperties

_REACH = 0.1
"""How far outside a wall's face the end of a tie may be drawn, in metres."""
_LEAST_SINE = 0.25


@dataclass(frozen=True)
class Anchor:
    """One end of a tie: `at` is on the centre line of `wall`."""

    wall: str
    at: tuple[float, float, float]


@dataclass(frozen=True)
class PlacedTie:
    """`resistances_kN` has every failure mode, each at the weaker end."""

    name: str
    start: Anchor
    end: Anchor
    EA_kN: float
    prestress_kN: float
    resistances_kN: dict[str, float]
    ultimate_strain: float

    @property
    def length(self) -> float:
        return math.dist(self.start.at, self.end.at)

    @property
    def governed_by(self) -> str:
        return min(self.resistances_kN, key=self.resistances_kN.__getitem__)

    @property
    def resistance_kN(self) -> float:
        return self.resistances_kN[self.governed_by]

    @property
    def rupture(self) -> float:
        """Elongation in metres, past the prestress. Only a yielding bar is ductile; an anchor is brittle."""
        elastic = self.resistance_kN / self.EA_kN
        strain = max(self.ultimate_strain, elastic) if self.governed_by == "bar" else elastic
        return (strain - self.prestress_kN / self.EA_kN) * self.length


def place_ties(model: Model) -> tuple[PlacedTie, ...]:
    """Every `[[tie]]` of the model."""
    return tuple(_place(model, tie) for tie in model.tie)


def anchor_wall(masonry: MasonryProperties, thickness: float, tie: Tie | None = None) -> anchors.AnchorWall:
    """Design strengths behind a plate: ft = 1.5 tau0 and fv0 (else tau0), unless the tie gives its own."""
    FC = masonry.confidence_factor
    ft = (tie and tie.masonry_ft_MPa) or 1.5 * masonry.tau0_MPa
    fv0 = (tie and tie.masonry_fv0_MPa) or masonry.fv0_MPa or masonry.tau0_MPa
    return anchors.AnchorWall(
        thickness_mm=1000 * thickness,
        fd_MPa=anchors.design_strength_MPa(masonry.fm_MPa, FC),
        ftd_MPa=anchors.design_strength_MPa(ft, FC),
        fvd_MPa=anchors.design_shear_MPa(fv0, FC, tie.normal_stress_MPa if tie else 0.0),
    )


def plate_shape(plate: Plate) -> anchors.PlateShape:
    width, height = plate.width_mm or plate.diameter_mm, plate.height_mm or plate.diameter_mm
    assert width and height
    return anchors.PlateShape(width, height, round=plate.diameter_mm is not None)


def _place(model: Model, tie: Tie) -> PlacedTie:
    (first, start), (second, end) = (
        _anchor(model, tie, "start", tie.start),
        _anchor(model, tie, "end", tie.end),
    )
    if first is second:
        raise InputError(f'[[tie]] "{tie.name}": both ends are in wall "{first.name}"')
    resistances = {"bar": anchors.bar_kN(tie.diameter_mm, tie.fyk_MPa / tie.gamma_s)}
    if tie.plate:
        shape, fyd = plate_shape(tie.plate), tie.plate.fyk_MPa / anchors.GAMMA_PLATE
        for wall in (first, second):
            masonry = wall_material(model, wall, masonry_properties(model, wall.masonry))
            behind = anchor_wall(masonry, wall.thickness_at(tie.z), tie)
            for mode, kN in anchors.masonry_resistances_kN(shape, behind).items():
                resistances[mode] = min(kN, resistances.get(mode, kN))
        resistances["plate_bending"] = anchors.plate_bending_kN(shape, tie.plate.thickness_mm, fyd)
    if tie.resistance_kN:
        resistances["stated"] = tie.resistance_kN
    EA_kN = tie.E_MPa * anchors.bar_area_mm2(tie.diameter_mm) / 1000
    placed = PlacedTie(
        tie.name, start, end, EA_kN, tie.prestress_kN, resistances, tie.ultimate_strain_percent / 100
    )
    if tie.prestress_kN >= placed.resistance_kN:
        raise InputError(
            f'[[tie]] "{tie.name}": prestress_kN = {tie.prestress_kN:g} is not below its resistance,'
            f" {placed.resistance_kN:.1f} kN ({placed.governed_by})"
        )
    return placed


def _anchor(model: Model, tie: Tie, which: str, point: Point) -> tuple[Wall, Anchor]:
    """The wall that the tie crosses most squarely at this end; of two stacked ones, the lower."""
    span = math.dist(tie.start, tie.end)
    dx, dy = (tie.end[0] - tie.start[0]) / span, (tie.end[1] - tie.start[1]) / span
    found = []
    for wall in model.wall:
        ux, uy = (wall.end[0] - wall.start[0]) / wall.length, (wall.end[1] - wall.start[1]) / wall.length
        px, py = point[0] - wall.start[0], point[1] - wall.start[1]
        off, sine = ux * py - uy * px, ux * dy - uy * dx
        if (
            abs(sine) < _LEAST_SINE
            or abs(off - wall.offset_at(tie.z)) > wall.thickness_at(tie.z) / 2 + _REACH
        ):
            continue
        x = ux * px + uy * py - off / sine * (ux * dx + uy * dy)
        on_wall = min(max(x, 0.0), wall.length)
        if abs(x - on_wall) <= _REACH and wall.bottom < tie.z <= wall.top_at(on_wall) + 1e-6:
            found.append((-round(abs(sine), 6), round(abs(x - on_wall), 6), wall.name, on_wall, wall, ux, uy))
    place = f'[[tie]] "{tie.name}": its {which} ({point[0]:.10g}, {point[1]:.10g}) at z = {tie.z:g}'
    if not found:
        raise InputError(f"{place} is not in a wall that crosses it")
    *_, x, wall, ux, uy = min(found, key=lambda entry: entry[:3])
    if any(o.x < x < o.x + o.width and o.z < tie.z < o.z + o.height for o in wall.openings):
        raise InputError(f'{place} is in an opening of wall "{wall.name}"')
    return wall, Anchor(wall.name, (wall.start[0] + x * ux, wall.start[1] + x * uy, tie.z))
