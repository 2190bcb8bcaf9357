"""`bemvoid export`."""

import argparse

from bemvoid.cli.flags import add_encoding
from bemvoid.cli.output import Output
from bemvoid.core.errors import InputError, require_choice
from bemvoid.core.files import located, require_writable, write_whole
from bemvoid.core.formats.decoding import plain_name
from bemvoid.design import Slab, export_text, shell_of
from bemvoid.design.exports.programs import FORMATS, export_data
from bemvoid.inputs import read_model

EXAMPLE = """
bemvoid example design > slab.toml
bemvoid export slab.toml --format abaqus
bemvoid export slab.toml --format nastran --units m --out slab.bdf
"""

_OTHER_NAMES = dict.fromkeys(("sap2000", "etabs", "safe"), "csi")
_FREE_UNITS = ("abaqus", "nastran", "json")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="SLAB.toml", help="a slab file, as `bemvoid example design` prints")
    parser.add_argument(
        "--format", required=True, metavar="NAME", help=f"one of: {', '.join(FORMATS)}; csi is SAP2000, ETABS and SAFE"
    )
    parser.add_argument(
        "--units", choices=("mm", "m"), help="for abaqus, nastran and json: N, mm, tonne (the default) or N, m, kg"
    )
    parser.add_argument("--out", metavar="FILE", help="write to a file instead of the console")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    given = plain_name(args.format)
    program = require_choice("--format", _OTHER_NAMES.get(given, given), FORMATS)
    if args.units and program not in _FREE_UNITS:
        raise InputError(f"{program} has units of its own; --units is for {', '.join(_FREE_UNITS)}")
    slab = read_model(args.file, Slab, encoding=args.encoding)
    if args.out is not None:
        require_writable(args.out, args.file)
    with located(args.file):
        shell = shell_of(slab).using(args.units or "mm")
    text = export_text(shell, program)
    data = export_data(shell) | ({} if program == "json" else {"format": program, "text": text.removeprefix("\ufeff")})
    if args.out is None:
        return Output(text, data)
    write_whole(args.out, text)
    return Output(f"Wrote {args.out}", data)
