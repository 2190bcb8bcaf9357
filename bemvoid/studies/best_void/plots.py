"""The best void beside the circle, and the curve of weight against stress."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bemvoid.cell import CellResult
from bemvoid.core.arrays import Floats
from bemvoid.geometry import Outline
from bemvoid.plotting import drafting as draw
from bemvoid.plotting.outlines import loop_of
from bemvoid.plotting.shading import mesh_over, points_of, shade
from bemvoid.plotting.style import add_legend, add_source, line_style, new_panels, plot_function
from bemvoid.studies.best_void.problem import governing, peak_stress

_STEPS = 80


@plot_function
def best_void_plot(best: Any) -> Figure:
    """Draw the greatest tension under any of the loads, on one scale. With no loads, it is that under a unit shear.

    Args:
        best: From `optimise_void`.

    Returns:
        The figure.
    """
    problem, t = best.problem, best.problem.thickness
    voids = {name: result for name, result in best.voids.items() if name != "existing"}
    width = min(problem.pitch, best.outline.width + t)
    count = len(voids) + bool(best.curve)
    figure, panels = new_panels(count, 3, min(3.0, 0.5 + 5.0 / count * t / width))
    has_loads = np.any(problem.loads)
    loads = governing(problem.signed_loads) if has_loads else np.array([[0, t], [0, -t]])
    fields = [_tension(result, width, loads) for result in voids.values()]
    cap = max(float(np.nanmax(tension)) for _, tension in fields)
    for axes, (name, result), (mesh, tension) in zip(panels, voids.items(), fields, strict=False):
        bar = {"cax": axes.inset_axes((1.04, 0, 0.04, 1))} if axes is panels[len(voids) - 1] else {}
        shade(axes, mesh, tension, "greatest tension, MPa" if has_loads else "tension over $Q_y/t$", cap, **bar)
        draw.line(axes, draw.joined([loop_of(result.cell.polylines()[0])]), linewidth=0.6)
        peak = f"{peak_stress(problem, result):.3g} MPa" if has_loads else f"{result.void_peak_shear:.3g}"
        axes.set(title=f"{'Best void' if name == 'best' else 'Circle'}: {peak}", xlabel="$y$, mm", aspect="equal")
    panels[0].set_ylabel("$z$, mm")
    if best.curve:
        _draw_curve(panels[-1], best.curve)
        add_legend(figure)
    sizes = f"thickness {t:g}, pitch {problem.pitch:g}; the titles give the peak on the void"
    add_source(figure, f"Elastic stress in the converged periodic cell: {sizes}")
    return figure


def _tension(result: CellResult, width: float, loads: Floats) -> tuple[Any, Floats]:
    t = result.cell.thickness
    step = max(t, width / 2) / _STEPS
    void = loop_of(result.cell.polylines(step)[0])
    mesh = mesh_over(loop_of(Outline.rectangle(width, t).polyline(step)), [void], step)
    units = [result.stress_at(points_of(mesh), *unit, outside="nan") for unit in ((-1.0, 0.0), (0.0, 1.0))]
    yy, zz, yz = (loads @ [getattr(unit, name) for unit in units] for name in ("yy", "zz", "yz"))
    return mesh, ((yy + zz) / 2 + np.hypot((yy - zz) / 2, yz)).max(axis=0).clip(0)


def _draw_curve(axes: Axes, curve: tuple[Any, ...]) -> None:
    for index, (name, label) in enumerate((("best", "best void"), ("circle", "circle"))):
        results = [each.voids[name] for each in curve if name in each.voids]
        stress = [peak_stress(curve[0].problem, result) for result in results]
        weight = [1 - result.cell.void_fraction for result in results]
        style: dict[str, Any] = line_style(index, marked=True) | {"markevery": 1}
        axes.plot(stress, weight, label=label, **style)
    axes.set(xlabel="peak tension, MPa", ylabel="weight over the solid slab's")
