"""Eurocode 2 as a design code: its nationally determined values, and which rule of `ec2` applies where."""

import functools
import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any, ClassVar, Literal

import numpy as np

from bemvoid.codes import ec2
from bemvoid.codes.bars import GRADES, Bars, yield_strength
from bemvoid.codes.ec2_keys import LABELS, RANGES
from bemvoid.codes.materials import Concrete
from bemvoid.codes.protocol import (
    Combination,
    Curving,
    DesignCode,
    NotCovered,
    Punching,
    modulus_as_given,
    oblique_to_tubes,
    skew_depth,
)
from bemvoid.codes.sections import BentSection, PunchedSection, ShearedSection
from bemvoid.codes.worked import Comparison, Worked, work
from bemvoid.core.arrays import Values
from bemvoid.core.errors import InputError, require_between
from bemvoid.core.numbers import set_fields
from bemvoid.core.quantities import KN_M3, LENGTH, Dimension, Number, Quantity

_Age = Annotated[float, Quantity(Dimension("an age", "day"))]
_Exposure = Literal["X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3"]
_BETAS = {"interior": 1.15, "edge": 1.4, "corner": 1.5}
#: A slab thinner than this takes no links, mm. 9.3.2, as recalled.
_THINNEST_WITH_LINKS = 200.0
#: The concrete between a link and a tube or another link, mm.
_CLEAR = 20.0


