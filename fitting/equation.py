"""The two sides of the thickness equation: Morooka's formula (46), and the root of the cubic (32). In N and mm."""

import numpy as np

from bemvoid.codes.aij import aspect_factor
from bemvoid.core.arrays import Values
from bemvoid.core.quantities import CM, KGF_CM2, M
from bemvoid.fitting.approximations import deflection_coefficient
from bemvoid.fitting.basis import PAPER_BASIS, Basis
from bemvoid.fitting.refit import FITTED_ASPECTS, FITTED_LOADS, Refit, VoidPoints

#: The spans along the voids over which (46) is compared with the root, mm.
COMPARED_SPANS = (4 * M, 10 * M)


def formula_terms(
    aspect: Values, imposed: Values, stiffness: Values, weight: Values, basis: Basis
) -> tuple[Values, Values]:
    """(46) as t = linear l_x + quadratic l_x², given the factors of (44) and (45).

    Its 0.02 and 1/1000 scale with the basis as they do in (36).
    """
    flexible = np.cbrt(basis.deflection_limit / PAPER_BASIS.deflection_limit * PAPER_BASIS.modulus / basis.modulus)
    heavy = basis.unit_weight / PAPER_BASIS.unit_weight
    lead = 0.02 * flexible * aspect_factor(aspect) * stiffness
    return lead * (1 + 10 * imposed / KGF_CM2), lead * flexible * heavy * weight / (1000 * CM)


def flexibility(aspect: Values, k_x: Values, k_y: Values, basis: Basis) -> Values:
    """f in (t/l_x)³ = f × load, which holds when the deflection (41) is at its limit."""
    return 3 / 8 * deflection_coefficient(aspect, k_x, k_y) / basis.modulus * basis.deflection_limit


def cubic_root(span_x: Values, imposed: Values, flexible: Values, unit_weight: Values) -> Values:
    """The positive root of t³ + 3pt + 2q = 0, (32), for a `flexibility` and the voided slab's mean unit weight."""
    p, q = -flexible * span_x**3 * unit_weight / 3, -flexible * span_x**3 * imposed / 2
    # In complex numbers Cardano's root also holds for q² + p³ < 0, which includes an unloaded slab.
    u = (np.sqrt(q**2 + p**3 + 0j) - q) ** (1 / 3)
    return (u - p / u).real


def formula_errors(points: VoidPoints, stiffness: Refit, weight: Refit, basis: Basis) -> dict[str, tuple[float, float]]:
    """The least and the greatest of (46)/root − 1, for the "voided" slab at the points and for a "solid" one."""
    ranges = (COMPARED_SPANS, FITTED_ASPECTS, FITTED_LOADS)
    span, aspect, imposed = (grid[..., None] for grid in np.meshgrid(*(np.linspace(*ends, 7) for ends in ranges)))

    def extremes(thicker: Values, lighter: Values, k_x: Values, k_y: Values, voided: Values) -> tuple[float, float]:
        linear, quadratic = formula_terms(aspect, imposed, thicker, lighter, basis)
        root = cubic_root(span, imposed, flexibility(aspect, k_x, k_y, basis), basis.unit_weight * (1 - voided))
        errors = span * (linear + quadratic * span) / root - 1
        return float(errors.min()), float(errors.max())

    thicker = 1 + points.terms @ stiffness.ours.constants * points.phi**5
    lighter = 1 - points.terms @ weight.ours.constants * points.phi**points.power
    return {
        "voided": extremes(thicker, lighter, points.k_x, points.k_y, points.voided),
        "solid": extremes(1, 1, 1, 1, 0),
    }
