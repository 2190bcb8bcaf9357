"""Following the load as cohesive cracks open, through the peak and any snap-back.

The law is piecewise linear, so the whole response is too. It is followed from one event to the next: a knot starts to
open, or passes a corner of the law. Each event changes one column of the equations, and the load turns back exactly
when their determinant changes sign (Katzenelson, 1965). Nothing is iterated, and no crack has to be chosen to lead.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.linalg.blas import dger

from bemvoid.core.arrays import Bools, Floats
from bemvoid.fracture.softening import Softening

#: A maximum counts once the load has fallen by this share. Smaller dips come from the spacing of the knots.
_DIP = 1e-3
_EVENTS_PER_KNOT = 12


class Response(NamedTuple):
    """The load and the knots' openings at each event; and which event is the first peak, if there is one."""

    loads: Floats
    openings: Floats
    peak: int | None


def follow(
    stiffness: Floats,
    forces: Floats,
    areas: Floats,
    softening: Softening,
    is_notch: Bools,
    is_last: Bools,
    down_to: float = 1 - _DIP,
) -> Response:
    """Solve `stiffness @ w + areas * stress(w) = load * forces`, from no load until past the first peak.

    Knots in a notch carry no stress. It stops when the load has fallen to the share `down_to` of the peak or has
    passed the peak again, or when a knot that `is_last` on its path opens.
    """
    (corners, stresses), count = softening.corners, len(forces)
    slopes = np.append(np.diff(stresses) / np.diff(corners), 0.0)
    # A knot's state is its opening, or while it is closed, its stress less the strength. Branch 0 is closed.
    bounds = np.concatenate([[-math.inf], corners, [math.inf]])
    branch, state = np.where(is_notch, len(corners), 0), np.where(is_notch, 0.0, -stresses[0])
    low, high = np.where(is_notch, -math.inf, bounds[branch]), bounds[branch + 1]

    def column(knot: int, on: int) -> Floats:
        values = stiffness[:, knot].copy() if on else np.zeros(count)
        values[knot] += areas[knot] * (slopes[on - 1] if on else 1.0)
        return values

    matrix = np.where(is_notch, stiffness, np.diag(areas))
    inverse = np.asfortranarray(np.linalg.inv(matrix) if is_notch.any() else np.diag(1 / areas))
    loads, states, sense, best, peak = [0.0], [state], 1.0, 0, None
    with np.errstate(divide="ignore", invalid="ignore"):
        for _ in range(_EVENTS_PER_KNOT * count):
            rates = sense * (inverse @ forces)
            steps = np.abs((np.where(rates > 0, high, low) - state) / rates)
            knot = int(steps.argmin())
            if not math.isfinite(step := steps[knot]):
                break
            if sense < 0 and loads[-1] - step < (least := down_to * loads[best]):
                step, peak = loads[-1] - least, best
            state = state + step * rates
            loads.append(loads[-1] + sense * step)
            states.append(state)
            if loads[-1] > loads[best]:
                if peak is not None:
                    break
                best = len(loads) - 1
            elif loads[-1] < (1 - _DIP) * loads[best]:
                peak = best
            if step < steps[knot] or is_last[knot]:
                break
            on = branch[knot] = branch[knot] + (1 if rates[knot] > 0 else -1)
            low[knot], high[knot] = bounds[on], bounds[on + 1]
            change = inverse @ column(knot, on)
            pivot = change[knot]
            change[knot] -= 1
            inverse = dger(-1 / pivot, change, inverse[knot].copy(), a=inverse, overwrite_a=True)
            sense *= math.copysign(1.0, pivot)
    openings = np.array(states)
    return Response(np.array(loads), np.where(is_notch, openings, openings.clip(0)), peak)
