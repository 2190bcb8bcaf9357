"""Sizing one slab: its thickness for a given φ or cover, or its longest span for a given thickness."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from bemvoid.codes import aij
from bemvoid.core.arrays import Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_finite, require_positive
from bemvoid.core.quantities import KN_M3
from bemvoid.design.paper import cautions
from bemvoid.design.paper.thickness import exact_thickness, formula_thickness, longest_span, phi_steps
from bemvoid.fitting import PAPER_BASIS, Basis, Table, published_table


@dataclass(frozen=True)
class Thickness:
    """The thickness that a clamped slab needs for its deflection, by the paper's method.

    Attributes:
        exact: The root of the cubic (32) at `phi`, mm.
        phi: The void's diameter over that thickness.
        formula: By (46), mm. For a given cover (46) has a φ of its own, and gives None if that is outside the table.
        formula_phi: That φ.
        solid: The root of the cubic with no voids, mm.
        notes: Warnings about the result.
        source: The table of coefficients that was used, in words.
    """

    exact: float
    phi: float
    formula: float | None
    formula_phi: float | None
    solid: float
    notes: tuple[str, ...]
    source: str = ""

    def _repr_html_(self) -> str:
        rows = [
            ("formula (46)", self.formula, self.formula_phi),
            ("exact root of (32)", self.exact, self.phi),
            ("solid slab, exact", self.solid, 0),
        ]
        title = f"Thickness by the paper's method, from {self.source}"
        return html_table(title, rows, header=("", "t (mm)", "φ"), notes=self.notes)


@dataclass(frozen=True)
class Reach:
    """How far a slab of a given thickness spans.

    Attributes:
        phi: The void's diameter over the thickness.
        span: The longest l_x, mm.
        gain: How much longer that is than the solid slab's, as a fraction.
    """

    phi: float
    span: float
    gain: float


@dataclass(frozen=True)
class Spans:
    """The spans that a thickness allows, by the paper's method.

    Attributes:
        formula: By (46), at the φ that was asked for.
        exact: By the cubic (32), at that φ.
        best_formula: By (46), at the φ that gains most.
        best_exact: By the cubic, at the φ that gains most.
        notes: Warnings about the result.
        source: The table of coefficients that was used, in words.
    """

    formula: Reach
    exact: Reach
    best_formula: Reach
    best_exact: Reach
    notes: tuple[str, ...]
    source: str = ""

    def _repr_html_(self) -> str:
        rows = [(name, at.phi, at.span, 100 * at.gain) for name, at in vars(self).items() if isinstance(at, Reach)]
        title = f"Longest span by the paper's method, from {self.source}"
        return html_table(title, rows, header=("", "φ", "l_x (mm)", "over solid (%)"), notes=self.notes)


def required_thickness(
    span_x: float,
    span_y: float,
    imposed: float,
    *,
    phi: float | None = None,
    cover: float | None = None,
    table: Table | None = None,
    basis: Basis = PAPER_BASIS,
) -> Thickness:
    """Size a slab that is clamped on four edges for its deflection, by Morooka's (46) and by the cubic (32).

    Lightweight concrete gets at least 1.1 times the thickness of normal concrete, as the AIJ standard asks.

    Args:
        span_x: The clear span along the voids, which is the shorter, mm.
        span_y: The clear span across them, mm.
        imposed: Finishes plus live load, MPa.
        phi: The void's diameter over the thickness; 0 for a solid slab. Give this or `cover`.
        cover: The concrete above the void, and again below it, mm.
        table: Gives the voids' shape, pitch and stiffness; by default the published table.
        basis: The modulus, unit weight and deflection limit; by default the paper's.

    Returns:
        Both answers and the solid slab's, with any warnings.
    """
    span_x, imposed = require_positive("span_x", span_x, "mm"), require_finite("imposed", imposed)
    aspect, source = require_positive("span_y", span_y, "mm") / span_x, table or published_table()

    def thickness_by(rule: Callable[..., Values], at: float) -> float:
        slab = (span_x, aspect, imposed, at)
        return max(factor * float(rule(*slab, table=table, basis=of)) for factor, of in _bases(basis))

    exact, formula = partial(thickness_by, exact_thickness), partial(thickness_by, formula_thickness)
    notes = cautions.beyond_the_fit(aspect, imposed)
    formula_phi: float | None
    if cover is not None and phi is None:
        phi = phi_for_cover(exact, cover, table)
        try:
            formula_phi = phi_for_cover(formula, cover, table)
        except InputError as error:
            formula_phi = None
            notes.append(f"(46) has no answer: by it, {error}.")
    elif phi is not None and cover is None:
        formula_phi = phi = require_finite("phi", phi)
    else:
        raise InputError("give either phi or cover")
    root, by_formula = exact(phi), None if formula_phi is None else formula(formula_phi)
    notes += cautions.disagreement(by_formula or root, root)
    notes += cautions.under_the_minimum(min(root, by_formula or root))
    notes += cautions.proportions(span_x, root, phi, source.pitch) + _lightweight(basis)
    return Thickness(root, phi, by_formula, formula_phi, exact(0.0), tuple(notes), source.label)


def phi_for_cover(thickness_at: Callable[[float], float], cover: float, table: Table | None = None) -> float:
    """The φ at which a slab of the required thickness has just this `cover` above and below the void."""
    from scipy.optimize import brentq

    def cover_at(phi: float) -> float:
        return thickness_at(phi) * (1 - phi) / 2

    cover = require_positive("cover", cover, "mm")
    low, high = (table or published_table()).phi_range
    if not cover_at(high) <= cover <= cover_at(low):
        fault = "needs a void beyond the table" if cover < cover_at(high) else "leaves no room for a void"
        raise InputError(
            f"a cover of {cover:g} mm {fault}; for phi from {low:g} to {high:g} the cover of this slab must be "
            f"from {cover_at(high):.1f} to {cover_at(low):.1f} mm"
        )
    return float(brentq(lambda phi: cover_at(phi) - cover, low, high, xtol=1e-13))


def allowed_spans(
    thickness: float,
    aspect: float,
    imposed: float,
    *,
    phi: float | None = None,
    cover: float | None = None,
    table: Table | None = None,
    basis: Basis = PAPER_BASIS,
) -> Spans:
    """Find how far a clamped slab of this thickness spans: the reverse of `required_thickness`.

    Args:
        thickness: mm.
        aspect: λ = l_y/l_x, at least 1.
        imposed: Finishes plus live load, MPa.
        phi: The void's diameter over the thickness. With neither this nor `cover`, the slab is solid.
        cover: The concrete above the void, and again below it, mm.
        table: Gives the voids' shape, pitch and stiffness; by default the published table.
        basis: The modulus, unit weight and deflection limit; by default the paper's.

    Returns:
        The longest span along the voids, for this void and for the one that gains most, with any warnings.
    """
    thickness, source = require_positive("thickness", thickness, "mm"), table or published_table()
    aspect, imposed = require_finite("aspect", aspect), require_finite("imposed", imposed)
    if cover is not None:
        if phi is not None:
            raise InputError("give either phi or cover")
        if 2 * (cover := require_positive("cover", cover, "mm")) > thickness:
            raise InputError(f"a cover of {cover:g} mm leaves no room for a void; use at most {thickness / 2:g} mm")
        phi = 1 - 2 * cover / thickness

    def span(at: Values, exact: bool) -> Values:
        rule = partial(longest_span, aspect=aspect, imposed=imposed, phi=at, table=table, exact=exact)
        return np.min([rule(thickness / factor, basis=of) for factor, of in _bases(basis)], axis=0)

    def reach(at: float, exact: bool) -> Reach:
        return Reach(float(at), float(span(at, exact)), float(span(at, exact) / span(0.0, exact) - 1))

    given, steps = 0.0 if phi is None else require_finite("phi", phi), phi_steps(table)
    by_formula, by_cubic = (reach(given, exact) for exact in (False, True))
    best_formula, best_exact = (reach(steps[span(steps, exact).argmax()], exact) for exact in (False, True))
    notes = (
        *cautions.beyond_the_fit(aspect, imposed),
        *cautions.disagreement(by_formula.span, by_cubic.span),
        *cautions.under_the_minimum(thickness),
        *cautions.proportions(by_cubic.span, thickness, given, source.pitch),
        *_lightweight(basis),
    )
    return Spans(by_formula, by_cubic, best_formula, best_exact, notes, source.label)


def _bases(basis: Basis) -> list[tuple[float, Basis]]:
    """Each basis that must be met, behind its factor on the thickness. The AIJ factor is on normal concrete's."""
    normal = replace(PAPER_BASIS, deflection_limit=basis.deflection_limit)
    return [(1.0, basis), *[(aij.LIGHTWEIGHT_THICKNESS, normal)] * aij.is_lightweight(basis.unit_weight)]


def _lightweight(basis: Basis) -> list[str]:
    note = (
        f"At {basis.unit_weight / KN_M3:.3g} kN/m3 the concrete is lightweight, so each thickness is at least "
        f"{aij.LIGHTWEIGHT_THICKNESS:g} times that of normal concrete, as the AIJ standard asks."
    )
    return [note] * aij.is_lightweight(basis.unit_weight)
