"""Assesses the look-alike of the Ragusa fire station, times it, and prints 3DMacro's figures beside its own.

Run from the repository's root: python -m validation.benchmarks.fire_station [FOLDER]

The published figures are from tables 14 to 16 and 21 of the 3DMacro assessment of block A1 of the Ragusa fire
brigade headquarters. The geometry here is assumed, so agreement with them validates nothing.
"""

import resource
import sys
import time
from collections import Counter
from pathlib import Path

import femech
from femech.workers.children import dismiss_idle_workers

MODEL = Path(__file__).parents[2] / "models" / "fire-station.toml"
WEIGHT_KN, COEFFICIENTS = 17170.51, {"X": (0.15, 0.21), "Y": (0.11, 0.15)}
PERIODS_S = {"with infills": 0.43, "bare, without the infills' mass": 0.591}
PGA_G = {
    ("masonry_shear", "SLD"): 0.063,
    ("masonry_drift", "SLV"): 0.200,
    ("yield_rotation", "SLD"): 0.034,
    ("member_shear", "SLV"): 0.034,
    ("life_safety_rotation", "SLV"): 0.257,
    ("ultimate_rotation", "SLC"): 0.224,
    ("q_star_limit", "SLC"): 0.224,
    ("limit_state", "SLO"): 0.0439,
    ("limit_state", "SLD"): 0.0678,
    ("limit_state", "SLV"): 0.286,
    ("limit_state", "SLC"): 0.283,
}


def _with(model, table, **keys):
    return model.model_copy(update={table: getattr(model, table).model_copy(update=keys)})


def _assess(model, folder):
    start = time.monotonic()
    result = femech.assess(model, output=folder, jobs=2)
    dismiss_idle_workers()  # a process is counted once it has ended
    workers = resource.getrusage(resource.RUSAGE_CHILDREN)
    print(
        f"Look-alike of the fire station: {time.monotonic() - start:.0f} s on 2 workers,"
        f" {time.process_time() + workers.ru_utime + workers.ru_stime:.0f} s of CPU,"
        f" {workers.ru_maxrss / 1024:.0f} MB in the largest worker"
    )
    print("Runs ended by", dict(Counter(run.stop_reason for run in result.pushover)))
    return result


def _compare(result):
    print(f"Weight {result.weight_kN:.0f} kN (3DMacro {WEIGHT_KN:.0f})")
    for axis, published in COEFFICIENTS.items():
        own = [run.peak_shear_kN / result.weight_kN for run in result.pushover if run.name[1] == axis]
        print(f"Base shear over weight along {axis}: {min(own):.2f} to {max(own):.2f} (3DMacro {published})")
    for event in result.frames.first_events:
        sl = event.limit_state
        print(
            f"{event.name} {sl}: {'>= ' * event.lower_bound}{event.pga_capacity_g:.3f} g"
            f" (3DMacro {PGA_G.get((event.name, sl), 'none')}), zeta_E {event.zeta_E[sl]:.2f},"
            f" TR {event.TR_capacity_years:.0f}{' clamped' * event.TR_clamped}, {event.member}, {event.run}"
        )
    failing = [
        member.name
        for member in result.members
        if any((c.name, c.situation, c.passes) == ("member_shear", "static", False) for c in member.checks)
    ]
    print(f"Members that fail in shear under factored gravity: {len(failing)} (3DMacro 13)")


def _periods(model, result):
    variants = {
        "with infills": model,
        "bare": _with(model, "frames", bare_frame=True),
        "bare, without the infills' mass": model.model_copy(update={"wall": ()}),
    }
    for name, variant in variants.items():
        cracked = result if variant is model else femech.run_modal(variant)
        uncracked = femech.run_modal(_with(variant, "analysis", cracked_stiffness=1.0))
        print(
            f"First period {name}: {cracked.modal.periods_s[0]:.2f} s, uncracked"
            f" {uncracked.modal.periods_s[0]:.2f} s (3DMacro {PERIODS_S.get(name, 'none')})"
        )


if __name__ == "__main__":
    station = femech.load(MODEL)
    assessed = _assess(station, sys.argv[1] if sys.argv[1:] else None)
    _compare(assessed)
    _periods(station, assessed)
