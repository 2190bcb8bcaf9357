"""The field of a crack in an endless plane: one crack, or a periodic row of them.

The jump in displacement is linear between knots, so it is a sum of hat functions h, each with a jump b at its knot.
With r = ζ − z from the target to the crack, and c = μ/(πi (κ + 1)), Muskhelishvili's potential and resultant are

    φ = c b ∫ h dζ/r        f = φ + z conj(φ′) + conj(ψ) = 2 c b Re ∫ h dζ/r − conj(c b) ∫ h′ r/conj(r) ds.

The displacement is ((κ + 1) φ − f)/(2μ). The force on an arc, from the material on its right, is −i times the change
in f along it. Unlike the stress, f is continuous everywhere, even at a knot.
"""

import math

import numpy as np

from bemvoid.bem.plane.simd import angle, log, norm, reciprocal
from bemvoid.core.arrays import Complexes, Floats
from bemvoid.core.compiling import compiled, inlined

#: Rows of scratch for one segment: its share of ∫ h dζ/r at its start and at its end, the mean of r/conj(r), and
#: the product of r over the far images. Each is a pair, real and imaginary.
_START, _END, _TURN, _FAR = 0, 2, 4, 6


def hat_fields(knots: Complexes, strengths: Complexes, targets: Complexes, period: float) -> Complexes:
    """[φ or f, inner knot, jump, target], where `strengths[inner knot, jump]` is c b.

    With a `period` along x, no knot may lie more than 1.5 periods from a target.
    """
    wave = 1j * math.pi / period if period else 0j
    middles = (knots[1:] + knots[:-1]) / 2
    return _hat_fields(knots, strengths, targets, period, np.exp(wave * middles), np.exp(-wave * targets))


@compiled
def _hat_fields(
    knots: Complexes, strengths: Complexes, targets: Complexes, period: float, waves: Complexes, back_waves: Complexes
) -> Complexes:
    count = len(targets)
    fields = np.empty((2, len(strengths), strengths.shape[1], count), np.complex128)
    work = np.empty((2, 8, count))
    for k in range(len(knots) - 1):
        now, before, chord = work[k % 2], work[1 - k % 2], knots[k + 1] - knots[k]
        for row in range(8):
            for i in range(count):
                now[row, i] = 0.0
        per_chord = reciprocal(chord)
        turn = chord * per_chord.conjugate()
        for image in range(-1 if period else 0, 2 if period else 1):
            start, end = knots[k] + image * period, knots[k + 1] + image * period
            for i in range(count):
                # At a knot the logarithms of its two segments cancel, so both must see the same tiny distance.
                to_start, to_end = start - targets[i] + 1e-40, end - targets[i] + 1e-40
                whole, s = _logarithm(to_end * reciprocal(to_start)), -to_start * per_chord
                _add(now, _START, i, (1 - s) * whole)
                _add(now, _END, i, s * whole)
                _add(now, _TURN, i, turn * (1 - 2j * s.imag * whole.conjugate()))
        if period:  # the other images are far enough off to be lumped at the segment's middle, and summed exactly
            middle, wave, scale = knots[k] + 0.5 * chord, waves[k], math.pi / period
            for i in range(count):
                x, ahead = (middle - targets[i]) * scale, wave * back_waves[i]
                behind, per_near = reciprocal(ahead), reciprocal(x * (x * x - math.pi**2))
                far_poles = 1j * (ahead + behind) * reciprocal(ahead - behind) - (3 * x * x - math.pi**2) * per_near
                _add(now, _TURN, i, 2j * x.imag * far_poles.conjugate())
                _add(now, _FAR, i, (ahead - behind) * per_near)
            for i in range(count if k else 0):
                _add(now, _START, i, _logarithm(_get(now, _FAR, i) * reciprocal(_get(before, _FAR, i))))
        for jump in range(strengths.shape[1] if k else 0):
            strength = strengths[k - 1, jump]
            for i in range(count):
                cauchy = _get(now, _START, i) + _get(before, _END, i)
                turning = _get(now, _TURN, i) - _get(before, _TURN, i)
                fields[0, k - 1, jump, i] = strength * cauchy
                fields[1, k - 1, jump, i] = 2 * cauchy.real * strength + strength.conjugate() * turning
    return fields


@inlined
def _logarithm(z: complex) -> complex:
    return complex(0.5 * log(norm(z)), angle(z))


@inlined
def _get(work: Floats, row: int, i: int) -> complex:
    return complex(work[row, i], work[row + 1, i])


@inlined
def _add(work: Floats, row: int, i: int, value: complex) -> None:
    work[row, i] += value.real
    work[row + 1, i] += value.imag
