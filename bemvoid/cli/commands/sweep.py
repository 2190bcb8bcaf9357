"""`bemvoid sweep`."""

import argparse
import logging
import math
import sys
from dataclasses import fields
from pathlib import Path
from typing import Any

from bemvoid.cell.periodic import CLOSED_VOID_TOLERANCE
from bemvoid.cell.sweep import Case, Sweep, sweep_cells
from bemvoid.cell.sweep.journal import Journal
from bemvoid.cell.sweep.results import MAIN_RESULTS, short_text
from bemvoid.cli.crack_flags import add_cracking, given_cracking, web_strength_of
from bemvoid.cli.flags import add_encoding, listed, typed
from bemvoid.cli.geometry_flags import GEOMETRY_FLAGS, add_drawn_voids, add_geometry, flag_of
from bemvoid.cli.output import BAD_INPUT, Output, columns, paragraphs, remarks
from bemvoid.core.errors import InputError
from bemvoid.core.files import is_stream, require_writable
from bemvoid.core.formats.sheet import SHOWN_ROWS, Sheet
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.core.quantities import Ratio
from bemvoid.core.samples import CRACK_COLUMNS, CRACK_ESTIMATE
from bemvoid.inputs import read_sheet
from bemvoid.inputs.ranges import combinations

EXAMPLE = """
bemvoid example sweep > cases.csv
bemvoid sweep cases.csv --out results.csv
bemvoid sweep --thickness 250 --pitch 250,300 --diameter 100:200:25 --out grid.xlsx
bemvoid sweep --thickness 280 --shape circle,sphere --pitch 250:300:25 --diameter 200
bemvoid sweep --height 0.2:0.8:0.1 --aspect 1.5 --web 0.2:1:0.2 --out ellipses.csv
bemvoid sweep --thickness 300 --diameter 200 --web 50,100 --cracks --strength 30
"""

_INPUTS = (*GEOMETRY_FLAGS, "aspect", "web", "poisson")
_DRAWN = ("outline", "drawing", "body", "layer", "drawing_unit")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="CASES", help="a CSV or .xlsx file with a cell in each row")
    parser.add_argument("--out", metavar="RESULTS", help="a .csv or .xlsx file; with it an interrupted sweep resumes")
    parser.add_argument("--sheet", metavar="NAME", help="the worksheet, if several hold cases")
    add_encoding(parser)
    parser.add_argument("--tol", type=typed(Ratio), help="relative tolerance (default: 1e-5; 1e-4 for closed voids)")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--jobs", type=typed(int), metavar="N", help="use at most N cores (default: all)")
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on a Dask cluster, such as tcp://127.0.0.1:8786")
    ranges = parser.add_argument_group(
        "cases from flags",
        "Each takes a value, a list such as 250,300 or a range START:STOP:STEP, and every\n"
        "combination is solved. Beside a file, a single value fills in what the file leaves out.\n"
        "Lengths are in any one unit; with no thickness they are over the thickness.",
    )
    add_geometry(ranges, _several)
    ranges.add_argument("--aspect", help="the void's width over its height, in place of --width", **_several("aspect"))
    ranges.add_argument("--web", help="the concrete between two voids, in place of --pitch", **_several("web"))
    ranges.add_argument("--poisson", help=f"the concrete's (default: {Case.poisson:g})", **_several("poisson"))
    add_drawn_voids(parser.add_argument_group("a drawn void", "Each takes one value, for every case."))
    parser.add_argument("--cracks", action="store_true", help="add the web's shear at first cracking and at its peak")
    add_cracking(parser, with_concrete=True)


def _several(name: str) -> dict[str, Any]:
    kind = (lambda text: text.split(",")) if name == "shape" else listed
    return {"type": kind, "action": "extend", "metavar": "VALUES"}


def run(args: argparse.Namespace) -> Output:
    if args.out is not None:
        require_writable(args.out, args.file)
    if not args.cracks and (unused := given_cracking(args)):
        raise InputError(f"{unused[0]} needs --cracks")
    cases, extra = _cases(args), web_strength_of(args) if args.cracks else None
    if extra and all(row.value and row.value.thickness == 1 for row in cases.rows):
        raise InputError("--cracks needs the slab's real size; give the thickness and the other lengths in mm")
    if args.scheduler is not None:
        logging.disable(logging.ERROR)  # Dask logs tracebacks for the failures that we report in a line
    try:
        sweep = sweep_cells(
            cases, args.out, tol=args.tol, jobs=args.jobs, scheduler=args.scheduler, progress=True, extra=extra
        )
    except KeyboardInterrupt:
        if sys.stderr.isatty() and (kept := Journal.beside(args.out).path) and kept.exists():
            print(f"\nFinished rows are kept in {kept.name}; run the same command to go on.", file=sys.stderr)
        raise
    faults = [f"{row.place}: {error}" for row, error in zip(cases.rows, sweep.errors, strict=True) if error]
    for fault in faults if args.out is None else faults[:SHOWN_ROWS]:
        print(f"bemvoid: error: {f'{args.file}: ' if args.file else ''}{fault}", file=sys.stderr)
    status = BAD_INPUT if faults else 0
    if args.json:
        return Output("", sweep.to_dict() | {"out": args.out}, status)
    is_piped = args.out is not None and is_stream(args.out)
    return Output("" if is_piped else _text(sweep, args.out, args.tol), {}, status)


