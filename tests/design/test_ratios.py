import numpy as np
import pytest

from bemvoid.codes import aij
from bemvoid.core.quantities import KGF_M2
from bemvoid.design import equivalent_spans, load_ratio, section_checks, thickness_for_cover, voided_over_solid
from bemvoid.fitting import published_table
from bemvoid.fitting.approximations import stiffness_ratios
from bemvoid.plate import Plate, Stiffness, solve_plate

K_X, K_Y = stiffness_ratios(0.8, published_table())


def clamped(span_x, span_y, k_x=1.0, k_y=1.0):
    """The centre and the middle of an x edge and of a y edge, of a thin plate under unit load."""
    solution = solve_plate(Plate(span_x, span_y, Stiffness.huber(k_x, k_y, 0.2), load=1.0))
    return solution.at([span_x / 2, 0, span_x / 2], [span_y / 2, span_y / 2, 0])


def test_the_stretched_solid_plate_is_the_voided_plate():
    voided, stretched = clamped(1, 1.3, K_X, K_Y), clamped(*equivalent_spans(1, 1.3, K_X, K_Y))
    real, published = (voided_over_solid(0.8, 1.3, real=real) for real in (True, False))
    assert voided.deflection[0] == pytest.approx(stretched.deflection[0], rel=1e-4)
    for name, point in (("moment_x", 1), ("moment_y", 2), ("shear_x", 1), ("shear_y", 2)):
        mapped = getattr(stretched, name)[point] * getattr(real, name) / getattr(published, name)
        assert getattr(voided, name)[point] == pytest.approx(mapped, rel=2e-3), name


def test_the_ritz_ratio_is_near_the_plates():
    solved = clamped(1, 1.3, K_X, K_Y).deflection[0] / clamped(1, 1.3).deflection[0]
    assert voided_over_solid(0.8, 1.3).deflection == pytest.approx(solved, rel=0.01)


def test_the_published_ratios_are_the_aij_formulas_on_the_stretched_spans():
    short, long = equivalent_spans(1, 1.3, K_X, K_Y)
    ratios = voided_over_solid(0.8, 1.3, r=0.7, slenderness=25)
    moment_y = aij.long_span_moments(0.7, short)[0]
    assert ratios.moment_x == pytest.approx(
        aij.short_span_moments(0.7, short, long / short)[0] / aij.short_span_moments(1, 1, 1.3)[0]
    )
    assert ratios.moment_y == pytest.approx(moment_y / aij.long_span_moments(1, 1)[0])
    assert ratios.mean_shear_x == pytest.approx(0.7 * short / (1 - np.pi * 0.16))
    assert ratios.mean_shear_y == pytest.approx(0.7 * short / 0.2)
    peak = np.sqrt(2) * published_table().evaluate("gamma", 0.8) * 6 * moment_y * 25**2
    assert ratios.peak_shear == pytest.approx(peak / (25 / 2))


def test_only_the_real_ratios_keep_a_one_way_strip_in_equilibrium():
    real, published = (voided_over_solid(0.8, 1e3, real=real) for real in (True, False))
    assert (real.moment_x, real.shear_x) == pytest.approx((1, 1))
    assert published.moment_x > 1.1


def test_the_stress_across_last_passes_the_solids_where_the_paper_says():
    """Morooka's Fig. 26: between φ = 0.5 and 0.6."""
    phi = np.linspace(0, 0.9, 91)
    ratio = voided_over_solid(phi, r=load_ratio(phi, thickness_for_cover(phi, 62.5), 400 * KGF_M2)).stress_y
    assert 0.5 <= phi[ratio < 1].max() < 0.6


def test_the_four_checks_by_hand():
    """σ_0 = 2 MPa. F_c = 24 MPa with SD295 bars has a balanced ratio of 0.781%."""
    section = {"thickness": 300, "diameter": 180, "alpha": 1.4, "beta": 0.9, "gamma": 0.4, "effective_depth": 260}
    checks = section_checks(np.array([-30_000, 15_000]), strength=24, **section)
    halved = np.array([1, 0.5])
    assert checks.compression == pytest.approx(2.8 / 8 * halved)
    assert checks.shear == pytest.approx(np.sqrt(2) * 0.8 / 0.8 * halved)
    assert checks.bar_area == pytest.approx(2 * 1.15 * 60 / 195 * halved)
    assert checks.bar_ratio == pytest.approx(checks.bar_area / 260 / 0.00781, rel=1e-3)
