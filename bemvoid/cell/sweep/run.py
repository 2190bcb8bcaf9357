"""A sweep from start to finish."""

import contextlib
from collections.abc import Generator, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from bemvoid.cell.geometry import Cell
from bemvoid.cell.periodic import DEFAULT_TOLERANCE, require_tolerance, tolerance_for
from bemvoid.cell.results import CLOSED_VOID_NAMES
from bemvoid.cell.sweep.case import RESULT_COLUMNS, TEXT_COLUMNS, Case
from bemvoid.cell.sweep.frames import columns_of, is_frame, numbers_of, sheet_of_columns, sheet_of_objects
from bemvoid.cell.sweep.journal import Journal
from bemvoid.cell.sweep.results import Sweep
from bemvoid.cell.sweep.tasks import VALUE_NAMES, Answer, Extra, Task
from bemvoid.core.errors import InputError, require_count
from bemvoid.core.files import PathLike, require_writable
from bemvoid.core.formats.sheet import Row, Sheet
from bemvoid.core.formats.spreadsheet import ending_of
from bemvoid.core.progress import with_progress
from bemvoid.inputs import read_sheet


def sweep_cells(
    cases: Sheet[Case] | Iterable[Case | Cell] | Mapping[str, Any],
    out: PathLike | None = None,
    *,
    tol: float | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
    extra: Extra | None = None,
) -> Sweep:
    """Solve every case as `solve_cell` does. One that cannot be solved gets a reason, and does not stop the others.

    Args:
        cases: `Case` or `Cell` objects; a sheet from `read_sheet`; or a DataFrame, or a mapping of arrays that
            broadcast together, with a sheet's headings and NaN for a blank. A `Cell` is solved at ν = 0.2.
        out: A .csv or .xlsx file for the results. With it, the same call after an interruption solves only what is
            left.
        tol: The relative tolerance. By default 1e-5 for tubes, and 1e-4 for closed voids.
        jobs: The most cores to use. By default all of them, unless the sweep is short.
        scheduler: The address of a Dask cluster to use instead.
        progress: Whether to show a progress bar on a terminal.
        extra: Adds further results to each row, such as the cracking shears of `bemvoid.fracture.WebStrength`.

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
    planned = [_plan(row, tol, extra) for row in sheet.rows]
    tasks = {task.key: task for task in planned if isinstance(task, Task)}

    journal = Journal.beside(out)
    answers = {answer.key: answer for answer in journal.answers() if answer.key in tasks}
    resumed = sum(item.key in answers for item in planned)
    left = [task for key, task in tasks.items() if key not in answers]
    with contextlib.closing(_solve(left, jobs, scheduler)) as solved:
        for answer in with_progress(solved, "cells", progress, len(tasks), done=len(answers)):
            answers[answer.key] = journal.record(answer)

    sweep = _collect(sheet, planned, answers, resumed, (*VALUE_NAMES, *(extra.names if extra else ())))
    sweep = replace(sweep, tol=tol or sweep.tol, index=getattr(cases, "index", None) if is_frame(cases) else None)
    del planned, tasks, answers, left  # most of the memory of a large sweep
    if out is not None:
        sweep.save(out)
        journal.discard()
    return sweep


def read_sweep(path: PathLike, *, worksheet: str | None = None, encoding: str | None = None) -> Sweep:
    """Read the results of an earlier sweep, without solving anything.

    Args:
        path: The .csv or .xlsx file that it wrote.
        worksheet: The sheet's name, if several hold rows.
        encoding: A CSV file's. It is detected unless given.

    Returns:
        The sweep. The file does not hold the tolerance, so `tol` is the largest estimated error.
    """
    sheet = read_sheet(path, Case, worksheet=worksheet, encoding=encoding)
    columns = {name: column for name, column in columns_of(sheet).items() if name in RESULT_COLUMNS}
    if not (values := {name: numbers_of(column) for name, column in columns.items() if name not in TEXT_COLUMNS}):
        raise InputError(f"{path} holds no results; solve its cases with `bemvoid sweep {path} --out RESULTS`")
    notes, errors = (
        tuple(str(entry or "") for entry in columns.get(name, [""] * len(sheet.rows)))
        for name in ("solver_notes", "error")
    )
    errors = tuple(error or _fault(row) for row, error in zip(sheet.rows, errors, strict=True))
    estimates = values.get("error_estimate", np.array([DEFAULT_TOLERANCE]))
    return Sweep(sheet, float(np.nan_to_num(estimates).max()), values, notes, errors, resumed=0)


def _fault(row: Row[Case]) -> str:
    planned = _plan(row, None, None)
    return planned.error if isinstance(planned, Answer) else ""


def _sheet_of(cases: Any) -> Sheet[Case]:
    if isinstance(cases, Sheet):
        return cases
    return sheet_of_columns(cases) if is_frame(cases) or isinstance(cases, Mapping) else sheet_of_objects(cases)


def _plan(row: Row[Case], tol: float | None, extra: Extra | None) -> Task | Answer:
    """What to solve, or why there is nothing to solve."""
    if row.value is None:
        return Answer("", error=row.error)
    try:
        cell = row.value.geometry()
        return Task(cell, row.value.poisson, tolerance_for(cell, tol), extra)
    except InputError as error:
        return Answer("", error=str(error))


def _solve(tasks: list[Task], jobs: int | None, scheduler: str | None) -> Generator[Answer, None, None]:
    # Imported here, so that `--help` and a refused file do not wait for joblib.
    if scheduler is None:
        from bemvoid.cell.sweep.cores import solve_on_cores

        return solve_on_cores(tasks, jobs)
    from bemvoid.cell.sweep.cluster import solve_on_cluster

    return solve_on_cluster(tasks, scheduler)


def _collect(
    sheet: Sheet[Case], planned: list[Task | Answer], answers: dict[str, Answer], resumed: int, names: tuple[str, ...]
) -> Sweep:
    found = [answers[item.key] if isinstance(item, Task) else item for item in planned]
    table = np.full((len(names), len(found)), np.nan)
    for index, answer in enumerate(found):
        if not answer.error:
            table[:, index] = answer.values
    has_closed = any(isinstance(item, Task) and item.cell.is_closed for item in planned)
    values = {name: row for name, row in zip(names, table, strict=True) if has_closed or name not in CLOSED_VOID_NAMES}
    tolerances = np.array([item.tol if isinstance(item, Task) else np.inf for item in planned])
    tightest = min(tolerances[np.isfinite(tolerances)].tolist(), default=DEFAULT_TOLERANCE)
    notes, errors = tuple(answer.notes for answer in found), tuple(answer.error for answer in found)
    return Sweep(sheet, tightest, values, notes, errors, resumed, int((values["error_estimate"] > tolerances).sum()))
