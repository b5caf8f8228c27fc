"""Every value that the model left to femech."""

import re
from collections.abc import Iterator

from femech.report.document import Block, Bullets, Heading, Table, Text
from femech.report.language import Words
from femech.results.assessment import Assessment

_KEY = re.compile(r"([\w.]+)\.(\w+ = .*)")


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    yield Heading(t("Defaults and assumptions", "Valori predefiniti e ipotesi"), 1)
    tables: dict[str, list[str]] = {}
    notes = []
    for line in dict.fromkeys([*result.defaults, *(result.before.defaults if result.before else ())]):
        if key := _KEY.fullmatch(line):
            tables.setdefault(key[1], []).append(key[2])
        else:
            notes.append(line)
    notes += dict.fromkeys(note for mechanism in result.mechanisms for note in mechanism.assumptions)
    yield Text(
        t(
            "These keys were left out of the model, in one entry or more, and took the values shown.",
            "Queste chiavi sono state omesse nel modello, in una o più voci, e hanno assunto i valori"
            " indicati.",
        )
    )
    yield Table(
        t("Defaults applied", "Valori predefiniti applicati"),
        [t("Table", "Tabella"), t("Keys", "Chiavi")],
        [[table, ";  ".join(keys)] for table, keys in tables.items()],
    )
    yield Bullets([t.message(note) for note in notes])
