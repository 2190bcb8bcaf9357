"""Linear fracture mechanics: open cracks in a loaded body, their stress intensity factors, and their growth."""

import cmath
import itertools
import math
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from bemvoid.bem.cracks.condensing import Condensed, CrackableBody
from bemvoid.bem.plane.geometry.body import Body
from bemvoid.bem.plane.geometry.crossings import Polyline, first_contact
from bemvoid.bem.plane.material import Material
from bemvoid.bem.plane.problem.conditions import Conditions
from bemvoid.bem.plane.problem.high_order import Panels
from bemvoid.bem.plane.problem.solution import Outside, Solution, Stress
from bemvoid.bem.plane.solver import solve
from bemvoid.core.arrays import Complexes, Floats, Values, pairs_of
from bemvoid.core.errors import AccuracyWarning, InputError, require_count, require_positive
from bemvoid.core.numbers import require_points

#: A segment's length over its distance from the nearest tip; and the shortest, over the tip's reach.
_GROWTH, _SHORTEST = 0.1, 2e-4
#: K is read from the jumps between these shares of the tip's reach.
_READ_FROM, _READ_TO = 0.01, 0.4
_DIGITS = 4.0
#: The shortest reach, over the body's size, at which rounding does not spoil K.
_LEAST_REACH = 1e-6


@dataclass(frozen=True)
class Tip:
    """One tip of a crack. Stress intensity factors are in the unit of the stress times the root of that of length.

    Attributes:
        crack: Its crack's index.
        point: Where it is, (x, y).
        direction: Which way the crack runs into it, in degrees anticlockwise from x.
        k1: K_I, for opening.
        k2: K_II, for sliding. It has the sign of σ_xy just ahead of a tip that points along x.
    """

    crack: int
    point: tuple[float, float]
    direction: float
    k1: float
    k2: float

    @property
    def turn(self) -> float:
        """The angle from `direction` to the maximum hoop stress, in degrees anticlockwise (Erdogan and Sih, 1963)."""
        return math.degrees(2 * math.atan2(-2 * self.k2, self.k1 + math.hypot(self.k1, math.sqrt(8) * self.k2)))

    @property
    def k_equivalent(self) -> float:
        """The K_I that alone gives the same maximum hoop stress. The tip moves when this reaches the toughness."""
        turn = math.radians(self.turn)
        return math.cos(turn / 2) * (self.k1 * math.cos(turn / 2) ** 2 - 1.5 * self.k2 * math.sin(turn))


@dataclass(frozen=True, eq=False)
class CrackedSolution:
    """A loaded body with cracks whose faces are free of traction.

    Attributes:
        cracks: For each crack, rows of (x, y) along it.
        tips: Crack by crack, the start before the end. An end on the surface is a mouth, and not a tip.
        jumps: For each crack, rows of the distance along it, its opening, and the sliding of its left face forward.
        uncracked: The same body with no cracks.
    """

    cracks: tuple[Floats, ...]
    tips: tuple[Tip, ...]
    jumps: tuple[Floats, ...] = field(repr=False)
    uncracked: Solution = field(repr=False)
    _body: CrackableBody = field(repr=False)
    _material: Material = field(repr=False)
    _condensed: Condensed = field(repr=False)
    _solved: Floats = field(repr=False)

    def stress_at(self, points: Values, outside: Outside = "raise") -> Stress:
        """The stress inside the body or on its boundary. On a crack itself it is rough.

        Args:
            points: A point (x, y), or rows of them.
            outside: Whether a point outside the body is an error, or gives NaN.

        Returns:
            The stress, in the unit of the modulus.
        """
        whole = self.uncracked.stress_at(points, outside)
        xx, yy, xy = self._condensed.stress_at(self._solved, require_points(points) @ (1, 1j))
        return Stress(whole.xx + xx, whole.yy + yy, whole.xy + xy, whole.xz, whole.yz)

    def displacement_at(self, points: Values, outside: Outside = "raise") -> Floats:
        """The displacement inside the body or on its boundary. Any rigid motion that the supports allow is arbitrary.

        Args:
            points: A point (x, y), or rows of them.
            outside: Whether a point outside the body is an error, or gives NaN.

        Returns:
            Rows of (x, y), in the body's unit of length.
        """
        whole = self.uncracked.displacement_at(points, outside)
        return whole + pairs_of(self._condensed.displacement_at(self._solved, require_points(points) @ (1, 1j)))

    def grown(self, step: float, count: int = 1) -> list["CrackedSolution"]:
        """Grow the cracks in the direction of the maximum hoop stress, under the same loads.

        The tip with the greatest `k_equivalent` moves by `step`, and so does any within 1% of it.

        Args:
            step: In the body's unit of length.
            count: How many steps to take.

        Returns:
            The solution after each step. The list ends early where the next step would reach the surface or another
            crack, or where no tip is pulled open.
        """
        step, history = require_positive("step", step), [self]
        for _ in range(require_count("count", count)):
            last = history[-1]
            paths = [crack @ (1, 1j) for crack in last.cracks]
            most = max(tip.k_equivalent for tip in last.tips)
            for tip in (tip for tip in last.tips if tip.k_equivalent >= 0.99 * most):
                path, here = paths[tip.crack], complex(*tip.point)
                ahead = cmath.rect(step, math.radians(tip.direction + tip.turn))
                if most <= 0 or math.isfinite(self._body.first_crossing(np.array([here, here + 1.2 * ahead]))):
                    return history[1:]
                paths[tip.crack] = np.insert(path, 0 if here == path[0] else len(path), here + ahead)
            if _contact(paths) is not None:
                break
            history.append(_solved(self._body, self._material, self.uncracked, paths))
        return history[1:]


