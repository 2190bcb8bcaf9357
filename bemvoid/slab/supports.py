"""How a slab's four edges are supported."""

import math
from dataclasses import KW_ONLY, dataclass
from typing import Annotated, Literal

from bemvoid.core.errors import InputError
from bemvoid.core.numbers import float_arguments, set_fields
from bemvoid.core.quantities import KN, LENGTH, Dimension, Quantity, Span, check_fields
from bemvoid.plate import Edge, Edges
from bemvoid.plate.model import EdgeKind

_STIFFNESS = Quantity(Dimension("a moment per width and radian", "kN m/m", KN))
_Stiffness = Annotated[float, _STIFFNESS]
_BeamSide = Annotated[float, Quantity(LENGTH, likely=(100, 5000))]
#: A bay's end moment per radian over D/L, by how its far end is supported.
_END_STIFFNESS = {"clamped": 4, "simple": 3}


@dataclass(frozen=True)
class Spring:
    """What resists the turning of one edge. The parts that are given add up, and each is taken as uncracked.

    Args:
        stiffness: A moment per width and radian, N mm/mm.
        next_span: The clear span of an unloaded next bay of the same slab, mm.
        far_end: How that bay's far end is supported: clamped or simple.
        beam_width: Of a rectangular beam along the edge that cannot twist at its ends, mm.
        beam_depth: Of that beam, mm.
    """

    stiffness: _Stiffness | None = None
    next_span: Span | None = None
    far_end: Literal["clamped", "simple"] = "clamped"
    beam_width: _BeamSide | None = None
    beam_depth: _BeamSide | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        if (self.beam_width is None) != (self.beam_depth is None):
            raise InputError("a beam needs both beam_width and beam_depth")
        if not (self.stiffness or self.next_span or self.beam_width):
            raise InputError("the spring is empty; give its stiffness, a next_span, or a beam_width and beam_depth")

    @float_arguments
    def total(self, bending_stiffness: float, shear_modulus: float, length: float) -> float:
        """Add the parts: the given stiffness, 4 D/L or 3 D/L for the next bay, and π² G J/l² for the beam.

        The beam's is exact for a moment that varies as a half sine along it. J is Saint-Venant's for a rectangle.

        Args:
            bending_stiffness: The slab's D across the edge, N mm.
            shear_modulus: The concrete's G, MPa.
            length: Of the edge, mm.

        Returns:
            The moment per width and radian, N mm/mm.
        """
        total = self.stiffness or 0.0
        if self.next_span:
            total += _END_STIFFNESS[self.far_end] * bending_stiffness / self.next_span
        if self.beam_width and self.beam_depth:
            short, long = sorted((self.beam_width, self.beam_depth))
            series = sum(math.tanh(n * math.pi * long / (2 * short)) / n**5 for n in range(1, 20, 2))
            torsion_constant = long * short**3 / 3 * (1 - 192 / math.pi**5 * short / long * series)
            total += math.pi**2 * shear_modulus * torsion_constant / length**2
        return total


@dataclass(frozen=True)
class Supports:
    """The `[edges]` table of a slab file. An edge is clamped, simple, free, symmetry or spring.

    Args:
        all: Holds for each edge that is not named and has no spring of its own.
        x_min: The edge at x = 0, where tubes end.
        x_max: The edge opposite.
        y_min: The edge at y = 0.
        y_max: The edge opposite.
        spring: Moment per width and radian, N mm/mm, of each edge that is "spring" and has no spring of its own.
        x_min_spring: That edge's own spring.
        x_max_spring: Likewise.
        y_min_spring: Likewise.
        y_max_spring: Likewise.
    """

    all: EdgeKind = "clamped"
    x_min: EdgeKind | None = None
    x_max: EdgeKind | None = None
    y_min: EdgeKind | None = None
    y_max: EdgeKind | None = None
    spring: _Stiffness | None = None
    _: KW_ONLY
    x_min_spring: _Stiffness | Spring | None = None
    x_max_spring: _Stiffness | Spring | None = None
    y_min_spring: _Stiffness | Spring | None = None
    y_max_spring: _Stiffness | Spring | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        for name in (f"{side}_spring" for side in Edges._fields):
            if not isinstance(given := getattr(self, name), Spring | None):
                set_fields(self, **{name: _STIFFNESS.check(name, given)})
        for side, kind in self.by_side.items():
            if self._own_spring(side) and kind != "spring":
                raise InputError(f'{side}_spring is given, but {side} is "{kind}"')
        sharing = [side for side, kind in self.by_side.items() if kind == "spring" and not self._own_spring(side)]
        if sharing and self.spring is None:
            raise InputError(
                f'{sharing[0]} is on a spring, so give its stiffness per radian, as spring = "50000 kN m/m", '
                f'or {sharing[0]}_spring = {{ next_span = "6 m" }}'
            )
        if self.spring is not None and not sharing:
            raise InputError('spring is given, but no edge is "spring" without a spring of its own')

    @property
    def kinds(self) -> tuple[EdgeKind, ...]:
        """Of x_min, x_max, y_min and y_max."""
        return tuple(
            getattr(self, side) or (self.all if getattr(self, f"{side}_spring") is None else "spring")
            for side in Edges._fields
        )

    @property
    def by_side(self) -> dict[str, EdgeKind]:
        """The kind of each edge, by its name."""
        return dict(zip(Edges._fields, self.kinds, strict=True))

    @property
    def springs(self) -> dict[str, Spring]:
        """The spring of each edge that has one, by the edge's name."""
        sides = (side for side, kind in self.by_side.items() if kind == "spring")
        return {side: self._own_spring(side) or Spring(self.spring) for side in sides}

    @property
    def of_plate(self) -> Edges:
        """As a plate's edges, if every spring is a plain number. `Slab.plate_edges` takes any."""
        if any(spring.next_span or spring.beam_width for spring in self.springs.values()):
            raise InputError("a next bay or a beam needs the slab's stiffness; use Slab.plate_edges")
        return self.with_springs({side: spring.stiffness or 0.0 for side, spring in self.springs.items()})

    def with_springs(self, stiffnesses: dict[str, float]) -> Edges:
        """Turn these supports into a plate's edges.

        Args:
            stiffnesses: Of each edge that is on a spring, by its name, N mm/mm per radian.

        Returns:
            The edges.
        """
        return Edges(*(Edge(kind, stiffnesses.get(side, 0.0)) for side, kind in self.by_side.items()))

    def _own_spring(self, side: str) -> Spring | None:
        given = getattr(self, f"{side}_spring")
        return given if given is None or isinstance(given, Spring) else Spring(given)
