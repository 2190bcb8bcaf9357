"""Loads and columns, which act on part of a plate. The grid follows their edges, and they are integrated exactly."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from bemvoid.core.errors import InputError, require_between, require_finite, shown
from bemvoid.core.numbers import require_floats, set_fields

#: From where to where along one axis.
Extent: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class PatchLoad:
    """A uniform pressure on a rectangle, however small.

    Args:
        x: Its least and greatest x.
        y: Its least and greatest y.
        pressure: Force per area.
    """

    x: Extent
    y: Extent
    pressure: float

    def __post_init__(self) -> None:
        set_fields(self, x=_extent("a patch's x", self.x), y=_extent("a patch's y", self.y))
        set_fields(self, pressure=require_finite("a patch's pressure", self.pressure))

    @property
    def extents(self) -> tuple[Extent, Extent]:
        """Along x and along y."""
        return self.x, self.y

    @property
    def total(self) -> float:
        """The whole force."""
        return self.pressure * (self.x[1] - self.x[0]) * (self.y[1] - self.y[0])


@dataclass(frozen=True)
class LineLoad:
    """A uniform load on a line along x or y: `LineLoad(x=3000, y=(0, 7200), intensity=2.5)`.

    Args:
        x: Where the line lies, or from where to where it runs.
        y: The other of those two.
        intensity: Force per length.
    """

    x: float | Extent
    y: float | Extent
    intensity: float

    def __post_init__(self) -> None:
        if np.ndim(self.x) == np.ndim(self.y):
            raise InputError("a line load runs along x or y, so give one of them as a number and the other as a pair")
        for name, given in (("x", self.x), ("y", self.y)):
            read = _extent if np.ndim(given) else require_finite
            set_fields(self, **{name: read(f"a line load's {name}", given)})
        set_fields(self, intensity=require_finite("a line load's intensity", self.intensity))

    @property
    def extents(self) -> tuple[Extent, Extent]:
        """Along x and along y. One of them has no length."""
        x, y = (given if isinstance(given, tuple) else (given, given) for given in (self.x, self.y))
        return x, y

    @property
    def total(self) -> float:
        """The whole force."""
        return self.intensity * max(high - low for low, high in self.extents)


@dataclass(frozen=True)
class Column:
    """A column that supports the plate with an even pressure on a rectangle, whose mean deflection is zero.

    The moments and shears stay finite, unlike those at a point support or a rigid `Footprint`. A column on a line of
    symmetry is given as the part that lies on the plate, with that part's share of the stiffness.

    Args:
        x: Its least and greatest x.
        y: Its least and greatest y.
        stiffness_x: Moment per radian, against the plate's slope along x. By default the column is pinned.
        stiffness_y: Likewise against the slope along y.
    """

    x: Extent
    y: Extent
    stiffness_x: float = 0.0
    stiffness_y: float = 0.0

    def __post_init__(self) -> None:
        set_fields(self, x=_extent("a column's x", self.x), y=_extent("a column's y", self.y))
        for name in ("stiffness_x", "stiffness_y"):
            set_fields(self, **{name: require_between(f"a column's {name}", getattr(self, name), 0)})

    @property
    def extents(self) -> tuple[Extent, Extent]:
        """Along x and along y."""
        return self.x, self.y


LocalLoad: TypeAlias = PatchLoad | LineLoad


def _extent(name: str, given: object) -> Extent:
    ends = require_floats(name, given)
    if ends.shape != (2,) or not ends[0] < ends[1]:
        raise InputError(f"{name} is {shown(given)}; it must be a pair, the lower end first")
    return float(ends[0]), float(ends[1])
