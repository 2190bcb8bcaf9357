"""Short formulas for circular tubes, against cells that the search never saw."""

import numpy as np
import pytest

from bemvoid import fit_formula
from bemvoid.cell.sweep import sweep_cells

pytestmark = pytest.mark.slow
WEBS = [0.15, 0.17, 0.19, 0.21, 0.24, 0.27, 0.3, 0.34, 0.38, 0.42, 0.47, 0.53, 0.6, 0.67, 0.75, 0.85, 0.95, 1.07, 1.2]


@pytest.fixture(scope="module")
def sweeps():
    random = np.random.default_rng(7)
    phi, web = random.uniform(0.2, 0.8, 200), np.exp(random.uniform(np.log(0.15), np.log(1.2), 200))
    phi[:40], web[40:80] = random.choice([0.2, 0.8], 40), random.choice([0.15, 1.2], 40)
    grid = {"diameter": np.linspace(0.2, 0.8, 16).round(2)[:, None], "web": WEBS}
    return sweep_cells(grid, jobs=1), sweep_cells({"diameter": phi, "web": web}, jobs=1).columns()


# The limits are what a plain beam search reached on the points that it was fitted to.
@pytest.mark.parametrize(("name", "constants", "limit"), [("k_y", 4, 0.0065), ("alpha", 6, 0.008), ("s_y", 8, 0.032)])
def test_a_few_constants_suffice_at_new_cells(sweeps, name, constants, limit):
    grid, new = sweeps
    formula = fit_formula(grid, name, ("phi", "pitch"), constants)
    error = np.abs(formula(new["phi"], new["pitch"]) / new[name] - 1).max()
    assert formula.constants <= constants
    assert max(error, formula.max_error) < limit
    assert error < 1.5 * formula.max_error
    assert not formula.notes
