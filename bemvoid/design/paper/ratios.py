"""The voided slab as a longer, lighter solid one, and the ratios of voided to solid that follow.

Everything is for a slab clamped on four edges, takes arrays, and is in N and mm. x runs along the voids and `aspect`
is λ = l_y/l_x. Equation numbers are Morooka's.

His moments and shears are those of the stretched solid slab. `real=True` maps them back to the voided slab, a step
that he leaves out: M_x = √k_x M_ξ, M_y = √k_y M_η, Q_x = k_x^(1/4) Q_ξ and Q_y = k_y^(1/4) Q_η.
"""

from dataclasses import dataclass

import numpy as np

from bemvoid.codes.materials import total_load
from bemvoid.core.arrays import Values
from bemvoid.core.numbers import float_arguments
from bemvoid.core.section import void_fraction
from bemvoid.design.paper.display import fields_table
from bemvoid.design.paper.limits import require_all_positive, require_no_negative, require_void_fits
from bemvoid.fitting import PAPER_BASIS, Table, published_table
from bemvoid.fitting.approximations import coefficient, deflection_coefficient, peak_shear_ratio, stiffness_ratios


@float_arguments
def stretch(stiffness_ratio: Values) -> Values:
    """The equivalent solid slab's span over the real one. (16, 20).

    Args:
        stiffness_ratio: k, the bending stiffness in one direction over the solid slab's.

    Returns:
        k^(−1/4).
    """
    require_all_positive(stiffness_ratio=stiffness_ratio)
    return stiffness_ratio**-0.25


@float_arguments
def equivalent_spans(span_x: Values, span_y: Values, k_x: Values, k_y: Values) -> tuple[Values, Values]:
    """Spans of the solid slab, of the same thickness, that deflects as the voided one does. (19).

    Args:
        span_x: l_x, the clear span along the voids, mm.
        span_y: l_y, the clear span across the voids, mm.
        k_x: Bending stiffness along the voids, over the solid slab's.
        k_y: Bending stiffness across the voids, over the solid slab's.

    Returns:
        The spans along x and y, mm.
    """
    require_all_positive(span_x=span_x, span_y=span_y, k_x=k_x, k_y=k_y)
    return span_x * stretch(k_x), span_y * stretch(k_y)


@float_arguments
def load_ratio(
    phi: Values,
    thickness: Values,
    imposed: Values,
    unit_weight: Values = PAPER_BASIS.unit_weight,
    pitch: Values = 1.0,
    *,
    table: Table | None = None,
) -> Values:
    """The voided slab's load over the solid's. (22).

    Args:
        phi: φ, the void's diameter over the thickness.
        thickness: t, mm.
        imposed: w_p, finishes plus live load, MPa.
        unit_weight: Of the reinforced concrete, N/mm³.
        pitch: The voids' spacing over the thickness.
        table: Gives the voids' shape and pitch. Without it they are circular tubes at `pitch`.

    Returns:
        r.
    """
    require_all_positive(thickness=thickness, unit_weight=unit_weight, pitch=pitch)
    require_no_negative(imposed=imposed)
    require_void_fits(phi, table.pitch / table.voids.aspect if table else pitch)
    voided = total_load(
        thickness, imposed, unit_weight, table.void_fraction(phi) if table else void_fraction(phi, pitch)
    )
    return voided / total_load(thickness, imposed, unit_weight)


@float_arguments
def thickness_for_flange(phi: Values, flange: Values) -> Values:
    """The thickness that leaves a given flange on each side of the void, t = 2 flange/(1 − φ). (23).

    Args:
        phi: φ, the void's height over the thickness.
        flange: Concrete above the void, and again below it, mm.

    Returns:
        t, mm.
    """
    require_void_fits(phi)
    require_all_positive(flange=flange)
    return 2 * flange / (1 - phi)


def thickness_for_cover(phi: Values, cover: Values) -> Values:
    """The older name of `thickness_for_flange`.

    Args:
        phi: φ, the void's height over the thickness.
        cover: The flange, mm.

    Returns:
        t, mm.
    """
    return thickness_for_flange(phi, cover)


@float_arguments
def clamped_deflection(
    load: Values, span_x: Values, aspect: Values, thickness: Values, modulus: Values, k_x: Values = 1, k_y: Values = 1
) -> Values:
    """Grashof and Rankine's centre deflection, (3/8) b w l_x⁴/(E t³). (31, 41).

    Args:
        load: w, own weight plus imposed load, MPa.
        span_x: l_x, the clear span along the voids, mm.
        aspect: λ = l_y/l_x.
        thickness: t, mm.
        modulus: E, MPa.
        k_x: Bending stiffness along the voids, over the solid slab's.
        k_y: Bending stiffness across the voids, over the solid slab's.

    Returns:
        The deflection, mm.
    """
    return 3 / 8 * deflection_coefficient(aspect, k_x, k_y) * load * span_x**4 / (modulus * thickness**3)


@float_arguments
def edge_shear(load: Values, span_x: Values) -> Values:
    """The shear on any edge, w l_x/2.

    Args:
        load: w, own weight plus imposed load, MPa.
        span_x: l_x, the clear span along the voids, mm.

    Returns:
        Q, N/mm.
    """
    return load * span_x / 2


@float_arguments
def deflection_ratio(r: Values, aspect: Values, k_x: Values, k_y: Values) -> Values:
    """Centre deflection, from a one-term Ritz solution. (24).

    Args:
        r: The `load_ratio`.
        aspect: λ = l_y/l_x.
        k_x: Bending stiffness along the voids, over the solid slab's.
        k_y: Bending stiffness across the voids, over the solid slab's.

    Returns:
        Voided over solid.
    """
    solid = 3 * aspect**4 + 3 + 2 * aspect**2
    return r * solid / (3 * k_x * aspect**4 + 3 * k_y + 2 * np.sqrt(k_x * k_y) * aspect**2)


