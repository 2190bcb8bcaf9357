"""What lies on a slab's plan: solid zones, columns, and line and patch loads. Places are from x_min and y_min."""

from dataclasses import KW_ONLY, dataclass
from typing import Annotated, TypeAlias

import numpy as np

from bemvoid import plate
from bemvoid.core.arrays import Bools, Values
from bemvoid.core.errors import InputError, float_of, shown
from bemvoid.core.numbers import set_fields
from bemvoid.core.quantities import AREA_LOAD, FORCE, LENGTH, Dimension, Quantity, check_fields
from bemvoid.plate.loads import Extent

_Places: TypeAlias = tuple[Annotated[float, Quantity(LENGTH, "any", likely=(20, 100_000))], ...]
_Centre = Annotated[float, Quantity(LENGTH, "any", likely=(50, 1_000_000))]
_ColumnSide = Annotated[float, Quantity(LENGTH, likely=(100, 5000))]
_PER_LENGTH = Dimension("a load per length", "kN/m", 1.0, ("kgf/m", "N/m"))


@dataclass(frozen=True)
class _OnPlan:
    x: _Places = ()
    y: _Places = ()

    def __post_init__(self) -> None:
        set_fields(self, **{axis: (given,) for axis, given in self._places.items() if float_of(given) is not None})
        check_fields(self)
        for axis, given in self._places.items():
            if len(given) > 2 or (len(given) == 2 and given[0] >= given[1]):
                raise InputError(f"{axis} is {shown(list(given))}; write [from, to], the lower first")

    def extents(self, spans: tuple[float, float]) -> tuple[Extent, Extent]:
        """Place it on a slab.

        Args:
            spans: The slab's, along x and y, mm.

        Returns:
            From where to where it reaches along x and along y, mm.
        """
        placed = []
        for (axis, given), span in zip(self._places.items(), spans, strict=True):
            low, high = (given[0], given[-1]) if given else (0.0, span)
            if low < 0 or high > span * (1 + 1e-9):
                raise InputError(f"{axis} = {low if low < 0 else high:g} mm is off the slab; use 0 to {span:g} mm")
            placed.append((min(low, span), min(high, span)))
        return placed[0], placed[1]

    @property
    def _places(self) -> dict[str, tuple[float, ...]]:
        return {"x": self.x, "y": self.y}

    def _require_rectangle(self) -> None:
        for axis, given in self._places.items():
            if len(given) == 1:
                raise InputError(f"{axis} is {given[0]:g}; a rectangle needs [from, to]")


