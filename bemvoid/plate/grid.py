"""Grid lines along one axis, graded toward edges and breaks."""

import functools
import itertools
import math
from dataclasses import dataclass

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError, require_between, require_count
from bemvoid.core.quantities import check_fields
from bemvoid.plate.model import FINEST_DETAIL, MOST_LINES, Plate


@dataclass(frozen=True)
class Mesh:
    """How finely a plate is divided. The defaults give about five digits of deflection.

    Args:
        degree: Of the splines, 3 to 8.
        smallest: The elements at edges and breaks, over the shorter span. By default they suit the plate's boundary
            layer or its footprint.
        largest: The largest element, over the shorter span.
        growth: From one element to the next.
    """

    degree: int = 5
    smallest: float | None = None
    largest: float = 0.125
    growth: float = 2.5

    def __post_init__(self) -> None:
        check_fields(self)
        require_count("the mesh's degree", self.degree, 3, 8)
        require_between("the mesh's largest element", self.largest, 0.005, 1)
        require_between("the mesh's growth", self.growth, 1.1, 10)
        if self.smallest is not None:
            require_between("the mesh's smallest element", self.smallest, FINEST_DETAIL, self.largest)


def stations(plate: Plate, axis: int) -> list[float]:
    """Both ends of an axis and the distinct breaks between them, ascending."""
    kept = [0.0, float(plate.spans[axis])]
    for line in dict.fromkeys(plate.lines(axis)):
        if len(kept) > MOST_LINES:
            raise InputError(f"the plate has more than {MOST_LINES} breaks along one axis; use fewer")
        if min(abs(line - other) for other in kept) > FINEST_DETAIL * plate.short_span:
            kept.append(float(line))
    return sorted(kept)


def grid_lines(plate: Plate, axis: int, mesh: Mesh, smallest: float) -> Floats:
    """Every station, and graded lines between. A line of symmetry is refined only if a load runs along it."""
    short, span = plate.short_span, plate.spans[axis]
    # Far from the ends of a long plate nothing varies along it.
    largest = mesh.largest * max(short, plate.whole_span(axis) / 3)
    mirrors = [end * span for edge, across, end in plate.edges.placed() if across == axis and edge.kind == "symmetry"]
    mirrors = [at for at in mirrors if not any(load.extents[axis] == (at, at) for load in plate.local_loads)]

    # A floor on columns has many stations, and between its edges nothing is much finer than a column.
    inner_size = min((high - low for column in plate.columns for low, high in column.extents), default=0)

    def graded(start: float, length: float) -> Floats:
        first = smallest * short if start in (0, span) or mesh.smallest else max(smallest * short, inner_size / 2)
        return _graded(length, min(first, largest), largest, mesh.growth)

    lines = [np.zeros(1)]
    for low, high in itertools.pairwise(stations(plate, axis)):
        if high in mirrors:
            inner = low + graded(low, high - low)[1:-1]
        elif low in mirrors:
            inner = high - graded(high, high - low)[-2:0:-1]
        else:
            half = (high - low) / 2
            inner = np.concatenate([low + graded(low, half)[1:], high - graded(high, half)[-2:0:-1]])
        lines += [inner, np.array([high])]
    every = np.concatenate(lines)
    return every if len(every) > 2 else np.linspace(0, span, 3)


def gauss_rule(lines: Floats, count: int) -> tuple[Floats, Floats]:
    """Points and weights, `count` of them between each two lines."""
    nodes, weights = _legendre(count)
    halves = np.diff(lines)[:, None] / 2
    return (lines[:-1, None] + halves * (1 + nodes)).ravel(), (halves * weights).ravel()


_legendre = functools.cache(np.polynomial.legendre.leggauss)


def _graded(length: float, smallest: float, largest: float, growth: float) -> Floats:
    """Lines from 0 to `length`, whose spacing grows from at most `smallest` to at most `largest`."""
    lines, size = [0.0], smallest
    while lines[-1] < length and not math.isclose(lines[-1], length):
        lines.append(lines[-1] + size)
        size = min(size * growth, largest)
    return np.array(lines) * (length / lines[-1])
