"""Judges the stored trials of benchmarks/relations.py against their targets, and tabulates them."""

from collections import Counter
from dataclasses import dataclass
from statistics import median

from validation.benchmarks.changes import HAIRS, IMPROVEMENTS
from validation.markdown import NOT_MEASURED, folded, table

BASE = "base"
USUAL, USUAL_SHARE, LIMIT = 0.05, 0.95, 0.15
NO_INDEX, OVER_USUAL, OVER_LIMIT = "no index", f"over {USUAL:.0%}", f"over {LIMIT:.0%}"
NOW_IN_SHEAR, OTHER_PIER = EXCUSED = "a rocking pier now cracks in shear", "another pier or block fails"


def _has_index(row):
    return row["ending"] not in ("refused", "error", "no_convergence")


def index(row):
    if not _has_index(row):
        return " ".join([row["ending"], *row.get("message", "").split()])
    return f"{'≥ ' * row['lower_bound']}{row['zeta_E']:.3f}"


@dataclass(frozen=True)
class Pair:
    """A building's row before a change, and its row after."""

    before: dict
    after: dict

    @property
    def kind(self):
        return self.after["kind"]

    @property
    def move(self):
        """The relative change of ζE. None if a run gave no index, or the first is 0 and so has no ratio."""
        if not (_has_index(self.before) and _has_index(self.after) and self.before["zeta_E"]):
            return None
        return round(self.after["zeta_E"] / self.before["zeta_E"] - 1, 9)

    @property
    def verdict(self):
        """Why the pair is an exception, or None."""
        if self.move is None:
            return NO_INDEX
        if self.kind in HAIRS:
            return OVER_LIMIT if abs(self.move) > LIMIT else OVER_USUAL if abs(self.move) > USUAL else None
        if self.move >= -LIMIT:
            return None
        was, now = self.before["failed_piers"], self.after["failed_piers"]
        cracked = {*self.after["in_shear"], *(name for name, mode in now.items() if mode == "shear")}
        if any(mode == "flexure" and name in cracked for name, mode in was.items()):
            return NOW_IN_SHEAR
        # Fewer failures excuse nothing: the run then ended early for another reason.
        return OTHER_PIER if now.items() - was.items() else OVER_LIMIT

    def __str__(self):
        after = self.after
        change = f"seed {after['seed']} {self.kind} ({after['change']})"
        return f"{change}: {index(self.before)} to {index(after)}, {self.verdict or 'within the target'}"


def compare(rows):
    bases = {row["seed"]: row for row in rows if row["kind"] == BASE}
    return [Pair(bases[row["seed"]], row) for row in rows if row["kind"] != BASE and row["seed"] in bases]


def _targets(pairs):
    """Each target, the trials that meet it, those it applies to, and the share that must meet it."""
    hairs = [pair.verdict for pair in pairs if pair.kind in HAIRS]
    improvements = [pair.verdict for pair in pairs if pair.kind in IMPROVEMENTS]
    return [
        (text, sum(verdict in allowed for verdict in verdicts), len(verdicts), share)
        for text, verdicts, allowed, share in (
            (f"A hair moves ζE by at most {USUAL:.0%}", hairs, [None], USUAL_SHARE),
            (f"A hair moves ζE by at most {LIMIT:.0%}", hairs, [None, OVER_USUAL], 1),
            (
                f"An improvement lowers ζE by at most {LIMIT:.0%}, or a pier's failure changes",
                improvements,
                [None, *EXCUSED],
                1,
            ),
        )
    ]


def missed(pairs):
    return [
        f"Missed: {text}. That holds in {met} of {count} trials, and should in {share:.0%}."
        for text, met, count, share in _targets(pairs)
        if met < share * count
    ]


_BANDS = {
    "Under −15%": lambda move: move < -LIMIT,
    "−15 to −5%": lambda move: -LIMIT <= move < -USUAL,
    "Within 5%": lambda move: abs(move) <= USUAL,
    "5 to 15%": lambda move: USUAL < move <= LIMIT,
    "Over 15%": lambda move: move > LIMIT,
}


def _percent(move):
    return "" if move is None else f"{round(100 * move, 1) + 0.0:+.1f}%"


def _distribution(pairs):
    lines = []
    for kind in (*HAIRS, *IMPROVEMENTS):
        every = [pair.move for pair in pairs if pair.kind == kind]
        moves = [move for move in every if move is not None]
        lines.append(
            [
                f"`{kind}`",
                len(every),
                *(_percent(figure(moves) if moves else None) for figure in (min, median, max)),
                *(sum(map(holds, moves)) for holds in _BANDS.values()),
                every.count(None),
            ]
        )
    return table(["Change", "Trials", "Least", "Median", "Greatest", *_BANDS, "No index"], lines)


def _end(row):
    if not _has_index(row):
        return ""
    piers = ", ".join(f"{name} in {mode}" for name, mode in sorted(row["failed_piers"].items()))
    return f"`{row['capacity_event']}` at {row['du_mm']:.1f} mm: {piers or 'no pier'}"


def _exceptions(pairs):
    lines = [
        [
            pair.after["seed"],
            f"`{pair.kind}`: {pair.after['change']}",
            index(pair.before),
            index(pair.after),
            _percent(pair.move),
            pair.verdict,
            _end(pair.before),
            _end(pair.after),
            " ".join(w for w in pair.after.get("warnings", ()) if w not in pair.before.get("warnings", ())),
        ]
        for pair in pairs
        if pair.verdict
    ]
    header = ["Seed", "Change", "ζE before", "ζE after", "Move", "Verdict", "Failed before", "Failed after"]
    return table([*header, "New warnings"], lines) if lines else "There are none."


def tables(rows):
    if not rows:
        return dict.fromkeys(("relations_targets", "relations_moves", "relations_exceptions"), NOT_MEASURED)
    pairs, bases = compare(rows), [row for row in rows if row["kind"] == BASE]
    endings = ", ".join(f"{n} `{ending}`" for ending, n in Counter(r["ending"] for r in rows).most_common())
    sample = f"{len(bases)} buildings and {len(rows)} pushovers, which ended so: {endings}."
    if (versions := len({row["code"] for row in rows})) > 1:
        sample += f" **They come from {versions} states of femech's code.**"
    targets = table(
        ["Target", "Share asked", "Trials that meet it", "Verdict"],
        [
            [text, f"{share:.0%}", f"{met} of {count}", "**missed**" if met < share * count else "met"]
            for text, met, count, share in _targets(pairs)
        ],
    )
    buildings = table(
        ["Seed", "Building", "Run", "Shells", "ζE"],
        [[r["seed"], r["building"], f"`{r['run']}`", r.get("shells", ""), index(r)] for r in bases],
    )
    return {
        "relations_targets": "\n\n".join([sample, targets, folded("The buildings", buildings)]),
        "relations_moves": _distribution(pairs),
        "relations_exceptions": _exceptions(pairs),
    }
