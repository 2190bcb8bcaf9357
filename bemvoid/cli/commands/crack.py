"""`bemvoid crack`."""

import argparse
import math

from bemvoid.cli.crack_flags import add_cracking, softening_of
from bemvoid.cli.flags import add_encoding, typed
from bemvoid.cli.output import Output, columns, paragraphs, remarks
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.core.errors import InputError
from bemvoid.core.files import located
from bemvoid.core.quantities import KN
from bemvoid.design.reserve import crack_slab, slab_shear_moment_curve
from bemvoid.fracture import Cracking, ShearMomentCurve, WebCracking, crack_strip
from bemvoid.fracture.specimen import SEGMENTS
from bemvoid.io.crack_file import read_slab_or_strip
from bemvoid.slab import Slab

EXAMPLE = """
bemvoid example crack > slab.toml
bemvoid crack slab.toml --lever 150 --plot cracks.png
"""

_PATTERNS = {"together": "every void cracks alike", "alone": "one void cracks, and its neighbours stay whole"}
_NO_MOMENT = "a moment lowers both shears. Give --lever, or see --curve"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.toml", help="a slab file, for its web; or a strip file, for its section")
    parser.add_argument("--curve", action="store_true", help="for a slab file: the shears against the moment")
    parser.add_argument(
        "--segments", type=typed(int), default=SEGMENTS, metavar="N", help="along a short crack (default: %(default)s)"
    )
    add_cracking(parser)
    add_plot(parser, "the cracks and the load against their opening, or the curve")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    check_plot(args, args.file)
    if args.curve and args.lever is not None:
        raise InputError("--curve covers every lever; give it or --lever, not both")
    given = read_slab_or_strip(args.file, encoding=args.encoding)
    result: Cracking | ShearMomentCurve
    with located(args.file):
        softening = softening_of(args, given.concrete)
        if not isinstance(given, Slab):
            if args.curve or args.lever is not None:
                raise InputError("--curve and --lever are for a slab file; a strip's forces come from its own loads")
            result = crack_strip(given, softening, segments=args.segments, progress=True)
        elif args.curve:
            result = slab_shear_moment_curve(given, softening, segments=args.segments, progress=True)
        else:
            result = crack_slab(given, softening, args.lever or 0.0, segments=args.segments, progress=True)
    save_plot(result.plot, args)
    section = given.section_description if isinstance(given, Slab) else given.section.description
    heading = (
        "Method: cohesive cracks in plain concrete, in plane strain. An estimate, not a design strength.",
        remarks([f"{section} (mm)"], "Section"),
        remarks([f"{softening.description}; E = {result.modulus:.0f} MPa"], "Concrete"),
    )
    body = _curve_text(result) if isinstance(result, ShearMomentCurve) else _cracking_text(result)
    hints = [_NO_MOMENT] * (isinstance(result, WebCracking) and args.lever is None)
    return Output(paragraphs("\n".join(heading), body, remarks([*hints, *result.notes])), result.to_dict())


def _cracking_text(result: Cracking) -> str:
    if isinstance(result, WebCracking):
        moment = f"a moment of {result.lever:g} mm times the shear, sagging positive" if result.lever else "no moment"
        load, unit = f"shear across the voids, with {moment}", " kN/m"
        pattern = f"{_PATTERNS[result.pattern]}; "
    else:
        load, unit, pattern = "all the file's loads, with any own weight, times one factor", "", ""
    first, peak = _number(result.first_crack, unit), _number(result.peak, unit)
    if math.isfinite(result.first_crack):
        y, z = result.first_crack_at
        first += (
            f", from {result.first_crack_on} at y = {y:z.0f}, z = {z:z.0f} mm, heading "
            f"{result.first_crack_direction:z.0f} degrees from y"
        )
    if math.isfinite(result.reserve):
        peak += f", which is {result.reserve:.2f} times the first crack's"
    lines = (remarks([text], label) for label, text in (("Load", load), ("First crack", first), ("Peak", peak)))
    if math.isnan(result.peak):
        return "\n".join(lines)
    rows = [
        (*(f"{place:z.0f}" for place in crack.mouth), f"{crack.length:.0f}", f"{crack.widest:.4f}")
        for crack in result.cracks
    ]
    cracks = columns(rows, ("from y", "z", "length", "widest"), align="r")
    return paragraphs("\n".join(lines), f"Cracks at the peak ({pattern}mm):\n{cracks}")


def _curve_text(curve: ShearMomentCurve) -> str:
    rows = [
        [_number(number) for moment, shear in points for number in (moment / KN, shear)]
        for points in zip(curve.first_crack, curve.peak, strict=True)
    ]
    header = ("First crack: moment, kN m/m", "shear, kN/m", "Peak: moment, kN m/m", "shear, kN/m")
    return f"Moments are at the cell's centre, and sagging is positive.\n{columns(rows, header, align='r')}"


def _number(value: float, unit: str = "") -> str:
    return "not defined" if math.isnan(value) else f"{float(f'{value:.3g}'):zg}{unit}"
