"""`python -m validation [PART ...]` runs the validation and rewrites docs/validation.md.

The published cases always run. Each other part keeps its figures in results/, so it can be run alone.
"""

import argparse
import json
import sys
from pathlib import Path
from string import Template

from validation import convergence, published_pages, relation_targets, structures
from validation.laboratory import frames, piers

HERE = Path(__file__).parent
PARTS = {
    "piers": piers.measure_layered,
    "piers-damage": piers.measure_damage,
    "infilled-frames": frames.measure,
    "structures": structures.measure,
    "convergence-walls": convergence.measure_walls,
    "convergence-house": convergence.measure_house,
    "convergence-damage": convergence.measure_damage,
}


def _rounded(text):
    return float(f"{float(text):.6g}")


def stored(part):
    return json.loads((HERE / "results" / f"{part}.json").read_text(encoding="utf-8"))


def stored_if_measured(part):
    return stored(part) if (HERE / "results" / f"{part}.json").exists() else None


def store(part, figures):
    text = json.dumps(json.loads(json.dumps(figures), parse_float=_rounded), indent=1)
    (HERE / "results" / f"{part}.json").write_text(text + "\n", encoding="utf-8")


def manual(published):
    tables = published_pages.tables(published)
    tables |= piers.tables(stored("piers"), stored("piers-damage"))
    tables |= frames.tables(stored("infilled-frames"))
    tables |= structures.tables(stored_if_measured("structures"))
    tables |= relation_targets.tables(stored_if_measured("relations"))
    tables |= convergence.tables(*(stored(f"convergence-{part}") for part in ("walls", "house", "damage")))
    return Template((HERE / "manual.md").read_text(encoding="utf-8")).substitute(tables)


def main(arguments=None):
    """The exit status is 1 if a published value is missed."""
    parser = argparse.ArgumentParser(prog="python -m validation", description=__doc__)
    known = ["published", *PARTS]
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(known)}; default: all")
    parser.add_argument("--page", type=Path, default=HERE.parent / "docs/validation.md")
    parser.add_argument(
        "--csv", type=Path, default=HERE.parent / "out/published.csv", help="every published value"
    )
    options = parser.parse_args(arguments)
    if unknown := [part for part in options.parts if part not in known]:
        parser.error(f"there is no part {unknown[0]}; choose from {', '.join(known)}")
    for part, measure in PARTS.items():
        if part in (options.parts or PARTS):
            print(f"Running {part}", file=sys.stderr)
            store(part, measure())
    published = published_pages.measure()
    published_pages.write_csv(published, options.csv)
    options.page.write_text(manual(published), encoding="utf-8")
    missed = [
        f"{case.module} {case.id} {c.quantity}" for case, found in published for c in found if not c.agrees
    ]
    print(
        *(f"Outside its tolerance: {name}" for name in missed),
        f"Wrote {options.page} and {options.csv}",
        sep="\n",
    )
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
