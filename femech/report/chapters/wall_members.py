"""How the walls divide into members: their count, the piers' heights, and the openings that cut no pier."""

import re
from collections import Counter
from collections.abc import Iterator

from femech.ntc.masonry import DriftLimits, pier_drift_limits
from femech.report import lookup
from femech.report.document import Block, Table, Text
from femech.report.language import Words
from femech.report.numbers import each, fixed
from femech.results.assessment import Assessment
from femech.results.geometry import MemberShape

# Results hold the small openings, and the threshold that applied, in this warning alone.
_SMALL = re.compile(r'Wall "(.*)": these openings, of up to (\S+) m a side and (\S+) of .*\((.*)\)\.', re.S)


def count(result: Assessment, t: Words) -> Iterator[Block]:
    kinds = Counter(member.kind for plane in lookup.geometry(result).planes for member in plane.members)
    if not kinds:
        return
    names = {
        "pier": (t("pier", "maschio"), t("piers", "maschi")),
        "spandrel": (t("spandrel", "fascia"), t("spandrels", "fasce")),
        "block": (t("block", "blocco"), t("blocks", "blocchi")),
        "gable": (t("gable", "timpano"), t("gables", "timpani")),
    }
    counts = ", ".join(
        f"{kinds[kind]} {forms[kinds[kind] > 1]} ({kind[0].upper()})"
        for kind, forms in names.items()
        if kinds[kind]
    )
    text = t(
        f"The walls divide into {counts}. Each member is named by its wall, its storey and its count from the"
        " wall's start: P1.2 is the second pier of the first storey. Lengths are metres.",
        f"Le pareti si dividono in {counts}. Ogni elemento prende il nome dalla parete, dal piano e dal"
        " numero d'ordine dall'inizio della parete: P1.2 è il secondo maschio del primo piano. Le lunghezze"
        " sono in metri.",
    )
    if kinds["block"]:
        text += t(
            " Blocks are the blind bands, and the masonry between piers and spandrels; the elevations name"
            " only the large ones.",
            " I blocchi sono le porzioni cieche e i pannelli di nodo tra maschi e fasce; nei prospetti sono"
            " nominati solo i più grandi.",
        )
    yield Text(text)


def piers(result: Assessment, t: Words) -> Iterator[Block]:
    if not lookup.has_masonry_members(result):
        return
    planes = [plane for plane in lookup.geometry(result).planes if not plane.infill]
    rows, clauses = [], dict[str, None]()
    for pier in (member for plane in planes for member in plane.members):
        if pier.effective_height is None or pier.effective_z is None:
            continue
        limits = _drift_limits(result, pier)
        clauses[t.message(limits.clause)] = None
        row = [pier.name, *each(2, pier.s[1] - pier.s[0], pier.z[1] - pier.z[0], pier.effective_height)]
        row += each(2, *pier.effective_z)
        for limit in limits.shear, limits.flexure:
            row += [fixed(100 * limit), fixed(1000 * limit * pier.effective_height, 1)]
        rows.append(row)
    shear, flexure = t("Shear", "Taglio"), t("Flexure", "Pressoflessione")
    yield Table(
        t("Piers: heights and drift limits", "Maschi: altezze e drift limite"),
        [
            *(t("Pier", "Maschio"), t("Length", "Lunghezza"), t("Clear height", "Altezza netta")),
            *(t("Effective height", "Altezza efficace"), t("From z", "Da z"), t("To z", "A z")),
            *(f"{shear} [%]", "[mm]", f"{flexure} [%]", "[mm]"),
        ],
        rows,
    )
    note = t(
        "The effective height is after Dolce (1991). The drift is the movement between the two levels, less"
        " the rotation of the ends, over that height. The limits apply on it with no multiplier",
        "L'altezza efficace è quella di Dolce (1991). Il drift è lo spostamento tra le due quote, depurato"
        " della rotazione degli estremi, diviso per tale altezza. I limiti vi si applicano senza"
        " moltiplicatori",
    )
    note += f" ({'; '.join(clauses)})."
    if result.edition == "NTC2018":
        note += t(
            " Above σ0/fd = 0.2, the code's limit in flexure is multiplied by 1.25·(1 − σ0/fd).",
            " Oltre σ0/fd = 0.2, il limite di norma a pressoflessione è moltiplicato per 1.25·(1 − σ0/fd).",
        )
    yield Text(note, "note")


def _drift_limits(result: Assessment, pier: MemberShape) -> DriftLimits:
    """Under a low axial force, with the masonry of the wall that names the pier."""
    wall = next(wall for wall in result.model["wall"] if wall["name"] == pier.wall)
    entries = [
        entry
        for entry in result.model.get("strengthening", ())
        if pier.wall in entry.get("walls", ()) or pier.name in entry.get("panels", ())
    ]
    limits = pier_drift_limits(
        "NTC2008" if result.edition == "NTC2008" else "NTC2018",
        hollow_blocks=result.model["masonry"][wall["masonry"]].get("hollow_blocks", False),
        reinforced=any(
            e["technique"] == "reinforced_masonry"
            and e.get("horizontal_bars")
            and (e.get("vertical_bars") or e.get("end_bars"))
            for e in entries
        ),
    )
    shear, flexure = (
        [e[key] / 100 for e in entries if e.get(key)]
        for key in ("drift_shear_percent", "drift_flexure_percent")
    )
    return limits._replace(
        shear=min(shear, default=limits.shear),
        flexure=min(flexure, default=limits.flexure),
        clause="given in [[strengthening]]" if shear or flexure else limits.clause,
    )


def small_openings(result: Assessment, t: Words) -> Iterator[Block]:
    if not (found := [match for warning in result.warnings if (match := _SMALL.fullmatch(warning))]):
        return
    places = {match[1]: match[4].split("; ") for match in found}
    yield Table(
        t("Openings too small to cut a pier", "Aperture troppo piccole per dividere un maschio"),
        [t("Wall", "Parete"), "x", "z", t("Width", "Larghezza"), t("Height", "Altezza")],
        [
            [wall["name"], *each(2, hole["x"], hole["z"], hole["width"], hole["height"])]
            for wall in result.model["wall"]
            for hole in wall.get("openings", ())
            if f"x = {hole['x']:g}, z = {hole['z']:g}" in places.get(wall["name"], ())
        ],
    )
    side, share = found[0][2], found[0][3]
    yield Text(
        t(
            f"An opening cuts no pier if it is at most {side} m a side, and those of its course together take"
            f" at most {share} of the length of the masonry that they lie in. It stays a hole in its member,"
            " and takes its width off the section.",
            f"Un'apertura non divide un maschio se ha i lati di al più {side} m e quelle alla stessa quota"
            f" occupano insieme al più il {share} della lunghezza della muratura che le contiene. Resta un"
            " foro nel suo elemento e ne riduce la sezione della propria larghezza.",
        ),
        "note",
    )
