"""A body condensed onto its cracks: the forces on the cracks' knots that their jumps cause.

Each jump's field in an endless plane is known exactly, so a crack needs no panels. The boundary elements find the
smooth field that takes its traction off the free sides, and its displacement off the supports.
"""

import functools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial import legendre

from bemvoid.bem.cracks.kernel import hat_fields
from bemvoid.bem.cracks.surface import Feet, Surface
from bemvoid.bem.gauss import ABSCISSAE
from bemvoid.bem.plane.geometry.body import Body
from bemvoid.bem.plane.geometry.sides import Records, trace
from bemvoid.bem.plane.material import Material
from bemvoid.bem.plane.meshing.domain import Domain
from bemvoid.bem.plane.meshing.mesh import GradedMesh, Grading
from bemvoid.bem.plane.meshing.singularities import SINGULARITY
from bemvoid.bem.plane.problem.conditions import Conditions
from bemvoid.bem.plane.problem.problem import Problem
from bemvoid.bem.plane.results.field import Field
from bemvoid.bem.plane.solving.equations import Equations
from bemvoid.core.arrays import Complexes, Floats, Values
from bemvoid.core.errors import InputError, shown
from bemvoid.core.numbers import require_points

#: Two Gauss points on each segment, as shares of its length.
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)
#: An end this near the surface, over the crack's length, is a mouth.
_AT_SURFACE = 1e-3
#: The step of the differences that give a crack's own stress, in a body of size 1.
_STEP = 1e-8


