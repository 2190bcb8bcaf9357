"""`bemvoid long-term`."""

import argparse
from dataclasses import replace

from bemvoid.cli.commands.long_term_charts import chart_output, table_output
from bemvoid.cli.commands.long_term_study import study_output
from bemvoid.cli.flags import add_encoding, typed
from bemvoid.cli.method_output import method_output, number
from bemvoid.cli.output import Output, columns, paragraphs
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.codes.modulus_wording import modulus_text
from bemvoid.companions.long_term import FixedSlab, LongTermResult, Scatter, Sizing, Workmanship, predict_long_term
from bemvoid.companions.long_term.study import STUDIES
from bemvoid.companions.section import section_text
from bemvoid.core.errors import InputError, require_count
from bemvoid.core.files import located
from bemvoid.core.quantities import KN_M2
from bemvoid.inputs import read_model

EXAMPLE = """
bemvoid example long-term > slab.toml
bemvoid long-term slab.toml
bemvoid long-term slab.toml --samples 50
bemvoid long-term --study published
bemvoid long-term --study chart --plot chart.png
"""

_WITH_ERROR = {"equation_3", "samples"}
_TARGETS = {
    "limit": "limit, no construction error",
    "adopted": "adopted by the paper, with error",
    "tightened": "tightened by equation 3",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument(
        "file", nargs="?", metavar="FILE.toml", help="a slab, as `bemvoid example long-term` or `design` prints"
    )
    what.add_argument(
        "--study",
        choices=(*STUDIES, "chart", "table5"),
        help="analyse the paper's 27 runs, or rerun them with our plate; or give its design chart, or its table 5",
    )
    whole = typed(int)
    parser.add_argument("--samples", type=whole, metavar="N", help="run a Monte Carlo over construction errors")
    parser.add_argument("--seed", type=whole, metavar="N", help="of the Monte Carlo (default: the file's, or 0)")
    parser.add_argument("--jobs", type=whole, metavar="N", help="the most processes to use (default: the cores, to 8)")
    parser.add_argument("--strict", action="store_true", help="exit with status 1 if the slab exceeds its limit")
    add_plot(parser, "the verdict or the chart")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    check_plot(args, args.file)
    sampling = {name: value for name in ("samples", "seed") if (value := getattr(args, name)) is not None}
    if args.jobs is not None:
        require_count("--jobs", args.jobs)
    if args.study:
        return _study(args, sampling)
    slab = read_model(args.file, FixedSlab, encoding=args.encoding)
    if sampling:
        slab = replace(slab, construction_error=replace(slab.construction_error or Workmanship(), **sampling))
    with located(args.file):
        result = predict_long_term(slab, jobs=args.jobs, progress=True)
    save_plot(result.plot, args)
    return method_output(_text(result), result.to_dict(), args.strict and not result.passes)


def _study(args: argparse.Namespace, sampling: dict[str, int]) -> Output:
    if args.strict or (sampling and args.study != "table5"):
        raise InputError("--samples, --seed and --strict are for one slab; give its file in place of --study")
    if args.study == "chart":
        return chart_output(args)
    if args.plot is not None:
        raise InputError("--plot is for one slab, or for --study chart")
    if args.study == "table5":
        return table_output(Workmanship(**sampling) if sampling else None, args.jobs)
    return study_output(args.study)


def _text(result: LongTermResult) -> str:
    slab, plate, error = result.slab, result.plate, result.slab.construction_error
    load = slab.load
    given = [
        ("spans", f"{slab.span_x:g} x {slab.span_y:g} mm, fixed on four edges"),
        ("thickness", f"{slab.nominal_thickness:.1f} mm, {slab.alpha:.3f} of the AIJ {slab.code_thickness:.1f} mm"),
        ("section, mm", section_text(slab.void, slab.nominal_thickness)),
        (
            "load",
            f"{load.finishes / KN_M2:.2f} kN/m2 of finishes; {load.live / KN_M2:.2f} live, beta {load.beta:g}",
        ),
        ("sustained load", f"{plate.sustained_load / KN_M2:.2f} kN/m2, with the slab's own weight"),
        ("modulus", modulus_text(slab.concrete)),
        ("with creep", f"{slab.concrete.effective_modulus:.0f} MPa"),
        ("bars", "sized by the AIJ moments, {:g} and {:g} mm from the face".format(*slab.bar_insets)),
        ("top bar stress", f"{plate.bar_stress:.0f} MPa"),
        ("limit", f"{slab.limit:.1f} mm, l_x/{slab.target.span_ratio:g}: {_verdict(result)}"),
    ]
    deflections = {
        "paper's equation 2, for design": result.regression,
        "paper's equation 1, every term": result.full_regression,
        "our plate model": plate.long_term,
        "  without bar pull-out": plate.without_pull_out,
        "  elastic": plate.elastic,
    }
    rows = [
        (name, number(value, ".2f", "mm"), number(value and value / slab.limit, ".2f"))
        for name, value in deflections.items()
    ]
    return paragraphs(
        columns(given, align="ll"),
        columns(rows, ("deflection at five years", "", "of the limit")),
        _scatter_text(result.scatter, error, slab.limit) if result.scatter and error else None,
        columns(
            ((name, f"{value:.2f} mm", f"{value / slab.limit:.2f}") for name, value in result.worded_checks.items()),
            ("the verdict rests on", "", "of the limit"),
        ),
        columns(
            (_sizing_row(name, sizing) for name, sizing in result.sizings.items()),
            ("thickness by equation 2, for the target", "deflection", "l_x over it", "alpha", "thickness"),
        ),
    )


def _verdict(result: LongTermResult) -> str:
    checks = result.checks
    if result.passes:
        return "met, with construction error" if checks.keys() & _WITH_ERROR else "met, before construction error"
    is_by_error = all(value <= result.slab.limit for name, value in checks.items() if name not in _WITH_ERROR)
    return "EXCEEDED with construction error, by equation 3" if is_by_error else "EXCEEDED"


def _scatter_text(scatter: Scatter, error: Workmanship, limit: float) -> str:
    rows = [
        ("error in thickness", f"{error.thickness_mean:.2f} mm", f"{error.thickness_deviation:.2f} mm"),
        ("sinking of the top bars", f"{error.sinking_mean:.2f} mm", f"{error.sinking_deviation:.2f} mm"),
        ("deflection", f"{scatter.mean:.2f} mm", f"{scatter.deviation:.2f} mm"),
    ]
    table = columns(rows, (f"{error.samples} samples, seed {error.seed}", "mean", "deviation"))
    return f"{table}\n{scatter.count_above(limit)} of them exceed the limit."


def _sizing_row(name: str, sizing: Sizing) -> tuple[str, ...]:
    return (
        _TARGETS[name],
        number(sizing.deflection, ".1f", "mm"),
        number(sizing.span_ratio, ".0f"),
        number(sizing.alpha, ".3f"),
        number(sizing.thickness, ".1f", "mm"),
    )
