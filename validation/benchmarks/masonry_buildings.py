"""Small, untidy masonry buildings from a seed, cheap enough to be pushed many times each.

Their main walls follow the file's axes, so a run keeps its name when the plan is turned by less than 45°.
"""

import math
import random
from itertools import pairwise
from typing import Any

Table = dict[str, Any]

# The seed cycles through these three. Their lengths share no factor, so each form meets the others' entries.
FORMS = ("box", "two rooms", "tower", "set-back", "hall", "staggered floors", "hollow tower", "cottage")
DIAPHRAGMS = ("rigid", "flexible", "none")
# Within the ranges of Tab. C8.5.I. They are written out so that a trial can change one.
STONES = {
    "solid_brick": {"fm_MPa": 3.4, "tau0_MPa": 0.09, "fv0_MPa": 0.2},
    "rubble": {"fm_MPa": 1.8, "tau0_MPa": 0.028},
    "split_stone": {"fm_MPa": 3.2, "tau0_MPa": 0.065},
    "soft_stone_regular": {"fm_MPa": 2.6, "tau0_MPa": 0.06, "fv0_MPa": 0.14},
    "rough_hewn": {"fm_MPa": 2.0, "tau0_MPa": 0.043},
}
# From the softest floor to the stiffest.
RUNGS: dict[str, Table] = {
    "none": {"diaphragm": "none"},
    **{
        name: {
            "diaphragm": "flexible",
            "membrane": {"thickness": 0.04, "E1_MPa": 12_000, "E2_MPa": 4000, "G_MPa": G},
        }
        for name, G in (("flexible", 20), ("stiffer", 400))
    },
    "rigid": {"diaphragm": "rigid"},
}
_STOREYS = {
    "box": (1, 2, 2, 3),
    "two rooms": (1, 2),
    "tower": (2, 3),
    "set-back": (2,),
    "hall": (1,),
    "staggered floors": (2,),
    "hollow tower": (2, 3),
    "cottage": (1,),
}
_LEAST_PIER = 0.6


def masonry_building(seed: int) -> Table:
    """The tables of a model file. Its name lists its features."""
    return _Generator(seed).model()


