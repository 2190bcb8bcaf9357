import pickle
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bemvoid import InputError
from bemvoid.codes import aij
from bemvoid.core.quantities import KGF_CM2, KGF_M2, KN_M2
from bemvoid.core.section import k_x, void_fraction
from bemvoid.design import (
    allowed_spans,
    best_phi,
    exact_thickness,
    formula_thickness,
    longest_span,
    ratios,
    required_thickness,
    span_gain,
    stresses,
)
from bemvoid.fitting import PAPER_BASIS, Basis, published_table

SPANS, ASPECTS = st.floats(1000, 30_000), st.floats(1, 5)
LOADS, PHIS = st.just(0.0) | st.floats(1e-5, 0.05), st.floats(0, 0.9)


@given(SPANS, ASPECTS, LOADS, PHIS)
def test_at_the_exact_thickness_the_slab_deflects_by_its_limit(span, aspect, imposed, phi):
    t = exact_thickness(span, aspect, imposed, phi)
    load = PAPER_BASIS.unit_weight * t * (1 - void_fraction(phi)) + imposed
    share = aspect**4 / (published_table().evaluate("k_y", phi) + k_x(phi) * aspect**4)
    assert share * load * span**4 / (384 * PAPER_BASIS.modulus * t**3 / 12) == pytest.approx(span / 4000, rel=1e-6)


@pytest.mark.parametrize("imposed", [0.0, 200 * KGF_M2])
def test_the_root_holds_where_cardanos_real_form_fails(imposed):
    factor = 1500 * 2**4 / (12 * (1 + 2**4)) * 12_000**3 / PAPER_BASIS.modulus
    roots = np.roots([1, 0, -factor * PAPER_BASIS.unit_weight, -factor * imposed])
    assert np.isreal(roots).all()
    assert exact_thickness(12_000, 2, imposed) == pytest.approx(roots.max(), rel=1e-12)


@given(SPANS, ASPECTS, LOADS, PHIS)
def test_the_longest_span_is_the_inverse_of_the_thickness(span, aspect, imposed, phi):
    slab = (aspect, imposed, phi)
    assert longest_span(formula_thickness(span, *slab), *slab) == pytest.approx(span, rel=1e-10)
    assert longest_span(exact_thickness(span, *slab), *slab, exact=True) == pytest.approx(span, rel=1e-10)


def test_without_voids_the_formula_is_the_aij_rule_but_for_its_rounded_gravity():
    imposed = 0.026 * KGF_CM2
    assert formula_thickness(4000, 1.5, imposed) == pytest.approx(aij.slab_thickness(4000, 1.5, 2.6 * KN_M2))


def test_arrays_broadcast():
    phi, aspect = np.array([0, 0.3, 0.6]), np.array([[1.0], [2.0]])
    for function in (exact_thickness, formula_thickness):
        assert function(6000, aspect, 0.003, phi)[1, 2] == pytest.approx(function(6000, 2.0, 0.003, 0.6))
    assert best_phi(np.array([200, 350]), aspect, 0.004)[1, 0] == best_phi(200, 2.0, 0.004)


@pytest.mark.parametrize("exact", [False, True])
def test_no_phi_gains_more_than_the_best(exact):
    best = span_gain(250, 1.5, 0.004, best_phi(250, 1.5, 0.004, exact=exact), exact=exact)
    assert best >= span_gain(250, 1.5, 0.004, np.linspace(0, 0.9, 77), exact=exact).max() - 1e-7


@pytest.mark.parametrize("cover", [20, 62.5, 100])
def test_a_given_cover_is_met_by_both_answers(cover):
    needed = required_thickness(6000, 9000, 0.003, cover=cover)
    assert needed.exact * (1 - needed.phi) / 2 == pytest.approx(cover)
    assert needed.formula * (1 - needed.formula_phi) / 2 == pytest.approx(cover)
    assert needed.exact == required_thickness(6000, 9000, 0.003, phi=needed.phi).exact


def test_a_cover_that_only_the_cubic_can_meet_leaves_the_formula_empty():
    needed = required_thickness(6000, 9000, 0.03 * KGF_CM2, cover=101.7)
    assert needed.formula is None
    assert "(46) gives no thickness" in needed.notes[0]


@pytest.mark.parametrize("thickness", [exact_thickness, formula_thickness])
def test_another_basis_is_the_papers_with_the_slab_scaled(thickness):
    """In t³ ∝ n l³ (ρ t + w_p)/E, eight times E/n halves l, and a factor on ρ scales t and l alike."""
    basis = Basis(4 * PAPER_BASIS.modulus, 0.75 * PAPER_BASIS.unit_weight, PAPER_BASIS.deflection_limit / 2)
    scaled = thickness(8000 / 2 * 0.75, 1.5, 0.004, 0.5) / 0.75
    assert thickness(8000, 1.5, 0.004, 0.5, basis=basis) == pytest.approx(scaled, rel=1e-12)


def test_a_solid_slab_needs_no_table_value():
    table = replace(published_table(), phi_range=(0.05, 0.9))
    assert exact_thickness(6000, 1.5, 0.003, 0, table=table) == exact_thickness(6000, 1.5, 0.003)
    with pytest.raises(InputError, match=r"0\.05 to 0\.9"):
        exact_thickness(6000, 1.5, 0.003, 0.02, table=table)


