"""`bemvoid check`."""

import argparse
import sys
import textwrap
from collections.abc import Iterable

from bemvoid.cli.code_output import code_paragraphs
from bemvoid.cli.flags import add_encoding
from bemvoid.cli.output import BAD_INPUT, FAILED_CHECKS, LINE_WIDTH, Output, columns, paragraphs, remarks
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import is_stream, located, require_writable, write_whole
from bemvoid.core.formats.spreadsheet import ending_of
from bemvoid.core.quantities import Number
from bemvoid.design.floor import summary
from bemvoid.design.floor.checking import check_floor
from bemvoid.design.floor.results import FloorCheck
from bemvoid.design.report.summary import one_line
from bemvoid.inputs.values import read_value
from bemvoid.io.checked_file import write_checked
from bemvoid.io.columns_file import read_columns
from bemvoid.io.forces_file import read_forces
from bemvoid.io.programs import PROGRAMS, Place
from bemvoid.io.slab_file import files_named_by, read_slab

EXAMPLE = """
bemvoid example design > slab.toml
bemvoid example check > forces.csv
bemvoid check slab.toml forces.csv --out results.csv --plot plan.png
"""

_SHOWN_FAULTS = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="SLAB.toml", help="a slab file, for the section, the materials and the limits")
    parser.add_argument("forces", metavar="FORCES", help="a CSV, .xlsx, .xls or .s2k table of plate forces")
    parser.add_argument("--out", metavar="RESULTS", help="a .csv or .xlsx file: the table, with each row's results")
    add_plot(parser, "a plan of where the slab must be solid")
    parser.add_argument("--report", metavar="FILE.html", help="also write one offline page for a checking engineer")
    parser.add_argument("--dxf", metavar="FILE.dxf", help="also draw the solid zones round the columns, for CAD")
    parser.add_argument("--strict", action="store_true", help="exit with status 1 unless the floor passes")
    floor = parser.add_argument_group("the floor")
    floor.add_argument(
        "--voids-along",
        default="x",
        metavar="AXIS",
        help="x (the default), y, or an angle in degrees from the forces' x axis toward their y",
    )
    floor.add_argument(
        "--solid", action="append", default=[], metavar="X0:X1,Y0:Y1", help="a rectangle without voids, mm; repeatable"
    )
    floor.add_argument(
        "--column-table", metavar="FILE", help="the floor's columns: x, y, and size_x and size_y or diameter"
    )
    loads = parser.add_argument_group("the load cases")
    cases = loads.add_mutually_exclusive_group()
    cases.add_argument("--case", action="append", metavar="NAME", help="check only this load case; repeatable")
    cases.add_argument(
        "--combine",
        action="append",
        metavar="CASES",
        help="check a sum, such as DEAD,SDL,LIVE=0.5 or ULS:DEAD=1.35,LIVE=1.5; repeatable",
    )
    loads.add_argument("--each", action="store_true", help="each load case is a whole load, so they do not add")
    loads.add_argument(
        "--ultimate",
        action="append",
        default=[],
        metavar="NAME",
        help="under a [code], a case that is factored already; repeatable",
    )
    table = parser.add_argument_group(
        "the table", "Those of SAP2000, ETABS, SAFE, midas, RFEM, Robot and OpenSees are recognised."
    )
    table.add_argument("--units", metavar="FORCE,LENGTH", help="of the numbers that state none, such as kN,m or kip,in")
    table.add_argument("--nodes", metavar="FILE", help="the nodes' coordinates, for a table that only names its nodes")
    table.add_argument(
        "--columns",
        action="append",
        default=[],
        metavar="MAP",
        help="other headings, such as m_x=SM1,m_xy=-SM3; a minus reverses the sign",
    )
    table.add_argument(
        "--signs", type=str.casefold, choices=PROGRAMS, help="whose signs the table has, or which moments are positive"
    )
    table.add_argument(
        "--axes",
        choices=("local", "global"),
        help="where equilibrium shows turned axes or a reversed normal: keep the forces (local), or correct them",
    )
    table.add_argument(
        "--shears",
        choices=("table", "equilibrium"),
        help="where the shears are lower than equilibrium needs: keep the table's, or raise them",
    )
    table.add_argument("--sheet", action="append", metavar="NAME", help="read only this worksheet; repeatable")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    rectangles = [_rectangle(text) for text in args.solid]
    slab = read_slab(args.file, encoding=args.encoding)
    inputs = (args.file, args.forces, args.nodes, args.column_table, *files_named_by(slab))
    if args.out is not None:
        ending_of(args.out)
        require_writable(args.out, *inputs)
    check_plot(args, *inputs, args.out)
    for path, other in ((args.report, None), (args.dxf, args.report)):
        if path is not None:
            require_writable(path, *inputs, args.out, args.plot, other)
    supports = (
        None if args.column_table is None else read_columns(args.column_table, units=args.units, encoding=args.encoding)
    )
    forces = read_forces(
        args.forces,
        units=args.units,
        signs=args.signs,
        columns=_pairs("--columns", ",".join(args.columns)),
        nodes=args.nodes,
        voids_along=args.voids_along,
        sheet=args.sheet,
        encoding=args.encoding,
        progress=True,
    )
    with located("--solid"):
        forces = forces.with_solid(rectangles)
    combine = args.combine and _combinations(args.combine, forces.rows_by_case)
    checked = check_floor(
        slab,
        forces,
        cases=args.case or (),
        combine=combine,
        each=args.each,
        ultimate=args.ultimate,
        columns=supports,
        axes=args.axes,
        shears=args.shears,
        progress=True,
    )
    if args.dxf is not None:
        write_whole(args.dxf, checked.dxf())
    if args.report is not None:
        from bemvoid.design.floor.report import floor_report_html  # loads matplotlib

        write_whole(args.report, floor_report_html(checked))
    save_plot(checked.plot, args)
    if args.out is not None:
        write_checked(checked, args.out, progress=True)
    for row in checked.forces.row[~checked.is_read][:_SHOWN_FAULTS].tolist():
        print(f"bemvoid: error: {args.forces}: {forces.origin.fault(row)}", file=sys.stderr)
    written = " and ".join(path for path in (args.out, args.plot, args.report, args.dxf) if path is not None)
    ending = f"Wrote {written}." if written else "--out FILE saves every row's results, and --plot FILE draws the plan."
    text = "" if args.out is not None and is_stream(args.out) else paragraphs(_text(checked), ending)
    status = BAD_INPUT if not checked.is_read.all() else FAILED_CHECKS if args.strict and not checked.passes else 0
    return Output(text, checked.to_dict() | {"out": args.out, "plot": args.plot}, status)


