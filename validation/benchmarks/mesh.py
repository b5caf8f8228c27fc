"""Pushovers at the default mesh, against a mesh half the size.

python -m validation.benchmarks.mesh [SEED ...]
"""

import sys
from pathlib import Path

import femech
from validation.benchmarks.buildings import generate

SIZES = (0.8, 0.4)
# The house is symmetric, so these stand for its sixteen.
DISTINCT = ["+X-uniform+e", "+X-linear+e", "+Y-uniform+e", "+Y-linear+e"]


def _figures(run) -> tuple[float, ...]:
    states = run.limit_states
    return run.peak_shear_kN, states["SLC"].capacity_mm, run.gamma, states["SLV"].zeta_E


def compare(model: femech.Model, runs: list[str]) -> None:
    coarse, fine = (femech.run_pushover(model, runs, mesh_size=size).pushover for size in SIZES)
    for a, b in zip(coarse, fine, strict=True):
        cells = (
            f"{ours:.{digits}f} ({ours / finer - 1:+.1%})"
            for ours, finer, digits in zip(_figures(a), _figures(b), (0, 1, 2, 3), strict=True)
        )
        print(f"| {model.name} | `{a.name}` | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    print("| Building | Run | Peak, kN | Ultimate, mm | Γ | ζE at SLV |\n" + "|---" * 6 + "|")
    if len(sys.argv) == 1:
        compare(femech.load(Path(__file__).parents[2] / "models/masonry-house.toml"), DISTINCT)
    for seed in sys.argv[1:]:
        compare(generate(int(seed)), DISTINCT[::3])
