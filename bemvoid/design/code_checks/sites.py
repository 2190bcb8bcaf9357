"""Where a column stands in a floor: which free edges cut its punching perimeter, and whether its spans are regular."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from bemvoid.codes import NotCovered
from bemvoid.plate.loads import Extent
from bemvoid.slab import Column

#: The usual β of punching needs adjacent spans within this ratio. As recalled, 6.4.3(6) of EN 1992-1-1.
_REGULAR = 1.25
#: Columns whose centres are offset by less than this share of their distance stand in one row.
_IN_ROW = 0.3


@dataclass(frozen=True)
class ColumnSite:
    """A column with its surroundings. `column_sites` makes these for a rectangular floor.

    Attributes:
        column: Its place and size.
        gaps: From its faces to a free edge toward −x, +x, −y and +y, mm. Infinite where there is none.
        spans_regular: Whether the spans on its two sides differ by 25% or less, in each direction.
        not_covered: Why no rule of punching applies, such as an opening beside it. Empty if one does.
        neighbour: From its faces to those of the nearest other column, mm.
    """

    column: Column
    gaps: tuple[float, ...] = (math.inf,) * 4
    spans_regular: bool = True
    not_covered: str = ""
    neighbour: float = math.inf

    def position(self, distance: float) -> tuple[Literal["interior", "edge", "corner"], tuple[float, float]]:
        """Find which perimeter is the shortest: the closed one, or one that runs out to the free edges.

        Args:
            distance: Of the perimeter from the column's faces, mm.

        Returns:
            The column's position, and its side square to the free edge and the other side, mm.
        """
        if self.not_covered:
            raise NotCovered(self.not_covered)
        if self.neighbour < 2 * distance:
            raise NotCovered(f"another column is only {self.neighbour:.0f} mm away, so their perimeters overlap")
        (c_x, c_y), arc = self.column.sides, math.pi * distance / 2
        (near_x, far_x), (near_y, far_y) = sorted(self.gaps[:2]), sorted(self.gaps[2:])
        length, cut = min(
            (2 * (c_x + c_y) + 4 * arc, ""),
            (2 * (c_x + near_x) + c_y + 2 * arc, "x"),
            (2 * (c_y + near_y) + c_x + 2 * arc, "y"),
            (c_x + near_x + c_y + near_y + arc, "xy"),
        )
        across_x, across_y = near_x + c_x + far_x, near_y + c_y + far_y
        if min(across_x * (1 + ("y" not in cut)), across_y * (1 + ("x" not in cut))) < length:
            raise NotCovered("it stands between two free edges, in a strip narrower than its perimeter")
        if cut and self.column.diameter:
            raise NotCovered("it is round and stands at a free edge; give the size of a square of the same area")
        return ("interior", "edge", "corner")[len(cut)], (c_y, c_x) if cut == "y" else (c_x, c_y)


def column_sites(columns: Sequence[Column], bounds: tuple[Extent, Extent], kinds: Sequence[str]) -> list[ColumnSite]:
    """Place columns in a rectangular floor.

    Args:
        columns: All of the floor's.
        bounds: From where to where the floor reaches along x and along y, mm.
        kinds: How its edges x_min, x_max, y_min and y_max are held, as under `[edges]`.

    Returns:
        A site for each column.
    """
    sites = []
    for column in columns:
        centre, gaps, spans, others = (column.x, column.y), [], [], [each for each in columns if each is not column]
        neighbours = [_clear_distance(column, other) for other in others]
        for index, kind in enumerate(kinds):
            axis, end = divmod(index, 2)
            to_edge, side = abs(bounds[axis][end] - centre[axis]), column.sides[axis]
            gaps.append(max(to_edge - side / 2, 0.0) if kind == "free" else math.inf)
            neighbours += [2 * to_edge - side] * (kind == "symmetry" and to_edge > side / 4)
            offsets = [((each.x - column.x, each.y - column.y)[:: 1 - 2 * axis]) for each in others]
            ahead = [abs(along) for along, across in offsets if abs(across) < _IN_ROW * along * (2 * end - 1)]
            # An overhang hogs about as much as a span of twice its length. A column on an edge has no span there.
            beyond = 0.0 if to_edge < side else to_edge * (2 if kind in ("free", "symmetry") else 1)
            spans.append(min(ahead, default=beyond))
        is_regular = all(max(pair) <= _REGULAR * min(pair) + 1e-6 for pair in (spans[:2], spans[2:]) if min(pair))
        sites.append(ColumnSite(column, tuple(gaps), is_regular, neighbour=min(neighbours, default=math.inf)))
    return sites


def _clear_distance(one: Column, other: Column) -> float:
    gaps = (max(a[0] - b[1], b[0] - a[1], 0) for a, b in zip(one.extents, other.extents, strict=True))
    return math.hypot(*gaps)
