"""Is the estimated error honest? Seeded drawn cells and sections, each beside a solve with a far lower tolerance.

The factors of the estimates were chosen on seeds below 100, so these start there. Give a number to run fewer shapes.
"""

import sys
import warnings

import numpy as np

from bemvoid import AccuracyWarning, solve_cell, solve_section
from tests.benchmarks.timing import keep_to_one_thread, report
from tests.cell.outlines import (
    BOUND,
    KINDS,
    PEAKS,
    errors,
    random_drawn_cell,
    random_section,
    random_symmetric_cell,
    section_error,
    section_of,
)

#: At 1e-5, the default, a cell always gets two meshes.
CELL_TOLERANCES, SECTION_TOLERANCES = (1e-3, 1e-4), (1e-3, 1e-4, 1e-5)


def cells(count):
    for seed in range(100, 100 + count // 10):
        yield from (random_drawn_cell(kind, seed) for kind in KINDS)
        yield from (random_symmetric_cell(4 * seed + kind) for kind in range(4))


def cell_rows(cell, poisson):
    exact = solve_cell(cell, poisson=poisson, tol=2e-6)
    results = [solve_cell(cell, poisson=poisson, tol=tol) for tol in CELL_TOLERANCES]
    return [[(errors(r, exact, BOUND).max(), r.error), (errors(r, exact, PEAKS).max(), r.peak_error)] for r in results]


def section_rows(section):
    exact = solve_section(section, 1e-7)
    return [(section_error(result := solve_section(section, tol), exact), result.error) for tol in SECTION_TOLERANCES]


def summarise(name, tolerances, rows):
    """`rows` are [shape, tolerance, true or estimated error]."""
    for tol, (true, estimated) in zip(tolerances, np.transpose(rows, (1, 2, 0)), strict=True):
        print(f"{len(true)} {name} at {tol:g}: true error {np.median(true):.0e} (median), {true.max():.0e} (largest)")
        report("  within the estimate, per cent", 100 * np.mean(true <= estimated), at_least=98)
        report("  true error over the estimate, largest", (true / estimated).max(), at_most=2)


def main(count=200):
    sections = [random_section(100 + k) for k in range(count // 2)] + [section_of(c) for c, _ in cells(count // 2)]
    summarise("sections", SECTION_TOLERANCES, [section_rows(section) for section in sections])
    rows = np.array([cell_rows(*case) for case in cells(count)])
    summarise("cells", CELL_TOLERANCES, rows[:, :, 0])
    summarise("cells' peaks", CELL_TOLERANCES, rows[:, :, 1])


if __name__ == "__main__":
    keep_to_one_thread()
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):
        main(*map(int, sys.argv[1:]))
