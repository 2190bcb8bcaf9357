"""Seeded comparisons of the rules of Eurocode 2 with structuralcodes."""

import math

import numpy as np
import pytest

from bemvoid.codes import Bars, Eurocode2, Worked, ec2
from tests.codes.sections import bent, sheared, values

pytestmark = pytest.mark.peers
STRENGTHS = (12, 20, 25, 30, 35, 45, 50, 55, 70, 90)


@pytest.fixture(scope="module")
def peer():
    from structuralcodes.codes import ec2_2004

    return ec2_2004


@pytest.fixture
def random():
    return np.random.default_rng(1992)


@pytest.mark.parametrize("fck", STRENGTHS)
def test_materials(peer, fck):
    ours = float(ec2.secant_modulus(fck)), float(ec2.tensile_strength(fck)), ec2.stress_block(fck)[2]
    assert ours == pytest.approx((peer.Ecm(peer.fcm(fck)), peer.fctm(fck), peer.eps_cu3(fck)), rel=1e-12)


def test_shear_without_links(peer, random):
    for _ in range(300):
        fck, d, gamma_c = float(random.choice(STRENGTHS)), random.uniform(100, 700), random.uniform(1.2, 1.6)
        web, area, axial = random.choice([1, random.uniform(0.1, 0.9)]), random.uniform(0.1, 6), random.uniform(-2, 9)
        fcd = peer.fcd(fck, 1, gamma_c)
        theirs = peer.VRdc(fck, d, area, web, axial, 1, fcd, gamma_c=gamma_c)
        ours = values(Eurocode2(gamma_c=gamma_c).shear(sheared(fck, d, area, web, axial)))
        assert ours.get("V_x", ours.get("V_Rdc")) == pytest.approx(min(theirs, peer.VEdmax_unreinf(web, d, fck, fcd)))


def test_shear_with_links(peer, random):
    for _ in range(300):
        fck, d, web = float(random.choice(STRENGTHS)), random.uniform(200, 700), random.uniform(0.1, 0.9)
        diameter, spacing = random.choice([8, 10, 12, 16]), random.choice([75, 100, 150])
        bars = Bars("B500B", links=f"{diameter}@{spacing}x300")
        ours = values(Eurocode2().shear(sheared(fck, d, 1.0, web, bars=bars)))

        def theirs(cot, fck=fck, d=d, web=web, legs=math.pi * diameter**2 / 4 / 300, spacing=spacing):
            theta = max(math.degrees(math.atan(1 / cot)), 21.8)
            return min(
                peer.VRds(legs, spacing, 0.9 * d, theta, 500), peer.VRdmax(web, 0.9 * d, fck, theta, 0, 1, fck / 1.5)
            )

        assert ours["V_Rdw"] == pytest.approx(theirs(ours["cot"]))
        assert ours["V_Rdw"] >= max(map(theirs, np.linspace(1, 2.5, 16))) * (1 - 1e-9)


def test_creep_and_shrinkage(peer, random):
    for _ in range(300):
        fck, h_0, humidity = float(random.choice(STRENGTHS)), random.uniform(80, 700), random.uniform(25, 98)
        cement, t_0, t = str(random.choice(list("SNR"))), random.uniform(2, 200), random.uniform(400, 30_000)
        fcm, size = peer.fcm(fck), ec2.notional_size(h_0)
        by_humidity = peer.phi_RH(h_0, fcm, humidity, peer.alpha_1(fcm), peer.alpha_2(fcm))
        phi_0 = peer.phi_0(by_humidity, peer.beta_fcm(fcm), peer.beta_t0(peer.t0_adj(t_0, peer.alpha_cement(cement))))
        phi = peer.phi(phi_0, peer.beta_c(t_0, t, peer.beta_H(h_0, fcm, humidity, peer.alpha_3(fcm))))
        assert float(ec2.creep(fck, size, humidity, cement, t_0, t)) == pytest.approx(phi)
        basic = peer.eps_cd_0(peer.alpha_ds1(cement), peer.alpha_ds2(cement), fcm, peer.beta_RH(humidity))
        drying = peer.eps_cd(peer.beta_ds(t, 7, h_0), peer.k_h(h_0), basic)
        strain = peer.eps_cs(drying, peer.eps_ca(peer.beta_as(t), peer.eps_ca_inf(fck)))
        assert float(ec2.shrinkage(fck, size, humidity, cement, 7, t)) == pytest.approx(strain)


def test_crack_width(peer, random):
    for _ in range(300):
        fck, h, cover = float(random.choice(STRENGTHS)), random.uniform(150, 600), random.uniform(25, 60)
        bar, spacing = random.choice([8, 12, 16, 25]), random.uniform(75, 350)
        area, load = math.pi * bar**2 / 4 / spacing, Worked("M", random.uniform(0.05, 1.5) * h**2)
        section = bent(fck, 1, h, 0, area, h - cover, bar, spacing)
        ours = values(Eurocode2().bending(section, "quasi-permanent", load, load)["crack_width"].demand)
        rho, clear = peer.rho_p_eff(area, 0, 0, peer.hc_eff(h, h - cover, ours["x_II"])), cover - bar / 2
        strain = peer.eps_sm_eps_cm(ours["sigma_s"], 2e5 / peer.Ecm(fck + 8), rho, 0.4, peer.fctm(fck), 2e5)
        is_close = spacing <= peer.w_spacing(clear, bar)
        apart = peer.sr_max_close(clear, bar, rho, 0.8, 0.5) if is_close else peer.sr_max_far(h, ours["x_II"])
        assert ours["w_k"] == pytest.approx(peer.wk(apart, strain))


def test_voided_sections_in_bending(random):
    """Their concrete has a parabola where ours has the block, which moves the resistance by up to 1%."""
    from shapely import Point, box
    from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
    from structuralcodes.materials.concrete import ConcreteEC2_2004
    from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
    from structuralcodes.sections import BeamSection, calculate_elastic_cracked_properties

    for _ in range(12):
        fck, h, pitch = float(random.choice(STRENGTHS[1:6])), random.uniform(250, 450), random.uniform(300, 400)
        void, area = random.uniform(0.4, 0.65) * h, random.uniform(0.002, 0.008) * pitch * h
        outline = box(-pitch / 2, -h / 2, pitch / 2, h / 2) - Point(0, 0).buffer(void / 2, 64)
        steel = ReinforcementEC2_2004(500, 2e5, 500, 0.5, gamma_s=1.15)
        geometry = SurfaceGeometry(outline, ConcreteEC2_2004(fck, alpha_cc=1, gamma_c=1.5))
        theirs = BeamSection(add_reinforcement(geometry, (0, 35 - h / 2), math.sqrt(4 * area / math.pi), steel))
        section, none = bent(fck, pitch, h, void, area, h - 35), Worked("M", 0.0)
        resistance = pitch * float(Eurocode2().bending(section, "ultimate", none, none)["bending"].limit)
        assert resistance == pytest.approx(abs(theirs.section_calculator.calculate_bending_strength().m_y), rel=0.01)
        cracked, modulus = (
            calculate_elastic_cracked_properties(theirs),
            geometry.material.constitutive_law.get_tangent(0),
        )
        state = section.cracked(2e5 / float(modulus))
        assert (state.axis, pitch * state.inertia * modulus) == pytest.approx(
            (h / 2 - cracked.cz, cracked.e_iyy_c), rel=2e-3
        )


def test_crack_limits(peer):
    for exposure in ("X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XS1", "XS2", "XS3"):
        assert Eurocode2(exposure=exposure).parameters["crack_limit"] == peer.w_max(exposure, "qp")
