"""A document as an editable Word file, in Word's own styles."""

import io
from pathlib import Path
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Inches, Mm, Pt, RGBColor

from femech.files import replacing
from femech.report.document import (
    Block,
    Bullets,
    Contents,
    Document,
    Form,
    Heading,
    Picture,
    Table,
    Text,
    printable,
)
from femech.report.word_tables import TONES, table_xml

# Points: size, space before, space after.
_STYLES = {
    "Normal": (9, 0, 4),
    "Title": (20, 0, 8),
    "Subtitle": (10, 0, 2),
    "Heading 1": (13, 16, 5),
    "Heading 2": (10.5, 8, 3),
    "Caption": (8, 5, 5),
    "List Bullet": (9, 0, 2),
    "Footer": (7.5, 0, 0),
}


def write_word(document: Document, path: Path) -> None:
    file = docx.Document()
    _set_up(file, document)
    file.add_paragraph(printable(document.subtitle), "Subtitle")
    file.add_paragraph(printable(document.title), "Title")
    for block in document.blocks:
        _add(file, block, document)
    with replacing(path) as scratch:
        file.save(str(scratch))


def _set_up(file: Any, document: Document) -> None:
    page = file.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.bottom_margin = Mm(20)
    page.top_margin = Mm(18)
    file.styles.add_style("Cell", 1).base_style = file.styles["Normal"]
    for name, (size, before, after) in (_STYLES | {"Cell": (7.5, 1.5, 1.5)}).items():
        style = file.styles[name]
        fonts = style.element.get_or_add_rPr().get_or_add_rFonts()
        fonts.attrib.clear()  # a theme's font would win over the named one
        style.font.name, style.font.size, style.font.italic = "Arial", Pt(size), False
        style.font.color.rgb = RGBColor.from_string(
            "1F3A56" if name.startswith(("Heading", "Title")) else "1C2126"
        )
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.05
    for language in file.styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), {"it": "it-IT", "en": "en-GB"}[document.lang])
    about = file.core_properties
    about.title, about.author, about.comments = printable(document.title)[:255], "", ""
    about.last_modified_by, about.language = "", document.lang
    footer = page.footer.paragraphs[0]
    footer.text, footer.alignment = printable(f"{document.footer} · "), WD_ALIGN_PARAGRAPH.RIGHT
    _open_field(footer, "PAGE")
    _field_mark(footer, "end")


def _add(file: Any, block: Block, document: Document) -> None:
    match block:
        case Heading(listed=True):
            _paragraph(file, block.text, f"Heading{block.level}")
        case Heading():
            _paragraph(file, block.text, "Heading2")
        case Text():
            _text(file, block)
        case Bullets():
            for item in block.items:
                _paragraph(file, item, "ListBullet")
        case Table():
            if block.caption:
                _paragraph(file, block.caption, "Caption").paragraph_format.keep_with_next = True
            gap = file.add_paragraph()
            gap.paragraph_format.space_after, gap.paragraph_format.line_spacing = 0, Pt(6)
            gap._p.addprevious(parse_xml(table_xml(block)))
        case Picture():
            holder = file.add_paragraph()
            holder.paragraph_format.keep_with_next = True
            shape = holder.add_run().add_picture(
                io.BytesIO(block.png), width=Inches(0.998 * block.width_inches)
            )
            shape._inline.docPr.set("descr", printable(block.caption))
            _paragraph(file, block.caption, "Caption").alignment = WD_ALIGN_PARAGRAPH.CENTER
        case Form():
            box = file.add_table(1, 1, "Table Grid")
            box.rows[0].height = Mm(26)
            box.cell(0, 0).text = block.label
            file.add_paragraph()
        case Contents():
            _contents(file, block, document)


def _paragraph(file: Any, text: str, style_id: str) -> Any:
    """By the style's id, since looking one up by name searches them all each time."""
    paragraph = file.add_paragraph(printable(text))
    paragraph._p.style = style_id
    return paragraph


def _text(file: Any, block: Text) -> None:
    paragraph = file.add_paragraph()
    font = paragraph.add_run(printable(block.text)).font
    if block.tone == "note":
        font.size, font.color.rgb = Pt(8), RGBColor.from_string("555555")
    elif block.tone in TONES:
        ink, fill = TONES[block.tone]
        font.size, font.bold, font.color.rgb = Pt(11), True, RGBColor.from_string(ink)
        paragraph._p.get_or_add_pPr().append(
            parse_xml(f'<w:shd {nsdecls("w")} w:val="clear" w:fill="{fill}"/>')
        )


def _contents(file: Any, block: Contents, document: Document) -> None:
    """A field that lists the chapters. Word adds page numbers when it is updated."""
    title = file.add_paragraph()
    title.paragraph_format.page_break_before = True
    font = title.add_run(block.title).font
    font.size, font.bold = Pt(13), True
    for number, chapter in enumerate(document.chapters, 1):
        line = file.add_paragraph()
        if number == 1:
            _open_field(line, r'TOC \o "1-1" \h')
        line.add_run(printable(chapter.text))
        if number == len(document.chapters):
            _field_mark(line, "end")


def _open_field(paragraph: Any, code: str) -> None:
    _field_mark(paragraph, "begin")
    paragraph.add_run()._r.append(parse_xml(f"<w:instrText {nsdecls('w')}>{code}</w:instrText>"))
    _field_mark(paragraph, "separate")


def _field_mark(paragraph: Any, kind: str) -> None:
    paragraph.add_run()._r.append(parse_xml(f'<w:fldChar {nsdecls("w")} w:fldCharType="{kind}"/>'))
