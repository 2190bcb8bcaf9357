"""The error estimate is honest: against a much tighter solve, the true error is within the tolerance."""

import warnings

import pytest

from bemvoid import AccuracyWarning, Cell, Circle, solve_bending, solve_cell
from bemvoid.cell import RESULT_NAMES
from tests.cell.cases import KINDS, random_cell

BOUND, PEAKS = RESULT_NAMES[:-3], RESULT_NAMES[-3:]


def largest_error(result, exact, names):
    return max(
        abs(getattr(result, name) - getattr(exact, name))
        / (1 if name[1].isdigit() and name[0] == "b" else abs(getattr(exact, name)))
        for name in names
    )


def check(kind, seed, tolerances):
    cell, poisson = random_cell(kind, seed)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", AccuracyWarning)
        exact = solve_cell(cell, poisson=poisson, tol=min(tolerances) / 100)
    for tol in tolerances:
        assert exact.error < tol / 2
        full, fast = solve_cell(cell, poisson=poisson, tol=tol), solve_bending(cell, tol=tol, poisson=poisson)
        assert max(full.error, fast.error) <= tol
        assert largest_error(full, exact, BOUND) <= tol
        assert largest_error(fast, exact, ("k_y", "alpha", "beta")) <= tol
        assert largest_error(full, exact, PEAKS) <= full.peak_error + exact.peak_error


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(4))
def test_true_error_is_within_the_tolerance(kind, seed):
    check(kind, seed, (1e-3, 1e-5))


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(4, 60))
def test_true_error_is_within_the_tolerance_on_many_more(kind, seed):
    check(kind, seed, (1e-2, 1e-3, 1e-4, 1e-5))


@pytest.mark.slow
@pytest.mark.parametrize("phi", [0.08, 0.12, 0.2, 0.35, 0.5, 0.65, 0.8, 0.86, 0.91])
@pytest.mark.parametrize("web", [0.0801, 0.12, 0.2, 0.5, 1, 1.5, 2.28])
@pytest.mark.parametrize("poisson", [0.0, 0.2, 0.45])
def test_tails_alone_bound_the_error_of_stocky_cells(phi, web, poisson):
    cell = Cell(1, phi + web, Circle(phi))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", AccuracyWarning)
        exact = solve_cell(cell, poisson=poisson, tol=1e-9)
    for tol in (1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7):
        assert largest_error(solve_cell(cell, poisson=poisson, tol=tol), exact, BOUND) <= tol
        assert largest_error(solve_bending(cell, tol=tol, poisson=poisson), exact, ("k_y", "alpha", "beta")) <= tol


def test_a_tighter_tolerance_takes_more_unknowns():
    loose, tight = (solve_bending(Cell(1, 1, Circle(0.6)), tol) for tol in (1e-3, 1e-8))
    assert loose.unknowns < tight.unknowns
    assert tight.error < 1e-8 < loose.error


def test_a_tolerance_that_cannot_be_met_is_reported():
    cell = Cell(1, 1, Circle(0.6))
    with pytest.warns(AccuracyWarning, match="tolerance 1e-15 cannot be met"):
        result = solve_cell(cell, tol=1e-15)
    assert 1e-15 < result.error < 1e-9
    assert "cannot be met" in result.notes[0]
    with pytest.warns(AccuracyWarning):
        solve_bending(cell, tol=1e-15)
