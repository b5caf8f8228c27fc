"""Small models for tests, as the tables of a model file."""

import math
from copy import deepcopy

from femech.model.reading import from_dict

BRICK = {
    "fm_MPa": 3.45,
    "tau0_MPa": 0.09,
    "E_MPa": 1500,
    "G_MPa": 500,
    "weight_kN_m3": 18,
    "confidence_factor": 1.2,
}
SITE = {
    "latitude": 38.67411,
    "longitude": 16.108253,
    "soil": "B",
    "nominal_life_years": 50,
    "use_class": "II",
}
CORNERS = [[0, 0], [6, 0], [6, 4], [0, 4]]


def wall(name, start, end, **keys):
    return {
        "name": name,
        "start": start,
        "end": end,
        "bottom": 0,
        "top": 3,
        "thickness": 0.4,
        "masonry": "brick",
    } | keys


def opening(x, z, width, height, **keys):
    return {"x": x, "z": z, "width": width, "height": height} | keys


def floor(name="roof", z=3, outline=CORNERS, **keys):
    return {
        "name": name,
        "z": z,
        "outline": outline,
        "diaphragm": "rigid",
        "span_direction_deg": 90,
        "G1_kN_m2": 5,
    } | keys


def box_walls(**keys):
    """6 by 4 m: south, east, north, west."""
    names = ("south", "east", "north", "west")
    return [wall(name, CORNERS[i], CORNERS[(i + 1) % 4], **keys) for i, name in enumerate(names)]


def model(walls, floors=(), **tables):
    return from_dict(
        {"format": 1, "site": SITE, "masonry": {"brick": BRICK}, "wall": walls, "floor": list(floors)}
        | tables
    )


def turned(original, degrees):
    """The same building turned anticlockwise about the origin."""
    tables = deepcopy(original.model_dump(mode="json", exclude_unset=True))
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def turn(point):
        return [round(cos * point[0] - sin * point[1], 12), round(sin * point[0] + cos * point[1], 12)]

    for entry in tables["wall"]:
        entry["start"], entry["end"] = turn(entry["start"]), turn(entry["end"])
    for entry in tables["floor"]:
        entry["outline"] = [turn(point) for point in entry["outline"]]
        entry["span_direction_deg"] += degrees
    return from_dict(tables)


def reversed_and_reordered(original):
    tables = deepcopy(original.model_dump(mode="json", exclude_unset=True))
    for entry in tables["wall"]:
        entry["start"], entry["end"] = entry["end"], entry["start"]
        for hole in entry.get("openings", ()):
            hole["x"] = round(math.dist(entry["start"], entry["end"]) - hole["x"] - hole["width"], 9)
    tables["wall"].reverse()
    tables["floor"].reverse()
    return from_dict(tables)
