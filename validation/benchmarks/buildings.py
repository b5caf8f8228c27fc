"""Plausible buildings from a seed, with the awkward features that stall shell models."""

import math
import random
from typing import Any

import shapely

from femech.model.reading import from_dict
from femech.model.root import Model

Table = dict[str, Any]
Node = tuple[int, int]

PLANS: dict[str, list[Node]] = {  # the rooms, on a grid
    "box": [(0, 0), (1, 0)],
    "L": [(0, 0), (1, 0), (0, 1)],
    "U": [(0, 0), (1, 0), (2, 0), (0, 1), (2, 1)],
}
STONES = ("rubble", "rough_hewn", "split_stone", "soft_stone_irregular", "solid_brick")


def generate(seed: int) -> Model:
    """One seed in four gives a concrete frame, and every other one of those has an open ground storey."""
    return from_dict(_Generator(seed).model())


class _Generator:
    def __init__(self, seed: int) -> None:
        self.seed, self.random = seed, random.Random(seed)
        chance = self.random
        self.framed, self.soft_storey = seed % 4 == 3, seed % 8 == 7
        self.storeys = seed % 5 + 1
        self.plan = chance.choice(
            [["L", "U"], ["box", "L", "U"], ["box", "L"], ["box"], ["box"]][self.storeys - 1]
        )
        self.xs, self.ys = ([round(4.3 * n + chance.uniform(-0.4, 0.4), 2) for n in range(4)] for _ in "xy")
        self.skew = chance.choice([0.0, 0.0, chance.uniform(-0.3, 0.3)])
        self.turn = chance.choice([0.0, 0.0, chance.uniform(0, math.pi)])
        self.levels = [0.0]
        for _ in range(self.storeys):
            self.levels.append(round(self.levels[-1] + chance.uniform(2.8, 3.7), 2))

    def point(self, node: Node, error: float = 0.0) -> list[float]:
        x, y = self.xs[node[0]] + self.skew * self.ys[node[1]], self.ys[node[1]]
        turned = (
            x * math.cos(self.turn) - y * math.sin(self.turn),
            x * math.sin(self.turn) + y * math.cos(self.turn),
        )
        return [round(value + self.random.uniform(-error, error), 3) for value in turned]

    def sides(self) -> list[tuple[Node, Node]]:
        rooms = PLANS[self.plan]
        found = {((i, j + up), (i + 1, j + up)) for i, j in rooms for up in (0, 1)}
        return sorted(found | {((i + over, j), (i + over, j + 1)) for i, j in rooms for over in (0, 1)})

    def model(self) -> Table:
        chance = self.random
        stone = "soft_stone_irregular" if self.framed else chance.choice(STONES[2 * (self.storeys > 3) :])
        features = [
            f"{self.storeys}-storey",
            self.plan,
            "skew" * bool(self.skew),
            "frame" if self.framed else stone,
        ]
        tables = self.frame() if self.framed else {"wall": [self.wall(side) for side in self.sides()]}
        return tables | {
            "format": 1,
            "name": f"{self.seed}: {' '.join(filter(None, features))}{', soft storey' * self.soft_storey}",
            "edition": chance.choice(["NTC2018", "NTC2018", "NTC2008"])
            if stone in ("rubble", "solid_brick")
            else "NTC2018",
            "site": {
                "latitude": 42.35,
                "longitude": 13.4,
                "soil": "B",
                "nominal_life_years": 50,
                "use_class": "II",
            },
            "analysis": {"mesh_size": chance.choice([0.8, 1.0, 1.3]) if self.storeys < 3 else 1.3},
            "masonry": {"stone": {"type": stone, "knowledge_level": "LC1" if self.storeys < 3 else "LC2"}},
            "floor": [floor for z in self.levels[1:] for floor in self.floors(z)],
        }

    def wall(self, side: tuple[Node, Node], first_storey: int = 0) -> Table:
        chance = self.random
        start, end = (self.point(node, error=0.004) for node in side[:: chance.choice([1, -1])])
        thickness = 0.25 if self.framed else round(0.35 + 0.11 * self.storeys + chance.choice([0, 0.1]), 2)
        wall: Table = {
            "name": f"{side}",
            "start": start,
            "end": end,
            "masonry": "stone",
            "thickness": thickness,
        }
        wall |= {"bottom": self.levels[first_storey], "top": self.levels[-1]}
        wall["openings"] = [
            o for z in self.levels[first_storey:-1] for o in self.openings(math.dist(start, end), z)
        ]
        if self.framed:
            return wall | {"role": "infill"}
        wall["thickness_changes"] = [
            {"z": z, "thickness": round(thickness - 0.08 * n, 2)} for n, z in enumerate(self.levels[1:-1], 1)
        ]
        if chance.random() < 0.15:
            wall["gable"] = {"z": round(self.levels[-1] + chance.uniform(0.6, 1.5), 2)}
        if chance.random() < 0.15:
            wall["bottom"] = -0.7
        return wall

    def openings(self, length: float, floor: float) -> list[Table]:
        """Piers between them may be as narrow as 0.2 m, and their edges a few millimetres out of line."""
        chance, found = self.random, []
        x = chance.choice([0.5, 0.8, 0.803, 1.4])
        for _ in range(chance.choice([0, 1, 1, 2] if self.storeys < 4 else [0, 1])):
            width, sill = chance.choice([0.8, 1.0, 1.006, 1.3]), chance.choice([0.0, 0.9, 0.904, 1.0])
            head = chance.choice([2.1, 2.107, 2.3])
            if x + width < length - 0.5:
                found.append(
                    {
                        "x": round(x, 3),
                        "z": round(floor + sill, 3),
                        "width": width,
                        "height": round(head - sill, 3),
                    }
                )
                found[-1]["lintel"] = chance.choice(["arch", "timber", "steel"])
            x += width + chance.choice([0.2, 0.35, 0.9])
        return found

    def floors(self, z: float) -> list[Table]:
        chance = self.random
        rooms = [shapely.box(i, j, i + 1, j + 1) for i, j in PLANS[self.plan]]
        floors = []
        for number, room in enumerate(
            rooms if chance.random() < 0.5 else [shapely.union_all(rooms).simplify(0)]
        ):
            kind = (
                "rigid" if self.framed else chance.choice(["rigid", "rigid", "flexible", "flexible", "none"])
            )
            floor: Table = {
                "name": f"{z} {number}",
                "z": z,
                "diaphragm": kind,
                "G2_kN_m2": 1.2,
                "Q_kN_m2": 2,
                "psi2": 0.3,
            }
            floor["outline"] = [self.point((round(i), round(j))) for i, j in room.exterior.coords[:-1]]
            floor["G1_kN_m2"] = 3.0 if kind == "rigid" else 0.7
            floor["span_direction_deg"] = round(
                math.degrees(self.turn) + chance.choice([0, 90 - math.degrees(math.atan(self.skew))]), 2
            )
            floor["span"] = chance.choice(["one_way", "one_way", "two_way"])
            if kind == "flexible":
                G = chance.choice([10, 100, 1000])
                floor["membrane"] = {"thickness": 0.04, "E1_MPa": 12_000, "E2_MPa": 4000, "G_MPa": G}
            floors.append(floor)
        return floors

    def frame(self) -> Table:
        def section(width: float, depth: float, bars: int, diameter: int) -> Table:
            rows = {side: {"count": bars, "diameter_mm": diameter} for side in ("top_bars", "bottom_bars")}
            common = {
                "concrete": "old",
                "steel": "old",
                "cover_mm": 25,
                "stirrups": {"diameter_mm": 6, "spacing_mm": 200},
            }
            return rows | common | {"width": width, "depth": depth}

        side, sides = 0.27 + 0.03 * self.storeys, self.sides()
        open_below = int(self.soft_storey and self.storeys > 1)
        column = {
            "bottom": 0,
            "top": self.levels[-1],
            "section": "column",
            "rotation_deg": math.degrees(self.turn),
        }
        return {
            "concrete": {"old": {"fcm_MPa": self.random.choice([14, 20, 28]), "confidence_factor": 1.2}},
            "steel": {"old": {"fym_MPa": 380, "confidence_factor": 1.2, "ribbed": False}},
            "section": {"column": section(side, side, 2, 16), "beam": section(0.3, 0.5, 3, 16)},
            "column": [
                column | {"name": f"{n}", "at": self.point(n)} for n in sorted({n for s in sides for n in s})
            ],
            "beam": [
                {
                    "name": f"{s} {z}",
                    "start": self.point(s[0]),
                    "end": self.point(s[1]),
                    "z": z,
                    "section": "beam",
                }
                for s in sides
                for z in self.levels[1:]
            ],
            "wall": [self.wall(s, open_below) for s in sides if self.random.random() < 0.7],
        }
