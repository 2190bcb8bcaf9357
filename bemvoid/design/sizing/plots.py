"""A search in one picture."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from bemvoid.core.quantities import KN_M2
from bemvoid.design.sizing.candidates import Candidate
from bemvoid.plotting.style import (
    BLUE,
    DASHED,
    GREEN,
    GREY,
    INK,
    PAGE,
    RED,
    add_legend,
    add_source,
    new_figure,
    plot_function,
)


@plot_function
def weight_against_depth(candidates: Sequence[Candidate], passing: Sequence[Candidate]) -> Figure:
    """Each candidate's mean own weight, with the margins that were found for it, under the solid slab's."""
    figure, axes = new_figure((PAGE, 4.2))
    failing = [each for each in candidates if each.utilisation > 1]
    heavier = [each for each in candidates if each.utilisation <= 1 and not any(each is best for best in passing)]
    for label, chosen, marker, size, colour in (
        ("heavier, not checked in full", heavier, "_", 7, "#b0b0b0"),
        ("fails", failing, "x", 3.5, RED),
        ("runners-up", passing[1:], "o", 5, BLUE),
        ("lightest that passes", passing[:1], "*", 12, GREEN),
    ):
        if chosen:
            depths, weights = [each.slab.thickness for each in chosen], [each.weight / KN_M2 for each in chosen]
            axes.plot(depths, weights, marker, color=colour, markersize=size, label=label)
    solid = sorted({(each.slab.thickness, each.slab.weight(0) / KN_M2) for each in candidates})
    axes.plot(*zip(*solid, strict=True), color=GREY, linestyle=DASHED, marker=".", label="solid slab", zorder=1)
    for best in passing[:1]:
        place = best.slab.thickness, best.weight / KN_M2
        axes.annotate(f"{place[1]:.2f}", place, (9, -3), textcoords="offset points", color=INK)
    axes.set(xlabel="thickness (mm)", ylabel="mean own weight (kN/m$^2$)")
    add_legend(figure, columns=5)
    add_source(figure, f"By {candidates[0].checked_by}")
    return figure
