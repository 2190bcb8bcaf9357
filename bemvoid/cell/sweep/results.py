"""What a sweep gives: its arrays, its file, its DataFrame and its picture."""

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from bemvoid.cell.results import CellResult
from bemvoid.cell.sweep.case import RESULT_COLUMNS, TEXT_COLUMNS, Case
from bemvoid.core.arrays import Floats
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_choice
from bemvoid.core.files import PathLike
from bemvoid.core.formats.decoding import plain_name
from bemvoid.core.formats.sheet import SHOWN_ROWS, Sheet
from bemvoid.core.formats.spreadsheet import Entry, save_rows
from bemvoid.core.quantities import field_types, quantity_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

#: What a short table shows.
MAIN_RESULTS = ("k_x", "k_y", "s_y", "alpha", "beta")


@dataclass(frozen=True, eq=False)
class Sweep:
    """The converged constants of each case, in the order given.

    Attributes:
        cases: The rows that were given.
        tol: The relative tolerance. If it was left to the solver, the tightest that any row had.
        values: An array for each name in `RESULT_NAMES`, and for `error_estimate` and `peak_error_estimate`. With
            closed voids, also `void_peak_bending_x` and `void_peak_shear_x`. A bad row holds NaN.
        notes: Each row's remarks, such as a tolerance that was not met.
        errors: The reason for each bad row, and empty text for the others.
        resumed: How many rows were taken over from an interrupted run.
        short_of_tolerance: How many rows did not meet their tolerance.
        index: That of the DataFrame that was swept, if one was.
    """

    method: ClassVar[str] = CellResult.method

    cases: Sheet[Case]
    tol: float
    values: Mapping[str, Floats]
    notes: tuple[str, ...]
    errors: tuple[str, ...]
    resumed: int
    short_of_tolerance: int = 0
    index: Any = field(default=None, repr=False)

    @property
    def header(self) -> tuple[str, ...]:
        """The cases' own columns, less any earlier results, and then the results'."""
        return (*(self.cases.header[index] for index in self._kept()), *self.values, *TEXT_COLUMNS)

    def rows(self) -> Iterator[tuple[Entry, ...]]:
        """Go through the results.

        Yields:
            Each row's entries under `header`. A result that is not defined is None.
        """
        kept, arrays = self._kept(), self.values.values()
        for row, notes, error, *values in zip(self.cases.rows, self.notes, self.errors, *arrays, strict=True):
            numbers = (float(value) if math.isfinite(value) else None for value in values)
            solved = (row.value.geometry().description, self.method) if row.value and not error else ("", "")
            yield (*(row.entries[index] for index in kept), *numbers, *solved, notes, error)

    def save(self, path: PathLike) -> None:
        """Write the rows to a file, which can be swept again.

        Args:
            path: Its ending, .csv or .xlsx, decides the format.
        """
        save_rows(path, itertools.chain([self.header], self.rows()))

    def to_frame(self) -> Any:
        """Hand the rows to pandas, which has to be installed.

        Returns:
            A DataFrame with the columns of `header`, and NaN for a result that is not defined. It has the index of
            any DataFrame that was swept.
        """
        try:
            import pandas
        except ImportError:
            raise InputError("to_frame needs pandas; install it with: pip install pandas") from None
        return pandas.DataFrame(list(self.rows()), self.index, self.header).assign(**self.values)

    def plot(
        self, x: str | None = None, y: str = "k_y", axes: "AxesLike" = None, style: "StyleLike" = None
    ) -> "Figure":
        """Draw one result against one input.

        Args:
            x: A field of the cases, or another result. By default the field that takes the most values.
            y: A name in `values`.
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            A figure, with a curve for each combination of the other fields that vary.
        """
        from bemvoid.cell.sweep.plots import sweep_figure

        solved = {at: row.value for at, row in enumerate(self.cases.rows) if row.value and not self.errors[at]}
        if not solved:
            raise InputError("no row was solved, so there is nothing to draw")
        given = {each.name: [getattr(case, each.name) for case in solved.values()] for each in fields(Case)}
        numeric = {name: np.array(given[name], float) for name, kind in field_types(Case).items() if quantity_of(kind)}
        most_varied = max(numeric, key=lambda name: len(set(given[name])))
        numeric |= {name: values[list(solved)] for name, values in self.values.items()}
        x, y = require_choice("x", x or most_varied, numeric), require_choice("y", y, self.values)
        others = [name for name in given if name != x and len(set(given[name])) > 1]
        curves: dict[str, list[tuple[float, float]]] = {}
        for at, point in enumerate(zip(numeric[x], numeric[y], strict=True)):
            curves.setdefault(", ".join(f"{name} {short_text(given[name][at])}" for name in others), []).append(point)
        return sweep_figure({label: np.array(points) for label, points in curves.items()}, x, y, axes=axes, style=style)

    def _repr_html_(self) -> str:
        rows: list[tuple[object, ...]] = []
        for at, row in enumerate(self.cases.rows[:SHOWN_ROWS]):
            if row.value is None or self.errors[at]:
                rows.append((row.place, self.errors[at]))
            else:
                results = (self.values[name][at] for name in MAIN_RESULTS)
                rows.append((row.place, row.value.geometry().description, *results))
        more = [f"The first {SHOWN_ROWS} rows; to_frame() has them all."] * (len(self.errors) > SHOWN_ROWS)
        title = f"Converged cells: {self.errors.count('')} of {len(self.errors)} solved"
        return html_table(title, rows, header=("", "cell", *MAIN_RESULTS), notes=more)

    def _kept(self) -> list[int]:
        return [index for index, name in enumerate(self.cases.header) if plain_name(name) not in RESULT_COLUMNS]


def short_text(value: object) -> str:
    """A field of a case, for a table or a legend."""
    if isinstance(value, tuple):
        return "as listed"
    return "" if value is None else f"{value:g}" if isinstance(value, float) else str(value)
