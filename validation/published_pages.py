"""The published cases as the manual's tables, and as one CSV row per value."""

import csv
import json
import re
from collections import defaultdict
from itertools import groupby

from validation.cases import PUBLISHED, all_cases, compare
from validation.markdown import folded, table

_MOST_ROWS = 30  # a source with more cases has its numbered cases gathered


def measure():
    return [(case, compare(case)) for case in all_cases()]


def usage(comparison):
    """The difference over the tolerance: above 1 fails. A word or a flag that agrees counts as 0."""

    def of(published, computed):
        if isinstance(published, list):
            return max(map(of, published, computed), default=0.0)
        if published is None or isinstance(published, bool | str) or not comparison.tolerance:
            return 0.0
        return abs(computed - published) / comparison.tolerance

    return of(comparison.published, comparison.computed) if comparison.agrees else float("inf")


def write_csv(results, path):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(
            ["file", "case", "where", "quantity", "published", "femech", "tolerance", "agrees", "options"]
        )
        writer.writerows(
            [
                case.module,
                case.id,
                case.where,
                c.quantity,
                c.published,
                c.computed,
                c.tolerance,
                c.agrees,
                "; ".join(case.options),
            ]
            for case, comparisons in results
            for c in comparisons
        )


def tables(results):
    overview, details = [], []
    for module, group in groupby(results, key=lambda result: result[0].module):
        own = list(group)
        document = json.loads((PUBLISHED / f"{module}.json").read_text(encoding="utf-8"))
        values = [c for _, comparisons in own for c in comparisons]
        errata = _errata([case for case, _ in own])
        counts = len(own), len(values), sum(not c.agrees for c in values), len(errata)
        overview.append([f"[{document['title']}](#{_anchor(document['title'])})", *counts, document["route"]])
        details += [
            f"### {document['title']}",
            f"{document['source']}. Inputs: [{module}.json](../validation/published/{module}.json).",
            folded("Cases", _cases(own)),
        ]
        if errata:
            details.append(
                folded("Errata", table(["Case", "Quantity", "Printed", "Recomputed", "Remark"], errata))
            )
    every = [c for _, comparisons in results for c in comparisons]
    return {
        "published_count": f"{sum(c.agrees for c in every)} of {len(every)} values, in {len(results)} cases,",
        "published_overview": table(
            ["Source", "Cases", "Values", "Outside tolerance", "Errata", "Called through"], overview
        ),
        "published_details": "\n\n".join(details),
    }


def _anchor(title):
    return re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")


def _shown(value):
    if isinstance(value, list):
        return ", ".join(map(_shown, value))
    if value is None:
        return "none"
    return str(value) if isinstance(value, bool | str) else f"{value:.7g}"


def _cases(results):
    groups = defaultdict(list)
    for case, comparisons in results:
        name = case.id
        if len(results) > _MOST_ROWS:
            name = re.sub(r"(?<=row)\d+|(?<=storey)\d+|SL[ODVC]", "*", name)
        groups[name, tuple(case.options)].append((case, comparisons))
    rows = []
    for (name, options), alike in groups.items():
        values = [(case, c) for case, comparisons in alike for c in comparisons]
        case, worst = max(values, key=lambda value: usage(value[1]))
        rows.append(
            [
                f"`{name}`" if len(alike) > 1 else f"`{case.id}`",
                case.where,
                len(values),
                f"`{worst.quantity}`" + ("" if worst.agrees else " **FAILS**"),
                *map(_shown, (worst.published, worst.computed, worst.tolerance)),
                ", ".join(f"`{option}`" for option in options),
            ]
        )
    return table(
        ["Case", "Where", "Values", "Worst value", "Published", "femech", "Tolerance", "Options"], rows
    )


def _errata(cases):
    """One row per remark: a slip that recurs shows its first case."""
    alike = defaultdict(list)
    for case in cases:
        for erratum in case.errata:
            alike[erratum["why"]].append((case.id, erratum))
    return [
        [
            f"`{name}`" + f" and {len(others)} more" * bool(others),
            first["quantity"],
            *("" if first[key] is None else _shown(first[key]) for key in ("printed", "recomputed")),
            why,
        ]
        for why, ((name, first), *others) in alike.items()
    ]
