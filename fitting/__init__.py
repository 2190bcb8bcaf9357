"""Numbers in, formulas out: coefficient tables, short formulas, and the derivation of the thickness formula.

Both sides of each approximation are in `approximations`. The derivation loads sympy, so it is imported by name:
`from bemvoid.fitting.derivation import derive`.
"""

from bemvoid.core.samples import Proportions
from bemvoid.fitting.basis import PAPER_BASIS, Basis, VoidConstants
from bemvoid.fitting.formulas.collection import Formulas
from bemvoid.fitting.formulas.fitting import fit_formula, fit_formulas
from bemvoid.fitting.formulas.formula import Formula
from bemvoid.fitting.polynomials import fit_table
from bemvoid.fitting.refit import Refit, refit_approximations, void_constants
from bemvoid.fitting.sources import load_fit
from bemvoid.fitting.surface import Surface, fit_surface
from bemvoid.fitting.table import Table, published_table

__all__ = [
    "PAPER_BASIS",
    "Basis",
    "Formula",
    "Formulas",
    "Proportions",
    "Refit",
    "Surface",
    "Table",
    "VoidConstants",
    "fit_formula",
    "fit_formulas",
    "fit_surface",
    "fit_table",
    "load_fit",
    "published_table",
    "refit_approximations",
    "void_constants",
]
