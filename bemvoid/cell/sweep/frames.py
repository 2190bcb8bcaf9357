"""Cases from Python, as objects or as columns, in the form that a file's cases have."""

import datetime
import json
import math
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields
from typing import Any

import numpy as np

from bemvoid.cell.geometry import Cell
from bemvoid.cell.sweep.case import Case
from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError, float_of, shown
from bemvoid.core.formats.decoding import plain, plain_name
from bemvoid.core.formats.sheet import Row, Sheet
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.core.numbers import is_missing
from bemvoid.geometry import Outline
from bemvoid.geometry.listing import loops_of
from bemvoid.geometry.tracing import Drawing
from bemvoid.inputs.grid import grid_of
from bemvoid.inputs.headings import name_and_unit, read_heading
from bemvoid.inputs.rows import sheet_of


def is_frame(cases: object) -> bool:
    """Whether `cases` is a pandas DataFrame, without loading pandas."""
    return all(hasattr(cases, name) for name in ("columns", "index", "items"))


def sheet_of_objects(cases: Iterable[Case | Cell]) -> Sheet[Case]:
    """A column for each positional field, and for each other one that some case sets."""
    if isinstance(cases, str | os.PathLike) or not isinstance(cases, Iterable):
        raise InputError(
            f"cases is {shown(cases)}; give a list of cases, a DataFrame, or a file through bemvoid.inputs.read_sheet"
        )
    values = [Case.of(given) if isinstance(given, Cell) else given for given in cases]
    for number, case in enumerate(values, 1):
        if not isinstance(case, Case):
            raise InputError(f"case {number} is {shown(case)}; it must be a Cell or a Case")
    header = tuple(
        field.name
        for field in fields(Case)
        if not field.kw_only or any(getattr(case, field.name) != field.default for case in values)
    )
    rows = (Row(f"case {number}", _entries(case, header), case) for number, case in enumerate(values, 1))
    return Sheet(header, tuple(rows))


def sheet_of_columns(table: Any) -> Sheet[Case]:
    """A DataFrame, or a mapping of arrays that broadcast together. Its headings are read as a sheet's are."""
    named = _frame_columns(table) if is_frame(table) else _broadcast(table)
    headings = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name, _ in named]
    columns = (
        [_entry(value, read_heading(heading, Case).field) for value in column]
        for heading, (_, column) in zip(headings, named, strict=True)
    )
    return sheet_of(grid_of(headings, zip(*columns, strict=True), Case), Case)


def columns_of(sheet: Sheet[Any]) -> dict[str, list[Entry]]:
    """A sheet's entries, under the plain form of each heading less its unit."""
    names = (plain_name(name_and_unit(heading)[0]) for heading in sheet.header)
    return {name: [row.entries[at] for row in sheet.rows] for at, name in enumerate(names)}


def numbers_of(column: Sequence[Entry]) -> Floats:
    """A column that passed through unread, as numbers. Anything else in it is NaN."""

    def number(entry: Entry) -> float:
        try:
            return float(plain(entry).replace(",", ".") if isinstance(entry, str) else entry)  # type: ignore[arg-type]
        except (TypeError, ValueError):
            return math.nan

    return np.array([number(entry) for entry in column])


def _entries(case: Case, header: tuple[str, ...]) -> tuple[Entry, ...]:
    values = {name: getattr(case, name) for name in header}
    if not case.corner_radius and case.shape is None:
        values["corner_radius"] = None  # in a sheet, that zero would be ambiguous
    return tuple(_entry(value, name) for name, value in values.items())


def _frame_columns(frame: Any) -> list[tuple[Any, Any]]:
    """With any level of the index that names a field."""
    levels = [name for name in frame.index.names if name not in frame.columns and read_heading(str(name), Case).field]
    return [*((name, frame.index.get_level_values(name)) for name in levels), *frame.items()]


def _broadcast(table: Mapping[Any, Any]) -> list[tuple[Any, Any]]:
    indexes = [column.index for column in table.values() if hasattr(column, "to_frame") and hasattr(column, "index")]
    if not all(index.equals(indexes[0]) for index in indexes):
        raise InputError("the columns have different indexes; put them in one DataFrame")
    arrays = {name: _array(column, is_outline=name == "outline") for name, column in table.items()}
    try:
        return list(zip(arrays, (array.ravel() for array in np.broadcast_arrays(*arrays.values())), strict=True))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
        raise InputError(
            f"the columns must be of one length, or broadcast together; their shapes are {shapes}"
        ) from None


def _array(column: Any, is_outline: bool) -> Any:
    if isinstance(column, np.ma.MaskedArray):
        return np.where(column.mask, np.array(None), column.data.astype(object))
    if hasattr(column, "magnitude"):  # numpy would drop a pint array's unit
        return np.vectorize(lambda number: f"{number!r} {column.units}", otypes=[object])(
            np.array(column.magnitude, object)
        )
    if is_outline and not isinstance(column, str | Outline):
        return np.fromiter(column, object)  # an entry may itself be a list
    return np.array(column, object)


def _entry(value: Any, field: str | None) -> Entry:
    """A value as a sheet would hold it."""
    if is_missing(value):
        return None
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, str | int | float):
        return value
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta) and not getattr(value, "tzinfo", None):
        return value
    if isinstance(value, Drawing):
        return value.name
    if field == "outline":
        return json.dumps(loops_of("outline", value))
    return str(value) if (number := float_of(value)) is None else number