@pytest.mark.parametrize(
    ("slab", "note"),
    [((2000, 2000, 0.002), "AIJ minimum of 80 mm"), ((6000, 18_000, 0.003), "lambda is 3"), ((6000, 6000, 0), "load")],
)
def test_results_beyond_the_formulas_range_say_so(slab, note):
    said = " ".join(required_thickness(*slab, phi=0.4).notes)
    assert note in said


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: required_thickness(9000, 6000, 0.003, phi=0.5), "lambda"),
        (lambda: required_thickness(6000, 9000, 0.003, phi=0.95), "0 to 0.9"),
        (lambda: required_thickness(6000, 9000, 0.003), "either phi or flange"),
        (lambda: required_thickness(6000, 9000, 0.003, cover=5), "beyond the table"),
        (lambda: required_thickness(6000, 9000, 0.003, cover=150), "no room"),
        (lambda: required_thickness(6000, 9000, -0.003, phi=0.5), "zero or more"),
        (lambda: formula_thickness([6000, np.nan], 1.5, 0.003), "span_x is nan"),
        (lambda: allowed_spans(200, 1.5, 0.003, cover=101), "at most 100 mm"),
    ],
)
def test_what_has_no_answer_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_table_that_no_slab_has_is_refused():
    table = replace(published_table(), polynomials={"k_y": (1.0, -5.0)})
    with pytest.raises(InputError, match="k_y = -"):
        required_thickness(6000, 9000, 0.003, phi=0.5, table=table)


@pytest.mark.parametrize("kind", [np.int16, np.int32, np.uint16, np.float32, Fraction, Decimal])
def test_any_type_of_number_gives_the_same_slab(kind):
    needed = required_thickness(kind(6000), kind(9000), Decimal("0.003"), phi=Fraction(1, 2))
    assert needed.exact == pytest.approx(197.45, abs=0.005)
    assert needed == required_thickness(6000.0, 9000.0, 0.003, phi=0.5)
    assert required_thickness(6000, 9000, 0.003, cover=kind(60)) == required_thickness(6000, 9000, 0.003, cover=60.0)
    assert allowed_spans(kind(250), kind(2), 0.003, cover=kind(60)) == allowed_spans(250.0, 2.0, 0.003, cover=60.0)


@pytest.mark.parametrize(
    ("formula", "arguments"),
    [
        (exact_thickness, (6000, 2, 0)),
        (formula_thickness, (6000, 2, 0)),
        (longest_span, (250, 2, 0)),
        (ratios.clamped_deflection, (1, 6000, 20, 250, 20_000)),
        (ratios.edge_shear, (20, 6000)),
        (ratios.deflection_ratio, (1, 20, 1, 2)),
        (ratios.moment_x_ratio, (1, 20, 1, 2)),
        (ratios.thickness_for_cover, (0, 20_000)),
        (stresses.nominal_stress, (20_000, 250)),
        (stresses.mean_shear, (-32_768, 250)),
        (stresses.bars_across, (20_000, 250, 100, 20_000, 20_000, 200)),
    ],
)
def test_narrow_integers_do_not_overflow(formula, arguments):
    narrow = formula(*(np.array([value], dtype=np.int16) for value in arguments))
    assert narrow == pytest.approx([formula(*map(float, arguments))], rel=1e-12)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: ratios.thickness_for_cover(1, 60), "phi is 1"),
        (lambda: ratios.load_ratio(50, 250, 0.003), "phi is 50"),
        (lambda: ratios.equivalent_spans(6000, 9000, 0.9, [0.8, -0.1]), "k_y is -0.1"),
        (lambda: ratios.voided_over_solid(0.5, aspect=0), "aspect is 0"),
    ],
)
def test_impossible_values_are_refused(call, name):
    with pytest.raises(InputError, match=name):
        call()


@pytest.mark.parametrize(
    ("slab", "phi", "warning"),
    [
        ((6000, 9000, 0.003), 0.9, "each flange is only 10."),
        ((6000, 9000, 0.003), 0.9, "each web is only 20.8"),
        ((3000, 4500, 0.4), 0.5, "ignores shear deformation"),
        ((40_000, 60_000, 0.003), 0.5, "far beyond the floors"),
        ((6000, 9000, 0.05), 0.5, "use the exact root"),
    ],
)
def test_a_slab_far_from_the_formulas_use_is_flagged_both_ways(slab, phi, warning):
    needed = required_thickness(*slab, phi=phi)
    assert warning in " ".join(needed.notes)
    assert warning in " ".join(allowed_spans(needed.exact, 1.5, slab[2], phi=phi).notes)


def test_an_ordinary_slab_has_no_warning():
    assert required_thickness(6000, 9000, 0.003, phi=0.5).notes == ()
    assert required_thickness(6000, 9000, 0.003, cover=40).notes == ()


def test_lightweight_concrete_needs_a_tenth_more_unless_its_modulus_asks_for_more_still():
    slab, light = (6000, 9000, 0.003), Basis(unit_weight=20e-6)
    normal, needed = (required_thickness(*slab, phi=0.5, basis=basis) for basis in (PAPER_BASIS, light))
    assert (needed.exact, needed.formula) == pytest.approx((1.1 * normal.exact, 1.1 * normal.formula))
    assert "lightweight" in needed.notes[-1]
    assert allowed_spans(needed.exact, 1.5, 0.003, phi=0.5, basis=light).exact.span == pytest.approx(6000)
    soft = Basis(10_000, 20e-6)
    assert required_thickness(*slab, phi=0.5, basis=soft).exact == exact_thickness(6000, 1.5, 0.003, 0.5, basis=soft)


def test_results_pickle_and_show_where_they_came_from():
    for result in (required_thickness(6000, 9000, 0.003, phi=0.9), allowed_spans(200, 1.5, 0.003, phi=0.9)):
        assert pickle.loads(pickle.dumps(result)) == result
        assert all(words in result._repr_html_() for words in ("published Table 1", "each flange"))
    assert "greatest" in ratios.voided_over_solid([0.2, 0.5])._repr_html_()
