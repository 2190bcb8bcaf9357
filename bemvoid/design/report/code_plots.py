"""The drawings of a code's checks: moment and shear diagrams, forces in plan, and solid zones with their dimensions."""

import itertools
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import CenteredNorm
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

from bemvoid.core.arrays import Complexes, Floats, pairs_of
from bemvoid.core.quantities import KN, M
from bemvoid.design.code_checks import CodeAnswer, ColumnChecks, Loading
from bemvoid.design.code_checks.bending import layer_moments
from bemvoid.design.code_checks.shear import reach_over_distance
from bemvoid.design.report.plan import Plan, Rectangle
from bemvoid.plotting import drafting
from bemvoid.plotting.style import (
    BLUE,
    CONCRETE,
    DASHED,
    GREY,
    INK,
    PAGE,
    RED,
    add_legend,
    add_level,
    add_source,
    label_outer,
    new_figure,
    new_panels,
    plot_function,
    small_font,
)
from bemvoid.slab import Slab

#: An envelope has at most this many steps along the floor.
_STEPS = 300
#: A chain of dimensions with more links than this cannot be read.
_MOST_DIMENSIONS = 17


@plot_function
def force_diagrams(
    slab: Slab, loadings: Sequence[Loading], answer: CodeAnswer | None = None, whole: bool = False
) -> Figure:
    """Envelopes along x and y, with the resistances of an `answer`. `whole` adds any half that was not modelled."""
    found = _forces(slab, loadings, answer.columns if answer else (), whole)
    figure, panels = new_figure((PAGE, 4.8), 2, 2, sharex="col")
    for axis, moments, shears in zip("xy", *panels, strict=True):
        for face, sign in (("bottom", 1), ("top", -1)):
            layer = f"{face}_{axis}"
            _fill(moments, found[axis], found[layer] / KN, sign, BLUE, "design moment")
            if answer and layer in answer.layers:
                moments.axhline(sign * answer.layers[layer].shown[1], color=RED, linestyle=DASHED, label="resistance")
        for sign in (1, -1):
            _fill(shears, found[axis], np.maximum(sign * np.nan_to_num(found[f"q_{axis}"]), 0), sign, GREY, "shear")
        moments.invert_yaxis()
        moments.set(ylabel=f"$M_{axis}$ (kN m/m)")
        shears.set(xlabel=f"${axis}$ (m)", ylabel=f"$Q_{axis}$ (kN/m)", xmargin=0)
    add_legend(figure)
    add_source(figure, f"{f'{answer.code.title}: ' if answer else 'The '}{loadings[0].combination.state} loads.")
    return figure


@plot_function
def force_plans(slab: Slab, answer: CodeAnswer) -> Figure:
    """The two bending moments and the resultant shear, for a slab whose points lie on a grid."""
    found, spans = _forces(slab, answer.strongest_loadings[:1], answer.columns, True), slab.spans
    (x, rows), (y, columns) = (np.unique(found[axis].round(3), return_inverse=True) for axis in "xy")
    fields = {"$M_x$ (kN m/m)": found["m_x"] / KN, "$M_y$ (kN m/m)": found["m_y"] / KN}
    fields["resultant shear (kN/m)"] = np.hypot(found["q_x"], found["q_y"])
    figure, panels = new_panels(
        3, 3, 1.9 * float(np.clip(spans[1] / spans[0], 0.4, 1.5)), 1.2, sharex=True, sharey=True
    )
    for axes, (label, values) in zip(panels, fields.items(), strict=True):
        grid = np.full((len(y), len(x)), np.nan)
        grid[columns, rows] = values.round(6)
        colours = {"cmap": "RdBu", "norm": CenteredNorm()} if "M_" in label else {"cmap": "Purples"}
        contours = axes.contourf(x / M, y / M, grid, levels=12, **colours)
        figure.colorbar(contours, ax=axes, location="top", label=label).ax.locator_params(nbins=4)
        axes.set(xlabel="$x$ (m)", ylabel="$y$ (m)", aspect="equal" if 0.4 <= spans[1] / spans[0] <= 1.5 else "auto")
        axes.grid(False)
    label_outer(panels)
    return figure


