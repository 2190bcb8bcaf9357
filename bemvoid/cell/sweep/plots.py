"""The picture of a sweep."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from bemvoid.core.arrays import Floats
from bemvoid.core.formats.symbols import axis_label
from bemvoid.core.samples import CRACK_COLUMNS, CRACK_ESTIMATE
from bemvoid.plotting.style import add_legend, add_source, line_style, mark_style, new_figure, plot_function

_MOST_CURVES = 8


@plot_function
def sweep_figure(curves: Mapping[str, Floats], x_label: str, y_label: str) -> Figure:
    """Each named curve is rows of (x, y). If there are too many to tell apart, their points are drawn alike."""
    figure, axes = new_figure((5.8, 3.7))
    if len(curves) > _MOST_CURVES or all(len(points) == 1 for points in curves.values()):
        axes.plot(*np.concatenate(list(curves.values())).T, **mark_style(0))
    else:
        for index, (name, points) in enumerate(curves.items()):
            axes.plot(*points[np.argsort(points[:, 0])].T, label=name, **line_style(index, marked=True))
        if len(curves) > 1:
            add_legend(figure, beside=True)
    axes.set(xlabel=axis_label(x_label), ylabel=axis_label(y_label))
    add_source(figure, f"The cohesive crack: {CRACK_ESTIMATE}." if y_label in CRACK_COLUMNS else "The converged cell.")
    return figure
