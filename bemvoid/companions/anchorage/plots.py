"""Pictures of the anchorage method's results."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from bemvoid.companions.anchorage.strip import strip_deflection
from bemvoid.core.arrays import Floats
from bemvoid.core.quantities import M
from bemvoid.plotting.style import (
    CONCRETE,
    add_legend,
    add_source,
    is_narrow,
    line_style,
    mark_style,
    new_figure,
    new_panels,
    plot_function,
)


@plot_function
def sag_figure(span: float, rotations: Mapping[str, float]) -> Figure:
    """The extra deflection along a span in mm, for each named rotation of its ends."""
    figure, axes = new_figure()
    along = np.linspace(0, 1, 61)
    for index, (name, rotation) in enumerate(rotations.items()):
        axes.plot(along * span / M, strip_deflection(along, span, rotation, rotation), label=name, **line_style(index))
    axes.set(xlabel="along the short span (m)", ylabel="extra deflection (mm)", xlim=(0, span / M))
    axes.invert_yaxis()
    add_legend(figure)
    add_source(figure, "Ino's equation 7, for a strip whose top bars pull out.")
    return figure


@plot_function
def study_figure(
    curves: Mapping[str, tuple[Floats, Floats]],
    base: Sequence[tuple[float, float]],
    band: tuple[float, float],
    factor: float,
) -> Figure:
    """A panel for each curve, under its axis label, with the base case's point on it and the published `band`."""
    figure, panels = new_panels(len(curves), 3, 1.9, sharey=True)
    for axes, (label, curve), point in zip(panels, curves.items(), base, strict=True):
        axes.axhspan(*band, color=CONCRETE, linewidth=0, label="published band")
        axes.plot(*curve, label="one input varied", **line_style(0))
        axes.plot(*point, label="base case", **mark_style(0))
        axes.set_xlabel(label.replace("m2", "m$^2$"))
    for axes in panels[:: 2 if is_narrow() else 3]:
        axes.set_ylabel(r"$(\delta_L + \delta_c)/\delta_L$")
    add_legend(figure)
    add_source(
        figure, rf"Ino's method. His $\delta_L$ is lost to us, so it is {factor:.3g} times the elastic deflection."
    )
    return figure
