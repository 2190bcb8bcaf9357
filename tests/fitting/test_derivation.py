"""What sympy derives, against the printed equations and against the design layer's functions."""

import subprocess
import sys
from dataclasses import replace

import pytest
import sympy as sp

from bemvoid.codes.aij import aspect_factor
from bemvoid.core.quantities import CM, KGF_CM2
from bemvoid.core.section import void_fraction
from bemvoid.design import exact_thickness, formula_thickness, ratios
from bemvoid.fitting import PAPER_BASIS, Basis, published_table, refit_approximations
from bemvoid.fitting import approximations as sides
from bemvoid.fitting.derivation import derive

TABLE = published_table()
WIDE = replace(TABLE, pitch=1.5)
OTHER_BASIS = Basis(modulus=30_000, unit_weight=19e-6, deflection_limit=3000)


@pytest.fixture(scope="module")
def steps():
    return derive().steps


def value(step, **numbers):
    """Through the step's printed form, which users parse."""
    return complex(sp.sympify(step.expression).subs(numbers))


def test_the_scaled_plate_is_isotropic(steps):
    assert steps["isotropic"].text == "u_XXXX + 2*u_XXYY + u_YYYY = w/K"
    assert value(steps["xi"], x=1, k_x=0.7) == pytest.approx(ratios.stretch(0.7))
    assert value(steps["eta"], y=1, k_y=0.6) == pytest.approx(ratios.stretch(0.6))


def test_the_deflections_are_the_design_layers(steps):
    plate = {"lam": 1.4, "k_x": 0.8, "k_y": 0.6}
    assert value(steps["deflection_ratio"], r=0.9, **plate) == pytest.approx(
        ratios.deflection_ratio(0.9, 1.4, 0.8, 0.6)
    )
    assert value(steps["a"], **plate) == pytest.approx(sides.deflection_coefficient(1.4))
    derived = value(steps["deflection"], a=value(steps["b"], **plate), w=0.01, l_x=6000, E_c=2e4, t=250)
    assert derived == pytest.approx(ratios.clamped_deflection(0.01, 6000, 1.4, 250, 2e4, 0.8, 0.6))


@pytest.mark.parametrize(("name", "printed"), [("p", -500), ("q", -750), ("s", -2000 / 9)])
def test_the_cubics_constants_are_as_printed(steps, name, printed):
    assert value(steps[name], n=4000, a=1, l_x=1, rho=1, E_c=1, w_p=1) == pytest.approx(printed)


@pytest.mark.parametrize(("span", "imposed"), [(6000, 0.003), (12_000, 0.002)])
def test_cardanos_root_is_the_exact_thickness_on_both_sides_of_minus_one(steps, span, imposed):
    slab = {"a": sides.deflection_coefficient(2.0), "l_x": span, "w_p": imposed, "n": 4000}
    slab |= {"E_c": PAPER_BASIS.modulus, "rho": PAPER_BASIS.unit_weight}
    s, q = value(steps["s"], **slab).real, value(steps["q"], **slab).real
    root = value(steps["cardano"], s=s, q=q)
    assert (s < -1) == (span == 12_000)
    assert root == pytest.approx(exact_thickness(span, 2.0, imposed))
    assert value(steps["cubic"], t=root, **slab) == pytest.approx(0, abs=1e-9 * abs(q))


def test_the_two_term_roots_are_equations_35_36_and_43(steps):
    assert value(steps["series"], s=-0.4, q=-1) == pytest.approx(sides.bracket_approximate(-0.4))
    a, span, load, modulus, weight = 0.07, 600, 0.03, 2.1e5, 2.4e-3
    second = (2000 / (9 * modulus) * a / (2 * load)) ** (1 / 3) * span * weight
    printed = (750 / modulus * a) ** (1 / 3) * span * ((2 * load) ** (1 / 3) + second)
    slab = {"l_x": span, "w_p": load, "E_c": modulus, "n": 4000}
    assert value(steps["two_terms"], a=a, rho=weight, **slab) == pytest.approx(printed)
    voided = void_fraction(0.5)
    assert value(steps["voided"], b=a, v=voided, rho=weight / (1 - voided), **slab) == pytest.approx(printed)


def test_the_aij_formula_comes_out(steps):
    assert steps["unrounded"].text.startswith("t = 0.021094*Lam*l_x*(0.00125*Lam")
    assert steps["solid_formula"].text == "t = 0.02*Lam*l_x*(0.001*l_x + 10*w_p + 1)"


@pytest.mark.parametrize(("table", "basis"), [(TABLE, PAPER_BASIS), (WIDE, OTHER_BASIS)])
def test_the_derived_formula_is_the_design_layers(table, basis):
    steps = derive(table, basis).steps
    slab = {"Lam": aspect_factor(1.3), "l_x": 700, "w_p": 0.035}
    for name, phi in (("formula", 0.7), ("formula", 0), ("solid_formula", 0)):
        own = formula_thickness(700 * CM, 1.3, 0.035 * KGF_CM2, phi, table=table, basis=basis)
        assert value(steps[name], phi=phi, **slab) * CM == pytest.approx(own, rel=1e-10)


def test_a_table_without_gamma_gives_every_refit_but_the_shear_line():
    table = replace(TABLE, polynomials={"k_y": TABLE.polynomials["k_y"]})
    assert list(refit_approximations(table)) == [35, 37, 38, 44, 45]


def test_the_closed_forms_and_refits_load_only_numpy():
    script = (
        "import sys, bemvoid.design as design, bemvoid.fitting as fitting\n"
        "design.formula_thickness(6000, 1.5, 0.003, 0.5, table=fitting.published_table())\n"
        "fitting.refit_approximations(fitting.published_table())\n"
        "print(*{'sympy', 'numba', 'matplotlib', 'scipy'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "\n"
