"""The load vector: a pressure that is constant or a function, and the loads on lines and patches."""

import itertools
import math
import warnings

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.core.errors import AccuracyWarning
from bemvoid.plate.grid import gauss_rule
from bemvoid.plate.loads import Extent
from bemvoid.plate.model import Plate
from bemvoid.plate.space import Space
from bemvoid.plate.splines import Splines

#: A function's total may differ by this share of its size between the rule that is used and a finer one.
LOAD_TOLERANCE = 1e-3
_GAUSS_POINTS = 4


def load_vector(plate: Plate, space: Space) -> Floats:
    """The work of all the plate's loads on each unknown."""
    along_x, along_y = space.bases[0]
    if callable(plate.load):
        work = _work_of_function(plate, space)
    else:
        work = plate.load * np.outer(along_x.weights @ along_x.tables[0], along_y.weights @ along_y.tables[0])
    for load in plate.local_loads:
        work += load.total * np.outer(*map(weighted_mean, space.bases[0], space.lines, load.extents))
    forces = np.zeros(space.size)
    forces[space.numbers[0]] = work
    return forces


def weighted_mean(basis: Splines, lines: Floats, extent: Extent, order: int = 0) -> Floats:
    """Each function's mean over an extent, or its value at one that has no length. Order 1 gives its fitted slope."""
    low, high = extent
    if low == high:
        return basis.at(np.array([low]))[0]
    points, weights = gauss_rule(np.unique(np.clip([low, *lines, high], low, high)), basis.degree)
    if order:
        weights = weights * 12 * (points - (low + high) / 2) / (high - low) ** 2
    return weights @ basis.at(points) / (high - low)


def _work_of_function(plate: Plate, space: Space) -> Floats:
    """On a rule much finer than the elements' own, since a slanted or curved edge of the load cuts through them."""
    (x, x_weights), (y, y_weights) = (_fine_rule(lines, 16) for lines in space.lines)
    pressure = plate.load_at(x[:, None], y[None, :])
    total, size = x_weights @ pressure @ y_weights, x_weights @ np.abs(pressure) @ y_weights
    finer = _finer_total(plate, space)
    if abs(finer - total) > LOAD_TOLERANCE * size:
        warnings.warn(
            f"the plate carries a load of {total:.6g} in all, but a finer integral of the function gives {finer:.6g}; "
            "give its narrow parts as local_loads, or list their edges as breaks",
            AccuracyWarning,
            stacklevel=5,
        )
    along_x, along_y = space.bases[0]
    return (along_x.at(x).T * x_weights) @ pressure @ (along_y.at(y).T * y_weights).T


def _finer_total(plate: Plate, space: Space) -> float:
    (x, x_weights), (y, y_weights) = (_fine_rule(lines, 37) for lines in space.lines)
    bands = np.array_split(np.arange(len(x)), 32)  # to bound the memory
    return sum(float(x_weights[band] @ plate.load_at(x[band, None], y[None, :]) @ y_weights) for band in bands)


def _fine_rule(lines: Floats, parts: int) -> tuple[Floats, Floats]:
    """Each element in at least so many `parts`, and the span in at least 16 times as many."""
    counts = np.maximum(parts, 16 * parts * np.diff(lines) / lines[-1])
    pieces = (
        np.linspace(low, high, math.ceil(count), endpoint=False)
        for (low, high), count in zip(itertools.pairwise(lines), counts, strict=True)
    )
    return gauss_rule(np.concatenate([*pieces, lines[-1:]]), _GAUSS_POINTS)
