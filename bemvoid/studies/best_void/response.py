"""A void's stress and flexibility, and their derivatives by its shape. The thickness and the modulus are 1."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bemvoid import bem
from bemvoid.cell.tubes.domain import FACE, VOID, WEB
from bemvoid.cell.tubes.problems import CellProblems
from bemvoid.core.arrays import Floats
from bemvoid.studies.best_void.arcs import Arcs

#: The stress is read at the nodes, so an arc has at least this many.
_NODES_ON_ARC = 6
_DIGITS = 3.0
_STEP = 1e-6


class Measures(NamedTuple):
    """`bent` and `sheared` are the hoop stress at points of the void, under a unit sagging moment and a unit shear."""

    bent: Floats
    sheared: Floats
    k_y: float
    s_y: float


def hoop_stress(field: bem.Field) -> Floats:
    """At the nodes and the ends of the void's panels. The surface is free, so it is the sum of the normal stresses."""
    nodes, panels = field.mesh.nodes, np.flatnonzero(field.mesh.panels["label"] == VOID)
    nodes = nodes[nodes["label"] == VOID]
    which, s = np.concatenate([nodes["panel"], panels, panels]), np.append(nodes["s"], np.repeat([-1, 1], len(panels)))
    return field.stress_on(which, s)[0, :2].sum(axis=0)


def measures_of(problems: CellProblems) -> Measures:
    concrete, strained = problems.materials[0], problems.stretch(problems.power_groups[-1])
    strains = np.linalg.inv(problems.work(strained))[:, -1]  # under a unit moment and no axial force
    bent = strained.combined(strains)
    sheared = problems.shear(bent)
    shear_compliance = problems.work(sheared)[0, 0] - problems.pitch**2 / 12 * strains[-1]
    k_y, s_y = 12 * (1 - concrete.poisson**2) / strains[-1], 1.2 / (concrete.shear_modulus * shear_compliance)
    return Measures(-hoop_stress(bent), hoop_stress(sheared), k_y, s_y)


class Response:
    """Any results of the cell, as smooth functions of the shape's variables.

    The mesh is graded once, for `arcs`, and its panels then move with the shape.
    """

    def __init__(
        self, arcs: Arcs, pitch: float, poisson: float, results: Callable[[CellProblems, Arcs], Floats]
    ) -> None:
        self._arcs, self._pitch, self._results = arcs, pitch, results
        self._materials = [bem.Material(1.0, poisson, "plane strain")]
        self._grading = bem.Grading(_DIGITS, vertex_discount=0.5, highest_order=12)
        domain = self._domain(arcs)
        self._intervals = bem.GradedMesh.of(domain, self._grading).intervals
        on_void = domain.sides["label"][self._intervals["side"]] == VOID
        self._intervals["order"] = np.maximum(self._intervals["order"], _NODES_ON_ARC * on_void)
        self._variables: Floats = np.empty(0)
        self._slopes: Floats = np.empty((0, 0))

    def values(self, variables: Floats) -> Floats:
        if not np.array_equal(variables, self._variables):
            self._values, self._equations = self._solve(variables, None)
            self._variables, self._slopes = variables.copy(), np.empty((0, 0))
        return self._values

    def slopes(self, variables: Floats) -> Floats:
        """[result, variable], from the factors that gave the values."""
        values = self.values(variables)
        if not self._slopes.size:
            step = _STEP * self._arcs.lengths.sum()
            moved = [self._solve(each, self._equations)[0] for each in variables + step * np.eye(len(variables))]
            self._slopes = (np.array(moved) - values).T / step
        return self._slopes

    def _solve(
        self, variables: Floats, original: bem.LinearisedEquations | None
    ) -> tuple[Floats, bem.LinearisedEquations]:
        arcs = self._arcs.at(variables)
        problems = CellProblems(bem.GradedMesh.on(self._domain(arcs), self._grading, self._intervals), self._materials)
        problems.equations = equations = bem.LinearisedEquations(problems.mesh, original)
        return self._results(problems, arcs), equations

    def _domain(self, arcs: Arcs) -> bem.Domain:
        corners = [complex(y * self._pitch / 2, z / 2) for y, z in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))]
        roles = [(FACE,), (WEB, bem.PERIODIC)] * 2
        edge = [bem.Side.line(corners[k], corners[k + 1], *role) for k, role in enumerate(roles)]
        starts, turns = arcs.whole()
        void = bem.Side.loop(starts[::-1].tolist(), np.tan(-np.roll(turns[::-1], -1) / 4).tolist(), VOID)
        return bem.Domain(bem.side_records([edge, void]), 1.0, mirrors=(True, arcs.is_quarter), period=self._pitch)
