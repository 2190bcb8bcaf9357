"""A figure as a file, or as a picture inside a web page."""

import base64
import contextlib
import io
import re
from collections.abc import Iterator
from pathlib import Path

from matplotlib.figure import Figure
from PIL import Image

from bemvoid.core.errors import InputError, require_choice
from bemvoid.core.files import PathLike, require_writable, write_whole
from bemvoid.plotting.settings import Style
from bemvoid.plotting.style import styled

FORMATS = ("png", "svg", "pdf", "eps", "tiff", "tif")
# No date goes in, so the same figure gives the same bytes.
_METADATA = {"png": {"Software": None}, "svg": {"Date": None}, "pdf": {"CreationDate": None}, "eps": None}
_MOST_PIXELS = 80e6


def require_format(name: str) -> str:
    return require_choice("format", name, FORMATS)


def require_figure_path(path: PathLike, *inputs: PathLike | None) -> str:
    """The format that the ending names. Call it before a long solve, to refuse a bad path or one of the `inputs`."""
    ending = require_choice(f"the ending of {path}", Path(path).suffix.lower(), (f".{name}" for name in FORMATS))
    require_writable(path, *inputs)
    return ending[1:]


def save_figure(figure: Figure, path: PathLike, dpi: float | None = None) -> None:
    """Write a figure to a file, whole or not at all. The same figure always gives the same bytes.

    Args:
        figure: Any matplotlib figure.
        path: The file. Its ending chooses the format: `.png`, `.svg`, `.pdf`, `.eps` or `.tiff`.
        dpi: Dots per inch in a PNG or TIFF file. By default those of the figure's style, which are 200 in ours.
    """
    write_whole(path, _picture(figure, require_figure_path(path), dpi))


def data_uri(figure: Figure) -> str:
    """The figure as a PNG that goes in the `src` of a web page's image."""
    return "data:image/png;base64," + base64.b64encode(_picture(figure, "png")).decode("ascii")


def _picture(figure: Figure, kind: str, dpi: float | None = None) -> bytes:
    style, picture = getattr(figure, "style", None) or Style(), io.BytesIO()
    dpi = style.dpi if dpi is None else Style(dpi=dpi).dpi
    drawn_as = "png" if kind.startswith("tif") else kind
    if drawn_as != "png":
        dpi = Style().dpi
    elif figure.get_size_inches().prod() * dpi**2 > _MOST_PIXELS:
        raise InputError(f"at {dpi:g} dpi the picture has over {_MOST_PIXELS / 1e6:g} million pixels; use PDF or EPS")
    with styled(style), _laid_out(figure, dpi):
        figure.savefig(picture, format=drawn_as, dpi=dpi, metadata=_METADATA[drawn_as])
    if kind == "eps":
        return re.sub(rb"%%CreationDate: .*\n", b"", picture.getvalue(), count=1)
    if kind != drawn_as:  # publishers ask for TIFF with no transparency, and compressed without loss
        colours, picture = Image.open(picture).convert("RGBA"), io.BytesIO()
        on_white = Image.alpha_composite(Image.new("RGBA", colours.size, "white"), colours)
        on_white.convert("RGB").save(picture, "TIFF", compression="tiff_lzw", dpi=(dpi, dpi))
    return picture.getvalue()


@contextlib.contextmanager
def _laid_out(figure: Figure, dpi: float) -> Iterator[None]:
    """Left to itself, `savefig` draws the whole figure an extra time just to lay it out."""
    engine, shown_at = figure.get_layout_engine(), figure.dpi
    figure.set_dpi(dpi)
    try:
        if engine:
            engine.execute(figure)
        figure.set_layout_engine(None)
        yield
    finally:
        figure.set_layout_engine(engine)
        figure.set_dpi(shown_at)
