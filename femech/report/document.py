"""A document that belongs to no format. Every string in it is plain text, never markup."""

import io
import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Tone = Literal["plain", "note", "pass", "fail", "open"]
DOTS_PER_INCH = 160
_NUMBER = re.compile(r"[≥≤]? ?[-+]?[\d.]+[ %†]*|–|")


@dataclass(frozen=True)
class Text:
    """A paragraph, or a cell of a table."""

    text: str
    tone: Tone = "plain"


@dataclass(frozen=True)
class Heading:
    """Level 1 is a chapter. One that is not `listed` has no number and stays out of the contents."""

    text: str
    level: Literal[1, 2] = 2
    listed: bool = True


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Table:
    """A table without rows is left out; one without a caption has no number."""

    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[str | Text]]

    @property
    def cells(self) -> list[list[Text]]:
        return [[Text(cell) if isinstance(cell, str) else cell for cell in row] for row in self.rows]

    @property
    def numeric(self) -> list[bool]:
        """Which columns hold numbers alone."""
        columns = zip(*self.cells, strict=True)
        return [all(_NUMBER.fullmatch(cell.text) for cell in column) for column in columns]


@dataclass(frozen=True)
class Picture:
    caption: str
    png: bytes
    width_inches: float


@dataclass(frozen=True)
class Slider:
    """The damage along each curve. Only a screen can show it."""

    data: dict[str, Any]


@dataclass(frozen=True)
class Viewer:
    """The 3D view, for the screen alone. `scene` is deflated JSON; the rest fills its controls."""

    scene: bytes
    storeys: Sequence[int]
    modes: Sequence[str]
    runs: Sequence[str]
    labels: dict[str, str]


@dataclass(frozen=True)
class Follower:
    """Keeps an open page up to date with a watch, whose `news` is a script at that path from the page."""

    news: str
    drawing: str
    labels: dict[str, str]


@dataclass(frozen=True)
class Form:
    """A box for the engineer to fill."""

    label: str


@dataclass(frozen=True)
class Contents:
    """The list of chapters, on a page of its own."""

    title: str


Block = Text | Heading | Bullets | Table | Picture | Slider | Viewer | Follower | Form | Contents


@dataclass(frozen=True)
class Document:
    lang: str
    title: str
    subtitle: str
    footer: str
    blocks: Sequence[Block] = field(repr=False)

    @property
    def chapters(self) -> list[Heading]:
        return [b for b in self.blocks if isinstance(b, Heading) and b.level == 1 and b.listed]

    @property
    def follows_a_watch(self) -> bool:
        return any(isinstance(block, Follower) for block in self.blocks)


def picture(caption: str, figure: "Figure") -> Picture:
    """Render a figure, once for every format."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image

    figure.set_dpi(DOTS_PER_INCH)
    canvas, file = FigureCanvasAgg(figure), io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a name in another script shows as boxes
        pixels, size = canvas.print_to_buffer()  # type: ignore[no-untyped-call]
    # A palette makes the file a third of the size, and is quicker to write. It leaves white a shade off.
    image = Image.frombuffer("RGBA", size, pixels).convert("RGB").quantize(method=Image.Quantize.FASTOCTREE)
    image.putpalette([255 if level > 252 else level for level in image.getpalette() or ()])
    image.save(file, "PNG", compress_level=4)
    return Picture(caption, file.getvalue(), figure.get_figwidth())


def numbered(blocks: Iterable[Block], table_word: str, figure_word: str) -> Iterator[Block]:
    """Number the headings, tables and pictures, and drop what is empty."""
    count: Counter[str] = Counter()
    for block in blocks:
        match block:
            case Table(rows=[]) | Bullets(items=[]):
                continue
            case Heading(listed=True, level=1):
                count["chapter"], count["section"] = count["chapter"] + 1, 0
                yield replace(block, text=f"{count['chapter']}. {block.text}")
            case Heading(listed=True):
                count["section"] += 1
                yield replace(block, text=f"{count['chapter']}.{count['section']} {block.text}")
            case Table() | Picture() if block.caption:
                word = table_word if isinstance(block, Table) else figure_word
                count[word] += 1
                yield replace(block, caption=f"{word} {count[word]}. {block.caption}")
            case _:
                yield block


def printable(text: str) -> str:
    """Without the characters that XML cannot hold."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]", " ", text)
