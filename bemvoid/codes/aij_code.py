"""The AIJ standard as a design code: allowable stresses under long-term load. The formulas are in `aij`."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import ClassVar

from bemvoid.codes import aij
from bemvoid.codes.bars import Bars
from bemvoid.codes.materials import Concrete
from bemvoid.codes.protocol import (
    Combination,
    DesignCode,
    NotCovered,
    Punching,
    modulus_as_given,
    oblique_to_tubes,
    skew_depth,
)
from bemvoid.codes.sections import BentSection, PunchedSection, ShearedSection
from bemvoid.codes.worked import Comparison, Worked, work
from bemvoid.core.errors import InputError, require_between
from bemvoid.core.quantities import KN_M2, KN_M3, M, Ratio

#: Of the resistance along tubes, the share across them. Sato and Wada, 1984.
_ACROSS_TUBES = 0.3


@dataclass(frozen=True, kw_only=True)
class AIJ(DesignCode):
    """The AIJ standard for reinforced concrete, 2010 edition, from public transcriptions.

    Args:
        name: "aij".
        void_shear_factor: Across tubes, the share of the resistance along them, in place of 30%. For closed voids,
            the share of the solid slab's resistance.
        job: For the report's title block.
        author: Likewise.
        date: Likewise.
        long_term_factor: Long-term over elastic deflection, for cracks, creep and shrinkage.
        span_over_deflection: The span over the long-term deflection that is allowed.
    """

    title: ClassVar[str] = aij.EDITION
    bar_sizes: ClassVar[tuple[float, ...]] = (10, 13, 16, 19, 22, 25)
    bar_spacings: ClassVar[tuple[float, ...]] = (200, 175, 150, 125, 100)
    not_checked: ClassVar[tuple[str, ...]] = (
        "short-term loads",
        "crack width",
        "links, which are not counted",
        "the closer spacing of bars in the short span",
    )

    name: str = "aij"
    long_term_factor: Ratio = 16.0
    span_over_deflection: Ratio = 250.0

    def __post_init__(self) -> None:
        super().__post_init__()
        require_between("long_term_factor", self.long_term_factor, 1, 50)
        require_between("span_over_deflection", self.span_over_deflection, 100, 2000)

    def bar_area(self, diameter: float) -> float:
        return super().bar_area(aij.NOMINAL_DIAMETERS.get(diameter, diameter))

    def unit_weight(self, concrete: Concrete) -> float:
        return concrete.weight

    def modulus(self, concrete: Concrete) -> Worked:
        terms = {"gamma": concrete.weight / KN_M3 - 1, "F_c": concrete.strength}
        formula = "33500 * (gamma / 24)^2 * (F_c / 60)^(1/3)"
        by_rule = Worked("E", concrete.elastic_modulus, "MPa", concrete.modulus_source, formula, terms)
        return modulus_as_given(concrete) or by_rule

    def service_stresses(self, concrete: Concrete, bars: Bars) -> dict[str, Worked]:
        strength = concrete.strength
        shear = Worked("f_s", aij.allowable_shear(strength), "MPa", "min(F_c/30, 0.49 + F_c/100)")
        return {
            "compression": Worked("f_c", aij.allowable_compression(strength), "MPa", "F_c/3"),
            "shear": for_lightweight(concrete, shear),
            "cracking": Worked("f_cr", aij.cracking_stress(strength), "MPa", "0.56 sqrt(F_c)"),
            "bars": _bar_stress(bars),
        }

    def greatest_bar_ratio(self, concrete: Concrete, bars: Bars, compression: float) -> Worked:
        stress, n = self.service_stresses(concrete, bars)["bars"].value, modular_ratio(concrete, bars)
        formula, terms = "n * f_c / (n * f_c + f_t) * f_c / (2 * f_t)", {"n": n, "f_c": compression, "f_t": stress}
        return Worked("p_b", aij.balanced_ratio(compression, stress, n), "", "balanced ratio", formula, terms)

    @property
    def combinations(self) -> tuple[Combination, ...]:
        return (Combination("long-term", "G + Q", 1.0, 1.0),)

    def slab_moments(self, load: float, spans: tuple[float, float]) -> dict[str, Worked]:
        short, long = "xy" if spans[0] <= spans[1] else "yx"
        l_s, l_l = (
            Worked(name, span / M, "m", "clear span") for name, span in zip(("l_s", "l_l"), sorted(spans), strict=True)
        )
        w = Worked("w", load / KN_M2, "kN/m2", "mean load, with the own weight")
        w_s = work("w_s = w * l_l^4 / (l_s^4 + l_l^4)", "kN/m2", "article 10", w=w, l_s=l_s, l_l=l_l)
        rules = {f"top_{short}": "w_s * l_s^2 / 12", f"bottom_{short}": "w_s * l_s^2 / 18"}
        rules |= {f"top_{long}": "w * l_s^2 / 24", f"bottom_{long}": "w * l_s^2 / 36"}
        return {
            layer: work(f"M = 1000 * {rule}", "N mm/mm", "article 10", w_s=w_s, w=w, l_s=l_s)
            for layer, rule in rules.items()
        }

    def bending(self, section: BentSection, state: str, moment: Worked, thrust: Worked) -> dict[str, Comparison]:
        concrete, bars, d = section.concrete, section.bars, section.depth
        stresses = self.service_stresses(concrete, replace(bars, diameter=section.layer.diameter))
        j = work("j = ratio * d", "mm", "7d/8 unless set in the file", ratio=bars.lever_arm, d=d)
        allowed = work(
            "M_a = a_t * f_t * j", "N mm/mm", "allowable moment", a_t=section.area, f_t=stresses["bars"], j=j
        )
        n = modular_ratio(concrete, bars)
        x, inertia, _ = section.cracked(n)
        source = f"the cracked section with its voids, n = {n:g}"
        cracked = {"x": Worked("x", x, "mm", source), "I_II": Worked("I_II", inertia, "mm4/mm", source)}
        stress = work("sigma_c = M * x / I_II", "MPa", "", M=thrust, **cracked)
        return {"bending": Comparison(moment, allowed), "concrete_stress": Comparison(stress, stresses["compression"])}

    def detailing(self, section: BentSection) -> dict[str, Comparison]:
        t, ratio = section.profile.thickness, section.bars.minimum_ratio
        least = work("a_min = p * t", "mm2/mm", "least bars in each direction", p=ratio, t=t)
        widest = work("s_max = min(3 * t, 300)", "mm", "greatest spacing in a slab", "unconfirmed", t=t)
        both = work("a = a_t + a_c", "mm2/mm", "top and bottom", a_t=section.area, a_c=section.other_area)
        return {
            "minimum_bars": Comparison(least, both),
            "bar_spacing": Comparison(Worked("s", section.layer.spacing, "mm"), widest),
        }

    def shear(self, section: ShearedSection) -> Worked:
        f_s, factor = self.service_stresses(section.concrete, section.bars)["shear"], self.void_shear_factor
        ratio = section.bars.lever_arm
        if section.voids == "tubes":
            j = work("j = ratio * d", "mm", "7d/8 unless set in the file", ratio=ratio, d=section.depths[0])
            along = work("V_x = b_w * j * f_s", "N/mm", "an I-beam with the least web", b_w=section.web, j=j, f_s=f_s)
            source = "void_shear_factor, as given" if factor else "across tubes: Sato and Wada, 1984"
            across = work("V_y = factor * V_x", "N/mm", source, factor=factor or _ACROSS_TUBES, V_x=along)
            return oblique_to_tubes(section, along, across)
        j = work("j = ratio * d", "mm", "7d/8 unless set in the file", ratio=ratio, d=skew_depth(section))
        solid = work("Q_A = j * f_s", "N/mm", "allowable shear", j=j, f_s=f_s)
        if section.voids == "none":
            return solid
        if factor:
            return work("Q_Av = factor * Q_A", "N/mm", "void_shear_factor, as given", factor=factor, Q_A=solid)
        terms = {"f_s": f_s, "t": section.thickness, "peak": section.void_peak, "Q_A": solid}
        return work("Q_Av = min(f_s * t / peak, Q_A)", "N/mm", "the peak stress on a void", "ours", **terms)

    def punching(self, section: PunchedSection, force: float) -> Punching:
        if section.position != "interior":
            raise NotCovered("the AIJ rule here leaves out the moment that an edge or corner column takes")
        d = work("d = (d_x + d_y) / 2", "mm", d_x=section.depths[0], d_y=section.depths[1])
        b_0 = work("b_0 = u + pi * d", "mm", "at d/2 from the column", u=section.outline[0], pi=math.pi, d=d)
        stress = work("tau = Q / (b_0 * ratio * d)", "MPa", Q=force, b_0=b_0, ratio=section.bars.lever_arm, d=d)
        f_s = self.service_stresses(section.concrete, section.bars)["shear"]
        limit = work("f_p = 1.5 * f_s", "MPa", "punching, Q_PA = 1.5 b_0 j f_s", "unconfirmed", f_s=f_s)
        return Punching({"punching": Comparison(stress, limit)}, work("r = 2 * d", "mm", "solid slab", "ours", d=d))

    def cautions(self, bars: Bars, voids: str, failing: Collection[str], is_round: bool) -> list[str]:
        if voids != "tubes" or is_round or self.void_shear_factor:
            return super().cautions(bars, voids, failing, is_round)
        return [
            "The 30% rule for shear across tubes takes no account of their shape, and these are not circular. Wide or "
            "square tubes are much weaker: compare the elastic check, or give a void_shear_factor from tests."
        ]

    def deflection_limit(self, span: float) -> Worked:
        return work("w_max = L / ratio", "mm", "long-term deflection", L=span, ratio=self.span_over_deflection)

    def creep_factor(self, concrete: Concrete, mean_thickness: float) -> Worked:
        return Worked("K", self.long_term_factor, "", "long-term over elastic deflection")


def _bar_stress(bars: Bars) -> Worked:
    if bars.allowable_stress:
        return Worked("f_t", bars.allowable_stress, "MPa", "as given")
    if not bars.grade.startswith("SD"):
        stress = aij.allowable_bar_stress("SD390", bars.diameter)
        return Worked("f_t", stress, "MPa", f"{bars.grade}, taken as SD390", standing="ours")
    stress, is_known = aij.allowable_bar_stress(bars.grade, bars.diameter), bars.grade in aij.ALLOWABLE_BAR_STRESS
    return Worked("f_t", stress, "MPa", f"{bars.grade}, long-term", standing="confirmed" if is_known else "unconfirmed")


def modular_ratio(concrete: Concrete, bars: Bars) -> float:
    """n for section design: given, or by the rule."""
    if bars.modular_ratio is None and concrete.strength > aij.STRENGTH_LIMIT:
        raise InputError(
            f"strength is {concrete.strength:g} MPa, and the AIJ modular ratios stop at "
            f"{aij.STRENGTH_LIMIT:g} MPa; give modular_ratio under [bars]"
        )
    return bars.modular_ratio or aij.modular_ratio(concrete.strength)


def for_lightweight(concrete: Concrete, shear: Worked) -> Worked:
    """An allowable shear of normal concrete, lowered if this concrete is lightweight."""
    if not concrete.is_lightweight:
        return shear
    share = aij.LIGHTWEIGHT_SHEAR
    return replace(shear, value=share * shear.value, clause=f"{share:g} * {shear.clause}, lightweight")
