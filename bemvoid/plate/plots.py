"""A plate's fields in plan."""

from collections.abc import Mapping

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from bemvoid.core.arrays import Floats
from bemvoid.plotting.style import is_narrow, new_panels, plot_function


@plot_function
def plan_contours(x: Floats, y: Floats, fields: Mapping[str, Floats]) -> Figure:
    """A panel for each of the `fields`, which are arrays over the grid of `x` and `y`."""
    figure, panels = new_panels(len(fields), len(fields), 3.0, 0.2, sharey=True)
    for axes, (name, values) in zip(panels, fields.items(), strict=True):
        figure.colorbar(
            axes.contourf(x, y, values, levels=10), ax=axes, label=name, location="top", ticks=MaxNLocator(3)
        )
        axes.set(xlabel="$x$", aspect="equal" if 1 / 4 < x.max() / y.max() < 4 else "auto")
    for axes in panels[:: 2 if is_narrow() else len(panels)]:
        axes.set(ylabel="$y$")
    return figure