class CrackableBody:
    """A body of one material, with its supports and no loads, to be condensed onto any cracks. Points are x + iy.

    This is the part under `solve_cracked` and `bemvoid.fracture`, for other laws between a crack's faces.

    Args:
        sides: From `side_records`, for a size near 1.
        thickness: The least overall size of those, as for a `Domain`.
        material: In plane stress or plane strain.
        size: The length that 1 stands for in `sides`. All other points and lengths are in its unit.
        period: As for a `Domain`. The cracks then repeat with the cell, whose sides move alike.
    """

    def __init__(
        self, sides: Records, thickness: float, material: Material, size: float = 1.0, period: float = 0.0
    ) -> None:
        if material.state == "antiplane":
            raise InputError("cracks need plane stress or plane strain; the antiplane problem has none")
        self._surface, self._thickness, self._material = Surface(sides, period), thickness, material
        self._size, self._origin = size, 0j
        self._supports: Problem | None = None

    @classmethod
    def of(cls, body: Body, material: Material, conditions: Mapping[str, Conditions]) -> "CrackableBody":
        """From a problem as `solve` takes it.

        Args:
            body: Its outline and holes.
            material: In plane stress or plane strain.
            conditions: Only what they hold is used.

        Returns:
            The body, in its own coordinates.
        """
        problem = Problem.of(body, material, conditions, 0.0, ())
        made = cls(problem.sides, problem.boundary.thickness, material, problem.boundary.size)
        made._origin, made._supports = problem.boundary.origin, problem if problem.sides["support"].any() else None
        return made

    @functools.cached_property
    def loops(self) -> list[Complexes]:
        """Points round the outline, and then round each hole, with the body on their left. The last is the first."""
        return [self._to_user(loop) for loop in self._surface.loops]

    @property
    def corners(self) -> Complexes:
        """The sharp re-entrant corners, where the elastic stress has no limit."""
        return self._to_user(self._surface.corners[0])

    @property
    def edges_of_supports(self) -> Complexes:
        """Where a support starts or ends. The elastic stress may have no limit there."""
        return self._to_user(self._surface.corners[1])

    def nearest(self, points: Values, loop: int | None = None) -> Feet:
        """Find the nearest points of the surface.

        Args:
            points: Any points.
            loop: Look only on the outline, which is 0, or on the hole with this number.

        Returns:
            A point for each, with its normal.
        """
        feet = self._surface.nearest(self._scaled(points), loop)
        return feet._replace(points=self._to_user(feet.points))

    def samples(self, spacing: float) -> Feet:
        """List points all over the surface.

        Args:
            spacing: The most between two.

        Returns:
            The points, with their normals.
        """
        feet = self._surface.samples(spacing / self._size)
        return feet._replace(points=self._to_user(feet.points))

    def first_crossing(self, path: Complexes) -> float:
        """Find where a path first crosses the surface. A start on the surface does not count.

        Args:
            path: The points of a polyline.

        Returns:
            The number of the point before the crossing, plus the share of the way to the next; or infinity.
        """
        return self._surface.first_crossing(self._scaled(path))

    @staticmethod
    def paths_of(lines: Sequence[Values]) -> list[Complexes]:
        """Read a user's cracks.

        Args:
            lines: For each crack, two or more points (x, y).

        Returns:
            The same, as x + iy.
        """
        if not isinstance(lines, list | tuple | np.ndarray) or not len(lines):
            raise InputError(f"the cracks are {shown(lines)}; they must be a list of one or more lists of points")
        paths = [require_points(points) @ (1, 1j) for points in lines]
        for points, path in zip(lines, paths, strict=True):
            if len(path) < 2 or not np.diff(path).all():
                raise InputError(f"a crack is {shown(points)}; it must be two or more points (x, y), none repeated")
        return paths

    def mouths_of(self, path: Complexes) -> tuple[bool, bool]:
        """Check that a path lies in the body, and find which of its ends are on the surface.

        Args:
            path: The points of a polyline.

        Returns:
            Whether its start is, and whether its end is.

        Raises:
            InputError: if any part lies outside the body, or an end is on a support.
        """
        scaled = self._scaled(path)
        ends, feet = scaled[[0, -1]], self._surface.nearest(scaled[[0, -1]])
        reach = _AT_SURFACE * np.abs(np.diff(scaled)).sum()
        are_mouths, inner = np.abs(feet.points - ends) < reach, scaled.copy()
        for end, next_one in zip(np.array([0, -1])[are_mouths], np.array([1, -2])[are_mouths], strict=True):
            step = scaled[next_one] - scaled[end]
            inner[end] += step * min(1.0, 10 * reach / abs(step))
        inner = inner[np.append(True, np.abs(np.diff(inner)) > 1e-14)]
        crossing = self._surface.first_crossing(inner)
        if math.isfinite(crossing) or not self._surface.encloses((inner[:1] + inner[1:2]) / 2)[0]:
            stray = np.interp(crossing if math.isfinite(crossing) else 0.5, np.arange(len(inner)), inner)
            raise InputError(
                f"a crack lies outside the body, at {self._place(stray)}; it must lie in the body, and only its ends "
                "may be on the surface"
            )
        if (is_held := are_mouths & feet.is_held).any():
            raise InputError(f"a crack ends on a support, at {self._place(ends[is_held][0])}; end it on a free side")
        return bool(are_mouths[0]), bool(are_mouths[1])

    def condense(
        self, paths: Sequence[Complexes], mouths: Sequence[tuple[bool, bool]], slides: bool = False, digits: float = 2.0
    ) -> "Condensed":
        """Condense the body onto some cracks.

        Args:
            paths: The knots of each. The jump is linear between them, and zero at an end that is not a mouth.
            mouths: For each path, what `mouths_of` gives.
            slides: Whether the faces may slide, as well as open.
            digits: The powers of ten by which the panels' error should lie below the solution.

        Returns:
            The cracks' stiffness, and the way to their loads and stresses.
        """
        cracks = [self._crack(self._scaled(path), ends, slides) for path, ends in zip(paths, mouths, strict=True)]
        mesh, count = self._mesh(cracks, digits), sum(crack.jumps.size for crack in cracks)
        panels, nodes = mesh.panels, mesh.nodes
        outer = np.flatnonzero(panels["twin"] < 0)
        orders = panels["order"][outer].tolist()
        s = np.concatenate([_with_ends(order)[0] for order in orders])
        on_surface = trace(panels, np.repeat(outer, np.add(orders, 2)), s)[0]
        moved, resultant = self._fields(cracks, np.concatenate([on_surface, *(crack.targets for crack in cracks)]))

        # Traction comes from the resultant's slope, so that it balances exactly however coarse the panels are.
        own, start = np.zeros((2, count, len(nodes)), complex), 0
        for first, order in zip(panels["first"][outer].tolist(), orders, strict=True):
            own[0, :, first : first + order] = moved[:, start + 1 : start + order + 1]
            own[1, :, first : first + order] = resultant[:, start : start + order + 2] @ _with_ends(order)[1]
            start += order + 2
        own[1] /= nodes["speed"]
        held = frames = None
        if self._supports:
            frames, held = self._supports.prescribed(nodes["label"], nodes["point"], nodes["normal"])[:2]
        given = np.stack([own[0] * (0.0 if held is None else -1.0 * (held > 0)), -own[1]], axis=1)
        field = Equations(mesh, is_reused=False).solve([self._material], given, held=held, frames=frames)

        # By Betti's theorem the smooth field's force on a knot is an integral round the surface.
        works = (own[1] * nodes["length"]).view(float) @ field.displacement.view(float).T
        stiffness = works - (own[0] * nodes["length"]).view(float) @ field.traction.view(float).T
        row = 0
        for crack in cracks:
            stiffness[row : row + crack.jumps.size] -= crack.forces(resultant[:, start : start + len(crack.targets)]).T
            row, start = row + crack.jumps.size, start + len(crack.targets)
        return Condensed((stiffness + stiffness.T) / 2, self, cracks, field)

    def _crack(self, knots: Complexes, mouths: tuple[bool, bool], slides: bool) -> "_Crack":
        """The jump at a mouth fades outside the body, which keeps its traction on the surface bounded."""
        knots, length, beyond = knots.copy(), float(np.abs(np.diff(knots)).sum()), list[list[complex]]([[], []])
        for side, (end, next_one) in enumerate(((0, 1), (-1, -2))):
            if mouths[side]:
                knots[end] = self._surface.nearest(knots[[end]]).points[0]
                outward = knots[end] - knots[next_one]
                outward *= min(length, self._surface.period / 2 or length) / abs(outward)
                room = min(1.0, self._surface.first_crossing(np.array([knots[end], knots[end] + outward])))
                beyond[side].append(knots[end] + outward * room / 2)
        steps = np.diff(knots)
        tangents = np.convolve(steps / np.abs(steps), [1, 1])[1 - mouths[0] : len(steps) + mouths[1]]
        jumps = (tangents / np.abs(tangents))[:, None] * np.array([1j, 1][: 1 + slides])
        points = (knots[:-1, None] + steps[:, None] * _GAUSS).ravel()
        targets = np.concatenate([knots[:1], points, knots[-1:]])
        return _Crack(knots, mouths, np.concatenate([beyond[0], knots, beyond[1]]), jumps, targets)

    def _mesh(self, cracks: Sequence["_Crack"], digits: float) -> GradedMesh:
        mouths = np.concatenate([crack.knots[[0, -1]][list(crack.mouths)] for crack in cracks])
        domain = Domain(self._surface.divided(mouths), self._thickness, period=self._surface.period)
        knots = self._surface.wrapped(np.concatenate([crack.knots for crack in cracks]))
        spans = np.concatenate([np.abs(np.gradient(crack.knots)) for crack in cracks])
        poles = np.zeros(len(knots), SINGULARITY)
        poles["point"], poles["extent"] = knots, np.maximum(spans, np.abs(self._surface.nearest(knots).points - knots))
        domain.singularities = np.concatenate([domain.singularities, poles])
        return GradedMesh.of(domain, Grading(digits))

    def _fields(self, cracks: Sequence["_Crack"], targets: Complexes) -> tuple[Complexes, Complexes]:
        """[jump, target]: the displacement and the resultant in the endless plane."""
        shear_modulus, kolosov = self._material.shear_modulus, self._material.kolosov
        strength, targets = shear_modulus / (1j * math.pi * (kolosov + 1)), self._surface.wrapped(targets)
        each = [hat_fields(crack.extended, strength * crack.jumps, targets, self._surface.period) for crack in cracks]
        potential, resultant = np.concatenate(each, axis=1).reshape(2, -1, len(targets))
        return ((kolosov + 1) * potential - resultant) * (0.5 / shear_modulus), resultant

    def _scaled(self, points: Values) -> Complexes:
        return (np.asarray(points, complex) - self._origin) / self._size

    def _to_user(self, points: Values) -> Values:
        return points * self._size + self._origin

    def _place(self, point: complex) -> str:
        where = self._to_user(complex(np.round(point, 9)))
        return f"({where.real + 0:.6g}, {where.imag + 0:.6g})"


