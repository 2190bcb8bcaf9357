"""Figs 36 and 37: how much further a voided slab spans than a solid one of the same thickness, by (46)."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from bemvoid.core.quantities import KGF_M2
from bemvoid.design.paper.thickness import best_phi, span_gain
from bemvoid.figures.arguments import family_function
from bemvoid.figures.curves import load_label, phi_axes, phi_axis_label, phi_steps, source_of
from bemvoid.figures.maps import contour_map
from bemvoid.fitting import Table, published_table, void_constants
from bemvoid.fitting.refit import FITTED_ASPECTS
from bemvoid.plotting.style import DASHED, INK, PAGE, add_legend, add_source, line_style, mark_style, new_figure

_GAIN = "Span gain (%)"


@family_function
def gain_by_load(
    table: Table | None,
    thickness: float = 250.0,
    loads: Sequence[float] = (200 * KGF_M2, 400 * KGF_M2, 600 * KGF_M2),
    aspect: float = 1.5,
) -> Figure:
    """Draw Fig. 36: the span gained over a solid slab, for several loads.

    Args:
        table: The table from which to refit the two constants of (46), or None for the published ones.
        thickness: Of the slab, in mm.
        loads: Imposed loads, in MPa.
        aspect: The span ratio λ = l_y/l_x of the last panel.

    Returns:
        A figure with a map over φ and λ for each load, and a cut through them all.
    """
    return _gain(table, {load_label(load): (thickness, load) for load in loads}, f"$t$ = {thickness:g} mm", aspect)


@family_function
def gain_by_thickness(
    table: Table | None,
    thicknesses: Sequence[float] = (200.0, 250.0, 350.0),
    load: float = 400 * KGF_M2,
    aspect: float = 1.5,
) -> Figure:
    """Draw Fig. 37: the span gained over a solid slab, for several thicknesses.

    Args:
        table: The table from which to refit the two constants of (46), or None for the published ones.
        thicknesses: Of the slab, in mm.
        load: The imposed load, in MPa.
        aspect: The span ratio λ = l_y/l_x of the last panel.

    Returns:
        A figure with a map over φ and λ for each thickness, and a cut through them all.
    """
    return _gain(table, {f"$t$ = {one:g} mm": (one, load) for one in thicknesses}, load_label(load), aspect)


def _gain(table: Table | None, cases: Mapping[str, tuple[float, float]], fixed: str, aspect: float) -> Figure:
    """A map over φ and λ for each case of thickness and load, then a cut through them all at one λ."""
    scope, rows = table or published_table(), len(cases) // 2 + 1
    phi, aspects = phi_steps(scope), np.linspace(*FITTED_ASPECTS, 21)
    figure, grid = new_figure((PAGE, 0.7 + 2.6 * rows), rows, 2)
    *maps, cut = grid.flat[: len(cases) + 1]
    for spare in grid.flat[len(cases) + 1 :]:
        spare.remove()

    gains = np.array([100 * span_gain(t, aspects[:, None], load, phi, table=table) for t, load in cases.values()])
    levels = MaxNLocator(10, steps=[1, 2, 5, 10]).tick_values(gains.min(), gains.max())
    peaks = []
    for index, (axes, gain, (name, (thickness, load))) in enumerate(zip(maps, gains, cases.items(), strict=True)):
        best = best_phi(thickness, aspects, load, table=table)
        axes.plot(best, aspects, label=r"best $\phi$", color=INK, linestyle=DASHED)
        contour_map(axes, "span gain (%)", phi, aspects, gain, levels)
        axes.set(title=f"{_GAIN}, {name}", xlabel=phi_axis_label(scope), ylabel=r"Span ratio $\lambda = l_y/l_x$")

        peak = best_phi(thickness, aspect, load, table=table)
        curve, top = (100 * span_gain(thickness, aspect, load, at, table=table) for at in (phi, peak))
        cut.plot(phi, curve, label=name, **line_style(2 * index) | {"color": line_style(index)["color"]})
        peaks.append((peak, top))
    cut.plot(*np.transpose(peaks), label="greatest gain", **mark_style(0, filled=False) | {"color": INK})
    phi_axes(cut, scope, _GAIN)
    cut.set_title(rf"At $\lambda$ = {aspect:g}")

    constants = void_constants(table)
    formula = f"(46) with {constants.stiffness:.3g} and {constants.weight:.3g}"
    add_source(figure, f"{formula}, refitted. {source_of(table)}" if table else f"{formula}, as published")
    add_legend(figure, columns=5, title=fixed)
    return figure
