"""Rules of EN 1992-1-1:2004 for normal-weight concrete, in N, mm and days. `Eurocode2` applies them to a slab.

We have not seen the standard itself. Each rule was confirmed against public programs, unless it is marked otherwise.
An argument that is a nationally determined value has the name of its key under `[code]`.
"""

import math

import numpy as np

from bemvoid.codes.sections import BentSection, State
from bemvoid.codes.worked import Worked, work
from bemvoid.core.arrays import Values

STEEL_MODULUS = 200_000.0
#: ψ₀ and ψ₂ of each category of floor, EN 1990 table A1.1.
PSI = {"A": (0.7, 0.3), "B": (0.7, 0.3), "C": (0.7, 0.6), "D": (0.7, 0.6), "E": (1.0, 0.8)}
#: For each class of cement: α of (B.9), and α_ds1 and α_ds2 of (B.11).
_CEMENTS = {"S": (-1, 3, 0.13), "N": (0, 4, 0.12), "R": (1, 6, 0.11)}
#: Above this f_ck several rules change, MPa.
HIGH_STRENGTH = 50.0


def mean_strength(f_ck: float) -> Worked:
    return work("f_cm = f_ck + 8", "MPa", "table 3.1", f_ck=f_ck)


def secant_modulus(f_ck: float) -> Worked:
    return work("E_cm = 22000 * (f_cm / 10)^0.3", "MPa", "table 3.1", f_cm=mean_strength(f_ck))


def tensile_strength(f_ck: float) -> Worked:
    formula = "0.3 * f_ck^(2/3)" if f_ck <= HIGH_STRENGTH else "2.12 * ln(1 + (f_ck + 8) / 10)"
    return work(f"f_ctm = {formula}", "MPa", "table 3.1", f_ck=f_ck)


def design_strength(f_ck: float, alpha_cc: float, gamma_c: float) -> Worked:
    return work("f_cd = alpha_cc * f_ck / gamma_c", "MPa", "3.1.6", alpha_cc=alpha_cc, f_ck=f_ck, gamma_c=gamma_c)


def plain_tensile_strength(f_ck: float, alpha_ct_pl: float, gamma_c: float) -> Worked:
    terms = {"alpha_ct": alpha_ct_pl, "f_ctm": tensile_strength(f_ck), "gamma_c": gamma_c}
    return work("f_ctd = alpha_ct * 0.7 * f_ctm / gamma_c", "MPa", "(12.1), plain concrete", **terms)


def design_yield(f_yk: float, gamma_s: float) -> Worked:
    return work("f_yd = f_yk / gamma_s", "MPa", "3.2.7", f_yk=f_yk, gamma_s=gamma_s)


def stress_block(f_ck: float) -> tuple[float, float, float]:
    """λ and η of (3.19) to (3.22), and the ultimate strain of table 3.1."""
    if f_ck <= HIGH_STRENGTH:
        return 0.8, 1.0, 0.0035
    return 0.8 - (f_ck - 50) / 400, 1 - (f_ck - 50) / 200, 0.0026 + 0.035 * ((90 - f_ck) / 100) ** 4


def bending_resistance(section: BentSection, f_cd: Worked, f_yd: Worked) -> tuple[Worked, Worked]:
    """M_Rd and the neutral axis's depth, by 6.1 with the rectangular block. Bars in compression are not counted."""
    (depth_ratio, eta, strain), d = stress_block(section.concrete.strength), section.depth
    pull, block_stress = section.area * float(f_yd), eta * float(f_cd)
    low, x = 0.0, min(section.profile.depth_holding(pull / block_stress) / depth_ratio, d)
    elastic_pull = section.area * STEEL_MODULUS * strain
    yields = pull <= elastic_pull * (d - x) / x
    for _ in range(0 if yields else 32):  # bisection, since a void may leave the block no width at all
        middle = (low + x) / 2
        push = block_stress * section.profile.moments(depth_ratio * middle)[0]
        low, x = (middle, x) if push < elastic_pull * (d - middle) / middle else (low, middle)
    area, first, _ = section.profile.moments(depth_ratio * x)
    axis = Worked("x", x, "mm", f"6.1: the block, {depth_ratio:.3g} x deep and less any void, balances the bars")
    terms = {"E_s": STEEL_MODULUS, "eps_cu": strain, "d": d, "x": axis}
    if yields:
        stress = f_yd
    else:
        stress = work("sigma_s = E_s * eps_cu * (d - x) / x", "MPa", "6.1: the bars do not yield", **terms)
    centroid = Worked("a", first / area, "mm", f"depth of the block's centroid, at {block_stress:.4g} MPa", "", terms)
    equation = f"M_Rd = A_s * {stress.symbol} * (d - a)"
    return work(equation, "N mm/mm", "6.1", A_s=section.area, d=d, a=centroid, **{stress.symbol: stress}), axis


