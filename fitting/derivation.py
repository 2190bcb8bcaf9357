"""Morooka's thickness formula, derived with sympy. After (36), lengths are in cm and loads in kgf/cm².

Only the moments (3), the assumption (21) and the forms of the approximations are put in. The rest is worked out.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from bemvoid.core.quantities import KGF_CM2, KGF_CM3, M
from bemvoid.fitting import symbols
from bemvoid.fitting.basis import PAPER_BASIS, PUBLISHED_ASPECT, PUBLISHED_LOAD_LINE, Basis, VoidConstants
from bemvoid.fitting.equation import COMPARED_SPANS, formula_errors
from bemvoid.fitting.plate_steps import plate_steps
from bemvoid.fitting.refit import NO_GAMMA, Fit, Refit, VoidPoints, refit_approximations, void_constants
from bemvoid.fitting.rendering import typeset
from bemvoid.fitting.sources import Source, sources_data, sources_text, spacing_of, table_at
from bemvoid.fitting.symbols import MEANINGS, E_c, Expr, Lam, Step, a, b, l_x, n, p, phi, q, rho, s, t, v, w, w_p
from bemvoid.fitting.table import Table, published_table

#: Morooka's typical value of (1 + 10 w_p)/Λ, which he holds fixed in the small second term.
_TYPICAL = 1.25
_LOAD_SCALE, _LOAD_TERM = PUBLISHED_LOAD_LINE[0], 1 + sp.Rational(PUBLISHED_LOAD_LINE[1]) * w_p
TITLE = "Thickness of a void slab clamped on four edges"
REFIT_HEADER = ("eq.", "ours", "largest error", "paper's", "largest error", "over")
_SPHERES = (
    "For spheres k_x = k_y and v = pi phi^3 t^2/(6 p^2), so (45) goes with phi^3. The paper's constants are for tubes, "
    "and its (45) goes with phi^2."
)


@dataclass(frozen=True)
class Derivation:
    """The thickness formula's derivation. A notebook shows it as typeset mathematics.

    Attributes:
        steps: In order, by name. Each has sympy's `left` and `right`, and the same as `text` and `latex`. The last,
            "formula", is (46). From a surface or formulas it holds the symbol `pitch`, the pitch over the thickness.
        refits: The approximations with our constants beside the paper's, by equation number.
        constants: Those of (46), at the pitch of `table`.
        table: The coefficients that were used; from a surface or formulas, those at one pitch.
        basis: The material and the deflection limit.
        errors: The least and the greatest of (46) over the exact root, less 1, for the "voided" and the "solid" slab.
        pitches: The range of pitch over thickness in which (46) holds; None if it is for one pitch.
    """

    steps: Mapping[str, Step]
    refits: Mapping[int, Refit]
    constants: VoidConstants
    table: Table
    basis: Basis
    errors: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    pitches: tuple[float, float] | None = None

    @property
    def notes(self) -> tuple[str, ...]:
        """What is skipped, or differs from the paper, in sentences."""
        voids, notes = self.table.voids, [f"(30) is skipped: {NO_GAMMA}."] * (30 not in self.refits)
        if voids.shape == "sphere":
            notes.append(_SPHERES)
        elif voids.shape != "circle":
            power = "^2" * voids.is_closed
            notes.append(
                f"For these voids v = {voids.size:.4g} phi^{voids.dimensions}/pitch{power}, and h is their height. The "
                "paper's constants are for circular tubes."
            )
        return tuple(notes)

    @property
    def sources(self) -> str:
        """The table and the basis, in two lines."""
        return sources_text(self.table, self.basis, self.pitches)

    @property
    def meanings(self) -> dict[str, str]:
        """What each symbol stands for."""
        size = "height" if self.table.proportions else "diameter"
        meanings = {symbol: text.replace("diameter", size) for symbol, text in MEANINGS.items()}
        return meanings | ({"pitch": "the voids' spacing over the thickness"} if self.pitches else {})

    @property
    def accuracy(self) -> str:
        """The error of (46) against the exact root of (32), and the range over which that was found, in words."""
        voided, solid = ("{:+.1%} to {:+.1%}".format(*self.errors[slab]) for slab in ("voided", "solid"))
        spans = "l_x {:g} to {:g} m".format(*(span / M for span in COMPARED_SPANS))
        return (
            f"Against the exact root of (32), the error of (46) is {voided}, for {self.refits[44].over}, "
            f"{self.refits[37].over} and {spans}. For a solid slab it is {solid}."
        )

    @property
    def refit_rows(self) -> list[tuple[str, ...]]:
        """Each approximation as text: its number, our constants and their error, the paper's and theirs, its range."""

        def cells(fit: Fit) -> tuple[str, str]:
            return ", ".join(f"{constant:.3g}" for constant in fit.constants), f"{fit.largest_error:+.1%}"

        return [(f"({number})", *cells(one.ours), *cells(one.paper), one.over) for number, one in self.refits.items()]

    def to_dict(self) -> dict[str, Any]:
        """Gather what `bemvoid derive --json` prints.

        Returns:
            The constants at `pitch_over_thickness`, the steps, the approximations and `formula_errors`. With many
            pitches, `spacing` has their range and the two constants as expressions in `pitch`.
        """
        keys = ("name", "equation", "how", "text", "expression", "latex")
        data = {
            "stiffness_constant": self.constants.stiffness,
            "weight_constant": self.constants.weight,
            "weight_power": self.constants.weight_power,
            **sources_data(self.table, self.basis),
            "symbols": self.meanings,
            "steps": [{key: getattr(step, key) for key in keys} for step in self.steps.values()],
            "approximations": [refit.to_dict() for refit in self.refits.values()],
            "formula_errors": {slab: list(ends) for slab, ends in self.errors.items()},
            "notes": list(self.notes),
        }
        if self.pitches:
            constants = {name: self.steps[name].expression for name in ("stiffness_constant", "weight_constant")}
            data["spacing"] = {"pitch_range": list(self.pitches), **constants}
        return data

    def to_latex(self) -> str:
        """Write the derivation for pdflatex.

        Returns:
            A whole document. It needs the packages amsmath and geometry.
        """
        lines = [r"\documentclass[a4paper]{article}", r"\usepackage{amsmath}", r"\usepackage[margin=25mm]{geometry}"]
        lines += [r"\setlength{\parindent}{0pt}", r"\begin{document}", rf"\section*{{{TITLE}}}"]
        lines += [f"Equation numbers are Morooka's. {typeset(self.sources)}", ""]
        lines += _tabular("ll", [(name.replace("pitch", "p_bar"), meaning) for name, meaning in self.meanings.items()])
        for step in self.steps.values():
            tag = rf" \tag{{{step.equation}}}" if step.equation else ""
            lines += [typeset(step.how), rf"\begin{{equation*}} {step.display}{tag} \end{{equation*}}"]
        lines += [typeset(self.accuracy), r"\section*{The approximations, refitted}"]
        lines += _tabular(
            "ll", [(f"({number})", refit.form.replace("pitch", "p_bar")) for number, refit in self.refits.items()]
        )
        lines += _tabular("@{}llrlrp{62mm}@{}", [REFIT_HEADER, *self.refit_rows])
        return "\n".join([*(line for line in lines if line), *map(typeset, self.notes), r"\end{document}", ""])

    def _repr_markdown_(self) -> str:
        lines = [f"**{TITLE}.** Equation numbers are Morooka's.", self.sources.splitlines()[0]]
        for step in self.steps.values():
            lines += [typeset(step.how), step._repr_markdown_()]
        return "\n\n".join(filter(None, [*lines, *map(typeset, (self.accuracy, *self.notes))]))