@dataclass(frozen=True, kw_only=True)
class Eurocode2(DesignCode):
    """EN 1992-1-1:2004, with the combinations of EN 1990. The defaults are the recommended values of no one country.

    Args:
        name: "ec2".
        void_shear_factor: For closed voids, the share of the solid slab's shear resistance, from their approval.
        job: For the report's title block.
        author: Likewise.
        date: Likewise.
        category: Of the floor: A homes, B offices, C assembly, D shops or E storage.
        exposure: The class, which sets the crack limit.
        combination: "6.10", or "6.10ab" for the worse of (6.10a) and (6.10b).
        gamma_g: The factor on permanent load.
        gamma_q: The factor on live load.
        xi: The reduction of permanent load in (6.10b).
        psi_0: By default the category's.
        psi_2: Likewise.
        gamma_c: The partial factor of concrete.
        gamma_s: That of the bars.
        alpha_cc: In f_cd.
        alpha_ct_pl: In the tensile strength of plain concrete, (12.1).
        x_over_d: The limit on the neutral axis's depth. By default 0.45, or 0.35 above C50/60.
        least_bars: The factor on f_ctm/f_yk in (9.1N).
        least_bar_ratio: The lower bound of (9.1N).
        most_bars: The greatest area of a layer over the concrete's.
        c_rdc: C_Rd,c. By default 0.18/γ_c.
        v_min: The factor in (6.3N).
        k_1_shear: The factor on axial stress in (6.2).
        k_1_punching: That in (6.47).
        nu: The factor in (6.6N).
        cot_theta_min: The lower limit on the struts' cot θ.
        cot_theta_max: The upper limit.
        least_links: The factor in (9.5N) and (9.11).
        beta_interior: β in punching. By default 1.15, which holds only if adjacent spans differ by 25% or less.
        beta_edge: Likewise, by default 1.4.
        beta_corner: Likewise, by default 1.5.
        v_rd_max: The limit at the column's face, over ν f_cd.
        k_max: The greatest punching resistance with links, over that without.
        k_out: How many d the last ring of links may lie inside u_out.
        stress_concrete: The limit on compression under characteristic load, over f_ck.
        stress_sustained: That under quasi-permanent load, beyond which creep is not linear.
        stress_bars: The limit on the bars under characteristic load, over f_yk.
        crack_limit: In mm. By default 0.4 in X0 and XC1, and otherwise 0.3.
        k_3: In (7.11).
        k_4: Likewise.
        span_over_deflection: The span over the long-term deflection that is allowed.
        humidity: Of the air, per cent.
        cement: Its class: S, N or R.
        loading_age: When the slab first carries its load, days.
        curing_age: When it starts to dry, days.
        final_age: When the deflection is wanted, days.
        creep: φ. By default it is from annex B.
        shrinkage: ε_cs, as a strain. By default it is from 3.1.4.
    """

    title: ClassVar[str] = "EN 1992-1-1:2004"
    grades: ClassVar[tuple[str, ...]] = tuple(dict.fromkeys(("B500B", *(each for each in GRADES if each[0] == "B"))))
    cracking_state: ClassVar[str | None] = "characteristic"
    not_checked: ClassVar[tuple[str, ...]] = (
        "deflection after partitions are built, 7.4.1(5)",
        "bars against restraint cracking, 7.3.2",
        "secondary bars of 20% in a one-way slab, and top bars at simple supports, 9.3.1",
    )
    labels: ClassVar[Mapping[str, str]] = LABELS

    name: str = "ec2"
    category: Literal["A", "B", "C", "D", "E"] = "B"
    exposure: _Exposure = "XC1"
    combination: Literal["6.10", "6.10ab"] = "6.10"
    gamma_g: Number = 1.35
    gamma_q: Number = 1.5
    xi: Number = 0.85
    psi_0: Number | None = None
    psi_2: Number | None = None
    gamma_c: Number = 1.5
    gamma_s: Number = 1.15
    alpha_cc: Number = 1.0
    alpha_ct_pl: Number = 0.8
    x_over_d: Number | None = None
    least_bars: Number = 0.26
    least_bar_ratio: Number = 0.0013
    most_bars: Number = 0.04
    c_rdc: Number | None = None
    v_min: Number = 0.035
    k_1_shear: Number = 0.15
    k_1_punching: Number = 0.1
    nu: Number = 0.6
    cot_theta_min: Number = 1.0
    cot_theta_max: Number = 2.5
    least_links: Number = 0.08
    beta_interior: Number | None = None
    beta_edge: Number | None = None
    beta_corner: Number | None = None
    v_rd_max: Number = 0.4
    k_max: Number = 1.5
    k_out: Number = 1.5
    stress_concrete: Number = 0.6
    stress_sustained: Number = 0.45
    stress_bars: Number = 0.8
    crack_limit: Annotated[float, Quantity(LENGTH)] | None = None
    k_3: Number = 3.4
    k_4: Number = 0.425
    span_over_deflection: Number = 250.0
    humidity: Number = 50.0
    cement: Literal["S", "N", "R"] = "N"
    loading_age: _Age = 28.0
    curing_age: _Age = 7.0
    final_age: _Age = 18_250.0
    creep: Number | None = None
    shrinkage: Number | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.humidity <= 1:  # "50 %" is read as 0.5
            set_fields(self, humidity=100 * self.humidity)
        for key, (low, high) in RANGES.items():
            if (value := getattr(self, key)) is not None:
                require_between(key, value, low, high)
        require_between("cot_theta_max", self.cot_theta_max, self.cot_theta_min)
        require_between("final_age", self.final_age, max(self.loading_age, self.curing_age) + 1, unit="days")

    @functools.cached_property
    def parameters(self) -> dict[str, Any]:
        """Every value that is used, by its key, with the defaults that depend on other keys."""
        defaults = dict(zip(("psi_0", "psi_2"), ec2.PSI[self.category], strict=True))
        defaults |= {"c_rdc": 0.18 / self.gamma_c, "crack_limit": 0.4 if self.exposure in ("X0", "XC1") else 0.3}
        defaults |= {f"beta_{position}": beta for position, beta in _BETAS.items()}
        values = defaults | super().parameters
        return {key: values[key] for key in self.__dataclass_fields__ if key in values}

    def require_materials(self, concrete: Concrete, bars: Bars) -> None:
        self.grade(bars)
        if not 12 <= concrete.strength <= 90:
            raise InputError(f"strength is {concrete.strength:g} MPa; {self.title} covers f_ck from 12 to 90 MPa")
        if concrete.is_lightweight:
            raise InputError(
                f"the concrete is lightweight, and bemvoid has only the rules of {self.title} for normal concrete; if "
                "it is normal concrete, set lightweight = false"
            )

    def unit_weight(self, concrete: Concrete) -> float:
        return concrete.unit_weight or 25 * KN_M3

    def modulus(self, concrete: Concrete) -> Worked:
        by_rule = replace(ec2.secant_modulus(concrete.strength), clause=f"by table 3.1 of {self.title}")
        return replace(modulus_as_given(concrete) or by_rule, symbol="E_cm")

    def service_stresses(self, concrete: Concrete, bars: Bars) -> dict[str, Worked]:
        f_ck, f_yk, f_ctm = concrete.strength, self._f_yk(bars), ec2.tensile_strength(concrete.strength)
        k_c, k_s, given = self.stress_concrete, self.stress_bars, bars.allowable_stress
        return {
            "compression": work("f_c = k * f_ck", "MPa", f"{k_c:g} f_ck, 7.2(2)", k=k_c, f_ck=f_ck),
            "shear": replace(self._plain_tension(concrete), clause="f_ctd of plain concrete, (12.1)"),
            "cracking": replace(f_ctm, clause="f_ctm"),
            "bars": Worked("f_t", given, "MPa", "as given")
            if given
            else work("f_t = k * f_yk", "MPa", f"{k_s:g} f_yk, 7.2(5)", k=k_s, f_yk=f_yk),
        }

    def greatest_bar_ratio(self, concrete: Concrete, bars: Bars, compression: float) -> Worked:
        return Worked("rho_max", self.most_bars, "", "9.2.1.1(3)")

    @property
    def combinations(self) -> tuple[Combination, ...]:
        g, q, values = self.gamma_g, self.gamma_q, self.parameters
        ultimate = [("(6.10)", g, q)]
        if self.combination == "6.10ab":
            ultimate = [("(6.10b)", self.xi * g, q), ("(6.10a)", g, values["psi_0"] * q)]
        return (
            *(Combination("ultimate", *each) for each in (*ultimate, ("(6.10), G favourable", 1.0, q))),
            Combination("characteristic", "(6.14b)", 1.0, 1.0),
            Combination("quasi-permanent", "(6.16b)", 1.0, values["psi_2"]),
        )

    def bending(self, section: BentSection, state: str, moment: Worked, thrust: Worked) -> dict[str, Comparison]:
        concrete, f_ck = section.concrete, section.concrete.strength
        if state == "ultimate":
            resistance, x = ec2.bending_resistance(section, self._f_cd(concrete), self._f_yd(section.bars))
            ratio, clause = self.x_over_d or (0.45 if f_ck <= ec2.HIGH_STRENGTH else 0.35), "5.6.3(2), used everywhere"
            deepest = work("x_lim = ratio * d", "mm", clause, "ours", ratio=ratio, d=section.depth)
            checks = {"bending": Comparison(moment, resistance), "neutral_axis": Comparison(x, deepest)}
            if np.any(thrust.value > moment.value):
                checks["compression"] = Comparison(thrust, ec2.block_resistance(section, self._f_cd(concrete), deepest))
            return checks
        sigma_s = ec2.bar_stress(section, self._modular_ratio(concrete, section.profile.mean_thickness), moment)
        sigma_c = work("sigma_c = M * x_II / I_II", "MPa", **{**sigma_s.terms, "M": thrust})
        if state == "characteristic":
            if self.exposure[:2] in ("XD", "XS"):  # 7.2(2) is meant for these, and the stress is highest before creep
                n = work("n = E_s / E_cm", "", "short-term", E_s=ec2.STEEL_MODULUS, E_cm=self.modulus(concrete))
                sigma_c = work("sigma_c = M * x_II / I_II", "MPa", **ec2.bar_stress(section, n, thrust).terms)
            limits = self.service_stresses(concrete, section.bars)
            return {
                "concrete_stress": Comparison(sigma_c, limits["compression"]),
                "bar_stress": Comparison(sigma_s, limits["bars"]),
            }
        width = ec2.crack_width(section, sigma_s, self.modulus(concrete), 0.4, self.k_3, self.k_4)
        source = "7.3.1, as given" if self.crack_limit else f"table 7.1N, {self.exposure}"
        linear = work("f_c = k * f_ck", "MPa", "7.2(3), for linear creep", k=self.stress_sustained, f_ck=f_ck)
        return {
            "crack_width": Comparison(width, Worked("w_max", self.parameters["crack_limit"], "mm", source)),
            "sustained_stress": Comparison(sigma_c, linear),
        }

    def detailing(self, section: BentSection) -> dict[str, Comparison]:
        h, area = section.profile.thickness, Worked("A_s", section.area, "mm2/mm")
        least = work(
            "A_min = max(c * f_ctm / f_yk, rho_min) * d",
            "mm2/mm",
            "(9.1N)" if section.profile.mean_thickness == h else "(9.1N), with b_t the whole pitch",
            "confirmed" if section.profile.mean_thickness == h else "ours",
            c=self.least_bars,
            f_ctm=ec2.tensile_strength(section.concrete.strength),
            f_yk=self._f_yk(section.bars),
            rho_min=self.least_bar_ratio,
            d=section.depth,
        )
        most = work("A_max = c * A_c", "mm2/mm", "9.2.1.1(3)", c=self.most_bars, A_c=section.profile.moments(h)[0])
        rule, kind = ("min(2 * h, 250)", "principal") if section.is_main else ("min(3 * h, 400)", "secondary")
        widest = work(f"s_max = {rule}", "mm", f"9.3.1.1(3), {kind} bars at the greatest moment", "unconfirmed", h=h)
        return {
            "minimum_bars": Comparison(least, area),
            "maximum_bars": Comparison(area, most),
            "bar_spacing": Comparison(Worked("s", section.layer.spacing, "mm"), widest),
        }

    def shear(self, section: ShearedSection) -> Worked:
        (d_x, d_y), (a_x, a_y), cos2 = section.depths, section.areas, section.share_x
        rho = work(
            "rho = A_sx / d_x * cos2 + A_sy / d_y * (1 - cos2)",
            "",
            "skew shear, after EN 1992-2 annex LL",
            "ours",
            A_sx=a_x,
            d_x=d_x,
            A_sy=a_y,
            d_y=d_y,
            cos2=cos2,
        )
        if section.voids == "none":
            return self._with_links(section, self._without_links(section, skew_depth(section), rho, 1.0), cos2)
        if section.voids == "closed":
            solid = self._without_links(section, skew_depth(section), rho, 1.0)
            if factor := self.void_shear_factor:
                source = "void_shear_factor, as given from the product's approval"
                return work("V_Rd = factor * V_Rdc", "N/mm", source, factor=factor, V_Rdc=solid)
            return self._by_peak_stress(section, solid)
        in_web = work("rho = A_sx / (b_w * d_x)", "", "6.2.2(1), the least web", A_sx=a_x, b_w=section.web, d_x=d_x)
        along = self._with_links(section, self._without_links(section, d_x, in_web, section.web), 1.0)
        solid = self._without_links(section, d_y, work("rho = A_sy / d_y", A_sy=a_y, d_y=d_y), 1.0)
        across = self._by_peak_stress(section, solid)
        return oblique_to_tubes(section, replace(along, symbol="V_x"), replace(across, symbol="V_y"))

    def punching(self, section: PunchedSection, force: float) -> Punching:
        position, (c_1, c_2), (straight, angle) = section.position, section.sides, section.outline
        if not ((given := getattr(self, key := f"beta_{position}")) or section.is_regular):
            raise NotCovered(
                f"the spans beside it differ by more than 25%, so the usual beta does not hold; give {key} under [code]"
            )
        usual = f"6.4.3(6): {position} column; the condition, a braced frame with spans within 25%, is not confirmed"
        beta = (
            Worked("beta", given, "", "as given")
            if given
            else Worked("beta", _BETAS[position], "", usual, standing="unconfirmed")
        )
        (d_x, d_y), (a_x, a_y), f_ck = section.depths, section.areas, section.concrete.strength
        d = work("d = (d_x + d_y) / 2", "mm", "(6.32)", d_x=d_x, d_y=d_y)
        at_face = {"interior": "u_c", "edge": "c_2 + min(3 * d, 2 * c_1)", "corner": "min(3 * d, c_1 + c_2)"}[position]
        u_c = Worked("u_c", straight, "mm", "the column's faces that the slab meets")
        u_0 = work(f"u_0 = {at_face}", "mm", "6.4.5(3)", u_c=u_c, c_1=c_1, c_2=c_2, d=d)
        u_1 = work("u_1 = u_c + angle * 2 * d", "mm", "6.4.2", u_c=u_c, angle=angle, d=d)
        v_0 = work("v_Ed0 = beta * V_Ed / (u_0 * d)", "MPa", "(6.53)", beta=beta, V_Ed=force, u_0=u_0, d=d)
        v_1 = work("v_Ed = beta * V_Ed / (u_1 * d)", "MPa", "(6.38)", beta=beta, V_Ed=force, u_1=u_1, d=d)
        terms = {"c": self.v_rd_max, "nu": ec2.strut_factor(f_ck, self.nu), "f_cd": self._f_cd(section.concrete)}
        face = {"punching_face": Comparison(v_0, work("v_Rdmax = c * nu * f_cd", "MPa", "6.4.5(3)", **terms))}
        rho = work("rho = sqrt(A_sx / d_x * A_sy / d_y)", "", "6.4.4(1)", A_sx=a_x, d_x=d_x, A_sy=a_y, d_y=d_y)
        v_c = self._shear_stress(section, d, rho, self.k_1_punching, "(6.47)")
        if not section.bars.punching_links or section.thickness < _THINNEST_WITH_LINKS or not 0 < v_c.value < v_1.value:
            reach = work("r = 2 * d", "mm", "solid out to u_1", "ours", d=d)
            return Punching({"punching": Comparison(v_1, v_c), **face}, reach)
        terms = {"beta": beta, "V_Ed": force, "v_Rdc": v_c, "d": d}
        u_out = work("u_out = beta * V_Ed / (v_Rdc * d)", "mm", "(6.54)", **terms)
        reach = work("r = (u_out - u_c) / angle", "mm", "solid out to u_out", "ours", u_out=u_out, u_c=u_c, angle=angle)
        legs, spacing, words = self._rings(section, Comparison(v_1, v_c), float(reach))
        with_links = self.punching_with_links(v_c, u_1, d, legs, spacing, self._f_yd(section.bars))
        return Punching({"punching": Comparison(v_1, with_links), **face}, reach, words)

    def punching_with_links(self, v_c: Worked, u_1: Worked, d: Worked, a_sw: float, s_r: float, f_yd: Worked) -> Worked:
        """v_Rd,cs of (6.52), as amended.

        Args:
            v_c: The resistance without links, MPa.
            u_1: The basic control perimeter, mm.
            d: The mean effective depth, mm.
            a_sw: The area of one ring of upright legs, mm².
            s_r: The spacing of the rings, mm.
            f_yd: The legs' design yield stress, MPa.

        Returns:
            The resistance at u₁, MPa.
        """
        f_ef = work("f_ef = min(250 + 0.25 * d, f_yd)", "MPa", "6.4.5(1)", d=d, f_yd=f_yd)
        terms = {"v_Rdc": v_c, "A_sw": a_sw, "f_ef": f_ef, "s_r": s_r, "u_1": u_1, "k_max": self.k_max}
        equation = "v_Rdcs = min(0.75 * v_Rdc + 1.5 * A_sw * f_ef / (s_r * u_1), k_max * v_Rdc)"
        return work(equation, "MPa", "(6.52)", **terms)

    def cautions(self, bars: Bars, voids: str, failing: Collection[str], is_round: bool) -> list[str]:
        own = {
            "void_shear_factor is for closed voids. It is not used for tubes.": voids == "tubes"
            and self.void_shear_factor,
            "Links count in solid slab and along tubes, but not across tubes or between closed voids. Our choice: "
            f"along tubes, only whole legs in each web count, and they need {_CLEAR:g} mm of concrete on each side.": (
                voids != "none" and bars.links
            ),
            "Links may cure punching: give their diameter as punching_links under [bars].": (
                "punching" in failing and not bars.punching_links
            ),
        }
        return [*super().cautions(bars, voids, failing, is_round), *(text for text, applies in own.items() if applies)]

    def deflection_limit(self, span: float) -> Worked:
        return work("w_max = L / ratio", "mm", "7.4.1(4)", L=span, ratio=self.span_over_deflection)

    def creep_factor(self, concrete: Concrete, mean_thickness: float) -> Worked:
        return work("K = 1 + phi", "", "(7.20)", phi=self._creep(concrete.strength, mean_thickness))

    def curving(self, section: BentSection, peak: Values) -> Curving:
        concrete, profile = section.concrete, section.profile
        n = self._modular_ratio(concrete, profile.mean_thickness)
        terms: dict[str, Any] = {"n": n, "E_ef": n.terms["E_ef"], "h": profile.thickness, "M": peak}
        terms |= ec2.state_terms(section.uncracked(float(n)), "I", n)
        terms |= ec2.state_terms(section.cracked(float(n)), "II", n)
        terms["f_ctm"] = ec2.tensile_strength(concrete.strength)
        terms["M_cr"] = cracking = work("M_cr = f_ctm * I_I / (h - x_I)", "N mm/mm", "7.4.3(3)", **terms)
        clause = "(7.19), 0 below M_cr; M is characteristic, since cracks do not heal"
        zeta = work("zeta = 1 - 0.5 * (M_cr / max(M, M_cr))^2", "", clause, "ours", **terms)
        terms["zeta"] = zeta = replace(zeta, value=zeta.value * (peak > cracking.value))
        if np.all(peak <= cracking.value):
            terms["zeta"] = replace(zeta, formula="", clause="(7.19): M is under M_cr", terms={"M_cr": cracking})
        if self.shrinkage is None:
            ages = self.humidity, self.cement, self.curing_age, self.final_age
            terms["eps_cs"] = ec2.shrinkage(concrete.strength, ec2.notional_size(profile.mean_thickness), *ages)
        else:
            terms["eps_cs"] = Worked("eps_cs", self.shrinkage, "", "as given")
        return Curving(
            work("f = (zeta / I_II + (1 - zeta) / I_I) / E_ef", "1/(N mm)", "(7.18): curvature per moment", **terms),
            work("kappa_cs = eps_cs * n * (zeta * S_II / I_II + (1 - zeta) * S_I / I_I)", "1/mm", "(7.21)", **terms),
            zeta.value,
        )

    def _f_cd(self, concrete: Concrete) -> Worked:
        return ec2.design_strength(concrete.strength, self.alpha_cc, self.gamma_c)

    def _f_yk(self, bars: Bars) -> float:
        return yield_strength(self.grade(bars))

    def _f_yd(self, bars: Bars) -> Worked:
        return ec2.design_yield(self._f_yk(bars), self.gamma_s)

    def _plain_tension(self, concrete: Concrete) -> Worked:
        return ec2.plain_tensile_strength(concrete.strength, self.alpha_ct_pl, self.gamma_c)

    def _creep(self, f_ck: float, mean_thickness: float) -> Worked:
        if self.creep is not None:
            return Worked("phi", self.creep, "", "creep, as given")
        ages = self.humidity, self.cement, self.loading_age, self.final_age
        return ec2.creep(f_ck, ec2.notional_size(mean_thickness), *ages)

    @functools.lru_cache(maxsize=16)  # noqa: B019 (a few small frozen values, asked for at every trial of bars)
    def _modular_ratio(self, concrete: Concrete, mean_thickness: float) -> Worked:
        phi = self._creep(concrete.strength, mean_thickness)
        effective = work("E_ef = E_cm / (1 + phi)", "MPa", "(7.20)", E_cm=self.modulus(concrete), phi=phi)
        return work("n = E_s / E_ef", "", "long-term modular ratio", E_s=ec2.STEEL_MODULUS, E_ef=effective)

    def _shear_stress(
        self, section: ShearedSection | PunchedSection, d: Values, rho: Worked, k_1: float, clause: str
    ) -> Worked:
        axial = np.minimum(section.axial_stress, 0.2 * float(self._f_cd(section.concrete)))
        factors = self.parameters["c_rdc"], self.v_min, k_1
        return ec2.concrete_shear_stress(section.concrete.strength, d, rho, axial, *factors, clause)

    def _without_links(self, section: ShearedSection, d: Values, rho: Worked, b_w: float) -> Worked:
        terms = {"v_Rdc": self._shear_stress(section, d, rho, self.k_1_shear, "(6.2)"), "b_w": b_w, "d": d}
        terms |= {"nu": ec2.strut_factor(section.concrete.strength, self.nu), "f_cd": self._f_cd(section.concrete)}
        return work("V_Rdc = min(v_Rdc, 0.5 * nu * f_cd) * b_w * d", "N/mm", "6.2.2: (6.2), (6.5)", **terms)

    def _with_links(self, section: ShearedSection, plain: Worked, cos2: Values) -> Worked:
        """The better of the two resistances. Links count only where they are close enough and heavy enough."""
        if not (links := section.bars.given("links")):
            return plain
        s_x, s_y = links.spacing, links.spacing_y or links.spacing
        b_w, d, nu, f_cd = (plain.terms[name] for name in ("b_w", "d", "nu", "f_cd"))
        density, depth = self.bar_area(links.diameter) / (s_x * s_y), d.value if isinstance(d, Worked) else d
        if section.pitch > 0:  # only whole legs that fit in a web count
            room = (section.web * section.pitch - _CLEAR) / (links.diameter + _CLEAR)
            density *= max(math.floor(min(section.pitch / s_y, room) + 1e-9), 0) * s_y / section.pitch
        along = s_x * cos2 + s_y * (1 - cos2)
        least = self.least_links * math.sqrt(section.concrete.strength) / self._f_yk(section.bars)
        is_allowed = section.thickness >= _THINNEST_WITH_LINKS and density / b_w >= least
        if not density:
            return plain
        rules = "1 if the links meet (9.5N), (9.9) and 9.3.2, or else 0"
        holds = is_allowed * (along <= 0.75 * depth) * (s_x + s_y - along <= 1.5 * depth)
        angles = self.cot_theta_min, self.cot_theta_max
        return work(
            "V_Rd = max(V_Rdc, valid * V_Rdw)",
            "N/mm",
            "6.2.1: the better of 6.2.2 and 6.2.3",
            V_Rdc=plain,
            valid=Worked("valid", holds * 1.0, "", rules, standing="unconfirmed"),
            V_Rdw=ec2.link_resistance(density, b_w, d, self._f_yd(section.bars), nu, f_cd, angles),
        )

    def _by_peak_stress(self, section: ShearedSection, solid: Worked) -> Worked:
        strength, tension = self._plain_tension(section.concrete), np.maximum(-section.axial_stress, 0)
        allowed = "max(f_ctd - peak * sigma_t, 0)" if np.any(tension) else "f_ctd"
        terms = {"f_ctd": strength, "sigma_t": tension, "t": section.thickness, "V_Rdc": solid}
        peak = Worked("peak", section.void_peak, "", "the peak stress on the void over V/t, by boundary elements")
        clause = "the peak stress on a void is held to the tensile strength of 12.6.3; no test confirms this"
        return work(f"V_Rd = min({allowed} * t / peak, V_Rdc)", "N/mm", clause, "ours", peak=peak, **terms)

    def _rings(self, section: PunchedSection, unaided: Comparison, r_out: float) -> tuple[float, float, str]:
        """One ring's area and the rings' spacing, by (6.52), 9.4.3 and (9.11), and the layout in words."""
        diameter, (straight, angle) = section.bars.punching_links or 0.0, section.outline
        d, u_1, leg = sum(section.depths) / 2, float(unaided.demand.terms["u_1"]), self.bar_area(diameter)
        first, spacing = 10 * math.floor(0.05 * d), 10 * math.floor(0.075 * d)
        rings = max(2, 1 + math.ceil((r_out - self.k_out * d - first) / spacing))
        f_ef, f_yk = min(250 + 0.25 * d, float(self._f_yd(section.bars))), self._f_yk(section.bars)
        needed = (float(unaided.demand) - 0.75 * float(unaided.limit)) * spacing * u_1 / (1.5 * f_ef)
        least_per_length = self.least_links * math.sqrt(section.concrete.strength) * spacing / (1.5 * f_yk)
        outermost = straight + angle * (first + (rings - 1) * spacing)
        legs = math.ceil(max(needed / leg, outermost * least_per_length / leg, outermost / (1.5 * d)))
        words = f"{rings} rings of {legs} legs of {diameter:g} mm, at {first} + n x {spacing} mm from the face"
        return legs * leg, spacing, words