def block_resistance(section: BentSection, f_cd: Worked, deepest: Worked) -> Worked:
    """The moment of the deepest stress block about the bars. It limits the compressed face under an axial force."""
    depth_ratio, eta, _ = stress_block(section.concrete.strength)
    area, first, _ = section.profile.moments(depth_ratio * float(deepest))
    block = Worked("A_c", area, "mm2/mm", "the block at the deepest neutral axis", "", {"x_lim": deepest})
    terms = {"eta": eta, "f_cd": f_cd, "A_c": block, "d": section.depth, "a": first / area}
    return work(
        "M_lim = eta * f_cd * A_c * (d - a)", "N mm/mm", "6.1, half the axial force on each face", "ours", **terms
    )


def concrete_shear_stress(
    f_ck: float, d: Values, rho: Values, sigma_cp: Values, c_rdc: float, v_min: float, k_1: float, clause: str
) -> Worked:
    """(6.2) over b_w d, which is also (6.47). `v_min` is the factor of (6.3N), and `rho` is not yet capped."""
    k = work("k = min(1 + sqrt(200 / d), 2)", "", "6.2.2(1)", d=d)
    floor = work("v_min = c * k^1.5 * sqrt(f_ck)", "MPa", "(6.3N)", c=v_min, k=k, f_ck=f_ck)
    formula = "max(C_Rdc * k * (100 * min(rho, 0.02) * f_ck)^(1/3), v_min)"
    if np.any(sigma_cp):
        formula = f"max({formula} + k_1 * sigma_cp, 0)"
    terms = {"C_Rdc": c_rdc, "k": k, "rho": rho, "f_ck": f_ck, "v_min": floor, "k_1": k_1, "sigma_cp": sigma_cp}
    return work(f"v_Rdc = {formula}", "MPa", clause, **terms)


def strut_factor(f_ck: float, nu: float) -> Worked:
    return work("nu = c * (1 - f_ck / 250)", "", "(6.6N)", c=nu, f_ck=f_ck)


def link_resistance(
    density: float, b_w: float, d: Values, f_ywd: Worked, nu: Worked, f_cd: Worked, cot_theta: tuple[float, float]
) -> Worked:
    """With upright legs whose area is `density` times the slab's, at the best angle within the limits of cot θ."""
    best = math.sqrt(max(b_w * float(nu) * float(f_cd) / (density * float(f_ywd)) - 1, 0))
    cot = Worked("cot", min(max(best, cot_theta[0]), cot_theta[1]), "", "(6.7N): cot theta, the best within its limits")
    steel = work("V_Rds = rho_w * 0.9 * d * f_yd * cot", "N/mm", "(6.8)", rho_w=density, d=d, f_yd=f_ywd, cot=cot)
    terms = {"b_w": b_w, "d": d, "nu": nu, "f_cd": f_cd, "cot": cot}
    strut = work("V_Rdmax = b_w * 0.9 * d * nu * f_cd / (cot + 1 / cot)", "N/mm", "(6.9)", **terms)
    return work("V_Rdw = min(V_Rds, V_Rdmax)", "N/mm", "6.2.3, with links", V_Rds=steel, V_Rdmax=strut)


def state_terms(state: State, number: str, n: Worked) -> dict[str, Worked]:
    """A section's constants as the terms x_I, I_I and S_I, or those of state II."""
    source = f"{'uncracked' if number == 'I' else 'cracked'} section; the bars displace no concrete"
    units = {"x": "mm", "I": "mm4/mm", "S": "mm3/mm"}
    return {
        f"{name}_{number}": Worked(f"{name}_{number}", value, unit, source, "", {"n": n}, "ours")
        for (name, unit), value in zip(units.items(), state, strict=True)
    }


def bar_stress(section: BentSection, n: Worked, moment: Values) -> Worked:
    """In state II."""
    cracked = state_terms(section.cracked(float(n)), "II", n)
    return work("sigma_s = n * M * (d - x_II) / I_II", "MPa", "", n=n, M=moment, d=section.depth, **cracked)