@float_arguments
def moment_x_ratio(r: Values, aspect: Values, k_x: Values, k_y: Values, *, real: bool = False) -> Values:
    """M_x, at the support and at midspan alike. From (25).

    Args:
        r: The `load_ratio`.
        aspect: λ = l_y/l_x.
        k_x: Bending stiffness along the voids, over the solid slab's.
        k_y: Bending stiffness across the voids, over the solid slab's.
        real: Whether to map the stretched slab's forces back to the voided slab.

    Returns:
        Voided over solid.
    """
    return r * (k_x if real else np.sqrt(k_x)) * (1 + aspect**4) / (k_y + k_x * aspect**4)


@float_arguments
def moment_y_ratio(r: Values, k_x: Values, k_y: Values, *, real: bool = False) -> Values:
    """M_y, at the support and at midspan alike. From (26).

    Args:
        r: The `load_ratio`.
        k_x: Bending stiffness along the voids, over the solid slab's.
        k_y: Bending stiffness across the voids, over the solid slab's.
        real: Whether to map the stretched slab's forces back to the voided slab.

    Returns:
        Voided over solid.
    """
    return r * np.sqrt((k_y if real else 1) / k_x)


@float_arguments
def shear_x_ratio(r: Values, k_x: Values, *, real: bool = False) -> Values:
    """Q_x, on the edges where the voids end.

    Args:
        r: The `load_ratio`.
        k_x: Bending stiffness along the voids, over the solid slab's.
        real: Whether to map the stretched slab's forces back to the voided slab.

    Returns:
        Voided over solid.
    """
    return r * stretch(k_x) / (stretch(k_x) if real else 1)


@float_arguments
def shear_y_ratio(r: Values, k_x: Values, k_y: Values, *, real: bool = False) -> Values:
    """Q_y, on the edges that run along the voids.

    Args:
        r: The `load_ratio`.
        k_x: Bending stiffness along the voids, over the solid slab's.
        k_y: Bending stiffness across the voids, over the solid slab's.
        real: Whether to map the stretched slab's forces back to the voided slab.

    Returns:
        Voided over solid.
    """
    return r * stretch(k_x) / (stretch(k_y) if real else 1)


@float_arguments
def stress_concentration(alpha: Values, beta: Values) -> Values:
    """The largest bending stress across the voids, over σ_0 = 6 M_y/t².

    Args:
        alpha: α, the stress at the void's crown over σ_0.
        beta: β, the stress on the face above the crown over σ_0.

    Returns:
        max(α, β, 1).
    """
    return np.maximum(np.maximum(alpha, beta), 1.0)


@dataclass(frozen=True)
class Ratios:
    """A voided slab's results over the solid slab's, by the paper's method. Each is a number or an array.

    Attributes:
        deflection: At the centre. (24).
        moment_x: Along the voids. (25).
        moment_y: Across the voids. (26).
        stress_x: The largest bending stress along the voids.
        stress_y: The largest bending stress across them.
        shear_x: The shear force Q_x.
        shear_y: The shear force Q_y.
        mean_shear_x: Q_x over the net section. (27).
        mean_shear_y: Q_y over the net section. (28).
        peak_shear: The shear stress at a void, over the solid's mean; None for a table without γ. (29).
    """

    deflection: Values
    moment_x: Values
    moment_y: Values
    stress_x: Values
    stress_y: Values
    shear_x: Values
    shear_y: Values
    mean_shear_x: Values
    mean_shear_y: Values
    peak_shear: Values | None

    def _repr_html_(self) -> str:
        return fields_table("Voided slab over solid slab, by the paper's method", self)


@float_arguments
def voided_over_solid(
    phi: Values,
    aspect: Values = 1.0,
    r: Values = 1.0,
    slenderness: Values = 1.0,
    *,
    table: Table | None = None,
    real: bool = False,
) -> Ratios:
    """Every ratio of a slab with tubes to the solid slab of the same thickness. (24 to 29).

    Args:
        phi: φ, the void's diameter over the thickness.
        aspect: λ = l_y/l_x.
        r: The `load_ratio`.
        slenderness: l_x/t.
        table: The coefficient polynomials; by default the published ones.
        real: Whether to map the stretched slab's forces back to the voided slab.

    Returns:
        The ratios of deflection, moments, shears and stresses.
    """
    table = table or published_table()
    table.require_tubes("the paper's ratios")
    require_all_positive(aspect=aspect, r=r, slenderness=slenderness)
    k_x, k_y = stiffness_ratios(phi, table)
    moment_x = moment_x_ratio(r, aspect, k_x, k_y, real=real)
    moment_y = moment_y_ratio(r, k_x, k_y, real=real)
    shear_x, shear_y = shear_x_ratio(r, k_x, real=real), shear_y_ratio(r, k_x, k_y, real=real)
    peak_shear = None
    if "gamma" in table.polynomials:
        published = peak_shear_ratio(r, k_x, coefficient("gamma", phi, table), slenderness)
        peak_shear = published * (np.sqrt(k_y) if real else 1)
    return Ratios(
        deflection=deflection_ratio(r, aspect, k_x, k_y),
        moment_x=moment_x,
        moment_y=moment_y,
        stress_x=moment_x / k_x,
        stress_y=moment_y * stress_concentration(coefficient("alpha", phi, table), coefficient("beta", phi, table)),
        shear_x=shear_x,
        shear_y=shear_y,
        mean_shear_x=shear_x / (1 - void_fraction(phi, table.pitch)),
        mean_shear_y=shear_y / (1 - phi),
        peak_shear=peak_shear,
    )
