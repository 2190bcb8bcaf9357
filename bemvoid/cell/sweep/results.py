"""What a sweep gives: its arrays, its file, its DataFrame and its picture."""

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from bemvoid.cell.geometry import Cell
from bemvoid.cell.results import CellResult
from bemvoid.cell.sampling import samples_of
from bemvoid.cell.sweep.case import RESULT_COLUMNS, TEXT_COLUMNS, Case
from bemvoid.cell.sweep.frames import columns_of, numbers_of
from bemvoid.core.arrays import Floats
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_choice
from bemvoid.core.files import PathLike
from bemvoid.core.formats.decoding import plain_name
from bemvoid.core.formats.sheet import SHOWN_ROWS, Sheet
from bemvoid.core.formats.spreadsheet import Entry, save_rows
from bemvoid.core.quantities import field_types, quantity_of
from bemvoid.core.samples import Samples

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
        values: An array for each name in `RESULT_NAMES`, and for `error_estimate`, `peak_error_estimate` and
            `void_fraction`. With closed voids, also `void_peak_bending_x` and `void_peak_shear_x`; and any extra
            results. A bad row holds NaN.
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
        return (*(self.cases.header[index] for index in self._kept()), *self._implied(), *self.values, *TEXT_COLUMNS)

    def rows(self) -> Iterator[tuple[Entry, ...]]:
        """Go through the results.

        Yields:
            Each row's entries under `header`. A result that is not defined is None.
        """
        kept, implied, arrays = self._kept(), self._implied(), self.values.values()
        for row, notes, error, *values in zip(self.cases.rows, self.notes, self.errors, *arrays, strict=True):
            numbers = (float(value) if math.isfinite(value) else None for value in values)
            solved = (row.value.geometry().description, self.method) if row.value and not error else ("", "")
            inputs = (*(row.entries[index] for index in kept), *(getattr(row.value, name, None) for name in implied))
            yield (*inputs, *numbers, *solved, notes, error)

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

    def to_dict(self) -> dict[str, Any]:
        """Gather what `bemvoid sweep --json` prints.

        Returns:
            The counts of rows, and under `results` each row by its headings.
        """
        header, failed = self.header, sum(map(bool, self.errors))
        rows = (
            [at if at is None or isinstance(at, str | int | float) else str(at) for at in row] for row in self.rows()
        )
        return {
            "method": self.method,
            "tol": self.tol,
            "rows": len(self.errors),
            "solved": len(self.errors) - failed,
            "failed": failed,
            "resumed": self.resumed,
            "short_of_tolerance": self.short_of_tolerance,
            "results": [dict(zip(header, row, strict=True)) for row in rows],
        }

    def columns(self) -> dict[str, Floats]:
        """List the numbers of the sweep, as `fit_formula` takes them.

        Returns:
            By name: your own columns, the cases' fields, each cell's `phi`, least `web` and `aspect`, and the results.
            Lengths are in the cases' unit. A bad row holds NaN.
        """
        solved, rows = self._solved(), range(len(self.errors))
        inputs: dict[int, dict[str, Any]] = {at: vars(case) | _sizes(case.geometry()) for at, case in solved.items()}
        names = ["phi", *(name for name, kind in field_types(Case).items() if quantity_of(kind))]
        known = {name: np.array([inputs[at][name] if at in inputs else None for at in rows], float) for name in names}
        own = {
            name: numbers_of(column) for name, column in columns_of(self.cases).items() if name not in RESULT_COLUMNS
        }
        return own | known | dict(self.values)

    def samples(self) -> Samples:
        """Take the solved rows as one family of voids, as `fit_table` and `fit_surface` do.

        Returns:
            The coefficients against φ and pitch. If the rows differ in more than those, an `InputError` says how.
        """
        solved = self._solved()
        if len(poissons := {case.poisson for case in solved.values()}) > 1:
            raise InputError(f"the cells are not one family: poisson runs from {min(poissons):g} to {max(poissons):g}")
        values = {name: column[list(solved)] for name, column in self.values.items()}
        samples = samples_of([case.geometry() for case in solved.values()], values)
        return replace(samples, settings={"poisson": poissons.pop(), "tol": self.tol})

    def plot(
        self, x: str | None = None, y: str = "k_y", axes: "AxesLike" = None, style: "StyleLike" = None
    ) -> "Figure":
        """Draw one result against one input.

        Args:
            x: A name in `columns()`, such as "pitch" or "phi". By default the field that takes the most values.
            y: A name in `values`.
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            A figure, with a curve for each combination of the other fields that vary.
        """
        from bemvoid.cell.sweep.plots import sweep_figure

        solved = self._solved()
        given = {each.name: [getattr(case, each.name) for case in solved.values()] for each in fields(Case)}
        for source, implied in (("web", "pitch"), ("aspect", "width")):
            del given[implied if any(given[source]) else source]
        numeric = {name: values[list(solved)] for name, values in self.columns().items()}
        most_varied = max(
            (name for name in given if quantity_of(field_types(Case)[name])), key=lambda name: len(set(given[name]))
        )
        x, y = require_choice("x", x or most_varied, numeric), require_choice("y", y, self.values)
        along = {"phi": ("diameter", "height"), "web": ("web", "pitch"), "pitch": ("web", "pitch")}.get(x, (x,))
        others = [name for name in given if name not in along and len(set(given[name])) > 1]
        if x == "phi":  # sizes that only follow the void's scale make no curves of their own
            others = _independent(numeric[x].round(9), {name: given[name] for name in sorted(others, key="web".__ne__)})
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

    def _solved(self) -> dict[int, Case]:
        solved = {at: row.value for at, row in enumerate(self.cases.rows) if row.value and not self.errors[at]}
        if not solved:
            raise InputError(
                f"no row was solved{''.join(f'; the first has this error: {why}' for why in self.errors[:1])}"
            )
        return solved

    def _kept(self) -> list[int]:
        results = {*RESULT_COLUMNS, *self.values}
        return [index for index, name in enumerate(self.cases.header) if plain_name(name) not in results]

    def _implied(self) -> list[str]:
        """The pitch, where the cases give only the web."""
        by_web = any(row.value and row.value.web for row in self.cases.rows)
        return ["pitch"] * (
            by_web and not any(name.startswith("pitch (") or name == "pitch" for name in self.cases.header)
        )


def _independent(along: Floats, columns: Mapping[str, list[Any]]) -> list[str]:
    """Those of the columns that tell apart rows which `along` and the earlier columns do not."""
    kept: dict[str, list[Any]] = {}
    for name, column in columns.items():
        rows = list(zip(along, *kept.values(), strict=True))
        if len(set(zip(rows, column, strict=True))) > len(set(rows)):
            kept[name] = column
    return list(kept)


def _sizes(cell: Cell) -> dict[str, float]:
    y_min, z_min, y_max, z_max = cell.void_bounds
    width, height = y_max - y_min, z_max - z_min
    return {"phi": cell.phi, "web": cell.web, "width": width, "height": height, "aspect": width / height}


def short_text(value: object) -> str:
    """A field of a case, for a table or a legend."""
    if isinstance(value, tuple):
        return "as listed"
    return "" if value is None else f"{value:g}" if isinstance(value, float) else str(value)