def derive(table: Source | None = None, basis: Basis = PAPER_BASIS, *, pitch: float | None = None) -> Derivation:
    """Work out every step from the orthotropic plate to the thickness formula (46).

    Args:
        table: Gives the voids' shape and stiffness; by default the published table. With a surface or short formulas,
            the two constants of (46) become functions of the pitch.
        basis: The modulus, unit weight and deflection limit; by default the paper's.
        pitch: Over the thickness: where those functions are also given as numbers. By default as near to 1 as they go.

    Returns:
        The steps, and the refitted constants. From (39) on, lengths are in cm and loads in kgf/cm².
    """
    if (spacing := spacing_of(table)) and pitch is None:
        pitch = min(max(1.0, spacing.pitches[0]), spacing.pitches[1])
    table = table_at(table, pitch) or published_table()
    constants, refits = void_constants(table), dict(refit_approximations(table))
    steps = {step.name: step for step in plate_steps()}
    steps |= {step.name: step for step in _root_steps(steps["deflection"].right)}
    stiffness, weight, functions = constants.stiffness, constants.weight, []
    if spacing:
        refits[44], refits[45] = spacing.refits
        pairs = (refit.ours.constants for refit in spacing.refits)
        stiffness, weight = (first + second / symbols.pitch**spacing.pitch_power for first, second in pairs)
        how = "Fit the constants of (44) and (45) as functions of the pitch."
        functions = [
            Step("stiffness_constant", "", how, sp.Symbol("C_k"), stiffness),
            Step("weight_constant", "", "", sp.Symbol("C_w"), weight),
        ]
    factors = 1 + stiffness * phi**5, 1 - weight * phi**constants.weight_power
    *earlier, formula = _formula_steps(steps["two_terms"].right, *factors, basis)
    steps |= {step.name: step for step in (*earlier, *functions, formula)}
    errors = formula_errors(spacing.points if spacing else VoidPoints.of(table), refits[44], refits[45], basis)
    return Derivation(steps, refits, constants, table, basis, errors, spacing.pitches if spacing else None)


