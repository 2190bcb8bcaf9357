"""The paper's two summaries of its method: the design chart, and table 5 on construction error."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from bemvoid.companions.long_term.regression import EQUATION_1
from bemvoid.companions.long_term.scatter import sample_deflections
from bemvoid.companions.long_term.slab import CreepingConcrete, FixedSlab, SustainedLoad, Workmanship
from bemvoid.companions.long_term.study import published_rows
from bemvoid.companions.long_term.targets import (
    ADOPTED_RATIOS,
    required_thickness_factor,
    sizing_basis,
    tightened_target,
)
from bemvoid.core.arrays import Floats
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_positive
from bemvoid.core.numbers import require_floats
from bemvoid.core.plain_data import plain_data
from bemvoid.core.progress import with_progress
from bemvoid.core.quantities import KGF_M2, KN_M2, M
from bemvoid.core.records import Record

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

_STRENGTH = 21.0
_BASIS = "F_c is 21 MPa, beta 3, the slump factor 1 and the age 21 days; LL is in kgf/m2, and a target is l_x/U."
_LIVE_LOADS = tuple(load * KGF_M2 for load in (180, 230, 300, 400, 550))


@dataclass(frozen=True, eq=False)
class DesignChart:
    """The thickness factor α that meets the adopted target, by equation 1.

    Attributes:
        live_loads: The design live loads, MPa.
        alpha: For each short span in mm and long span over it, α at each live load. NaN where there is no root.
        span_ratios: The adopted U of each; the target is the short span over U.
    """

    live_loads: Floats
    alpha: dict[tuple[float, float], Floats]
    span_ratios: dict[tuple[float, float], float]

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the chart.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            A panel for each ratio of the sides, with α against the live load for each short span.
        """
        from bemvoid.companions.long_term.plots import chart_figure

        return chart_figure(self.live_loads, self.alpha, self.span_ratios, axes=axes, style=style)

    def to_dict(self) -> dict[str, Any]:
        """Give the results as plain data.

        Returns:
            What `bemvoid long-term --study chart --json` prints. A key ends in its unit.
        """
        curves = [
            {"span_m": span / M, "aspect": aspect, "span_ratio": self.span_ratios[span, aspect], "alpha": alphas}
            for (span, aspect), alphas in self.alpha.items()
        ]
        return plain_data(
            {
                "study": "chart",
                "live_loads_kgf_m2": [round(load / KGF_M2) for load in self.live_loads],
                "curves": curves,
                "warnings": [],
                "notes": [
                    _BASIS,
                    "our copy lacks the paper's own chart, so these values could not be compared with it.",
                ],
            }
        )

    def _repr_html_(self) -> str:
        header = ("l_x, m", "λ", "U", *(f"{load / KN_M2:.3g} kN/m²" for load in self.live_loads))
        rows = [(key[0] / M, key[1], self.span_ratios[key], *alphas) for key, alphas in self.alpha.items()]
        return html_table("Thickness factor α for the adopted targets, by the paper's equation 1", rows, header=header)


def design_chart(live_loads: Sequence[float] = _LIVE_LOADS) -> DesignChart:
    """The paper's design chart, at F_c = 21 MPa, β = 3, α' = 1 and 21 days (inferred from its table 5).

    Args:
        live_loads: In MPa. The study's range is 180 to 550 kgf/m².

    Returns:
        α for each of the nine slabs that have an adopted target.
    """
    loads = require_floats("live_loads", live_loads).ravel()
    for load in loads:
        require_positive("a live load", load, "MPa")
    ratios = {(span, aspect): ratio for span, row in ADOPTED_RATIOS.items() for aspect, ratio in row.items()}
    alpha = {
        key: np.array([_root(_slab(*key, load), key[0] / ratios[key]) for load in loads.tolist()]) for key in ratios
    }
    return DesignChart(loads, alpha, ratios)