def _cases(args: argparse.Namespace) -> Sheet[Case]:
    given: dict[str, list[Entry]] = {name: getattr(args, name) for name in _INPUTS if getattr(args, name)}
    given |= {name: [getattr(args, name)] for name in _DRAWN if getattr(args, name) is not None}
    for one, other in (("pitch", "web"), ("width", "aspect"), ("diameter", "aspect")):
        if one in given and other in given:
            raise InputError(f"give {flag_of(one)} or {flag_of(other)}, not both")
    if args.drawing and args.file:  # a file's own paths are taken from its folder
        given["drawing"] = [str(Path(args.drawing).absolute())]
    if args.file is None:
        if "shape" not in given and given.keys() & {"width", "aspect"} and 0 in given.get("corner_radius", ()):
            given["shape"] = ["rounded"]  # a flag's zero is never a blank
        if "aspect" in given and ("height" not in given or {"circle", "sphere"} & set(given.get("shape", ()))):
            raise InputError("--aspect needs --height, and a shape that is not a circle or a sphere")
        if given.keys().isdisjoint(("pitch", "web", "drawing")) or args.sheet is not None:
            raise InputError(
                "give a file of cases, or --pitch (or --web) and the void's size, or --drawing; see --help"
            )
        return combinations(given, Case)
    if several := [name for name, values in given.items() if len(values) > 1]:
        raise InputError(f"{flag_of(several[0])} has several values; beside a file it takes one")
    defaults = {name: one for name, (one,) in given.items()}
    return read_sheet(args.file, Case, worksheet=args.sheet, defaults=defaults, encoding=args.encoding)


def _text(sweep: Sweep, out: str | None, tol: float | None) -> str:
    count, bad = len(sweep.errors), sum(map(bool, sweep.errors))
    shown = count if out is None else min(count, SHOWN_ROWS)
    summary = f"Solved {count - bad} of {count} rows"
    if sweep.resumed:
        summary += f", {sweep.resumed} of them before an interruption"
    summary += "; --out FILE saves every result." if out is None else f". Wrote {out}."
    has_both = tol is None and "void_peak_shear_x" in sweep.values and sweep.tol < CLOSED_VOID_TOLERANCE
    closed = f", or {CLOSED_VOID_TOLERANCE:g} for closed voids" * has_both
    notes = [f"{' and '.join(CRACK_COLUMNS)} are {CRACK_ESTIMATE}."] * (CRACK_COLUMNS[0] in sweep.values)
    if undefined := next((note for note in sweep.notes[:shown] if "not defined" in note or "corner" in note), None):
        notes.append(f"A dash or a blank is a result that is not defined. In the first such row, {undefined}.")
    for case in {
        row.value.notes: row.value for row in sweep.cases.rows[:shown] if row.value and row.value.drawing
    }.values():
        notes += [f"{case.drawing}: {note}" for note in case.notes]
    if bad and out is not None:
        notes.append(f"The error column gives the reason for each row that was not solved ({bad}).")
    if short := sweep.short_of_tolerance:
        notes.append(f"The tolerance was not met in {short} of the rows; error_estimate says how near each came.")
    return paragraphs(
        f"Converged values, to a tolerance of {sweep.tol:g}{closed}. Stiffnesses are ratios to the solid slab's.",
        _table(sweep, shown) + (f"\n... and {count - shown} more" if shown < count else ""),
        summary,
        remarks(notes),
    )


def _table(sweep: Sweep, count: int) -> str:
    """The main results, beside the thickness, the shape and the other fields that some row sets."""
    rows = sweep.cases.rows[:count]
    cases = [row.value for row in rows if row.value]
    defaults = {field.name: field.default for field in fields(Case)}
    others = [name for name in _INPUTS if name not in ("thickness", "shape")]
    names = [name for name in others if any(getattr(case, name) != defaults[name] for case in cases)]
    lines, shown = [], [name for name in (*MAIN_RESULTS, *CRACK_COLUMNS) if name in sweep.values]
    for index, row in enumerate(rows):
        thickness, *inputs = (short_text(getattr(row.value, name, None)) for name in ("thickness", *names))
        if sweep.errors[index] or row.value is None:
            lines.append([row.place, thickness, "", *inputs, "error"])
        else:
            results = (_number(sweep.values[name][index], 1 if name in CRACK_COLUMNS else 4) for name in shown)
            shape = str(Case.of(row.value.geometry()).shape)
            lines.append([row.place, thickness, shape, *inputs, *results])
    return columns(lines, ("", "thickness", "shape", *names, *shown))


def _number(value: float, decimals: int) -> str:
    return "-" if math.isnan(value) else f"{value:.{decimals}f}"
