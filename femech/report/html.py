"""A document as one HTML file that needs nothing else."""

import base64
from importlib.resources import files

from femech.report.document import Document, printable


def render_html(document: Document) -> str:
    import jinja2

    folder = files("femech.report") / "templates"
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(lambda name: (folder / name).read_text(encoding="utf-8")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.filters["base64"] = lambda data: base64.b64encode(data).decode()
    return printable(environment.get_template("report.html").render(document=document))
