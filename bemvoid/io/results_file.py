"""A file of results for `fit_formula`: a sweep's, or any table of numbers."""

import keyword
import math
import re
import warnings
from collections.abc import Collection, Sequence
from dataclasses import make_dataclass
from typing import Any

import numpy as np

from bemvoid.cell.sweep import Sweep, read_sweep
from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError, require_finite, shown
from bemvoid.core.files import PathLike, located
from bemvoid.core.formats.decoding import plain_name
from bemvoid.fitting.formulas.variables import key_of
from bemvoid.inputs.grid import Grid, read_grid
from bemvoid.inputs.lines import Line, is_nothing
from bemvoid.inputs.numbers import DecimalMark, decimal_mark
from bemvoid.inputs.rows import number_of

#: The columns from which phi and the web follow.
_SIZES = ("thickness", "pitch", "diameter", "width", "height")
#: Headings by which a header is found, besides those that are asked for.
_USUAL = (*_SIZES, "phi", "web", "k_y", "s_y")
_SUMMARY = re.compile(r"\W*((grand |sub)?totals?|sum|mean|average|合計|平均)\W*", re.IGNORECASE)


def read_results(
    path: PathLike, names: Sequence[str] = (), *, worksheet: str | None = None, encoding: str | None = None
) -> Sweep | dict[str, Floats]:
    """Read a file for `fit_formula`, as `bemvoid fit` does.

    Args:
        path: A CSV file or an .xlsx workbook.
        names: The columns that will be fitted. They mark the header, and must hold only numbers and blanks.
        worksheet: The sheet's name, if several hold rows.
        encoding: A CSV file's. It is detected unless given.

    Returns:
        The sweep, if `bemvoid sweep` wrote the file. Otherwise each column of numbers by name, with NaN for a blank.
    """
    wanted = dict.fromkeys(map(key_of, names))
    # The reader finds a header by the fields of a dataclass, whose names must be identifiers.
    fields = {
        name: name if name.isidentifier() and not keyword.iskeyword(name) else f"column_{number}"
        for number, name in enumerate(wanted | dict.fromkeys(_USUAL))
    }
    model = make_dataclass(
        "Results", [(field, Any, None) for field in fields.values()], namespace={"LIKELY_NAMES": fields}
    )
    with warnings.catch_warnings(action="ignore"):  # of columns that might be meant for those names
        grid = read_grid(path, model, worksheet=worksheet, encoding=encoding)
    if "solver_method" in (plain_name(column.heading) for column in grid.columns):
        return read_sweep(path, worksheet=worksheet, encoding=encoding)
    with located(path):
        return _numeric_columns(grid, {*wanted, *_SIZES})


def _numeric_columns(grid: Grid, needed: Collection[str]) -> dict[str, Floats]:
    """Every column of plain numbers. Anything else in a column that is `needed` is an error."""
    for index, fault in grid.faults.items():
        raise InputError(f"{grid.word} {grid.lines[index].number}: {fault}")
    lines = [line for line in grid.lines if not any(_SUMMARY.fullmatch(str(entry)) for entry in line.entries[:1])]
    if len(lines) < len(grid.lines):
        warnings.warn("rows of totals or means are left out", stacklevel=1)
    keys = [key_of(column.heading) for column in grid.columns]
    read = [at for at, key in enumerate(keys) if key in needed]
    texts = {entry for line in lines for at in read if isinstance(entry := line.entries[at], str)}
    decimal, columns = decimal_mark(texts, grid.usual), {}
    for at, column in enumerate(grid.columns):
        try:
            if keys.count(keys[at]) > 1:
                raise InputError(f"two columns are headed {shown(keys[at])}; rename one")
            columns[column.heading] = np.array([_number(grid, line, at, decimal) for line in lines])
        except InputError:
            if at in read:
                raise
    return columns


def _number(grid: Grid, line: Line, at: int, decimal: DecimalMark) -> float:
    if is_nothing(entry := line.entries[at]) or str(entry).lower() == "nan":
        return math.nan
    with located(f"{grid.word} {line.number}, column {shown(grid.columns[at].heading)}"):
        number, unit = number_of(entry, decimal)
        if unit:
            raise InputError(f"{shown(entry)} has a unit; give plain numbers, in one unit for each column")
        return require_finite("the entry", number)
