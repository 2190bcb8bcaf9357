"""A long sheet as one array for each field. A dataclass for every row would take ten times as long."""

import itertools
import math
import re
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError, require_finite
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.core.quantities import Dimension, Quantity, required_fields
from bemvoid.inputs.grid import Grid
from bemvoid.inputs.headings import Column
from bemvoid.inputs.lines import is_nothing
from bemvoid.inputs.numbers import DecimalMark, decimal_mark, tidy
from bemvoid.inputs.rows import number_of
from bemvoid.inputs.units import conversion

_PLAIN = re.compile(r"[-+]?\d{1,15}(?:\.\d{0,40})?(?:[eE](?:-\d{1,3}|\+?0*\d))?", re.ASCII)
#: Beyond this the formulas overflow; no structure comes near.
LARGEST = 1e15
_PLAIN_WITNESSES = 1000


@dataclass(frozen=True)
class Arrays:
    """The quantities in a grid's lines.

    Attributes:
        numbers: By field, in the unit of its column. A blank or a bad entry is NaN.
        scales: By field, what that unit is in N and mm.
        unstated: The fields that have a number, other than zero, whose unit is stated nowhere.
        faults: By the line's index, why it cannot be used.
        decimal: The decimal mark that the numbers show.
    """

    numbers: dict[str, Floats]
    scales: dict[str, float]
    unstated: set[str]
    faults: dict[int, str]
    decimal: DecimalMark


def arrays_of(grid: Grid, model: Any) -> Arrays:
    """Read the columns of quantities that `model` names."""
    read = [
        (column, [line.entries[at] for line in grid.lines]) for at, column in enumerate(grid.columns) if column.quantity
    ]
    decimal = _decimal_mark([entries for _, entries in read], grid.usual)
    arrays, faults = Arrays({}, {}, set(), {}, decimal), dict[int, list[str]]()
    for column, entries in read:
        field, dimension, unit = str(column.field), cast(Quantity, column.quantity).dimension, column.unit
        arrays.scales[field] = conversion(unit, dimension) * dimension.scale
        arrays.numbers[field] = numbers = np.full(len(entries), math.nan)
        is_bare = np.ones(len(entries), dtype=bool)
        for index, entry in enumerate(entries):
            if decimal != "," and type(entry) is str and _PLAIN.fullmatch(entry):
                numbers[index] = float(entry)
            elif not is_nothing(entry):
                try:
                    numbers[index], is_bare[index] = _number(entry, decimal, unit, dimension)
                except InputError as error:
                    faults.setdefault(index, []).append(f"{_name(column)}: {error}")
            elif field in required_fields(model):
                faults.setdefault(index, []).append(f"missing {_name(column)}")
        if not unit and np.any(np.abs(numbers[is_bare]) > 0):
            arrays.unstated.add(field)
    arrays.faults.update({index: "; ".join(texts) for index, texts in faults.items()} | dict(grid.faults))
    return arrays


def _decimal_mark(columns: list[list[Entry]], usual: DecimalMark) -> DecimalMark:
    """Plain numbers can only speak for the point, so a few of them stand for all."""
    texts: set[str] = set()
    for entries in columns:
        typed = [entry for entry in entries if isinstance(entry, str)]
        texts.update(itertools.filterfalse(_PLAIN.fullmatch, typed))
        texts.update(itertools.islice((text for text in typed if "." in text), _PLAIN_WITNESSES))
    return decimal_mark(texts, usual)


def _number(entry: Entry, decimal: DecimalMark, unit: str, dimension: Dimension) -> tuple[float, bool]:
    """An entry's number in `unit`, and whether it was bare."""
    typed, own_unit = number_of(entry, decimal)
    number = require_finite("the entry", typed)
    if abs(number) > LARGEST:
        raise InputError(f"{number:g} is too large")
    return number * conversion(own_unit or unit, dimension) / conversion(unit, dimension), not own_unit


def label_of(entry: Entry) -> str:
    """A worksheet's 12.0 is the label 12."""
    return "" if entry is None else str(tidy(entry) if isinstance(entry, float) else entry).strip()


def _name(column: Column) -> str:
    return column.heading or str(column.field)
