"""A sweep from start to finish."""

import contextlib
from collections.abc import Generator, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from bemvoid.cell.geometry import Cell
from bemvoid.cell.periodic import DEFAULT_TOLERANCE, require_tolerance, tolerance_for
from bemvoid.cell.results import CLOSED_VOID_NAMES
from bemvoid.cell.sweep.case import Case
from bemvoid.cell.sweep.frames import is_frame, sheet_of_columns, sheet_of_objects
from bemvoid.cell.sweep.journal import Journal
from bemvoid.cell.sweep.results import Sweep
from bemvoid.cell.sweep.tasks import VALUE_NAMES, Answer, Task
from bemvoid.core.errors import InputError, require_count
from bemvoid.core.files import PathLike, require_writable
from bemvoid.core.formats.sheet import Row, Sheet
from bemvoid.core.formats.spreadsheet import ending_of
from bemvoid.core.progress import with_progress


def sweep_cells(
    cases: Sheet[Case] | Iterable[Case | Cell] | Mapping[str, Any],
    out: PathLike | None = None,
    *,
    tol: float | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
) -> Sweep:
    """Solve every case as `solve_cell` does. One that cannot be solved gets a reason, and does not stop the others.

    Args:
        cases: `Case` or `Cell` objects; a sheet from `read_sheet`; or a DataFrame, or a mapping of arrays that
            broadcast together, with a sheet's headings and NaN for a blank. A `Cell` is solved at ν = 0.2.
        out: A .csv or .xlsx file for the results. With it, the same call after an interruption solves only what is
            left.
        tol: The relative tolerance. By default 1e-5 for tubes, and 1e-4 for closed voids.
        jobs: The most cores to use. By default all of them, if the work repays it.
        scheduler: The address of a Dask cluster to use instead.
        progress: Whether to show a progress bar on a terminal.

    Returns:
        The results, in the order of the cases.
    """
    if tol is not None:
        tol = require_tolerance(tol)
    if jobs is not None:
        jobs = require_count("jobs", jobs)
    if out is not None:
        require_writable(out)
        ending_of(out)
    sheet = _sheet_of(cases)
    planned = [_plan(row, tol) for row in sheet.rows]
    tasks = {task.key: task for task in planned if isinstance(task, Task)}

    journal = Journal.beside(out)
    answers = {answer.key: answer for answer in journal.answers() if answer.key in tasks}
    resumed = sum(item.key in answers for item in planned)
    left = [task for key, task in tasks.items() if key not in answers]
    with contextlib.closing(_solve(left, jobs, scheduler)) as solved:
        for answer in with_progress(solved, "cells", progress, len(tasks), done=len(answers)):
            answers[answer.key] = journal.record(answer)

    sweep = _collect(sheet, planned, answers, resumed)
    sweep = replace(sweep, tol=tol or sweep.tol, index=getattr(cases, "index", None) if is_frame(cases) else None)
    del planned, tasks, answers, left  # most of the memory of a large sweep
    if out is not None:
        sweep.save(out)
        journal.discard()
    return sweep


def _sheet_of(cases: Any) -> Sheet[Case]:
    if isinstance(cases, Sheet):
        return cases
    return sheet_of_columns(cases) if is_frame(cases) or isinstance(cases, Mapping) else sheet_of_objects(cases)


def _plan(row: Row[Case], tol: float | None) -> Task | Answer:
    """What to solve, or why there is nothing to solve."""
    if row.value is None:
        return Answer("", error=row.error)
    try:
        cell = row.value.geometry()
        return Task(cell, row.value.poisson, tolerance_for(cell, tol))
    except InputError as error:
        return Answer("", error=str(error))


def _solve(tasks: list[Task], jobs: int | None, scheduler: str | None) -> Generator[Answer, None, None]:
    # Imported here, so that `--help` and a refused file do not wait for joblib.
    if scheduler is None:
        from bemvoid.cell.sweep.cores import solve_on_cores

        return solve_on_cores(tasks, jobs)
    from bemvoid.cell.sweep.cluster import solve_on_cluster

    return solve_on_cluster(tasks, scheduler)


def _collect(sheet: Sheet[Case], planned: list[Task | Answer], answers: dict[str, Answer], resumed: int) -> Sweep:
    found = [answers[item.key] if isinstance(item, Task) else item for item in planned]
    table = np.full((len(VALUE_NAMES), len(found)), np.nan)
    for index, answer in enumerate(found):
        if not answer.error:
            table[:, index] = answer.values
    has_closed = any(isinstance(item, Task) and item.cell.is_closed for item in planned)
    values = {
        name: row for name, row in zip(VALUE_NAMES, table, strict=True) if has_closed or name not in CLOSED_VOID_NAMES
    }
    tolerances = np.array([item.tol if isinstance(item, Task) else np.inf for item in planned])
    tightest = min(tolerances[np.isfinite(tolerances)].tolist(), default=DEFAULT_TOLERANCE)
    notes, errors = tuple(answer.notes for answer in found), tuple(answer.error for answer in found)
    return Sweep(sheet, tightest, values, notes, errors, resumed, int((values["error_estimate"] > tolerances).sum()))
