"""A table of a floor's columns."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from bemvoid.core.errors import InputError
from bemvoid.core.files import PathLike, located
from bemvoid.inputs.table import read_table
from bemvoid.io.forces_file import units_of
from bemvoid.io.nodes_file import require_places_in_millimetres
from bemvoid.io.programs import Place
from bemvoid.slab import Column

_SMALLEST, _LARGEST = 50.0, 10_000.0


@dataclass(frozen=True)
class _ColumnRow:
    OTHER_NAMES: ClassVar[Mapping[str, str]] = {"size": "size_x", "c_x": "size_x", "c_y": "size_y"}
    ONE_OF: ClassVar[tuple[str, ...]] = ("size_x", "diameter")

    x: Place
    y: Place
    size_x: Place | None = None
    size_y: Place | None = None
    diameter: Place | None = None


def read_columns(path: PathLike, *, units: str | None = None, encoding: str | None = None) -> list[Column]:
    """Read a table with a row for each column: x and y of its centre, and size_x and size_y or a diameter.

    Args:
        path: A CSV file or a workbook. A column with only size_x is square.
        units: As for `read_forces`. Without it, lengths that state no unit are in mm.
        encoding: As for `read_forces`.

    Returns:
        The columns, for `check_floor`.
    """
    table = read_table(path, _ColumnRow, units=units_of(units), encoding=encoding)
    arrays, columns = table.arrays, []
    require_places_in_millimetres(os.fspath(path), arrays, "x", "y")
    for row in range(len(table)):
        given = {
            name: each[row] * arrays.scales[name] for name, each in arrays.numbers.items() if not math.isnan(each[row])
        }
        with located(f"{path}: {table.place(row)}"):
            if row in arrays.faults:
                raise InputError(arrays.faults[row])
            sides = tuple(given[name] for name in ("size_x", "size_y") if name in given)
            for length in (*sides, given.get("diameter", _SMALLEST)):
                if not _SMALLEST <= length <= _LARGEST:
                    raise InputError(f'a column of {length:g} mm is not likely; state the unit, as in "size_x (mm)"')
            columns.append(Column(given["x"], given["y"], sides or None, diameter=given.get("diameter")))
    return columns
