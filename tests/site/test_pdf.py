"""The PDF reads as a book."""

import re
from collections import Counter

from pypdf import PdfReader

from tools import manuscript, pdf
from tools.notebooks import PAGES


def test_the_manuscript_holds_the_whole_book_and_no_controls(site):
    html = manuscript.joined(site, PAGES)
    assert html.count("<article") == len(PAGES) + 1
    assert re.findall(r"<(?:script|button|input|select|textarea|details)\b", html) == []
    ids = Counter(re.findall(r' id="([^"]*)"', html))
    targets = set(re.findall(r'<a [^>]*href="#([^"]*)"', html))
    assert [target for target in targets if ids[target] != 1] == []
    pages = "".join((site / f"{page}.html").read_text("utf-8") for page in PAGES)
    text, back = html.split('id="solutions"')
    for word in ("Hint", "Solution"):
        lead = f'<span class="lead">{word}.</span>'
        assert lead not in text
        assert back.count(lead) == pages.count(f"<summary>{word}</summary>") > 0
    for drawn in ("<svg", "<mjx-container", 'class="windlib-tag"'):
        assert html.count(drawn) > 0
    assert html.count('class="windlib-tag"') == pages.count('class="windlib-tag"')


def test_a_printed_chapter_has_true_page_numbers(has_chromium, site, tmp_path):
    pdf.write(site, tmp_path / "book.pdf", ["chapters/index", "chapters/02_betz"])
    assert b"file://" not in (tmp_path / "book.pdf").read_bytes()
    reader = PdfReader(tmp_path / "book.pdf")
    # Spaces are where text that is read back from a PDF differs most.
    pages = ["", *("".join(page.extract_text().split()) for page in reader.pages)]

    def pointed_to(pattern, text):
        return pages[int(re.search(pattern, text)[1])]

    assert "Summary" in pointed_to(r"Summary(\d+?)2\.\d", pages[2])
    (asked, solved) = (i for i, page in enumerate(pages) if "Sizearotor" in page)
    task = "".join(pages[asked:]).partition("Sizearotor")[2]
    assert pointed_to(r"Hintandsolution:page(\d\d?)", task) == pages[solved]
    assert "2.TheBetzlimit" in pages[asked]
    assert "Hintsandsolutions" in pages[solved]
