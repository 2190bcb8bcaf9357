"""The picture of a joint's skeleton curve."""

import numpy as np
from matplotlib.figure import Figure

from bemvoid.companions.joint.skeleton import Skeleton
from bemvoid.core.quantities import KN
from bemvoid.plotting.style import add_legend, add_source, line_style, mark_style, new_figure, plot_function, small_font


@plot_function
def skeleton_figure(skeleton: Skeleton, punching_load: float, flexural_load: float, position: str) -> Figure:
    """Tip load against tip deflection, with the two strengths, in N, as levels."""
    deflections = np.array(
        [0, skeleton.cracking_deflection, skeleton.yield_deflection, 1.8 * skeleton.yield_deflection]
    )
    loads = skeleton.load_at(deflections) / KN
    levels = {"punching $P_p$": punching_load / KN, "flexure $P_{mu}$": flexural_load / KN}

    figure, axes = new_figure()
    axes.plot(deflections, loads, label="skeleton curve", **line_style(0))
    axes.plot(deflections[1:3], loads[1:3], **mark_style(0))
    places = {"cracking": ((8, -4), "left"), "yield": ((0, 5), "center")}
    for (name, (shift, side)), deflection, load in zip(places.items(), deflections[1:], loads[1:], strict=False):
        label = f"{name}: {load:.1f} kN, {deflection:.3g} mm"
        axes.annotate(label, (deflection, load), shift, textcoords="offset points", ha=side, fontsize=small_font())
    for index, (name, level) in enumerate(levels.items(), 1):
        axes.axhline(level, label=f"{name}, {level:.1f} kN", **line_style(index))
    axes.set(
        xlabel="tip deflection (mm)",
        ylabel="tip load (kN)",
        xlim=(0, deflections[-1]),
        ylim=(0, 1.15 * max(loads[-1], *levels.values())),
    )
    add_legend(figure, columns=2)
    add_source(figure, f"Kishimoto's method, {position} column. No safety factors.")
    return figure
