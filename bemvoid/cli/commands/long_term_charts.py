"""`bemvoid long-term --study chart` and `--study table5`."""

import argparse
import math

from bemvoid.cli.method_output import method_output, number
from bemvoid.cli.output import Output, columns, paragraphs
from bemvoid.cli.plot_flags import save_plot
from bemvoid.companions.long_term import ErrorAllowance, Workmanship, design_chart, error_table
from bemvoid.core.quantities import KGF_M2, M

_BASIS = "F_c is 21 MPa, beta 3, the slump factor 1 and the age 21 days; LL is in kgf/m2, and a target is l_x/U."
_TABLE_COLUMNS = {
    "span_m": ("l_x", "g"),
    "aspect": ("lambda", "g"),
    "live_load_kgf_m2": ("LL", "g"),
    "code_mean_mm": ("mean_0", ".1f"),
    "code_deviation_mm": ("sd_0", ".1f"),
    "sized_mean_mm": ("mean", ".1f"),
    "sized_deviation_mm": ("sd", ".1f"),
    "span_ratio_2_sigma": ("U, 2 sd", ".0f"),
    "span_ratio_3_sigma": ("U, 3 sd", ".0f"),
    "adopted_span_ratio": ("U adopted", "g"),
    "alpha": ("alpha", ".3f"),
    "alpha_with_error": ("with error", ".3f"),
}


def chart_output(args: argparse.Namespace) -> Output:
    """The design chart as a table. `args` say where to draw it, if anywhere."""
    chart = design_chart()
    save_plot(chart.plot, args)
    loads = [round(load / KGF_M2) for load in chart.live_loads]
    curves = [
        {"span_m": span / M, "aspect": aspect, "span_ratio": chart.span_ratios[span, aspect], "alpha": alphas}
        for (span, aspect), alphas in chart.alpha.items()
    ]
    rows = (
        (
            f"{span / M:g}",
            f"{aspect:g}",
            f"{chart.span_ratios[span, aspect]:g}",
            *(_entry(each, ".3f") for each in alphas),
        )
        for (span, aspect), alphas in chart.alpha.items()
    )
    text = paragraphs(
        "The factor alpha on the AIJ thickness that meets the adopted target, by the paper's equation 1.",
        columns(rows, ("l_x, m", "lambda", "U", *(f"LL {load}" for load in loads)), align="r"),
    )
    notes = (_BASIS, "our copy lacks the paper's own chart, so these values could not be compared with it.")
    return method_output(text, {"study": "chart", "live_loads_kgf_m2": loads, "curves": curves}, (), notes)


def table_output(error: Workmanship | None, jobs: int | None) -> Output:
    """Table 5, from the published scatter or from samples of `error`."""
    rows = [
        dict(zip(_TABLE_COLUMNS, _values(row), strict=True)) for row in error_table(error, jobs=jobs, progress=True)
    ]
    lines = ([_entry(row[key], form) for key, (_, form) in _TABLE_COLUMNS.items()] for row in rows)
    text = paragraphs(
        "Table 5: the target and the thickness factor that allow for construction error.",
        columns(lines, [heading for heading, _ in _TABLE_COLUMNS.values()], align="r"),
    )
    source = (
        f"the means and deviations are our plate model's, from {error.samples} samples of assumed errors."
        if error
        else "the means and deviations are the paper's; --samples N finds them with our plate model instead."
    )
    meanings = (
        "mean_0 and sd_0 are the deflection in mm at the AIJ thickness; mean and sd that of the slab sized for "
        "l_x/250, which has the factor alpha. U follows by equation 3, and both factors by equation 2."
    )
    return method_output(text, {"study": "table5", "rows": rows}, (), (source, meanings, _BASIS))


def _values(row: ErrorAllowance) -> tuple[float, ...]:
    slab = row.slab.short_span / M, row.slab.aspect, round(row.slab.load.live / KGF_M2)
    scatter = row.code_mean, row.code_deviation, row.sized_mean, row.sized_deviation
    return *slab, *scatter, *row.span_ratios, row.adopted_ratio, row.alpha, row.alpha_with_error


def _entry(value: float, form: str) -> str:
    return number(None if math.isnan(value) else value, form)
