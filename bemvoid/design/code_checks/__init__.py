"""A design code applied to a slab: bars, bending, shear, punching and deflection. The rules are in `bemvoid.codes`."""

from bemvoid.design.code_checks.checks import CodeChecks
from bemvoid.design.code_checks.results import CodeAnswer, CodeCheck, ColumnChecks, Loading
from bemvoid.design.code_checks.sites import ColumnSite, column_sites

__all__ = ["CodeAnswer", "CodeCheck", "CodeChecks", "ColumnChecks", "ColumnSite", "Loading", "column_sites"]
