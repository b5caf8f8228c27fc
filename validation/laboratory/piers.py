"""Predicted over measured strength, stiffness and ultimate drift of brick and stone piers."""

from dataclasses import replace
from itertools import groupby
from statistics import fmean, median, stdev

import femech
from femech.building.materials import masonry_properties
from femech.building.sections.masonry import PierSection
from femech.ntc.n2_curve import CapacityCurve
from validation.laboratory.specimens import model_of, specimens
from validation.markdown import fixed, folded, table

QUANTITIES = ("peak_kN", "stiffness_kN_m", "drift_percent")
SHEAR_RULES = ("least", "diagonal", "sliding", "stepped")
CELLS = 4  # of the damage law's mesh, along a pier's shorter side


def usable(family=None):
    return [s for s in specimens() if s.usable and family in (None, s.family)]


def measured(specimen):
    values = fmean(specimen.peaks_kN), specimen.stiffness_kN_m, specimen.drift_percent
    return dict(zip(QUANTITIES, values, strict=True))


def read_curve(panel, height):
    """As the tests were read: the secant at 70% of the peak, and the drift at a loss of 20%."""
    curve = CapacityCurve.through(panel.curve.displacement_mm, panel.curve.base_shear_kN)
    peak, stopped = curve.peak[1], panel.stop_reason == "no_convergence"
    return {
        "peak_kN": peak,
        "stiffness_kN_m": 1000 * 0.7 * peak / curve.displacement_at(0.7 * peak),
        "drift_percent": None if stopped else (curve.strength_loss(0.2) or curve.end) / height / 10,
        "mode": panel.failure_mode,
        "stop_reason": panel.stop_reason,
    }


def section_of(specimen, shear_failure=None):
    """By femech's default rule, or the one named. Without the data for that, by diagonal cracking."""
    masonry = masonry_properties(model_of([specimen]), specimen.name)
    try:
        masonry = replace(masonry, shear_failure=shear_failure or masonry.shear_failure)
    except femech.InputError:
        masonry = replace(masonry, shear_failure="diagonal")
    return PierSection(masonry, *(specimen.panel[key] for key in ("length", "height", "thickness")))


def _pushed(chosen, **analysis):
    """Each specimen with its panel's record, or with the message that refuses it."""
    try:
        return list(zip(chosen, femech.run_panels(model_of(chosen, **analysis)).panels, strict=True))
    except femech.AnalysisError as error:
        if len(chosen) == 1:
            return [(chosen[0], str(error))]
        return [pair for specimen in chosen for pair in _pushed([specimen], **analysis)]


def _by_size(chosen):
    def size(specimen):
        return min(specimen.panel["length"], specimen.panel["height"]), specimen.panel["thickness"]

    return [(side, list(group)) for (side, _), group in groupby(sorted(chosen, key=size), key=size)]


def measure_layered(chosen=None):
    """Per specimen, the code's formulas and the layered law."""
    found = {"code": {}, "layered": {}, "refused": {}}
    for specimen, panel in (pair for _, alike in _by_size(chosen or usable()) for pair in _pushed(alike)):
        if isinstance(panel, str):
            found["refused"][specimen.name] = panel
            continue
        limits = section_of(specimen).drift_limits(specimen.N)
        found["code"][specimen.name] = {
            "peak_kN": panel.code_shear_kN,
            "stiffness_kN_m": panel.timoshenko_stiffness_kN_m,
            "drift_percent": 100 * (limits.flexure if panel.code_failure_mode == "flexure" else limits.shear),
            "mode": panel.code_failure_mode,
        }
        found["layered"][specimen.name] = read_curve(panel, specimen.panel["height"])
    return found


def measure_damage():
    found = {"damage": {}, "refused": {}}
    for side, alike in _by_size(usable()):
        for specimen, panel in _pushed(alike, masonry_law="damage", mesh_size=side / CELLS):
            if isinstance(panel, str):
                found["refused"][specimen.name] = panel
            else:
                found["damage"][specimen.name] = read_curve(panel, specimen.panel["height"])
    return found


def ratios(predicted, chosen, quantity):
    pairs = [(predicted[s.name][quantity], measured(s)[quantity]) for s in chosen]
    return [a / b for a, b in pairs if a is not None and b is not None]


def scatter(values):
    """The mean and the coefficient of variation."""
    return fmean(values), stdev(values) / fmean(values)


def tables(layered, damage):
    laws = {
        "code formulas": layered["code"],
        "layered law": layered["layered"],
        "damage law": damage["damage"],
    }
    reasons = [run["stop_reason"] for run in damage["damage"].values()]
    refused = damage["refused"] | layered["refused"]
    families = {f: [s for s in usable(f) if s.name not in refused] for f in ("brick", "stone")}
    return {
        "piers_summary": _summary(laws, families),
        "piers_rules": _rules(families),
        "piers_each": "\n\n".join(_each(family, chosen, laws) for family, chosen in families.items()),
        "piers_left_out": ", ".join(s.name for s in specimens() if not s.usable),
        "piers_refused": "".join(
            f'\n\nfemech refuses {name}, which is in no row: "{why}".' for name, why in refused.items()
        ),
        "piers_damage_runs": f"Of the damage law's {len(reasons)} runs, the guard stopped"
        f" {reasons.count('no_convergence')} and {reasons.count('target_displacement')} reached 4% drift",
    }


def _summary(laws, families):
    def cell(values, of):
        mean, variation = scatter(values)
        count = f", n = {len(values)}" if len(values) < of else ""
        return f"{mean:.3f} ({variation:.2f}); median {median(values):.2f}{count}"

    rows = [
        [
            f"{len(chosen)} {family}",
            name,
            *(cell(ratios(predicted, chosen, q), len(chosen)) for q in QUANTITIES),
        ]
        for family, chosen in families.items()
        for name, predicted in laws.items()
    ]
    return table(["Piers", "Prediction", "Strength", "Stiffness", "Ultimate drift"], rows)


def _rules(families):
    def cell(rule, family):
        strengths = {
            s.name: {"peak_kN": section_of(s, rule).lateral_capacity(s.N, s.panel["shear_span"]).value}
            for s in families[family]
        }
        return "{:.2f} ({:.2f})".format(*scatter(ratios(strengths, families[family], "peak_kN")))

    rows = [[f"`{rule}`", cell(rule, "brick"), cell(rule, "stone")] for rule in SHEAR_RULES]
    return table(["`shear_failure`", "Brick", "Stone"], rows)


def _each(family, chosen, laws):
    rows = []
    for specimen in chosen:
        runs = [
            measured(specimen) | {"mode": specimen.failure},
            *(law[specimen.name] for law in laws.values()),
        ]
        columns = (("peak_kN", 1, 0), ("stiffness_kN_m", 1000, 0), ("drift_percent", 1, 2))
        cells = [
            " / ".join(fixed(run[key] and run[key] / unit, digits) or "–" for run in runs)
            for key, unit, digits in columns
        ]
        rows.append([specimen.name, *cells, " / ".join(run["mode"] for run in runs)])
    header = ["Specimen", "Peak, kN", "Stiffness, kN/mm", "Ultimate drift, %", "Mode"]
    return folded(f"Each {family} pier: test / code / layered / damage", table(header, rows))
