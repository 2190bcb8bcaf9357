"""Eurocode 2 against the 27 cases of code_reference.csv, and against 727 tests of solid slabs and beams."""

import csv
import math
from dataclasses import replace

import numpy as np
import pytest

from bemvoid import Concrete, Load
from bemvoid.codes import Bars, Eurocode2, ShearedSection, Worked, ec2
from bemvoid.design import ConvergedChecks
from tests.codes.sections import B500, STRIP, bars_of, bent, by_code, punched, sheared, tubes, values
from tests.support import ROOT, reference_rows

CODE = Eurocode2()
TESTS = ROOT.parent / "shared" / "data"


def materials(fck, h, b, d, **_):
    section, concrete = bent(fck, b, h, 0, 1000, d), Concrete(fck)
    found = values(CODE.modulus(concrete), *CODE.service_stresses(concrete, B500).values())
    block = dict(zip(("lambda", "eta", "eps_cu"), ec2.stress_block(fck), strict=True))
    return block | {
        "fcm": found["f_cm"],
        "fctm": found["f_ctm"],
        "Ecm": found["E_cm"],
        "fcd": float(ec2.design_strength(fck, CODE.alpha_cc, CODE.gamma_c)),
        "fctd": float(ec2.plain_tensile_strength(fck, 1, CODE.gamma_c)),
        "fctk": float(ec2.plain_tensile_strength(fck, 1, 1)),
        "fctd_pl": found["f_ctd"],
        "fyd": float(ec2.design_yield(500, CODE.gamma_s)),
        "As_min": b * float(CODE.detailing(section)["minimum_bars"].demand),
    }


def shear(fck, bw, **given):
    if "factor" not in given:
        pitch = 300 if bw < 1000 else 1000
        section = sheared(fck, given["d"], given["As"] / pitch, bw / pitch, given["N"] / given["Ac"])
        return {"VRd_c": pitch * float(CODE.shear(section))}
    v, areas = math.hypot(given["vx"], given["vy"]), (given["Asx"] / bw, given["Asy"] / bw)
    section = ShearedSection(Concrete(fck), B500, 290, (given["vx"] / v) ** 2, (given["dx"], given["dy"]), areas)
    limit = Eurocode2(void_shear_factor=given["factor"]).shear(replace(section, voids="closed"))
    return values(limit) | {"v": v, "VRd_c": bw * float(limit), "utilisation": v / float(limit)}


def links(fck, d, bw, Asw, s, cot_theta, **_):
    pitch, code = 300 if bw < 1000 else 1000, Eurocode2(cot_theta_min=cot_theta, cot_theta_max=cot_theta)
    legs = f"{math.sqrt(4 * Asw * 300 / pitch / math.pi):.7f}@{s}x300"
    limit = code.shear(sheared(fck, d, 1.0, bw / pitch, bars=Bars("B500B", links=legs)))
    found = values(limit)
    forces = {"VRd_s": found["V_Rds"], "VRd_max": found["V_Rdmax"], "VRd": float(limit)}
    return {name: pitch * force for name, force in forces.items()}


def punching(V, **given):
    section = punched(**given, bars=Bars("B500B", punching_links=10 if "Asw" in given else None))
    checks, reach, _ = CODE.punching(section, V)
    found = values(*checks["punching"], *checks["punching_face"], reach)
    names = {"u0": "u_0", "u1": "u_1", "vEd_0": "v_Ed0", "vRd_max": "v_Rdmax", "vEd_1": "v_Ed", "vRd_c": "v_Rdc"}
    found |= {theirs: found[ours] for theirs, ours in names.items()} | {"r_out": float(reach)}
    if "Asw" in given:
        terms = found["v_Rdc"], found["u_1"], found["d"], given["Asw"], given["sr"], ec2.design_yield(500, 1.15)
        found["vRd_cs"] = float(CODE.punching_with_links(*terms))
        found["vRd_cs_uncapped"] = float(Eurocode2(k_max=2).punching_with_links(*terms))
    return found


def moment(fck, b, h, void, As, d, **_):
    """Through a whole slab, so that the bars' area and depth and the voids' profile are tested too."""
    bars = Bars("B500B", h - d, bottom_x=bars_of(As / b, 20), cover_y=h - d + 20)
    answer = by_code(STRIP, thickness=h, void=tubes(b, void), concrete=Concrete(fck), bars=bars)
    limit = answer.layers["bottom_x"].comparison.limit
    return {"x": values(limit)["x"], "x_over_d": values(limit)["x"] / d, "MRd": b * float(limit)}


def cracked(creep, b, **given):
    code, section, load = Eurocode2(creep=creep), bent(b=b, **given), Worked("M", 1e9)
    stress = code.bending(section, "characteristic", load, load)["bar_stress"].demand
    found = values(code.curving(section, load.value).flexibility, stress)
    return found | {"I_I": b * found["I_I"], "I_II": b * found["I_II"], "Mcr": b * found["M_cr"]}


