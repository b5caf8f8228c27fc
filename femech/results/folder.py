"""The files that an assessment has in its folder, as globs. Any other file there is the user's."""

import json
import re
from pathlib import Path
from typing import Literal, get_args

from femech.model.analysis import Pattern

RESULTS = "results.json"
TableName = Literal[
    "summary",
    "warnings",
    "spectra",
    "modes",
    "floor_spectra",
    "pushovers",
    "pushover_checks",
    "curves",
    "events",
    "controls",
    "failed_piers",
    "connections",
    "mechanisms",
    "mechanism_checks",
    "ties",
    "members",
    "member_shapes",
    "member_forces",
    "member_checks",
    "first_events",
    "variable_loads",
    "short_columns",
    "frame_linear",
    "infills",
    "collapse_accelerations",
]
_RUNS = [f"[+-][XY]-{pattern}{side}" for pattern in get_args(Pattern) for side in ("", "[+-]e")]
_SERIES = [file for run in _RUNS for file in (f"{run}.pvd", f"{run}/[0-9][0-9][0-9][0-9].vtu")]

FIELDS = [f"{state}/{file}" for state in ("vtu", "vtu-before") for file in ("modes.vtu", *_SERIES)]
TABLES = [f"{state}/{table}.csv" for state in ("csv", "csv-before") for table in get_args(TableName)]
REPORT = ["report.html", "report.docx", *TABLES]
WATCH_NEWS = "preview/watch.js"
DRAWINGS = ["preview.html", "mesh.vtu", "preview/figure-[0-9][0-9].png"]
PREVIEW = [*DRAWINGS, WATCH_NEWS]


def earlier_assessment(folder: Path) -> list[str]:
    """What new results put out of date. Where femech has never written, a report is the user's own."""
    assessed = model_of_page(folder / "report.html") or model_of_results(folder)
    return [RESULTS, *FIELDS, *REPORT] if assessed else FIELDS


def outdated_preview(folder: Path, input_sha256: str) -> list[str]:
    drawn = model_of_page(folder / "preview.html")
    return PREVIEW if drawn and not input_sha256.startswith(drawn) else []


def model_of_page(page: Path) -> str | None:
    """The start of the input's SHA-256, if this is a page that femech wrote."""
    try:
        found = re.search(rb"<footer>femech [^<]* SHA-256 (\w+)</footer>", page.read_bytes())
    except OSError:
        return None
    return found[1].decode() if found else None


def model_of_results(folder: Path) -> str | None:
    """The SHA-256 of the input of the folder's results, if it has any."""
    try:
        return str(json.loads((folder / RESULTS).read_bytes())["input_sha256"])
    except (OSError, ValueError, KeyError, TypeError):
        return None
