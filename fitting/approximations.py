"""Both sides of each of Morooka's approximations, as functions that take arrays.

An `_approximate` side has his constants as its defaults; `refit_approximations` gives ours. φ is the void's height over
the thickness, and `aspect` is λ = l_y/l_x, with x along the voids.
"""

import numpy as np

from bemvoid.codes.aij import aspect_factor
from bemvoid.core import section
from bemvoid.core.arrays import Values
from bemvoid.core.errors import InputError
from bemvoid.core.numbers import float_arguments
from bemvoid.core.quantities import KGF_CM2
from bemvoid.fitting.basis import (
    PUBLISHED_ASPECT,
    PUBLISHED_BRACKET,
    PUBLISHED_LOAD_LINE,
    PUBLISHED_SHEAR_LINE,
    PUBLISHED_VOIDS,
    VoidConstants,
)
from bemvoid.fitting.table import Table

_CREDIBLE = {"k_x": (1e-3, 5.0), "k_y": (1e-3, 2.0), "alpha": (-1.0, 1e3), "beta": (-1e3, 1e3), "gamma": (1e-3, 1e3)}


def coefficient(name: str, phi: Values, table: Table) -> Values:
    """k_x, k_y, α, β or γ from a table. A value that no slab has, as an edited file may give, is refused."""
    if name not in ("k_x", "k_y"):
        table.require_tubes("the paper's stresses")
    with np.errstate(all="ignore"):
        values = table.k_x(phi) if name == "k_x" else table.evaluate(name, phi)
    low, high = _CREDIBLE[name]
    if (wrong := np.extract(np.logical_not((low <= values) & (values <= high)), values)).size:
        raise InputError(f"the table gives {name} = {wrong[0]:.4g}; it must be from {low:g} to {high:g}")
    return values


def stiffness_ratios(phi: Values, table: Table) -> tuple[Values, Values]:
    """k_x and k_y of the table's voids, at its pitch."""
    k_y = coefficient("k_y", phi, table)
    return coefficient("k_x", phi, table), k_y


@float_arguments
def deflection_coefficient(aspect: Values, k_x: Values = 1.0, k_y: Values = 1.0) -> Values:
    """b = λ⁴/(12 (k_y + k_x λ⁴)) of (42). For a solid slab it is a of (31)."""
    return aspect**4 / (12 * (k_y + k_x * aspect**4))


@float_arguments
def peak_shear_ratio(load_ratio: Values, k_x: Values, gamma: Values, slenderness: Values) -> Values:
    """Peak shear stress at a void over the solid slab's mean, r γ (l_x/t)/√(2 k_x). Morooka (29)."""
    return load_ratio * gamma * slenderness / np.sqrt(2 * k_x)


def shear_line_exact(phi: Values, table: Table) -> Values:
    """(29) at l_x/t = 1 with no imposed load."""
    gamma = coefficient("gamma", phi, table)
    return peak_shear_ratio(1 - table.void_fraction(phi), table.k_x(phi), gamma, 1.0)


@float_arguments
def shear_line_approximate(
    phi: Values, slope: float = PUBLISHED_SHEAR_LINE[0], intercept: float = PUBLISHED_SHEAR_LINE[1]
) -> Values:
    """The straight line in (30)."""
    return slope * phi + intercept


@float_arguments
def bracket_exact(s: Values) -> Values:
    """The bracket of Cardano's root (34), for −1 ≤ s ≤ 0."""
    return np.cbrt(1 - np.sqrt(1 + s)) + np.cbrt(1 + np.sqrt(1 + s))


@float_arguments
def bracket_approximate(s: Values, constant: float = PUBLISHED_BRACKET) -> Values:
    """2^(1/3) − c (s/2)^(1/3), with the real cube root. Morooka (35)."""
    return np.cbrt(2) - constant * np.cbrt(s / 2)


@float_arguments
def load_root_exact(imposed: Values) -> Values:
    """(2 w_p)^(1/3) with w_p in kgf/cm². `imposed` is in MPa like every other load."""
    return np.cbrt(2 * imposed / KGF_CM2)


@float_arguments
def load_root_approximate(
    imposed: Values, constant: float = PUBLISHED_LOAD_LINE[0], slope: float = PUBLISHED_LOAD_LINE[1]
) -> Values:
    """0.3 (1 + 10 w_p) with w_p in kgf/cm², for `imposed` in MPa. Morooka (37)."""
    return constant * (1 + slope * imposed / KGF_CM2)


@float_arguments
def aspect_root_exact(aspect: Values) -> Values:
    """a^(1/3)."""
    return np.cbrt(deflection_coefficient(aspect))


@float_arguments
def aspect_root_approximate(aspect: Values, constant: float = PUBLISHED_ASPECT) -> Values:
    """0.46 Λ. Morooka (38)."""
    return constant * aspect_factor(aspect)


@float_arguments
def stiffness_factor(phi: Values, constant: float = PUBLISHED_VOIDS.stiffness) -> Values:
    """1 + 0.37 φ⁵: the thickness that makes up for the stiffness lost to the voids."""
    return VoidConstants(constant, 0.0).stiffness_factor(phi)


@float_arguments
def stiffness_root_exact(phi: Values, aspect: Values, table: Table) -> Values:
    """b^(1/3)."""
    return np.cbrt(deflection_coefficient(aspect, *stiffness_ratios(phi, table)))


@float_arguments
def stiffness_root_approximate(phi: Values, aspect: Values, constant: float = PUBLISHED_VOIDS.stiffness) -> Values:
    """0.46 (1 + 0.37 φ⁵) Λ. Morooka (44)."""
    return aspect_root_approximate(aspect) * stiffness_factor(phi, constant)


@float_arguments
def weight_factor_exact(
    phi: Values, pitch: Values = 1.0, stiffness: float = PUBLISHED_VOIDS.stiffness, table: Table | None = None
) -> Values:
    """(1 + 0.37 φ⁵)(1 − void fraction), for the table's voids, or else for circles at `pitch` over thickness."""
    voided = table.void_fraction(phi) if table else section.void_fraction(phi, pitch)
    return stiffness_factor(phi, stiffness) * (1 - voided)


@float_arguments
def weight_factor_approximate(phi: Values, constant: float = PUBLISHED_VOIDS.weight) -> Values:
    """1 − 0.71 φ². Morooka (45), for tubes."""
    return VoidConstants(0.0, constant).weight_factor(phi)
