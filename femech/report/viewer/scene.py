"""What the page needs for its 3D view: the solids, the modes and the damage, packed small."""

import json
import zlib
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from femech.report import lookup, slider
from femech.report.document import Viewer
from femech.report.figures.canvas import NEUTRAL_KINDS, STATE_COLOURS, WALL
from femech.report.figures.view import Floats
from femech.report.language import Words
from femech.report.viewer.bars import bar_solids, tie_solid
from femech.report.viewer.floors import floor_solids
from femech.report.viewer.solids import SHELLS, Solid, shown_storeys
from femech.report.viewer.walls import wall_solids
from femech.results.assessment import Assessment
from femech.results.modal import Modal

_MEMBERS = (*SHELLS, "column", "beam")  # what a run can damage


def viewer(result: Assessment, t: Words) -> Viewer:
    geometry = lookup.geometry(result)
    nodes = np.array(geometry.nodes)
    found = [  # where two have a face in common, the earlier one shows
        *bar_solids(geometry, nodes, t),
        *wall_solids(geometry, nodes, t),
        *floor_solids(result, geometry, nodes, t),
        *(tie_solid(tie, geometry, nodes, t) for tie in result.ties),
    ]
    storeys = shown_storeys(geometry, found)
    corners = [_corners(solid) for solid in found]
    points = [own for own, _ in corners]
    numbers = defaultdict(list)  # a member of two thicknesses is two solids
    for number, solid in enumerate(found):
        if solid.kind in _MEMBERS:
            numbers[solid.name].append(number)
    modes = _modes(result.modal, found, points, nodes, t) if result.modal else []
    runs = slider.runs(result, t, numbers) if result.pushover else []
    scene = {
        "solids": [
            _packed(solid, storey, *own) for solid, storey, own in zip(found, storeys, corners, strict=True)
        ],
        "axes_deg": result.axes_deg or 0,
        "modes": modes,
        "runs": runs,
        "states": slider.states(result, t),
        "plain": [
            WALL,
            t("elastic (block, gable), or not followed", "elastico (blocco, timpano) o non esaminato"),
        ],
        "storey": t("storey", "piano"),
        "capacity": t("capacity", "capacità"),
        "movement": [t("at rest", "in quiete"), t("moves most", "spostamento massimo")],
    }
    weakest = lookup.weakest_run(result, lookup.limit_state(result)) if runs else None
    return Viewer(
        scene=zlib.compress(json.dumps(scene, separators=(",", ":")).encode(), level=9),
        storeys=sorted(set(storeys)),
        modes=[mode["name"] for mode in modes],
        runs=[
            run["name"] + t(" (weakest)", " (la più gravosa)") * (own is weakest)
            for run, own in zip(runs, result.pushover, strict=True)
        ],
        labels=_labels(t),
    )


def _corners(solid: Solid) -> tuple[Floats, list[list[int]]]:
    """The solid's corners to the millimetre, each once, and its rings by their numbers."""
    points, numbers = np.unique(np.concatenate(solid.rings).round(3), axis=0, return_inverse=True)
    rings = np.split(numbers.ravel(), np.cumsum([len(ring) for ring in solid.rings[:-1]], dtype=int))
    return points, [ring.tolist() for ring in rings]


def _steps(values: Floats) -> list[list[int]]:
    """Each column in thousandths, as steps from one value to the next: these compress best."""
    return np.diff(np.rint(1000 * values).astype(int), axis=0, prepend=0).T.tolist()  # type: ignore[no-any-return]


def _packed(solid: Solid, storey: int, points: Floats, rings: list[list[int]]) -> dict[str, Any]:
    neutral = solid.kind in NEUTRAL_KINDS  # plain in a run, until it is damaged
    return {
        "name": solid.name,
        "kind": solid.kind,
        "about": solid.about,
        "key": solid.key,
        "colour": solid.colour,
        "elastic": STATE_COLOURS["elastic"] if solid.kind in _MEMBERS and not neutral else None,
        "meshed": solid.kind in SHELLS,
        "storey": storey,
        "points": _steps(points),
        "rings": rings,
        "back": solid.back.round(4).tolist(),
        "front": solid.front.round(4).tolist(),
    }


def _modes(
    modal: Modal, found: Sequence[Solid], points: Sequence[Floats], nodes: Floats, t: Words
) -> list[dict[str, Any]]:
    """The modes whose shapes the results hold, with the (x, y) movement of every solid's corners."""
    drawn = [k for k, mode in enumerate(modal.modes) if mode.displacements]
    if not drawn:
        return []
    shapes = np.hstack([modal.modes[k].displacements for k in drawn])
    moves = np.vstack(
        [
            _carried(own, nodes[solid.nodes], shapes[solid.nodes], whole=solid.kind == "floor")
            for solid, own in zip(found, points, strict=True)
        ]
    )
    return [
        {
            "name": f"{t('Mode', 'Modo')} {k + 1}, T = {modal.periods_s[k]:.3f} s",
            "note": f"Mx = {modal.mass_x_percent[k]:.0f}%, My = {modal.mass_y_percent[k]:.0f}%",
            "moves": _steps(move),
        }
        for k, move in zip(drawn, np.hsplit(moves, len(drawn)), strict=True)
    ]


def _carried(points: Floats, nodes: Floats, moves: Floats, *, whole: bool) -> Floats:
    """Each point moves as the nearest node does. A `whole` floor also turns and shears between its nodes."""
    nearest = KDTree(nodes).query(points)[1]
    if not whole:
        return np.asarray(moves[nearest])
    # The cut-off leaves a floor on one line of nodes with no gradient across that line.
    gradient = np.linalg.lstsq(nodes - nodes.mean(axis=0), moves - moves.mean(axis=0), rcond=1e-2)[0]
    return np.asarray(moves[nearest] + (points - nodes[nearest]) @ gradient)


def _labels(t: Words) -> dict[str, str]:
    return {
        "title": t("3D view of the model", "Vista 3D del modello"),
        "show": t("Show", "Mostra"),
        "model": t("Model", "Modello"),
        "modes": t("Modes", "Modi"),
        "damage": t("Damage", "Danno"),
        "step": t("Step", "Passo"),
        "animate": t("Animate", "Anima"),
        "storeys": t("Storeys", "Piani"),
        "floors": t("Floors", "Solai"),
        "mesh": t("Mesh", "Mesh"),
        "plan": t("Plan", "Pianta"),
        "help": t(
            "Drag to turn. Wheel or pinch to zoom. Right button, Shift or two fingers to pan."
            " Point at a part, or tap it, for its name.",
            "Trascinare per ruotare. Rotella o pizzico per ingrandire. Tasto destro, Maiusc o due dita per"
            " spostare. Puntare o toccare un elemento per leggerne il nome.",
        ),
    }
