"""`bemvoid design`."""

import argparse
import textwrap
from typing import get_args

from bemvoid.cli.basis_flags import add_table, table_of
from bemvoid.cli.code_output import code_paragraphs
from bemvoid.cli.crack_flags import add_reserve, reserve_asked, with_reserve
from bemvoid.cli.flags import add_encoding
from bemvoid.cli.output import FAILED_CHECKS, LINE_WIDTH, Output, columns, paragraphs, remarks
from bemvoid.core.files import located, require_writable, write_whole
from bemvoid.design import Answer, Design, design_slab
from bemvoid.design.panel.cautions import scope_of
from bemvoid.design.report import summary
from bemvoid.io.slab_file import files_named_by, read_slab
from bemvoid.plate.stiffness import Mean

EXAMPLE = """
bemvoid example design > slab.toml
bemvoid design slab.toml --report slab.html
"""

_LABEL = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="SLAB.toml", help="a slab file, as `bemvoid example design` prints")
    add_table(parser)
    add_encoding(parser)
    parser.add_argument(
        "--mean",
        choices=get_args(Mean),
        default="geometric",
        help="the mean of k_x and k_y that the paper's plate takes for k_1 and k_xy (default: geometric)",
    )
    parser.add_argument("--report", metavar="FILE.html", help="also write one offline page for a checking engineer")
    parser.add_argument("--dxf", metavar="FILE.dxf", help="also draw the solid zones and the columns, for CAD")
    parser.add_argument("--strict", action="store_true", help="exit with status 1 unless the slab passes")
    add_reserve(parser)


def run(args: argparse.Namespace) -> Output:
    slab, table = read_slab(args.file, encoding=args.encoding), table_of(args)
    reserve = reserve_asked(args)
    if args.report is not None:
        require_writable(args.report, args.file, args.table, *files_named_by(slab))
    if args.dxf is not None:
        require_writable(args.dxf, args.file, args.table, args.report, *files_named_by(slab))
    with located(args.file):
        design = design_slab(slab, table, mean=args.mean)
    if args.report is not None:
        from bemvoid.design.report.page import report_html  # loads matplotlib

        write_whole(args.report, report_html(design))
    if args.dxf is not None:
        write_whole(args.dxf, design.dxf())
    output = Output(_text(design), design.to_dict(), FAILED_CHECKS if args.strict and not design.passes else 0)
    return with_reserve(output, design, args) if reserve else output


def _text(design: Design) -> str:
    names, beside = list(summary.columns(design)), summary.comparison_rows(design)
    inputs = summary.input_rows(design.slab, len(design.column_zones))
    return paragraphs(
        summary.one_line(design.slab.name),
        "\n".join(
            _hanging(text, 2) for text in (summary.headline(design), *design.faults, *design.verdict.not_established)
        ),
        remarks(design.warnings, "Warning"),
        "\n".join(_hanging(f"{label:<{_LABEL}}{text}", _LABEL) for label, text in inputs),
        columns(summary.column_rows(design), summary.COLUMN_HEADER, align="rlrrrl") if design.slab.column else None,
        *(code_paragraphs(design.code) if design.code else ()),
        columns(summary.result_rows(design), ("largest", "", *names), align="ll"),
        columns(summary.utilisation_rows(design), ("utilisation", *names)),
        columns(beside, ("converged", "", "this slab", "solid slab"), align="ll") if beside else None,
        *(
            _checks_text(name, answer, design.slab.cell is not None)
            for name, answer in design.answers.items()
            if answer
        ),
        remarks([*summary.findings(design), " ".join(scope_of(design.slab))]),
    )


def _checks_text(name: str, answer: Answer, is_voided: bool) -> str:
    rows = [
        (
            summary.check_label(key, is_voided).removesuffix(" the voids"),
            f"{check.demand:.3f} of {check.limit:.3f} {check.unit}",
            f"({check.at.x:.0f}, {check.at.y:.0f}) mm, {check.where}",
        )
        for key, check in answer.checks.items()
    ]
    heading = _hanging(f"{name}: {answer.method}", 2)
    return f"{heading}\n{textwrap.indent(columns(rows, align='lll'), '  ')}"


def _hanging(text: str, indent: int) -> str:
    return textwrap.fill(text, LINE_WIDTH, subsequent_indent=" " * indent)
