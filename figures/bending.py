"""Figs 3 to 11: the paper's strips under end moments, and the cantilever beside them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bemvoid.cell import BentStrip, Strip, cantilever
from bemvoid.cell.paper import CUT_HEIGHTS, cut_line_ratios
from bemvoid.cell.sampling import paper_phis, scaled
from bemvoid.core.arrays import Complexes, pairs_of
from bemvoid.core.errors import require_count
from bemvoid.figures.arguments import figure_function
from bemvoid.figures.curves import phi_label
from bemvoid.figures.models import (
    bent,
    clear_of_voids,
    mesh_loops,
    nodes_of,
    strip_source,
    unit_grid,
)
from bemvoid.figures.strips import voided_strip
from bemvoid.plotting import drafting as draw
from bemvoid.plotting.series import keep_field
from bemvoid.plotting.style import (
    BLUE,
    DASHED,
    GREY,
    INK,
    PAGE,
    RED,
    SKY,
    SOLID,
    add_legend,
    add_source,
    is_narrow,
    line_style,
    mark_style,
    new_figure,
    panels_of,
)

if TYPE_CHECKING:
    from bemvoid.bem import Solution

_CUT_LINES = "ABCD"
_UNDER_THE_FACE = 0.06
_MODEL = "bending strip"


@figure_function
def single_units(phis: Sequence[float] | None = None, pitch: float = 1.0) -> Figure:
    """Draw Fig. 3: single units deformed by end moments, whose ends warp if the void is large.

    Args:
        phis: Void diameters over thickness, one for each panel. By default 0.4 to 0.8, scaled to the pitch.
        pitch: Pitch over thickness.

    Returns:
        A figure that marks the displacement d_b of each end's corner, and its largest, d_max.
    """
    phis = [scaled(phi, pitch) for phi in (0.4, 0.6, 0.7, 0.8)] if phis is None else phis
    units = [bent(Strip(phi, pitch, units=1)) for phi in phis]
    columns = min(len(units), 4 if pitch <= 1.3 and not is_narrow() else 2)
    rows, height = -(-len(units) // columns), min(2, 1.35 * PAGE / columns / (pitch + 0.4))
    figure, _ = draw.sheet((PAGE, 0.6 + rows * (0.5 + height)), rows, columns)
    for axes, unit in zip(panels_of(figure), units, strict=False):
        _single_unit(axes, unit)
        axes.set(xlim=(-0.2, pitch + 0.2), ylim=(-0.68, 0.68))
    add_legend(figure)
    add_source(figure, strip_source(units[0].strip, _MODEL) + ". Each has its own magnification")
    return figure


@figure_function
def strip_mesh(phi: float = 0.8, pitch: float = 1.0) -> Figure:
    """Draw Fig. 4: the paper's mesh of the seven-unit strip.

    Args:
        phi: Void diameter over thickness.
        pitch: Pitch over thickness.

    Returns:
        A figure of the boundary nodes and the interior points.
    """
    solved = bent(Strip(phi, pitch))
    figure, axes = _strip_figure(solved.strip, margin=0.1, top=0.65, text=1.15)
    draw.mesh(axes, mesh_loops(solved.strip, solved.solution))
    draw.interior_points(axes, _interior_points(solved))
    add_legend(figure)
    return figure


@figure_function
def deformed_strip(phi: float = 0.8, pitch: float = 1.0) -> Figure:
    """Draw Fig. 5: the seven-unit strip under end moments, simply supported at mid-depth of its ends.

    Args:
        phi: Void diameter over thickness.
        pitch: Pitch over thickness.

    Returns:
        A figure of the deformed shape over the undeformed.
    """
    solved = bent(Strip(phi, pitch))
    figure, axes = _strip_figure(solved.strip, margin=0.3, top=1.15, text=1.4)
    middle = solved.strip.length / 2
    factor = min(0.5, middle / 7) / solved.displacement_at([(middle, 0.5)])[0, 1]
    _deformed(axes, solved, factor)
    draw.interior_points(axes, _moved(solved, _interior_points(solved), factor))
    add_legend(figure, title=rf"Displacements to scale for $\sigma_0/E$ = {factor:.2g}")
    return figure


@figure_function
def cut_lines(phi: float = 0.8, pitch: float = 1.0) -> Figure:
    """Draw Fig. 6: the cut lines A to D of the seven-unit strip.

    Args:
        phi: Void diameter over thickness.
        pitch: Pitch over thickness.

    Returns:
        A sketch, to scale.
    """
    strip = Strip(phi, pitch)
    figure, axes = draw.strip_sheet(strip.length + 1.3, 1.8, 0.3)
    draw.body(axes, voided_strip(phi, pitch, strip.units), strip.length / 2)
    draw.end_moments(axes, strip.length / 2, strip.length / 2 + 0.15)
    for index, name in enumerate(_CUT_LINES):
        y = index * pitch
        draw.line(axes, [y - 0.6j, y + 0.6j], color=BLUE, linewidth=1.6, linestyle=SOLID if index else DASHED)
        draw.note(axes, y + 0.6j, name, 1j, color=BLUE)
    draw.centre_line(axes, strip.length / 2 - 0.7j, strip.length / 2 + 0.7j)
    draw.dimension(axes, -0.5j, pitch - 0.5j, "$p$", -0.25j)
    return figure


@figure_function
def cut_line_displacements(phis: Sequence[float] | None = None, pitch: float = 1.0) -> Figure:
    """Draw Fig. 7: the voided strip's displacement over the solid's, d_v/d_p, along each cut line.

    Args:
        phis: Void diameters over thickness, one for each curve. By default they are the paper's, scaled to the pitch.
        pitch: Pitch over thickness.

    Returns:
        A figure with a panel for each line, over the half depth.
    """
    strips = [Strip(phi, pitch) for phi in (paper_phis(pitch)[1:] if phis is None else phis)]
    figure, grid = new_figure((PAGE, 5.4), 2, 2, sharey=True)
    for line, (axes, name) in enumerate(zip(grid.flat, _CUT_LINES, strict=True)):
        for index, strip in enumerate(strips):
            style = line_style(index, marked=True) | {"markevery": None, "linestyle": SOLID if line else DASHED}
            axes.plot(
                cut_line_ratios(bent(strip), line), CUT_HEIGHTS, label=phi_label(strip.phi), markersize=3, **style
            )
        axes.set(title=f"Line {name}", xlabel="Displacement ratio $d_v/d_p$", ylabel="Height $z/t$", ylim=(0, 0.52))
    add_legend(figure, beside=True)
    add_source(figure, strip_source(strips[0], _MODEL))
    return figure


@figure_function
def principal_stresses(phi: float = 0.6, pitch: float = 1.0, units_shown: int = 3) -> Figure:
    """Draw Fig. 9: principal stresses under pure bending (9.1) and in a cantilever (9.2).

    Args:
        phi: Void diameter over thickness.
        pitch: Pitch over thickness.
        units_shown: How many of the seven units to show, from the loaded end.

    Returns:
        A figure with a cross at each point of a grid, whose arms are the two stresses.
    """
    strip = Strip(phi, pitch)
    units = range(strip.units - require_count("units_shown", units_shown, 1, strip.units), strip.units)
    figure, (upper, lower) = draw.strip_sheet(len(units) * pitch + 0.55, 1.1, 1.2, rows=2)
    _glyphs(upper, strip, units, bent(strip).solution, "(9.1) Pure bending", r"$\sigma_0$")
    draw.end_moments(upper, strip.length / 2, strip.length / 2 + 0.07, sides=(1,))
    _glyphs(lower, strip, units, cantilever(strip), "(9.2) Cantilever with an end load", "$P/t$")
    tip = strip.length + 0.12
    draw.arrow(lower, tip + 0.35j, tip - 0.35j, colour=RED, linewidth=1.2, mutation_scale=10)
    draw.note(lower, tip, "$P$", 1, color=RED)
    add_legend(figure)
    add_source(figure, strip_source(strip, f"strips (the last {len(units)} units)", with_phi=True))
    return figure


@figure_function
def three_units(phi: float = 0.6, pitch: float = 1.0) -> Figure:
    """Draw Fig. 10: the three-unit model, with the line from the crown A to the face B.

    Args:
        phi: Void diameter over thickness.
        pitch: Pitch over thickness.

    Returns:
        A sketch of the mesh, to scale.
    """
    strip = Strip(phi, pitch, units=3)
    figure, axes = draw.strip_sheet(strip.length + 1.2, 1.3, 0.7)
    draw.mesh(axes, mesh_loops(strip, bent(strip).solution))
    draw.end_moments(axes, strip.length / 2, strip.length / 2 + 0.12)
    crown, face = _crown_to_face(strip)[[0, -1]]
    draw.line(axes, [crown, face], color=BLUE, linewidth=2.5, label="line AB", solid_capstyle="butt")
    draw.note(axes, crown, "A", -1j, color=BLUE)
    draw.note(axes, face, "B", 1j, color=BLUE)
    add_legend(figure)
    add_source(figure, strip_source(strip, _MODEL, with_phi=True))
    return figure


@figure_function
def stress_above_void(phis: Sequence[float] | None = None, pitch: float = 1.0) -> Figure:
    """Draw Fig. 11: the bending stress from the crown to the face of the three-unit model.

    Args:
        phis: Void diameters over thickness, one for each curve. By default they are the paper's, scaled to the pitch.
        pitch: Pitch over thickness.

    Returns:
        A figure of σ/σ_0 against height, where σ_0 is the solid slab's face stress.
    """
    strips = [Strip(phi, pitch, units=3) for phi in (paper_phis(pitch)[1:] if phis is None else phis)]
    figure, axes = new_figure((6.0, 3.7))
    for index, strip in enumerate(strips):
        points = _crown_to_face(strip)
        stress, style = bent(strip).solution.stress_at(pairs_of(points)).xx, line_style(index, marked=True)
        axes.plot(stress, points.imag, label=phi_label(strip.phi), clip_on=False, **style | {"markevery": [0, -1]})
    axes.set(
        xlabel=r"Stress along the strip $\sigma/\sigma_0$", ylabel="Height $z/t$, from crown A to face B", ylim=(0, 0.5)
    )
    add_legend(figure, beside=True)
    add_source(figure, strip_source(strips[0], _MODEL))
    return figure


def _single_unit(axes: Axes, unit: BentStrip) -> None:
    nodes, end = np.concatenate(mesh_loops(unit.strip, unit.solution)), nodes_of(unit.solution.on("right"))
    factor = 0.12 * min(1, unit.strip.pitch) / np.abs(_moved(unit, nodes, 1) - nodes).max()
    _deformed(axes, unit, factor)
    outward, shown = (_moved(unit, end, 1) - end).real, _moved(unit, end, factor)
    corner, largest = end.imag.argmax(), outward.argmax()
    draw.marks(axes, shown[largest], r"$d_{\mathrm{max}}$", **mark_style(0, filled=False) | {"markersize": 7})
    draw.marks(axes, shown[corner], "$d_b$", **mark_style(1) | {"markersize": 3})
    keep_field(axes, r"displacement of the end over $\sigma_0 t/E$", end.real, end.imag, outward)
    ratio = rf"$d_{{\mathrm{{max}}}}/d_b$ = {outward[largest] / outward[corner]:.2f}"
    axes.set_title(f"{phi_label(unit.strip.phi)}\n{ratio}")


def _strip_figure(strip: Strip, margin: float, top: float, text: float) -> tuple[Figure, Axes]:
    """`margin` and `top` frame the drawing, and `text` is the height of everything else in inches."""
    figure, axes = new_figure((PAGE, text + np.clip((PAGE - 0.7) * (top + 0.65) / (strip.length + 2 * margin), 0.4, 3)))
    axes.set(aspect="equal", xlabel="$y/t$", ylabel="$z/t$", xlim=(-margin, strip.length + margin), ylim=(-0.65, top))
    axes.grid(False)
    add_source(figure, strip_source(strip, _MODEL, with_phi=True))
    return figure, axes


def _interior_points(solved: BentStrip) -> Complexes:
    strip, heights = solved.strip, np.concatenate([-CUT_HEIGHTS[-2::-1], [0], CUT_HEIGHTS[:-1]])
    on_cuts = strip.pitch * np.arange(1, strip.units)[:, None] + 1j * heights
    under_top = nodes_of(solved.solution.on("top"))[1:-1] - 1j * _UNDER_THE_FACE
    return clear_of_voids(strip, np.concatenate([on_cuts.ravel(), under_top, under_top.conj()]), 1.0)


def _crown_to_face(strip: Strip) -> Complexes:
    return strip.centre(strip.units // 2) + 1j * np.linspace(strip.phi / 2, 0.5, 41)


def _moved(solved: BentStrip, points: Complexes, factor: float) -> Complexes:
    return points + factor * solved.displacement_at(pairs_of(points)) @ (1, 1j)


def _deformed(axes: Axes, solved: BentStrip, factor: float) -> None:
    loops = mesh_loops(solved.strip, solved.solution)
    moved = [_moved(solved, loop, factor) for loop in loops]
    draw.body(axes, moved, linewidth=0)
    draw.line(axes, draw.joined(moved), label="deformed")
    draw.line(axes, draw.joined(loops[:1]), color=GREY, linewidth=0.6, linestyle=DASHED, label="undeformed")


def _glyphs(axes: Axes, strip: Strip, units: range, solution: "Solution", title: str, measure: str) -> None:
    """A cross at each point of a grid. The longest stroke is about one step of the grid."""
    down = int(np.clip(40 / (len(units) * strip.pitch), 4, 16))
    points = np.concatenate([unit_grid(strip, unit, max(4, round(down * strip.pitch)), down, 1.05) for unit in units])
    stress = solution.stress_at(pairs_of(points))
    way = np.exp(0.5j * np.arctan2(2 * stress.xy, stress.xx - stress.yy))  # of the major stress
    values, ways, centres = np.append(stress.major, stress.minor), np.append(way, 1j * way), np.tile(points, 2)
    largest = np.abs(values).max()
    arms = 0.5 / down * values / largest * ways
    draw.body(axes, mesh_loops(strip, solution), facecolor="white", edgecolor=GREY, linewidth=0.6)
    for name, chosen, colour, width in (("compression", values < 0, SKY, 1.5), ("tension", values > 0, INK, 0.7)):
        strokes = centres[chosen, None] + arms[chosen, None] * (-1, 1, np.nan)
        draw.line(axes, strokes.ravel(), color=colour, linewidth=width, label=name, solid_capstyle="butt")
    keep_field(axes, f"major principal stress over {measure}", points.real, points.imag, stress.major)
    keep_field(axes, f"minor principal stress over {measure}", points.real, points.imag, stress.minor)
    axes.set_title(rf"{title}; the longest stroke is {largest:.3g}$\,${measure}")
    axes.set(xlim=(units[0] * strip.pitch - 0.05, strip.length + 0.4), ylim=(-0.53, 0.53))
