"""`bemvoid flat-slab`."""

import argparse
import textwrap

from bemvoid.cli.flags import add_encoding
from bemvoid.cli.method_output import method_output
from bemvoid.cli.output import LINE_WIDTH, Output, columns, paragraphs
from bemvoid.companions.flat_slab import UNITS, FlatSlab, Step, calculation_sheet, design_flat_slab
from bemvoid.core.files import located
from bemvoid.inputs import read_model

EXAMPLE = """
bemvoid example flat-slab > panel.toml
bemvoid flat-slab panel.toml
bemvoid flat-slab panel.toml --units tf
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.toml", help="a panel, as `bemvoid example flat-slab` prints")
    parser.add_argument(
        "--units", type=str.lower, choices=UNITS, default="si", help="of the text: si, or the source's tf and cm"
    )
    parser.add_argument("--strict", action="store_true", help="exit with status 1 if the bars or punching fail")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    slab = read_model(args.file, FlatSlab, encoding=args.encoding)
    with located(args.file):
        design = design_flat_slab(slab)
    text = paragraphs(*map(_step_text, calculation_sheet(design, args.units)))
    return method_output(text, design.to_dict(), args.strict and not design.passes)


def _step_text(step: Step) -> str:
    """Each line is its label and formula; then its working and result, with the equals signs in one column."""
    label_width = max((len(line.label) for line in step.lines), default=0)
    symbol_width = max((len(line.symbol) for line in step.lines), default=0)
    margin = " " * (label_width + symbol_width + 5)
    rows = []
    for line in step.lines:
        rows.append(f"  {line.label:<{label_width}}  {line.symbol:>{symbol_width}} = {line.formula or line.result}")
        if line.formula:
            rows.append(_wrapped(f"= {line.working} = {line.result}", margin))
    if step.table:
        rows += [""] * bool(rows) + [textwrap.indent(columns(step.table[1:], step.table[0]), "  ")]
    if step.conclusion:
        rows.append(textwrap.fill(step.conclusion, LINE_WIDTH, initial_indent="  ", subsequent_indent="  "))
    return "\n".join([step.title, *rows])


def _wrapped(working: str, margin: str) -> str:
    """Break only before an operator, so that no number loses its unit."""
    pieces = working.replace(" ", "~")
    for operator in "+*/=":
        pieces = pieces.replace(f"~{operator}~", f" {operator}~")
    filled = textwrap.fill(
        pieces, LINE_WIDTH, initial_indent=margin, subsequent_indent=margin + "  ", break_on_hyphens=False
    )
    return filled.replace("~", " ")
