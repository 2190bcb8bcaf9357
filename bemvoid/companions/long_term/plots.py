"""Pictures of the long-term method's results."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from bemvoid.core.arrays import Floats
from bemvoid.core.quantities import KN_M2, M
from bemvoid.plotting.style import (
    BLUE,
    DASHED,
    INK,
    PAGE,
    RED,
    add_source,
    is_narrow,
    line_style,
    mark_style,
    new_figure,
    new_panels,
    plot_function,
    small_font,
)


@plot_function
def chart_figure(
    live_loads: Floats, alpha: Mapping[tuple[float, float], Floats], span_ratios: Mapping[tuple[float, float], float]
) -> Figure:
    """The design chart, from the fields of a `DesignChart`."""
    spans, aspects = (sorted(set(values)) for values in zip(*alpha, strict=True))
    figure, panels = new_panels(len(aspects), len(aspects), 2.6, 0.6, sharey=True)
    for axes, aspect in zip(panels, aspects, strict=True):
        for index, span in enumerate(spans):
            label = f"$l_x$ = {span / M:g} m, $l_x$/{span_ratios[span, aspect]:g}"
            style = line_style(index) if len(live_loads) > 1 else mark_style(index)
            axes.plot(live_loads / KN_M2, alpha[span, aspect], label=label, **style)
        axes.set(title=rf"$\lambda$ = {aspect:g}", xlabel="live load (kN/m$^2$)")
        axes.legend(fontsize=small_font(), frameon=False, loc="upper right")
    for axes in panels[:: 2 if is_narrow() else len(panels)]:
        axes.set_ylabel(r"thickness factor $\alpha$")
    low, high = panels[0].get_ylim()
    panels[0].set_ylim(top=high + (0.75 if is_narrow() else 0.4) * (high - low))  # room for the legends
    add_source(figure, "Uematsu's equation 1, for his adopted targets with construction error.")
    return figure


@plot_function
def verdict_figure(deflections: Mapping[str, float], limit: float) -> Figure:
    """A bar for each deflection that the verdict rests on, beside the limit. All are in mm."""
    figure, axes = new_figure((PAGE, 1.5 + 0.4 * len(deflections)))
    colours = [RED if value > limit else BLUE for value in deflections.values()]
    bars = axes.barh(list(deflections), list(deflections.values()), 0.6, color=colours)
    axes.bar_label(bars, fmt="%.1f", padding=3, bbox={"facecolor": "white", "linewidth": 0, "pad": 1})
    axes.axvline(limit, color=INK, linestyle=DASHED)
    axes.invert_yaxis()
    axes.set(
        xlabel=f"deflection at five years (mm); the limit is {limit:.1f}",
        xlim=(0, 1.15 * max(limit, *deflections.values())),
    )
    add_source(figure, "Uematsu's equations, and our plate model calibrated on his runs.")
    return figure
