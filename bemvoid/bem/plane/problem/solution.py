"""A solved body, in the user's own coordinates and units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal

import numpy as np

from bemvoid.bem.gauss import ABSCISSAE
from bemvoid.bem.plane.geometry.body import Boundary
from bemvoid.bem.plane.geometry.sides import ends_of, trace
from bemvoid.bem.plane.problem.layers import OwnWeight
from bemvoid.bem.plane.problem.problem import Problem
from bemvoid.bem.plane.problem.singular import is_at, singular_among, suspect_points
from bemvoid.bem.plane.results.field import Field
from bemvoid.bem.plane.results.probing import NOWHERE
from bemvoid.core.arrays import Complexes, Floats, Ints, Values, pairs_of
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_choice
from bemvoid.core.numbers import require_grid
from bemvoid.core.stress import principal_stresses

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

Outside = Literal["raise", "nan"]


@dataclass(frozen=True, eq=False)
class Stress:
    """Stress at some points, in the unit of the tractions. Tension is positive.

    Attributes:
        xx: Normal stress along x, in a plane problem.
        yy: Normal stress along y, in a plane problem.
        xy: Shear stress, in a plane problem.
        xz: Shear stress on planes of constant x, in an antiplane problem.
        yz: Shear stress on planes of constant y, in an antiplane problem.
    """

    xx: Floats
    yy: Floats
    xy: Floats
    xz: Floats
    yz: Floats

    @property
    def major(self) -> Floats:
        """The larger principal stress in the plane."""
        return principal_stresses(self.xx, self.yy, self.xy)[0]

    @property
    def minor(self) -> Floats:
        """The smaller principal stress in the plane."""
        return principal_stresses(self.xx, self.yy, self.xy)[1]


@dataclass(frozen=True, eq=False)
class BoundaryValues:
    """Along a curve, with the body on the left. Vectors are rows of (x, y); in an antiplane problem, single numbers.

    Attributes:
        points: Rows of (x, y).
        displacement: In the body's unit of length.
        traction: In the unit of its modulus.
        stress: Likewise.
    """

    points: Floats
    displacement: Floats
    traction: Floats
    stress: Stress


@dataclass(frozen=True, eq=False)
class Solution:
    """A solved body. Any rigid motion that the supports allow is set to zero, as a mean over the boundary.

    Attributes:
        unknowns: The number of unknowns in the equations.
        error: The estimated relative error in the energy norm. Linear elements have none.
        margins: For linear elements, how far each lies from its true curve, over the body's size.
    """

    _boundary: Boundary = field(repr=False)
    _named: Mapping[str, Sequence[int]] = field(repr=False)
    _displacement_unit: float = field(repr=False)
    _own_weight: OwnWeight | None = field(repr=False)
    _field: Field = field(repr=False)
    unknowns: int
    error: float | None = None
    margins: Values = field(default=0.0, repr=False)
    _suspects: Values = field(default=(), repr=False)

    @classmethod
    def of(cls, problem: Problem, solved: Field, unknowns: int, error: float | None) -> "Solution":
        """Keep what the results need. The conditions are left out, since a function may not pickle.

        Args:
            problem: What was solved.
            solved: Its boundary values, less the particular solution for the weight.
            unknowns: As the attribute.
            error: As the attribute.

        Returns:
            The solution.
        """
        scales = problem.boundary, problem.assignment.named, problem.displacement_unit
        suspects = suspect_points(problem, solved.mesh.panels)
        return cls(*scales, problem.own_weight, solved, unknowns, error, solved.mesh.margins, suspects)

    @property
    def singular_points(self) -> Floats:
        """Rows of (x, y) at which the elastic stress has no limit, such as a sharp notch or the edge of a clamp."""
        return pairs_of(self._boundary.to_user(self._singular))

    @property
    def notes(self) -> tuple[str, ...]:
        """What is not defined, in sentences."""
        if not len(self._singular):
            return ()
        places = ", ".join(map(self._boundary.place, self._singular[:4].tolist()))
        others = f" and {len(self._singular) - 4} more" * (len(self._singular) > 4)
        return (
            f"the elastic stress has no limit at {places}{others}, so the peak on a curve through such a point is not "
            "defined. Round the corner, or read the stress a stated distance away",
        )

    def on(self, name: str) -> BoundaryValues:
        """The values at the nodes of some curves, and at both ends of each.

        So a corner has the values of the curve asked for, and not an average with its neighbour's.

        Args:
            name: Of the curves, or of a patch.

        Returns:
            Points, displacement, traction and stress.
        """
        panels, which, s = self._field.mesh.panels, list[int](), list[float]()
        for side in self._sides_named(name):
            members = np.flatnonzero(panels["label"] == side)
            members = members[(panels["middle"] * np.sign(panels["half"]))[members].argsort(kind="stable")]
            for panel, order in zip(members.tolist(), panels["order"][members].tolist(), strict=True):
                places = [-1.0] if self.error is None else [-1.0, *ABSCISSAE[order, :order]]
                which += [panel] * len(places)
                s += places
            which.append(members[-1])
            s.append(1.0)
        where = np.array(which), np.array(s)
        displacement, traction = self._on_boundary.values_on(*where)[0]
        points = trace(panels, *where)[0]
        return BoundaryValues(
            pairs_of(self._boundary.to_user(points)),
            self._vectors(displacement * self._displacement_unit),
            self._vectors(traction),
            self._stress_of(self._on_boundary.stress_on(*where)[0], points),
        )

    def force_on(self, name: str) -> Floats:
        """The resultant of the traction on some curves: a reaction, or a load as it was applied.

        Args:
            name: Of the curves, or of a patch.

        Returns:
            (x, y) per unit depth, in the unit of the modulus times that of length; one number if antiplane.
        """
        return self._vectors(self._forces_on(name).sum(keepdims=True))[0]

    def moment_on(self, name: str, about: Values = (0.0, 0.0)) -> float:
        """The resultant moment of the traction on some curves of a plane problem.

        Args:
            name: Of the curves, or of a patch.
            about: The point (x, y).

        Returns:
            The anticlockwise moment per unit depth, in the unit of the modulus times that of length squared.
        """
        self._require_plane("moment")
        arms = (self._field.mesh.nodes["point"] - self._scaled(about)[0]) * self._boundary.size
        return float(np.vdot(arms, self._forces_on(name)).imag)

    def peak_on(self, name: str) -> tuple[float, tuple[float, float]]:
        """The greatest tension on some curves of a plane problem, found between the nodes too.

        Args:
            name: Of the curves, or of a patch.

        Returns:
            The larger principal stress, in the unit of the modulus, and the point (x, y) where it is. They are NaN if
            the curves pass through one of the `singular_points`; `notes` says where.
        """
        self._require_plane("principal stress")
        is_named = np.zeros(sum(map(len, self._named.values())) + 1, bool)
        is_named[self._sides_named(name)] = True
        panels = self._field.mesh.panels
        chosen = is_named[panels["label"]]
        if any(is_at(ends_of(panels[chosen], s)[0], self._singular).any() for s in (-1.0, 1.0)):
            return np.nan, (np.nan, np.nan)
        peak = self._on_boundary.peak(chosen, is_signed=True)
        point = self._boundary.to_user(peak.point)
        return peak.stress, (point.real, point.imag)

    def displacement_at(self, points: Values, outside: Outside = "raise") -> Floats:
        """The displacement inside the body or on its boundary.

        Args:
            points: A point (x, y), or an array of any shape that ends in such pairs.
            outside: Whether a point outside the body is an error, or gives NaN.

        Returns:
            A pair (x, y) for each point, in the body's unit of length; single numbers if antiplane.
        """
        grid = self._scaled(points)
        scaled = grid.ravel()
        (moved,), regions = self._field.displacement_at(scaled)
        self._require_found(scaled, regions, outside)
        if self._own_weight:
            moved += self._own_weight.displacement(scaled, regions)
        return self._vectors(moved.reshape(grid.shape) * self._displacement_unit)

    def stress_at(self, points: Values, outside: Outside = "raise") -> Stress:
        """The stress inside the body or on its boundary.

        Args:
            points: A point (x, y), or an array of any shape that ends in such pairs.
            outside: Whether a point outside the body is an error, or gives NaN, as a contour plot wants.

        Returns:
            The stress, in the unit of the modulus. With `Panels` it is NaN at the `singular_points`.
        """
        grid = self._scaled(points)
        scaled = grid.ravel()
        (stress,), regions = self._field.stress_at(scaled)
        self._require_found(scaled, regions, outside)
        if self._own_weight:
            stress += self._own_weight.stress(scaled, regions)
        return self._stress_of(stress.reshape(len(stress), *grid.shape), grid)

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the body, shaded by its principal tension; or if antiplane, by the size of its shear stress.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            The figure, to show or to save.
        """
        from bemvoid.bem.plane.problem.plots import stress_figure  # loads matplotlib

        def stress_at(points: Floats) -> Floats:
            stress = self.stress_at(points, outside="nan")
            return np.hypot(stress.xz, stress.yz) if self._field.is_antiplane else stress.major.clip(0)

        quantity = "shear stress" if self._field.is_antiplane else "tension"
        return stress_figure(self._boundary, stress_at, quantity, self.singular_points, axes=axes, style=style)

    def _repr_html_(self) -> str:
        rows = [("unknowns", self.unknowns), ("estimated error", np.nan if self.error is None else self.error)]
        elements = "linear elements" if self.error is None else "high-order elements"
        return html_table(f"A body solved on {elements}", rows, notes=self.notes)

    @cached_property
    def _singular(self) -> Complexes:
        return singular_among(np.asarray(self._suspects, complex), self._field)

    @cached_property
    def _on_boundary(self) -> Field:
        weight, nodes = self._own_weight, self._field.mesh.nodes
        if weight is None:
            return self._field
        return self._field.plus(
            weight.values(nodes["point"], nodes["normal"], nodes["region"]), weight.potentials(nodes)
        )

    def _forces_on(self, name: str) -> Complexes:
        nodes = self._field.mesh.nodes
        lengths = nodes["length"] * np.isin(nodes["label"], self._sides_named(name)) * self._boundary.size
        return self._on_boundary.traction[0] * lengths

    def _require_plane(self, result: str) -> None:
        if self._field.is_antiplane:
            raise InputError(f"an antiplane problem has no {result} in its plane; use on(name)")

    def _sides_named(self, name: str) -> list[int]:
        if not (isinstance(name, str) and name in self._named):
            require_choice("a curve's name", name, self._named)
        return list(self._named[name])

    def _scaled(self, points: Values) -> Complexes:
        return self._boundary.from_user(require_grid(points) @ (1, 1j))

    def _require_found(self, points: Complexes, regions: Ints, outside: Outside) -> None:
        if require_choice("outside", outside, ("raise", "nan")) == "raise" and (regions == NOWHERE).any():
            stray = self._boundary.place(points[regions == NOWHERE][0])
            raise InputError(f"the point {stray} lies outside the body; use points in or on it, or outside='nan'")

    def _vectors(self, values: Complexes) -> Floats:
        return values.real if self._field.is_antiplane else pairs_of(values)

    def _stress_of(self, rows: Floats, points: Complexes) -> Stress:
        if self.error is not None:  # the paper reads its linear elements at a clamp's corner on purpose
            rows = np.where(is_at(points, self._singular), np.nan, rows)
        nothing = 0 * rows[0]
        return Stress(*((*rows, nothing, nothing) if len(rows) == 3 else (nothing, nothing, nothing, *rows)))
