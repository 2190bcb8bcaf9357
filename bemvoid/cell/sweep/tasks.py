"""One cell of a sweep, and its answer in a form that is small to send and to keep."""

import functools
import hashlib
import math
import warnings
from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from importlib import import_module
from typing import NamedTuple, Protocol

from bemvoid.cell.geometry import Cell
from bemvoid.cell.periodic import solve_cell
from bemvoid.cell.results import CLOSED_VOID_NAMES, RESULT_NAMES, CellResult
from bemvoid.core.errors import AccuracyWarning, InputError
from bemvoid.core.version import __version__

#: The numbers of an answer. The solver's `error` is renamed, since that column holds the reasons for bad rows.
VALUE_NAMES = (*RESULT_NAMES, "error_estimate", "peak_error_estimate", *CLOSED_VOID_NAMES, "void_fraction")


class Extra(Protocol):
    """Further results for each cell of a sweep, such as `bemvoid.fracture.WebStrength`.

    Write one as a frozen dataclass: it is pickled for the workers, and its repr tells its stored results from others'.
    """

    @property
    def names(self) -> tuple[str, ...]:
        """The headings of its columns."""

    def __call__(self, result: CellResult) -> tuple[Sequence[float], str]:
        """A value for each of `names`, and a note. An `InputError` leaves them blank, and becomes the note."""


@dataclass(frozen=True)
class Task:
    """What one call of `solve_cell` needs."""

    cell: Cell
    poisson: float
    tol: float
    extra: Extra | None = None

    @functools.cached_property
    def key(self) -> str:
        """Changes with anything that could change the answer."""
        return hashlib.sha256(repr((__version__, VALUE_NAMES, self)).encode()).hexdigest()[:32]

    @property
    def kind(self) -> tuple[type, bool, bool, bool]:
        """Tasks of one kind run the same compiled code."""
        cell = self.cell
        return type(cell.void), cell.offset == 0, cell.liner is None, cell.topping is None


class Answer(NamedTuple):
    """Either `values`, in the order of `VALUE_NAMES` and then of any extra names, or an `error`."""

    key: str
    values: tuple[float, ...] = ()
    notes: str = ""
    error: str = ""


def solve(task: Task) -> Answer:
    """Never raises for one cell's sake: a failure becomes the answer's `error`."""
    try:
        with warnings.catch_warnings(action="ignore", category=AccuracyWarning):  # the notes repeat it
            result = solve_cell(task.cell, poisson=task.poisson, tol=task.tol)
    except InputError as error:
        return Answer(task.key, error=str(error))
    except (ArithmeticError, ValueError) as error:  # one cell must not cost the others
        return Answer(task.key, error=f"the solver failed on this cell: {error!r}")
    values = {name: getattr(result, name) for name in (*RESULT_NAMES, *CLOSED_VOID_NAMES)}
    values |= {"error_estimate": result.error, "peak_error_estimate": result.peak_error}
    values["void_fraction"] = task.cell.void_fraction
    more, note = _extra_values(task.extra, result) if task.extra else ((), "")
    numbers = tuple(map(float, (*(values[name] for name in VALUE_NAMES), *more)))
    return Answer(task.key, numbers, "; ".join(filter(None, (*result.notes, note))))


def _extra_values(extra: Extra, result: CellResult) -> tuple[Sequence[float], str]:
    try:
        return extra(result)
    except (ArithmeticError, ValueError) as error:
        return [math.nan] * len(extra.names), f"{' and '.join(extra.names)} not defined: {error}"


def one_blas_thread() -> AbstractContextManager[object]:
    """Hold BLAS to one thread inside, since the cells are what runs in parallel."""
    from threadpoolctl import threadpool_limits

    import_module("scipy.linalg")  # only a BLAS that is loaded can be limited
    return threadpool_limits(1)


def one_of_each_kind(tasks: list[Task]) -> tuple[list[Task], list[Task]]:
    """The tasks that make everything compile, and the rest."""
    firsts = {task.kind: task for task in reversed(tasks)}
    return list(firsts.values())[::-1], [task for task in tasks if task is not firsts[task.kind]]
