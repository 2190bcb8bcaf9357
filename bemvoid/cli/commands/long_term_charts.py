"""`bemvoid long-term --study chart` and `--study table5`."""

import argparse
import math

from bemvoid.cli.method_output import method_output, number
from bemvoid.cli.output import Output, columns, paragraphs
from bemvoid.cli.plot_flags import save_plot
from bemvoid.companions.long_term import Workmanship, design_chart, error_table, error_table_dict
from bemvoid.core.quantities import KGF_M2, M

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
    return method_output(text, chart.to_dict())


def table_output(error: Workmanship | None, jobs: int | None) -> Output:
    """Table 5, from the published scatter or from samples of `error`."""
    data = error_table_dict(error_table(error, jobs=jobs, progress=True), error)
    lines = ([_entry(row[key], form) for key, (_, form) in _TABLE_COLUMNS.items()] for row in data["rows"])
    text = paragraphs(
        "Table 5: the target and the thickness factor that allow for construction error.",
        columns(lines, [heading for heading, _ in _TABLE_COLUMNS.values()], align="r"),
    )
    return method_output(text, data)


def _entry(value: float | None, form: str) -> str:
    return number(None if value is None or math.isnan(value) else value, form)