def _text(checked: FloorCheck) -> str:
    return paragraphs(
        _lines(map(one_line, (checked.headline, *checked.verdict.not_established))),
        remarks(map(one_line, summary.further_warnings(checked)), "Warning"),
        _lines(summary.input_lines(checked)),
        columns(summary.case_rows(checked), summary.CASES_HEADER),
        columns(summary.zone_rows(checked), summary.ZONES_HEADER, "rlrl") if checked.supports else None,
        *(code_paragraphs(checked.code) if checked.code else ()),
        columns(summary.check_rows(checked), summary.CHECKS_HEADER, "lrrrl"),
        remarks((summary.tension_text(checked), *checked.notes, checked.scope)),
    )


def _lines(texts: Iterable[str]) -> str:
    return "\n".join(textwrap.fill(text, LINE_WIDTH, subsequent_indent="  ", break_on_hyphens=False) for text in texts)


def _pairs(flag: str, text: str) -> dict[str, str]:
    """NAME=VALUE,NAME=VALUE. A name alone has the value ""."""
    pairs = [
        (name.strip(), value.strip())
        for part in text.split(",")
        if part.strip()
        for name, _, value in [part.partition("=")]
    ]
    if len(dict(pairs)) < len(pairs):
        raise InputError(f"{flag} is {shown(text)}, which names something twice")
    return dict(pairs)


def _combinations(texts: list[str], cases: Iterable[str]) -> list[tuple[str, dict[str, float]]]:
    """Each is [NAME:]CASE[=FACTOR],... A load case's own name may hold a colon."""
    named = []
    for text in texts:
        first = text.partition(",")[0].partition("=")[0].strip()
        name, _, terms = text.partition(":") if ":" in first and first not in cases else ("", "", text)
        factors = _pairs("--combine", terms).items()
        named.append(
            (name.strip(), {case: read_value(f"the factor on {case}", each or 1, Number) for case, each in factors})
        )
    return named


def _rectangle(text: str) -> list[list[float]]:
    ranges = [part.split(":") for part in text.split(",")]
    if [len(ends) for ends in ranges] != [2, 2]:
        raise InputError(f"--solid is {shown(text)}; write the ranges of x and y, as in 5000:7000,3m:5m")
    return [[read_value("--solid", end, Place) for end in ends] for ends in ranges]