def solve_cracked(
    body: Body,
    material: Material,
    conditions: Mapping[str, Conditions],
    cracks: Sequence[Values],
    *,
    weight: float = 0.0,
) -> CrackedSolution:
    """Solve a plane body with cracks, by linear fracture mechanics, in any consistent units.

    Args:
        body: Its outline and holes.
        material: In plane stress or plane strain.
        conditions: As for `solve`.
        cracks: For each, two or more points (x, y), joined by straight lines. Either end may be on a free surface.
        weight: The body's force per volume, toward −y.

    Returns:
        K_I and K_II at each tip, the jumps, and the stress and displacement anywhere. Contact is not modelled: where
        a crack's faces would overlap, there is an `AccuracyWarning`.

    Raises:
        InputError: if a crack leaves the body, meets another, or has no tip.

    Example:
        >>> pulled = {"top": Condition(ty=1.0), "bottom": Condition(ty=-1.0)}
        >>> plate = solve_cracked(Body(rectangle(200, 200)), Material(1.0, 0.3), pulled, [[(-1, 0), (1, 0)]])
        >>> round(plate.tips[0].k1, 2)
        1.77
    """
    crackable = CrackableBody.of(body, material, conditions)
    paths = crackable.paths_of(cracks)
    if (place := _contact(paths)) is not None:
        raise InputError(f"cracks cross or touch near ({place.real:.6g}, {place.imag:.6g}); keep them apart")
    uncracked = solve(body, material, conditions, Panels(1e-5, resolves_corners=False), weight=weight)
    return _solved(crackable, material, uncracked, paths)


def _solved(body: CrackableBody, material: Material, uncracked: Solution, paths: list[Complexes]) -> CrackedSolution:
    mouths = [body.mouths_of(path) for path in paths]
    if (True, True) in mouths:
        raise InputError("a crack has both ends on the surface, so it has no tip; end it inside the body")
    reaches = [_reaches(body, paths, number, ends) for number, ends in enumerate(mouths)]
    distances = [_knot_distances(path, reach) for path, reach in zip(paths, reaches, strict=True)]
    knots = [np.interp(along, _distances(path), path) for along, path in zip(distances, paths, strict=True)]
    condensed = body.condense(knots, mouths, slides=True, digits=_DIGITS)
    stress = uncracked.stress_at(pairs_of(condensed.points))
    solved = np.linalg.solve(condensed.stiffness, condensed.forces(np.array([[stress.xx, stress.yy, stress.xy]]))[0])
    tips, tables, start = [], [], 0
    for number, (path, along, ends) in enumerate(zip(paths, distances, mouths, strict=True)):
        jumps, free = np.zeros((len(along), 2)), slice(1 - ends[0], len(along) - 1 + ends[1])
        jumps[free] = solved[start : (start := start + jumps[free].size)].reshape(-1, 2)
        tables.append(np.column_stack([along, jumps]))
        for end, next_one, reach in zip((0, -1), (1, -2), reaches[number], strict=True):
            if math.isfinite(reach):
                point, direction = complex(path[end]), math.degrees(cmath.phase(path[end] - path[next_one]))
                k1, k2 = _intensities(np.abs(along - along[end]) / reach, jumps, material) / math.sqrt(reach)
                tips.append(Tip(number, (point.real, point.imag), direction, float(k1), float(k2)))
        if jumps[:, 0].min() < -1e-3 * np.abs(solved).max():
            message = f"the faces of crack {number} overlap; contact is not modelled, so the results are not valid"
            warnings.warn(message, AccuracyWarning, stacklevel=3)
    shapes = tuple(map(pairs_of, paths))
    return CrackedSolution(shapes, tuple(tips), tuple(tables), uncracked, body, material, condensed, solved)