def _tabular(alignment: str, rows: list[tuple[str, ...]]) -> list[str]:
    body = [" & ".join(map(typeset, row)) + r" \\" for row in rows]
    return [rf"\begin{{center}}\small\begin{{tabular}}{{{alignment}}}", *body, r"\end{tabular}\end{center}"]


def _root_steps(deflection: Expr) -> list[Step]:
    at_limit = sp.expand((l_x / n - deflection.subs(w, rho * t + w_p)) * t**3)
    cubic = sp.Poly(at_limit, t).monic()
    p_value, q_value = cubic.coeff_monomial(t) / 3, cubic.coeff_monomial(1) / 2
    s_value = p_value**3 / q_value**2
    root = _cardano()
    two_terms = sp.expand(_leading_terms(root).subs({s: s_value, q: q_value}))
    return [
        Step(
            "cubic",
            "32",
            "Set the deflection (31) to l_x/n, with w = rho t + w_p.",
            sp.Integer(0),
            sp.Add(*(factor * t**power for (power,), factor in cubic.terms())),
        ),
        Step("p", "33", "Write that as t^3 + 3 p t + 2 q = 0.", p, p_value),
        Step("q", "33", "", q, q_value),
        Step("s", "34", "Let s = p^3/q^2.", s, s_value),
        Step(
            "cardano",
            "34",
            "Put t = z - p/z, which leaves a quadratic in z^3. Below s = -1 the two terms are complex conjugates.",
            t,
            root,
        ),
        Step("series", "35", "Keep the leading term of each cube root about s = 0.", t, _leading_terms(root)),
        Step("two_terms", "36", "Put s and q back.", t, two_terms),
    ]


