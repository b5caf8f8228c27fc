"""The same building drawn elsewhere, without femech's own turning."""

import math

from femech.model.reading import from_dict

SURVEY = (2453412.35, 4671233.8)


def placed(point, degrees, origin=SURVEY, decimals=12):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    x, y, *z = point
    return [
        round(origin[0] + cos * x - sin * y, decimals),
        round(origin[1] + sin * x + cos * y, decimals),
        *z,
    ]


def redrawn(original, degrees, origin=SURVEY, decimals=12):
    tables = original.model_dump(mode="json", exclude_unset=True)
    for name in ("wall", "beam", "column", "tie", "line_load", "point_load"):
        for entry in tables.get(name, ()):
            for key in entry.keys() & {"start", "end", "at"}:
                entry[key] = placed(entry[key], degrees, origin, decimals)
    for entry in tables.get("floor", ()):
        entry["outline"] = [placed(point, degrees, origin, decimals) for point in entry["outline"]]
        entry["span_direction_deg"] += degrees
    for entry in tables.get("column", ()):
        entry["rotation_deg"] = entry.get("rotation_deg", 0) + degrees
    return from_dict(tables)
