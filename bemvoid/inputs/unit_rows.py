"""A line of a sheet that gives its columns' units or symbols."""

import re
from collections.abc import Sequence

from bemvoid.core.errors import InputError, shown
from bemvoid.core.formats.decoding import plain
from bemvoid.inputs.header import has_number
from bemvoid.inputs.headings import Column, is_no_unit, name_and_unit
from bemvoid.inputs.lines import Line, is_blank, is_nothing
from bemvoid.inputs.units import conversion

#: Such as t, D or t_s.
SYMBOL = re.compile(r"[^\W\d_](?:\d|_\w+)?'?|nu|phi", re.IGNORECASE)


def units_in(line: Line, columns: Sequence[Column]) -> dict[int, str]:
    """What stands in each column of numbers, less a symbol and brackets."""
    return {
        index: name_and_unit(text)[1] or text.strip("()[] ")
        for index, (column, entry) in enumerate(zip(columns, line.entries, strict=False))
        if column.quantity and not is_blank(entry) and (text := plain(str(entry))) != plain(column.heading)
    }


def is_units(line: Line, columns: Sequence[Column], lenient: bool) -> bool:
    """Whether a line was meant as units or symbols, understood or not. If `lenient`, some unit must be understood."""
    units = units_in(line, columns)
    is_bracketed = any(str(line.entries[index]).rstrip().endswith((")", "]", "）")) for index in units)
    words = {index: unit for index, unit in units.items() if not has_number([unit]) or unit.startswith("1/")}
    numbers = sum(not is_no_unit(unit) for index, unit in units.items() if index not in words)
    understood = sum(columns[index].takes(unit) for index, unit in words.items())
    if numbers or understood:
        return understood >= (1 if is_bracketed else max(numbers, 1))
    if lenient or not words or any(unit.startswith(("=", "#")) for unit in words.values()):
        return False
    if all(map(is_nothing, words.values())):  # dashes beside a label are a row with nothing filled in
        return not any(char.isalnum() for entry in line.entries for char in str(entry or ""))
    distinct = {unit for unit in words.values() if not is_nothing(unit)}
    is_full = all(
        index in words for index, column in enumerate(columns) if column.quantity and column.quantity.dimension.unit
    )
    return len(words) == len(units) and (
        is_bracketed or (is_full and len(distinct) > 1) or all(map(is_no_unit, distinct))
    )


def with_units(columns: list[Column], line: Line, below: list[Line]) -> list[Column]:
    """The columns with the units that `line` gives them. One that is unknown, or left out, is an error."""
    units = {
        index: unit
        for index, unit in units_in(line, columns).items()
        if columns[index].takes(unit) or not SYMBOL.fullmatch(plain(str(line.entries[index])))
    }
    united = [
        column if _is_beside_its_span(index, units, columns) else column.in_unit(units.get(index, ""))
        for index, column in enumerate(columns)
    ]
    for index, column in enumerate(united):
        if (other := unit_left_unsaid(index, united, below)) and united.index(other) in units:
            raise InputError(
                f"{shown(other.heading)} is in {other.unit}, but {shown(column.heading)} has no unit; give it one"
            )
    return united


def _is_beside_its_span(index: int, units: dict[int, str], columns: list[Column]) -> bool:
    """A plain number under a unit of length that is merged across the whole row."""
    column, unit = columns[index], units.get(index, "")
    is_plain = column.quantity is not None and not column.quantity.dimension.unit
    return is_plain and any(units[other] == unit and columns[other].takes(unit) for other in units if other != index)


def unit_left_unsaid(index: int, columns: Sequence[Column], lines: Sequence[Line]) -> Column | None:
    """A column of the same kind in an unusual unit, if the one at `index` holds bare numbers and names no unit."""
    column = columns[index]
    if column.quantity is None or column.unit or not (dimension := column.quantity.dimension).unit:
        return None
    alike = (other for other in columns if other.unit and other.quantity and other.quantity.dimension == dimension)
    other = next((other for other in alike if conversion(other.unit, dimension) != 1), None)
    entries = (str(line.entries[index]) for line in lines if len(line.entries) > index)
    return other if other and any(re.fullmatch(r"[-+\s0.,]*[1-9][\d\s.,]*", entry) for entry in entries) else None
