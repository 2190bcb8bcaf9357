"""Thickness and span of a clamped void slab, by Morooka's formula (46) and by the cubic that it approximates.

The functions take arrays, in N and mm. x runs along the voids and is the shorter span; `aspect` is λ = l_y/l_x.
With no `table` they use the published table and constants; with one, (46) has its constants refitted from it.
`at_pitch` cuts a table from a surface or from short formulas.
They are the formulas alone: `sizing` adds the AIJ rules for the least thickness and for lightweight concrete.
"""

import numpy as np

from bemvoid.codes.materials import total_load
from bemvoid.core.arrays import Values
from bemvoid.core.errors import InputError
from bemvoid.core.numbers import float_arguments
from bemvoid.design.paper.limits import require_all, require_all_positive, require_no_negative
from bemvoid.fitting import PAPER_BASIS, Basis, Table, equation, published_table, void_constants
from bemvoid.fitting.approximations import stiffness_ratios
from bemvoid.fitting.ranges import require_within

_PHI_STEPS = 1800


@float_arguments
def formula_thickness(
    span_x: Values,
    aspect: Values,
    imposed: Values,
    phi: Values = 0.0,
    *,
    table: Table | None = None,
    basis: Basis = PAPER_BASIS,
) -> Values:
    """Morooka's (46), in cm and kgf/cm²: t = 0.02 Λ l_x (1 + 0.37 φ⁵)(1 + 10 w_p + l_x (1 − 0.71 φ²)/1000).

    At φ = 0 it is (39), the AIJ formula.

    Args:
        span_x: l_x, the clear span along the voids, mm.
        aspect: λ = l_y/l_x, at least 1.
        imposed: w_p, finishes plus live load, MPa.
        phi: φ, the void's height over the thickness.
        table: Gives the voids' shape, pitch and stiffness; by default the published table.
        basis: The modulus, unit weight and deflection limit; by default the paper's.

    Returns:
        t, mm.
    """
    require_all_positive(span_x=span_x)
    linear, quadratic = _formula_terms(aspect, imposed, phi, table, basis)
    return span_x * (linear + quadratic * span_x)


@float_arguments
def exact_thickness(
    span_x: Values,
    aspect: Values,
    imposed: Values,
    phi: Values = 0.0,
    *,
    table: Table | None = None,
    basis: Basis = PAPER_BASIS,
) -> Values:
    """The thickness at which the deflection (41) equals its limit: the positive root of t³ + 3pt + 2q = 0, (32).

    Args:
        span_x: l_x, the clear span along the voids, mm.
        aspect: λ = l_y/l_x, at least 1.
        imposed: w_p, finishes plus live load, MPa.
        phi: φ, the void's height over the thickness.
        table: Gives the voids' shape, pitch and stiffness; by default the published table.
        basis: The modulus, unit weight and deflection limit; by default the paper's.

    Returns:
        t, mm.
    """
    require_all_positive(span_x=span_x)
    flexibility, voided = _cubic_terms(aspect, imposed, phi, table, basis)
    return equation.cubic_root(span_x, imposed, flexibility, basis.unit_weight * (1 - voided))


@float_arguments
def longest_span(
    thickness: Values,
    aspect: Values,
    imposed: Values,
    phi: Values = 0.0,
    *,
    table: Table | None = None,
    basis: Basis = PAPER_BASIS,
    exact: bool = False,
) -> Values:
    """The span that needs just this thickness.

    Args:
        thickness: t, mm.
        aspect: λ = l_y/l_x, at least 1.
        imposed: w_p, finishes plus live load, MPa.
        phi: φ, the void's height over the thickness.
        table: Gives the voids' shape, pitch and stiffness; by default the published table.
        basis: The modulus, unit weight and deflection limit; by default the paper's.
        exact: Whether to use the cubic instead of (46).

    Returns:
        l_x, mm.
    """
    require_all_positive(thickness=thickness)
    if exact:
        flexibility, voided = _cubic_terms(aspect, imposed, phi, table, basis)
        return thickness / np.cbrt(flexibility * total_load(thickness, imposed, basis.unit_weight, voided))
    linear, quadratic = _formula_terms(aspect, imposed, phi, table, basis)
    return 2 * thickness / (linear + np.sqrt(linear**2 + 4 * quadratic * thickness))


