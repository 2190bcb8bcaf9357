"""The search for the shape whose largest cost is least, by scipy's SLSQP on finer and finer arcs."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

from bemvoid.cell.tubes.problems import CellProblems
from bemvoid.core.arrays import Floats
from bemvoid.studies.best_void.arcs import Arcs
from bemvoid.studies.best_void.response import Response
from bemvoid.studies.best_void.room import Room

#: From a solved cell: costs, the largest of which is to be least; and usages, none of which may exceed 1.
Goal = Callable[[CellProblems, Arcs], tuple[Floats, Floats]]

#: SLSQP stops when a step gains less than this share of the cost; the search, when finer arcs do.
_STEP_GAIN, _ROUND_GAIN = 3e-5, 3e-3
_FEWEST_ROUNDS, _MOST_ROUNDS = 3, 7
#: SLSQP's first steps are as long as the gradient. With a cost of this size they change an arc by about its length.
_COST_SIZE = 30.0
#: By how much a usage may exceed 1 on the search's own coarse mesh.
_SLACK = 5e-3


class _OutOfStepsError(Exception):
    pass


@dataclass
class Search:
    """Takes one of `steps` for each gradient. `early_stop` says why it ended before it converged, if it did."""

    room: Room
    poisson: float
    steps: Iterator[int]
    steps_taken: int = 0
    early_stop: str = ""

    def run(self, goal: Goal, arcs: Arcs, enough: float = 0.0) -> tuple[Arcs, float]:
        """The best shape from a valid start, and its cost. The search ends as soon as that is below `enough`."""
        best, before = (arcs, math.inf), math.inf
        for rounds in range(1, _MOST_ROUNDS + 1):
            arcs, cost = self.improve(goal, self.room.refined(arcs) if rounds > 1 else arcs)
            best = min(best, (arcs, cost), key=lambda pair: pair[1])
            is_settled = rounds >= _FEWEST_ROUNDS and abs(cost / before - 1) < _ROUND_GAIN
            if cost < enough or is_settled or self.early_stop == "it ran out of steps":
                break
            arcs, before = self.room.tidied(arcs), cost
        return best

    def improve(self, goal: Goal, start: Arcs) -> tuple[Arcs, float]:
        """One run of SLSQP on the arcs of `start`. Its last variable is a bound on all the costs."""
        is_cost = np.empty(0, bool)

        def results(problems: CellProblems, arcs: Arcs) -> Floats:
            nonlocal is_cost
            costs, usages = goal(problems, arcs)
            is_cost = np.arange(len(costs) + len(usages)) < len(costs)
            return np.append(costs, usages)

        response, scale = Response(start, self.room.pitch, self.poisson, results), float(start.lengths.mean())
        first_cost = abs(response.values(start.variables)[is_cost].max())
        weights, visited = _COST_SIZE / np.where(is_cost, first_cost, 1.0), list[Arcs]()

        def margins(x: Floats) -> Floats:
            return np.where(is_cost, x[-1], _COST_SIZE) - weights * response.values(x[:-1] * scale)

        def slopes(x: Floats) -> Floats:
            visited.append(start.at(x[:-1] * scale))
            if next(self.steps, None) is None:
                raise _OutOfStepsError
            self.steps_taken += 1
            return np.column_stack([-weights[:, None] * scale * response.slopes(x[:-1] * scale), is_cost])

        def rank(arcs: Arcs) -> tuple[float, float]:
            """On a mesh of its own: the search may have made a jump in curvature where the first mesh had none."""
            values = Response(arcs, self.room.pitch, self.poisson, results).values(arcs.variables)
            return values[~is_cost].max(initial=1 + _SLACK), values[is_cost].max()

        bounds, constraints = self.room.constraints(start, scale, extra=1)
        first = np.append(start.variables / scale, _COST_SIZE)
        try:
            found = minimize(
                lambda x: (x[-1], np.eye(len(x))[-1]),
                np.maximum(first, bounds.lb),
                jac=True,
                method="SLSQP",
                bounds=bounds,
                constraints=[*constraints, {"type": "ineq", "fun": margins, "jac": slopes}],
                tol=_STEP_GAIN * _COST_SIZE,
            )
            self.early_stop = "" if found.success else f"SLSQP reported '{found.message}'"
            visited = [start.at(found.x[:-1] * scale)] if found.success else visited
        except _OutOfStepsError:
            self.early_stop = "it ran out of steps"
        # The steps meet the area only to first order.
        valid = [arcs for arcs in map(self.room.nearest, visited) if arcs] or [start]
        ranked = [(rank(arcs), arcs) for arcs in valid]
        (_, cost), best = min(ranked, key=lambda pair: pair[0])
        return best, float(cost)