class _Generator:
    """One room, or two in a row along x."""

    def __init__(self, seed: int) -> None:
        self.seed, self.random = seed, random.Random(f"masonry {seed}")
        chance = self.random
        self.form, self.diaphragm = FORMS[seed % len(FORMS)], DIAPHRAGMS[seed % len(DIAPHRAGMS)]
        self.tower, self.hall = self.form.endswith("tower"), self.form == "hall"
        self.features: set[str] = set()
        self.belfry = self.tower and self.has("belfry", 0.6)
        self.rooms = self.levels()
        side = (3.0, 4.0) if self.tower else (3.6, 5.2)
        self.depth, self.xs = chance.uniform(*side), [0.0]
        for _ in self.rooms:
            self.xs.append(self.xs[-1] + chance.uniform(*((6.5, 8.0) if self.hall else side)))
        self.splay = chance.uniform(-0.2, 0.2) if self.has("out of square", 0.3) else 0.0
        self.thickness = 0.3 + 0.025 * self.rooms[0][-1] + 0.15 * (self.tower or self.hall)
        self.gabled = not self.tower and self.has("gables", 0.8 if self.form in ("hall", "cottage") else 0.2)
        self.step = (
            chance.choice([-0.25, 0.4, 0.9])
            if len(self.rooms[0]) > 2 and self.has("steps off floor level", 0.35)
            else 0.0
        )
        self.sill, self.head = chance.choice([0.85, 0.9, 1.0]), chance.choice([2.1, 2.2, 2.3])
        self.ragged, self.high, self.tiny = (chance.random() < share for share in (0.25, 0.3, 0.35))

    def has(self, feature: str, share: float) -> bool:
        if found := self.random.random() < share:
            self.features.add(feature)
        return found

    def levels(self) -> list[list[float]]:
        """For each room, the ground and the top of each storey."""
        chance, levels = self.random, [0.0]
        heights = (5.0, 6.2) if self.hall else (3.8, 4.8) if self.tower else (2.8, 3.4)
        for _ in range(chance.choice(_STOREYS[self.form])):
            levels.append(round(levels[-1] + chance.uniform(*heights), 2))
        if self.form == "staggered floors":
            rise = chance.uniform(0.4, 1.3)
            # One roof covers both rooms, high enough for the storey that the stagger shortens.
            roof = round(levels[2] + rise, 2)
            return [[0.0, levels[1], roof], [0.0, round(levels[1] + rise, 2), roof]]
        return {"two rooms": [levels, levels], "set-back": [levels, levels[:-1]]}.get(self.form, [levels])

    def corner(self, line: int, north: bool, error: float = 0.0) -> list[float]:
        x = self.xs[line] + self.splay * (north and line == len(self.rooms))
        return [round(value + self.random.uniform(-error, error), 3) for value in (x, self.depth * north)]

    def model(self) -> Table:
        stone = list(STONES)[self.seed % len(STONES)]
        walls = self.walls()
        floors = [] if self.form == "hollow tower" else self.floors()
        storeys = f"{len(self.rooms[0]) - 1}-storey {self.form}"
        kind = f"diaphragm {self.diaphragm}" if floors else "no floors"
        return {
            "format": 1,
            "name": ", ".join([storeys, stone, kind, *sorted(self.features)]),
            "site": {
                "latitude": 42.35,
                "longitude": 13.4,
                "soil": "B",
                "nominal_life_years": 50,
                "use_class": "II",
            },
            # With no floors to take it, the mass stays where it is.
            "analysis": {"mesh_size": 1.8 if len(self.rooms[0]) > 2 else 1.0}
            | ({} if floors else {"inertia": "distributed"}),
            "masonry": {"stone": {"type": stone, "knowledge_level": "LC2"} | STONES[stone]},
            "wall": walls,
            "floor": floors,
        }

    def walls(self) -> list[Table]:
        walls, last = [], len(self.rooms)
        for room, levels in enumerate(self.rooms):
            for name, north in (("south", False), ("north", True)):
                wall = self.wall(f"{name} {room + 1}", (room, north), (room + 1, north), levels)
                # Every edge of an opening is a line of the mesh, so the largest buildings have a blind back.
                blind = north and last > 1 and len(self.rooms[0]) > 2
                walls.append(wall if blind else self.pierced(wall, levels, door=room == 0 and not north))
        for line in range(last + 1):
            levels = max(self.rooms[max(line - 1, 0) : line + 1], key=lambda levels: levels[-1])
            name = {0: "west", last: "east"}.get(line, "middle")
            wall = self.wall(name, (line, False), (line, True), levels)
            if self.gabled and name != "middle":
                wall["gable"] = {"z": round(levels[-1] + 0.28 * self.depth, 2)}
            # Between staggered floors an opening of one room would be crossed by a floor of the other.
            # Their east end is a party wall, which keeps the mesh small.
            blind = line > 0 and self.form == "staggered floors"
            walls.append(wall if blind else self.pierced(wall, levels, door=name == "middle"))
        return walls

    def wall(self, name: str, start: tuple[int, bool], end: tuple[int, bool], levels: list[float]) -> Table:
        thickness = round(self.thickness + self.random.choice([0, 0, 0.05]), 2)
        return {
            "name": name,
            "start": self.corner(*start, error=0.003),
            "end": self.corner(*end, error=0.003),
            "bottom": 0.0,
            "top": levels[-1],
            "masonry": "stone",
            "thickness": thickness,
            "thickness_changes": [
                {"z": round(z + self.step, 2), "thickness": round(thickness - 0.07 * n, 2)}
                for n, z in enumerate(levels[1:-1], 1)
            ],
            "openings": [],
        }

    def pierced(self, wall: Table, levels: list[float], door: bool) -> Table:
        """Openings stand in one or two columns, as a mason would stack them, with some left out."""
        chance, length = self.random, math.dist(wall["start"], wall["end"])
        count = 2 if length > 4.8 and (self.hall or len(levels) == 2) else 1
        bay, width = length / count, chance.choice([0.8, 1.0, 1.2])
        margin = _LEAST_PIER + 0.2
        columns = [n * bay + chance.uniform(margin, max(bay - width - margin, margin)) for n in range(count)]
        lintel = chance.choice(["arch", "timber"])
        for floor, ceiling in pairwise(levels):
            for x in columns:
                if self.belfry and ceiling == levels[-1]:
                    hole = (length / 2 - 0.65, floor + 0.9, 1.3, ceiling - floor - 1.6)
                elif door and floor == 0 and x == columns[0]:
                    hole = (x, floor, width, self.head)
                else:
                    hole = self.window(x, width, floor, ceiling)
                if hole:
                    sizes = zip(("x", "z", "width", "height"), hole, strict=True)
                    wall["openings"].append({key: round(v, 2) for key, v in sizes} | {"lintel": lintel})
        return wall

    def window(self, x: float, width: float, floor: float, ceiling: float) -> tuple[float, ...] | None:
        """Near jamb, sill, width and height, or None for a blind stretch."""
        chance = self.random
        if chance.random() < (0.6 if self.tower else 0.25):
            return None
        if self.tiny and self.has("tiny openings", 0.4):
            size = chance.choice([0.2, 0.3, 0.45])
            return x, floor + chance.choice([self.sill, self.head - size]), size, size
        if self.has("high openings", 1 if self.hall else 0.5 * self.high):
            height = 1.2 if self.hall else 0.6
            return x, ceiling - 0.5 - height, width, height
        sill = self.sill + (
            chance.choice([-0.2, 0.04, 0.3]) if self.has("uneven sills", self.ragged / 2) else 0
        )
        return x, floor + sill, width, self.head - sill

    def floors(self) -> list[Table]:
        chance, floors = self.random, []
        rung = chance.choice(["flexible", "stiffer"]) if self.diaphragm == "flexible" else self.diaphragm
        timber_roof = rung == "rigid" and len(self.rooms[0]) > 2 and self.has("timber roof", 0.3)
        # Always stated: left out, it would change with the diaphragm.
        tie = chance.choice([0, 0, 20])
        for room, levels in enumerate(self.rooms):
            corners = ((room, False), (room + 1, False), (room + 1, True), (room, True))
            direction = 90 if self.gabled else chance.choice([0, 90])
            for storey, z in enumerate(levels[1:], 1):
                roof = z == levels[-1]
                own = "flexible" if roof and timber_roof else rung
                floors.append(
                    {
                        "name": f"{room + 1}.{storey}",
                        "z": z,
                        "outline": [self.corner(*corner) for corner in corners],
                        "span_direction_deg": direction,
                        "tie_kN": tie,
                        "G1_kN_m2": 3.0 if own == "rigid" else 0.8,
                        "G2_kN_m2": 1.2,
                        "Q_kN_m2": 0.5 if roof else 2.0,
                        "psi2": 0.0 if roof else 0.3,
                    }
                    | RUNGS[own]
                )
        return floors
