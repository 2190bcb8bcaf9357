"""Deflection, moments, shears and reactions of a solved plate."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypeAlias

import numpy as np

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_count
from bemvoid.core.forces import PlateForces
from bemvoid.core.numbers import as_floats
from bemvoid.plate.model import Plate
from bemvoid.plate.space import DEFLECTION, Space, Strain
from bemvoid.plate.splines import Splines

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

Side: TypeAlias = Literal[-1, 1]
#: The share of the span by which a point is moved to one side of a break.
_NUDGE = 1e-12
#: The step, over the span, with which a smoothly varying stiffness is differentiated.
_STEP = 1e-7


@dataclass(frozen=True)
class Fields:
    """Values at the points (x, y). Each is a number or an array, in the plate's own units.

    Attributes:
        x: The points' x.
        y: Their y.
        deflection: Positive with the load.
        rotation_x: Of the normal, in radians: ∂w/∂x in a thin plate.
        rotation_y: Likewise ∂w/∂y.
        moment_x: Per width, sagging positive.
        moment_y: Likewise.
        moment_xy: The twisting moment per width.
        shear_x: Per width: ∂M_x/∂x + ∂M_xy/∂y.
        shear_y: Per width: ∂M_y/∂y + ∂M_xy/∂x.
    """

    x: Values
    y: Values
    deflection: Values
    rotation_x: Values
    rotation_y: Values
    moment_x: Values
    moment_y: Values
    moment_xy: Values
    shear_x: Values
    shear_y: Values

    @property
    def forces(self) -> PlateForces:
        """The moments and shears, as any stress function takes them."""
        return PlateForces(
            m_x=self.moment_x, m_y=self.moment_y, m_xy=self.moment_xy, q_x=self.shear_x, q_y=self.shear_y
        )


@dataclass(frozen=True)
class Peak:
    """The largest value of something over a plate.

    Attributes:
        value: That value.
        x: Where it is.
        y: Where it is.
    """

    value: float
    x: float
    y: float


@dataclass(frozen=True)
class ColumnReaction:
    """What one `Column` applies to the plate. On a line of symmetry, it is the share of the part on the plate.

    Attributes:
        force: Positive against the load.
        moment_x: Positive when it raises the plate's slope along x.
        moment_y: Likewise for the slope along y.
    """

    force: float
    moment_x: float
    moment_y: float


@dataclass(frozen=True)
class Reactions:
    """The force that each support carries, positive against the load. Two supported edges share their corner.

    Attributes:
        x_min: On the edge at x = 0.
        x_max: On the edge at x = span_x.
        y_min: On the edge at y = 0.
        y_max: On the edge at y = span_y.
        footprint: On the column.
        footprint_moment_x: The moment that the column applies to the plate, in the sense of its slope_x.
        footprint_moment_y: Likewise for slope_y.
        columns: One for each of the plate's `columns`, in their order.
    """

    x_min: float
    x_max: float
    y_min: float
    y_max: float
    footprint: float
    footprint_moment_x: float
    footprint_moment_y: float
    columns: tuple[ColumnReaction, ...] = ()

    @property
    def total(self) -> float:
        """Of all the supports, which equals the load."""
        on_columns = sum(column.force for column in self.columns)
        return self.x_min + self.x_max + self.y_min + self.y_max + self.footprint + on_columns


@dataclass(frozen=True, eq=False)
class PlateSolution:
    """What `solve_plate` returns.

    Attributes:
        plate: The plate that was solved, with any breaks that were found in its functions.
        reactions: The supports' forces.
    """

    plate: Plate
    reactions: Reactions
    _space: Space = field(repr=False)
    _unknowns: Floats = field(repr=False)

    @property
    def degree(self) -> int:
        """Of the splines. It is under the default mesh's 5 if the plate had too many breaks for that."""
        return self._space.bases[0][0].degree

    def at(self, x: Values, y: Values, side_x: Side = 1, side_y: Side = 1) -> Fields:
        """The fields at any points.

        Args:
            x: A number or an array.
            y: Likewise; it broadcasts with x.
            side_x: On a break in x, -1 takes the side of lower x and 1 the other.
            side_y: Likewise in y.

        Returns:
            Deflection, rotations, moments and shears, shaped like the points.
        """
        x, y = np.broadcast_arrays(as_floats("x", x), as_floats("y", y))
        inside = self._inside(x, 0, side_x), self._inside(y, 1, side_y)
        strain = self._evaluator(*inside)
        kinematics = self._space.kinematics
        stiffness = self.plate.stiffness_at(*inside)
        bending = [strain(part) for part in kinematics.bending]
        if kinematics.shear:
            shears = [stiffness.s_x * strain(kinematics.shear[0]), stiffness.s_y * strain(kinematics.shear[1])]
        else:
            by_x, by_y = (
                np.array(stiffness.moments(*(strain(part, axis) for part in kinematics.bending)))
                + self._stiffness_gradient(inside, bending, axis)
                for axis in range(2)
            )
            shears = [by_x[0] + by_y[2], by_x[2] + by_y[1]]
        motions = self._motions(strain)
        return Fields(*(np.asarray(values)[()] for values in (x, y, *motions, *stiffness.moments(*bending), *shears)))

    def motion(self, x: Values, y: Values) -> list[Values]:
        """Only the deflection and the two rotations, which is several times faster than `at`.

        Args:
            x: A number or an array.
            y: Likewise; it broadcasts with x.

        Returns:
            The deflection, rotation_x and rotation_y.
        """
        x, y = np.broadcast_arrays(as_floats("x", x), as_floats("y", y))
        return self._motions(self._evaluator(self._inside(x, 0, 1), self._inside(y, 1, 1)))

    def survey(self, per_element: int = 4) -> Fields:
        """The fields over the whole plate, with its edges and both sides of every break.

        Args:
            per_element: Points along each element of the graded grid.

        Returns:
            Arrays indexed [x, y].
        """
        per_element = require_count("the points per element", per_element, 1, 20)
        x, y = (self._survey_line(axis, per_element) for axis in range(2))
        return self.at(x[:, None], y[None, :])

    def peak(self, measure: Callable[[Fields], Values]) -> Peak:
        """Find the largest value of any function of the fields, refined from the survey's.

        Args:
            measure: Takes `Fields` of arrays, and gives an array.

        Returns:
            The value and its place.
        """
        fields = self.survey()
        best = Peak(-np.inf, 0, 0)
        for _ in range(4):
            values = measure(fields)
            row, column = np.unravel_index(np.argmax(values), values.shape)
            if values[row, column] > best.value:
                best = Peak(*(float(array[row, column]) for array in (values, fields.x, fields.y)))
            fields = self.at(_around(fields.x[:, 0], row)[:, None], _around(fields.y[0], column)[None, :])
        return best

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the deflection and the two bending moments in plan.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            A figure, for the caller to show or save.
        """
        from bemvoid.plate.plots import plan_contours

        fields = self.survey()
        shown = {"deflection": fields.deflection, "$M_x$": fields.moment_x, "$M_y$": fields.moment_y}
        return plan_contours(fields.x, fields.y, shown, axes=axes, style=style)

    def _repr_html_(self) -> str:
        fields = self.survey()
        names = ("deflection", "moment_x", "moment_y", "moment_xy", "shear_x", "shear_y")
        rows = [(name, getattr(fields, name).min(), getattr(fields, name).max()) for name in names]
        title = f"Plate, {self.plate.span_x:g} by {self.plate.span_y:g}, with reactions of {self.reactions.total:.5g}"
        return html_table(title, rows, header=("", "least", "greatest"))

    def _motions(self, strain: Callable[[Strain], Floats]) -> list[Values]:
        return [strain((term,))[()] for term in (DEFLECTION, *self._space.kinematics.rotations)]

    def _inside(self, coordinates: Floats, axis: int, side: Side) -> Floats:
        span = self.plate.spans[axis]
        on_plate = np.abs(coordinates / span - 0.5) <= 0.5 + 1e-9
        if not on_plate.all():
            raise InputError(f"{'xy'[axis]} = {coordinates[~on_plate][0]:g} is off the plate; use 0 to {span:g}")
        return np.clip(coordinates + side * _NUDGE * span, _NUDGE * span, (1 - _NUDGE) * span)

    def _evaluator(self, x: Floats, y: Floats) -> Callable[..., Floats]:
        """A function that gives a strain at these points, or its derivative along an axis."""
        distinct, repeats = zip(*(np.unique(values.ravel(), return_inverse=True) for values in (x, y)), strict=True)
        on_grid = len(distinct[0]) * len(distinct[1]) <= 4 * x.size

        @functools.cache
        def table(basis: Splines, axis: int, derivative: int) -> Floats:
            return basis.at(distinct[axis], derivative)

        def strain(terms: Strain, along: int | None = None) -> Floats:
            total = np.zeros(x.size)
            for term in terms:
                by_x, by_y = (
                    table(basis, axis, term.derivatives[axis] + (axis == along))
                    for axis, basis in enumerate(self._space.bases[term.field])
                )
                partial = term.factor * by_x @ self._unknowns[self._space.numbers[term.field]]
                total += (partial @ by_y.T)[repeats] if on_grid else (partial[repeats[0]] * by_y[repeats[1]]).sum(1)
            return total.reshape(x.shape)

        return strain

    def _stiffness_gradient(self, points: tuple[Floats, Floats], bending: list[Floats], axis: int) -> Values:
        """The part of the moments' derivative that comes from a varying stiffness. The step never crosses a break."""
        if not callable(self.plate.stiffness):
            return 0.0
        breaks = np.array(self._space.breaks[axis])
        ahead = breaks[np.searchsorted(breaks, points[axis], side="right")] - points[axis]
        size = _STEP * self.plate.spans[axis]
        step = np.where(ahead > 2 * size, size, -size)
        moved = self.plate.stiffness(points[0] + step * (axis == 0), points[1] + step * (axis == 1))
        return np.subtract(moved.moments(*bending), self.plate.stiffness(*points).moments(*bending)) / step

    def _survey_line(self, axis: int, per_element: int) -> Floats:
        lines = self._space.lines[axis]
        even = np.interp(np.arange((len(lines) - 1) * per_element + 1) / per_element, np.arange(len(lines)), lines)
        breaks, gap = np.array(self._space.breaks[axis][1:-1]), 4 * _NUDGE * lines[-1]
        # Clear of the break itself, so that a caller's own test of which side a point is on agrees with ours.
        return np.sort(np.concatenate([even[~np.isin(even, breaks)], breaks - gap, breaks + gap]))


def _around(line: Floats, index: np.intp) -> Floats:
    """Nine points from the one before `index` to the one after."""
    return np.interp(index + np.linspace(-1, 1, 9), np.arange(len(line)), line)
