"""Lists and ranges of values, and the sheet of all their combinations."""

import itertools
import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import TypeVar

from bemvoid.core.errors import InputError, shown
from bemvoid.core.formats.decoding import plain
from bemvoid.core.formats.sheet import Sheet
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.inputs.coverage import require_fields
from bemvoid.inputs.grid import Grid
from bemvoid.inputs.header import columns_of
from bemvoid.inputs.lines import MAX_ROWS, Line, require_within
from bemvoid.inputs.numbers import split_number, tidy
from bemvoid.inputs.rows import sheet_of

Model = TypeVar("Model")


def read_range(text: str) -> list[Entry]:
    """The entries of "150", "150,200", "100:200:25" or "10:20:2.5 cm". A range includes its end if a step meets it."""
    entries: list[Entry] = []
    for part in plain(text).split(","):
        entries += _steps(part) if ":" in part else [_entry(*_finite(part))]
        require_within(len(entries), MAX_ROWS, "values")
    return entries


def combinations(values: Mapping[str, Sequence[Entry]], model: type[Model]) -> Sheet[Model]:
    """A row for every combination of the fields' values. The last field varies fastest."""
    require_within(math.prod(map(len, values.values())), MAX_ROWS, "combinations")
    lines = [Line(number, list(entries)) for number, entries in enumerate(itertools.product(*values.values()), 1)]
    columns = columns_of(list(values), model)
    require_fields(columns, model)
    return sheet_of(Grid(columns, lines, "case", ".", {}), model)


def _steps(text: str) -> list[Entry]:
    if text.count(":") != 2:
        raise InputError(f"{shown(text)} is not a range; write START:STOP:STEP, such as 100:200:25")
    numbers, written = zip(*map(_finite, text.split(":")), strict=True)
    if len(units := set(written) - {""}) > 1:
        raise InputError(f"{shown(text)} mixes units; give one, such as 10:20:2.5cm")
    # In decimal, 0.1:0.3:0.1 ends on 0.3 exactly.
    start, stop, step = (Decimal(repr(number)) for number in numbers)
    if step == 0 or (stop - start) / step < 0:
        raise InputError(f"{shown(text)} never gets from {start:g} to {stop:g}; write START:STOP:STEP")
    count = int((stop - start) / step) + 1
    require_within(count, MAX_ROWS, "values")
    return [_entry(float(start + index * step), "".join(units)) for index in range(count)]


def _finite(text: str) -> tuple[float, str]:
    number, unit = split_number(text, ".")
    if not math.isfinite(number):
        raise InputError(f"{shown(text)} is too large")
    return number, unit


def _entry(number: float, unit: str) -> Entry:
    return f"{tidy(number)} {unit}" if unit else tidy(number)
