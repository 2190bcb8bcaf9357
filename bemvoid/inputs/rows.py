"""The lines under a header, each as an input dataclass or the reason why it is not one."""

import functools
import re
import typing
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from bemvoid.core.errors import InputError, shown
from bemvoid.core.formats.sheet import Row, Sheet
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.core.quantities import Quantity, field_types, required_fields
from bemvoid.inputs.grid import Grid
from bemvoid.inputs.headings import Column
from bemvoid.inputs.lines import is_nothing
from bemvoid.inputs.numbers import DecimalMark, decimal_mark, split_number, tidy
from bemvoid.inputs.values import converted_together, read_value

Model = TypeVar("Model")

_SIMPLE = re.compile(r"-?(?:0\.\d{1,30}|\d{1,12}(?:\.\d{1,2}|\.\d{4,30})?)", re.ASCII)  # the same under either mark


def sheet_of(grid: Grid, model: type[Model], folder: Path = Path()) -> Sheet[Model]:
    """Each line of the grid as a model. Paths are taken from `folder`.

    The entries that are read come back in plain form, so the sheet can be written out and read again. A model with a
    classmethod `from_row(given, others)` is made by that, from its fields' values and the other entries by heading.
    """
    numeric = [index for index, column in enumerate(grid.columns) if column.quantity]
    texts = {entry for line in grid.lines for index in numeric if isinstance(entry := line.entries[index], str)}
    decimal = decimal_mark(texts, grid.usual)

    @functools.lru_cache(maxsize=1024)  # many rows may name one file
    def read(field: str, entry: Entry) -> Any:
        kind = field_types(model)[field]  # type: ignore[arg-type]
        return read_value(field, entry, str if str in typing.get_args(kind) else kind, folder)

    rows = []
    for index, line in enumerate(grid.lines):
        entries = list(line.entries)
        try:
            if index in grid.faults:
                raise InputError(grid.faults[index])
            value, error = _model_of(entries, grid.columns, model, decimal, read), ""
        except InputError as fault:
            value, error = None, str(fault)
        rows.append(Row(f"{grid.word} {line.number}", tuple(entries), value, error))
    return Sheet(tuple(column.title for column in grid.columns), tuple(rows))


def _model_of(
    entries: list[Entry], columns: list[Column], model: Any, decimal: DecimalMark, read: Callable[[str, Entry], Any]
) -> Any:
    """Also makes the `entries` plain, in place."""
    given: dict[str, Any] = {}
    others: dict[str, Entry] = {}
    numbers: list[tuple[str, object, str, Quantity]] = []
    faults = []
    for index, (column, entry) in enumerate(zip(columns, entries, strict=True)):
        try:
            if column.field is None:
                others[column.heading] = entry
            elif is_nothing(entry):
                entries[index] = None
            elif column.quantity is None:
                value = given[column.field] = read(column.field, entry)
                entries[index] = value if isinstance(value, str | int | float) else entry
            else:
                number, unit = number_of(entry, decimal)
                numbers.append((column.field, number, unit or column.unit, column.quantity))
                entries[index] = f"{number} {unit}" if unit else number
        except InputError as error:
            faults.append(f"{column.field}: {error}" if column.quantity else str(error))
    if faults:
        raise InputError("; ".join(faults))
    given |= converted_together(numbers)
    if missing := [field for field in required_fields(model) if field not in given]:
        raise InputError(f"missing {', '.join(missing)}")
    return model.from_row(given, others) if hasattr(model, "from_row") else model(**given)


def number_of(entry: Entry, decimal: DecimalMark) -> tuple[Entry, str]:
    """The number in an entry, and any unit written after it. An entry that is not text is returned as it is."""
    if not isinstance(entry, str):
        return entry, ""
    if _SIMPLE.fullmatch(entry):
        return float(entry) if "." in entry else int(entry), ""
    if entry.startswith("="):
        raise InputError(f"{shown(entry)} is a formula with no saved value; recalculate it in a spreadsheet, and save")
    number, unit = split_number(entry, decimal)
    return tidy(number), unit