def _reaches(body: CrackableBody, paths: list[Complexes], number: int, mouths: tuple[bool, bool]) -> Floats:
    """For each tip, how far round it there is only straight crack; infinite for a mouth."""
    path = paths[number]
    ends, straight = path[[0, -1]], np.abs(path[[0, -1]] - path[[1, -2]])
    reaches = np.minimum(straight, np.abs(body.nearest(ends).points - ends))
    for other in paths[:number] + paths[number + 1 :]:
        local = (ends[:, None] - other[:-1]) / np.diff(other)
        reaches = np.minimum(reaches, np.abs((local - local.real.clip(0, 1)) * np.diff(other)).min(axis=1))
    reaches = np.where(mouths, math.inf, reaches)
    if reaches.min() < _LEAST_REACH * body._size:
        raise InputError(
            f"a crack's tip has only {reaches.min():.3g} of straight crack or of material round it; it needs at least "
            f"{_LEAST_REACH:g} of the body's size"
        )
    return reaches


def _knot_distances(path: Complexes, reaches: Floats) -> Floats:
    """Knots close in geometrically on the tips, and less on the mouths. Each vertex is a knot."""
    vertices = _distances(path)
    length = vertices[-1]
    offsets = np.where(np.isfinite(reaches), reaches * _SHORTEST / _GROWTH, length / 5)
    fine = np.geomspace(1e-10, 0.5, 300) * length
    fine = np.concatenate([[0], fine, length - fine[-2::-1], [length]])
    density = np.maximum(1 / (fine + offsets[0]), 1 / (length - fine + offsets[1])) / _GROWTH
    counted = np.append(0, np.cumsum(np.diff(fine) * (density[1:] + density[:-1]) / 2))
    marks = np.interp(vertices, fine, counted)
    parts = [np.linspace(a, b, math.ceil(b - a), endpoint=False) for a, b in itertools.pairwise(marks)]
    return np.append(np.interp(np.concatenate(parts), counted, fine), length)


def _intensities(r: Floats, jumps: Floats, material: Material) -> Floats:
    """Near a tip the jump is K (κ + 1)/μ √(r/2π), times a power series. Linear segments shift the tip: hence 1/r."""
    near = (r > _READ_FROM) & (r < _READ_TO)
    series = np.linalg.lstsq(r[near, None] ** np.arange(-1, 4), jumps[near] / np.sqrt(r[near, None]), rcond=None)[0]
    return series[1] * math.sqrt(2 * math.pi) * material.shear_modulus / (material.kolosov + 1)


def _distances(path: Complexes) -> Floats:
    return np.append(0, np.cumsum(np.abs(np.diff(path))))


def _contact(paths: Sequence[Complexes]) -> complex | None:
    """Roughly where two cracks meet, or one meets itself."""
    size = np.abs(np.concatenate(paths) - paths[0][0]).max()
    lines = [Polyline(path[k : k + 2] / size) for path in paths for k in range(len(path) - 1)]
    following = np.arange(1, len(lines) + 1)
    following[np.cumsum([len(path) - 1 for path in paths]) - 1] = -1
    return contact[2] * size if (contact := first_contact(lines, following)) else None
