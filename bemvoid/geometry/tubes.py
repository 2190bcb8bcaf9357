"""The named shapes of an endless void, each about its own centre, in any one length unit."""

import functools
import math
from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import ClassVar, TypeAlias

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError, require_between, require_positive
from bemvoid.core.numbers import set_fields
from bemvoid.geometry.biarcs import fit_arcs
from bemvoid.geometry.outline import Outline
from bemvoid.geometry.pieces import Bounds
from bemvoid.geometry.shapes import Shape, name_of, size_names


class TubeShape(Shape):
    """An endless void that is given by its sizes.

    A new shape is a frozen dataclass whose fields are lengths, with an `outline`. All else follows from that.

    Example:
        >>> @dataclass(frozen=True)
        ... class Arch(TubeShape):
        ...     width: float
        ...
        ...     @functools.cached_property
        ...     def outline(self):
        ...         half = self.width / 2
        ...         return Outline([(-half, -half / 2), (half, -half / 2, 1)], corner_radius=half / 10)
        >>> round(Arch(200).height)
        100
    """

    def __post_init__(self) -> None:
        names = size_names(type(self))
        set_sizes(self, *(name for name in names if name != "corner_radius"))
        set_fields(self, **{name: getattr(self.outline, name) for name in ("width", "height") if name not in names})

    @property
    @abstractmethod
    def outline(self) -> Outline:
        """The same shape as lines and arcs, about the void's centre."""

    @property
    def bounds(self) -> Bounds:
        """The box (y_min, z_min, y_max, z_max), from the void's centre."""
        return self.outline.bounds

    @property
    def centroid(self) -> tuple[float, float]:
        """The point (y, z) of the centroid."""
        return self.outline.centroid

    @property
    def corners(self) -> tuple[tuple[float, float], ...]:
        """Each sharp corner, as (y, z). The elastic stress there has no limit."""
        return self.outline.corners

    @property
    def tightest_radius(self) -> float:
        """The least radius of curvature; 0 at a sharp corner."""
        return self.outline.tightest_radius

    @property
    def area(self) -> float:
        """The area inside."""
        return self.outline.area

    @property
    def second_moment(self) -> float:
        """∫z² about the centroid."""
        return self.outline.second_moment

    @property
    def description(self) -> str:
        """The shape and its sizes, in words."""
        return f"{name_of(self) or type(self).__name__.lower()} {self.width:g} wide by {self.height:g} high"

    def polyline(self, step: float = math.inf) -> Floats:
        """List points for drawing.

        Args:
            step: the longest gap between points on a straight or slightly curved part.

        Returns:
            Rows of (y, z), anticlockwise; the last is the first.
        """
        return self.outline.polyline(step)

    def moved(self, y: float = 0.0, z: float = 0.0) -> Outline:
        """Place the shape, as a hole in a section or a body.

        Args:
            y: how far to the right.
            z: how far up.

        Returns:
            Its shifted outline.
        """
        return self.outline.moved(y, z)

    def rounded(self, radius: float) -> "Tube":
        """Round each of `corners`.

        Args:
            radius: the radius wanted. A corner gets less where its sides are too short.

        Returns:
            A shape with no `corners`; this one if it has none.
        """
        return self.outline.rounded(radius) if self.corners else self


class Centred(Shape):
    """A shape with two planes of symmetry, whose properties are known without its outline."""

    is_drawn: ClassVar[bool] = False

    @property
    def bounds(self) -> Bounds:
        """The box (y_min, z_min, y_max, z_max), from the void's centre."""
        return Bounds(-self.width / 2, -self.height / 2, self.width / 2, self.height / 2)

    @property
    def centroid(self) -> tuple[float, float]:
        """The point (y, z) of the centroid, which is the centre."""
        return 0.0, 0.0

    @property
    def corners(self) -> tuple[tuple[float, float], ...]:
        """Each sharp corner, as (y, z), where the elastic stress has no limit."""
        return ()


class _Elliptical(Centred, TubeShape):
    is_elliptical: ClassVar[bool] = True

    @property
    def tightest_radius(self) -> float:
        """The least radius of curvature."""
        short, long = sorted((self.width, self.height))
        return short / long * short / 2

    @property
    def area(self) -> float:
        """The area inside."""
        return math.pi * self.width * self.height / 4

    @property
    def second_moment(self) -> float:
        """∫z² about the centre."""
        return math.pi * self.width * self.height**3 / 64

    def polyline(self, step: float = math.inf) -> Floats:
        """List points for drawing.

        Args:
            step: the longest gap between points on a straight or slightly curved part.

        Returns:
            Rows of (y, z), anticlockwise; the last is the first.
        """
        count = 4 * max(45, math.ceil(math.pi * max(self.width, self.height) / (4 * step)))
        angles = np.arange(count + 1) % count * math.tau / count
        return np.column_stack([self.width / 2 * np.cos(angles), self.height / 2 * np.sin(angles)])


