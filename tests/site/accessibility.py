"""Ask axe-core for a page's serious faults."""

from axe_playwright_python.base import AXE_SCRIPT
from axe_playwright_python.sync_playwright import Axe

# Contrast takes most of axe's time, and a chapter has thousands of texts in far
# fewer looks. A look is the element, classes, colours and type of a text and
# of everything round it. This marks the first text in each.
_MARK_LOOKS = r"""() => {
    const STYLES = ["color", "-webkit-text-fill-color", "background-color",
        "background-image", "opacity", "mix-blend-mode", "text-shadow", "position",
        "font-size", "font-weight"];
    const seen = new Set();
    function mark(element, around) {
        const style = getComputedStyle(element);
        const look = [around, element.localName, element.classList, element.disabled,
            ...STYLES.map(name => style.getPropertyValue(name))].join();
        const text = [...element.childNodes].map(node => node.data ?? "").join("");
        const shown = (text.trim() || element.matches("input, select, textarea"))
            && element.checkVisibility({visibilityProperty: true});
        // axe gives no verdict on one letter or on signs, so they stand for no words.
        const key = look + /\w.*\w/s.test(text);
        element.toggleAttribute("data-look", shown && !seen.has(key));
        if (shown) seen.add(key);
        for (const child of element.children) mark(child, look);
    }
    mark(document.body, "");
}"""
_AXE = Axe(
    AXE_SCRIPT
    + ";axe.configure({rules: [{id: 'color-contrast', selector: '[data-look]'}]})"
)


def serious(page, **options):
    """List the rule, element and summary of each fault in the article or its header."""
    page.evaluate(_MARK_LOOKS)
    settings = {"resultTypes": ["violations"], "preload": False, **options}
    found = _AXE.run(page, {"include": ["article", ".bd-header-article"]}, settings)
    return [
        (fault["id"], fault["nodes"][0]["html"], fault["nodes"][0]["failureSummary"])
        for fault in found.response["violations"]
        if fault["impact"] in ("serious", "critical")
    ]
