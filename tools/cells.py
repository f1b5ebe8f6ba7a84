"""The cells that refreshing adds to a notebook, and how it tags the rest."""

import ast
import re
from typing import Any

import nbformat
import yaml

from booktext.names import slug
from booktext.page import FOLDED
from tools.notebooks import ROOT
from windlib.book.workspace import HEADING

_RUN_FIRST = """\
**Run this notebook first:** choose *Run → Run All Cells* (in Colab, *Runtime → Run
all*). Until then the sliders and answer boxes are only pictures."""
_INSTALL = """\
import gc

# Imports and sympy make little garbage, so Python need not search for it often.
gc.set_threshold(20_000)

# Fetch the book's package if it is missing, as it is in Colab.
REPOSITORY = "{url}"
try:
    import windlib.book
except ImportError:
    if not REPOSITORY:
        raise ImportError(
            "This notebook needs the book's windlib package. Add a cell above with "
            "'%pip install PATH', where PATH is the book's folder, its wheel file, or "
            "git+ and its repository's address. Run it, then run this cell again. "
            "Do not install by the bare name windlib: that is an unrelated package."
        ) from None
    import subprocess
    import sys

    subprocess.check_call([sys.executable, "-m", "pip", "install", f"git+{{REPOSITORY}}"])"""  # noqa: E501
_WORK = f"{HEADING}. Names that you bind here leave the book's own alone.\n"
_BREAK = re.compile(f"^(?=### Exercise)|^({'|'.join(FOLDED)})$", re.MULTILINE)
_MARKING = {"ask", "answer"}
_PRESENTING = {"pencil", "check", "say", "table", "setup", "figure", "panels", "show"}
_CHOSEN = {"hide-input", "show-input", "remove-input", "remove-cell"}


def install_cell() -> Any:
    """Return the first code cell of every notebook."""
    config = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))
    source = _INSTALL.format(url=config["repository"]["url"])
    return nbformat.v4.new_code_cell(source, id="install", metadata=_left_out())


def arranged(cells: list[Any]) -> list[Any]:
    """Return the author's cells with ours among them, all tagged for folding."""
    note = nbformat.v4.new_markdown_cell(
        _RUN_FIRST, id="run-first", metadata=_left_out()
    )
    result, exercise = [note, install_cell()], ""
    for cell in (part for own in cells if not is_added(own) for part in _split(own)):
        if cell.cell_type == "code":
            _tag(cell)
        elif cell.source.startswith("### Exercise"):
            exercise = slug(cell.source.partition("\n")[0].removeprefix("### "))
        elif cell.source in FOLDED:
            if exercise:
                result.append(_work_cell(exercise))
            exercise = ""
            cell.metadata["jp-MarkdownHeadingCollapsed"] = True
            cell.metadata["id"] = cell.id  # Colab looks for it here
        result.append(cell)
    for cell in result:
        hidden = {"hide-input", "remove-input"} & set(cell.metadata.get("tags", []))
        cell.metadata.pop("jupyter", None)
        if hidden or cell.id == "install":
            cell.metadata["jupyter"] = {"source_hidden": True}
    return result


def is_added(cell: Any) -> bool:
    """Tell whether a cell is one that refreshing writes."""
    return cell.id in ("run-first", "install") or cell.id.startswith("work-")


def _left_out() -> dict[str, Any]:
    return {"tags": ["remove-cell"]}


def _work_cell(exercise: str) -> Any:
    name = f"work-{exercise.encode('ascii', 'ignore').decode()}"[:64]
    return nbformat.v4.new_code_cell(_WORK.rstrip(), id=name, metadata=_left_out())


def _split(cell: Any) -> list[Any]:
    """Start a cell at each exercise, and give each folding heading one of its own.

    Jupyter folds only the cells that follow a heading.
    """
    if cell.cell_type != "markdown":
        return [cell]
    parts = [part.strip() for part in _BREAK.split(cell.source) if part]
    first, *others = [part for part in parts if part] or [""]
    cell.source = first
    ids = [f"{cell.id}-text{i or ''}" for i in range(len(others))]
    new: Any = nbformat.v4.new_markdown_cell
    return [cell, *(new(text, id=i) for text, i in zip(others, ids, strict=True))]


def _tag(cell: Any) -> None:
    """Fold a cell that presents or marks, unless its author has chosen."""
    tags = set(cell.metadata.get("tags", [])) - {"nbval-ignore-output"}
    tree = ast.parse(cell.source)
    calls = [node.func for node in ast.walk(tree) if isinstance(node, ast.Call)]
    called = {part for call in calls for part in ast.unparse(call).split(".")}
    if called & _MARKING and not tags & _CHOSEN:
        tags.add("remove-input")
    elif (called & _PRESENTING or not _ends_in_a_result(tree)) and not tags & _CHOSEN:
        tags.add("hide-input")
    cell.metadata = nbformat.from_dict({"tags": sorted(tags)} if tags else {})


def _ends_in_a_result(tree: ast.Module) -> bool:
    """Tell a derivation from a cell of imports or helpers. An empty cell stays open."""
    return not tree.body or isinstance(tree.body[-1], ast.Expr)
