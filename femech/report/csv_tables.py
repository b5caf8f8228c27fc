"""The results as CSV tables. Columns carry the names of `results.json`, whatever the report's language."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from femech.files import replacing
from femech.report.document import printable
from femech.results.assessment import Assessment
from femech.results.folder import TableName
from femech.results.record import Record

Row = dict[str, Any]
Rows = Callable[[Assessment], Iterable[Row]]


def write_tables(result: Assessment | None, folder: Path) -> None:
    """One file for each table that has rows. The file of one that has none is removed, being out of date."""
    for name, table in TABLES.items():
        path, rows = folder / f"{name}.csv", list(table(result)) if result else []
        if rows:
            text = io.StringIO()
            writer = csv.DictWriter(text, list(dict.fromkeys(key for row in rows for key in row)))
            writer.writeheader()
            writer.writerows({key: cell(value) for key, value in row.items()} for row in rows)
            with replacing(path) as scratch:
                scratch.write_bytes(text.getvalue().encode("utf-8-sig"))  # the mark tells Excel it is UTF-8
        elif path.is_file():
            path.unlink()


def cell(value: object) -> object:
    """Text that a spreadsheet would take for a formula gets an apostrophe in front."""
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, str):
        return value
    text = " ".join(printable(value).splitlines())
    # A spreadsheet set to Italian starts a new cell at a semicolon, or at a tab.
    parts = text.replace("\t", " ").split(";")
    return ";".join("'" * part.lstrip(' "').startswith(("=", "+", "-", "@")) + part for part in parts)


def _flat(record: Record | None, prefix: str = "") -> Row:
    """The fields of a record that hold one value."""
    return {
        prefix + key: v
        for key, v in record or ()
        if key != "ductile" and not isinstance(v, tuple | list | dict | Record)
    }


def _modes(result: Assessment) -> Iterator[Row]:
    if modal := result.modal:
        for k, mode in enumerate(modal.modes):
            masses = {"mass_x_percent": modal.mass_x_percent[k], "mass_y_percent": modal.mass_y_percent[k]}
            yield {"mode": k + 1, **_flat(mode), **masses}


def _curves(result: Assessment) -> Iterator[Row]:
    for run in result.pushover:
        for step, (d, V) in enumerate(zip(run.curve.displacement_mm, run.curve.base_shear_kN, strict=True)):
            yield {"run": run.name, "step": step, "displacement_mm": d, "base_shear_kN": V}


def _mechanism_checks(result: Assessment) -> Iterator[Row]:
    for found in result.mechanisms:
        for sl, state in found.limit_states.items():
            own = {key: v for key, v in _flat(state).items() if key not in ("linear", "nonlinear")}
            checks = _flat(state.linear, "linear_") | _flat(state.nonlinear, "nonlinear_")
            yield {"mechanism": found.name, "limit_state": sl, **own, **checks}


def _forces(result: Assessment) -> Iterator[Row]:
    for member in result.members:
        for case, forces in member.forces.items():
            for end in 0, 1:
                yield {"member": member.name, "case": case, "end": end + 1} | {
                    k: v[end] for k, v in forces if v
                }


def _members(result: Assessment) -> Iterator[Row]:
    for member in result.members:
        yield {key: v for key, v in _flat(member).items() if key != "lintel"} | _flat(
            member.lintel, "lintel_"
        )


def _member_shapes(result: Assessment) -> Iterator[Row]:
    for plane in result.geometry.planes if result.geometry else ():
        for member in plane.members:
            row = {key: value for key, value in _flat(member).items() if key != "effective_z"}
            for key in "s", "z", "effective_z":
                row[f"{key}_from"], row[f"{key}_to"] = getattr(member, key) or (None, None)
            yield row


TABLES: dict[TableName, Rows] = {
    "summary": lambda r: (
        (
            {"limit_state": sl, **_flat(state), "complete": r.summary.complete}
            | {"verdict": r.summary.verdict, "omitted": " | ".join(r.summary.omitted)}
            for sl, state in r.summary.limit_states.items()
        )
        if r.summary
        else ()
    ),
    "warnings": lambda r: (
        {"warning": n.text, "code": n.code, "severity": n.severity, "subject": n.subject} for n in r.notices
    ),
    "spectra": lambda r: ({"limit_state": sl, **_flat(spectrum)} for sl, spectrum in r.spectra.items()),
    "modes": _modes,
    "floor_spectra": lambda r: (
        {"z": s.z, "direction": s.direction, "limit_state": s.limit_state, "period_s": T, "acceleration_g": a}
        for s in (r.modal.floor_spectra if r.modal else ())
        for T, a in zip(s.periods_s, s.acceleration_g, strict=True)
    ),
    "pushovers": lambda r: map(_flat, r.pushover),
    "pushover_checks": lambda r: (
        {
            "run": run.name,
            "limit_state": sl,
            **_flat(check),
            "ductile_zeta_E": (check.ductile or check).zeta_E,
        }
        for run in r.pushover
        for sl, check in run.limit_states.items()
    ),
    "curves": _curves,
    "events": lambda r: ({"run": run.name, **_flat(event)} for run in r.pushover for event in run.events),
    "controls": lambda r: ({"run": run.name, **_flat(c)} for run in r.pushover for c in run.controls),
    "failed_piers": lambda r: ({"run": run.name, **_flat(e)} for run in r.pushover for e in run.failed_piers),
    "connections": lambda r: (
        _flat(check) | {"walls": " + ".join(check.walls), "floors": " + ".join(check.floors)}
        for check in r.connections
    ),
    "mechanisms": lambda r: (
        {key: value for key, value in _flat(m).items() if key not in ("curve", "tie_design")}
        | _flat(m.tie_design, "new_ties_")
        for m in r.mechanisms
    ),
    "mechanism_checks": _mechanism_checks,
    "ties": lambda r: map(_flat, r.ties),
    "members": _members,
    "member_shapes": _member_shapes,
    "member_forces": _forces,
    "member_checks": lambda r: ({"member": m.name, **_flat(check)} for m in r.members for check in m.checks),
    "first_events": lambda r: (
        _flat(event)
        | {
            f"{key}_{sl}": value
            for key in ("zeta_E", "TR_index")
            for sl, value in getattr(event, key).items()
        }
        for event in (r.frames.first_events if r.frames else ())
    ),
    "variable_loads": lambda r: map(_flat, r.variable_loads),
    "short_columns": lambda r: map(_flat, r.frames.short_columns if r.frames else ()),
    "frame_linear": lambda r: (
        {"direction": axis, **_flat(route)} for axis, route in (r.frames.linear.items() if r.frames else ())
    ),
    "infills": lambda r: map(_flat, r.frames.infills if r.frames else ()),
    "collapse_accelerations": lambda r: map(_flat, r.static.collapse if r.static else ()),
}
