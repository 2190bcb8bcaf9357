"""A short formula, with its range and its error."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import ROUND_UP, Context
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.errors import InputError
from bemvoid.core.formats.symbols import symbol
from bemvoid.core.numbers import require_floats
from bemvoid.core.samples import Proportions
from bemvoid.fitting import rendering
from bemvoid.fitting.formulas.notation import Latex, Notation, for_spreadsheet, for_sympy
from bemvoid.fitting.formulas.search import Form
from bemvoid.fitting.formulas.terms import TRANSFORMS, Base, base_values, rounded_base
from bemvoid.fitting.origin import inert

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike


class Limit(NamedTuple):
    """The range of a variable, or of a sum of variables such as the web, over the rows that were given."""

    name: str
    base: Base
    low: float
    high: float

    def holds(self, points: Mapping[str, Floats]) -> Any:
        """At each point. One on the edge is not refused for its last digit."""
        at, slack = base_values(self.base, points), 1e-9 * (self.high - self.low) + 1e-11 * abs(self.high)
        return (self.low - slack <= at) & (at <= self.high + slack)


class Rows(NamedTuple):
    """The rows that a formula was made from. `is_unseen` marks those that were kept out of the search and the fit."""

    points: Mapping[str, Floats]
    errors: Floats
    is_unseen: Any


@dataclass(frozen=True)
class Formula:
    """A result as a short formula. Every error is that of the formula as printed, with its constants rounded.

    Attributes:
        name: Of the result.
        by: The names of the variables.
        form: The transform, the terms and the constants.
        limits: The range of each variable, and of the web or the pitch that they imply.
        fitted_error: The largest relative error at the rows that were fitted.
        unseen_error: The largest at the rows that were kept out of the search and the fit.
        ratios: The variables that are lengths over the slab's thickness.
        source: The method that gave the rows, in words.
        voids: Their proportions, if the rows were of one family of voids.
        notes: Warnings, in sentences.
        shorter: The best formulas with fewer constants, shortest first.
        rows: The error at each row. A formula that was read from a file has none.
    """

    name: str
    by: tuple[str, ...]
    form: Form
    limits: tuple[Limit, ...]
    fitted_error: float
    unseen_error: float
    ratios: tuple[str, ...] = ()
    source: str = ""
    voids: Proportions | None = None
    notes: tuple[str, ...] = ()
    shorter: tuple["Formula", ...] = field(default=(), repr=False, compare=False)
    rows: Rows | None = field(default=None, repr=False, compare=False)

    @property
    def constants(self) -> int:
        """How many constants were fitted. The simple exponents of the terms, such as 2 or 1/2, are not counted."""
        return len(self.form.constants)

    @property
    def max_error(self) -> float:
        """The largest relative error at any row, fitted or not: 0.01 is 1%."""
        return max(self.fitted_error, self.unseen_error)

    @property
    def ranges(self) -> dict[str, tuple[float, float]]:
        """The least and the greatest value of each of `limits`, by name."""
        return {limit.name: (limit.low, limit.high) for limit in self.limits}

    @property
    def text(self) -> str:
        """The equation in plain text."""
        return f"{self.name} = {Notation({name: name for name in self.by}).formula(self.form)}"

    @functools.cached_property
    def expression(self) -> str:
        """The right-hand side, for `sympy.sympify`. Unlike `evaluate`, it does not check the range."""
        return for_sympy(self.by).formula(self.form)

    @property
    def latex(self) -> str:
        """The equation in LaTeX, on one line. A bar marks a length over the thickness."""
        return f"{symbol(self.name)} = {self._latex().formula(self.form)}"

    @property
    def spreadsheet(self) -> str:
        """The formula for row 2 of a spreadsheet, with the variables in A2, B2 and C2. Out of range it gives #N/A."""
        cells = for_spreadsheet(self.by)
        tests = []
        for _, base, low, high in self.limits:
            value = cells.base(base) if len(base) == 1 else f"ROUND({cells.base(base, bare=True)},12)"
            tests.append(f"{value}>={low:.12g},{value}<={high:.12g}")
        return f"=IF(AND({','.join(tests)}),{cells.formula(self.form)},NA())".replace(" ", "")

    def evaluate(self, *values: Values, **named: Values) -> Values:
        """Work the formula out. A point outside its range is refused, with an `InputError`.

        Args:
            *values: The variables in the order of `by`: numbers, or arrays that broadcast together.
            **named: Or the same by name.

        Returns:
            The result, in the shape of the variables.
        """
        given = dict(zip(self.by, values, strict=False)) | named
        if set(given) != set(self.by) or len(values) + len(named) != len(self.by):
            raise InputError(f"the formula for {self.name} takes {' and '.join(self.by)}, once each")
        points = {name: require_floats(name, value) for name, value in given.items()}
        for limit in self.limits:
            if (outside := np.extract(~limit.holds(points), base_values(limit.base, points))).size:
                raise InputError(
                    f"{limit.name} is {outside[0]:.10g}; the formula for {self.name} covers {limit.name} from "
                    f"{limit.low:g} to {limit.high:g}"
                )
        return self.form.values(points)[()]

    __call__ = evaluate

    def to_sympy(self) -> Any:
        """Hand the formula to sympy.

        Returns:
            The right-hand side, in plain symbols with the names of `by`.
        """
        import sympy

        return sympy.sympify(self.expression)

    def to_latex(self) -> str:
        """Write the formula for a paper. It needs the package amsmath.

        Returns:
            An `equation` that is broken to fit one column, and a sentence with its range and its error.
        """
        latex, left = self._latex(), symbol(self.name)
        summands, lines = latex.summands(self.form), [self.latex.replace(" = ", " &= ", 1)]
        if self.constants > 2 and summands:
            is_direct = TRANSFORMS[self.form.transform].pattern == "{}" and not TRANSFORMS[self.form.transform].is_log
            inner = "U" if "u" in (*self.by, self.name) else "u"
            pairs = [" ".join(summands[at : at + 2]) for at in range(0, len(summands), 2)]
            lines = (
                []
                if is_direct
                else [
                    f"{left} &= {latex.formula(self.form, inner)},".replace(
                        rf"\exp\left({inner}\right)", f"e^{{{inner}}}"
                    )
                ]
            )
            lines += [
                f"{left if is_direct else inner} &= {latex.total(pairs[:1])}",
                *(rf"&\quad {pair}" for pair in pairs[1:]),
            ]
        ranges = (
            rf"${low:.4g} \le {latex.base(rounded_base(base), bare=True)} \le {high:.4g}$"
            for _, base, low, high in self.limits
        )
        ratios = "".join(f" ${latex.names[name]}$ is the {inert(name)} over the thickness." for name in self.ratios)
        percent = Context(2, ROUND_UP).create_decimal(f"{max(100 * self.max_error, 1e-4):.6g}")
        return (
            "\\begin{equation}\n\\begin{aligned}\n" + " \\\\\n".join(lines) + "\n\\end{aligned}\n\\end{equation}\n"
            "\\begin{sloppypar}\\noindent\n"
            rf"The largest error found against {rendering.typeset(inert(self.source))} is {percent:f}\%, for "
            f"{', '.join(ranges)}.{ratios}{rendering.defined([self.name])}\n\\end{{sloppypar}}\n"
        )

    def to_dict(self) -> dict[str, Any]:
        """Gather what `bemvoid fit --json` prints for this result.

        Returns:
            The formula in each notation, its errors and ranges, and under `trade_off` those with fewer constants.
        """
        keys = ("constants", "max_error", "unseen_error", "fitted_error", "text", "expression", "latex")
        return {
            "name": self.name,
            "by": list(self.by),
            **{key: getattr(self, key) for key in (*keys, "spreadsheet", "source")},
            "ranges": {name: list(ends) for name, ends in self.ranges.items()},
            "ratios": list(self.ratios),
            "trade_off": [{key: getattr(each, key) for key in keys} for each in (*self.shorter, self)],
            "notes": list(self.notes),
        }

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the error at each row against each variable, and the largest error against the count of constants.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            The figure.
        """
        from bemvoid.fitting.formulas.plots import error_figure  # loads matplotlib

        return error_figure([self], axes=axes, style=style)

    def _repr_markdown_(self) -> str:
        rows = [f"| {one.constants} | {one.unseen_error:.2%} | {one.max_error:.2%} |" for one in (*self.shorter, self)]
        table = ["| constants | largest error at unseen rows | at any row |", "|--:|--:|--:|", *rows]
        ranges = "; ".join(f"{inert(name)} from {low:.4g} to {high:.4g}" for name, (low, high) in self.ranges.items())
        return "\n\n".join(
            [f"$${self.latex}$$", f"From {inert(self.source)}: {ranges}.", "\n".join(table), *self.notes]
        )

    def _latex(self) -> Latex:
        return Latex({name: symbol(name, name in self.ratios) for name in self.by})
