"""Rules of the AIJ standard for reinforced concrete, 2010 edition, in N and mm. F_c is the design strength.

We have not seen the standard itself. Public transcriptions of that edition agree on the unit weights, the modulus,
the modular ratios, the allowable stresses and the thickness.
"""

import numpy as np

from bemvoid.core.arrays import Values
from bemvoid.core.errors import require_between
from bemvoid.core.quantities import KN_M2, KN_M3

EDITION = "AIJ 2010"
POISSON = 0.2
STEEL_MODULUS = 205_000.0
MINIMUM_THICKNESS = 80.0
#: The least area of a slab's bars in each direction, over the gross section's.
MINIMUM_BAR_RATIO = 0.002
#: Long-term allowable stress of each bar grade up to D25, MPa.
ALLOWABLE_BAR_STRESS = {"SD295": 195.0, "SD345": 215.0, "SD390": 215.0, "SD490": 215.0}
#: Of deformed bars by their number, mm: so many eighths of an inch. D13 has 127 mm², and not the 133 of a 13 mm bar.
NOMINAL_DIAMETERS: dict[float, float] = {round(eighths * 3.175): eighths * 3.175 for eighths in range(2, 17)}
#: The strongest concrete that the tabulated rules cover, MPa.
STRENGTH_LIMIT = 60.0
#: The heaviest of the standard's lightweight concretes, with its bars, N/mm³.
HEAVIEST_LIGHTWEIGHT = 22.0 * KN_M3
#: Lightweight concrete has this share of the allowable shear, and needs this many times the thickness.
LIGHTWEIGHT_SHEAR = 0.9
LIGHTWEIGHT_THICKNESS = 1.1
#: A bar's number is its diameter rounded, so D29 starts here. From it on, no grade is allowed more than SD295.
_D29 = 28.5


def is_lightweight(unit_weight: Values) -> Values:
    """Whether a `unit_weight` with the bars, in N/mm³, is that of lightweight concrete: 22 kN/m³ or less."""
    return unit_weight <= HEAVIEST_LIGHTWEIGHT * (1 + 1e-9)


def allowable_bar_stress(grade: str, diameter: float | None = None) -> float:
    """Long-term f_t in MPa: 195 for SD295, and 215 for the other grades unless the `diameter` in mm is D29 or more."""
    return ALLOWABLE_BAR_STRESS["SD295" if diameter is not None and diameter >= _D29 else grade.rstrip("AB")]


def reinforced_unit_weight(strength: float) -> float:
    """24 kN/m³ up to F_c = 36 MPa; 24.5 up to 48 and 25 beyond. Returned in N/mm³."""
    return (24.0 if strength <= 36 else 24.5 if strength <= 48 else 25.0) * KN_M3


def concrete_modulus(strength: float, unit_weight: float | None = None) -> float:
    """E_c = 33500 (γ/24)² (F_c/60)^(1/3) MPa. γ is the plain concrete's: the reinforced `unit_weight` less 1 kN/m³."""
    plain_weight = (unit_weight or reinforced_unit_weight(strength)) / KN_M3 - 1
    return 33_500 * (plain_weight / 24) ** 2 * (strength / 60) ** (1 / 3)


def allowable_compression(strength: Values) -> Values:
    """Long-term: F_c/3, MPa."""
    return strength / 3


def allowable_shear(strength: Values, lightweight: bool = False) -> Values:
    """Long-term: min(F_c/30, 0.49 + F_c/100) MPa, and 0.9 of that for `lightweight` concrete."""
    return np.minimum(strength / 30, 0.49 + strength / 100) * (LIGHTWEIGHT_SHEAR if lightweight else 1.0)


def cracking_stress(strength: Values) -> Values:
    """Flexural cracking stress 0.56 √F_c, MPa."""
    return 0.56 * strength**0.5


def modular_ratio(strength: float) -> float:
    """n for section design: 15, 13, 11, 9 for F_c up to 27, 36, 48, 60 MPa."""
    require_between("concrete strength for the AIJ modular ratio", strength, 0, STRENGTH_LIMIT, "MPa")
    return 15.0 if strength <= 27 else 13.0 if strength <= 36 else 11.0 if strength <= 48 else 9.0


def balanced_ratio(concrete_stress: Values, bar_stress: Values, n: Values) -> Values:
    """p_b = k f_c/(2 f_t) with k = n f_c/(n f_c + f_t), for tension bars only and the allowable f_c and f_t."""
    neutral_axis = n * concrete_stress / (n * concrete_stress + bar_stress)
    return neutral_axis * concrete_stress / (2 * bar_stress)


def lever_arm(effective_depth: Values) -> Values:
    """j = 7d/8."""
    return 7 * effective_depth / 8


def bar_area(moment: Values, bar_stress: Values, arm: Values) -> Values:
    """a_t = M/(f_t j): mm² for a moment in N·mm, or mm²/mm for a moment per width."""
    return moment / (bar_stress * arm)


def aspect_factor(aspect: Values) -> Values:
    """Λ = (λ − 0.7)/(λ − 0.6) of the thickness rule, λ being the long span over the short."""
    return (aspect - 0.7) / (aspect - 0.6)


def slab_thickness(short_span: Values, aspect: Values, imposed_load: Values, lightweight: bool = False) -> Values:
    """The SI thickness rule for a clamped slab, 0.02 Λ (1 + w_p/10 + l_x/10000) l_x, before the 80 mm minimum.

    The rule has w_p in kN/m²; `imposed_load` is in MPa like every other load. `lightweight` concrete needs 1.1
    times as much.
    """
    lead = 0.02 * (LIGHTWEIGHT_THICKNESS if lightweight else 1.0)
    return lead * aspect_factor(aspect) * (1 + imposed_load / KN_M2 / 10 + short_span / 10_000) * short_span


def short_span_share(aspect: Values) -> Values:
    """λ⁴/(1 + λ⁴): the part of a clamped slab's load that its short span carries."""
    return aspect**4 / (1 + aspect**4)


def short_span_moments(load: Values, short_span: Values, aspect: Values) -> tuple[Values, Values]:
    """Sizes of the support and midspan moments per width, w_x l_x²/12 and w_x l_x²/18. Morooka (25)."""
    moment = short_span_share(aspect) * load * short_span**2
    return moment / 12, moment / 18


def long_span_moments(load: Values, short_span: Values) -> tuple[Values, Values]:
    """Sizes of the support and midspan moments per width, w l_x²/24 and w l_x²/36. Morooka (26)."""
    moment = load * short_span**2
    return moment / 24, moment / 36