def crack_width(section: BentSection, sigma_s: Worked, e_cm: Worked, k_t: float, k_3: float, k_4: float) -> Worked:
    """(7.8), for ribbed bars in bending. `sigma_s` is from `bar_stress`."""
    h, x, (diameter, spacing, _) = section.profile.thickness, sigma_s.terms["x_II"], section.layer
    depth = work("h_ef = min(2.5 * (h - d), (h - x_II) / 3)", "mm", "7.3.2(3)", h=h, d=section.depth, x_II=x)
    net = section.profile.flipped.moments(float(depth))[0]
    is_cut = net < 0.9999 * float(depth)
    source = "the concrete within h_ef" + ", less the void" * is_cut
    area = Worked("A_ef", net, "mm2/mm", source, "", {"h_ef": depth}, "ours" if is_cut else "confirmed")
    rho = work("rho_ef = A_s / A_ef", "", "(7.10)", A_s=section.area, A_ef=area)
    cover = h - section.depth - diameter / 2
    if spacing <= 5 * (cover + diameter / 2):
        terms = {"k_3": k_3, "c": cover, "k_4": k_4, "phi_s": diameter, "rho_ef": rho}
        apart = work("s_r = k_3 * c + 0.8 * 0.5 * k_4 * phi_s / rho_ef", "mm", "(7.11)", **terms)
    else:
        apart = work("s_r = 1.3 * (h - x_II)", "mm", "(7.14), for bars far apart", h=h, x_II=x)
    strain = work(
        "eps = max(sigma_s - k_t * f_ctm * (1 + rho_ef * E_s / E_cm) / rho_ef, 0.6 * sigma_s) / E_s",
        "",
        "(7.9)",
        sigma_s=sigma_s,
        k_t=k_t,
        f_ctm=tensile_strength(section.concrete.strength),
        rho_ef=rho,
        E_s=STEEL_MODULUS,
        E_cm=e_cm,
    )
    return work("w_k = s_r * eps", "mm", "(7.8)", s_r=apart, eps=strain)


def notional_size(mean_thickness: float) -> Worked:
    return Worked("h_0", mean_thickness, "mm", "(B.6): the net section, drying on its two faces only", standing="ours")


def creep(f_ck: float, h_0: Worked, humidity: float, cement: str, t_0: float, t: float) -> Worked:
    """φ(t, t₀) of annex B."""
    f_cm = mean_strength(f_ck)
    terms = {"m": work("m = min(35 / f_cm, 1)", "", "(B.8c)", f_cm=f_cm), "RH": humidity, "h_0": h_0}
    return work(
        "phi = phi_RH * 16.8 / sqrt(f_cm) / (0.1 + t_0c^0.2) * ((t - t_0) / (beta_H + t - t_0))^0.3",
        "",
        "(B.1) to (B.7), creep",
        phi_RH=work("phi_RH = (1 + m^0.7 * (1 - RH / 100) / (0.1 * h_0^(1/3))) * m^0.2", "", "(B.3)", **terms),
        f_cm=f_cm,
        t_0c=work("t_0c = max(t_0 * (9 / (2 + t_0^1.2) + 1)^a, 0.5)", "days", "(B.9)", t_0=t_0, a=_CEMENTS[cement][0]),
        beta_H=work(
            "beta_H = min(1.5 * (1 + (0.012 * RH)^18) * h_0 + 250 * sqrt(m), 1500 * sqrt(m))", "days", "(B.8)", **terms
        ),
        t=t,
        t_0=t_0,
    )


def shrinkage(f_ck: float, h_0: Worked, humidity: float, cement: str, t_s: float, t: float) -> Worked:
    """ε_cs of (3.8): drying and autogenous."""
    _, a_1, a_2 = _CEMENTS[cement]
    basic = work(
        "eps_0 = 0.85 * (220 + 110 * a_1) * exp(-a_2 * f_cm / 10) * 1.55 * (1 - (RH / 100)^3) / 10^6",
        "",
        "(B.11), (B.12)",
        a_1=a_1,
        a_2=a_2,
        f_cm=mean_strength(f_ck),
        RH=humidity,
    )
    k_h = Worked("k_h", np.interp(float(h_0), (100, 200, 300, 500), (1, 0.85, 0.75, 0.7)), "", "table 3.3")
    terms = {"k_h": k_h, "eps_0": basic, "t": t, "t_s": t_s, "h_0": h_0}
    drying = work("eps_cd = k_h * eps_0 * (t - t_s) / (t - t_s + 0.04 * h_0^1.5)", "", "(3.9), (3.10)", **terms)
    equation = "eps_cs = eps_cd + 2.5 * (f_ck - 10) * (1 - exp(-0.2 * sqrt(t))) / 10^6"
    return work(equation, "", "(3.8), (3.11) to (3.13), shrinkage", eps_cd=drying, f_ck=f_ck, t=t)
