"""What layers and blocks hold, judged by their names in Italian, English, French, German and Spanish."""

import re
from collections import Counter
from collections.abc import Sequence
from fnmatch import fnmatchcase
from itertools import combinations
from typing import Literal

import shapely

from femech.drawings.dxf.sheet import Sheet
from femech.errors import InputError

Kind = Literal["door", "window", "opening"]


def _words(*stems: str) -> re.Pattern[str]:
    """Matches a stem at the start of a word. `$` in a stem is the end of the word."""
    return re.compile(f"(?<![a-zà-ü])(?:{'|'.join(stems)})".replace("$", "(?![a-zà-ü])"))


_WALL = _words("[a-z]*wall", "mur", "paret", "pared", "tramezz", "tampon", "sett[oi]$", "cloison", "mauer")
_GERMAN_WALL = _words("[a-zß]*w[aä]e?nde?$")
_COLUMN = _words("pilastr", "colonn", "column", "cols$", "pillar", "pilar", "poteau", "st[uü]e?tze")
_DOOR = _words("door", "port[ae]$", "portes$", "porton", "portafin", "puerta", "t[uü]e?r(en)?$")
_WINDOW = _words("[a-z]*window", "win$", "finestr", "fen[eê]tre", "fenster", "ventana", "glaz", "vetr")
_EITHER = _words("opening", "infiss", "serrament", "apertur", "menuiser", "carpinter")
_LINTEL = _words("header", "lintel", "architrav")
_STOREY = _words(
    r"(p|l|piano|level|floor|storey)[ _.-]?\d\d?(?!\d)", "pt$", "terra$", "primo$", "ground$", "first$"
)
# Never masonry of the storey, even with "wall" in the name.
_NOT_WALL = _words(
    *("stem", "foot", "found", "fond", "fndn", "low$", "bass[oi]$", "parapet", "murett", "recinz", "curtain"),
    *("demol", "dim", "quot", "text", "test[oi]$", "anno", "iden$", "note", "inton", "plaster", "finish"),
)
_OTHER = _words(
    *("arred", "furn", "mobil", "sanit", "scal[ae]$", "stair", "ass[ei]$", "axis", "axes", "grid", "grigl"),
    *("defpoints", "cartiglio", "squadr", "title", "border", "proie", "projec", "tett", "roof", "pavim"),
)


def _plain(name: str) -> str:
    """Without the prefix of a bound reference, and with camel case taken apart."""
    own = re.split(r"\$\d+\$|\|", name)[-1]
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", own).casefold()


def opening_kind(name: str) -> Kind | Literal["either"] | None:
    """What a layer or a block of that name stands for, if it is an opening."""
    plain = _plain(name)
    door, window = _DOOR.search(plain), _WINDOW.search(plain)
    if _NOT_WALL.search(plain):
        return None
    if door and window:
        return "door" if re.search(r"porta.?finestra|porte.?fen[eê]tre", plain) else "either"
    if door or window:
        return "door" if door else "window"
    return "either" if _EITHER.search(plain) else "opening" if _LINTEL.search(plain) else None


def holds_columns(layer: str) -> bool:
    plain = _plain(layer)
    return bool(_COLUMN.search(plain)) and not _NOT_WALL.search(plain) and not _names_walls(layer)


def _names_walls(layer: str) -> bool:
    plain = _plain(layer)
    return bool(_WALL.search(plain) or _GERMAN_WALL.search(plain))


def thickness_in(layer: str) -> float | None:
    """The thickness, in metres, that a name such as MURI_45, "wall 0.45" or WALL-450MM gives."""
    found = re.findall(r"(?<![\d.,])(0[.,]\d+|[1-9]\d{1,2})(?![\d.,])", _plain(layer))
    if len(found) != 1:
        return None
    value = float(found[0].replace(",", "."))
    metres = value if value < 1 else value / 100 if value < 100 or "cm" in layer.casefold() else value / 1000
    return metres if 0.08 <= metres <= 2 else None


def refuse_stacked_storeys(sheet: Sheet, layers: Sequence[str]) -> None:
    """Storeys drawn over one another, on layers such as MURI_PT and MURI_P1, would be read as one."""
    drawn = []
    for layer in layers:
        points = [point for stroke in sheet.strokes if stroke.layer == layer for point in stroke.points]
        points += [
            point for fill in sheet.fills if fill.layer == layer for ring in fill.rings for point in ring
        ]
        if found := _STOREY.search(_plain(layer)):
            drawn.append((layer, found[0], shapely.MultiPoint(points).convex_hull))
    for (layer, storey, area), (other, other_storey, other_area) in combinations(drawn, 2):
        if storey != other_storey and area.intersection(other_area).area > 0.5 * min(
            area.area, other_area.area
        ):
            raise InputError(
                f'layers "{layer}" and "{other}" look like two storeys drawn over one another. Save each'
                " storey to a file of its own, or move the plans apart"
            )


def counts(sheet: Sheet) -> Counter[str]:
    """How many lines and fills each layer holds."""
    return Counter([*(stroke.layer for stroke in sheet.strokes), *(fill.layer for fill in sheet.fills)])


def listing(sheet: Sheet) -> str:
    shown = [f'"{layer}" ({count})' for layer, count in counts(sheet).most_common(40)]
    return f"its layers, with their lines, are {', '.join(shown)}" if shown else "its model space is empty"


def matches(layer: str, pattern: str) -> bool:
    """In any letter case, with or without the prefix of a bound reference."""
    names = {layer.casefold(), re.split(r"\$\d+\$|\|", layer)[-1].casefold()}
    return any(name == pattern.casefold() or fnmatchcase(name, pattern.casefold()) for name in names)


def wall_layers(sheet: Sheet, patterns: Sequence[str]) -> tuple[list[str], str]:
    """The layers that hold the walls, and why those were taken if `patterns` did not say."""
    layers = sorted(counts(sheet))
    if patterns:
        given = [layer for layer in layers if any(matches(layer, pattern) for pattern in patterns)]
        if not given:
            raise InputError(f"no layer matches --layers {','.join(patterns)}; {listing(sheet)}")
        # A door's layer that is named too stays a door's layer.
        return [layer for layer in given if not opening_kind(layer) or _names_walls(layer)] or given, ""
    possible = [
        layer
        for layer in layers
        if layer.casefold() not in sheet.hidden_layers
        and not (_NOT_WALL.search(_plain(layer)) or opening_kind(layer) or holds_columns(layer))
    ]
    if named := [layer for layer in possible if _names_walls(layer)]:
        return named, "by its name, it holds walls (--layers names others)"
    possible = [layer for layer in possible if not _OTHER.search(_plain(layer))]
    if not 1 <= len(possible) <= 2:
        raise InputError(f"say with --layers where the walls are; {listing(sheet)}")
    return possible, "it holds walls, as no other layer could (--layers names others)"
