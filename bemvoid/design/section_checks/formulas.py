"""Formulas written out for a reader. A formula is ASCII, with its symbols in braces and N and mm for its numbers."""

import string
from collections.abc import Mapping
from typing import NamedTuple

from bemvoid.codes.worked import five_figures


class Step(NamedTuple):
    """One line of a calculation. `working` is `formula` with its numbers put in."""

    label: str
    formula: str
    working: str
    value: float
    unit: str = ""


def written_out(formula: str, symbols: Mapping[str, float]) -> tuple[str, str]:
    """The formula with its symbols, and with their numbers."""
    names = {name: name for _, name, _, _ in string.Formatter().parse(formula) if name}
    return formula.format(**names), formula.format(**{name: five_figures(symbols[name]) for name in names})
