"""`bemvoid anchorage`."""

import argparse

from bemvoid.cli.commands.anchorage_study import study_output
from bemvoid.cli.flags import add_encoding
from bemvoid.cli.method_output import method_output
from bemvoid.cli.output import Output, columns, paragraphs
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.codes.modulus_wording import modulus_text
from bemvoid.companions.anchorage import (
    AnchorageResult,
    AnchoredSlab,
    PullOut,
    StripStudy,
    Support,
    anchorage_deflection,
    strip_study,
)
from bemvoid.companions.section import section_text
from bemvoid.core.errors import InputError
from bemvoid.core.files import located
from bemvoid.core.quantities import KN, KN_M2, M
from bemvoid.inputs import read_model

EXAMPLE = """
bemvoid example anchorage > strip.toml
bemvoid anchorage strip.toml
bemvoid anchorage --study --plot study.png
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", metavar="FILE.toml", help="a slab, as `bemvoid example anchorage` or `design` prints"
    )
    parser.add_argument(
        "--study", action="store_true", help="vary each input of a strip: the file's, or else the paper's"
    )
    add_plot(parser, "the deflection or the study")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    check_plot(args, args.file)
    if args.file is None:
        if not args.study:
            raise InputError("give a slab's file, or --study for the paper's own strip")
        return study_output(strip_study(), args)
    slab = read_model(args.file, AnchoredSlab, encoding=args.encoding)
    with located(args.file):
        result = strip_study(slab) if args.study else anchorage_deflection(slab)
    if isinstance(result, StripStudy):
        return study_output(result, args)
    save_plot(result.plot, args)
    return method_output(_text(result), result.to_dict())


def _text(result: AnchorageResult) -> str:
    slab, two_way = result.slab, result.two_way
    spans = " x ".join(f"{span:g}" for span in slab.spans)
    given = [
        ("two-way slab" if two_way else "one-way strip", f"{spans} mm"),
        ("section, mm", section_text(slab.void, slab.thickness)),
        ("modulus", modulus_text(slab.concrete)),
        ("pull on the top bars", slab.bars.pull),
        ("load", f"{result.load / KN_M2:.2f} kN/m2"),
        ("elastic deflection", f"{result.elastic_deflection:.3f} mm"),
        ("concrete stress if uncracked", f"{result.concrete_stress:.2f} MPa; cracks at {result.cracking_stress:.2f}"),
    ]
    states = {"short span" if two_way else "not relaxed": (result.support, result.fixed)}
    extra = {"equation 14" if two_way else "not relaxed": result.fixed.deflection}
    if result.relaxed:
        states["relaxed"], extra["relaxed"] = (result.support, result.relaxed), result.relaxed.deflection
    if two_way:
        states["long span"] = (two_way.long_support, two_way.long_pull_out)
        for spread, (c_x, c_y) in two_way.coefficients.items():
            extra[f"plate, {spread} rotation (c_x {c_x:.3f}, c_y {c_y:.3f})"] = two_way.deflections[spread]
        extra["mean of the two"] = two_way.mean_deflection
    entries = [_support_entries(*state) for state in states.values()]
    return paragraphs(
        columns(given, align="ll"),
        columns(([name, *(each[name] for each in entries)] for name in entries[0]), ("at the support", *states)),
        columns(((name, f"{value:.3f} mm") for name, value in extra.items()), ("extra deflection", "")),
        f"{'Equation 14' if two_way else 'It'} raises a long-term deflection of {result.long_term_deflection:.2f} mm "
        f"by the factor {result.ratio:.3f}."
        if result.ratio
        else None,
    )


def _support_entries(support: Support, state: PullOut) -> dict[str, str]:
    return {
        "moment, kN m/m": f"{support.moment_at(state.stress) / KN:.2f}",
        "bar area, mm2/m": f"{support.area * M:.0f}",
        "bar depth d, mm": f"{support.depth:.4g}",
        "neutral axis x_n": f"{support.neutral_axis:.4f}",
        "bar stress, MPa": f"{state.stress:.1f}",
        "elongation u, mm": f"{state.elongation:.4f}",
        "rotation, rad": f"{state.rotation:.3e}",
    }
