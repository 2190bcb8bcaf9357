"""Live load on some spans only: on alternate spans and on any two adjacent ones, as 5.1.3 of EN 1992-1-1 is recalled.

A span is the strip between two lines of columns, across the whole floor. A pattern is the fully loaded floor less the
live load of its empty spans. Where the plate ends on a line of symmetry, the part of that load which is antisymmetric
is solved with the line as a simple support.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.files import located
from bemvoid.design.panel.spans import Spans
from bemvoid.plate import SYMMETRY, Edge, Edges, Fields, Mesh, PatchLoad, Plate, PlateSolution, plate_solver
from bemvoid.plate.loads import LocalLoad
from bemvoid.slab import Slab

#: The antisymmetric part is at most half of the live load, so a coarse mesh is enough.
_COARSE = Mesh(degree=3, largest=0.2, growth=4)


@dataclass(frozen=True, eq=False)
class EmptySpans:
    """What the live load of one pattern's empty spans does to the plate: the sum of the `parts`, each with its sign."""

    parts: tuple[tuple[float, PlateSolution], ...]

    def at(self, x: Values, y: Values) -> Fields:
        fields = [(sign, vars(part.at(x, y))) for sign, part in self.parts]
        sums = {name: sum(sign * each[name] for sign, each in fields) for name in fields[0][1]}
        return Fields(**sums | {name: fields[0][1][name] for name in "xy"})

    def deflection(self, x: Values, y: Values) -> Values:
        return sum(sign * part.motion(x, y)[0] for sign, part in self.parts)

    def column_forces(self, plate: Plate) -> list[float]:
        """On each of the plate's columns. An antisymmetric part has none on a line of symmetry."""
        found = dict.fromkeys(plate.columns, 0.0)
        for sign, part in self.parts:
            for column, reaction in zip(part.plate.columns, part.reactions.columns, strict=True):
                found[column] += sign * reaction.force
        return list(found.values())


def empty_spans(slab: Slab, plate: Plate, solve: Callable[..., PlateSolution]) -> dict[str, EmptySpans]:
    """By each pattern's description. Line and patch loads may be live, so they are taken off with the live load."""
    live = slab.rules.load_parts(slab.load)[1]
    if not (slab.column and (live or slab.local_loads)):
        return {}
    return {name: each for axis in range(2) for name, each in _along(axis, slab, plate, solve, live)}


def _along(
    axis: int, slab: Slab, plate: Plate, solve: Callable[..., PlateSolution], live: float
) -> Iterator[tuple[str, EmptySpans]]:
    spans = Spans.of(slab, axis, plate.spans[axis])
    loads = (PatchLoad((0, plate.span_x), (0, plate.span_y), live), *slab.local_loads)

    @cache
    def antisymmetric_solver() -> Callable[..., PlateSolution]:
        with located("with live load on some spans only"):
            return plate_solver(_antisymmetric(plate, axis, spans.reversing_ends), _COARSE)

    @cache
    def solved(shares: tuple[float, ...], is_symmetric: bool) -> PlateSolution:
        strips = zip(shares, spans.ends, spans.ends[1:], strict=False)
        parts = [part for strip in strips for load in loads if (part := _part(load, axis, *strip, plate.spans[axis]))]
        return (solve if is_symmetric else antisymmetric_solver())(0.0, parts)

    for name, own, image in spans.patterns():
        parts = [(1.0, solved(tuple((own + image) / 2), True))]
        if (odd := (own - image) / 2).any():
            sign = float(np.sign(odd[odd != 0][0]))  # a pattern and its mirror image share one solution
            parts.append((sign, solved(tuple(sign * odd + 0.0), False)))
        yield name, EmptySpans(tuple(parts))


def _part(load: LocalLoad, axis: int, share: float, start: float, end: float, span: float) -> LocalLoad | None:
    """A share of the load between two places along an axis."""
    low, high = load.extents[axis]
    if not share or high < start or (low >= end and end < span) or (low < high == start):
        return None
    size = "pressure" if isinstance(load, PatchLoad) else "intensity"
    changes = {"xy"[axis]: low if low == high else (max(low, start), min(high, end)), size: share * getattr(load, size)}
    return replace(load, **changes)


def _antisymmetric(plate: Plate, axis: int, ends: tuple[int, ...]) -> Plate:
    """With these `ends` of an axis as supports. The columns on them still resist turning, as springs."""
    edges, columns, slack = list(plate.edges), list(plate.columns), 1e-6 * plate.spans[axis]
    for end in ends:
        assert edges[2 * axis + end] == SYMMETRY
        on_line = [each for each in columns if abs(each.extents[axis][end] - end * plate.spans[axis]) < slack]
        springs = [(*each.extents[1 - axis], (each.stiffness_x, each.stiffness_y)[axis]) for each in on_line]

        def stiffness(at: Floats, springs: list[tuple[float, float, float]] = springs) -> Values:
            return sum((whole / (high - low) * ((low < at) & (at < high)) for low, high, whole in springs), 0.0)

        edges[2 * axis + end], columns = Edge.spring(stiffness), [each for each in columns if each not in on_line]
    return replace(plate, edges=Edges(*edges), columns=columns, breaks_x=plate.lines(0), breaks_y=plate.lines(1))
