"""Predicted over measured peak shear of one-bay laboratory frames, bare and infilled.

Run from the repository's root: python -m validation.laboratory.infilled_frames

The tests are by Bergami and Nuti (2015); Calvi and Bolognini (2001); Cavaleri and Di Trapani (2014);
Colangelo (2005); Kakaletsis and Karayannis (2008); Mansouri, Marefat and Khanmohammadi (2014); Mehrabi,
Shing, Schuller and Noland (1996); and Morandi, Hak and Magenes (2014). Each row of infilled_frames.csv links
its paper. The figures are those compiled by Vanian and Rousakis (2025) in FRESCO, doi:10.3390/fib13110152,
github.com/Vachan-Vanian/FRESCO-database, commit 3e1e212 (MIT licence, copyright 2025 Vachan-Vanian).

One rule, set before any ratio was computed, turns every row into a model: see `model` and docs/frames.md.
"""

import csv
import math
import re
import statistics
from pathlib import Path

from femech.assessment.prepared import prepare
from femech.assessment.pushover.plan import job_under
from femech.fe.solver.opensees import load_opensees
from femech.fe.structure.patterns import RunName
from femech.model.root import Model

ASTM_TO_TENSION = 0.5 / 0.707  # a diagonal test is reported as 0.707 P/A; the Circolare's ft is 0.5 P/A


def _value(text):
    try:
        return float(text or 0)
    except ValueError:
        return text


def specimens():
    """An empty cell reads as 0."""
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8") as file:
        return [{key: _value(text) for key, text in row.items()} for row in csv.DictReader(file)]


def diagonal_strength_MPa(row):
    """As listed, or else c sqrt(fm), with c the median of the masonries that list both strengths."""
    pairs = {
        (r["masonry_fc_MPa"], r["masonry_diagonal_MPa"]) for r in specimens() if r["masonry_diagonal_MPa"]
    }
    factor = statistics.median(diagonal / math.sqrt(fm) for fm, diagonal in pairs)
    return row["masonry_diagonal_MPa"] or factor * math.sqrt(row["masonry_fc_MPa"])


def _bars(text):
    """ "4#12" is four bars of 12 mm."""
    count, diameter = text.split("#") if text else (0, 0)
    return int(count), float(diameter)


def _section(row, part, width, depth):
    corner = _bars(row[f"{part}_bars_corner"])[1]
    hoops, diameter, spacing = re.split("[#@]", row[f"{part}_ties"])
    section = {"width": width / 1000, "depth": depth / 1000, "concrete": "c", "steel": "s"}
    for key, face in ("top_bars", "top"), ("bottom_bars", "bot"):
        count, inner = _bars(row[f"{part}_bars_{face}"])
        section[key] = {"count": 2 + count, "diameter_mm": corner, "inner_diameter_mm": inner or None}
    count, side = _bars(row[f"{part}_bars_mid"])
    legs = 2 * int(hoops or 1)
    stirrups = {
        "diameter_mm": float(diameter),
        "spacing_mm": float(spacing),
        "legs": legs,
        "cross_legs": legs,
    }
    return section | {
        "cover_mm": row[f"{part}_cover_mm"],
        "side_bars": {"count": count // 2, "diameter_mm": side} if count else None,
        "stirrups": stirrups | {"hooks_135": True},
        "seismic_detailing": True,
    }


def model(row):
    """Listed strengths with FC = 1, E = 1000 fm and G = 0.4 E (NTC 11.10.3.4), and femech's defaults."""
    span = (row["frame_length_mm"] - row["column_inplane_mm"]) / 1000
    height = (row["frame_height_mm"] - row["beam_depth_mm"] / 2) / 1000
    clear = (row["frame_height_mm"] - row["beam_depth_mm"]) / 1000
    line, ends = {"start": (0, 0), "end": (span, 0)}, {"left": 0, "right": span}
    tables = {
        "analysis": {"mesh_size": clear / 4},
        "concrete": {
            "c": {
                "fcm_MPa": row["concrete_fc_MPa"],
                "E_MPa": 1000 * row["concrete_E_GPa"] or None,
                "confidence_factor": 1,
            }
        },
        "steel": {"s": {"fym_MPa": row["steel_fy_MPa"], "confidence_factor": 1}},
        "section": {
            "column": _section(row, "column", row["column_outofplane_mm"], row["column_inplane_mm"]),
            "beam": _section(row, "beam", row["beam_width_mm"], row["beam_depth_mm"]),
        },
        "column": [
            {"name": name, "at": (x, 0), "bottom": 0, "top": height, "section": "column", "rotation_deg": 90}
            for name, x in ends.items()
        ],
        "beam": [line | {"name": "beam", "z": height, "section": "beam"}],
        "point_load": [
            {"name": name, "at": (x, 0, height), "G1_kN": row["column_load_kN"]} for name, x in ends.items()
        ],
        "line_load": [line | {"name": "beam", "z": height, "G1_kN_m": row["beam_load_kN_m"]}],
    }
    if fm := row["masonry_fc_MPa"]:
        opening = {key: row[f"opening_{key}_mm"] / 1000 for key in ("x", "z", "width", "height")}
        opening["x"] += row["column_inplane_mm"] / 2000
        masonry = {"fm_MPa": fm, "tau0_MPa": ASTM_TO_TENSION * diagonal_strength_MPa(row) / 1.5}
        masonry |= {"E_MPa": 1000 * fm, "G_MPa": 400 * fm, "weight_kN_m3": 15, "confidence_factor": 1}
        wall = line | {"name": "infill", "role": "infill", "bottom": 0, "top": height, "masonry": "m"}
        wall |= {
            "thickness": row["infill_thickness_mm"] / 1000,
            "openings": [opening] if opening["width"] else [],
        }
        tables |= {"masonry": {"m": masonry}, "wall": [wall]}
    return Model(format=1, name=row["specimen"], **tables)


def job(row):
    """The push along the frame. The mode's shape plays no part in a uniform pattern."""
    prepared = prepare(model(row))
    return job_under(prepared, RunName(0, 1, "uniform", 0), prepared.structure.masses.tonnes)


def main():
    results = []
    for row in specimens():
        arrays = job(row).run(load_opensees())
        peak = float(arrays["shear"].max())
        results.append((row, peak / row["Vmax_kN"]))
        print(
            f"{row['specimen']:30} {peak:6.1f} kN / {row['Vmax_kN']:6.1f} kN = {results[-1][1]:.2f}"
            f"  {arrays['stop_reason']}  {row['doubt'] or ''}"
        )
    groups = {
        "all": lambda row: True,
        "bare": lambda row: not row["masonry_fc_MPa"],
        "infilled": lambda row: row["masonry_fc_MPa"],
        "all with undoubted inputs": lambda row: not row["doubt"],
        "infilled with undoubted inputs": lambda row: row["masonry_fc_MPa"] and not row["doubt"],
    }
    for name, chosen in groups.items():
        ratios = [ratio for row, ratio in results if chosen(row)]
        mean = statistics.mean(ratios)
        print(f"{name}: {len(ratios)} specimens, mean {mean:.3f}, CoV {statistics.stdev(ratios) / mean:.3f}")


if __name__ == "__main__":
    main()
