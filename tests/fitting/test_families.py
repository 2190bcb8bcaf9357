"""Any family of voids, from its cells to the thickness formula."""

import json
import math

import numpy as np
import pytest
import sympy

from bemvoid import Cell, Circle, Ellipse, InputError, Liner, Outline, RoundedBox, fit_formula, solve_cell
from bemvoid.cell.sweep import Case, sweep_cells
from bemvoid.core.quantities import KGF_CM2
from bemvoid.design import exact_thickness, formula_thickness, required_thickness
from bemvoid.fitting import PAPER_BASIS, Formulas, fit_formulas, fit_surface, fit_table, load_fit
from bemvoid.fitting.derivation import derive
from bemvoid.studies.families import Family

ELLIPSES = Family.named("ellipse", 1.5)
TRAPEZIUM = Outline([(100, 0), (160, 0), (180, 50), (80, 50)]).rounded(10)
# Each family, and its cell at φ = 0.4 and a pitch of 1.2 t, stated without it.
FAMILIES = {
    "ellipse": (ELLIPSES, Cell(250, 300, Ellipse(150, 100))),
    "box": (Family.named("rounded", 2, corner_radius=0.2), Cell(250, 300, RoundedBox(200, 100, 20))),
    "offset": (Family.named("circle", offset=-0.1), Cell(250, 300, Circle(100), offset=-25)),
    "lined": (Family(Circle(7), liner=Liner(0.004)), Cell(250, 300, Circle(100), liner=Liner(1))),
    "drawn": (Family(TRAPEZIUM), Cell(250, 300, TRAPEZIUM.moved(-130, -25).scaled(2))),
}


def thickness_by_hand(cell, span, aspect, imposed):
    """The thickness at which two crossing clamped strips deflect by l_x/4000, from the cell's own solution."""
    solved, basis = solve_cell(cell), PAPER_BASIS
    per_load = span**4 / (32 * basis.modulus) * aspect**4 / (solved.k_y + solved.k_x * aspect**4)
    weight = basis.unit_weight * (1 - cell.void_fraction)
    return np.roots([span / 4000, 0, -per_load * weight, -per_load * imposed]).real.max()


@pytest.fixture(scope="module")
def sweep():
    return ELLIPSES.sweep(np.linspace(0.2, 0.8, 8), np.geomspace(0.15, 1.2, 7), tol=1e-4, jobs=1)


@pytest.fixture(scope="module")
def k_y(sweep):
    return fit_formula(sweep, "k_y", ("phi", "web"))


@pytest.mark.parametrize("name", FAMILIES)
def test_a_familys_table_sizes_a_slab_as_its_own_cell_does(name, tmp_path):
    family, cell = FAMILIES[name]
    cells = [family.cell(phi, 1.2) for phi in np.linspace(0.25, 0.5, 6)]
    fit_table(sweep_cells(cells, tol=1e-3, jobs=1), degree=4).save(tmp_path / "table.json")
    table = load_fit(tmp_path / "table.json")
    assert json.loads((tmp_path / "table.json").read_text())["format_version"] == 3
    assert table.void_fraction(0.4) == pytest.approx(cell.void_fraction)
    needed = required_thickness(6000, 9000, 0.003, phi=0.4, table=table)
    assert needed.exact == pytest.approx(thickness_by_hand(cell, 6000, 1.5, 0.003), rel=2e-4)
    assert needed.flange == pytest.approx(needed.exact * (0.2 if name == "offset" else 0.3))
    assert required_thickness(6000, 9000, 0.003, flange=needed.flange, table=table).phi == pytest.approx(0.4)
    with pytest.raises(InputError, match="unlined circular tubes at mid-depth"):
        table.require_tubes("the paper's stresses")


