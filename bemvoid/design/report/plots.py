"""The report's drawings. Each function returns a figure and leaves saving it to the caller."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import CenteredNorm
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle

from bemvoid.cell import Cell, CellStress
from bemvoid.core.arrays import Complexes, Floats
from bemvoid.core.forces import PlacedForces
from bemvoid.core.quantities import M
from bemvoid.design.code_checks.reinforcement import Reinforcement
from bemvoid.design.results import Answers
from bemvoid.design.section_checks.section_stress import SectionStress
from bemvoid.plotting import drafting
from bemvoid.plotting.style import (
    BLUE,
    DASHED,
    DOTTED,
    GREY,
    INK,
    PAGE,
    RED,
    add_legend,
    add_level,
    line_style,
    mark_style,
    new_figure,
    plot_function,
)
from bemvoid.slab import Slab

_CURVES = {"converged": 0, "paper": 1, "solid slab": 2, "equivalent": 3}
_LABELS = {"paper": "Morooka's plate", "equivalent": "Morooka by hand"}
_AXES = "xyz"
#: With more voids in a cell than this, their sizes would crowd the drawing.
_MOST_MEASURED = 3


@plot_function
def section_drawing(slab: Slab, bars: Reinforcement | None = None) -> Figure:
    """Three cells across the voids, to scale, with the `bars` if they are known."""
    t, cell = slab.thickness, slab.cell
    pitch = cell.pitch if cell else t
    half = 1.5 * pitch
    figure, axes = drafting.strip_sheet(2 * half + t, 1.2 * t, text=0.2)
    voids = [loop + centre for centre in (-pitch, 0, pitch) for loop in _void_loops(cell)] if cell else []
    drafting.body(axes, [drafting.rectangle(-half - 0.5j * t, half + 0.5j * t), *voids])
    if bars:
        _draw_bars(axes, bars, pitch)
    else:
        cover = slab.bars.covers[1]
        for level in (t / 2 - cover, cover - t / 2):
            drafting.line(axes, np.array([-half, half]) + 1j * level, color=RED, linestyle=DASHED)
        drafting.note(axes, half + 1j * (cover - t / 2), f"bars, {cover:g}\nfrom the face", 1, color=RED)
    drafting.measure(axes, -half - (0.12 + 0.5j) * t, -half - (0.12 - 0.5j) * t)
    if cell:
        drafting.measure(axes, -pitch - 0.7j * t, -0.7j * t)
        for loop in _void_loops(cell) if len(cell.voids) <= _MOST_MEASURED else ():
            low, high = complex(loop.real.min(), loop.imag.min()), complex(loop.real.max(), loop.imag.max())
            middle, size = (low + high) / 2, high - low
            drafting.measure(axes, middle - size.real / 2, middle + size.real / 2)
            drafting.measure(axes, pitch + middle - 0.5j * size.imag, pitch + middle + 0.5j * size.imag)
            if abs(middle.imag) > 1e-3 * t:
                drafting.measure(axes, complex(middle.real - pitch, high.imag), complex(middle.real - pitch, t / 2))
        if cell.topping:
            bond = 1j * (t / 2 - cell.topping.thickness)
            drafting.line(axes, [bond - half, bond + half], color=GREY)
            drafting.note(axes, half + 0.5j * (t - cell.topping.thickness), f"topping, {cell.topping.thickness:g}", 1)
    return figure


@plot_function
def deflection_plot(design: Answers) -> Figure:
    """The converged deflection in plan, and each answer's along the main span through the lowest point."""
    slab, checks = design.slab, design.converged.checks
    figure, (plan, profile) = new_figure((PAGE, 3.2), 1, 2)
    x, y = np.linspace(0, slab.span_x, 81), np.linspace(0, slab.span_y, 81)
    x_spans, lowest = checks["bars_along"].demand >= checks["bars_across"].demand, checks["deflection"].at
    line = np.broadcast_arrays(*((x, lowest.y) if x_spans else (lowest.x, y)))
    along = line[0 if x_spans else 1] / M
    for name, answer in {**design.answers, "solid slab": design.solid}.items():
        if answer is None:
            continue
        if (deflection_at := answer.response.deflection_at) is None:
            profile.plot(along.mean(), answer.deflection, label=_LABELS.get(name, name), **mark_style(_CURVES[name]))
            continue
        profile.plot(along, deflection_at(*line), label=_LABELS.get(name, name), **line_style(_CURVES[name]))
        if answer is design.converged:
            contours = plan.contourf(x / M, y / M, deflection_at(x, y[:, None]).round(9), levels=10, cmap="Blues")
            figure.colorbar(contours, cax=plan.inset_axes((1.04, 0, 0.05, 1)), label="mm")
    plan.plot(line[0] / M, line[1] / M, color=INK, linewidth=1, clip_on=False, zorder=3)
    _mark_plan(plan, slab)
    if not design.code:  # a code limits the long-term deflection, and not this one
        profile.axhline(checks["deflection"].limit, color=GREY, linestyle=DOTTED, label="limit")
    profile.set(xlabel=f"${'x' if x_spans else 'y'}$ (m)", ylabel="elastic deflection (mm)")
    profile.invert_yaxis()
    add_legend(figure, columns=5)
    return figure


