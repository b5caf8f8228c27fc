"""The changes that are tried on a generated building: hairs, and improvements.

Each alters the tables it is given and says what it did, or returns None if it is not tried on them.
`axis` is that of the push, 0 or 1.
"""

import math
from random import Random

from validation.benchmarks.masonry_buildings import RUNGS, Table

_SAME_PLACE = 0.05


def _along(tables: Table, axis: int) -> list[Table]:
    """The walls that resist the push. A hair in any other would pass too easily."""
    return [w for w in tables["wall"] if abs(w["end"][axis] - w["start"][axis]) > 1]


def _openings(walls: list[Table]) -> list[tuple[Table, Table]]:
    return [(wall, opening) for wall in walls for opening in wall["openings"]]


def _walls_round(tables: Table, floor: Table) -> list[Table]:
    def is_corner(point: list[float]) -> bool:
        return any(math.dist(point, corner) < _SAME_PLACE for corner in floor["outline"])

    return [wall for wall in tables["wall"] if is_corner(wall["start"]) and is_corner(wall["end"])]


def _thicken(wall: Table, z: float, by: float) -> None:
    steps = {wall["bottom"]: wall["thickness"]} | {c["z"]: c["thickness"] for c in wall["thickness_changes"]}
    steps[z] = steps[max(level for level in steps if level <= z)]
    steps = {level: round(t + by * (level >= z), 3) for level, t in sorted(steps.items())}
    wall["thickness"] = steps.pop(wall["bottom"])
    wall["thickness_changes"] = [{"z": level, "thickness": t} for level, t in steps.items()]


def _thickness(tables: Table, chance: Random, axis: int, on_floor: bool) -> str:
    wall = chance.choice(_along(tables, axis))
    floors = {floor["z"] for floor in tables["floor"] if wall in _walls_round(tables, floor)}
    if on_floor:
        z = chance.choice(sorted(floors - {wall["top"]}) or [wall["bottom"]])
    else:
        levels = sorted({wall["bottom"], wall["top"], *floors})
        near = [round(level + offset, 2) for level in levels for offset in (-1.3, -0.25, 0.15, 0.6)]
        clear = [z for z in near if all(abs(z - floor["z"]) > _SAME_PLACE for floor in tables["floor"])]
        z = chance.choice([z for z in clear if wall["bottom"] < z < wall["top"]])
    every, by = chance.choice([False, True]), chance.choice([-0.001, 0.001])
    for changed in [w for w in tables["wall"] if z < w["top"]] if every else [wall]:
        _thicken(changed, z, by)
    return f"{'every wall' if every else wall['name']} {1000 * by:+.0f} mm from z = {z:g}"


def thickness_on_floor(tables: Table, chance: Random, axis: int) -> str | None:
    """On about half of the buildings, to save time: it is the mildest hair."""
    return _thickness(tables, chance, axis, on_floor=True) if chance.random() < 0.5 else None


def thickness_off_floor(tables: Table, chance: Random, axis: int) -> str:
    return _thickness(tables, chance, axis, on_floor=False)


def sill(tables: Table, chance: Random, axis: int) -> str:
    wall, opening = chance.choice(_openings(_along(tables, axis)) or _openings(tables["wall"]))
    z = opening["z"]
    by = 0.03 if z == wall["bottom"] else chance.choice([-0.03, 0.03])
    opening |= {"z": round(z + by, 3), "height": round(opening["height"] - by, 3)}
    return f"{wall['name']}, sill at x = {opening['x']:g}, z = {z:g} by {100 * by:+.0f} cm"


def strength(tables: Table, chance: Random, axis: int) -> str:
    stone = tables["masonry"]["stone"]
    key, by = chance.choice([key for key in stone if key.endswith("_MPa")]), chance.choice([-0.02, 0.02])
    stone[key] = round(stone[key] * (1 + by), 6)
    return f"{key} {by:+.0%}"


def turn(tables: Table, chance: Random, axis: int) -> str:
    degrees = round(chance.choice([-1, 1]) * chance.uniform(2, 39), 1)
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def turned(x: float, y: float) -> list[float]:
        return [round(x * cos - y * sin, 3), round(x * sin + y * cos, 3)]

    for wall in tables["wall"]:
        wall |= {"start": turned(*wall["start"]), "end": turned(*wall["end"])}
    for floor in tables["floor"]:
        floor["outline"] = [turned(*corner) for corner in floor["outline"]]
        floor["span_direction_deg"] = round(floor["span_direction_deg"] + degrees, 1)
    return f"by {degrees:+g}°"


def ties(tables: Table, chance: Random, axis: int) -> str:
    force = chance.choice([30, 50, 100])
    for floor in tables["floor"]:
        floor["tie_kN"] += force
    if tables["floor"]:
        return f"{force} kN more at every floor"
    for _, opening in _openings(tables["wall"]):
        opening["lintel_tie_kN"] = force
    return f"{force} kN at every lintel"


def ring_beams(tables: Table, chance: Random, axis: int) -> str:
    """Round every floor, or only along the tops of the walls."""
    everywhere = bool(tables["floor"]) and chance.random() < 0.6
    places = {(wall["top"], wall["name"]) for wall in tables["wall"]}
    if everywhere:
        places |= {(f["z"], wall["name"]) for f in tables["floor"] for wall in _walls_round(tables, f)}
    tables["ring_beam"] = [
        {
            "name": f"ring at {z:g}",
            "z": z,
            "walls": sorted(name for level, name in places if level == z),
            "width": 0.3,
            "depth": 0.25,
            "tie_kN": 150,
        }
        for z in sorted({z for z, _ in places})
    ]
    return "at every floor" if everywhere else "on top of the walls"


def lintels(tables: Table, chance: Random, axis: int) -> str:
    kind = chance.choice(["steel", "concrete"])
    for _, opening in _openings(tables["wall"]):
        opening["lintel"] = kind
    return f"all {kind}"


def stiffer_floors(tables: Table, chance: Random, axis: int) -> str | None:
    """Their weight and `tie_kN` stay as they are."""
    names, moves, climb = list(RUNGS), [], chance.choice([1, 1, 2, 3])
    for floor in tables["floor"]:
        old = next(name for name, keys in RUNGS.items() if all(floor.get(k) == v for k, v in keys.items()))
        new = names[min(names.index(old) + climb, len(names) - 1)]
        if new != old:
            floor.pop("membrane", None)
            floor |= RUNGS[new]
            moves.append(f"{old} to {new}")
    return ", ".join(dict.fromkeys(moves)) or None


HAIRS = {c.__name__: c for c in (thickness_on_floor, thickness_off_floor, sill, strength, turn)}
IMPROVEMENTS = {c.__name__: c for c in (ties, ring_beams, lintels, stiffer_floors)}
