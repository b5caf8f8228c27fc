"""The tested piers as femech models, by one rule. README.md credits the figures."""

import csv
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

import femech
from femech.ntc.masonry.tables import reference_ranges

HERE = Path(__file__).parent
USABLE = 1.1  # the most a measured peak may be of N·L/(2·H0), which overturns a pier with no tension
TYPES = {
    "A": "rubble",
    "B": "rough_hewn",
    "C": "split_stone",
    "D": "soft_stone_regular",
    "E": "ashlar",
    "E1": "ashlar",
}


@dataclass(frozen=True)
class Specimen:
    name: str
    family: str
    panel: dict
    masonry: dict
    failure: str
    peaks_kN: list[float]  # one per direction of loading
    stiffness_kN_m: float | None
    drift_percent: float | None

    @property
    def N(self):
        return 1000 * self.panel["vertical_stress_MPa"] * self.panel["length"] * self.panel["thickness"]

    @property
    def usable(self):
        return max(self.peaks_kN) <= USABLE * self.N * self.panel["length"] / (2 * self.panel["shear_span"])


def model_of(chosen, **analysis):
    """One model with a panel and a masonry for each specimen."""
    return femech.from_dict(
        {
            "format": 1,
            "analysis": analysis,
            "masonry": {s.name: s.masonry for s in chosen},
            "panel": [s.panel | {"name": s.name, "masonry": s.name} for s in chosen],
        }
    )


def specimens():
    return [read(row) for family, read in (("brick", _brick), ("stone", _stone)) for row in _rows(family)]


def _rows(family):
    def value(text):
        try:
            return float(text) if text else None
        except ValueError:
            return text

    with (HERE / f"{family}_piers.csv").open(encoding="utf-8", newline="") as file:
        return [{key: value(text) for key, text in row.items()} for row in csv.DictReader(file)]


def _brick(row):
    solid = row["masonry"].startswith("solid")
    measured = {
        "tau0_MPa": row["ft_diag_MPa"] and row["ft_diag_MPa"] / 1.5,
        "fv0_MPa": row["fv0_MPa"],
        "E_MPa": row["E_MPa"],
        "G_MPa": row["G_MPa"],
        "unit_strength_MPa": row["f_unit_MPa"],
        "interlock": row["unit_h_mm"] / (row["unit_l_mm"] / 2),
        "hollow_blocks": not solid,
        "as_built": ["good_mortar"],  # every mortar tested is above the 2 MPa of Tab. C8.5.II
        "mortar_strength_MPa": row["f_mortar_MPa"] if solid else None,
    }
    kind = "solid_brick" if solid else "perforated_brick"
    return _specimen(row, "brick", kind, measured, row["H0_over_H"] * row["H_mm"], row["sigma0_MPa"])


def _stone(row):
    measured = {
        "E_MPa": row["E_precompression_MPa"] or row["E_compression_test_MPa"],
        "fv0_MPa": 0.0 if row["joints"] == "Dry" else None,
    }
    return _specimen(row, "stone", TYPES[row["typology"]], measured, row["H0_mm"], row["sigma_base_MPa"])


def _specimen(row, family, kind, measured, shear_span_mm, stress):
    masonry = {"type": kind, "knowledge_level": "LC2", "confidence_factor": 1.0, "fm_MPa": row["fc_MPa"]}
    masonry |= {key: value for key, value in measured.items() if value is not None}
    if "E_MPa" in masonry and "G_MPa" not in masonry:
        table = reference_ranges(kind, "NTC2018")
        masonry["G_MPa"] = masonry["E_MPa"] * fmean(table["G_MPa"]) / fmean(table["E_MPa"])

    def both(column):
        return [row[key] for side in ("pos", "neg") if row[key := column.format(side)] is not None]

    stiffnesses, drifts = both("Keff_{}_kN_mm"), both("drift_u_{}_pct")
    sizes = {
        "length": row["L_mm"],
        "height": row["H_mm"],
        "thickness": row["t_mm"],
        "shear_span": shear_span_mm,
    }
    return Specimen(
        name=row["specimen"],
        family=family,
        panel={key: mm / 1000 for key, mm in sizes.items()} | {"vertical_stress_MPa": stress},
        masonry=masonry,
        failure=row["failure"],
        peaks_kN=both("Vmax_{}_kN"),
        stiffness_kN_m=1000 * fmean(stiffnesses) if stiffnesses else None,
        drift_percent=fmean(drifts) if drifts else None,
    )