def _cardano() -> Expr:
    """The root of t³ + 3pt + 2q in q and s. Its two terms are the cube roots of the quadratic's two solutions."""
    u, cube, minus_q = sp.symbols("u cube minus_q", positive=True)
    quadratic = sp.expand((t**3 + 3 * p * t + 2 * q).subs(t, u - p / u) * u**3).subs(u**3, cube)
    scaled = quadratic.subs(p**3, s * q**2).subs(q, -minus_q)
    bracket = sum(sp.cbrt(sp.expand(solution / minus_q)) for solution in sp.solve(scaled, cube))
    return sp.cbrt(-q) * bracket


def _leading_terms(root: Expr) -> Expr:
    size, bracket = root.as_independent(s)
    return size * sum(sp.cbrt(sp.series(term**3, s, 0, 2).removeO().as_leading_term(s)) for term in bracket.args)


def _formula_steps(two_terms: Expr, stiffness: Expr, weight: Expr, basis: Basis) -> list[Step]:
    voided = two_terms.subs({a: b, rho: rho * (1 - v)})
    solid_terms = _approximated(two_terms, a, sp.Integer(1), basis)
    papers_lead, papers_second = _approximated(two_terms, a, sp.Integer(1), PAPER_BASIS)
    round_lead, round_second = _rounding(papers_lead), _rounding(_typical(papers_second))
    lead, second = _approximated(voided, b, stiffness, basis)
    second = second / stiffness / (1 - v) * weight
    return [
        Step(
            "unrounded",
            "",
            "Put in the basis, in cm and kgf/cm2, and the published approximations (37) and (38).",
            t,
            _assembled(*solid_terms),
        ),
        Step(
            "solid_formula",
            "39",
            f"Hold Lam/(1 + 10 w_p) at 1/{_TYPICAL:g} in the small term. The paper then rounds its constants to one "
            f"figure, which scales them by {round_lead:.5f} and {round_second:.5f}. On its basis this is the AIJ "
            "formula.",
            t,
            _assembled(round_lead * solid_terms[0], round_second * _typical(solid_terms[1])),
        ),
        Step("voided", "43", "For the voided slab, a becomes b in (36) and rho becomes rho (1 - v) (40).", t, voided),
        Step(
            "formula",
            "46",
            "Proceed as for (39), with the refitted (44) in place of (38), and then (45).",
            t,
            _assembled(round_lead * lead, round_second * _typical(second)),
        ),
    ]


def _approximated(two_terms: Expr, coefficient: Expr, stiffness: Expr, basis: Basis) -> tuple[Expr, Expr]:
    """(36) or (43) as lead × (1 + 10 w_p + second), once both cube roots are replaced by their approximations."""
    load_term, factor = sp.symbols("load_term factor", positive=True)
    numbers = {E_c: basis.modulus / KGF_CM2, rho: basis.unit_weight / KGF_CM3, n: basis.deflection_limit}
    cubes = {w_p: (_LOAD_SCALE * load_term) ** 3 / 2, coefficient: (PUBLISHED_ASPECT * factor * Lam) ** 3}
    first, second = sorted(two_terms.subs(cubes).subs(numbers).args, key=lambda term: sp.degree(term, l_x))
    lead = first / load_term
    back = {load_term: _LOAD_TERM, factor: stiffness}
    return _numeric(lead).subs(back), _numeric(second / lead).subs(back)


def _numeric(product: Expr) -> Expr:
    """With its roots of numbers multiplied out into one constant."""
    constant, rest = product.as_independent(*product.free_symbols)
    return constant.evalf() * rest


def _typical(second: Expr) -> Expr:
    return second * _LOAD_TERM / Lam / _TYPICAL


def _rounding(term: Expr) -> float:
    """The factor that rounds a term's constant to one figure. Another basis keeps the paper's factor."""
    constant = float(term.as_coeff_Mul()[0])
    return float(f"{constant:.1g}") / constant


def _assembled(lead: Expr, second: Expr) -> Expr:
    return lead * (_LOAD_TERM + second)