@dataclass(frozen=True)
class Circle(_Elliptical):
    """A circular tube.

    Args:
        diameter: in the cell's length unit. It is also the `width` and the `height`.
    """

    diameter: float
    is_round: ClassVar[bool] = True

    def __post_init__(self) -> None:
        set_fields(self, diameter=require_positive("void diameter", self.diameter))

    @property
    def width(self) -> float:  # type: ignore[override]
        """The diameter."""
        return self.diameter

    @property
    def height(self) -> float:  # type: ignore[override]
        """The diameter."""
        return self.diameter

    @functools.cached_property
    def outline(self) -> Outline:
        """The same shape as an `Outline`."""
        return Outline.circle(self.diameter)

    @property
    def description(self) -> str:
        """The shape and its size, in words."""
        return f"circle of diameter {self.diameter:g}"


@dataclass(frozen=True)
class Ellipse(_Elliptical):
    """An elliptical tube.

    Args:
        width: its whole axis along y, in the cell's length unit.
        height: its whole axis along z.
    """

    width: float
    height: float

    def __post_init__(self) -> None:
        set_sizes(self, "width", "height")

    @functools.cached_property
    def outline(self) -> Outline:
        """Tangent arcs that stay within 5e-5 of the ellipse's size. A cell solves the exact ellipse."""
        arcs = fit_arcs(
            lambda angle: complex(self.width * math.cos(angle), self.height * math.sin(angle)) / 2,
            [quarter * math.pi / 2 for quarter in range(5)],
        )
        return Outline.of_pieces(arcs)

    @property
    def description(self) -> str:
        """The shape and its sizes, in words."""
        return f"ellipse {self.width:g} wide by {self.height:g} high"


@dataclass(frozen=True)
class RoundedBox(Centred, TubeShape):
    """A rectangular tube.

    Args:
        width: along y, in the cell's length unit.
        height: along z.
        corner_radius: up to half the shorter side. With 0 the corners are square, and the stress at them has no limit.
    """

    width: float
    height: float
    corner_radius: float

    def __post_init__(self) -> None:
        set_sizes(self, "width", "height")
        set_fields(self, corner_radius=require_between("corner radius", self.corner_radius, 0))
        require_radius_fits(self.corner_radius, self.width, self.height)

    @property
    def tightest_radius(self) -> float:
        """The corner radius."""
        return self.corner_radius

    @property
    def area(self) -> float:
        """The area inside."""
        return self.width * self.height - (4 - math.pi) * self.corner_radius**2

    @property
    def second_moment(self) -> float:
        """∫z² about the centre: a full-height core, two side strips and four quarter discs."""
        r = self.corner_radius
        rise = self.height / 2 - r
        discs = math.pi * r**4 / 4 + 8 * r**3 * rise / 3 + math.pi * r**2 * rise**2
        return (self.width - 2 * r) * self.height**3 / 12 + 2 * r * (2 * rise) ** 3 / 12 + discs

    @functools.cached_property
    def outline(self) -> Outline:
        """The same shape as an `Outline`."""
        return Outline.rectangle(self.width, self.height, corner_radius=self.corner_radius)

    @property
    def corners(self) -> tuple[tuple[float, float], ...]:
        """The four corners, as (y, z), if they are square; otherwise none."""
        return () if self.corner_radius else self.outline.corners

    @property
    def description(self) -> str:
        """The shape and its sizes, in words."""
        corners = f"corners of radius {self.corner_radius:g}" if self.corner_radius else "square corners"
        return f"box {self.width:g} wide by {self.height:g} high with {corners}"

    def rounded(self, radius: float) -> "RoundedBox":
        """Round square corners.

        Args:
            radius: the radius wanted, of which at most half the shorter side is used.

        Returns:
            A box with no `corners`; this one if it has none.
        """
        return replace(self, corner_radius=self.corner_radius or min(radius, self.width / 2, self.height / 2))


#: Besides what every `Shape` has, a tube has `outline`, `area`, `second_moment`, `moved()` and `rounded()`.
Tube: TypeAlias = TubeShape | Outline


def set_sizes(void: object, *names: str) -> None:
    """Store the named fields of a void as positive floats."""
    set_fields(void, **{name: require_positive(f"void {name}", getattr(void, name)) for name in names})


def require_radius_fits(radius: float, *sides: float) -> None:
    """Raise unless corners of `radius` fit a box with these sides."""
    largest = min(sides) / 2
    if radius > largest * (1 + 1e-12):
        box = " by ".join(f"{side:g}" for side in sides)
        raise InputError(f"corner radius {radius:g} does not fit a void {box}; use at most {largest:g}")
