"""The list of what was skipped, assumed and moved."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from femech.drawings.survey import Remark
from femech.notices import Notice

_MOST_NAMED = 6


def grouped(remarks: Iterable[Remark], kind: str, most_named: int | None = None) -> Iterator[str]:
    """One sentence for each reason, led by the things to which it applies."""
    groups: dict[str, Counter[str]] = defaultdict(Counter)
    for remark in remarks:
        if remark.kind == kind:
            groups[remark.reason][remark.subject] += 1
    for reason, counts in groups.items():
        names = [name if count == 1 else f"{name} (x{count})" for name, count in counts.items()]
        shown = names[:most_named]
        more = f" and {len(names) - len(shown)} more" if len(names) > len(shown) else ""
        yield f"{', '.join(shown)}{more}: {reason}"


def as_notices(remarks: Iterable[Remark]) -> list[Notice]:
    remarks = list(remarks)
    return [
        *(Notice("drawing_assumed", f"Assumed for {s}.") for s in grouped(remarks, "assumed", _MOST_NAMED)),
        *(Notice("drawing_skipped", f"Skipped {s}.") for s in grouped(remarks, "skipped", _MOST_NAMED)),
        *(
            Notice("drawing_moved", f"Moved {s}.", severity="info")
            for s in grouped(remarks, "moved", _MOST_NAMED)
        ),
    ]
