"""The stresses and bar areas of Morooka's four section checks, as functions that take arrays.

Moments are per width (N mm/mm) and of either sign, shears in N/mm, stresses in MPa and bar areas in mm²/mm.
"""

from dataclasses import dataclass

import numpy as np

from bemvoid.codes import aij
from bemvoid.core.arrays import Values
from bemvoid.core.numbers import float_arguments
from bemvoid.design.paper.display import fields_table
from bemvoid.design.paper.limits import require_all, require_all_positive
from bemvoid.design.paper.ratios import stress_concentration


@float_arguments
def nominal_stress(moment: Values, thickness: Values) -> Values:
    """`σ_0 = 6 |M|/t²`, the face stress of a solid slab.

    Args:
        moment: M, N mm/mm.
        thickness: t, mm.

    Returns:
        σ_0, MPa.
    """
    return 6 * np.abs(moment) / thickness**2


@float_arguments
def compression_across(moment_y: Values, thickness: Values, alpha: Values, beta: Values) -> Values:
    """Check 1: σ_0 max(α, β, 1).

    Args:
        moment_y: M_y, which bends the slab across the voids, N mm/mm.
        thickness: t, mm.
        alpha: α, the stress at the void's crown over σ_0.
        beta: β, the stress on the face above the crown over σ_0.

    Returns:
        The largest compression, MPa.
    """
    return nominal_stress(moment_y, thickness) * stress_concentration(alpha, beta)


@float_arguments
def compression_along(moment_x: Values, thickness: Values, k_x: Values) -> Values:
    """The face stress along voids at mid-depth, `6 |M_x|/(k_x t²)`.

    Args:
        moment_x: M_x, which bends the slab along the voids, N mm/mm.
        thickness: t, mm.
        k_x: Bending stiffness along the voids, over the solid slab's.

    Returns:
        The stress, MPa.
    """
    return nominal_stress(moment_x, thickness) / k_x


@float_arguments
def shear_across(moment_y: Values, thickness: Values, gamma: Values) -> Values:
    """Check 2: √2 γ σ_0.

    Args:
        moment_y: M_y, which bends the slab across the voids, N mm/mm.
        thickness: t, mm.
        gamma: γ, the paper's coefficient of shear stress at the void.

    Returns:
        The shear stress at the void, MPa.
    """
    return np.sqrt(2) * gamma * nominal_stress(moment_y, thickness)


@float_arguments
def mean_shear(shear: Values, thickness: Values, voided: Values = 0.0) -> Values:
    """The size of Q over the net section.

    Args:
        shear: Q, N/mm.
        thickness: The depth that carries the shear, mm.
        voided: The share of the section that is void.

    Returns:
        The stress, MPa.
    """
    return np.abs(shear) / (thickness * (1 - voided))


@float_arguments
def bars_across(
    moment_y: Values, thickness: Values, diameter: Values, alpha: Values, beta: Values, bar_stress: Values
) -> Values:
    """Check 3: bars that take the trapezoid of stress in the tension flange. Morooka (6).

    Args:
        moment_y: M_y, which bends the slab across the voids, N mm/mm.
        thickness: t, mm.
        diameter: The void's, mm.
        alpha: α, the stress at the void's crown over σ_0.
        beta: β, the stress on the face above the crown over σ_0.
        bar_stress: f_t, the bars' allowable stress, MPa.

    Returns:
        a_t, mm²/mm.
    """
    return nominal_stress(moment_y, thickness) / bar_stress * (alpha + beta) / 2 * (thickness - diameter) / 2


@float_arguments
def bar_ratio(area: Values, effective_depth: Values) -> Values:
    """Check 4: a_t/(b d), to be kept below the balanced ratio.

    Args:
        area: a_t, the bar area per width, mm²/mm.
        effective_depth: d, from the compressed face to the bars, mm.

    Returns:
        The ratio, as a fraction.
    """
    return area / effective_depth


@float_arguments
def paper_allowable_shear(strength: Values) -> Values:
    """F_c/30. Today's AIJ rule is lower above F_c = 21 MPa.

    Args:
        strength: F_c, MPa.

    Returns:
        The allowable shear stress, MPa.
    """
    return strength / 30


@dataclass(frozen=True)
class SectionChecks:
    """The paper's checks of a section across the voids. A check holds at a utilisation of 1 or less.

    Attributes:
        compression: The utilisation of F_c/3.
        shear: The utilisation of F_c/30.
        bar_area: The bars that are needed across the voids, mm²/mm.
        bar_ratio: The utilisation of the balanced ratio.
    """

    compression: Values
    shear: Values
    bar_area: Values
    bar_ratio: Values

    def _repr_html_(self) -> str:
        return fields_table("The paper's section checks: utilisations, and the bar area in mm²/mm", self)


@float_arguments
def section_checks(
    moment_y: Values,
    *,
    thickness: Values,
    diameter: Values,
    alpha: Values,
    beta: Values,
    gamma: Values,
    strength: Values,
    effective_depth: Values,
    bar_stress: Values = aij.ALLOWABLE_BAR_STRESS["SD295"],
) -> SectionChecks:
    """Morooka's four checks of a section across the voids, with his limits.

    Args:
        moment_y: M_y, which bends the slab across the voids, N mm/mm.
        thickness: t, mm.
        diameter: The void's, mm.
        alpha: α, the stress at the void's crown over σ_0.
        beta: β, the stress on the face above the crown over σ_0.
        gamma: γ, the paper's coefficient of shear stress at the void.
        strength: F_c, MPa.
        effective_depth: d, from the compressed face to the bars, mm.
        bar_stress: f_t, the bars' allowable stress, MPa.

    Returns:
        Three utilisations, and the bar area.
    """
    require_all_positive(thickness=thickness, strength=strength, effective_depth=effective_depth, bar_stress=bar_stress)
    require_all("diameter", diameter, (diameter >= 0) & (diameter < thickness), "it must be from zero to the thickness")
    require_all("effective_depth", effective_depth, effective_depth <= thickness, "it cannot exceed the thickness")
    allowable = aij.allowable_compression(strength)
    area = bars_across(moment_y, thickness, diameter, alpha, beta, bar_stress)
    balanced = aij.balanced_ratio(allowable, bar_stress, np.vectorize(aij.modular_ratio)(strength))
    return SectionChecks(
        compression=compression_across(moment_y, thickness, alpha, beta) / allowable,
        shear=shear_across(moment_y, thickness, gamma) / paper_allowable_shear(strength),
        bar_area=area,
        bar_ratio=bar_ratio(area, effective_depth) / balanced,
    )
