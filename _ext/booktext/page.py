"""One page's text, with its headings and its own equations numbered."""

import ast
import re
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from booktext.names import jupyter_fragment, slug, unnumbered
from windlib.book import labels

#: Headings that every exercise repeats, and that nothing can point to.
FOLDED = ("#### Hint", "#### Solution")
#: What no link or glossary term is looked for in.
CODE_OR_MATHS = r"(?s:```.*?```|\$\$.*?\$\$)|`[^`]*`|\$[^$]*\$"
_FENCE = r"^```.*?^```"
_HEADING = re.compile(rf"(?s:{_FENCE})|^(#{{1,3}}) (.+)$", re.MULTILINE)
_EQUATION = re.compile(
    r'(<span id="eq-(\w+)"></span>\s*\$\$)(.*?)(?: ?\\tag\{[^}]*\})?(\s*\$\$)',
    re.DOTALL,
)
_REGISTER = re.compile(r"\n+from windlib\.book import labels\b.*", re.DOTALL)


class Target(NamedTuple):
    """Something that a link can lead to."""

    fragment: str
    wording: str


class Page:
    """A page's cells, of which a Markdown file has one. Numbering changes them."""

    def __init__(self, file: str, number: str, cells: list[Any]) -> None:
        self.file, self.number, self.cells = file, number, cells
        self.targets: dict[str, Target] = {}
        self.problems: list[str] = []
        self._counts: Counter[str] = Counter()
        self._names: dict[str, list[str]] = {"eq": [], "fig": []}
        for cell in cells:
            if cell["cell_type"] == "markdown":
                text = _HEADING.sub(self._heading, cell["source"])
                cell["source"] = _EQUATION.sub(self._equation, text)
                for key in re.findall(r'<span id="(?!eq-)([\w-]+)">', text):
                    self._add(key, Target(key, ""))
            elif cell["cell_type"] == "code":
                for kind, name in _labels(cell["source"]):
                    self._label(kind, name)
        self._register()

    def rewrite(self, change: Callable[[str], str]) -> None:
        """Pass the prose, cell by cell, through a function."""
        for cell in self.cells:
            if cell["cell_type"] == "markdown":
                cell["source"] = change(cell["source"])

    def _add(self, name: str, target: Target) -> None:
        if name in self.targets:
            self.problems.append(f"two things are named {name}")
        self.targets[name] = target

    def _next(self, kind: str) -> str:
        self._counts[kind] += 1
        return f"{self.number}.{self._counts[kind]}".removeprefix(".")

    def _heading(self, match: re.Match[str]) -> str:
        if not match[1]:
            return match[0]
        level, words = len(match[1]), unnumbered(match[2])
        heading = wording = words
        if re.match(r"Exercise\b[^:]*:", match[2]):
            wording = f"Exercise {self._next('exercise')}"
            heading = f"{wording}: {words}"
        elif self.number and level == 1:
            kind = "Chapter" if self.number.isdigit() else "Appendix"
            heading, wording = f"{self.number}. {words}", f"{kind} {self.number}"
        elif self.number and level == 2:
            number = self._next("section")
            heading, wording = f"{number} {words}", f"Section {number}"
        if level == 1:
            self._add("", Target("", wording))
        else:
            self._add(slug(words), Target(jupyter_fragment(heading), wording))
        return f"{match[1]} {heading}"

    def _equation(self, match: re.Match[str]) -> str:
        return rf"{match[1]}{match[3]} \tag{{{self._label('eq', match[2])}}}{match[4]}"

    def _label(self, kind: str, name: str) -> str:
        number, label = self._next(kind), f"{kind}-{name}"
        if not name.isidentifier():
            self.problems.append(f"the name {name!r} is not a Python identifier")
        self._names[kind].append(name)
        self._add(label, Target(label, labels.wording(label, number)))
        return number

    def _register(self) -> None:
        """End the install cell with the call that tells the kernel these numbers."""
        for cell in self.cells:
            if cell.get("id") != "install":
                continue
            cell["source"] = _REGISTER.sub("", cell["source"])
            if any(self._names.values()):
                cell["source"] += (
                    "\n\nfrom windlib.book import labels  # noqa: E402\n\n"
                    "labels.page(\n"
                    f'    "{self.number}",\n'
                    f'    equations="{" ".join(self._names["eq"])}",\n'
                    f'    figures="{" ".join(self._names["fig"])}",\n)'
                )


def _labels(code: str) -> Iterator[tuple[str, str]]:
    """Yield the kind and name of each equation and figure that some code shows."""
    calls = [node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: call.lineno):
        function = ast.unparse(call.func).rpartition(".")[2]
        for keyword in call.keywords:
            if function == "numbered" and keyword.arg:
                yield "eq", keyword.arg
            elif keyword.arg == "name" and function in ("pencil", "show"):
                name = getattr(keyword.value, "value", ast.unparse(keyword.value))
                yield "eq" if function == "pencil" else "fig", str(name)
