"""The preview of a watch, which follows it with no server.

A page opened from a file may not read other files, but it may load a script. So the watch keeps its news in
a one-line script beside the page, and the page loads that again and again.
"""

import json
import uuid
from pathlib import Path
from typing import Literal

from femech._version import __version__
from femech.files import write_text
from femech.folders.draft import drafting
from femech.report.document import Document, Follower
from femech.report.html import render_html
from femech.report.language import Words
from femech.results.folder import DRAWINGS, WATCH_NEWS

State = Literal["drawing", "drawn", "refused", "waiting", "ended"]


def new_follower(t: Words) -> Follower:
    """For one drawing, which the news then names."""
    labels: dict[State, str] = {
        "drawing": t("Drawing the saved model…", "Disegno del modello salvato in corso…"),
        "drawn": t(
            "Up to date. This page follows each save of the model.",
            "Aggiornata. Questa pagina segue ogni salvataggio del modello.",
        ),
        "refused": t(
            "The model as last saved is NOT drawn. Correct it and save again.",
            "L'ultimo salvataggio del modello NON è disegnato. Correggere e salvare di nuovo.",
        ),
        "waiting": t(
            "The model as last saved is NOT drawn yet. Waiting for the folder.",
            "L'ultimo salvataggio del modello NON è ancora disegnato. In attesa della cartella.",
        ),
        "ended": t(
            "The watch has ended: this page may be out of date.",
            "L'aggiornamento automatico è terminato: questa pagina può non essere attuale.",
        ),
    }
    return Follower(news=WATCH_NEWS, drawing=uuid.uuid4().hex, labels={str(k): v for k, v in labels.items()})


def write_news(folder: Path, state: State, drawing: str | None, error: str) -> None:
    """`drawing` is the one that the folder holds. This takes no lock, as it must tell of a busy folder."""
    news = {"state": state, "drawing": drawing, "error": error}
    write_text(folder / WATCH_NEWS, f"femechNews({json.dumps(news)});\n")


def write_empty_page(folder: Path, title: str, follower: Follower, t: Words) -> None:
    """A page to open while the model has never been fit to draw."""
    page = Document(t.lang, title, t("Preview", "Anteprima"), f"femech {__version__}", [follower])
    with drafting(folder, "preview") as draft:
        draft.supersede(*DRAWINGS)
        write_text(draft.path / "preview.html", render_html(page))
