"""Make a figure, and show it as themed SVG on the site and as PNG elsewhere."""

import base64
import io
from collections.abc import Mapping
from typing import Any, Literal, get_args

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from numpy.typing import NDArray
from PIL import Image

from windlib.book import _digest, _output, _svg, labels, motion, style

Kind = Literal[
    "schematic",
    "modelled",
    "simulated",
    "measured",
    "measured and modelled",
    "simulated and modelled",
]


def panels(
    count: int = 1, *, height: float = 2.9, stacked: bool = False, **options: Any
) -> tuple[Figure, Any]:
    """Return a figure of panels that each fit a phone, and its axes.

    Panels stand in pairs where there is room, and one above another where there is
    not. Each is ``height`` inches high and shares nothing with the others. If
    ``stacked``, they are always one column, ``height`` is the whole, and they may
    share an axis. Other keywords are those of ``plt.subplots``.
    """
    if count < 1:
        raise ValueError(f"a figure needs one panel or more, not {count}")
    if stacked or count == 1:
        fig = _blank(style.PANEL, height, "panels")
        return fig, fig.subplots(count, **options)
    if shared := sorted(options.keys() - {"subplot_kw"}):
        raise ValueError(
            f"panels that part on a phone cannot take {shared}: stack them"
        )
    rows = (count + 1) // 2
    fig = _blank(2 * style.PANEL, rows * height, "panels")
    fig.set_layout_engine("constrained", w_pad=0.09)
    grid = fig.add_gridspec(rows, 2, wspace=0, hspace=0)
    axes = np.empty(count, dtype=object)
    for i in range(count):
        panel = fig.add_subfigure(grid[divmod(i, 2)])
        panel.set_gid(f"panel-{i}")
        axes[i] = panel.subplots(**options)
    return fig, axes


def figure(
    rows: int = 1, columns: int = 1, *, height: float = 3.4, **options: Any
) -> tuple[Figure, Any]:
    """Return a wide figure in the book's style and its axes, like ``plt.subplots``.

    It shrinks as a whole on a phone; :func:`panels` stay legible there.
    """
    fig = _blank(style.WIDTH, height, "wide")
    return fig, fig.subplots(rows, columns, **options)


def _blank(width: float, height: float, gid: str) -> Figure:
    style.apply()
    fig = Figure(figsize=(width, height), dpi=style.DPI, layout="constrained", gid=gid)
    FigureCanvasAgg(fig)
    return fig


def arrow(
    ax: Axes,
    tail: tuple[float, float],
    head: tuple[float, float],
    color: str = style.colours.ink,
    *,
    both: bool = False,
    lw: float = 1.5,
) -> None:
    """Draw an arrow on a schematic, with a head at each end if ``both``."""
    shape = {"arrowstyle": "<|-|>" if both else "-|>", "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", head, tail, arrowprops={**shape, "color": color, "lw": lw})


def show(fig: Figure, kind: Kind, caption: str, *, alt: str, name: str = "") -> None:
    """Show a figure with its caption.

    ``kind`` tells the reader where the figure's numbers come from. ``alt`` describes
    the picture in plain words to someone who cannot see it. A figure with a ``name``
    gets a number, and the prose can point to it.
    """
    text = captioned(kind, caption, name)
    prepare(fig, alt, name)
    if _output.for_site():
        moving = motion.parts(fig)
        drawing = svg(fig, alt, moving)
        if moving:
            drawing = f'<div class="windlib-moving">{drawing}{motion.PAUSE}</div>'
        _output.emit({"text/html": drawing, "text/plain": alt})
    else:
        fig.canvas.draw()
        publish({"text/plain": described(fig, alt)}, png(fig), alt)
    write(text)


def captioned(kind: Kind, caption: str, name: str = "") -> str:
    """Return a caption that starts with the figure's number and its kind."""
    if kind not in get_args(Kind):
        raise ValueError(f"kind is {kind!r}, not one of {get_args(Kind)}")
    number = labels.number(f"fig-{name}")
    lead = f"**Figure {number}.** " if number else ""
    source = f'<span class="windlib-kind">{kind.capitalize()}.</span>'
    return f"{lead}{source} {labels.filled(caption)}"