@plot_function
def zones_drawing(plan: Plan) -> Figure:
    """The plan to scale, with a chain of dimensions along two sides."""
    (left, right), (front, back) = plan.outline
    size = max(right - left, back - front)
    figure, axes = drafting.sheet((PAGE, float(np.clip(0.6 + 5.8 * (back - front) / (right - left), 2, 5.6))))
    drafting.body(axes, [_corners(plan.outline)], facecolor="white")
    for zone in plan.solid:
        axes.add_patch(Polygon(pairs_of(_corners(zone)), facecolor=CONCRETE, edgecolor=GREY, hatch="////", lw=0.5))
    for number, column in enumerate(plan.columns, 1):
        centre, radius = (column.x, column.y), column.sides[0] / 2
        shape = Circle(centre, radius) if column.diameter else Polygon(pairs_of(_corners(column.extents)))
        axes.add_patch(shape).set(color=INK, linewidth=0)
        inward = complex(np.sign(left + right - 2 * column.x) or 1, np.sign(front + back - 2 * column.y) or 1)
        box = {"facecolor": "white", "linewidth": 0, "pad": 0.5}
        drafting.note(axes, complex(*centre) + radius * inward, str(number), inward, fontsize=small_font(), bbox=box)
    for axis, (start, way) in enumerate(((1j * front, 1), (left, 1j))):
        ends = np.unique(np.round([each[axis] for each in (plan.outline, *plan.solid)]))
        chains = [ends] * (2 < len(ends) <= _MOST_DIMENSIONS + 1) + [ends[[0, -1]]]
        for row, chain in enumerate(chains, 1):
            offset = start - 0.065 * row * size * (1 if axis else 1j)
            for low, high in itertools.pairwise(offset + way * chain):
                drafting.arrow(axes, low, high, "|-|", linewidth=0.5, mutation_scale=3)
                words = f"{abs(high - low):.0f}"
                drafting.note(axes, (low + high) / 2, words, 1j * way, rotation=90 * axis, fontsize=small_font())
    axes.set(xmargin=0.05)
    return figure


def _forces(slab: Slab, loadings: Sequence[Loading], columns: Sequence[ColumnChecks], whole: bool) -> dict[str, Floats]:
    """At each point of each loading: its place, its forces and its layers' moments."""
    parts = []
    for loading in loadings:
        points, is_punched = loading.points, (reach_over_distance(loading, columns) > 1) & ~loading.voided
        part = {"x": points.x, "y": points.y, "m_x": points.forces.m_x, "m_y": points.forces.m_y}
        part |= {name: np.where(is_punched, np.nan, getattr(points.forces, name)) for name in ("q_x", "q_y")}
        parts.append(part | layer_moments(slab, loading)[0])
    found = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    for axis, span in zip("xy", slab.spans, strict=True):
        if whole and found[axis].max() < 0.51 * span:
            image = found | {axis: span - found[axis], f"q_{axis}": -found[f"q_{axis}"]}
            found = {name: np.append(values, image[name]) for name, values in found.items()}
    is_placed = np.isfinite(found["x"] + found["y"])
    return {name: values[is_placed] for name, values in found.items()}


def _fill(axes: Axes, places: Floats, sizes: Floats, sign: int, colour: str, label: str) -> None:
    """The greatest size at each place, drawn on one side of the axis."""
    step = float(np.ptp(places)) / _STEPS or 1.0
    steps, order = np.unique(np.round((places - places.min()) / step), return_inverse=True)
    greatest, along = np.zeros(len(steps)), (places.min() + steps * step) / M
    np.maximum.at(greatest, order, sizes)
    axes.fill_between(along, sign * greatest, color=colour, alpha=0.2, linewidth=0)
    axes.plot(along, sign * greatest, color=colour, label=label)
    add_level(axes, 0)


def _corners(rectangle: Rectangle) -> Complexes:
    (left, right), (front, back) = rectangle
    return drafting.rectangle(complex(left, front), complex(right, back))
