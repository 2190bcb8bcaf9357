"""A rule's value, clause and working, together. The formula that a checker reads is the one that is computed."""

import ast
import functools
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from bemvoid.core.arrays import Values

#: Whether a rule was confirmed against a public source, only recalled, or is bemvoid's own where the code has none.
Standing: TypeAlias = Literal["confirmed", "unconfirmed", "ours"]

_NAME = re.compile(r"\b[A-Za-z]\w*")
_OPERATIONS: dict[Any, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    "min": np.minimum,
    "max": np.maximum,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
}


@dataclass(frozen=True, eq=False)
class Worked:
    """A value with its source. Make one from a formula with `work`.

    Attributes:
        symbol: What formulas call it, in ASCII.
        value: A number or an array, in N and mm.
        unit: Of the value.
        clause: Where the rule stands in the code, or where else the value comes from.
        formula: In ASCII, with ^ for a power. It is empty for a value that is given, tabulated or solved for.
        terms: The value of each symbol in the formula: a number, an array or another `Worked`.
        standing: "confirmed" against a public source, "unconfirmed", or "ours" where the code has no rule.
    """

    symbol: str
    value: Values
    unit: str = ""
    clause: str = ""
    formula: str = ""
    terms: Mapping[str, Any] = field(default_factory=dict, repr=False)
    standing: Standing = "confirmed"

    def __float__(self) -> float:
        return float(np.asarray(self.value).item())

    @property
    def working(self) -> str:
        """The formula with its numbers put in. The terms must be single numbers."""

        def number(name: re.Match[str]) -> str:
            if name[0] not in self.terms:
                return name[0]
            text = five_figures(np.asarray(_value(self.terms[name[0]])).item())
            return f"({text})" if text.startswith("-") else text

        return _NAME.sub(number, self.formula)

    @property
    def steps(self) -> tuple["Worked", ...]:
        """Every value that this one rests on, each once and in the order of working, and then itself."""
        return tuple({(step.symbol, step.formula, float(step)): step for step in self._all_steps()}.values())

    def _all_steps(self) -> Iterator["Worked"]:
        for term in self.terms.values():
            if isinstance(term, Worked):
                yield from term._all_steps()
        yield self


class Comparison(NamedTuple):
    """A demand and its limit, in the same unit.

    Attributes:
        demand: What the slab is asked for.
        limit: What it is allowed.
    """

    demand: Worked
    limit: Worked

    @property
    def utilisation(self) -> Values:
        """The demand over the limit. It is infinite where there is a demand and nothing resists it."""
        demand, limit = self.demand.value, self.limit.value
        if isinstance(demand, float) and isinstance(limit, float) and limit:  # the search for bars asks this often
            return demand / limit
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(demand == 0, 0.0, np.divide(demand, limit))[()]


def work(equation: str, unit: str = "", clause: str = "", standing: Standing = "confirmed", /, **terms: Any) -> Worked:
    """Compute a formula, and keep its working: `work("k = min(1 + sqrt(200 / d), 2)", "", "6.2.2(1)", d=260)`.

    Args:
        equation: A symbol, " = " and a formula. It may use + - * / ^, and min, max, sqrt, exp and ln.
        unit: Of the result.
        clause: Where the rule stands.
        standing: "confirmed", "unconfirmed" or "ours".
        terms: The value of each symbol: a number, an array or a `Worked`.

    Returns:
        The result.
    """
    symbol, formula = equation.split(" = ")
    tree, names = _parsed(formula)
    used = {name: terms[name] for name in names}
    return Worked(symbol, _evaluate(tree, used), unit, clause, formula, used, standing)


def five_figures(number: float) -> str:
    return np.format_float_positional(float(number), 5, fractional=False, trim="-")


def _value(term: Any) -> Values:
    return term.value if isinstance(term, Worked) else term


@functools.cache
def _parsed(formula: str) -> tuple[ast.expr, list[str]]:
    names = [name for name in _NAME.findall(formula) if name not in _OPERATIONS]
    return ast.parse(formula.replace("^", "**"), mode="eval").body, names


def _evaluate(node: ast.expr, terms: Mapping[str, Any]) -> Values:
    match node:
        case ast.Constant(value=number):
            return number
        case ast.Name(id=name):
            return _value(terms[name])
        case ast.BinOp(left=left, op=operation, right=right):
            return _OPERATIONS[type(operation)](_evaluate(left, terms), _evaluate(right, terms))
        case ast.UnaryOp(op=sign, operand=operand):
            return _OPERATIONS[type(sign)](_evaluate(operand, terms))
        case ast.Call(func=ast.Name(id=name), args=arguments):
            return _OPERATIONS[name](*(_evaluate(argument, terms) for argument in arguments))
    raise ValueError(f"a formula cannot hold {ast.unparse(node)}")
