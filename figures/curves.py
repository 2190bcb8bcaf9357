"""What the figures of curves over φ have in common."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bemvoid.core.arrays import Floats
from bemvoid.core.quantities import KGF_M2
from bemvoid.core.samples import PLAIN
from bemvoid.fitting import Table
from bemvoid.plotting.style import ONE_PANEL, add_source, new_figure

PHI_LABEL = r"Diameter ratio $\phi = d/t$"


def phi_axis_label(table: Table) -> str:
    return PHI_LABEL if table.shape in PLAIN else r"Void's height ratio $\phi = h/t$"


def phi_steps(table: Table, count: int = 91) -> Floats:
    return np.linspace(*table.phi_range, count)


def source_of(table: Table) -> str:
    return f"From {table.label}; {pitch_label(table.pitch)}"


def pitch_label(pitch: float) -> str:
    return f"pitch $p/t$ = {pitch:.4g}"


def phi_label(phi: float) -> str:
    return rf"$\phi$ = {phi:.3g}"


def load_label(imposed: float) -> str:
    return f"$w_p$ = {imposed / KGF_M2:.4g} kgf/m$^2$"


def phi_axes(axes: Axes, table: Table, quantity: str) -> None:
    axes.set(xlabel=phi_axis_label(table), ylabel=quantity, xlim=(0, table.phi_range[1]))


def phi_figure(table: Table, quantity: str, size: tuple[float, float] = ONE_PANEL) -> tuple[Figure, Axes, Floats]:
    """One panel for curves from this table, and the φ to draw them at."""
    figure, axes = new_figure(size)
    phi_axes(axes, table, quantity)
    add_source(figure, source_of(table))
    return figure, axes, phi_steps(table)
