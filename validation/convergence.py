"""How results move with the mesh and the step, for two piers, a wall with openings and a house."""

import tomllib
from pathlib import Path

import femech
from validation.laboratory.piers import read_curve
from validation.markdown import fixed, table

ROOT = Path(__file__).parent.parent
PIERS = ROOT / "validation/inputs/piers.toml"
DOOR_WALL = ROOT / "validation/inputs/door-wall.toml"
HOUSE = ROOT / "models/masonry-house.toml"
USUAL = (0.8, 1)  # the default mesh size and step refinement
STEPS = ((0.8, 2), (0.8, 4))


def varied(path, size, refinement=1, **analysis):
    tables = tomllib.loads(path.read_text(encoding="utf-8"))
    analysis |= {"mesh_size": size, "step_refinement": refinement}
    return femech.from_dict(tables | {"analysis": tables.get("analysis", {}) | analysis})


def piers(settings, **analysis):
    rows = []
    for size, refinement in settings:
        model = varied(PIERS, size, refinement, **analysis)
        for given, panel in zip(model.panel, femech.run_panels(model).panels, strict=True):
            rows.append(
                {"run": panel.name, "size": size, "refinement": refinement} | read_curve(panel, given.height)
            )
    return rows


def pushovers(path, runs, settings, **analysis):
    rows, periods = [], {}
    for size, refinement in settings:
        model = varied(path, size, refinement, **analysis)
        if size not in periods:
            periods[size] = femech.run_modal(model).modal.periods_s[0]
        result = femech.run_pushover(model, runs)
        rows += [
            {
                "run": run.name,
                "size": size,
                "refinement": refinement,
                "shells": len(result.geometry.cells),
                "peak_kN": run.peak_shear_kN,
                "du_mm": run.du_star_mm * run.gamma,
                "T1_s": periods[size],
                "zeta_E": run.limit_states["SLV"].zeta_E,
                "stop_reason": run.stop_reason,
            }
            for run in result.pushover
        ]
    return rows


def _meshes(*sizes):
    return [(size, 1) for size in sizes]


def measure_walls():
    settings = [*_meshes(1.2, 0.8, 0.4, 0.2), *STEPS]
    return {"piers": piers(settings), "wall": pushovers(DOOR_WALL, ["+X-uniform"], settings)}


def measure_house():
    return pushovers(HOUSE, ["+X-uniform+e", "+Y-linear+e"], [*_meshes(1.2, 0.8, 0.4), *STEPS])


def measure_damage():
    law = {"masonry_law": "damage", "target_drift_percent": 2.0}
    return {
        "piers": piers([*_meshes(0.6, 0.4, 0.2), (0.4, 2)], **law),
        "wall": pushovers(DOOR_WALL, ["+X-uniform"], _meshes(0.4), **law | {"target_drift_percent": 0.5}),
    }


_OF_PIERS = {
    "peak_kN": ("Peak, kN", 1),
    "stiffness_kN_m": ("Stiffness, kN/m", 0),
    "drift_percent": ("Ultimate drift, %", 3),
}
_OF_RUNS = {
    "peak_kN": ("Peak, kN", 1),
    "du_mm": ("du, mm", 1),
    "T1_s": ("T1, s", 4),
    "zeta_E": ("ζE at SLV", 3),
}


def _table(rows, columns, usual=USUAL):
    """Each value, and its difference from the same run with the usual settings."""
    base = {row["run"]: row for row in rows if (row["size"], row["refinement"]) == usual}

    def cell(row, key, digits):
        value, reference = row[key], base[row["run"]][key]
        if row is base[row["run"]] or not (value and reference):
            return fixed(value, digits)
        return f"{fixed(value, digits)} ({round(100 * (value / reference - 1), 1) + 0.0:+.1f}%)"

    lines = [
        [
            row["run"],
            f"{row['size']} ({row['shells']} shells)" if "shells" in row else row["size"],
            row["refinement"],
            *(cell(row, key, digits) for key, (_, digits) in columns.items()),
            row["stop_reason"],
        ]
        for row in sorted(rows, key=lambda row: row["run"])
    ]
    return table(
        ["Run", "Mesh, m", "Step refinement", *(title for title, _ in columns.values()), "Ended by"], lines
    )


def tables(walls, house, damage):
    door = {
        "layered": next(r for r in walls["wall"] if (r["size"], r["refinement"]) == USUAL),
        "damage": damage["wall"][0],
    }
    return {
        "convergence_piers": _table(walls["piers"], _OF_PIERS),
        "convergence_wall": _table(walls["wall"], _OF_RUNS),
        "convergence_house": _table(house, _OF_RUNS),
        "convergence_damage": _table(damage["piers"], _OF_PIERS, usual=(0.4, 1)),
        "door_wall": table(
            ["Law", "Mesh, m", "Peak, kN", "du, mm", "Ended by"],
            [
                [law, r["size"], fixed(r["peak_kN"], 0), fixed(r["du_mm"], 1), r["stop_reason"]]
                for law, r in door.items()
            ],
        ),
    }