def prepare(fig: Figure, alt: str, name: str) -> None:
    """Check a figure, lay it out, and show the anchor that goes above it."""
    if not alt.strip():
        raise ValueError("a figure needs alt text")
    if name and not name.isidentifier():
        raise ValueError(f"a figure's name is a Python identifier, unlike {name!r}")
    _lay_out(fig)
    if fig.get_gid() == "panels":
        _check_panels(fig)
    if name:
        write(labels.anchor(f"fig-{name}"))


def _check_panels(fig: Figure) -> None:
    if fig.subfigs and (fig.legends or fig.texts or fig.artists or fig.patches):
        raise ValueError(
            "panels part on a phone, so a legend or title belongs to one of them: "
            "use ax.legend and ax.set_title, or ax.figure.legend"
        )
    for text in fig.findobj(Text):
        size = float(text.get_fontsize())
        if text.get_text() and text.get_visible() and size < style.SMALLEST:
            raise ValueError(
                f"{text.get_text()!r} is set in {size:g} pt, too small for a phone: "
                f"use {style.SMALLEST} pt or more"
            )


def write(text: str) -> None:
    """Show a caption or an anchor."""
    _output.emit({"text/markdown": text, "text/plain": text})


def described(fig: Figure, alt: str) -> str:
    """Return a figure's face in plain text, which is the one that nbval compares."""
    return f"{alt}\nDigest of the plotted data: {_digest.of_figure(fig)}"


def still(picture: bytes, text: str) -> dict[str, Any]:
    """Return the MIME bundle of a picture that falls back on words."""
    return {"image/png": base64.b64encode(picture).decode(), "text/plain": text}


def publish(faces: dict[str, Any], picture: bytes, alt: str) -> None:
    """Display a MIME bundle that falls back on a picture, and then on words."""
    _output.emit(still(picture, alt) | faces, {"image/png": {"alt": alt}})


def _lay_out(fig: Figure) -> None:
    if engine := fig.get_layout_engine():
        engine.execute(fig)
    fig.set_layout_engine(None)


def freeze(fig: Figure) -> None:
    """Lay the figure out once, draw it, and keep its axes where they then are."""
    _lay_out(fig)
    fig.canvas.draw()


def png(fig: Figure, *, fast: bool = False) -> bytes:
    """Encode what was last drawn: small for storing, or ``fast`` for a slider."""
    pixels = np.asarray(fig.canvas.buffer_rgba())  # type: ignore[attr-defined]
    image = Image.fromarray(pixels).convert("RGB") if fast else _with_palette(pixels)
    buffer = io.BytesIO()
    image.save(buffer, "png", compress_level=1 if fast else 6)
    return buffer.getvalue()


def _with_palette(pixels: NDArray[np.uint8]) -> Image.Image:
    """Return the picture in 256 colours: a third of the bytes, and the same look."""
    # Most of a figure is paper, which gets the last colour and is spared the search.
    packed = pixels.view(np.uint32)[..., 0]
    inked = packed != packed[0, 0]
    inked[0, 0] = True  # so that a blank figure has something to search
    ink = packed[inked].view(np.uint8).reshape(1, -1, 4)
    few = Image.fromarray(ink).convert("RGB").quantize(255)
    indices = np.full(packed.shape, 255, dtype=np.uint8)
    indices[inked], indices[0, 0] = np.asarray(few)[0], 255
    image = Image.fromarray(indices)
    palette = bytes(few.getpalette() or []).ljust(3 * 255, b"\0")
    image.putpalette(palette + pixels[0, 0, :3].tobytes())
    return image


def svg(
    fig: Figure, alt: str, parts: Mapping[str, Mapping[str, str]] | None = None
) -> str:
    """Return the figure as inline SVG whose colours follow the page's theme.

    ``parts`` gives attributes for the groups of moving artists, by their gid.
    """
    if not alt.strip():
        raise ValueError("a figure needs alt text")
    return _svg.render(fig, alt, parts or {})
