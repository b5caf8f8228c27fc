"""How chapters word the outcome of a check."""

from collections.abc import Iterator, Sequence

from femech.report import numbers
from femech.report.document import Text, Tone
from femech.report.language import Words


def outcome(t: Words, verified: bool | None, complete: bool = False) -> Text:
    """`complete` says that a check which is left open is not so for want of convergence."""
    if verified is None:
        return Text(
            t("not established", "non accertata") if complete else t("incomplete", "incompleta"), "open"
        )
    return (
        Text(t("met", "soddisfatta"), "pass") if verified else Text(t("not met", "non soddisfatta"), "fail")
    )


def index_cell(value: float | None, lower_bound: bool = False, complete: bool = True) -> Text:
    """An index, marked when it fails or comes from a run that did not finish."""
    tone: Tone = "open" if not complete else "fail" if value is not None and value < 1 else "plain"
    return Text(numbers.index(value, lower_bound), tone)


def dagger_note(t: Words) -> Text:
    return Text(
        t(
            "† Outside the return periods for which the site's hazard is known: the value is conventional.",
            "† Fuori dai periodi di ritorno per cui è nota la pericolosità del sito: il valore è"
            " convenzionale.",
        ),
        "note",
    )


def some_names(t: Words, names: Sequence[str], most: int) -> str:
    rest = len(names) - most
    return "; ".join(names[:most]) + (t(f" and {rest} more", f" e altri {rest}") if rest > 0 else "")


def left_out(t: Words, count: int, table: str) -> Iterator[Text]:
    """Says where the rows are that a long table does not print."""
    if count > 0:
        yield Text(
            t(f"Another {count} are in csv/{table}.csv.", f"Altre {count} righe sono in csv/{table}.csv."),
            "note",
        )
