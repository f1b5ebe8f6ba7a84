"""Cut the theme's style sheets down to the rules that the site can use.

A browser tries each rule on each element, and a chapter has thousands of them.
"""

import re
from pathlib import Path

from sphinx.application import Sphinx

_SHEETS = ("styles/*.css", "mystnb*.css")
_RULE = re.compile(r"(?<=[{}])([^{}@]+)(\{[^{}]*\})")
_SELECTOR = re.compile(r"(?:[^,(\[]|\((?:[^()]|\([^()]*\))*\)|\[[^\]]*\])+")
_BRACKETS = re.compile(r"\((?:[^()]|\([^()]*\))*\)|\[[^\]]*\]")


def pruned(css: str, classes: set[str]) -> str:
    """Drop each selector that needs a class which is not in use.

    >>> pruned("a{top:0}.b,.c:not(.d){top:1px}@media print{.b>p{top:2px}}", {"c"})
    'a{top:0}.c:not(.d){top:1px}@media print{}'
    """

    def usable(selector: str) -> bool:
        needed = re.findall(r"\.([A-Za-z_][\w-]*)", _BRACKETS.sub("", selector))
        return classes.issuperset(needed)

    def rule(match: re.Match[str]) -> str:
        kept = list(filter(usable, _SELECTOR.findall(match[1])))
        return ",".join(kept) + match[2] if kept else ""

    return _RULE.sub(rule, re.sub(r"/\*(?!!).*?\*/", "", css, flags=re.DOTALL))


def prune(app: Sphinx, error: Exception | None) -> None:
    """Keep the classes that a page has, or that a script names."""
    if error or app.builder.format != "html":
        return
    site, classes = Path(app.outdir), set[str]()
    for page in site.rglob("*.html"):
        lists = set(re.findall(r' class="([^"]*)"', page.read_text(encoding="utf-8")))
        classes.update(*map(str.split, lists))
    for script in site.glob("_static/*.js"):
        classes.update(re.findall(r"[\w-]+", script.read_text(encoding="utf-8")))
    for pattern in _SHEETS:
        for sheet in site.glob(f"_static/{pattern}"):
            css = pruned(sheet.read_text(encoding="utf-8"), classes)
            # This one has two more styles worked out for every element.
            css = css.replace("*,:after,:before{box-sizing", "*{box-sizing")
            sheet.write_text(css, encoding="utf-8")
