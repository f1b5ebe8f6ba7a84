"""Find the book's notebooks, and run one inside this process."""

import contextlib
import io
from pathlib import Path
from typing import TYPE_CHECKING, Any
from unittest import mock

import nbformat
import yaml

if TYPE_CHECKING:
    from windlib.book import Explorer

ROOT = Path(__file__).resolve().parents[1]
NOTEBOOKS = sorted((ROOT / "chapters").glob("*.ipynb"))
_TOC = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
#: Each page in reading order, as a path from the top folder with no suffix.
PAGES: list[str] = [
    _TOC["root"],
    *(chapter["file"] for part in _TOC["parts"] for chapter in part["chapters"]),
]


def read(path: Path) -> Any:
    """Return a notebook's cells and metadata."""
    return nbformat.read(path, as_version=4)


def explorers(path: Path) -> list["Explorer"]:
    """Run every cell of a notebook, and return the explorers that it showed."""
    from windlib.book import Explorer  # slow to import, and only this needs it

    namespace: dict[str, Any] = {}
    spy = mock.patch.object(Explorer, "show", autospec=True, side_effect=Explorer.show)
    with spy as show, contextlib.redirect_stdout(io.StringIO()):
        for i, cell in enumerate(read(path).cells):
            if cell.cell_type == "code":
                exec(compile(cell.source, f"{path.name}, cell {i}", "exec"), namespace)
    return [call.args[0] for call in show.call_args_list]
