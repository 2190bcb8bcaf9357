"""A table of plate forces with the lines that it came from, so that they can be written back beside the results."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from bemvoid.core.arrays import Floats, Ints
from bemvoid.core.errors import InputError, require_choice
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.design.floor.forces import FORCES, FloorForces
from bemvoid.design.floor.programs import (
    Program,
)
from bemvoid.inputs.columns import Arrays
from bemvoid.inputs.grid import Grid
from bemvoid.inputs.headings import Column, name_and_unit
from bemvoid.inputs.numbers import tidy


@dataclass(frozen=True)
class ForcesFile:
    """A file's forces, with the lines that they came from.

    Attributes:
        forces: In N and mm, and in our signs. Those of a bad row are NaN.
        program: Whose signs the file has.
        grid: The file as it was typed.
        arrays: Its fields, in its own units and signs.
        sources: The lines that each row comes from: one array of indices for each load case that was added in.
        factors: On those load cases.
    """

    forces: FloorForces
    program: Program
    grid: Grid
    arrays: Arrays
    sources: Sequence[Ints]
    factors: Sequence[float] = (1.0,)

    @property
    def faults(self) -> dict[int, str]:
        """By row, the line that kept it from being checked, and why."""
        faults = self.arrays.faults
        return {
            row: f"{self.grid.word} {self.grid.lines[index].number}: {faults[index]}"
            for indices in self.sources
            for row, index in enumerate(indices.tolist())
            if index in faults
        }

    @property
    def header(self) -> list[str]:
        """The file's own headings, each with its unit if that stood elsewhere."""
        return [_with_unit(column) for column in self.grid.columns]

    def place(self, row: int) -> str:
        """The line of a row, in words."""
        return f"{self.grid.word} {self.grid.lines[self.sources[0][row]].number}"

    def only(self, cases: Sequence[str]) -> "ForcesFile":
        """The rows of the named load cases, and any that name none, since they may belong to those."""
        rows = np.unique(np.concatenate([*map(self._rows_of, cases), np.flatnonzero(self.forces.case == "")]))
        return replace(self, forces=self.forces.select(rows), sources=[rows])

    def combined(self, factors: Mapping[str, float]) -> "ForcesFile":
        """The sum of the named load cases, each times its factor."""
        sources = [self._rows_of(case) for case in factors]
        if sources and (unnamed := np.flatnonzero(self.forces.case == "")).size:
            raise InputError(f"the load case of {self.place(unnamed[0])} is not known, so the cases cannot be added")
        forces = self.forces.combined(factors)
        nodes = np.array(self.arrays.texts.get("node", [""] * len(self.forces)), dtype=object)
        if any((nodes[rows] != nodes[sources[0]]).any() for rows in sources):
            raise InputError("the load cases do not list the same nodes in the same order, so they cannot be added")
        return replace(self, forces=forces, sources=sources, factors=list(factors.values()))

    def rows(self) -> Iterator[list[Entry]]:
        """The entries under `header`, with numbers as numbers. A sum keeps those on which its load cases agree."""
        fields = [column.field for column in self.grid.columns]
        numbers = {
            fields.index(field): (self._summed(values) if field in FORCES else values[self.sources[0]]).tolist()
            for field, values in self.arrays.numbers.items()
        }
        for row, indices in enumerate(zip(*self.sources, strict=True)):
            entries, *others = (list(self.grid.lines[index].entries) for index in indices)
            for other in others:
                entries = [entry if entry == same else None for entry, same in zip(entries, other, strict=True)]
                entries[fields.index("case")] = self.forces.case[row]
            for index, values in numbers.items():
                if not math.isnan(values[row]):
                    entries[index] = tidy(values[row])
            yield entries

    def _summed(self, values: Floats) -> Floats:
        return np.sum([factor * values[rows] for factor, rows in zip(self.factors, self.sources, strict=True)], axis=0)

    def _rows_of(self, case: str) -> Ints:
        if "case" not in self.arrays.texts:
            raise InputError("no column names the load cases; head it case, or give --columns case=HEADING")
        rows = self.forces.rows_by_case
        return rows[require_choice("the load case", case, rows)]


def _with_unit(column: Column) -> str:
    name, unit = name_and_unit(column.heading)
    is_stated = unit or column.heading.endswith((f"_{column.unit}", f" {column.unit}"))
    return f"{name} ({column.unit})" if column.unit and not is_stated else column.heading
