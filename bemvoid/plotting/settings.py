"""A figure's fonts, width and resolution: the user's matplotlib settings, laid over ours."""

import re
import warnings
from collections.abc import Mapping
from os import PathLike as AnyPath
from typing import Any, TypeAlias

import matplotlib.style
import numpy as np
from matplotlib import RcParams, font_manager, rcParamsDefault
from matplotlib.rcsetup import cycler

from bemvoid.core.errors import InputError, require_between, shown
from bemvoid.core.files import PathLike, located
from bemvoid.core.formats.decoding import read_text

INCH = 25.4
#: Okabe and Ito's colours, which colour-blind readers can tell apart, less the yellow that fades on white.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1a1a1a")
#: In points. Figures are laid out for the first, and journals ask for no less than the second.
USUAL_FONT, LEAST_FONT = 10.0, 7.0
_USUAL_DPI = 200.0
#: A figure narrower than this, in mm, gets smaller text unless a size is given.
_ROOM_FOR_USUAL_FONT = 122.0

_OURS = {
    "font.family": "STIXGeneral",  # it comes with matplotlib
    "mathtext.fontset": "stix",
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#e6e6e6",
    "grid.linewidth": 0.5,
    "hatch.linewidth": 0.5,
    "legend.frameon": False,
    "legend.handlelength": 2.8,
    "legend.columnspacing": 1.4,
    "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
    "ps.fonttype": 42,
    "svg.hashsalt": "bemvoid",  # the same figure gives the same file
}
#: These grow and shrink with the text.
_AT_USUAL_FONT = {
    "font.size": USUAL_FONT,
    "axes.titlesize": USUAL_FONT,
    "axes.titlepad": 6,
    "axes.labelpad": 4,
    "axes.linewidth": 0.7,
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
    "lines.markeredgewidth": 0.8,
    "patch.linewidth": 0.8,
    "figure.constrained_layout.h_pad": 0.06,
    "figure.constrained_layout.w_pad": 0.06,
    **{f"{axis}tick.major.{name}": 3.5 for axis in "xy" for name in ("size", "pad")},
}


class Style:
    """The fonts, width and resolution of a figure: `result.plot(style=Style("journal.mplstyle", width=85))`.

    Args:
        settings: A matplotlib style file, the name of a style that comes with matplotlib, or a dictionary of its
            settings. What it does not set stays as in our style.
        width: Of the figure, in mm. By default that of the settings' `figure.figsize`, or else the figure's own. The
            height follows from what is drawn.
        dpi: Dots per inch in a PNG or TIFF file. By default the settings' `savefig.dpi`, or else 200.
        font_size: In points. By default the settings' `font.size`, or else 10, falling to 7 at a width of 85 mm.
    """

    def __init__(
        self,
        settings: PathLike | Mapping[str, Any] | None = None,
        width: float | None = None,
        dpi: float | None = None,
        font_size: float | None = None,
    ) -> None:
        given = _usable(_read(settings))
        if width is None and "figure.figsize" in given:
            width = given["figure.figsize"][0] * INCH
        self.width = None if width is None else require_between("the figure's width", width, 40, 1200, "mm")
        if dpi is None:
            dpi = given["savefig.dpi"] if given.get("savefig.dpi", "figure") != "figure" else given.get("figure.dpi")
        self.dpi = _USUAL_DPI if dpi is None else require_between("dpi", dpi, 20, 2400)
        if font_size is None:
            to_suit = np.clip(USUAL_FONT * (self.width or np.inf) / _ROOM_FOR_USUAL_FONT, LEAST_FONT, USUAL_FONT)
            font_size = given.get("font.size", to_suit)
        self.font_size = require_between("the font size", font_size, 4, 48, "pt")
        self._given = {key: value for key, value in given.items() if key not in ("font.size", "figure.dpi")}

    @property
    def settings(self) -> dict[str, Any]:
        """Every matplotlib setting that this style changes, for `matplotlib.rc_context`."""
        scaled = {key: value * self.font_size / USUAL_FONT for key, value in _AT_USUAL_FONT.items()}
        smaller = dict.fromkeys(("xtick.labelsize", "ytick.labelsize", "legend.fontsize"), reduced(self.font_size, 0.9))
        return _OURS | scaled | smaller | self._given | {"savefig.bbox": None}  # cropping would change the width

    @property
    def is_ours(self) -> bool:
        """Whether the width and the fonts are those that the figures were laid out for."""
        return not self._given and self.width is None and self.font_size == USUAL_FONT

    def __repr__(self) -> str:
        return f"Style({self._given or None}, width={self.width}, dpi={self.dpi}, font_size={self.font_size})"


StyleLike: TypeAlias = Style | PathLike | Mapping[str, Any] | None


def reduced(font_size: float, factor: float) -> float:
    """A smaller size for minor text, but not so small that it cannot be read."""
    return max(factor * font_size, min(font_size, LEAST_FONT))


def _read(source: object) -> dict[str, Any]:
    if isinstance(source, str) and source in matplotlib.style.library:
        source = matplotlib.style.library[source]
    if source is None or isinstance(source, Mapping):
        return {key: _checked(key, value) for key, value in (source or {}).items()}
    if not isinstance(source, str | AnyPath):
        raise InputError(f"the style is {shown(source)}; it must be a Style, a style file or a dictionary of settings")
    # matplotlib's own reader only logs a line that it cannot read, and draws the figure without it.
    settings = {}
    for number, line in enumerate(read_text(source).splitlines(), 1):
        key, colon, value = re.sub(r'("[^"]*")|#.*', r"\1", line).partition(":")
        with located(f"{source}: line {number}"):
            if colon:
                settings[key.strip()] = _checked(key.strip(), re.sub(r'^"([^"]*)"$', r"\1", value.strip()))
            elif key.strip():
                raise InputError(f"{shown(key.strip())} is not a matplotlib setting such as `font.size: 7`")
    return settings


def _checked(key: str, value: object) -> Any:
    if key not in rcParamsDefault:
        raise InputError(f"matplotlib {matplotlib.__version__} has no setting {shown(key)}")
    try:
        checked: Any = RcParams({key: value})
        return dict.__getitem__(checked, key)
    except (ValueError, TypeError) as error:
        raise InputError(f"{key} is {shown(value)}: {str(error).removeprefix(f'Key {key}: ')[:200]}") from None


def _usable(settings: dict[str, Any]) -> dict[str, Any]:
    """Less what cannot be used here, with one warning for each."""
    if settings.pop("text.usetex", False):
        warnings.warn("text.usetex is ignored: the labels are written for matplotlib's own mathtext", stacklevel=3)
    if families := settings.get("font.family"):
        installed = {font.name.lower() for font in font_manager.fontManager.ttflist}
        choices = {name: (rcParamsDefault | settings).get(f"font.{name}", [name]) for name in families}
        found = [name for name in families if installed & {font.lower() for font in choices[name]}]
        if not found:
            missing = ", ".join(font for fonts in choices.values() for font in fonts)
            warnings.warn(f"the style's font is not installed ({missing}); STIXGeneral is used", stacklevel=3)
        settings["font.family"] = found or [_OURS["font.family"]]
    return settings
