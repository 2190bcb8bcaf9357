"""The paper's 37 figures and ours, as matplotlib figures that need no screen. docs/gallery.md lists them.

    save_figure(draw_figure(8, pitch=1.2), "stiffness.pdf")
    write_figures("out", pitch=1.2, format="svg", data=True)

For other loads, spans or void sizes, call a figure's own function. Those are in `sketches`, `bending`, `shear`,
`coefficients`, `ratios`, `accuracy`, `spans` and `convergence`.
"""

from bemvoid.cell.plots import stress_field
from bemvoid.figures.catalogue import CATALOGUE, draw_figure
from bemvoid.figures.models import paper_table
from bemvoid.figures.output import Gallery, write_figures
from bemvoid.plotting import Style, save_figure
from bemvoid.plotting.series import Series, plotted_series

__all__ = [
    "CATALOGUE",
    "Gallery",
    "Series",
    "Style",
    "draw_figure",
    "paper_table",
    "plotted_series",
    "save_figure",
    "stress_field",
    "write_figures",
]
