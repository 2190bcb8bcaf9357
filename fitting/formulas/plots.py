"""The errors of short formulas."""

from collections.abc import Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from bemvoid.core.errors import InputError
from bemvoid.core.formats.symbols import symbol
from bemvoid.fitting.origin import inert
from bemvoid.plotting.style import add_legend, add_level, add_source, line_style, mark_style, new_panels, plot_function

_DOT = 2.5


@plot_function
def error_figure(formulas: Sequence[Any]) -> Figure:
    """For each `Formula`, a panel of its errors against each variable; then one of largest error against constants."""
    by = formulas[0].by
    figure, panels = new_panels(len(formulas) * len(by) + 1, len(by) + (len(formulas) == 1), 2.0)
    spare = iter(panels)
    for index, formula in enumerate(formulas):
        if formula.rows is None:
            raise InputError("a formula that was read from a file has no rows to draw; fit it again")
        points, errors, is_unseen = formula.rows
        result = _label(formula.name)
        for name in by:
            axes = next(spare)
            for label, rows, mark in (("fitted", ~is_unseen, 0), ("not fitted", is_unseen, 1)):
                axes.plot(
                    points[name][rows], 100 * errors[rows], label=label, markersize=_DOT, **mark_style(mark, not mark)
                )
            add_level(axes, 0)
            axes.set(xlabel=_label(name, "/t" * (name in formula.ratios)), ylabel=f"Error of {result} (%)")
        steps = [(one.constants, max(100 * one.max_error, 1e-4)) for one in (*formula.shorter, formula)]
        style: dict[str, Any] = line_style(index + 2, marked=True) | {"markevery": None}
        panels[-1].plot(*zip(*steps, strict=True), label=result if len(formulas) > 1 else None, **style)
    last = panels[-1]
    last.set(xlabel="Constants", ylabel="Largest error (%)", yscale="log")
    last.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    low, high = last.get_ylim()
    last.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 100 * low else (1,)))
    last.yaxis.set(major_formatter=FuncFormatter(lambda value, _: f"{value:g}"), minor_formatter=NullFormatter())
    add_legend(figure)
    add_source(figure, "Short formulas against " + " and ".join(dict.fromkeys(inert(one.source) for one in formulas)))
    return figure


def _label(name: str, divisor: str = "") -> str:
    """A name in another script is left as text, which matplotlib cannot set as mathematics."""
    text = symbol(name)
    return f"${text}{divisor}$" if text.isascii() else name.replace("$", r"\$")
