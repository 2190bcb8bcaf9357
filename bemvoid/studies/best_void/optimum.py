"""From a problem to its best void: the goal of the search, and the converged solve that confirms its result."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.optimize import brentq
from threadpoolctl import threadpool_limits

from bemvoid.cell import Cell, CellResult, solve_cell
from bemvoid.cell.tubes.problems import CellProblems
from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError, require_choice, shown
from bemvoid.core.progress import with_progress
from bemvoid.core.quantities import field_types
from bemvoid.geometry import Circle
from bemvoid.studies.best_void.arcs import Arcs
from bemvoid.studies.best_void.problem import Objective, VoidProblem, conflict, governing, peak_stress, room_for
from bemvoid.studies.best_void.response import Measures, measures_of
from bemvoid.studies.best_void.results import BestVoid
from bemvoid.studies.best_void.room import Room
from bemvoid.studies.best_void.search import Goal, Search

#: How often the limits are tightened, if the converged solve finds one exceeded that the search's coarse mesh met.
_MOST_CORRECTIONS = 4
_THINNEST_LIGAMENT = 0.002


def optimise_void(
    thickness: float,
    pitch: float,
    *,
    area: float | None = None,
    minimise: Objective = "peak_stress",
    loads: Sequence[Sequence[float]] = (),
    least_flange: float | None = None,
    least_web: float | None = None,
    least_radius: float | None = None,
    progress: bool = True,
    **more: Any,
) -> BestVoid:
    """Find the tube whose peak stress, shear flexibility or weight is least. It is convex, and made of tangent arcs.

    Args:
        thickness: Of the slab, mm.
        pitch: Centre to centre of the voids, mm.
        area: Of one void, mm². Leave it out to minimise the weight.
        minimise: "peak_stress", the largest tension on the void under `loads`; "shear_flexibility", which is 1/s_y;
            or "weight", which needs `greatest_stress`, `least_s_y` or `least_k_y`.
        loads: Pairs of a moment M_y (N mm/mm) and a shear Q_y (N/mm) that act together. Each acts with either sign.
        least_flange: Concrete above and below the void, mm. By default 0.15 of the thickness.
        least_web: Concrete between two voids, mm. By default 0.15 of the thickness.
        least_radius: Of the void's outline, mm. By default the thickness over 15, or less in a small void.
        progress: Whether to count the steps on stderr, if that is a terminal.
        **more: Any other argument of `VoidProblem`, such as `least_k_y`, `greatest_stress`, `symmetry` or `areas`.

    Returns:
        The void and its converged cell, beside the circle. Limits that no shape can meet raise an `InputError`.

    Example:
        >>> best = optimise_void(300, 300, area=25447, loads=[(300, 1)], least_flange=45, least_web=45, least_radius=20)
        >>> round(best.gain, 2)
        0.23
    """
    for name in more:
        require_choice("the argument", name, field_types(VoidProblem))
    more |= {"least_flange": least_flange, "least_web": least_web, "least_radius": least_radius, "loads": loads}
    return find_best_void(VoidProblem(thickness, pitch, area=area, minimise=minimise, **more), progress)


def find_best_void(problem: VoidProblem, progress: bool = True) -> BestVoid:
    """Solve a problem that is already stated, such as one from `bemvoid.io.read_void_problem`.

    Args:
        problem: The slab, the loads and the limits.
        progress: Whether to count the steps on stderr, if that is a terminal.

    Returns:
        As `optimise_void` does.
    """
    if not isinstance(problem, VoidProblem):
        raise InputError(f"problem is {shown(problem)}; it must be a VoidProblem")
    with threadpool_limits(limits=1, user_api="blas"):  # threads only slow matrices as small as these
        best, curve, left_out = _best_void(problem, progress), [], []
        for area in with_progress(sorted(set(problem.areas)), "Areas", progress):
            try:
                at_area = replace(problem, area=area, minimise="peak_stress", greatest_stress=None, areas=())
                curve.append(_best_void(at_area, False))
            except InputError as error:
                left_out.append(f"the curve leaves out one area: {error}")
    return replace(best, curve=tuple(curve), _left_out=tuple(left_out))


def _best_void(problem: VoidProblem, progress: bool) -> BestVoid:
    room = room_for(problem)
    steps = iter(with_progress(iter(range(problem.most_steps)), "Optimising, step", progress))
    search, goals = Search(room, problem.poisson, steps), _Goals(problem)
    arcs = room.first_shape(_start(problem, room))
    if goals.limited and max(_usages(problem, _solved(problem, arcs)).values()) > 1:
        arcs = _within_limits(problem, search, goals, arcs)
    arcs = search.run(goals.main(), arcs)[0]
    correction, caution = Search(room, problem.poisson, iter(range(200))), 1.0
    for _ in range(_MOST_CORRECTIONS + 1):
        result = _solved(problem, arcs)
        if (usage := max(_usages(problem, result).values(), default=0.0)) <= 1:
            break
        caution *= usage * (1 + 1e-4)
        arcs = correction.improve(goals.main(caution), arcs)[0]
    else:
        raise _unmet(problem, result)
    circle = _lightest_circle(problem, room) if room.area is None else _circle_of(problem, room)
    existing = solve_cell(problem.existing, problem.poisson) if problem.existing else None
    return BestVoid(problem, result, circle, existing, search.steps_taken, search.early_stop)


class _Goals:
    """The problem's costs and usages, from the measures of a cell whose thickness is 1."""

    def __init__(self, problem: VoidProblem) -> None:
        t, self._problem, loads = problem.thickness, problem, problem.signed_loads
        if problem.symmetry == "double":  # the lower quarter is the upper one under the opposite moment
            loads = np.concatenate([loads, loads * [-1, 1]])
        self._loads = governing(loads) / [t**2, t]
        self.limited = bool(problem.greatest_stress or problem.least_k_y or problem.least_s_y)

    def main(self, caution: float = 1.0) -> Goal:
        def goal(problems: CellProblems, arcs: Arcs) -> tuple[Floats, Floats]:
            measures, minimise = measures_of(problems), self._problem.minimise
            if minimise == "peak_stress":
                return self._stresses(measures), caution * self._usages(measures)
            cost = 1 / (arcs.area if minimise == "weight" else measures.s_y)
            return np.array([cost]), caution * self._usages(measures)

        return goal

    def least_usage(self, problems: CellProblems, _: Arcs) -> tuple[Floats, Floats]:
        return self._usages(measures_of(problems)), np.empty(0)

    def _stresses(self, measures: Measures) -> Floats:
        return (self._loads @ np.array([measures.bent, measures.sheared])).ravel()

    def _usages(self, measures: Measures) -> Floats:
        problem = self._problem
        pairs = (problem.least_k_y, measures.k_y), (problem.least_s_y, measures.s_y)
        stresses = self._stresses(measures) / problem.greatest_stress if problem.greatest_stress else np.empty(0)
        return np.append(stresses, [least / ratio for least, ratio in pairs if least])


