"""What every shape of void can do, and the registry of those that files and flags may name."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from types import MappingProxyType
from typing import Any, ClassVar, Self

from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError, require_choice, require_positive, shown
from bemvoid.core.formats.decoding import plain_name
from bemvoid.geometry.pieces import Bounds

#: The sizes that a file, a flag or a sweep's column can give to a named shape.
SIZE_KEYS = ("diameter", "length", "width", "height", "corner_radius")


class Shape(ABC):
    """A void, in any one length unit. y runs across the slab and z up. To add a shape, subclass `TubeShape`.

    Attributes:
        width: The extent in y.
        height: The extent in z.
        is_closed: Whether it is a separate void in a grid, and not an endless tube.
        is_drawn: Whether only its outline is known. Such a void need not be symmetric.
        is_elliptical: Whether its cross-section is the ellipse of `width` and `height`.
        is_round: Whether it is a circle or a sphere, given by its diameter.
    """

    width: float
    height: float
    is_closed: ClassVar[bool] = False
    is_drawn: ClassVar[bool] = True
    is_elliptical: ClassVar[bool] = False
    is_round: ClassVar[bool] = False

    @property
    @abstractmethod
    def bounds(self) -> Bounds:
        """The box (y_min, z_min, y_max, z_max) round the cross-section."""

    @property
    @abstractmethod
    def centroid(self) -> tuple[float, float]:
        """The point (y, z) of the centroid."""

    @property
    @abstractmethod
    def corners(self) -> tuple[tuple[float, float], ...]:
        """Each sharp corner, as (y, z). The elastic stress there has no limit."""

    @property
    @abstractmethod
    def tightest_radius(self) -> float:
        """The least radius of curvature; 0 at a sharp corner."""

    @property
    @abstractmethod
    def description(self) -> str:
        """The shape and its sizes, in words."""

    @abstractmethod
    def polyline(self, step: float = math.inf) -> Floats:
        """List points round the cross-section, for drawing.

        Args:
            step: The longest gap between points on a straight or slightly curved part.

        Returns:
            Rows of (y, z), anticlockwise; the last is the first.
        """

    def scaled(self, factor: float) -> Self:
        """Make the same shape at another size.

        Args:
            factor: Multiplies every length, measured from y = z = 0.

        Returns:
            A shape of the same class.
        """
        factor = require_positive("factor", factor)
        shape: Any = self
        return replace(shape, **{name: getattr(self, name) * factor for name in size_names(type(self))})

    def with_height(self, height: float) -> Self:
        """Scale the shape to a height, keeping its proportions.

        Args:
            height: The new extent in z.

        Returns:
            A shape of the same class.
        """
        height = require_positive("height", height)
        # A round shape keeps the exact height, which height/d*d may miss in the last digit.
        return type(self)(height) if self.is_round else self.scaled(height / self.height)  # type: ignore[call-arg]


_REGISTRY: dict[str, type[Shape]] = {}
#: Each named shape, by the name that `shape` takes in a file, a flag or `Voids`.
SHAPES: Mapping[str, type[Shape]] = MappingProxyType(_REGISTRY)


def register_shape(name: str, kind: type[Shape]) -> None:
    """Let files, flags and `Voids` name a shape.

    Args:
        name: In lower case, such as "octagon".
        kind: A frozen dataclass that subclasses `TubeShape`. Its fields are among `diameter`, `width`, `height` and
            `corner_radius`.
    """
    if not (isinstance(kind, type) and issubclass(kind, Shape) and is_dataclass(kind)):
        raise InputError(f"the shape {shown(name)} is {shown(kind)}; it must be a dataclass that subclasses TubeShape")
    if not (sizes := size_names(kind)) or not set(sizes) <= set(SIZE_KEYS):
        raise InputError(f"{kind.__name__} has the fields {sizes}; a named shape's are among {', '.join(SIZE_KEYS)}")
    taken = _REGISTRY.get(name, kind)
    # A notebook that runs a cell again makes a new class of the same name.
    is_taken = (taken.__module__, taken.__qualname__) != (kind.__module__, kind.__qualname__) or name == "outline"
    if is_taken or not name or name != plain_name(name):
        raise InputError(f"a shape cannot be named {shown(name)}; use one new word in lower case")
    _REGISTRY[name] = kind


def shape_name(name: object) -> str:
    """The registry's spelling of a name in any letter case, or "outline". An unknown name is an `InputError`."""
    return require_choice("shape", plain_name(name) if isinstance(name, str) else name, [*SHAPES, "outline"])


def name_of(shape: Shape) -> str | None:
    """The name under which a shape's class is registered, if it is."""
    return next((name for name, kind in SHAPES.items() if type(shape) is kind), None)


def size_names(kind: Any) -> tuple[str, ...]:
    """The fields of a shape's class, each of which is a length."""
    return tuple(field.name for field in fields(kind) if field.init)


def make_shape(name: str, **sizes: float) -> Shape:
    """Make a shape from its name and sizes, as a file gives them.

    Args:
        name: One of `SHAPES`.
        **sizes: Those that the shape needs, of `diameter`, `length`, `width`, `height` and `corner_radius`. For a
            circle or a sphere, any of the first four gives the diameter.

    Returns:
        The shape. If a size is missing or does not belong, an `InputError` says which.

    Example:
        >>> make_shape("ellipse", width=2, height=1).with_height(150)
        Ellipse(width=300.0, height=150.0)
    """
    kind = SHAPES[require_choice("shape", name, SHAPES)]
    wanted, radius = size_names(kind), sizes.pop("corner_radius", None)
    needed = [size for size in wanted if size != "corner_radius"]
    if radius and "corner_radius" not in wanted:
        raise InputError(f"corner_radius is {radius:g}, but the shape '{name}' has no corners")
    if kind.is_round and sizes:
        if len(set(sizes.values())) > 1:
            raise InputError(f"a {name} has one size, not {' and '.join(f'{size:g}' for size in sizes.values())}")
        sizes = {"diameter": next(iter(sizes.values()))}
    if set(sizes) != set(needed):
        other = "other size" if "diameter" in needed else "diameter"
        raise InputError(f"the shape '{name}' needs a {' and a '.join(needed)}, and no {other}")
    if "corner_radius" in wanted:
        if radius is None:
            raise InputError(f"the shape '{name}' needs a corner radius{'; 0 is square' * (not kind.is_closed)}")
        sizes["corner_radius"] = radius
    return kind(**sizes)