@dataclass(frozen=True, eq=False)
class _Crack:
    """`jumps[knot, opening or sliding]` are unit vectors, at every knot but a tip. `targets` are its two ends, with
    the Gauss points between them. `extended` has a further knot beyond each mouth."""

    knots: Complexes
    mouths: tuple[bool, bool]
    extended: Complexes
    jumps: Complexes
    targets: Complexes

    def on_jumps(self, forces: Complexes) -> Floats:
        """[load, knot] as the work on each jump."""
        free = forces[:, 1 - self.mouths[0] : len(self.knots) - 1 + self.mouths[1], None]
        return (free * self.jumps.conj()).real.reshape(len(forces), -1)

    def forces(self, resultant: Complexes) -> Floats:
        """From the resultant at the targets. By parts, a hat's force is the change in its mean over the segments."""
        means = np.hstack([resultant[:, :1], (resultant[:, 1:-1:2] + resultant[:, 2:-1:2]) / 2, resultant[:, -1:]])
        return self.on_jumps(1j * np.diff(means))


@dataclass(frozen=True, eq=False)
class Condensed:
    """Cracks in a body. The forces across them are `forces(stress) - stiffness @ jumps`, per unit depth.

    The jumps are listed crack by crack and knot by knot, leaving out the tips: the opening, and then any sliding of
    the left face forward.

    Attributes:
        stiffness: In the unit of the modulus.
    """

    stiffness: Floats
    _body: CrackableBody
    _cracks: Sequence[_Crack]
    _smooth: Field

    @property
    def points(self) -> Complexes:
        """Where `forces` needs the stress."""
        return self._body._to_user(np.concatenate([crack.targets[1:-1] for crack in self._cracks]))

    def forces(self, stress: Floats) -> Floats:
        """Find the forces that some loads put across the closed cracks.

        Args:
            stress: The uncracked body's at `points`, as [load, xx or yy or xy, point].

        Returns:
            [load, jump], in the unit of the stress times that of length.
        """
        (xx, yy, xy), forces, start = stress.swapaxes(0, 1), [], 0
        mean, deviator = (xx + yy) / 2, (xx - yy) / 2 + 1j * xy
        for crack in self._cracks:
            normals = (0.5j * self._body._size * np.diff(crack.knots)).repeat(2)
            here, start = slice(start, start + len(normals)), start + len(normals)
            pulls = (mean[:, here] * normals + deviator[:, here] * normals.conj()).reshape(len(xx), -1, 2)
            at_knots = np.zeros((len(xx), len(crack.knots)), complex)
            at_knots[:, :-1] += pulls @ (1 - _GAUSS)
            at_knots[:, 1:] += pulls @ _GAUSS
            forces.append(crack.on_jumps(at_knots))
        return np.hstack(forces)

    def stress_at(self, jumps: Floats, points: Complexes) -> Floats:
        """Find the stress that some jumps add to the uncracked body's.

        Args:
            jumps: One set of them.
            points: In the body or on its surface.

        Returns:
            [xx or yy or xy, point], in the unit of the modulus; NaN outside the body.
        """
        body, cracks = self._body, self._opened(jumps)
        points = body._surface.wrapped(body._scaled(points))
        around = (points + _STEP * np.array([1, -1, 1j, -1j])[:, None]).ravel()
        right, left, up, down = body._fields(cracks, around)[1].sum(axis=0).reshape(4, -1) / (2 * _STEP)
        own = np.array([(up - down).imag, (right - left).real, -(right - left).imag])
        return (own + self._smooth.combined(jumps).stress_at(points)[0][0]) / body._size

    def displacement_at(self, jumps: Floats, points: Complexes) -> Complexes:
        """Find the displacement that some jumps add to the uncracked body's.

        Args:
            jumps: One set of them.
            points: In the body or on its surface. On a crack, the value is that of either face.

        Returns:
            As x + iy, in the unit of the jumps; NaN outside the body. It has an arbitrary share of any free motion.
        """
        points = self._body._surface.wrapped(self._body._scaled(points))
        own = self._body._fields(self._opened(jumps), points)[0].sum(axis=0)
        return own + self._smooth.combined(jumps).displacement_at(points)[0][0]

    def _opened(self, jumps: Floats) -> list[_Crack]:
        parts = np.split(jumps, np.cumsum([crack.jumps.size for crack in self._cracks])[:-1])
        return [
            replace(crack, jumps=(crack.jumps * part.reshape(crack.jumps.shape)).sum(axis=1, keepdims=True))
            for crack, part in zip(self._cracks, parts, strict=True)
        ]


@functools.cache
def _with_ends(order: int) -> tuple[Floats, Complexes]:
    """A panel's nodes between its two ends, and the matrix from values there to −i times their slopes at the nodes."""
    s = np.concatenate([[-1.0], ABSCISSAE[order, :order], [1.0]])
    slopes = legendre.legval(s[1:-1], legendre.legder(np.eye(order + 2)))
    return s, -1j * np.linalg.solve(legendre.legvander(s, order + 1).T, slopes)
