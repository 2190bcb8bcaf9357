"""`bemvoid strip`."""

import argparse
import math
import warnings

import numpy as np

from bemvoid.cli.field_flags import add_field, check_field, save_field
from bemvoid.cli.flags import add_encoding, typed
from bemvoid.cli.output import Output, columns, paragraphs, remarks
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.codes.modulus_wording import modulus_text
from bemvoid.core.errors import AccuracyWarning
from bemvoid.core.files import located
from bemvoid.core.quantities import KN, KN_M2, KN_M3, Ratio
from bemvoid.io.strip_file import read_strip
from bemvoid.strip import StripResult, solve_strip
from bemvoid.strip.solver import DEFAULT_TOLERANCE

EXAMPLE = """
bemvoid example strip > strip.toml
bemvoid strip strip.toml --plot strip.png
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.toml", help="a strip, as `bemvoid example strip` prints")
    parser.add_argument(
        "--tol", type=typed(Ratio), default=DEFAULT_TOLERANCE, help="relative tolerance (default: %(default)g)"
    )
    add_plot(parser, "the stress and the deflection")
    add_field(parser)
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    check_plot(args, args.file)
    check_field(args, args.file)
    strip = read_strip(args.file, encoding=args.encoding)
    with located(args.file), warnings.catch_warnings(action="ignore", category=AccuracyWarning):  # the notes say it
        result = solve_strip(strip, args.tol)
    save_plot(result.plot, args)
    written, data = save_field(result, args), result.to_dict()
    return Output(paragraphs(_text(result), remarks(data["notes"]), written), data)


def _text(result: StripResult) -> str:
    strip, concrete = result.strip, result.strip.concrete
    loads = [f"own weight at {concrete.weight / KN_M3:g} kN/m3" if strip.load.own_weight else "no own weight"]
    loads += [f"{strip.load.pressure / KN_M2:g} kN/m2 on the top face"] * bool(strip.load.pressure)
    loads += [f"{patch.intensity * patch.width:g} kN/m at y = {patch.y:g}" for patch in strip.patches]
    heading = (
        "Method: the converged cross-section, in plane strain.",
        remarks([f"{strip.section.description} (mm)"], "Section"),
        remarks([f"E = {modulus_text(concrete)}; nu = {concrete.poisson:g}"], "Concrete"),
        remarks([f"{', '.join(loads)}; {result.total_load:.4g} kN/m in all"], "Load"),
    )
    deflection = (
        f"Deflection of the soffit: {result.deflection:.4g} mm at most, at y = {result.deflection_y:z.0f}; "
        f"{result.midspan_deflection:.4g} mm at the middle"
    )
    reactions = [
        (
            one.support,
            one.kind,
            f"{round(one.y, 2):z.10g}",
            *(f"{x:z.3f}" for x in (one.vertical, one.horizontal, one.moment / KN)),
        )
        for one in result.reactions
    ]
    header = ("Support", "", "y, mm", "Up, kN/m", "Right, kN/m", "Anticlockwise, kN m/m")
    tensions = [(part, f"{value:z.3f}", f"{y:z.0f}", f"{z:z.0f}") for part, (value, (y, z)) in result.tension.items()]
    return paragraphs(
        "\n".join(heading),
        deflection,
        columns(reactions, header, align="ll"),
        columns(tensions, ("Greatest tension", "MPa", "at y", "z")),
        _voids(result),
        f"Estimated error: {result.error:.1e}, in the deflection and in the stress away from corners",
    )


def _voids(result: StripResult) -> str:
    tensions, rows = result.void_tension, []
    # The first of two that are equal by symmetry.
    worst = np.argmax(tensions >= np.nanmax(tensions) - 1e-6) if np.isfinite(tensions).any() else None
    for index, (void, (y, z)) in enumerate(zip(result.strip.section.voids, result.void_tension_at, strict=True)):
        peak = ("not defined",) if math.isnan(y) else (f"{tensions[index]:z.3f}", f"{y:z.0f}", f"{z:z.0f}")
        rows.append(
            (str(index + 1), f"{round(void.bounds.centre.real, 2):z.10g}", *peak, "greatest" * bool(index == worst))
        )
    return columns(rows, ("Void", "Centre y", "Tension, MPa", "at y", "z"), align="r") if rows else ""
