"""Whole walls and buildings against tests, other programs and upper bounds: plausibility checks only.

NAME.toml is the model. NAME.json has the reference figures and the inputs, each with its source and status.
"""

import json
from collections import Counter
from pathlib import Path

import femech
from validation.markdown import NOT_MEASURED, fixed, table

HERE = Path(__file__).parent
NAMES = sorted(path.stem for path in HERE.glob("*.toml"))


def model(name):
    return femech.load(HERE / f"{name}.toml")


def reference(name):
    return json.loads((HERE / f"{name}.json").read_text(encoding="utf-8"))


def push(name):
    """The figures of each run that has a reference peak."""
    given = reference(name)
    runs = list(dict.fromkeys(peak["run"] for peak in given["peaks_kN"]))
    result = femech.run_pushover(model(name), runs)
    kinds = {m.name: m.kind for plane in result.geometry.planes for m in plane.members}
    kinds |= {bar.name: bar.kind for bar in result.geometry.bars}
    figures = {"weight_kN": result.weight_kN, "runs": {}}
    for run in result.pushover:
        last = {event.member: event.state for event in run.events}
        states = Counter(f"{kinds[member]} `{state}`" for member, state in last.items() if state != "elastic")
        figures["runs"][run.name] = {
            "peak_kN": run.peak_shear_kN,
            "stop_reason": run.stop_reason,
            "states": dict(sorted(states.items())),
        }
    if "periods_s" in given:
        figures["periods_s"] = femech.run_modal(model(name)).modal.periods_s[
            : len(given["periods_s"]["value"])
        ]
    return figures


def measure():
    found = {}
    for name in NAMES:
        try:
            found[name] = push(name)
        except femech.FemechError as error:
            found[name] = {"error": " ".join(str(error).split())}
    return found


def _marked(text, figure):
    return f"{text} **(recalled)**" if figure["status"] == "recalled" else text


def _peaks(name, found):
    for peak in reference(name)["peaks_kN"]:
        line = [f"[{name}](../validation/structures/{name}.toml)", f"`{peak['run']}`", peak["by"]]
        line.append(_marked(fixed(peak["value"], 0), peak))
        if "error" in found:
            yield [*line, "", "", found["error"]]
        else:
            run = found["runs"][peak["run"]]
            yield [
                *line,
                fixed(run["peak_kN"], 0),
                fixed(run["peak_kN"] / peak["value"], 2),
                run["stop_reason"],
            ]


def _behaviour(name, found):
    given = reference(name)
    if "error" in found:
        return
    if mode := given.get("mode"):
        states = (f"{n} × {state}" for run in found["runs"].values() for state, n in run["states"].items())
        yield [name, _marked(mode["value"], mode), ", ".join(states)]
    if periods := given.get("periods_s"):
        theirs, ours = (", ".join(fixed(T, 2) for T in Ts) for Ts in (periods["value"], found["periods_s"]))
        yield [name, _marked(f"periods of {theirs} s", periods), f"{ours} s"]


def _sources(name):
    given = reference(name)
    statuses = Counter(figure["status"] for figure in given["inputs"].values())
    return [
        f"[{name}](../validation/structures/{name}.json)",
        "; ".join(dict.fromkeys(f"{peak['source']} ({peak['status']})" for peak in given["peaks_kN"])),
        ", ".join(f"{n} {status}" for status, n in statuses.most_common()),
    ]


def tables(measured):
    found = {"structures_sources": table(["Case", "Source of the peak", "Inputs"], map(_sources, NAMES))}
    if not measured:
        return found | dict.fromkeys(("structures_peaks", "structures_behaviour"), NOT_MEASURED)
    return found | {
        "structures_peaks": table(
            ["Case", "Run", "Reference", "Its peak, kN", "femech, kN", "Ratio", "Ended by"],
            [line for case in measured.items() for line in _peaks(*case)],
        ),
        "structures_behaviour": table(
            ["Case", "Reference", "femech"], [line for case in measured.items() for line in _behaviour(*case)]
        ),
    }
