"""`bemvoid size`."""

import argparse

from bemvoid.cli.flags import add_encoding
from bemvoid.cli.output import FAILED_CHECKS, Output, columns, paragraphs, remarks
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.core.files import located, require_writable
from bemvoid.design import Sizing, Slab, size_slab
from bemvoid.design.report import summary
from bemvoid.design.sizing.results import HEADER
from bemvoid.io.sized_file import write_sized
from bemvoid.io.slab_file import files_named_by, read_slab

EXAMPLE = """
bemvoid example size > search.toml
bemvoid size search.toml --out sized.toml
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="SLAB.toml", help="a slab file with [search], as `bemvoid example size` prints")
    parser.add_argument("--out", metavar="SIZED.toml", help="write the slab file of the lightest slab")
    add_plot(parser, "weight against depth")
    parser.add_argument("--runners-up", type=int, default=4, metavar="N", help="how many more to list (default: 4)")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    slab = read_slab(args.file, encoding=args.encoding, to_size=True)
    if args.out is not None:
        require_writable(args.out, args.file, *files_named_by(slab))
    check_plot(args, args.file, args.out, *files_named_by(slab))
    with located(args.file):
        sizing = size_slab(slab, runners_up=args.runners_up, progress=True)
        data = sizing.to_dict()
    if args.out is not None and sizing.slab:
        write_sized(args.out, sizing.slab, args.file, encoding=args.encoding)
    save_plot(sizing.plot, args)
    return Output(_text(slab, sizing, args.out), data, 0 if sizing.passes else FAILED_CHECKS)


def _text(slab: Slab, sizing: Sizing, out: str | None) -> str:
    return paragraphs(
        summary.one_line(slab.name),
        "\n  ".join(sizing.headline),
        remarks(sizing.verdict.not_established, "Not established"),
        remarks(sizing.warnings, "Warning"),
        columns(sizing.rows, HEADER, align="rrrrrrl"),
        f"Sizes are in mm. {summary.modulus_text(slab)}.",
        None if out is None else f"Wrote {summary.one_line(out)}." if sizing.slab else "No slab file was written.",
        remarks(sizing.all_notes),
    )