@pytest.mark.parametrize(
    ("family", "volume"),
    [(Family.named("ellipsoid", 1.5, length=2), math.pi / 2), (Family.named("block", 2, corner_radius=0.25), 3.7529)],
)
def test_closed_voids_lie_on_a_grid_in_the_proportions_of_their_plan(family, volume):
    cell = family.cell(0.5, 1.2)
    assert cell.pitches[0] / cell.pitch == pytest.approx(family.void.length / family.void.width)
    assert cell.void_fraction == pytest.approx(volume * 0.5**3 / math.prod(cell.pitches), rel=1e-4)


def test_a_surface_from_a_sweep_knows_its_error(sweep):
    surface, solved = fit_surface(sweep, degree=4), solve_cell(ELLIPSES.cell(0.57, 1.33))
    assert 0 < abs(surface.evaluate("k_y", 0.57, 1.33) / solved.k_y - 1) < surface.check_errors["k_y"] < 0.005


@pytest.mark.parametrize("pitch", [0.9, 1.3, 1.9])
def test_with_any_pitch_the_derived_equation_is_the_one_that_sizes_slabs(sweep, k_y, pitch):
    for fit in (k_y, fit_surface(sweep, degree=4)):
        needed = required_thickness(6000, 9000, 0.003, phi=0.48, table=fit, pitch=pitch)
        by_hand = thickness_by_hand(ELLIPSES.cell(0.48, pitch), 6000, 1.5, 0.003)
        assert needed.exact == pytest.approx(by_hand, rel=2e-4)
    equation = sympy.sympify(derive(fit).to_dict()["steps"][-1]["expression"])
    in_cm = equation.subs({"l_x": 600, "Lam": 0.8 / 0.9, "w_p": 0.003 / KGF_CM2, "phi": 0.48, "pitch": pitch})
    assert 10 * float(in_cm) == pytest.approx(needed.formula, rel=1e-9)


def test_the_equations_stated_error_bounds_its_error(k_y):
    derivation, random = derive(k_y), np.random.default_rng(0)
    low, high = derivation.errors["voided"]
    errors = []
    for pitch in np.linspace(*derivation.pitches, 5):
        table = Formulas([k_y]).at_pitch(pitch)
        slab = random.uniform(*np.transpose([(4000, 10000), (1, 2), (0.002, 0.0098), table.phi_range]), (2000, 4)).T
        errors += list(formula_thickness(*slab, table=table) / exact_thickness(*slab, table=table) - 1)
    assert low - 1e-3 < min(errors) < low + 0.02
    assert high - 0.03 < max(errors) < high + 1e-3


def test_the_plot_of_a_family_has_a_curve_for_each_web(sweep):
    assert [len(line.get_xdata()) for line in sweep.plot("phi", "k_y").axes[0].lines] == [8] * 7


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda sweep, k_y: required_thickness(6000, 9000, 0.003, phi=0.5, table=k_y), "give the pitch"),
        (lambda sweep, k_y: required_thickness(6000, 9000, 0.003, phi=0.5, table=k_y, pitch=3), "from 0.9 to 1.95"),
        (lambda sweep, k_y: required_thickness(6000, 9000, 0.003, phi=0.7, table=k_y, pitch=1), "phi is 0.7"),
        (lambda sweep, k_y: required_thickness(6000, 9000, 0.003, phi=0.5, pitch=1.2), "table is for a pitch of 1"),
        (lambda sweep, k_y: derive(fit_formulas(sweep, "s_y", constants=1)), "needs k_y"),
        (lambda sweep, k_y: derive(fit_formula(sweep.columns(), "k_y", constants=1)), "not known to be for one family"),
        (lambda sweep, k_y: fit_table(sweep), "one pitch"),
        (lambda *_: fit_table(sweep_cells([Case(1, width=0.5, height=h) for h in (0.3, 0.4)])), "width/height runs"),
        (lambda *_: Family.named("ellipse"), "needs an aspect"),
        (lambda *_: Family.named("circle", 2), "takes no aspect"),
        (lambda *_: Family(Circle(1), liner=Liner(1)).sample(), "give it over the thickness"),
    ],
)
def test_bad_input(sweep, k_y, attempt, message):
    with pytest.raises(InputError, match=message):
        attempt(sweep, k_y)
