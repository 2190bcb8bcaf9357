"""A rectangular plate with its supports and load."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias, get_args

import numpy as np

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.errors import InputError, require_between, require_choice, require_finite, require_positive, shown
from bemvoid.core.numbers import as_floats, require_floats, set_fields
from bemvoid.core.quantities import check_fields
from bemvoid.plate.loads import Column, LocalLoad
from bemvoid.plate.stiffness import Stiffness

EdgeKind: TypeAlias = Literal["clamped", "simple", "free", "symmetry", "spring"]
#: A number, or a function of the coordinate that runs along the edge.
AlongEdge: TypeAlias = float | Callable[[Floats], Values]

LONGEST_ASPECT = 1000.0
#: Grid lines closer than this share of the shorter span count as one.
FINEST_DETAIL = 1e-4
MOST_LINES = 150


@dataclass(frozen=True)
class Edge:
    """How one edge is supported. A supported edge does not twist along its length (the "hard" condition).

    Args:
        kind: clamped, simple, free, symmetry or spring.
        stiffness: Of a spring: moment per width and radian. A number, or a function along the edge.
        angle: Of a clamped edge, in radians. A number, or a function along the edge.
    """

    kind: EdgeKind
    stiffness: AlongEdge = 0.0
    angle: AlongEdge = 0.0

    def __post_init__(self) -> None:
        require_choice("the kind of edge", self.kind, get_args(EdgeKind))
        for name in ("stiffness", "angle"):
            set_fields(self, **{name: _number_or_function(f"an edge's {name}", getattr(self, name))})
        if (self.stiffness and self.kind != "spring") or (self.angle and self.kind != "clamped"):
            raise InputError("only a spring edge has a stiffness, and only a clamped edge an angle")

    @classmethod
    def spring(cls, stiffness: AlongEdge) -> "Edge":
        """An edge that does not deflect, and resists turning.

        Args:
            stiffness: Moment per width and radian: a number, or a function of the coordinate along the edge.

        Returns:
            The edge.
        """
        return cls("spring", stiffness=stiffness)

    @classmethod
    def turned(cls, angle: AlongEdge) -> "Edge":
        """An edge that is clamped at an angle.

        Args:
            angle: Radians, positive when the plate slopes down away from the edge. It may be a function along it.

        Returns:
            The edge.
        """
        return cls("clamped", angle=angle)

    @property
    def holds_deflection(self) -> bool:
        """Whether the edge is a support."""
        return self.kind in ("clamped", "simple", "spring")

    @property
    def holds_rotation(self) -> bool:
        """Whether the slope across the edge is given."""
        return self.kind in ("clamped", "symmetry")


def _number_or_function(name: str, given: Values) -> Values:
    return given if callable(given) else require_finite(name, given)


CLAMPED = Edge("clamped")
SIMPLE = Edge("simple")
FREE = Edge("free")
SYMMETRY = Edge("symmetry")


class Edges(NamedTuple):
    """A plate's four edges, clamped unless given.

    Args:
        x_min: The edge at x = 0.
        x_max: The edge at x = span_x.
        y_min: The edge at y = 0.
        y_max: The edge at y = span_y.
    """

    x_min: Edge = CLAMPED
    x_max: Edge = CLAMPED
    y_min: Edge = CLAMPED
    y_max: Edge = CLAMPED

    @classmethod
    def all(cls, edge: Edge) -> "Edges":
        """Four edges alike.

        Args:
            edge: How each is supported.

        Returns:
            The edges.
        """
        return cls(edge, edge, edge, edge)

    @classmethod
    def quarter(cls, x_min: Edge = CLAMPED, y_min: Edge = CLAMPED) -> "Edges":
        """For a quarter of a doubly symmetric plate, whose centre is then at (span_x, span_y).

        Args:
            x_min: How the whole plate's two x edges are supported.
            y_min: How its two y edges are supported.

        Returns:
            Those two edges, and two lines of symmetry.
        """
        return cls(x_min, SYMMETRY, y_min, SYMMETRY)

    def placed(self) -> Iterator[tuple[Edge, int, int]]:
        """Go through the edges with their places.

        Returns:
            Each edge, the axis that crosses it (0 for x), and its end of that axis (0 for the lower).
        """
        return ((edge, *divmod(index, 2)) for index, edge in enumerate(self))


@dataclass(frozen=True)
class Footprint:
    """A rigid column, which holds the plate to a plane.

    Args:
        x: Its least and greatest x.
        y: Its least and greatest y.
        slope_x: The plane's slope along x, in radians.
        slope_y: Its slope along y.
        pivot: The (x, y) at which the plane does not deflect. By default the centre.
    """

    x: tuple[float, float]
    y: tuple[float, float]
    slope_x: float = 0.0
    slope_y: float = 0.0
    pivot: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        check_fields(self)

    @property
    def turns_about(self) -> tuple[float, float]:
        """The pivot, given or not."""
        return self.pivot or (sum(self.x) / 2, sum(self.y) / 2)


@dataclass(frozen=True)
class Plate:
    """A rectangular plate from (0, 0) to (`span_x`, `span_y`), in any consistent units.

    A function takes arrays x and y that broadcast together.

    Args:
        span_x: Its length along x.
        span_y: Its length along y.
        stiffness: A `Stiffness`, or a function that gives one.
        load: A pressure, or a function that gives one. The solver finds where a function jumps.
        edges: How the edges are supported.
        breaks_x: Each x at which the stiffness jumps; the grid follows. If no break is listed, the solver finds them.
        breaks_y: Likewise in y.
        footprint: A rigid column, if there is one.
        local_loads: `PatchLoad` and `LineLoad` values, which add to `load`.
        columns: `Column` values, which support the plate between its edges or along free ones.
    """

    span_x: float
    span_y: float
    stiffness: Stiffness | Callable[[Floats, Floats], Stiffness]
    load: float | Callable[[Floats, Floats], Values] = 0.0
    edges: Edges = Edges()  # noqa: RUF009 (a tuple)
    breaks_x: Sequence[float] = ()
    breaks_y: Sequence[float] = ()
    footprint: Footprint | None = None
    local_loads: Sequence[LocalLoad] = ()
    columns: Sequence[Column] = ()

    def __post_init__(self) -> None:
        set_fields(
            self,
            span_x=require_positive("span_x", self.span_x),
            span_y=require_positive("span_y", self.span_y),
            load=_number_or_function("the load", self.load),
            breaks_x=tuple(require_floats("breaks_x", self.breaks_x).ravel().tolist()),
            breaks_y=tuple(require_floats("breaks_y", self.breaks_y).ravel().tolist()),
            local_loads=(self.local_loads,) if isinstance(self.local_loads, LocalLoad) else tuple(self.local_loads),
            columns=(self.columns,) if isinstance(self.columns, Column) else tuple(self.columns),
        )
        if not all(isinstance(load, LocalLoad) for load in self.local_loads):
            raise InputError(f"local_loads is {shown(self.local_loads)}; each must be a PatchLoad or a LineLoad")
        if not all(isinstance(column, Column) for column in self.columns):
            raise InputError(f"columns is {shown(self.columns)}; each must be a Column")
        require_between("span_x over span_y", self.span_x / self.span_y, 1 / LONGEST_ASPECT, LONGEST_ASPECT)
        if not isinstance(self.edges, Edges) or not all(isinstance(edge, Edge) for edge in self.edges):
            raise InputError(f"edges is {shown(self.edges)}; it must be Edges of four Edge values")
        slack = 1e-9 * self.short_span
        for axis, name in enumerate("xy"):
            for line in self.lines(axis):
                if not -slack <= line <= self.spans[axis] + slack:
                    raise InputError(f"{name} = {line:g} is off the plate; use 0 to {self.spans[axis]:g}")
        if self.footprint:
            least = 2 * FINEST_DETAIL * self.short_span
            for low, high in (self.footprint.x, self.footprint.y):
                require_between("the footprint's side", high - low, least)

    def edges_touched(self, column: Column) -> list[tuple[Edge, int]]:
        """Find the edges that a column reaches.

        Args:
            column: One of the plate's columns.

        Returns:
            Each such edge, with the axis that crosses it.
        """
        return [
            (edge, axis)
            for edge, axis, end in self.edges.placed()
            if abs(column.extents[axis][end] - end * self.spans[axis]) <= FINEST_DETAIL * self.short_span
        ]

    def column_stiffness(self, column: Column) -> list[float]:
        """How a column resists the plate's motion. A column on a line of symmetry does not turn across that line.

        Args:
            column: One of the plate's columns.

        Returns:
            Its stiffness against deflection, which is infinite, and against the slopes along x and y.
        """
        touched, turning = self.edges_touched(column), (column.stiffness_x, column.stiffness_y)
        return [np.inf, *(0.0 if (SYMMETRY, axis) in touched else turning[axis] for axis in range(2))]

    @property
    def spans(self) -> tuple[float, float]:
        """Along x and along y."""
        return self.span_x, self.span_y

    @property
    def short_span(self) -> float:
        """The shorter of the two whole spans."""
        return min(self.whole_span(0), self.whole_span(1))

    def whole_span(self, axis: int) -> float:
        """The span with its mirror image, if it ends on a line of symmetry.

        Args:
            axis: 0 for x, 1 for y.

        Returns:
            The length.
        """
        return self.spans[axis] * (2 if SYMMETRY in self.edges[2 * axis : 2 * axis + 2] else 1)

    def lines(self, axis: int) -> list[float]:
        """Where the grid must have lines.

        Args:
            axis: 0 for x, 1 for y.

        Returns:
            The coordinates of the footprint's faces, the breaks, and the edges of the local loads and columns.
        """
        faces = (self.footprint.x, self.footprint.y)[axis] if self.footprint else ()
        loaded = (end for part in (*self.local_loads, *self.columns) for end in part.extents[axis])
        return [*faces, *(self.breaks_x, self.breaks_y)[axis], *loaded]

    def stiffness_at(self, x: Floats, y: Floats) -> Stiffness:
        """The stiffness at some points.

        Args:
            x: Their x.
            y: Their y, which broadcasts with x.

        Returns:
            Constants that are numbers, or arrays over the points.
        """
        return self.stiffness(x, y) if callable(self.stiffness) else self.stiffness

    def load_at(self, x: Floats, y: Floats) -> Floats:
        """The pressure at some points, without the local loads.

        Args:
            x: Their x.
            y: Their y, which broadcasts with x.

        Returns:
            An array over the points.
        """
        return sampled("the load", self.load, x, y)


def sampled(name: str, given: float | Callable[..., Values], *coordinates: Floats) -> Floats:
    """A constant or a function, as finite values at the given points."""
    values = np.asarray(given(*coordinates) if callable(given) else given)
    values = as_floats(name, values.astype(float) if values.dtype == bool else values)
    require_finite(name, np.max(np.abs(values)))
    return np.broadcast_to(values, np.broadcast(*coordinates).shape)
