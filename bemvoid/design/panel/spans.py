"""The spans and overhangs of a floor on columns, and which of them are loaded together."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bemvoid.core.arrays import Floats, Values
from bemvoid.slab import Slab

#: Columns that are out of line by less than this share of the governing span stand on one line.
_IN_LINE = 0.15


def column_lines(slab: Slab, axis: int) -> list[float]:
    """Where the lines of columns cross an axis, mm. One that is within a column's side of an edge lies on it."""
    span, side = slab.spans[axis], _side(slab, axis)
    centres = np.unique([(column.x, column.y)[axis] for column in slab.column])
    rows = np.split(centres, 1 + np.flatnonzero(np.diff(centres) > _IN_LINE * slab.governing_span))
    return [0.0 if row[0] < side else span if row[-1] > span - side else float(row[[0, -1]].mean()) for row in rows]


def overhangs(slab: Slab) -> list[tuple[int, float, float]]:
    """For each free edge that lies beyond a line of columns: its axis, and the places of its tip and root, mm."""
    found = []
    for index, kind in enumerate(slab.edges.kinds if slab.column else ()):
        axis, end = divmod(index, 2)
        if kind == "free" and (tip := end * slab.spans[axis]) != (root := column_lines(slab, axis)[-end]):
            found.append((axis, tip, root))
    return found


def deflection_spans(slab: Slab, x: Values, y: Values) -> Values:
    """The span for the limit at each point: the governing one, or the longer side of a bay that is smaller, mm."""
    longer: Values = 0.0
    for axis, places in enumerate((x, y) if slab.column else ()):
        spans = Spans.of(slab, axis, slab.spans[axis])
        ends, centres = np.array(spans.ends), [(column.x, column.y)[axis] for column in slab.column]
        for end, outermost in enumerate((min(centres), max(centres))):
            if slab.edges.kinds[2 * axis + end] == "free":  # an overhang is no bay
                ends[-end] = ends[1 - 3 * end] if abs(outermost - ends[-end]) >= _side(slab, axis) else outermost
        lengths = np.diff(ends)
        for end, has_columns in spans.mirrors.items():
            lengths[-end] *= 1 if has_columns else 2
        longer = np.maximum(longer, lengths[np.searchsorted(spans.ends[1:-1], places)])
    return np.where(longer, np.minimum(longer, slab.governing_span), slab.governing_span)


def is_unbalanced(slab: Slab) -> bool:
    """Whether a span's own weight may hold down an overhang, or a span that is over twice as long."""
    lengths = (np.diff(Spans.of(slab, axis, slab.spans[axis]).ends) for axis in range(2) if slab.column)
    return bool(overhangs(slab)) or any(each.max() > 2.001 * each.min() for each in lengths)


def patterns_left_out(slab: Slab) -> list[str]:
    """The arrangements of the live load that the slab file cannot describe, in words."""
    kinds, count = slab.edges.kinds, len(slab.column)
    left_out = {
        "live load on some spans only, beyond a clamped or spring edge": {"clamped", "spring"} & set(kinds),
        "live load on two adjacent spans only, between two lines of symmetry": (
            count and ("symmetry", "symmetry") in (kinds[:2], kinds[2:])
        ),
        "live load on single bays, where the columns are not on a full grid": (
            count and count != len(column_lines(slab, 0)) * len(column_lines(slab, 1))
        ),
    }
    return [words for words, applies in left_out.items() if applies and slab.rules.load_parts(slab.load)[1]]


def _side(slab: Slab, axis: int) -> float:
    return max(column.sides[axis] for column in slab.column)


@dataclass(frozen=True)
class Spans:
    """The spans along one axis of a plate, which may be half of the slab.

    Attributes:
        axis: 0 for x.
        ends: Of the spans, from 0 to the plate's length, mm.
        mirrors: For each end of the plate that is a line of symmetry, whether columns stand on it.
    """

    axis: int
    ends: tuple[float, ...]
    mirrors: dict[int, bool]

    @classmethod
    def of(cls, slab: Slab, axis: int, length: float) -> "Spans":
        lines, kinds = np.array(column_lines(slab, axis)), slab.edges.kinds[2 * axis : 2 * axis + 2]
        is_mirror = kinds[0] == "symmetry", kinds[1] == "symmetry" or length < slab.spans[axis]
        mirrors = {end: bool(np.abs(lines - end * length).min() < 1) for end in (0, 1) if is_mirror[end]}
        return cls(axis, (0.0, *lines[(lines >= 1) & (lines <= length - 1)].tolist(), length), mirrors)

    @property
    def reversing_ends(self) -> tuple[int, ...]:
        """The lines of symmetry about which a pattern may be antisymmetric."""
        return tuple(end for end, has_columns in self.mirrors.items() if has_columns or len(self.mirrors) == 1)

    def patterns(self) -> Iterator[tuple[str, Floats, Floats]]:
        """Each one's description, and 1 for each empty span: of the plate, and of its image beyond a reversing end.

        Between two lines of symmetry the floor is endless, and only alternate spans can be loaded.
        """
        own, direction = np.arange(len(self.ends) - 1), "xy"[self.axis]
        image, is_endless = own + bool(self.reversing_ends), len(self.mirrors) == 2
        if len(self.mirrors) == 1:
            ((end, has_columns),) = self.mirrors.items()
            image = (2 * len(own) - 2 + has_columns if end else -has_columns) - own
        first, last = min(*own, *image), max(*own, *image)
        loaded = {f"{kind} spans": range(first + odd, last + 1, 2) for odd, kind in enumerate(("odd", "even"))}
        if last - first > 1 and not is_endless:
            loaded |= {f"spans {n - first + 1} and {n - first + 2}": range(n, n + 2) for n in range(first, last)}
        for name, spans in loaded.items() if last > first else ():
            yield f"live load on {name} in {direction}", 1.0 - np.isin(own, spans), 1.0 - np.isin(image, spans)
