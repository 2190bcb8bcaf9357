"""`bemvoid export`."""

import argparse

from bemvoid.cli.flags import add_encoding
from bemvoid.cli.output import Output
from bemvoid.core.errors import InputError
from bemvoid.core.files import located, require_writable, write_whole
from bemvoid.design import export_text, shell_of
from bemvoid.design.exports.programs import FORMATS, export_data, format_named
from bemvoid.io.slab_file import files_named_by, read_slab

EXAMPLE = """
bemvoid example design > slab.toml
bemvoid export slab.toml --format abaqus
bemvoid export slab.toml --format nastran --units m --out slab.bdf
"""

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
    program = format_named(args.format, "--format")
    if args.units and program not in _FREE_UNITS:
        raise InputError(f"{program} has units of its own; --units is for {', '.join(_FREE_UNITS)}")
    slab = read_slab(args.file, encoding=args.encoding)
    if args.out is not None:
        require_writable(args.out, args.file, *files_named_by(slab))
    with located(args.file):
        shell = shell_of(slab).using(args.units or "mm")
    text, data = export_text(shell, program), export_data(shell, program)
    if args.out is None:
        return Output(text, data)
    write_whole(args.out, text)
    return Output(f"Wrote {args.out}", data)
