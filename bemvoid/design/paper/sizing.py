"""Sizing one slab: its thickness for a given φ or flange, or its longest span for a given thickness."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from bemvoid.codes import aij
from bemvoid.core.arrays import Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_finite, require_positive
from bemvoid.core.quantities import KN_M2, KN_M3
from bemvoid.design.paper import cautions
from bemvoid.design.paper.thickness import exact_thickness, formula_thickness, longest_span, phi_steps
from bemvoid.fitting import PAPER_BASIS, Basis, Table, published_table, void_constants
from bemvoid.fitting.sources import Source, sources_data, table_at


@dataclass(frozen=True)
class Question:
    """What a slab was sized for.

    Attributes:
        aspect: λ = l_y/l_x.
        imposed: Finishes plus live load, MPa.
        table: The coefficients at the slab's pitch; None for the published table and constants.
        basis: The modulus, unit weight and deflection limit.
    """

    aspect: float = 1.0
    imposed: float = 0.0
    table: Table | None = None
    basis: Basis = PAPER_BASIS

    @property
    def source(self) -> Table:
        return self.table or published_table()

    def to_dict(self) -> dict[str, Any]:
        constants = void_constants(self.table)
        return {
            "minimum_mm": aij.MINIMUM_THICKNESS,
            "aspect": self.aspect,
            "imposed_kn_m2": self.imposed / KN_M2,
            "stiffness_constant": constants.stiffness,
            "weight_constant": constants.weight,
            **sources_data(self.source, self.basis),
        }


@dataclass(frozen=True)
class Thickness:
    """The thickness that a clamped slab needs for its deflection, by the paper's method.

    Attributes:
        exact: The root of the cubic (32) at `phi`, mm.
        phi: The void's height over that thickness.
        formula: By (46), mm. For a given flange (46) has a φ of its own, and gives None if that is outside the table.
        formula_phi: That φ.
        solid: The root of the cubic with no voids, mm.
        notes: Warnings about the result.
        source: The table of coefficients that was used, in words.
        question: The load, the table and the basis that were given.
    """

    exact: float
    phi: float
    formula: float | None
    formula_phi: float | None
    solid: float
    notes: tuple[str, ...]
    source: str = ""
    question: Question = field(default=Question(), repr=False, compare=False)

    @property
    def flange(self) -> float:
        """The concrete above or below the void, whichever is thinner, at the exact root; mm."""
        return self.exact * cautions.flange_ratio(self.phi, self.question.source)

    @property
    def best(self) -> "Reach":
        """The φ with which a slab of the exact thickness would span furthest."""
        asked = self.question
        return allowed_spans(self.exact, asked.aspect, asked.imposed, table=asked.table, basis=asked.basis).best_exact

    def to_dict(self) -> dict[str, Any]:
        """Gather what `bemvoid thickness --json` prints.

        Returns:
            The thicknesses and sizes in mm. `diameter_mm` is the void's height, and `cover_mm` repeats `flange_mm`.
        """
        return {
            "formula_mm": self.formula,
            "exact_mm": self.exact,
            "phi": self.phi,
            "formula_phi": self.formula_phi,
            "diameter_mm": self.exact * self.phi,
            "flange_mm": self.flange,
            "cover_mm": self.flange,
            "solid_mm": self.solid,
            "best_exact": self.best.to_dict(),
            "notes": list(self.notes),
            **self.question.to_dict(),
        }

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
        phi: The void's height over the thickness.
        span: The longest l_x, mm.
        gain: How much longer that is than the solid slab's, as a fraction.
    """

    phi: float
    span: float
    gain: float

    def to_dict(self) -> dict[str, float]:
        return {"phi": self.phi, "span_x_mm": self.span, "gain_percent": 100 * self.gain}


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
        thickness: The one that was given, mm.
        question: The load, the table and the basis that were given.
    """

    formula: Reach
    exact: Reach
    best_formula: Reach
    best_exact: Reach
    notes: tuple[str, ...]
    source: str = ""
    thickness: float = field(default=0.0, repr=False, compare=False)
    question: Question = field(default=Question(), repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """Gather what `bemvoid thickness --thickness T --json` prints.

        Returns:
            Each of the four spans, with its φ and its gain over the solid slab.
        """
        reaches = {name: at.to_dict() for name, at in vars(self).items() if isinstance(at, Reach)}
        return {
            "thickness_mm": self.thickness,
            "phi": self.exact.phi,
            **reaches,
            "notes": list(self.notes),
            **self.question.to_dict(),
        }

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
    flange: float | None = None,
    table: Source | None = None,
    pitch: float | None = None,
    basis: Basis = PAPER_BASIS,
    cover: float | None = None,
) -> Thickness:
    """Size a slab that is clamped on four edges for its deflection, by Morooka's (46) and by the cubic (32).

    Lightweight concrete gets at least 1.1 times the thickness of normal concrete, as the AIJ standard asks.

    Args:
        span_x: The clear span along the voids, which is the shorter, mm.
        span_y: The clear span across them, mm.
        imposed: Finishes plus live load, MPa.
        phi: The void's height over the thickness; 0 for a solid slab. Give this or `flange`.
        flange: The concrete above the void and below it, mm; for an offset void, the thinner of the two.
        table: Gives the voids' shape and stiffness: a table, a surface or short formulas. By default Morooka's table.
        pitch: Over the thickness. A surface or formulas need it; a table has its own.
        basis: The modulus, unit weight and deflection limit; by default the paper's.
        cover: The older name of `flange`.

    Returns:
        Both answers and the solid slab's, with any warnings.
    """
    span_x, imposed = require_positive("span_x", span_x, "mm"), require_finite("imposed", imposed)
    aspect, table = require_positive("span_y", span_y, "mm") / span_x, table_at(table, pitch)
    question, flange = Question(aspect, imposed, table, basis), _flange(phi, flange, cover)
    source = question.source

    def thickness_by(rule: Callable[..., Values], at: float) -> float:
        slab = (span_x, aspect, imposed, at)
        return max(factor * float(rule(*slab, table=table, basis=of)) for factor, of in _bases(basis))

    exact, formula = partial(thickness_by, exact_thickness), partial(thickness_by, formula_thickness)
    notes = cautions.beyond_the_fit(aspect, imposed)
    formula_phi: float | None
    if flange is not None:
        phi = phi_for_flange(exact, flange, source)
        try:
            formula_phi = phi_for_flange(formula, flange, source)
        except InputError as error:
            formula_phi = None
            notes.append(f"(46) gives no thickness, since by that formula {error}.")
    elif phi is not None:
        formula_phi = phi = require_finite("phi", phi)
    else:
        raise InputError("give either phi or flange; a phi of 0 is a solid slab")
    root, by_formula = exact(phi), None if formula_phi is None else formula(formula_phi)
    notes += cautions.disagreement(by_formula or root, root)
    notes += cautions.under_the_minimum(min(root, by_formula or root))
    notes += cautions.proportions(span_x, root, phi, source) + _lightweight(basis)
    return Thickness(root, phi, by_formula, formula_phi, exact(0.0), tuple(notes), source.label, question)


def phi_for_flange(thickness_at: Callable[[float], float], flange: float, table: Table) -> float:
    """The φ at which a slab of the required thickness has just this flange."""
    from scipy.optimize import brentq

    def flange_at(phi: float) -> float:
        return thickness_at(phi) * cautions.flange_ratio(phi, table)

    low, high = table.phi_range
    if not flange_at(high) <= flange <= flange_at(low):
        fault = (
            "needs a void beyond the table" if flange < flange_at(high) else "leaves no room for a void of the table"
        )
        raise InputError(
            f"a flange of {flange:g} mm {fault}; for phi from {low:g} to {high:g} the flange of this slab must be "
            f"from {flange_at(high):.1f} to {flange_at(low):.1f} mm"
        )
    return float(brentq(lambda phi: flange_at(phi) - flange, low, high, xtol=1e-13))


def allowed_spans(
    thickness: float,
    aspect: float,
    imposed: float,
    *,
    phi: float | None = None,
    flange: float | None = None,
    table: Source | None = None,
    pitch: float | None = None,
    basis: Basis = PAPER_BASIS,
    cover: float | None = None,
) -> Spans:
    """Find how far a clamped slab of this thickness spans: the reverse of `required_thickness`.

    Args:
        thickness: mm.
        aspect: λ = l_y/l_x, at least 1.
        imposed: Finishes plus live load, MPa.
        phi: The void's height over the thickness. With neither this nor `flange`, the slab is solid.
        flange: The concrete above the void and below it, mm; for an offset void, the thinner of the two.
        table: Gives the voids' shape and stiffness: a table, a surface or short formulas. By default Morooka's table.
        pitch: Over the thickness. A surface or formulas need it; a table has its own.
        basis: The modulus, unit weight and deflection limit; by default the paper's.
        cover: The older name of `flange`.

    Returns:
        The longest span along the voids, for this void and for the one that gains most, with any warnings.
    """
    thickness, table = require_positive("thickness", thickness, "mm"), table_at(table, pitch)
    aspect, imposed = require_finite("aspect", aspect), require_finite("imposed", imposed)
    question = Question(aspect, imposed, table, basis)
    source = question.source
    if (flange := _flange(phi, flange, cover)) is not None:
        if flange > (most := thickness * cautions.flange_ratio(0, source)):
            raise InputError(f"a flange of {flange:g} mm leaves no room for a void; use at most {most:g} mm")
        phi = 2 * (most - flange) / thickness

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
        *cautions.proportions(by_cubic.span, thickness, given, source),
        *_lightweight(basis),
    )
    return Spans(by_formula, by_cubic, best_formula, best_exact, notes, source.label, thickness, question)


def _flange(phi: float | None, flange: float | None, cover: float | None) -> float | None:
    given = [value for value in (flange, cover) if value is not None]
    if len(given) + (phi is not None) > 1:
        raise InputError("give either phi or flange; cover is another name for the flange")
    return require_positive("flange", given[0], "mm") if given else None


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
