"""Join the built pages into one document that is laid out as a printed book.

Hints and solutions go to the back. Each ``<a class="page" href="#id">`` is a blank for
the number of the page that ``id`` falls on.
"""

import json
import re
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup, Tag

_STYLE = Path(__file__).with_name("manuscript.css")
_SPOKEN = re.compile(r"<math\b.*?</math>", re.DOTALL)
# Most of a page's elements, and nothing here looks inside them.
_DRAWN = re.compile(r"<(svg|mjx-container)\b.*?</\1>", re.DOTALL)
_CONTROLS = (
    "script, button, input, textarea, .headerlink, .toctree-wrapper, .windlib-source,"
    ".windlib-advice, .windlib-verdict, .windlib-needs-numpy, .windlib-saved,"
    ".windlib-checks > ul"
)
_BACK = "Hints and solutions"


def _parsed(html: str) -> BeautifulSoup:
    return BeautifulSoup(html, "html.parser")


def _blank(target: object) -> str:
    return f'<a class="page" href="#{target}"></a>'


def _article(name: str, html: str, names: Sequence[str]) -> Tag:
    """Return a page's text without its controls, and with links that stay inside."""
    (article,) = _parsed(html).select("article")
    for element in article.select(_CONTROLS):
        element.extract()
    for field in article.select("select"):
        chosen = field.select_one("option[selected]") or field.select("option")[0]
        field.replace_with(_parsed(f"<b>{chosen.decode_contents()}</b>"))
    for checks in article.select("details.windlib-checks"):
        for element in (checks, *checks.select("summary")):
            element.name = "div"
    for element in article.select("[id]"):
        element["id"] = f"{name}-{element['id']}"
    article["id"] = f"{name}-"
    for link in article.select("a[href]"):
        url = urlsplit(str(link["href"]))
        if url.scheme:
            continue
        if (page := Path(url.path).stem or name) in names:
            link["href"] = f"#{page}-{unquote(url.fragment)}"
        else:
            del link["href"]
    return article


def _answer(box: Tag, article: Tag) -> str:
    """Return the answer to a question in mid-chapter, from the key that marks it."""
    (holder,) = article.select(f'.windlib-key[data-for="{box["data-name"]}"]')
    key = json.loads(str(holder["data-key"]))
    if key["kind"] == "choice":
        options = box.select(".windlib-options label > span")
        right = options[key["options"].index(key["right"])].decode_contents()
    elif key["kind"] == "number":
        right = escape(f"{float(format(key['right'][0], '.3g')):g} {key['label']}")
        right = re.sub(r" ?(°|%)$| $", r"\1", right)
    elif typeset := holder.select_one('[data-says="right"] > p'):
        right = typeset.decode_contents()
    else:
        right = f"<code>{escape(key['example'])}</code>"
    prompt = "".join(p.decode_contents() for p in box.select(".windlib-prompt > p"))
    why = (p.decode_contents() for p in holder.select('[data-says="why"] > p'))
    colon = "" if prompt.endswith("?") else ":"
    return f"{prompt.rstrip(':…. ')}{colon} <b>{right}</b>. {' '.join(why)}"


def _to_the_back(article: Tag) -> Iterator[str]:
    """Take out a page's answers, hints and solutions, and leave pointers to them."""
    for box in article.select(".windlib-answer:not(.windlib-exercise *)"):
        box["id"] = asked = f"{article['id']}asked-{box['data-name']}"
        yield (
            f'<p id="{asked}-answer"><span class="lead">Question on page '
            f"{_blank(asked)}</span> {_answer(box, article)}</p>"
        )
        pointer = f'<p class="pointer">Answer: page {_blank(f"{asked}-answer")}</p>'
        box.append(_parsed(pointer))
    for key in article.select(".windlib-key"):
        key.extract()
    for exercise in article.select("section.windlib-exercise"):
        folds = exercise.select("details.windlib-hint, details.windlib-solution")
        if not folds:
            continue
        target, title = f"{exercise['id']}-solution", exercise.select("h3")[0]
        yield f'<h3 id="{target}">{title.decode_contents()}</h3>'
        yield f'<p class="pointer">Set on page {_blank(exercise["id"])}</p>'
        words = [fold.select("summary")[0].extract().get_text() for fold in folds]
        for word, fold in zip(words, folds, strict=True):
            first = fold.extract().find(True)
            lead = _parsed(f'<span class="lead">{word}.</span> ')
            (first if first and first.name == "p" else fold).insert(0, lead)
            yield f'<div class="fold">{fold.decode_contents()}</div>'
        named = " and ".join(words).capitalize()
        exercise.append(
            _parsed(f'<p class="pointer">{named}: page {_blank(target)}</p>')
        )


def _entry(level: int, target: object, heading: Tag) -> str:
    return (
        f'<div class="entry level-{level}"><a href="#{target}">'
        f'{heading.decode_contents()}</a><span class="leader"></span>'
        f"{_blank(target)}</div>"
    )


def joined(site: Path, pages: Sequence[str]) -> str:
    """Return the book as HTML that belongs in the site's ``chapters`` folder.

    The first page gives the book its title, and follows the contents.
    """
    drawn: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        drawn.append(match[0])
        return f"<!--drawn {len(drawn) - 1}-->"

    names = [Path(page).name for page in pages]
    styles: dict[str, None] = {}
    articles, back = [], []
    for name, page in zip(names, pages, strict=True):
        head, _, body = (site / f"{page}.html").read_text("utf-8").partition("<article")
        for style in _parsed(head).select("link[rel=stylesheet]"):
            styles[str(style)] = None
        body = _SPOKEN.sub("", body.rpartition("</article>")[0])
        article = _article(name, "<article" + _DRAWN.sub(set_aside, body), names)
        if moved := "".join(_to_the_back(article)):
            title = article.select("h1")[0].decode_contents()
            back.append(
                f'<section id="solutions-{name}"><h2>{title}</h2>{moved}</section>'
            )
        articles.append(article)
    if back:
        text = f"<section><h1>{_BACK}</h1>{''.join(back)}</section>"
        articles += _parsed(
            f'<article id="solutions" class="bd-article">{text}'
        ).select("article")

    book = articles[0].select("h1")[0].get_text()
    contents, heads = [], []
    for i, article in enumerate(articles):
        heading = article.select("h1")[0]
        if i == 0:
            heading.string = "Introduction"
        contents.append(_entry(1, article["id"], heading))
        for section in article.select("section:has(> h2 > .windlib-number)"):
            contents.append(_entry(2, section["id"], section.select("h2")[0]))
        article["style"] = f"page: part-{i}"
        left, right = (json.dumps(t, ensure_ascii=False) for t in (book, heading.text))
        heads.append(
            f"@page part-{i} {{ @top-left {{ content: {left} }}"
            f" @top-right {{ content: {right} }} }}"
        )
    html = (
        '<!DOCTYPE html><html lang="en" data-theme="light"><meta charset="utf-8">'
        f"<title>{escape(book)}</title>{''.join(styles)}"
        f"<style>{_STYLE.read_text('utf-8')}{''.join(heads)}</style>"
        '<body class="bd-content"><div class="cover">'
        f'<img src="../_static/logo.svg" width="120" alt=""><p>{escape(book)}</p></div>'
        f'<nav class="bd-article"><h1>Contents</h1>{"".join(contents)}</nav>'
        f"{''.join(map(str, articles))}"
    )
    return re.sub(r"<!--drawn (\d+)-->", lambda mark: drawn[int(mark[1])], html)
