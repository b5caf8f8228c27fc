"""Which part of a wall's thickness is masonry. Lengths are metres."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString

from femech.drawings.ifc.elements import Element, Log
from femech.drawings.ifc.materials import kind_of_several
from femech.drawings.ifc.runs import Faces, Run
from femech.drawings.ifc.solids import in_line

THINNEST_LEAF = 0.055  # a brick on edge; anything thinner is a facing, whatever its name
_SAME = 0.005


@dataclass(frozen=True)
class Leaves:
    """The leaves as one wall. `centre` is their centroid and `core` the middle of the thickest, both as n."""

    thickness: float
    centre: float
    core: float
    material: str


@dataclass(frozen=True)
class _Band(Faces):
    material: str


def masonry_leaves(element: Element, run: Run, log: Log) -> Leaves | None:
    """None if nothing in the wall can be masonry."""
    bands, sided = _bands(element, run, log)
    thick = [band for band in bands if band.thickness >= THINNEST_LEAF]
    kinds = {band: kind_of_several(band.material) for band in thick}
    leaves = [band for band in thick if kinds[band] in ("masonry", "concrete")]
    unknown = [band for band in thick if kinds[band] == "unknown"]
    if leaves and unknown:
        names = ", ".join(f'"{band.material}"' for band in unknown)
        log.assumed(element.label, f"the layer {names} is not masonry: its name is not known")
    leaves = leaves or unknown
    if not leaves:
        return None
    thickness = sum(band.thickness for band in leaves)
    centre = sum(band.middle * band.thickness for band in leaves) / thickness
    core = max(leaves, key=lambda band: band.thickness)
    if kinds[core] == "unknown":
        named = f'"{core.material}"' if core.material else "a wall with no material"
        log.assumed(element.label, f"{named} is masonry")
    if thickness < run.thickness - _SAME:
        log.assumed(
            element.label,
            f"only the masonry counts, {thickness:.3f} of {run.thickness:.3f} m: "
            "the other layers' weight is left out",
        )
    if leaves[-1].high - leaves[0].low > thickness + _SAME:
        log.assumed(
            element.label,
            "leaves with a gap between them act as one wall, which is unsafe unless they are tied: "
            "otherwise give the bearing leaf alone",
        )
    if not sided and abs(centre - run.middle) > _SAME:
        log.assumed(
            element.label, "the masonry is centred in the wall: the file does not say on which side it lies"
        )
        centre = run.middle
    material = " + ".join(dict.fromkeys(band.material for band in leaves))
    return Leaves(thickness, centre, core.middle if sided else run.middle, material)


def _solid_bands(element: Element, run: Run) -> list[_Band]:
    """The whole thickness, less any cavity that the shape itself leaves."""
    middle = (run.s0 + run.s1) / 2
    across = LineString([(middle, run.low), (middle, run.high)])
    pieces = shapely.get_parts(across.intersection(element.whole.along(run.line).shadow()))
    spans = sorted(piece.bounds[1::2] for piece in pieces) if len(pieces) > 1 else [(run.low, run.high)]
    return [_Band(low, high, element.material) for low, high in spans]


def _bands(element: Element, run: Run, log: Log) -> tuple[list[_Band], bool]:
    """The layers across the run, in rising n, and whether the file fixes their side."""
    total = sum(layer.thickness for layer in element.layers)
    if len(element.layers) < 2 or total <= 0:
        if " + " in element.material:
            log.assumed(
                element.label,
                "the whole thickness is masonry: the file gives materials without their thicknesses",
            )
        return _solid_bands(element, run), True
    depths = np.cumsum([0.0, *(layer.thickness for layer in element.layers)])
    faces = None
    if line := element.layer_line:
        placed = in_line(run.line, np.array([line.at(depth) for depth in depths]))[:, 1]
        # The shape may be cut back from its layers, but if it stands outside them they are out of date.
        if placed.min() <= run.low + _SAME and run.high - _SAME <= placed.max():
            faces = np.clip(placed, run.low, run.high)
    sided = faces is not None
    if faces is None:
        if abs(total - run.thickness) > _SAME:
            log.assumed(
                element.label,
                "the layers do not add up to the shape's thickness, and keep their shares of it",
            )
        faces = run.low + depths * run.thickness / total
    bands = [
        _Band(float(min(a, b)), float(max(a, b)), layer.material)
        for a, b, layer in zip(faces[:-1], faces[1:], element.layers, strict=True)
    ]
    return sorted(bands, key=lambda band: band.low), sided