@dataclass(frozen=True)
class ErrorAllowance(Record):
    """One row of table 5. Deflections are in mm, and U is the short span over a target.

    Attributes:
        slab: At the AIJ thickness.
        code_mean: The mean deflection of that slab.
        code_deviation: Its standard deviation.
        sized_mean: The mean deflection of the slab that is sized for l_x/250.
        sized_deviation: Its standard deviation.
        span_ratios: U by equation 3, for two deviations and for three. NaN if no target allows for so many.
        adopted_ratio: The U that the paper adopts.
        alpha: The thickness factor for l_x/250, by equation 2.
        alpha_with_error: The same for the adopted U.
    """

    slab: FixedSlab
    code_mean: float
    code_deviation: float
    sized_mean: float
    sized_deviation: float
    span_ratios: tuple[float, float]
    adopted_ratio: float
    alpha: float
    alpha_with_error: float


def error_table(
    error: Workmanship | None = None, *, jobs: int | None = None, progress: bool = False
) -> list[ErrorAllowance]:
    """The paper's table 5, which turns the scatter of 27 slabs into targets and thickness factors.

    Args:
        error: The construction errors to sample with our plate model. By default the means and deviations are the
            published ones, and only what follows from them is calculated.
        jobs: The most worker processes to use.
        progress: Whether to show a progress bar on a terminal.

    Returns:
        The rows, by short span, then ratio of the sides, then live load.
    """
    table = []
    for row in with_progress(published_rows("uematsu_table5.csv"), "slabs", progress and error is not None):
        slab = _slab(row["lx_m"] * M, row["aspect"], row["live_load_kgf_m2"] * KGF_M2)
        adopted, alpha = ADOPTED_RATIOS[slab.short_span][row["aspect"]], required_thickness_factor(slab, slab.limit)
        scatter = [row[f"{name}_{thickness}_t_mm"] for thickness in ("code", "alpha") for name in ("mean", "sd")]
        if error:
            sampled = (sample_deflections(each, error, jobs=jobs) for each in (slab, sizing_basis(slab, alpha)))
            scatter = [value for each in sampled for value in (each.mean, each.deviation)]
        code_mean, code_deviation, mean, deviation = scatter
        ratios = _span_ratio(slab, mean, deviation, 2), _span_ratio(slab, mean, deviation, 3)
        with_error = required_thickness_factor(slab, slab.short_span / adopted)
        table.append(
            ErrorAllowance(slab, code_mean, code_deviation, mean, deviation, ratios, adopted, alpha, with_error)
        )
    return table


def error_table_dict(table: Sequence[ErrorAllowance], error: Workmanship | None = None) -> dict[str, Any]:
    """Give table 5 as plain data.

    Args:
        table: From `error_table`.
        error: The construction errors that it sampled, if any.

    Returns:
        What `bemvoid long-term --study table5 --json` prints.
    """
    rows = [
        {
            "span_m": row.slab.short_span / M,
            "aspect": row.slab.aspect,
            "live_load_kgf_m2": round(row.slab.load.live / KGF_M2),
            "code_mean_mm": row.code_mean,
            "code_deviation_mm": row.code_deviation,
            "sized_mean_mm": row.sized_mean,
            "sized_deviation_mm": row.sized_deviation,
            "span_ratio_2_sigma": row.span_ratios[0],
            "span_ratio_3_sigma": row.span_ratios[1],
            "adopted_span_ratio": row.adopted_ratio,
            "alpha": row.alpha,
            "alpha_with_error": row.alpha_with_error,
        }
        for row in table
    ]
    source = (
        f"the means and deviations are our plate model's, from {error.samples} samples of assumed errors."
        if error
        else "the means and deviations are the paper's; --samples N finds them with our plate model instead."
    )
    meanings = (
        "mean_0 and sd_0 are the deflection in mm at the AIJ thickness; mean and sd that of the slab sized for "
        "l_x/250, which has the factor alpha. U follows by equation 3, and both factors by equation 2."
    )
    return plain_data({"study": "table5", "rows": rows, "warnings": [], "notes": [source, meanings, _BASIS]})


def _slab(span: float, aspect: float, live: float) -> FixedSlab:
    return FixedSlab(span, span * aspect, CreepingConcrete(_STRENGTH), SustainedLoad(live))


def _root(slab: FixedSlab, deflection: float) -> float:
    try:
        return required_thickness_factor(slab, deflection, EQUATION_1)
    except InputError:
        return np.nan


def _span_ratio(slab: FixedSlab, mean: float, deviation: float, sigmas: float) -> float:
    try:
        return slab.short_span / tightened_target(slab.limit, mean, deviation, sigmas)
    except InputError:
        return np.nan