@dataclass(frozen=True)
class SolidZone(_OnPlan):
    """A `[[solid]]` table: a rectangle without voids.

    Args:
        x: From where to where, mm. By default the whole span.
        y: Likewise.
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        self._require_rectangle()
        if not (self.x or self.y):
            raise InputError("the solid zone has no place; give x = [from, to], y = [from, to] or both")


@dataclass(frozen=True)
class LineLoad(_OnPlan):
    """A `[[line_load]]` table: a partition, say, that runs along x or y.

    Args:
        x: Where the line lies, mm; or from where to where it runs, by default the whole span.
        y: The other of those two.
        load: Per length, N/mm, which is also kN/m.
    """

    load: Annotated[float, Quantity(_PER_LENGTH, "non-negative", likely=(0.01, 150))] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if (len(self.x) == 1) == (len(self.y) == 1):
            raise InputError(
                "a line load runs along x or y, so give one of them as a number, and the other as [from, to] or not "
                "at all; for a point load use a small patch"
            )
        if self.load is None:
            raise InputError("missing load")

    def on_plate(self, spans: tuple[float, float]) -> plate.LineLoad:
        """Place it on a slab.

        Args:
            spans: The slab's, along x and y, mm.

        Returns:
            The plate's load.
        """
        x, y = (low if low == high else (low, high) for low, high in self.extents(spans))
        return plate.LineLoad(x, y, self.load or 0.0)


@dataclass(frozen=True)
class PatchLoad(_OnPlan):
    """A `[[patch_load]]` table: a further load on a rectangle. Give its `load` or its `force`.

    Args:
        x: From where to where, mm. By default the whole span.
        y: Likewise.
        load: Per area, MPa.
        force: In all, N.
    """

    load: Annotated[float, Quantity(AREA_LOAD, "non-negative", likely=(0.05, 200))] | None = None
    force: Annotated[float, Quantity(FORCE, "non-negative", likely=(0.05, 1000))] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        self._require_rectangle()
        if (self.load is None) == (self.force is None):
            raise InputError("give either the load per area or the whole force")

    def on_plate(self, spans: tuple[float, float]) -> plate.PatchLoad:
        """Place it on a slab.

        Args:
            spans: The slab's, along x and y, mm.

        Returns:
            The plate's load.
        """
        x, y = self.extents(spans)
        unit = plate.PatchLoad(x, y, 1.0)
        return plate.PatchLoad(x, y, self.load or (self.force or 0.0) / unit.total)


@dataclass(frozen=True)
class Column:
    """A `[[column]]` table: a column under the slab. Give its `size` or its `diameter`.

    Args:
        x: Of its centre, mm. On a line of symmetry the slab holds half of it, and the mirror image holds the rest.
        y: Likewise.
        size: Its sides along x and y, mm. One number gives a square.
        diameter: Of a round column, mm.
        height: Of the storeys above and below, mm. With it the column resists turning; by default it is pinned.
    """

    x: _Centre
    y: _Centre
    size: tuple[_ColumnSide, ...] | None = None
    _: KW_ONLY
    diameter: _ColumnSide | None = None
    height: Annotated[float, Quantity(LENGTH, likely=(1500, 30_000))] | None = None

    def __post_init__(self) -> None:
        if float_of(self.size) is not None:
            set_fields(self, size=(self.size,))
        check_fields(self)
        if (self.size is None) == (self.diameter is None):
            raise InputError("give either the column's size, as [400, 400], or its diameter")
        if self.size is not None:
            if not 1 <= len(self.size) <= 2:
                raise InputError(f"size is {shown(list(self.size))}; write [side along x, side along y]")
            set_fields(self, size=(self.size[0], self.size[-1]))

    @property
    def sides(self) -> tuple[float, float]:
        """Its widths along x and y, mm. For a round column both are the diameter."""
        sides = self.size or (self.diameter or 0.0,)
        return sides[0], sides[-1]

    @property
    def extents(self) -> tuple[Extent, Extent]:
        """From where to where it reaches along x and along y, mm."""
        width, depth = self.sides
        return (self.x - width / 2, self.x + width / 2), (self.y - depth / 2, self.y + depth / 2)

    @property
    def description(self) -> str:
        """Its size and place in words."""
        size = f"diameter {self.diameter:g}" if self.diameter else "{:g} x {:g}".format(*self.sides)
        return f"{size} mm at ({self.x:g}, {self.y:g})"

    def distance(self, x: Values, y: Values) -> Values:
        """Measure from its face.

        Args:
            x: Of some points, mm.
            y: Likewise; it broadcasts with x.

        Returns:
            Each point's distance from the nearest face, mm. It is negative inside the column.
        """
        if self.diameter:
            return np.hypot(x - self.x, y - self.y) - self.diameter / 2
        past_x, past_y = np.abs(x - self.x) - self.sides[0] / 2, np.abs(y - self.y) - self.sides[1] / 2
        return np.hypot(np.maximum(past_x, 0), np.maximum(past_y, 0)) + np.minimum(np.maximum(past_x, past_y), 0)

    def covers(self, x: Values, y: Values) -> Bools:
        """Tell which points lie over the column. A point on its face does not.

        Args:
            x: Of some points, mm.
            y: Likewise; it broadcasts with x.

        Returns:
            True for each point inside its footprint.
        """
        return np.asarray(self.distance(x, y) < -1e-6)
