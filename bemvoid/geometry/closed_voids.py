"""The shapes of a closed void, each about its own centre: `length` along x, `width` along y and `height` along z."""

import math
from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError, require_finite
from bemvoid.core.numbers import set_fields
from bemvoid.geometry.tubes import Centred, Circle, Ellipse, RoundedBox, TubeShape, require_radius_fits, set_sizes


class ClosedVoid(Centred):
    """A separate void in a grid: an ellipsoid, or a box with rounded edges.

    Attributes:
        length: The extent in x.
    """

    length: float
    is_closed: ClassVar[bool] = True

    @property
    @abstractmethod
    def section(self) -> TubeShape:
        """The cut through the centre, in y and z."""

    @property
    @abstractmethod
    def radii(self) -> tuple[float, float, float]:
        """The half-axes of the curved parts, along x, y and z. Flat parts make up the rest of each size."""

    @property
    @abstractmethod
    def volume(self) -> float:
        """The volume inside."""

    @property
    @abstractmethod
    def volume_moment(self) -> float:
        """∫z² over the volume, about the centre."""

    def polyline(self, step: float = math.inf) -> Floats:
        """List points round `section`, for drawing.

        Args:
            step: the longest gap between points on a straight or slightly curved part.

        Returns:
            Rows of (y, z), anticlockwise; the last is the first.
        """
        return self.section.polyline(step)


class _Ellipsoidal(ClosedVoid):
    is_elliptical: ClassVar[bool] = True

    @property
    def radii(self) -> tuple[float, float, float]:
        """The half-axes along x, y and z."""
        return self.length / 2, self.width / 2, self.height / 2

    @property
    def tightest_radius(self) -> float:
        """The least radius of curvature."""
        sizes = self.length, self.width, self.height
        return min(sizes) / max(sizes) * min(sizes) / 2

    @property
    def volume(self) -> float:
        """The volume inside."""
        return math.pi * self.length * self.width * self.height / 6

    @property
    def volume_moment(self) -> float:
        """∫z² over the volume, about the centre."""
        return self.volume * self.height**2 / 20


@dataclass(frozen=True)
class Sphere(_Ellipsoidal):
    """A spherical void.

    Args:
        diameter: in the cell's length unit. It is also the `length`, the `width` and the `height`.
    """

    diameter: float
    is_round: ClassVar[bool] = True

    def __post_init__(self) -> None:
        set_sizes(self, "diameter")
        set_fields(self, length=self.diameter, width=self.diameter, height=self.diameter)

    @property
    def section(self) -> Circle:
        """The cut through the centre, in y and z."""
        return Circle(self.diameter)

    @property
    def description(self) -> str:
        """The shape and its size, in words."""
        return f"sphere of diameter {self.diameter:g}"


@dataclass(frozen=True)
class Ellipsoid(_Ellipsoidal):
    """An ellipsoidal void.

    Args:
        length: its whole axis along x, in the cell's length unit.
        width: its whole axis along y.
        height: its whole axis along z.
    """

    length: float
    width: float
    height: float

    def __post_init__(self) -> None:
        set_sizes(self, "length", "width", "height")

    @property
    def section(self) -> Ellipse:
        """The cut through the centre, in y and z."""
        return Ellipse(self.width, self.height)

    @property
    def description(self) -> str:
        """The shape and its sizes, in words."""
        return f"ellipsoid {self.length:g} long by {self.width:g} wide by {self.height:g} high"


@dataclass(frozen=True)
class Block(ClosedVoid):
    """A box-shaped void with every edge rounded.

    Args:
        length: along x, in the cell's length unit.
        width: along y.
        height: along z.
        corner_radius: above 0, and up to half the shortest side. Half of both `width` and `height` gives a tube with
            round ends.
    """

    length: float
    width: float
    height: float
    corner_radius: float

    def __post_init__(self) -> None:
        set_sizes(self, "length", "width", "height")
        set_fields(self, corner_radius=require_finite("corner radius", self.corner_radius))
        if self.corner_radius <= 0:
            raise InputError(f"corner radius is {self.corner_radius:g}; a block's edges need a radius above zero")
        require_radius_fits(self.corner_radius, self.length, self.width, self.height)

    @property
    def tightest_radius(self) -> float:
        """The corner radius."""
        return self.corner_radius

    @property
    def radii(self) -> tuple[float, float, float]:
        """The corner radius, three times."""
        return (self.corner_radius,) * 3

    @property
    def volume(self) -> float:
        """The volume inside."""
        return self._integrals()[0]

    @property
    def volume_moment(self) -> float:
        """∫z² over the volume, about the centre."""
        return self._integrals()[1]

    @property
    def section(self) -> RoundedBox:
        """The cut through the centre, in y and z."""
        return RoundedBox(self.width, self.height, self.corner_radius)

    @property
    def description(self) -> str:
        """The shape and its sizes, in words."""
        sizes = f"{self.length:g} long by {self.width:g} wide by {self.height:g} high"
        return f"block {sizes} with edges of radius {self.corner_radius:g}"

    def _integrals(self) -> tuple[float, float]:
        """∫1 and ∫z²: a prism between two ends, which together are a short prism and a body of revolution about z."""
        r = self.corner_radius
        flat_x, flat_y, rise = self.length - 2 * r, self.width - 2 * r, self.height / 2 - r
        slot = RoundedBox(2 * r, self.height, r)
        capsule = math.pi * r**2 * (2 * rise + 4 * r / 3)
        capsule_moment = math.pi * r**2 * (2 * rise**3 / 3 + 4 * r * rise**2 / 3 + r**2 * rise + 4 * r**3 / 15)
        return (
            flat_x * self.section.area + flat_y * slot.area + capsule,
            flat_x * self.section.second_moment + flat_y * slot.second_moment + capsule_moment,
        )
