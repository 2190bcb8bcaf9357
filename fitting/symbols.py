"""The symbols of the derivation, and one step of it.

Names are ASCII and none is a word of Python's or sympy's, so that a printed expression can be parsed again.
"""

from dataclasses import dataclass
from typing import Any, TypeAlias

import sympy as sp
from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter

Expr: TypeAlias = Any

x, y, s, p, q = sp.symbols("x y s p q", real=True)
t, l_x, lam, Lam, phi, v = sp.symbols("t l_x lam Lam phi v", positive=True)
E_c, nu, rho, w_p, w, r, n = sp.symbols("E_c nu rho w_p w r n", positive=True)
K, k_x, k_y, k_1, k_xy, a, b = sp.symbols("K k_x k_y k_1 k_xy a b", positive=True)
pitch = sp.Symbol("pitch", positive=True)
xi, eta = sp.symbols("X Y", real=True)

MEANINGS = {
    "x, y": "along the voids (the shorter span l_x) and across them",
    "X, Y": "the axes of the equivalent solid slab",
    "lam, Lam": "l_y/l_x, and (lam - 0.7)/(lam - 0.6)",
    "t, phi, v": "thickness, void diameter over thickness, and void fraction",
    "u, w, w_p": "deflection, total load, and finishes plus live load",
    "E_c, rho, n": "Young's modulus, unit weight, and span over allowed deflection",
    "K, k_x, k_y": "the solid slab's bending stiffness, and the voided slab's over it",
    "r": "the voided slab's load over the solid's",
}
_LATEX_NAMES = {lam: r"\lambda", Lam: r"\Lambda", xi: r"\xi", eta: r"\eta", pitch: r"\bar{p}"}


class _AsWritten:
    """Prints a sum as an engineer writes it, 1 − c φ², where sympy has −c φ² + 1."""

    def _as_ordered_terms(self, total: Expr, order: object = None) -> list[Expr]:
        return sorted(total.as_ordered_terms(), key=lambda term: (term.could_extract_minus_sign(), term != 1))


class _Latex(_AsWritten, LatexPrinter): ...  # type: ignore[misc]


class _Text(_AsWritten, StrPrinter): ...  # type: ignore[misc]


@dataclass(frozen=True)
class Step:
    """`left` = `right`, reached as `how` says. `equation` is Morooka's number, if he gives one."""

    name: str
    equation: str
    how: str
    left: Expr
    right: Expr

    @property
    def text(self) -> str:
        printer = (_Text if self.right.has(pitch) else StrPrinter)({"full_prec": False})
        return " = ".join(printer.doprint(_subscripted(side)) for side in (self.left, self.right)).replace("**", "^")

    @property
    def expression(self) -> str:
        """The right side at full precision, for `sympy.sympify`."""
        return sp.sstr(self.right)

    @property
    def latex(self) -> str:
        return " = ".join(sp.latex(_short(side), symbol_names=_LATEX_NAMES) for side in (self.left, self.right))

    @property
    def display(self) -> str:
        """As `latex`, with each sum in the order in which a paper would print it."""
        return " = ".join(
            _Latex({"symbol_names": _LATEX_NAMES}).doprint(_short(side)) for side in (self.left, self.right)
        )

    def _repr_markdown_(self) -> str:
        return f"$${self.display}" + rf" \qquad ({self.equation})" * bool(self.equation) + "$$"


def _subscripted(side: Expr) -> Expr:
    """Derivatives as subscripts: u_xxyy."""
    subscripted = {
        term: sp.Symbol(f"{term.expr.func}_{''.join(sorted(str(axis) for axis in term.variables))}")
        for term in side.atoms(sp.Derivative)
    }
    return _short(side.xreplace(subscripted))


def _short(side: Expr) -> Expr:
    return side.xreplace({number: sp.Float(f"{float(number):.5g}") for number in side.atoms(sp.Float)})
