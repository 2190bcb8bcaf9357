"""Writing a checked floor's table again, with each row's results beside it."""

import codecs
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bemvoid.core.arrays import Ints, Values
from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import PathLike, write_whole
from bemvoid.core.formats.number_columns import csv_cells
from bemvoid.core.formats.spreadsheet import Entry, csv_lines, ending_of, save_rows
from bemvoid.core.progress import with_progress
from bemvoid.design.floor.forces import FORCES
from bemvoid.design.floor.results import FloorCheck
from bemvoid.inputs.headings import Column, name_and_unit
from bemvoid.inputs.lines import MAX_LINES
from bemvoid.inputs.numbers import tidy
from bemvoid.io.forces_file import TableOrigin

_ADDED = ("checked_as", "verdict", "utilisation", "governing", "utilisation_if_solid", "method", "error")
_RUN = 20_000


def write_checked(checked: FloorCheck, path: PathLike, *, progress: bool = False) -> None:
    """Save the table's own columns, and after them each row's results. Those of an earlier check are replaced.

    Args:
        checked: The check of forces that `read_forces` read. For other forces, use its `columns()`.
        path: A .csv or .xlsx file. It is written whole, or not at all.
        progress: Whether a large table shows a progress bar in a terminal.
    """
    if not (isinstance(checked, FloorCheck) and isinstance(origin := checked.forces.origin, TableOrigin)):
        raise InputError(f"checked is {shown(checked)}; it must be the check of a table from read_forces")
    sheet = _Sheet(checked, origin)
    if ending_of(path) == ".csv":
        write_whole(path, sheet.csv(progress))
    elif len(checked.forces) >= MAX_LINES:
        raise InputError(f"cannot write {path}: a worksheet holds at most {MAX_LINES - 1:,} rows; use .csv")
    else:
        save_rows(path, sheet.rows(progress))


@dataclass(frozen=True, eq=False)
class _Sheet:
    checked: FloorCheck
    origin: TableOrigin

    def csv(self, progress: bool) -> Iterator[bytes]:
        table, forces = self.origin.table, self.checked.forces
        if not (table.is_ascii and all(name.isascii() for name in forces.rows_by_case)):
            yield codecs.BOM_UTF8
        yield csv_lines([self._header])[0] + b"\r\n"
        is_copy = len(self._kept) == len(table.columns) and not self.origin.sums
        for run in self._runs(progress):
            typed = (is_copy and table.csv_lines(forces.row[run])) or csv_lines(self._typed(run))
            lines = [b""] * (2 * len(run))
            lines[::2], lines[1::2] = typed, csv_cells(list(self._added(run).values()))
            yield b"".join(lines)

    def rows(self, progress: bool) -> Iterator[list[Entry]]:
        yield [*self._header]
        for run in self._runs(progress):
            for typed, *added in zip(self._typed(run), *map(_entries, self._added(run).values()), strict=True):
                yield [*typed, *added]

    def _runs(self, progress: bool) -> Iterator[Ints]:
        runs = self.origin.table.runs(self.checked.forces.row)
        runs = [run[start : start + _RUN] for run in runs for start in range(0, len(run), _RUN)]
        yield from with_progress(runs, "writing", progress and len(self.checked.forces) > 5 * _RUN)

    @cached_property
    def _kept(self) -> list[int]:
        """The table's columns, less an earlier check's results."""
        headings = [column.heading for column in self.origin.table.columns]
        has_results = set(_ADDED) <= set(headings)
        earlier = range(headings.index(_ADDED[0]), headings.index(_ADDED[-1]) + 1) if has_results else ()
        return [at for at in range(len(headings)) if at not in earlier]

    @property
    def _header(self) -> list[str]:
        return [*(_with_unit(self.origin.table.columns[at]) for at in self._kept), *self._added(np.arange(1))]

    def _added(self, run: Ints) -> dict[str, Values]:
        """The results, after any place and load case that the table has no column for."""
        checked, forces, added = self.checked, self.checked.forces, dict[str, Values]()
        if self._needs_places:
            added |= {"x (mm)": forces.x[run], "y (mm)": forces.y[run]}
        if self.origin.case_column is None and any(forces.rows_by_case):
            has_namesake = any(column.field == "case" for column in self.origin.table.columns)
            added["load case checked" if has_namesake else "case"] = forces.case[run]
        errors, is_read = np.full(len(run), "", dtype=object), checked.is_read[run]
        errors[~is_read] = [self.origin.fault(row) for row in forces.row[run[~is_read]].tolist()]
        methods = np.array(["", checked.method], dtype=object)[is_read.astype(int)]
        return added | checked.columns(run) | {"method": methods, "error": errors}

    @cached_property
    def _needs_places(self) -> bool:
        return "x" not in self.origin.factors and bool(self.checked.forces.is_placed.any())

    def _typed(self, run: Ints) -> list[list[Entry]]:
        """The table's entries, with numbers as numbers. A sum keeps those on which its load cases agree."""
        table, forces = self.origin.table, self.checked.forces
        rows, at_of = forces.row[run], {column.field: at for at, column in enumerate(table.columns)}
        entries, numbers = table.entries(rows), {name: each[rows] for name, each in table.arrays.numbers.items()}
        for case, terms in self.origin.sums.items():
            if not len(own := np.flatnonzero(forces.case[run] == case)):
                continue
            within = np.searchsorted(forces.rows_by_case[case], run[own])
            for name in numbers.keys() & FORCES:
                numbers[name][own] = sum(factor * table.arrays.numbers[name][each[within]] for factor, each in terms)
            for _, each in terms:
                for index, other in zip(own.tolist(), table.entries(each[within]), strict=True):
                    entries[index] = list(map(_shared, entries[index], other))
                    if self.origin.case_column is not None:
                        entries[index][self.origin.case_column] = case
        for name, values in numbers.items():
            for line, value in zip(entries, (values / self.origin.factors[name]).tolist(), strict=True):
                if not math.isnan(value):
                    line[at_of[name]] = tidy(float(f"{value:.14g}"))
        return [[line[at] for at in self._kept] for line in entries]


def _shared(one: Entry, other: Entry) -> Entry:
    """What two entries have in common. Of Robot's Panel/Node/Case, that is all but the case."""
    if one != other and isinstance(one, str) and "/" in one and one.rpartition("/")[0] == str(other).rpartition("/")[0]:
        return one.rpartition("/")[0] + "/"
    return one if one == other else None


def _entries(values: np.ndarray) -> list[Entry]:
    if values.dtype != float:
        return list(map(str, values))
    return [value if math.isfinite(value) else None for value in np.round(values, 9).tolist()]


def _with_unit(column: Column) -> str:
    name, unit = name_and_unit(column.heading)
    is_stated = unit or column.heading.endswith((f"_{column.unit}", f" {column.unit}"))
    return f"{name} ({column.unit})" if column.unit and not is_stated else column.heading
