"""Solved coefficients on their way from the cell solvers to the fits."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, Protocol, TypeAlias, runtime_checkable

import numpy as np

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.errors import InputError, require_between, require_choice, require_positive, shown

#: "paper" is Morooka's models solved here, "published" his printed table, "converged" the periodic cell.
Method: TypeAlias = Literal["published", "paper", "converged"]
#: The columns that a sweep takes from the cohesive crack, and what every output says of them.
CRACK_COLUMNS = ("first_crack_kn_m", "peak_kn_m")
CRACK_ESTIMATE = "estimates for plain concrete, not design strengths"


@dataclass(frozen=True)
class Proportions:
    """What stays the same through a family of voids: one shape, scaled. φ is its height over the thickness.

    Attributes:
        shape: Its name. Only unlined voids at mid-depth are a plain "circle" or "sphere".
        description: The voids in words, such as "elliptical tubes (width 1.5 h)".
        aspect: Width over height.
        size: c in the void fraction, which is c φ²/p for tubes and c φ³/p² for closed voids. p is pitch over thickness.
        is_closed: Whether they are separate voids on a grid, and not tubes.
        inertia: c in k_x = 1 − c φ⁴/p; None where k_x has no such form.
        offset: The height of the voids' middle above mid-depth, over the thickness.
    """

    shape: str
    description: str
    aspect: float
    size: float
    is_closed: bool = False
    inertia: float | None = None
    offset: float = 0.0

    def __post_init__(self) -> None:
        require_positive("aspect", self.aspect)
        require_positive("size", self.size)
        require_between("offset", self.offset, -0.5, 0.5)

    @property
    def dimensions(self) -> int:
        """The power of φ in the void fraction."""
        return 3 if self.is_closed else 2

    def void_fraction(self, phi: Values, pitch: Values) -> Values:
        """Find the concrete that is saved.

        Args:
            phi: The void's height over the thickness.
            pitch: Over the thickness.

        Returns:
            The share of the slab's volume that the voids take.
        """
        return self.size * phi**self.dimensions / pitch ** (self.dimensions - 1)


CIRCLES = Proportions("circle", "circular tubes", 1.0, math.pi / 4, inertia=3 * math.pi / 16)
SPHERES = Proportions("sphere", "spheres on a square grid", 1.0, math.pi / 6, is_closed=True)
#: The families that need no more than their name.
PLAIN = {voids.shape: voids for voids in (CIRCLES, SPHERES)}


def proportions_for(shape: str, given: Proportions | None) -> Proportions:
    """The voids of a fit, which must be `given` unless they are plain circles or spheres."""
    if given is None:
        return PLAIN[require_choice("shape", shape, PLAIN)]
    if given.shape != shape or given != PLAIN.get(shape, given):
        raise InputError(f"shape is {shown(shape)}, but the proportions are those of {given.description}")
    return given


@dataclass(frozen=True)
class Samples:
    """Coefficients at points (φ, pitch over thickness).

    Attributes:
        method: Which method gave them.
        phi: Each point's void height over the thickness.
        pitch: Each point's pitch over the thickness.
        values: Each coefficient at the points.
        settings: The mesh or the tolerance that they were solved with.
        checks: Further points, which are kept out of any fit.
        shape: The voids' name: see `Proportions`.
        proportions: The voids', unless they are plain circles or spheres.
    """

    method: Method
    phi: tuple[float, ...]
    pitch: tuple[float, ...]
    values: Mapping[str, tuple[float, ...]]
    settings: Mapping[str, float | str] = field(default_factory=dict)
    checks: "Samples | None" = None
    shape: str = "circle"
    proportions: Proportions | None = None

    def largest_errors(self, fitted: Mapping[str, Values]) -> dict[str, float]:
        """Compare a fit with these samples.

        Args:
            fitted: Each coefficient's fitted values at the points.

        Returns:
            Each one's largest relative error.
        """
        return {name: float(np.abs(values / np.array(self.values[name]) - 1).max()) for name, values in fitted.items()}


@runtime_checkable
class Solved(Protocol):
    """What the fits need of a sweep."""

    def samples(self) -> Samples:
        """The rows as one family of voids, or an `InputError` if they are not one."""

    def columns(self) -> dict[str, Floats]:
        """Every numeric input and result, by name."""
