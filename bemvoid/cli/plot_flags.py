"""`--plot`, and the flags that set a figure's style. matplotlib is loaded only if a figure is asked for."""

import argparse
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, Any

from bemvoid.cli.flags import typed
from bemvoid.core.errors import InputError
from bemvoid.core.files import PathLike
from bemvoid.core.quantities import LENGTH, Quantity, Ratio

if TYPE_CHECKING:
    from bemvoid.plotting import Style

_Width = Annotated[float, Quantity(LENGTH, likely=(40, 1200))]
_FLAGS = {"style": "--style", "plot_width": "--width", "dpi": "--dpi"}


def add_plot(parser: argparse.ArgumentParser, what: str) -> None:
    """Add `--plot` and the style's flags. `what` ends the sentence "also draw ...". Call it after any `--width`."""
    group = parser.add_argument_group("figure")
    group.add_argument("--plot", metavar="FILE", help=f"also draw {what}, as .png, .svg, .pdf, .eps or .tiff")
    add_style(group)


def add_style(group: argparse._ActionsContainer) -> None:
    """Add `--style`, `--width` and `--dpi`. Where `--width` is a void's, the figure's is only `--plot-width`."""
    group.add_argument("--style", metavar="FILE.mplstyle", help="matplotlib settings, such as fonts, to lay over ours")
    names = [name for name in ("--width", "--plot-width") if name not in group._option_string_actions]
    group.add_argument(*names, dest="plot_width", type=typed(_Width), metavar="W", help="of the figure, such as 85mm")
    group.add_argument("--dpi", type=typed(Ratio), metavar="N", help="dots per inch in PNG and TIFF (default: 200)")


def style_of(args: argparse.Namespace) -> "Style":
    """The style that the flags ask for. Its file is read once."""
    from bemvoid.plotting import Style

    if not isinstance(args.style, Style):
        args.style = Style(args.style, args.plot_width, args.dpi)
    return args.style


def check_plot(args: argparse.Namespace, *inputs: PathLike | None) -> None:
    """Before a long solve, refuse a bad style, and a path that cannot be written or is one of the `inputs`."""
    if args.plot is not None:
        from bemvoid.plotting.saving import require_figure_path

        require_figure_path(args.plot, *inputs)
        style_of(args)
    elif given := [flag for name, flag in _FLAGS.items() if getattr(args, name) is not None]:
        raise InputError(f"{given[0]} is for a figure; give --plot FILE too")


def save_plot(draw: Callable[..., Any], args: argparse.Namespace) -> None:
    """If `--plot` gave a path, save `draw(style=...)` there."""
    check_plot(args)
    if args.plot is not None:
        from bemvoid.plotting import save_figure

        save_figure(draw(style=style_of(args)), args.plot)
