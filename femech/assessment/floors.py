"""Puts the floors into the results, with what their types, vaults and roofs came to, and the earth."""

from collections.abc import Iterator

from femech.building.assembly import Building
from femech.building.floors import PlacedFloor, shear_stiffness_kN_m
from femech.results.floors import EarthPush, FloorRecord, Springing


def floor_records(building: Building) -> tuple[FloorRecord, ...]:
    """In the file's order."""
    placed = {floor.floor.name: floor for floor in building.floors}
    return tuple(_record(building, placed[floor.name]) for floor in building.model.floor)


def earth_records(building: Building) -> tuple[EarthPush, ...]:
    thrusts = [thrust for thrust in building.thrusts if thrust.kind == "earth"]
    return tuple(
        EarthPush(
            wall=wall,
            at_rest_kN=sum(thrust.weights.G1 for thrust in thrusts if thrust.wall == wall),
            shaken_kN=sum(thrust.shaken_kN for thrust in thrusts if thrust.wall == wall),
        )
        for wall in sorted({thrust.wall for thrust in thrusts})
    )


def _record(building: Building, placed: PlacedFloor) -> FloorRecord:
    floor, rigid = placed.floor, placed.floor.diaphragm == "rigid"
    return FloorRecord(
        name=floor.name,
        diaphragm=floor.diaphragm,
        shear_stiffness_kN_m=None if rigid else round(shear_stiffness_kN_m(floor), 6),
        tie_kN=floor.tie_kN if rigid else floor.tie_kN or 0.0,
        G1_kN_m2=floor.G1_kN_m2,
        G2_kN_m2=floor.G2_kN_m2,
        span=placed.span,
        springings=tuple(_springings(building, floor.name)),
    )


def _springings(building: Building, floor: str) -> Iterator[Springing]:
    thrusts = [thrust for thrust in building.thrusts if (thrust.kind, thrust.source) == ("floor", floor)]
    for wall, z in sorted({(thrust.wall, thrust.z) for thrust in thrusts}):
        pushes = [thrust.weights for thrust in thrusts if thrust.wall == wall]
        weights = [load.weights for load in building.loads if (load.floor, load.wall) == (floor, wall)]
        yield Springing(
            wall=wall,
            z=z,
            weight_kN=sum(kN.seismic for kN in weights),
            thrust_kN=sum(kN.seismic for kN in pushes),
            design_thrust_kN=sum(kN.greatest for kN in pushes),
        )