def crack(creep, kt, M, b, **given):
    section, modulus = bent(b=b, **given), ec2.secant_modulus(given["fck"])
    stress = ec2.bar_stress(section, Worked("n", 200_000 * (1 + creep) / float(modulus)), M / b)
    width = ec2.crack_width(section, stress, modulus, kt, CODE.k_3, CODE.k_4)
    if kt == 0.4:
        load = Worked("M", M / b)
        assert float(Eurocode2(creep=creep).bending(section, "quasi-permanent", load, load)["crack_width"].demand) == (
            pytest.approx(float(width))
        )
    found = values(width)
    ours = {"hc_eff": found["h_ef"], "Ac_eff": b * found["A_ef"], "sr_max": found["s_r"], "strain": found["eps"]}
    return found | ours | {"wk": found["w_k"]}


def deflection(fck, b, h, void, As, d, span, q, q_zeta, **_):
    """Through the plate. The reference is a beam, so Poisson's ratio is 0 and the shear deflection is taken off."""
    slab = replace(STRIP, span_x=span, thickness=h, void=tubes(b, void), concrete=Concrete(fck, poisson=0))
    live = (q_zeta - q) / b / 0.7
    load = Load(finishes=q_zeta / b - live - slab.weight(slab.void_fraction), live=live)
    bars = Bars("B500B", h - d, bottom_x=bars_of(As / b))
    check = by_code(slab, load=load, bars=bars, edges=replace(slab.edges, all="symmetry")).checks["deflection"]
    found = values(check.comparison.demand)
    s_x = 5 / 6 * slab.modulus / 2 * h if not void else ConvergedChecks.of(slab).stiffness.s_x
    in_shear = (1 + found["phi"]) * q / b * span**2 / 8 / s_x
    return {
        "h0": found["h_0"],
        "creep": found["phi"],
        "eps_cs": found["eps_cs"],
        "I_I": b * found["I_I"],
        "I_II": b * found["I_II"],
        "Mcr": b * found["M_cr"],
        "zeta_mid": found["zeta"],
        "w_load": found["w_load"] - in_shear,
        "w_shrinkage": found["w_cs"],
        "w": found["w"] - in_shear,
    }


def pairs(text):
    return {name: value if value.isalpha() else float(value) for name, value in (p.split("=") for p in text.split())}


#: No check uses the flexural tensile strength, and the ratios of links are compared in tests/codes by their effect.
UNUSED = {"fctm_fl", "rho_w", "rho_w_min"}


@pytest.mark.parametrize("row", reference_rows("code_reference.csv"), ids=lambda row: f"{row['case']:g}-{row['kind']}")
def test_reference_case(row):
    expected = {name: value for name, value in pairs(row["expected"]).items() if name not in UNUSED}
    found = globals()[row["kind"]](**pairs(row["inputs"]))
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=row["tolerance"])


def physical_tests(name):
    if not (TESTS / name).exists():
        pytest.skip("the physical tests are not part of the project")
    with (TESTS / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def mean_and_variation(ratios):
    return np.mean(ratios), np.std(ratios, ddof=1) / np.mean(ratios)


def test_shear_of_391_beams_without_links():
    """Compiled by R. Sarkhosh, TU Delft, 2014. Mean strengths, no partial factor and no v_min.

    The reference figures are those of all 393 rows. Rows 29 and 30 contradict themselves in the source.
    """
    code, ratios = Eurocode2(gamma_c=1, v_min=0), {}
    for row in physical_tests("shear_solid_sarkhosh2014.csv"):
        b, d, area, f_c, force = (float(row[key]) for key in ("bw_mm", "d_mm", "as_mm2", "fc_mpa", "vu_kn"))
        ratios[row["nr"]] = 1000 * force / (b * float(code.shear(sheared(f_c, d, area / b))))
    assert mean_and_variation([*ratios.values()]) == pytest.approx((1.090, 0.166), abs=0.0005)
    del ratios["29"], ratios["30"]
    assert len(ratios) == 391
    assert mean_and_variation([*ratios.values()]) == pytest.approx((1.091, 0.165), abs=0.0005)


def test_punching_of_336_slabs_without_links():
    """Compiled by C. Siburg, RWTH Aachen, 2014. Mean strengths, no partial factor, and loads without eccentricity."""
    code, ratios = Eurocode2(gamma_c=1, beta_interior=1), []
    for row in physical_tests("punching_solid_siburg2014.csv"):
        d, c_1, f_c, force = (float(row[key]) for key in ("d_mm", "c1_mm", "fcm_cyl_mpa", "v_test_kn"))
        area, c_2 = 10 * float(row["rho_percent"]) * d, None if row["column_shape"] == "round" else row["c2_mm"] or c_1
        section = punched("interior", f_c, c_1, d, d, area, area, c_2 and float(c_2))
        ratios.append(code.punching(section, 1000 * force).checks["punching"].utilisation)
    assert len(ratios) == 336
    assert mean_and_variation(ratios) == pytest.approx((1.166, 0.180), abs=0.001)
