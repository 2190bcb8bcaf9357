"""Cracks at the peak load, the load against the opening, and the shear against the moment."""

import math
from collections.abc import Sequence
from typing import Any, Protocol

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bemvoid.cell import Cell
from bemvoid.core.arrays import Floats
from bemvoid.core.quantities import KN
from bemvoid.plotting import drafting as draw
from bemvoid.plotting.shading import mark_points
from bemvoid.plotting.style import (
    BLUE,
    PAGE,
    RED,
    add_legend,
    add_source,
    line_style,
    new_figure,
    plot_function,
)

_SOURCE = "Cohesive cracks in plain concrete: an estimate, not a design strength"
#: The widest crack is drawn this share of the depth wide.
_DRAWN_WIDTH = 0.025
#: Of a longer body, only this many depths round the widest crack are shown.
_MOST_DEPTHS = 16


class Cracked(Protocol):
    """What a picture needs of a `Cracking`."""

    @property
    def first_crack(self) -> float: ...
    @property
    def first_crack_at(self) -> tuple[float, float]: ...
    @property
    def peak(self) -> float: ...
    @property
    def cracks(self) -> Sequence[Any]: ...
    @property
    def loads(self) -> Floats: ...
    @property
    def openings(self) -> Floats: ...


@plot_function
def cracking_figure(result: Cracked, loops: Sequence[Floats], load_label: str) -> Figure:
    """The body with its cracks, above the load against the opening."""
    outline, *voids = (loop[:-1] @ np.array([1, 1j]) for loop in loops)
    depth, shifts, repeated = float(np.ptp(outline.imag)), np.zeros(1), np.zeros(1)
    if cell := getattr(result, "cell", None):
        shifts = cell.pitch * np.arange(-(side := max(1, math.ceil(depth / cell.pitch))), side + 1)
        repeated = shifts if getattr(result, "pattern", None) == "together" else repeated
        outline, voids = outline.real * len(shifts) + 1j * outline.imag, [void + by for void in voids for by in shifts]
    width = min(float(np.ptp(outline.real)), _MOST_DEPTHS * depth)
    tall = float(np.clip((PAGE - 1) * depth / width, 0.5, 2.4))
    figure, (above, below) = new_figure((PAGE, tall + 3.7), 2, height_ratios=[tall, 2.2])

    draw.body(above, [outline, *(void[::-1] if _is_anticlockwise(void) else void for void in voids)])
    scale = _DRAWN_WIDTH * depth / result.cracks[0].widest if result.cracks else 1.0
    for crack in result.cracks:
        path = crack.path @ np.array([1, 1j])
        half = 0.5j * scale * crack.openings * np.exp(1j * np.angle(np.gradient(path)))
        is_open = np.convolve(crack.openings > 0, [1, 1, 1], "same") > 0
        for shift in repeated:
            for run in np.split(np.arange(len(path)), np.flatnonzero(np.diff(is_open)) + 1):
                if is_open[run[0]]:
                    faces = np.append((path + half)[run], (path - half)[run[::-1]]) + shift
                    above.fill(faces.real, faces.imag, color=RED, linewidth=0.6, zorder=3, label="crack, widened")
    if math.isfinite(result.first_crack):
        mark_points(above, [complex(*result.first_crack_at)], "first crack", "o")
        below.plot(
            0, result.first_crack, "o", color="black", markerfacecolor="white", markersize=5, clip_on=False, zorder=3
        )
    middle = result.cracks[0].path[0, 0] if result.cracks else 0.0
    left = np.clip(middle - width / 2, outline.real.min(), outline.real.max() - width)
    above.set(aspect="equal", xlabel="$y$, mm", ylabel="$z$, mm", xlim=(left - width / 100, left + width * 1.01))
    above.set_ylim(outline.imag.min() - 0.06 * depth, outline.imag.max() + 0.06 * depth)
    above.grid(False)
    _draw_loading(below, result, load_label)
    add_legend(figure)
    add_source(figure, _SOURCE)
    return figure


@plot_function
def curve_figure(cell: Cell, first_crack: Floats, peak: Floats) -> Figure:
    """The shear against the moment, at first cracking and at the peak."""
    figure, axes = new_figure()
    for number, (name, rows) in enumerate((("peak", peak), ("first crack", first_crack))):
        if np.isfinite(rows).any():
            axes.plot(
                rows[:, 0] / KN, rows[:, 1], label=name, marker="o", markersize=3, clip_on=False, **line_style(number)
            )
    axes.set(xlabel="Moment, kN m/m (sagging positive)", ylabel="Shear, kN/m", ylim=(0, None))
    add_legend(figure)
    add_source(figure, f"{_SOURCE}. {cell.description.capitalize()}")
    return figure


def _draw_loading(axes: Axes, result: Cracked, load_label: str) -> None:
    axes.plot(result.openings, result.loads, color=BLUE)
    if math.isfinite(result.peak):
        at_peak = result.openings[np.flatnonzero(result.loads == result.peak)[0]]
        axes.plot(at_peak, result.peak, "^", color=RED, label="peak")
    axes.set(xlabel="Opening of the widest crack, mm", ylabel=load_label)
    axes.set(xlim=(0, None), ylim=(0, None))


def _is_anticlockwise(loop: np.ndarray) -> bool:
    return bool(np.vdot(loop, np.roll(loop, -1)).imag > 0)