@float_arguments
def span_gain(
    thickness: Values,
    aspect: Values,
    imposed: Values,
    phi: Values,
    *,
    table: Table | None = None,
    basis: Basis = PAPER_BASIS,
    exact: bool = False,
) -> Values:
    """How much further than a solid slab of this thickness the voided one spans.

    Args:
        thickness: t, mm.
        aspect: λ = l_y/l_x, at least 1.
        imposed: w_p, finishes plus live load, MPa.
        phi: φ, the void's height over the thickness.
        table: Gives the voids' shape, pitch and stiffness; by default the published table.
        basis: The modulus, unit weight and deflection limit; by default the paper's.
        exact: Whether to use the cubic instead of (46).

    Returns:
        The gain as a fraction: 0.05 is 5%.
    """
    voided = longest_span(thickness, aspect, imposed, phi, table=table, basis=basis, exact=exact)
    return voided / longest_span(thickness, aspect, imposed, table=table, basis=basis, exact=exact) - 1


@float_arguments
def best_phi(
    thickness: Values,
    aspect: Values,
    imposed: Values,
    *,
    table: Table | None = None,
    basis: Basis = PAPER_BASIS,
    exact: bool = False,
) -> Values:
    """The φ in the table's range with the greatest `span_gain`.

    Args:
        thickness: t, mm.
        aspect: λ = l_y/l_x, at least 1.
        imposed: w_p, finishes plus live load, MPa.
        table: Gives the voids' shape, pitch and stiffness; by default the published table.
        basis: The modulus, unit weight and deflection limit; by default the paper's.
        exact: Whether to use the cubic instead of (46).

    Returns:
        φ, to the nearest 0.0005 or better.
    """
    phi = phi_steps(table)
    thickness, aspect, imposed = (np.expand_dims(values, -1) for values in (thickness, aspect, imposed))
    return phi[longest_span(thickness, aspect, imposed, phi, table=table, basis=basis, exact=exact).argmax(axis=-1)]


def phi_steps(table: Table | None) -> Values:
    """The values of φ among which the best is sought."""
    return np.linspace(*_checked(table).phi_range, _PHI_STEPS + 1)


def _formula_terms(
    aspect: Values, imposed: Values, phi: Values, table: Table | None, basis: Basis
) -> tuple[Values, Values]:
    """(46) as t = linear l_x + quadratic l_x²."""
    _require_in_scope(aspect, imposed, phi, _checked(table))
    constants = void_constants(table)
    stiffness, weight = constants.stiffness_factor(phi), constants.weight_factor(phi)
    if np.any(stiffness <= 0) or np.any(weight <= 0):
        raise InputError(
            f"the table gives (46) the constants {constants.stiffness:.3g} and {constants.weight:.3g}, which make one "
            "of its factors negative; use a table from `bemvoid table`"
        )
    return equation.formula_terms(aspect, imposed, stiffness, weight, basis)


def _cubic_terms(
    aspect: Values, imposed: Values, phi: Values, table: Table | None, basis: Basis
) -> tuple[Values, Values]:
    """The factor f in (t/l_x)³ = f × load at the deflection limit, and the void fraction."""
    table = _checked(table)
    _require_in_scope(aspect, imposed, phi, table)
    k_x, k_y = stiffness_ratios(_with_voids(phi, table), table)
    solid = np.equal(phi, 0)
    return equation.flexibility(aspect, np.where(solid, 1, k_x), np.where(solid, 1, k_y), basis), table.void_fraction(
        phi
    )


def _checked(table: Table | None) -> Table:
    if not isinstance(table, Table | None):
        raise InputError(
            f"table is a {type(table).__name__}; give a Table, such as the `at_pitch` of a surface or of formulas"
        )
    return table or published_table()


def _with_voids(phi: Values, table: Table) -> Values:
    """A solid slab needs no table, so φ = 0 is in scope even where the table starts above it."""
    return np.where(np.equal(phi, 0), table.phi_range[0], phi)


def _require_in_scope(aspect: Values, imposed: Values, phi: Values, table: Table) -> None:
    require_within("phi", _with_voids(phi, table), table.phi_range)
    require_no_negative(imposed=imposed)
    advice = "the formula needs at least 1, with the voids along the shorter span. `bemvoid design` takes either"
    require_all("lambda = span_y/span_x", aspect, np.greater_equal(aspect, 1 - 1e-9), advice)
