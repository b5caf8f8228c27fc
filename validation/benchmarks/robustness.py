"""Pushes generated buildings, and counts the runs that reach their capacity.

python -m validation.benchmarks.robustness [FIRST_SEED] [BUILDINGS] [RUNS_EACH]
"""

import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from femech.assessment.linear.response import run_linear
from femech.assessment.prepared import prepare
from femech.assessment.pushover.plan import choose_runs
from femech.assessment.pushover.runs import run_pushovers
from femech.assessment.site import seismic_demand
from femech.errors import FemechError
from femech.workers.runner import Runner, available_cores
from validation.benchmarks.buildings import generate


def ending(run) -> str:
    """A loss of strength needs a cause: a member past its limit, or a frame's P-Δ."""
    caused = run.first_events or any(event.state not in ("flexure", "shear") for event in run.events)
    return "loss with no cause" if run.stop_reason == "strength_loss" and not caused else run.stop_reason


def push(seed: int, count: int) -> list[str]:
    """Why each of `count` runs ended. A refusal of any kind counts against all of them."""
    model, runner, start = generate(seed), Runner(jobs=1), time.perf_counter()
    try:
        prepared = prepare(model)
        every = choose_runs(prepared)
        names = [str(every[(seed + 7 * n) % len(every)]) for n in range(count)]
        runs = run_pushovers(prepared, run_linear(prepared, runner), seismic_demand(model), runner, names)
    except FemechError as error:
        print(f"{model.name}: {error}", flush=True)
        return ["refused"] * count
    reasons, seconds = [ending(run.record) for run in runs], time.perf_counter() - start
    print(
        f"{model.name}: {len(prepared.mesh.cells)} shells, {dict(Counter(reasons))}, {seconds:.0f} s",
        flush=True,
    )
    return reasons


def main(first: int = 0, buildings: int = 30, runs: int = 7) -> None:
    with ThreadPoolExecutor(available_cores()) as pool:
        ends = pool.map(lambda seed: push(seed, runs), range(first, first + buildings))
        print(dict(Counter(reason for reasons in ends for reason in reasons)))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
