"""All pages together, with the links between them brought up to date."""

import json
import re
import string
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from booktext import glossary, references
from booktext.names import slug
from booktext.page import CODE_OR_MATHS, Page, Target

_LINK = r"\[([^\]]*)\]\(((?:\w+\.(?:ipynb|md))?)(?:#([^)\s]*))?\)"
_LINKS = re.compile(f"{CODE_OR_MATHS}|{_LINK}")
_NUMBER = r"(?:\d+|[A-Z])(?:\.\d+)?"
#: Link texts that hold a number or a year, and so are ours to write.
_WRITTEN = re.compile(
    rf"|\({_NUMBER}\)|(?i:chapter|appendix|section|figure|exercise)\s{_NUMBER}"
    r"|[^()]+\s\(\d{4}[a-z]?\)"
)


class Book:
    """The pages that ``_toc.yml`` lists, as they should read.

    ``replace`` gives cells to take in place of a file's own.
    """

    def __init__(self, root: Path, replace: dict[str, list[Any]] | None = None) -> None:
        self.folder = root / "chapters"
        self._references = references.References(self._text("references.bib"))
        written = {references.FILE: _one_cell(self._references.page())}
        written |= replace or {}
        self.pages = {
            file: Page(file, number, written.get(file) or self.stored(file))
            for file, number in _contents(root)
        }
        if cited := self.pages.get(references.FILE):
            for key, words in self._references.citations.items():
                cited.targets[key] = Target(key, words)
        for page in self.pages.values():
            self._link(page)

    def stored(self, file: str) -> list[Any]:
        """Return the cells that a page's file holds now."""
        if file.endswith(".md"):
            return _one_cell(self._text(file))
        cells: list[Any] = json.loads(self._text(file))["cells"]
        return [cell | {"source": "".join(cell["source"])} for cell in cells]

    def link_terms(self, file: str) -> None:
        """Link the glossary's terms in one page."""
        glossary.link(self.pages[file], self._text(glossary.FILE))

    def _text(self, file: str) -> str:
        return (self.folder / file).read_text(encoding="utf-8")

    def _link(self, page: Page) -> None:
        page.rewrite(lambda text: _LINKS.sub(lambda m: self._fresh(page, m), text))
        for cell in page.cells:  # a link that code prints is only tried
            for output in cell.get("outputs", []):
                text = "".join(output.get("data", {}).get("text/markdown", ""))
                for link in _LINKS.finditer(text):
                    self._fresh(page, link)

    def _fresh(self, page: Page, link: re.Match[str]) -> str:
        words, file, fragment = link[1], link[2], link[3] or ""
        if words is None or not (file or fragment):
            return link[0]
        other = self.pages.get(file or page.file)
        targets = other.targets if other else {}
        target = targets.get(fragment) or targets.get(slug(fragment))
        if file == "windlib_reference.md" and fragment.startswith("windlib."):
            return link[0]  # Sphinx makes these anchors, and tries them
        if target is None:
            page.problems.append(f"{link[0]} leads nowhere")
            return link[0]
        if file == references.FILE and not fragment and page.number:
            page.problems.append(f"{link[0]} should lead to its own entry")
        if _WRITTEN.fullmatch(words) and target.wording:
            lower = words[:1].islower() and file != references.FILE
            words = target.wording[0].lower() if lower else target.wording[0]
            words += target.wording[1:]
        return f"[{words}]({file}{'#' if target.fragment else ''}{target.fragment})"


def stale(root: Path) -> list[str]:
    """List each reference that leads nowhere, and each page with an outdated number."""
    book, found = Book(root), []
    for file, page in book.pages.items():
        found += [f"{file}: {problem}" for problem in page.problems]
        for stored, fresh in zip(book.stored(file), page.cells, strict=True):
            lines = zip(
                *(c["source"].splitlines() for c in (stored, fresh)), strict=False
            )
            if stored["source"] != fresh["source"]:
                old, new = next(
                    ((a, b) for a, b in lines if a != b), ("its end", "more")
                )
                found.append(f"{file}: {old!r} should read {new!r}; run `make refresh`")
                break
    return found


def _one_cell(text: str) -> list[Any]:
    return [{"cell_type": "markdown", "source": text}]


def _contents(root: Path) -> Iterator[tuple[str, str]]:
    """Yield each page's file and number: 1, 2, … or, for appendices, A, B, …"""
    toc = yaml.safe_load((root / "_toc.yml").read_text(encoding="utf-8"))
    pages = [(toc["root"], "")]
    for part in toc.get("parts", []):
        files = [entry["file"] for entry in part["chapters"]]
        numbers = {
            "Chapters": [str(i + 1) for i in range(len(files))],
            "Appendices": list(string.ascii_uppercase),
        }.get(part["caption"], [""] * len(files))
        pages += zip(files, numbers, strict=False)
    for name, number in pages:  # Sphinx reports a page that is missing
        for path in (root / f"{name}.ipynb", root / f"{name}.md"):
            if path.is_file():
                yield path.name, number
