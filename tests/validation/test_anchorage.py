"""Against Ino, Ito, Suginome and Uematsu, Proceedings of the Japan Concrete Institute 14(2), 149-154, 1992.

The paper has no tables. The base case's values and tests/data/ino_two_way_reference.csv are not published: they come
from a separate calculation, with conforming finite elements for the plate.
"""

from dataclasses import replace

import pytest

from bemvoid.codes import aij
from bemvoid.companions.anchorage import AnchoredSlab, Bars, Load, LongTerm, anchorage_deflection, strip_study
from bemvoid.core.quantities import KGF, KGF_M2, KN_M2, TF_CM2
from tests.companions.examples import example
from tests.support import reference_rows

BASE = example("anchorage", AnchoredSlab)
TOLERANCE = 0.005


def test_base_case():
    result = anchorage_deflection(BASE)
    support, fixed, relaxed = result.support, result.fixed, result.relaxed
    pairs = [
        (result.load / KGF_M2, 740),
        (support.moment / KGF, 1542),
        (support.area * 10, 7.660),
        (support.neutral_axis, 0.3044),
        (fixed.elongation, 0.2139),
        (fixed.rotation, 2.674e-3),
        (fixed.deflection, 3.343),
        (relaxed.stress / TF_CM2, 1.4577),
        (relaxed.rotation, 1.769e-3),
        (relaxed.deflection, 2.212),
        (result.elastic_deflection, 2.039),
        (result.ratio, 1.205),
    ]
    for ours, reference in pairs:
        assert ours == pytest.approx(reference, rel=TOLERANCE)


def test_two_sided_pull():
    assert Bars(pull="two-sided").elongation(2 * TF_CM2) == pytest.approx(0.1905, rel=TOLERANCE)


@pytest.mark.parametrize(("bars", "change"), [(Bars(modular_ratio=15), 1.08), (Bars(depth=120), 0.94)])
def test_sensitivity_to_what_the_paper_leaves_unstated(bars, change):
    deflection = anchorage_deflection(replace(BASE, bars=bars)).fixed.deflection
    assert deflection / 3.343 == pytest.approx(change, abs=0.005)


def test_averaged_substitution_settles_in_the_papers_five_steps():
    support, rigidity = anchorage_deflection(BASE).support, BASE.concrete.modulus * 150**3 / 12
    stress = support.stress
    for reference in (1.590, 1.493, 1.467, 1.460, 1.458):
        stress = (stress + support.stress - support.relief(stress, rigidity)) / 2
        assert stress / TF_CM2 == pytest.approx(reference, abs=0.001)


@pytest.mark.parametrize(("factor", "ratio"), [(5.1, 1.32), (11.7, 1.14)])
def test_the_factors_that_give_the_published_band(factor, ratio):
    assert anchorage_deflection(replace(BASE, long_term=LongTerm(factor))).ratio == pytest.approx(ratio, abs=0.005)


@pytest.mark.parametrize("row", reference_rows("ino_two_way_reference.csv"), ids=lambda row: row["aspect"])
def test_two_way_slabs_of_36_square_metres(row):
    aspect = row["aspect"]
    span = 6000 / aspect**0.5
    thickness = aij.slab_thickness(span, aspect, 3.8 * KN_M2)  # the rule in kgf has 380/1000 where this has 3.8/10
    slab = AnchoredSlab(thickness, BASE.concrete, Load(380 * KGF_M2), span, span * aspect)
    result = anchorage_deflection(slab)
    two_way = result.two_way
    for spread, coefficients in two_way.coefficients.items():
        assert coefficients == pytest.approx((row[f"ref_cx_{spread}"], row[f"ref_cy_{spread}"]), abs=0.005)
    assert result.fixed.rotation == pytest.approx(row["ref_theta_x_rad"], rel=TOLERANCE)
    assert two_way.long_pull_out.rotation == pytest.approx(row["ref_theta_y_rad"], rel=TOLERANCE)
    assert result.fixed.deflection == pytest.approx(row["ref_one_way_mm"], rel=TOLERANCE)
    assert two_way.mean_deflection / result.fixed.deflection == pytest.approx(row["ref_mean_over_one_way"], abs=0.005)


def test_the_strip_study_matches_the_separate_calculation():
    study = strip_study()
    assert study.base.ratio == pytest.approx(1.205, abs=0.001)
    assert study.band == pytest.approx((1.13, 1.37), abs=0.005)