def _start(problem: VoidProblem, room: Room) -> Arcs:
    size = math.sqrt(room.area / math.pi) if room.area else 0.7 * min(room.half_width, (room.top - room.bottom) / 2)
    void = problem.start or Circle(1.0)
    points = void.polyline() @ np.array([1, 1j]) * size * math.sqrt(math.pi / void.area)
    return replace(Arcs.like(points, problem.symmetry == "double"), centre=(room.top + room.bottom) / 2)


def _within_limits(problem: VoidProblem, search: Search, goals: _Goals, arcs: Arcs) -> Arcs:
    """A shape that meets the limits on stress and stiffness, from which the search proper can start."""
    arcs, usage = search.run(goals.least_usage, arcs, enough=0.99)
    if usage > 1:
        raise _unmet(problem, _solved(problem, arcs), search.early_stop)
    return arcs


def _solved(problem: VoidProblem, arcs: Arcs) -> CellResult:
    return solve_cell(Cell(problem.thickness, problem.pitch, arcs.outline(problem.thickness)), problem.poisson)


def _usages(problem: VoidProblem, result: CellResult) -> dict[str, float]:
    """For each limit on stress or stiffness, how much of it a converged cell takes."""
    usages = (
        {"greatest_stress": peak_stress(problem, result) / problem.greatest_stress} if problem.greatest_stress else {}
    )
    pairs = {"least_k_y": (problem.least_k_y, result.k_y), "least_s_y": (problem.least_s_y, result.s_y)}
    return usages | {name: least / ratio for name, (least, ratio) in pairs.items() if least}


def _unmet(problem: VoidProblem, nearest: CellResult, early_stop: str = "") -> InputError:
    """`nearest` exceeds its limits by as little as a void can. If two are exceeded alike, they are in conflict."""
    usages = _usages(problem, nearest)
    names = [name for name in usages if usages[name] > 0.995 * max(usages.values())]
    reached = {"greatest_stress": peak_stress(problem, nearest), "least_k_y": nearest.k_y, "least_s_y": nearest.s_y}
    figures = " and ".join(f"{name.partition('_')[2]} {reached[name]:.4g}" for name in names)
    if early_stop:
        return InputError(
            f"no void was found that meets {' and '.join(names)}: the search stopped early, as {early_stop}"
        )
    fixed = "area" if "area" in problem.limits else "least_radius"
    named = [*(f"{name} {getattr(problem, name):g}" for name in names), f"{fixed} {problem.limits[fixed]:g}"]
    return conflict(named[0], named[1], f"the nearest void that was found has {figures}")


def _circle(problem: VoidProblem, room: Room, radius: float) -> CellResult | None:
    """As near to mid-depth as the flanges allow; None if it does not fit in the slab."""
    low, high = room.bottom + radius, room.top - radius
    centre, t = min(max(0.0, low), high) if low <= high else (low + high) / 2, problem.thickness
    if min(0.5 - abs(centre) - radius, room.pitch - 2 * radius) < _THINNEST_LIGAMENT:
        return None
    return solve_cell(Cell(t, problem.pitch, Circle(2 * radius * t), centre * t), problem.poisson)


def _circle_of(problem: VoidProblem, room: Room) -> CellResult | None:
    return _circle(problem, room, math.sqrt((room.area or 0.0) / math.pi))


def _lightest_circle(problem: VoidProblem, room: Room) -> CellResult | None:
    """The largest circle that meets every limit."""

    def excess(radius: float) -> float:
        circle = _circle(problem, room, radius)
        return max(_usages(problem, circle).values()) - 1 if circle else 1.0

    radii = np.linspace(min(room.half_width, (room.top - room.bottom) / 2), room.radius, 12)
    for larger, radius in zip([radii[0], *radii], radii, strict=False):
        if excess(radius) <= 0:
            return _circle(problem, room, radius if radius == larger else brentq(excess, radius, larger, xtol=1e-7))
    return None
