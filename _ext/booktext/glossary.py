"""Link each glossary term at its first use in a page."""

import re

from booktext.names import jupyter_fragment
from booktext.page import CODE_OR_MATHS, Page

FILE = "glossary.md"
# Code, maths, headings, links, tags and table rules are not prose.
_NOT_PROSE = rf"{CODE_OR_MATHS}|^#.*|<[^>]*>|\[[^\]]*\]\([^)]*\)"


def link(page: Page, glossary: str) -> None:
    """Move every term's link to its first use, except for terms linked by hand."""
    forms: dict[str, str] = {}
    for term, entry in re.findall(r"^## (.+)\n((?:(?!## ).*\n?)*)", glossary, re.M):
        if "<!-- by hand -->" not in entry:
            also = "".join(re.findall(r"<!-- also: (.*?) -->", entry))
            for form in filter(None, [term, *also.split(", ")]):
                forms[form.lower()] = f"{FILE}#{jupyter_fragment(term)}"
    if not forms:
        return
    addresses = set(forms.values())
    old = re.compile(rf"\[([^\]]+)\]\(({re.escape(FILE)}#[^)]+)\)")
    page.rewrite(
        lambda text: old.sub(lambda m: m[1] if m[2] in addresses else m[0], text)
    )

    longest_first = sorted(forms, key=len, reverse=True)
    terms = "|".join(re.escape(form).replace(r"\ ", r"[ \n]") for form in longest_first)
    use = re.compile(rf"{_NOT_PROSE}|(?<![\w-])({terms})(?:e?s)?(?![\w-])", re.M | re.I)

    def first(match: re.Match[str]) -> str:
        address = match[1] and forms[match[1].lower().replace("\n", " ")]
        if address not in addresses:
            return match[0]
        addresses.remove(address)
        return f"[{match[0]}]({address})"

    page.rewrite(lambda text: use.sub(first, text))