@plot_function
def void_stress_plot(fields: SectionStress, at: PlacedForces) -> Figure:
    """The principal stresses on the voids and the faces, under the forces of one point of the slab."""
    cell = fields.cell
    xx, yy, zz, yz, xz, xy = np.tensordot(at.forces.rows[0], fields.unit, 1).T
    stress = CellStress(fields.points, yy, zz, yz, xx, xz, xy)
    largest, smallest = stress.largest, stress.smallest
    greatest = np.where(largest > -smallest, largest, smallest)
    has_second = cell is not None and len(cell.voids) == 1
    figure, panels = new_figure((PAGE, 3.0), 1, 1 + has_second, squeeze=False)
    section, second = panels[0, 0], panels[0, -1]
    colours = _paint(section, fields, greatest, axis=1)
    if cell and cell.is_closed:
        _paint(second, fields, greatest, axis=0)
    elif has_second:
        order = np.flatnonzero(fields.on_void)[np.argsort(fields.angles[fields.on_void])]
        add_level(second, 0)
        second.plot(fields.angles[order], largest[order], color=RED, label="largest principal stress")
        second.plot(fields.angles[order], smallest[order], color=BLUE, linestyle=DASHED, label="smallest")
        second.set(xlabel="degrees from the crown, toward $+y$", ylabel="stress on the void (MPa)")
        second.set(xlim=(-180, 180), xticks=range(-180, 181, 90))
        add_legend(figure)
    figure.colorbar(colours, ax=section, label="MPa, tension positive", shrink=0.8)
    return figure


def _draw_bars(axes: Axes, bars: Reinforcement, pitch: float) -> None:
    """Those in x are cut, with one over a web. Those in y are seen from the side."""
    half, t = 1.5 * pitch, bars.slab.thickness
    for face, side in (("top", 1), ("bottom", -1)):
        layers = [f"{face}_{axis}" for axis in bars.axes]
        for layer in layers:
            (diameter, spacing, _), level = bars.layers[layer], side * (t / 2 - bars.cover(layer))
            if layer.endswith("y"):
                axes.add_patch(Rectangle((-half, level - diameter / 2), 2 * half, diameter, color=RED, lw=0, alpha=0.5))
                continue
            for place in np.arange((2 * pitch) % spacing - half, half, spacing):
                if abs(place) <= half - diameter / 2:
                    axes.add_patch(Circle((place, level), diameter / 2, color=RED, lw=0))
        words = (f"{bars.layers[layer]} in {layer[-1]}, {bars.cover(layer):g} deep" for layer in layers[::side])
        drafting.note(axes, half + 0.35j * side * t, "\n".join(words), 1, color=RED)


def _paint(axes: Axes, fields: SectionStress, stress: Floats, axis: int) -> PathCollection:
    """The points as seen along x or y. Where several fall on one spot, the most stressed is on top."""
    if cell := fields.cell:
        corner = complex(cell.pitches[axis], cell.thickness) / 2
        drafting.body(axes, [drafting.rectangle(-corner, corner), *([] if cell.is_closed else _void_loops(cell))])
    order = np.argsort(np.abs(stress))
    across, up = fields.points[order][:, [axis, 2]].T
    axes.set(xlabel=f"${_AXES[axis]}$ (mm)", ylabel="$z$ (mm)", aspect="equal")
    axes.grid(False)
    return axes.scatter(across, up, 16, stress[order], cmap="RdBu_r", norm=CenteredNorm(), linewidths=0, zorder=3)


def _mark_plan(plan: Axes, slab: Slab) -> None:
    for extents in slab.solid_rectangles if slab.cell else ():
        _add_rectangle(plan, np.array(extents), edgecolor=GREY, hatch="////", linewidth=0.5)
    for load in slab.local_loads:
        _add_rectangle(plan, np.array(load.extents), edgecolor=RED, linewidth=1.6)
    plan.set(xlabel=f"$x${', along the voids' if slab.cell and not slab.cell.is_closed else ''} (m)", ylabel="$y$ (m)")
    plan.grid(False)
    if 1 / 4 < slab.span_x / slab.span_y < 4:
        plan.set_aspect("equal")


def _add_rectangle(plan: Axes, extents: Floats, edgecolor: str, linewidth: float, hatch: str | None = None) -> None:
    (x, width), (y, height) = ((low, high - low) for low, high in extents / M)
    plan.add_patch(Rectangle((x, y), width, height, fill=False, edgecolor=edgecolor, linewidth=linewidth, hatch=hatch))


def _void_loops(cell: Cell) -> list[Complexes]:
    """Clockwise, so that they are holes in an anticlockwise outline."""
    return [points[::-1] @ np.array([1, 1j]) for points in cell.polylines()]
