"""The area integral of a harmonic function's square, from its boundary values. A warping constant is one.

Somigliana's identity with the biharmonic kernel −r² (log r − 1)/(8π) gives a Φ whose Laplacian is u. Then
∫ u² dA = ∮ (u ∂Φ/∂n − Φ ∂u/∂n) ds. The kernel and its derivatives are polynomials times the LOG and TURN integrals.
"""

import math
from collections.abc import Iterable

import numpy as np

from bemvoid.bem.gauss import ABSCISSAE, WEIGHTS
from bemvoid.bem.plane.geometry.sides import Records, ends_of
from bemvoid.bem.plane.kernels.integrals import LOG, TURN
from bemvoid.bem.plane.meshing.panels import interpolate
from bemvoid.core.arrays import Floats

#: By order: what Gauss's rule misses of the integral of s log s from 0 to 1.
_MISSED = -0.25 - (WEIGHTS / 2 * (ABSCISSAE + 1) / 2 * np.log((ABSCISSAE + 1) / 2)).sum(axis=1)

# The factors on each pair of densities, [at the source, at the target]: of log r − 1, and of 2 log r − 1.
_Q, _QX, _QY, _QRR, _UNX, _UNY, _URN = range(7)
_BY_ONCE, _BY_TWICE = np.zeros((2, 7, 7))
_BY_ONCE[[_QRR, _Q, _QX, _QY], [_Q, _QRR, _QX, _QY]] = -1, -1, 2, 2
_BY_TWICE[[_URN, _UNX, _UNY], [_Q, _QX, _QY]] = 1, -1, -1
_BY_TWICE += _BY_TWICE.T
#: The same for the integrals themselves: [at the source, LOG or either part of TURN, at the target].
_BY_PLANE = np.zeros((7, TURN + 2, 7))
_BY_PLANE[:, LOG] = _BY_ONCE + 2 * _BY_TWICE
_BY_PLANE[_UNX:_URN, :, _UNX:_URN] += [[(2, 0), (1, 0), (0, 1)], [(0, 2), (0, -1), (1, 0)]]


def square_within(
    panels: Records, nodes: Records, u: Floats, q: Floats, integrals: Iterable[tuple[int, int, Floats]]
) -> float:
    """Summed over equal pieces, whose nodal u and q = ∂u/∂n are rows. Seven densities serve both integrals."""
    y, n = nodes["point"] - nodes["point"][0], nodes["normal"]
    by_q, by_u = (np.ones(len(y)), y.real, y.imag, np.abs(y) ** 2), (n.real, n.imag, (y * n.conjugate()).real)
    densities = np.concatenate([q[:, None] * by_q, u[:, None] * by_u], axis=1)
    weighted = (densities * nodes["length"]).swapaxes(1, 2)
    plain = weighted.sum(axis=1)
    total = -np.vdot(plain.T @ plain, _BY_ONCE + _BY_TWICE)
    for start, count, some in integrals:
        sums = densities.reshape(-1, len(y)) @ some.reshape(len(y), -1)[:, : (TURN + 2) * some.shape[2]]
        pairs = sums.reshape(len(u), -1, some.shape[2])[..., :count] @ weighted[:, start : start + count]
        total += np.vdot(pairs.sum(axis=0), _BY_PLANE)
    return float(total) / (-8 * math.pi) + _missed_at_corners(panels, u)


def _missed_at_corners(panels: Records, u: Floats) -> float:
    """At a distance r from a corner that turns by θ, ∂Φ/∂n holds the term −u sin²θ r log r/(2π)."""
    (starts, leaving), (ends, arriving) = ends_of(panels, -1.0), ends_of(panels, 1.0)
    after, own = np.abs(ends[:, None] - starts).argmin(axis=1), panels.copy()
    own["first"] -= own["first"][0]
    at_corners = interpolate(own, np.array(u, complex, order="C"), np.arange(len(own)), np.ones(len(own))).real
    missed = 4 * (_MISSED[own["order"]] * np.abs(arriving) ** 2 + (_MISSED[own["order"]] * np.abs(leaving) ** 2)[after])
    return float((at_corners**2 @ (np.sin(np.angle(leaving[after] / arriving)) ** 2 * missed)).sum()) / (-2 * math.pi)
