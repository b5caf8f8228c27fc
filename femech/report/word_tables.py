"""Word tables, written as XML: python-docx takes seconds to fill a long one cell by cell."""

from collections.abc import Sequence
from xml.sax.saxutils import escape

from docx.oxml.ns import nsdecls

from femech.report.document import Table, Text, printable

TONES = {
    "pass": ("1B5E20", "E3F1E4"),
    "fail": ("A31515", "FBE4E1"),
    "open": ("7A4B00", "FFF1CC"),
}  # ink, fill
_WIDTH = 9638  # twentieths of a point between A4's margins
_LETTER, _PADDING, _BOLD = 84, 190, 1.1
_KEPT_TOGETHER = 12  # rows


def table_xml(table: Table) -> str:
    cells, widths, numeric = table.cells, _widths(table), table.numeric
    rows = [_row(list(map(Text, table.header)), widths, numeric, True, True)] if table.header else []
    rows += [
        _row(row, widths, numeric, False, number < len(cells) <= _KEPT_TOGETHER)
        for number, row in enumerate(cells, 1)
    ]
    rules = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="D3D8DD"/>' for side in ("bottom", "insideH"))
    margins = "".join(f'<w:{side} w:w="70" w:type="dxa"/>' for side in ("left", "right"))
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl {nsdecls("w")}><w:tblPr><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f'<w:tblBorders>{rules}</w:tblBorders><w:tblLayout w:type="fixed"/>'
        ""
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def _widths(table: Table) -> list[int]:
    """Each column gets its longest word, then a share of the rest by how much more it could use."""
    least, most = [], []
    for i, column in enumerate(zip(*table.cells, strict=True)):
        texts, title = [cell.text for cell in column], table.header[i] if table.header else ""
        pieces = [word for text in texts for word in (text.split() if len(text) > 14 else [text])]
        longest = max(_length(word[:22]) for word in [*pieces, ""])
        least.append(_PADDING + max([longest, *(_BOLD * _length(word) for word in title.split())]))
        most.append(max(least[-1], *(_PADDING + _length(text[:90]) for text in texts)))
    if sum(most) > _WIDTH > sum(least):
        share = (_WIDTH - sum(least)) / (sum(most) - sum(least))
        return [int(a + share * (b - a)) for a, b in zip(least, most, strict=True)]
    widths = most if sum(most) <= _WIDTH else least
    return [int(width * _WIDTH / sum(widths)) for width in widths]


def _length(text: str) -> float:
    """Roughly, in the cells' font."""
    return _LETTER * sum(
        1.4 if c.isupper() or c in "mw%" else 0.55 if c in " .,:;()[]ilrt-" else 1 for c in text
    )


def _row(row: Sequence[Text], widths: Sequence[int], numeric: Sequence[bool], head: bool, keep: bool) -> str:
    cells = []
    for cell, width, right in zip(row, widths, numeric, strict=True):
        ink, fill = ("1C2126", "E9EEF3") if head else TONES.get(cell.tone, ("", ""))
        shade = f'<w:shd w:val="clear" w:fill="{fill}"/>' if fill else ""
        font = f'<w:rPr><w:b/><w:color w:val="{ink}"/></w:rPr>' if ink else ""
        layout = "<w:keepNext/>" * keep + '<w:jc w:val="right"/>' * right
        cells.append(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{shade}<w:vAlign w:val="center"/></w:tcPr>'
            f'<w:p><w:pPr><w:pStyle w:val="Cell"/>{layout}</w:pPr>'
            f'<w:r>{font}<w:t xml:space="preserve">{escape(printable(cell.text))}</w:t></w:r></w:p></w:tc>'
        )
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * head}</w:trPr>{''.join(cells)}</w:tr>"
