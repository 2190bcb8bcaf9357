"""A plate's fields in plan."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from bemvoid.core.arrays import Floats
from bemvoid.plotting.style import PAGE, new_figure, plot_function


@plot_function
def plan_contours(x: Floats, y: Floats, fields: Mapping[str, Floats]) -> Figure:
    """A panel for each of the `fields`, which are arrays over the grid of `x` and `y`."""
    figure, panels = new_figure((PAGE, 3.2), 1, len(fields), sharey=True)
    for axes, (name, values) in zip(panels, fields.items(), strict=True):
        figure.colorbar(axes.contourf(x, y, values, levels=10), ax=axes, label=name, location="top")
        axes.set(xlabel="$x$", aspect="equal" if 1 / 4 < x.max() / y.max() < 4 else "auto")
    panels[0].set(ylabel="$y$")
    return figure
