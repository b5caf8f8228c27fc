"""The examples of the manual. Each page runs top to bottom in a folder that holds a copy of models/.

- A `python` block is run. The blocks of a page share their variables.
- A `toml` block must be a valid model. What it lacks comes from the example house.
- Each `femech ...` line of an `sh` block is parsed; on a page that writes files, it is run.
- `<!-- file: NAME -->` on the line before a block appends the block to that file instead.
- `<!-- not run -->` on the line before a block checks its syntax alone.
"""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest
import typer

from femech.cli import build_app
from femech.model.reading import from_dict

ROOT = Path(__file__).parent.parent
PAGES = sorted((ROOT / "docs").glob("*.md"))
BLOCK = re.compile(r"^(?:<!-- ([^\n]*?) -->\n)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def check_model(data, page):
    if "format" not in data or "wall" not in data:
        house = tomllib.loads((ROOT / "models" / "masonry-house.toml").read_text(encoding="utf-8"))
        kept = {
            key: house[key] for key in ("format", "wall", "floor") if "wall" not in data or key == "format"
        }
        data = kept | data | {"masonry": house["masonry"] | data.get("masonry", {})}
    from_dict(data, page.name)


def check_commands(script, run):
    app = typer.main.get_command(build_app())
    for line in re.findall(r"^femech (\w.*)$", script.replace("\\\n", " "), re.MULTILINE):
        verb, *arguments = shlex.split(re.split(r" [|>]", line)[0], comments=True)
        context = app.commands[verb].make_context(verb, arguments)
        if run:
            app.commands[verb].invoke(context)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "models", tmp_path / "models")
    monkeypatch.chdir(tmp_path)
    text = page.read_text(encoding="utf-8")
    blocks, variables = BLOCK.findall(text), {"__name__": "__main__"}
    assert 2 * len(blocks) == len(re.findall(r"^\s*```", text, re.MULTILINE)), "a block would go unchecked"
    for note, language, code in blocks:
        run = note != "not run"
        if note.startswith("file: "):
            with Path(note.removeprefix("file: ")).open("a", encoding="utf-8") as file:
                file.write(code + "\n")
        elif language == "toml":
            data = tomllib.loads(code)
            if run:
                check_model(data, page)
        elif language == "python":
            compiled = compile(code, page.name, "exec")
            if run:
                exec(compiled, variables)
        elif language in ("sh", "bash"):
            check_commands(code, run and "<!-- file: " in text)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+)", prose)
    assert not [target for target in targets if not (page.parent / target).exists()]
