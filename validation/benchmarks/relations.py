"""Pushes generated masonry buildings before and after small changes and improvements, and compares ζE.

Results are stored as they come. A second call runs only what is missing, or what came from another model or
other code. The exit status is 1 if the seeds asked for miss a target.
"""

import argparse
import copy
import hashlib
import json
import sys
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path
from random import Random

import femech
from femech.assessment.pushover.failures import cracked_in_shear
from femech.files import write_text
from validation import relation_targets
from validation.benchmarks.changes import HAIRS, IMPROVEMENTS
from validation.benchmarks.masonry_buildings import Table, masonry_building
from validation.relation_targets import BASE

RESULTS = Path(__file__).parents[1] / "results/relations.json"
SEEDS = range(40)
CHANGES = HAIRS | IMPROVEMENTS
RUNS = [
    f"{s}{a}-{pattern}{e}e" for e in "+-" for s in "+-" for pattern in ("uniform", "linear") for a in "XY"
]


@dataclass(frozen=True)
class Trial:
    """One pushover: of the building as generated (`kind` is BASE), or after one change."""

    seed: int
    kind: str
    change: str
    run: str
    tables: Table

    @property
    def digest(self) -> str:
        return hashlib.sha256(json.dumps([self.run, self.tables]).encode()).hexdigest()[:12]


def trials(seed: int) -> list[Trial]:
    # The second term keeps a form, which comes round every eight seeds, from always meeting one axis.
    base, run = masonry_building(seed), RUNS[(3 * seed + seed // 8) % len(RUNS)]
    found = [Trial(seed, BASE, "", run, base)]
    for kind, change in CHANGES.items():
        tables = copy.deepcopy(base)
        if said := change(tables, Random(f"{kind} {seed}"), "XY".index(run[1])):
            found.append(Trial(seed, kind, said, run, tables))
    return found


def _failures(run) -> Table:
    """What the result says of the piers and blocks, up to the capacity. Later events cannot explain it."""
    return {
        "failed_piers": {e.member: e.state.removeprefix("failed_") for e in run.failed_piers},
        "in_shear": sorted(cracked_in_shear(run) - {e.member for e in run.failed_piers}),
    }


def _figures(result: femech.Assessment) -> Table:
    run = min(result.pushover, key=lambda run: run.limit_states["SLV"].zeta_E)
    check = run.limit_states["SLV"]
    figures = {
        "zeta_E": check.zeta_E,
        "peak_kN": run.peak_shear_kN,
        "du_mm": run.du_star_mm * run.gamma,
        "gamma": run.gamma,
        "T_star_s": run.T_star_s,
    }
    return {
        "ending": run.stop_reason,
        **{key: float(f"{value:.6g}") for key, value in figures.items()},
        "lower_bound": check.lower_bound,
        "governed_by": check.governed_by,
        "capacity_event": check.capacity_event,
        **_failures(run),
        "warnings": list(result.warnings),
        "shells": len(result.geometry.cells),
    }


def push(trial: Trial) -> Table:
    """A row of the results. Whatever goes wrong is a result too."""
    start = time.perf_counter()
    try:
        figures = _figures(femech.run_pushover(femech.from_dict(trial.tables), [trial.run], jobs=1))
    except femech.InputError as error:
        figures = {"ending": "refused", "message": str(error)}
    except Exception as error:
        figures = {"ending": "error", "message": f"{type(error).__name__}: {error}"}
    return {
        "seed": trial.seed,
        "building": trial.tables["name"],
        "run": trial.run,
        "kind": trial.kind,
        "change": trial.change,
        **figures,
        "seconds": round(time.perf_counter() - start, 1),
        "input": trial.digest,
    }


def code_digest() -> str:
    """Of the part of femech that can move an index."""
    digest, package = hashlib.sha256(), Path(femech.__file__).parent
    for source in sorted(package.rglob("*.py")):
        if source.relative_to(package).parts[0] not in ("cli", "report", "studies"):
            digest.update(source.read_bytes())
    return digest.hexdigest()[:12]


def measure(seeds: Iterable[int], path: Path, workers: int = 2, keep: bool = False) -> list[Table]:
    """The rows of these seeds. Those of other seeds stay in the file; `keep` accepts rows of other code."""
    seeds, code = set(seeds), code_digest()
    wanted = {(trial.seed, trial.kind): trial for seed in sorted(seeds) for trial in trials(seed)}

    def stands(row: Table) -> bool:
        trial = wanted.get((row["seed"], row["kind"]))
        return bool(trial) and row["input"] == trial.digest and (keep or row["code"] == code)

    stored = json.loads(path.read_text(encoding="utf-8")) if path.exists() else []
    rows = {(row["seed"], row["kind"]): row for row in stored if row["seed"] not in seeds or stands(row)}
    missing = [trial for key, trial in wanted.items() if key not in rows]
    pool = ThreadPoolExecutor(workers)  # threads are enough: each analysis has a process of its own
    try:
        for done, future in enumerate(as_completed([pool.submit(push, trial) for trial in missing]), 1):
            row = future.result() | {"code": code}
            rows[row["seed"], row["kind"]] = row
            lines = (json.dumps(rows[key], ensure_ascii=False) for key in sorted(rows))
            write_text(path, "[\n" + ",\n".join(lines) + "\n]\n")
            outcome = f"{relation_targets.index(row)}, {row['seconds']} s"
            print(f"{done}/{len(missing)} seed {row['seed']} {row['kind']}: {outcome}", file=sys.stderr)
    finally:
        pool.shutdown(cancel_futures=True)
    return [rows[key] for key in wanted]


def write_models(seed: int, kind: str, folder: Path) -> list[str]:
    """Write a trial's two models, and return the commands that push them."""
    found = {trial.kind: trial for trial in trials(seed)}
    if kind not in found:
        raise femech.InputError(f"seed {seed} has no trial {kind}; choose from {', '.join(found)}")
    commands = []
    for trial in (found[BASE], found[kind]):
        path = folder / f"{seed}-{trial.kind}.toml"
        femech.save(femech.from_dict(trial.tables), path)
        commands.append(f"femech pushover {path} --run={trial.run}")
    return commands


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m validation.benchmarks.relations", description=__doc__)
    parser.add_argument("seeds", nargs="*", type=int, metavar="SEED", help=f"default: 0 to {SEEDS[-1]}")
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--results", type=Path, default=RESULTS)
    parser.add_argument("--keep", action="store_true", help="resume even though femech's code has changed")
    parser.add_argument(
        "--write", choices=CHANGES, metavar="CHANGE", help="run nothing; write the models before and after it"
    )
    parser.add_argument("--folder", type=Path, default=Path("out/relations"), help="where --write writes")
    options = parser.parse_args(arguments)
    if options.write:
        if not options.seeds:
            parser.error("--write needs a seed")
        try:
            for seed in options.seeds:
                print(*write_models(seed, options.write, options.folder), sep="\n")
        except femech.InputError as error:
            parser.error(str(error))
        return 0
    rows = measure(options.seeds or SEEDS, options.results, options.workers, options.keep)
    pairs = relation_targets.compare(rows)
    missed = relation_targets.missed(pairs)
    print(*(pair for pair in pairs if pair.verdict), *(missed or ["Every target is met."]), sep="\n")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
