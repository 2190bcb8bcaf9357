"""A table's polynomials, drawn through the points that they were fitted to."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from numpy.polynomial.polynomial import polyval

from bemvoid.core.formats.symbols import axis_label
from bemvoid.plotting.style import (
    add_legend,
    add_source,
    line_style,
    mark_style,
    new_panels,
    plot_function,
)


@plot_function
def polynomial_curves(
    polynomials: Mapping[str, Sequence[float]],
    phi_range: tuple[float, float],
    phi: Sequence[float],
    values: Mapping[str, Sequence[float]],
    source: str,
) -> Figure:
    """A panel for each coefficient. The arguments are a `Table`'s, and `source` goes at the foot."""
    figure, panels = new_panels(len(polynomials), math.ceil(math.sqrt(len(polynomials))), 2.0, 0.7)
    steps = np.linspace(*phi_range, 91)
    for axes, (name, powers) in zip(panels, polynomials.items(), strict=True):
        axes.plot(steps, polyval(steps, powers), label="polynomial", **line_style(0))
        if name in values:
            axes.plot(phi, values[name], label="solved", **mark_style(1, filled=False))
        axes.set_title(axis_label(name))
        axes.set(xlabel=r"$\phi$", xlim=(0, phi_range[1]))
    add_legend(figure)
    add_source(figure, source)
    return figure
