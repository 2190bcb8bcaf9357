"""Smooth curves through points, as tangent arcs. A point is the complex number y + iz."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np

from bemvoid.geometry.biarcs import fit_arcs
from bemvoid.geometry.pieces import Bounds, Piece

#: A joint whose direction jumps by no more than this many degrees counts as smooth; under `NO_KINK` it is smooth.
SMOOTH_KINK, NO_KINK = 1.0, 1e-4
#: Lines trace a curve if each is under this share of the loop's size and they meet at under this many degrees,
_LONGEST_FACET, _FACET_KINK = 0.05, 3.0
#: and if at least this many of their joints count as smooth without being so.
_FEWEST_KINKS = 4


def arcs_through(points: Sequence[complex], ends: Any = "periodic") -> list[Piece]:
    """Tangent arcs along the cubic spline through the points, by chord length. `ends` is scipy's `bc_type`."""
    from scipy.interpolate import CubicSpline

    lengths = np.append(0, np.abs(np.diff(points)).cumsum())
    spline = CubicSpline(lengths / lengths[-1], np.c_[np.real(points), np.imag(points)] / lengths[-1], bc_type=ends)
    # Breaks where the curve is level or upright keep its symmetry, which makes it quicker to solve.
    turns = np.sort(np.concatenate(spline.derivative().roots(extrapolate=False)))
    turns = turns[np.isfinite(turns)]
    turns = turns[np.diff(turns, prepend=-1) > 1e-6]
    if ends == "periodic":
        turns = turns[turns < turns[0] + 1 - 1e-6]
        breaks = [*turns, turns[0] + 1]
    else:
        breaks = [0.0, *turns[(turns > 1e-3) & (turns < 1 - 1e-3)], 1.0]
    return list(fit_arcs(lambda share: complex(*spline(share)) * lengths[-1], breaks, len(points)))


def without_facets(loop: Sequence[Piece], kinks: Sequence[float]) -> list[Piece] | None:
    """The loop with smooth curves in place of runs of short lines that trace one; None if it has no such run.

    Each kink raises the stress without limit, so a peak on such lines would depend on where it was read. `kinks` are
    at the start of each piece, in degrees.
    """
    if sum(map(_is_slight, kinks)) < _FEWEST_KINKS:
        return None
    longest = _LONGEST_FACET * Bounds.around(piece.bounds for piece in loop).size
    is_facet = [not piece.bulge and piece.length <= longest for piece in loop]
    count = len(loop)
    starts = [k for k in range(count) if not (is_facet[k - 1] and is_facet[k] and abs(kinks[k]) <= _FACET_KINK)]
    if not starts:
        return arcs_through([piece.start for piece in (*loop, loop[0])])
    pieces, twice, kinks, is_changed = list[Piece](), [*loop, *loop, *loop[:1]], [*kinks, *kinks, *kinks[:1]], False
    for first, last in itertools.pairwise([*starts, starts[0] + count]):
        run = twice[first:last]
        if sum(map(_is_slight, kinks[first + 1 : last])) >= _FEWEST_KINKS:
            ends = _end(loop[first - 1].end_tangent, kinks[first]), _end(twice[last].start_tangent, kinks[last])
            run, is_changed = arcs_through([run[0].start, *(piece.end for piece in run)], ends), True
        pieces += run
    return pieces if is_changed else None


def _is_slight(kink: float) -> bool:
    return NO_KINK < abs(kink) <= SMOOTH_KINK


def _end(beyond: complex, kink: float) -> Any:
    """A spline's end is tangent to the piece beyond it, unless they meet at a corner."""
    return (1, [beyond.real, beyond.imag]) if abs(kink) <= _FACET_KINK else "not-a-knot"
