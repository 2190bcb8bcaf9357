"""`bemvoid check`."""

import argparse
import math
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np

from bemvoid.cli.commands.check_summary import summary_data, summary_text
from bemvoid.cli.flags import add_encoding
from bemvoid.cli.output import BAD_INPUT, FAILED_CHECKS, Output, paragraphs
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import is_stream, located, require_writable
from bemvoid.core.formats.decoding import plain
from bemvoid.core.formats.spreadsheet import Entry, ending_of, save_rows
from bemvoid.core.quantities import FORCE, LENGTH, Number
from bemvoid.design.floor.checking import check_floor
from bemvoid.design.floor.plausibility import require_likely_sizes
from bemvoid.design.floor.programs import PROGRAMS, Place
from bemvoid.design.floor.results import FloorCheck
from bemvoid.inputs import read_model
from bemvoid.inputs.units import conversion
from bemvoid.inputs.values import read_value
from bemvoid.io.forces_file import ForcesFile
from bemvoid.io.forces_reading import Reading, read_forces
from bemvoid.slab import Slab

EXAMPLE = """
bemvoid example design > slab.toml
bemvoid example check > forces.csv
bemvoid check slab.toml forces.csv --out results.csv --plot plan.png
"""

_SHOWN_FAULTS = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="SLAB.toml", help="a slab file, for the section, the materials and the limits")
    parser.add_argument("forces", metavar="FORCES", help="a CSV or .xlsx table of plate forces under service load")
    parser.add_argument("--out", metavar="RESULTS", help="a .csv or .xlsx file: the table, with each row's results")
    add_plot(parser, "a plan of where the slab must be solid")
    parser.add_argument("--strict", action="store_true", help="exit with status 1 if a row fails")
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
    cases = floor.add_mutually_exclusive_group()
    cases.add_argument("--case", action="append", metavar="NAME", help="check only this load case; repeatable")
    cases.add_argument("--combine", metavar="CASES", help="check a sum of load cases, such as DEAD,SDL,LIVE=0.5")
    table = parser.add_argument_group("the table", "Those of SAP2000, ETABS, SAFE, midas and RFEM are recognised.")
    table.add_argument("--units", metavar="FORCE,LENGTH", help="of the numbers that state none, such as kN,m or kip,in")
    table.add_argument("--nodes", metavar="FILE", help="the nodes' coordinates, for a table that only names its nodes")
    table.add_argument("--columns", metavar="MAP", help="other headings, such as m_x=SM1,m_xy=-SM3; a minus reverses")
    table.add_argument(
        "--signs", type=str.casefold, choices=PROGRAMS, help="whose signs the table has, or which moments are positive"
    )
    table.add_argument("--sheet", metavar="NAME", help="the worksheet, if several hold forces")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    _require_outputs_writable(args)
    rectangles = [_rectangle(text) for text in args.solid]
    slab = read_model(args.file, Slab, encoding=args.encoding)
    table = _chosen_cases(read_forces(args.forces, _reading(args)), args)
    faults = table.faults
    with located(args.forces):
        if len(faults) == len(table.forces):
            raise InputError(f"no row can be checked; {next(iter(faults.values()))}")
        require_likely_sizes(table.forces, slab, table.arrays.unstated)
    with located("--solid"):
        forces = table.forces.with_solid(rectangles)
    with located(args.file):
        either_sign = table.program.shear_sign is None
        checked = check_floor(slab, forces, either_shear_sign=either_sign)
    save_plot(checked.plot, args)
    if args.out is not None:
        save_rows(args.out, _result_rows(table, checked))
    for row in sorted(faults)[:_SHOWN_FAULTS]:
        print(f"bemvoid: error: {args.forces}: {faults[row]}", file=sys.stderr)
    written = " and ".join(path for path in (args.out, args.plot) if path is not None)
    ending = f"Wrote {written}." if written else "--out FILE saves every row's results, and --plot FILE draws the plan."
    text = "" if args.out is not None and is_stream(args.out) else paragraphs(summary_text(checked, table), ending)
    status = BAD_INPUT if faults else FAILED_CHECKS if args.strict and not checked.passes else 0
    return Output(text, summary_data(checked, table) | {"out": args.out, "plot": args.plot}, status)


def _require_outputs_writable(args: argparse.Namespace) -> None:
    if args.out is not None:
        ending_of(args.out)
        require_writable(args.out, args.file, args.forces, args.nodes)
    check_plot(args, args.file, args.forces, args.nodes, args.out)


def _reading(args: argparse.Namespace) -> Reading:
    columns = _pairs("--columns", args.columns or "")
    if unmapped := [field for field, heading in columns.items() if not heading]:
        raise InputError(f"--columns gives no heading for {shown(unmapped[0])}; write it like m_x=SM1,m_y=SM2")
    angle = {"x": 0.0, "y": 90.0}.get(plain(args.voids_along).casefold())
    if angle is None:
        angle = read_value("--voids-along (x, y or degrees)", args.voids_along.removesuffix("deg"), Number)
    units = None if args.units is None else _units(args.units)
    return Reading(columns, args.signs, units, args.nodes, angle, args.sheet, args.encoding)


def _units(text: str) -> tuple[str, str]:
    """CSI's own label has a third part, the temperature: "KN, m, C"."""
    parts = [part.strip() for part in plain(text).split(",")]
    if len(parts) not in (2, 3) or not all(parts):
        raise InputError(f"--units is {shown(text)}; give a force and a length, such as kN,m")
    with located("--units"):
        conversion(parts[0], FORCE)
        conversion(parts[1], LENGTH)
    return parts[0], parts[1]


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


def _rectangle(text: str) -> list[list[float]]:
    ranges = [part.split(":") for part in text.split(",")]
    if [len(ends) for ends in ranges] != [2, 2]:
        raise InputError(f"--solid is {shown(text)}; write the ranges of x and y, as in 5000:7000,3m:5m")
    return [[read_value("--solid", end, Place) for end in ends] for ends in ranges]


def _chosen_cases(table: ForcesFile, args: argparse.Namespace) -> ForcesFile:
    with located(args.forces):
        if args.combine is None:
            return table.only(args.case) if args.case else table
        factors = _pairs("--combine", args.combine).items()
        return table.combined({name: read_value(f"the factor on {name}", text or 1, Number) for name, text in factors})


def _result_rows(table: ForcesFile, checked: FloorCheck) -> Iterator[list[Entry]]:
    """The table's own columns, and then the results. Those of an earlier check are replaced."""
    results, faults, header = checked.columns(), table.faults, table.header
    names = [*results, "method", "error"]
    earlier = set(names) if set(names) <= set(header) else set()
    kept = [index for index, heading in enumerate(header) if heading not in earlier]
    yield [*(header[index] for index in kept), *names]
    for row, (entries, *values) in enumerate(zip(table.rows(), *map(_entries, results.values()), strict=True)):
        status = ("", faults[row]) if row in faults else (checked.method, "")
        yield [*(entries[index] for index in kept), *values, *status]


def _entries(values: Any) -> Iterator[Entry]:
    if values.dtype != float:
        return map(str, values)
    return (None if math.isnan(value) else value for value in map(float, np.round(values, 9)))
