"""Any smooth curve as a few circular arcs that are tangent to each other."""

import cmath
import itertools
import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from bemvoid.geometry.pieces import Piece

#: The arcs stay within this share of the curve's size.
ARC_TOLERANCE = 5e-5
_DEEPEST_HALVING = 12
_STEP = 1e-6

Curve = Callable[[float], complex]


def fit_arcs(curve: Curve, breaks: Sequence[float], spans: int = 1) -> Iterator[Piece]:
    """Halve the curve until one arc or a pair of them fits each part.

    Args:
        curve: the point y + iz at a value of the parameter.
        breaks: the parameter's ends, and any values between at which the curve may have a corner.
        spans: the number of polynomial pieces in the curve, each of which is sampled.
    """
    whole = breaks[-1] - breaks[0]
    points = np.array([curve(t) for t in np.linspace(breaks[0], breaks[-1], 4 * spans + 13).tolist()])
    tolerance = ARC_TOLERANCE * max(np.ptp(points.real), np.ptp(points.imag))

    def parts(first: float, last: float, leaving: complex, arriving: complex, depth: int) -> Iterator[Piece]:
        start, end = curve(first), curve(last)
        count = 9 + math.ceil(3 * spans * (last - first) / whole)
        samples = [curve(t) for t in np.linspace(first, last, count)[1:-1].tolist()]
        if max(abs(point - start) for point in (*samples, end)) <= 1e-3 * tolerance:
            return
        for arcs in _candidates(start, end, leaving, arriving):
            if all(min(abs(arc.nearest(point) - point) for arc in arcs) <= 0.9 * tolerance for point in samples):
                yield from arcs
                return
        if depth == _DEEPEST_HALVING:
            yield from [Piece(start, end)] if start != end else []
            return
        middle, step = (first + last) / 2, _STEP * (last - first) * 2**depth
        direction = curve(middle + step) - curve(middle - step)
        yield from parts(first, middle, leaving, direction, depth + 1)
        yield from parts(middle, last, direction, arriving, depth + 1)

    for first, last in itertools.pairwise(breaks):
        step = _STEP * (last - first)
        yield from parts(first, last, _leaving(curve, first, step), -_leaving(curve, last, -step), 0)


def _leaving(curve: Curve, at: float, step: float) -> complex:
    """The direction on one side of a point, to second order; to first where the curve starts from rest."""
    near, far = curve(at + 10 * step) - curve(at), curve(at + 20 * step) - curve(at)
    return 4 * near - far if abs(far) < 3 * abs(near) else curve(at + 1000 * step) - curve(at)


def _candidates(start: complex, end: complex, leaving: complex, arriving: complex) -> Iterator[list[Piece]]:
    """One arc, if it can have both directions; then the pair whose joint is equally far from both ends."""
    chord = end - start
    if not chord:
        return
    before, after = cmath.phase(chord * leaving.conjugate()), cmath.phase(arriving * chord.conjugate())
    if max(abs(before), abs(after)) > 0.51 * math.pi:
        return
    if abs(before - after) < 1e-6:
        yield [Piece(start, end, math.tan((before + after) / 4) if abs(before + after) > 1e-6 else 0.0)]
    rise = (before + after) / 4
    joint = start + chord / 2 * complex(1, -math.tan(rise))
    yield [Piece(start, joint, math.tan((before - rise) / 2)), Piece(joint, end, math.tan((after - rise) / 2))]
