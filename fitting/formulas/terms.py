"""What a short formula is made of: a sum of terms, which gives the result itself or a transform of it."""

import itertools
import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from bemvoid.core.arrays import Floats

#: A weighted sum of variables, as (name, weight). The name `ONE` stands for the number 1.
Base: TypeAlias = tuple[tuple[str, float], ...]
ONE = "1"


class Factor(NamedTuple):
    """A power of a base, or of its natural logarithm."""

    base: Base
    power: float = 1.0
    is_log: bool = False


#: A product of factors. The empty one is 1.
Term: TypeAlias = tuple[Factor, ...]


class Transform(NamedTuple):
    """The sum of terms u is `forward(y)`.

    Attributes:
        forward: u from y.
        backward: y from u.
        slope: The size of dy/du, from y.
        is_log: Whether y is written with exp(u), so that a logarithmic term is a power with a fitted exponent.
        pattern: y in terms of u, or of exp(u). A slash makes a fraction.
    """

    forward: Callable[[Floats], Floats]
    backward: Callable[[Floats], Floats]
    slope: Callable[[Floats], Floats]
    is_log: bool
    pattern: str


TRANSFORMS = {
    "y": Transform(lambda y: y, lambda u: u, np.ones_like, False, "{}"),
    "log(y)": Transform(np.log, np.exp, np.abs, True, "{}"),
    "log(1 - y)": Transform(lambda y: np.log(1 - y), lambda u: 1 - np.exp(u), lambda y: 1 - y, True, "1 - {}"),
    "log(y - 1)": Transform(lambda y: np.log(y - 1), lambda u: 1 + np.exp(u), lambda y: y - 1, True, "1 + {}"),
    "1/y": Transform(lambda y: 1 / y, lambda u: 1 / u, np.square, False, "1/{}"),
    "log(1/y - 1)": Transform(
        lambda y: np.log(1 / y - 1), lambda u: 1 / (1 + np.exp(u)), lambda y: y * (1 - y), True, "1/1 + {}"
    ),
}

_POWERS = (1, 2, 3, 4, 5, 6, 0.5, 1.5, -0.5, -1, -2, -3)
_FEWER_POWERS = (1, 2, 0.5, -1, -2)


def candidate_terms(points: Mapping[str, Floats], sums: Sequence[Base] = ()) -> list[Term]:
    """Every term that is finite over the points' range: 1, single factors, and products.

    Args:
        points: Each variable's values.
        sums: Further bases that have a meaning, such as the pitch less the void's width.
    """
    plain: list[Base] = [((name, 1.0),) for name in points]
    rest = [((ONE, 1.0), (name, -1.0)) for name, values in points.items() if values.min() >= 0 and values.max() < 1]
    groups = [_factors(base, points, _POWERS) for base in plain]
    groups += [_factors(base, points, _FEWER_POWERS) for base in (*sums, *rest)]
    terms: list[Term] = [(), *((factor,) for group in groups for factor in group)]
    terms += [(factor._replace(power=2.0),) for group in groups for factor in group if factor.is_log]
    terms += [pair for two in itertools.combinations(groups, 2) for pair in itertools.product(*two)]
    if len(plain) == 3:
        terms += itertools.product(*(_factors(base, points, (1, 2, -1)) for base in plain))
    return terms


def base_values(base: Base, points: Mapping[str, Floats]) -> Floats:
    return np.asarray(sum(weight * (1.0 if name == ONE else points[name]) for name, weight in base))


def rounded_base(base: Base) -> Base:
    """With weights short enough to print."""
    return tuple((name, float(f"{weight:.4g}")) for name, weight in base)


def term_values(terms: Sequence[Term], points: Mapping[str, Floats]) -> Floats:
    """The terms at the points, along a last axis."""
    ones = np.ones(np.broadcast_shapes(*(np.shape(values) for values in points.values())))
    known = {factor: _factor_values(factor, points) for factor in set(itertools.chain(*terms))}
    return np.stack([math.prod((known[factor] for factor in term), start=ones) for term in terms], axis=-1)


def is_exponent(term: Term) -> bool:
    """Whether the term is one plain logarithm, so that under exp() its constant is an exponent."""
    return len(term) == 1 and term[0].is_log and term[0].power == 1


def length_of(term: Term) -> float:
    """Roughly how much there is to read in a term. Of two forms that fit alike, the shorter is taken."""
    return sum(
        len(factor.base) + (factor.power != 1) / 2 + (factor.power % 1 != 0) / 2 + factor.is_log / 2 for factor in term
    )


def _factors(base: Base, points: Mapping[str, Floats], powers: Sequence[float]) -> list[Factor]:
    if base_values(base, points).min() > 0:
        return [*(Factor(base, float(power)) for power in powers), Factor(base, is_log=True)]
    return [Factor(base, float(power)) for power in powers if power > 0 and power % 1 == 0]


def _factor_values(factor: Factor, points: Mapping[str, Floats]) -> Floats:
    values = base_values(factor.base, points)
    return (np.log(values) if factor.is_log else values) ** factor.power
