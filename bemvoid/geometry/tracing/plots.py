"""A whole drawing as it was read."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from bemvoid.geometry.pieces import points_along
from bemvoid.geometry.tracing.body import Body
from bemvoid.geometry.tracing.strokes import Stroke
from bemvoid.plotting import drafting as draw
from bemvoid.plotting.outlines import draw_body, loop_of
from bemvoid.plotting.style import BLUE, PAGE, RED, add_source, new_figure, plot_function


@plot_function
def sheet_figure(strokes: Sequence[Stroke], bodies: Sequence[Body]) -> Figure:
    """The `bodies`, shaded and numbered, over all the `strokes`, so that what is not part of one stands out."""
    figure, axes = new_figure((PAGE, 4.5))
    axes.set(aspect="equal", xlabel="$y$, mm", ylabel="$z$, mm")
    axes.grid(False)
    if pieces := [piece for stroke in strokes for piece in stroke.pieces]:
        points = np.pad(points_along(pieces, np.linspace(0, 1, 25))[0], ((0, 0), (0, 1)), constant_values=np.nan)
        draw.line(axes, points.ravel(), color=RED, linewidth=0.5, zorder=0.5)
    for number, body in enumerate(bodies[:99], 1):
        draw_body(axes, loop_of(body.outline.polyline()), [loop_of(void.polyline()) for void in body.voids])
        bounds = body.outline.bounds
        draw.note(axes, complex(bounds.centre.real, bounds.z_max), str(number), 1j, color=BLUE)
    axes.margins(0.03, 0.1)
    add_source(figure, "Bodies are shaded and numbered; curves that are part of none are red")
    return figure
