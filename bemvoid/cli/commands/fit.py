"""`bemvoid fit`."""

import argparse

from bemvoid.cli.flags import add_encoding, typed
from bemvoid.cli.output import Output, columns, paragraphs, remarks
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.core.files import located, require_writable
from bemvoid.fitting import Formula, fit_formulas, storage
from bemvoid.fitting.formulas.collection import ENDINGS
from bemvoid.fitting.formulas.fitting import DEFAULT_CONSTANTS, listed_names
from bemvoid.io import read_results

EXAMPLE = """
bemvoid sweep --diameter 0.2:0.8:0.1 --web 0.2:1.2:0.2 --out circles.csv
bemvoid fit circles.csv --of k_y,s_y --by phi,pitch --constants 4
bemvoid fit circles.csv --of k_y --by phi,web --out k_y.json --plot errors.png
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="RESULTS", help="a CSV or .xlsx file from `bemvoid sweep`, or your own table")
    parser.add_argument("--of", default="k_y", metavar="NAMES", help="the results to fit (default: %(default)s)")
    parser.add_argument(
        "--by",
        default="phi,pitch",
        metavar="NAMES",
        help="one to three variables (default: %(default)s). With phi or web, all lengths are over the thickness",
    )
    parser.add_argument(
        "--constants",
        type=typed(int),
        default=DEFAULT_CONSTANTS,
        metavar="N",
        help="the most in each formula (default: %(default)s)",
    )
    parser.add_argument("--format", choices=("text", "latex"), default="text", help="default: text")
    parser.add_argument("--out", metavar="FILE", help="save as .json (for --table), .tex, or live in .xlsx or .csv")
    parser.add_argument("--sheet", metavar="NAME", help="the worksheet, if several hold rows")
    add_encoding(parser)
    add_plot(parser, "the errors")


def run(args: argparse.Namespace) -> Output:
    of, by = listed_names("--of", args.of), listed_names("--by", args.by)
    if args.out is not None:
        storage.ending_of(args.out, ENDINGS)
        require_writable(args.out, args.file)
    check_plot(args, args.file)
    results = read_results(args.file, [*of, *by], worksheet=args.sheet, encoding=args.encoding)
    with located(args.file):
        formulas = fit_formulas(results, of, by, args.constants)
    if args.out is not None:
        formulas.save(args.out)
    save_plot(formulas.plot, args)
    if args.format == "latex":
        return Output(formulas.to_latex(), formulas.to_dict())
    first = next(iter(formulas.values()))
    heading = f"Lengths are over the thickness: {', '.join(first.ratios)}." if first.ratios else None
    cells = ", ".join(f"{name} in {column}2" for name, column in zip(first.by, "ABC", strict=False))
    key = f"The errors are those of the formulas as printed. A spreadsheet takes {cells}."
    text = paragraphs(heading, *map(_text, formulas.values()), key, args.out and f"Saved to {args.out}")
    return Output(text, formulas.to_dict())


def _text(formula: Formula) -> str:
    ranges = ", ".join(f"{name} {low:.4g} to {high:.4g}" for name, (low, high) in formula.ranges.items())
    forms = [("from", formula.source), ("range", ranges)]
    forms += [("LaTeX", formula.latex), ("sympy", formula.expression), ("sheet", formula.spreadsheet)]
    each = (*formula.shorter, formula)
    rows = [(str(one.constants), f"{one.unseen_error:.2%}", f"{one.max_error:.2%}") for one in each]
    table = columns(rows, ("constants", "unseen rows", "all rows"), align="r").splitlines()
    table[2:] = [f"{row}  {one.text}" for row, one in zip(table[2:], each, strict=True)]
    return paragraphs(
        f"{formula.text}\n{columns([(f'  {name}', text) for name, text in forms], align='ll')}",
        "\n".join(["Largest error with each count of constants:", *table]),
        remarks(formula.notes),
    )
