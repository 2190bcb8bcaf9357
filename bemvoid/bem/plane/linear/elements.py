"""Continuous linear elements: chords between vertices on the curves, collocated at the vertices."""

import math
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from bemvoid.bem.plane.geometry.body import following
from bemvoid.bem.plane.geometry.crossings import Polyline, polylines_of, sagitta
from bemvoid.bem.plane.geometry.sides import ends_of, equal_parts, parts_of, sweeps_of
from bemvoid.bem.plane.kernels.somigliana import DISPLACEMENT
from bemvoid.bem.plane.linear.collocation import solve_system
from bemvoid.bem.plane.linear.folding import folded
from bemvoid.bem.plane.linear.vertices import END, SHAPES, START, Chain, system_of
from bemvoid.bem.plane.meshing.mesh import Mesh
from bemvoid.bem.plane.problem.problem import Problem
from bemvoid.bem.plane.problem.solution import Solution
from bemvoid.bem.plane.results.field import Field
from bemvoid.bem.plane.results.recovery import surface_stress
from bemvoid.core.arrays import Complexes, Floats, Ints
from bemvoid.core.errors import AccuracyWarning, InputError, require_positive
from bemvoid.core.numbers import set_fields

_USUAL_ELEMENTS_ACROSS, _USUAL_ELEMENTS_PER_TURN = 40, 64
_SMOOTH_TURN = 1e-6
#: A given displacement that the vertices miss by more than this share of it is reported.
_MISSED = 0.2


@dataclass(frozen=True)
class LinearElements:
    """Continuous linear elements, as in the paper. They have no error estimate.

    Args:
        count: The elements on each curve: one number for all, or numbers by name.
        size: The longest element on the other curves, in the body's unit of length. By default it is a fortieth of
            the body, and an arc gets 64 or more to a turn.
    """

    count: int | Mapping[str, int] = field(default_factory=dict)
    size: float | None = None

    def __post_init__(self) -> None:
        set_fields(self, size=None if self.size is None else require_positive("size", self.size))

    def solve(self, problem: Problem, free: Complexes) -> Solution:
        """Called by `bem.solve`.

        Args:
            problem: Checked and scaled.
            free: The rigid motions that its supports leave free.

        Returns:
            The solution.
        """
        if problem.levels:
            raise InputError("layers cannot be solved with linear elements; use Panels")
        chain = _chain_of(problem, problem.counts(self.count, self._usual_counts(problem), nodes_each=1))
        mesh, material, ends = chain.mesh, problem.materials[0], (chain.points.ravel(), chain.normals.ravel())
        at_nodes, at_ends = problem.at_nodes(mesh), problem.prescribed(mesh.nodes["label"], *ends)
        if problem.own_weight:
            at_ends.displacement[:] -= problem.own_weight.displacement(ends[0], mesh.nodes["region"]) * (
                at_ends.held > 0
            )
        _warn_if_missed(at_nodes.displacement * (at_nodes.held > 0), at_ends.displacement)
        whole = system_of(problem, chain, at_ends, at_nodes.traction)
        system, kept = folded(whole, chain, at_ends, at_nodes.traction, free)
        values = solve_system(mesh, system, material, kept)
        constants = np.array([(material.shear_modulus, material.kolosov)])
        solved = Field(mesh, constants, values, values, recovered=_averaged_stress(chain, values, constants))
        return Solution.of(problem, solved, len(whole.vertices) - 1 + len(free), None)

    def _usual_counts(self, problem: Problem) -> list[int]:
        per_length = _USUAL_ELEMENTS_ACROSS if self.size is None else problem.boundary.size / self.size
        by_length = [np.abs(np.diff(line.points)).sum() * per_length for line in polylines_of(problem.sides)]
        by_turn = sweeps_of(problem.sides) / (2 * math.pi) * _USUAL_ELEMENTS_PER_TURN
        return [math.ceil(count * (1 - 1e-9)) for count in np.maximum(by_length, by_turn).clip(max=1e15)]


def _chain_of(problem: Problem, counts: Ints) -> Chain:
    loops = problem.sides["loop"]
    if (fewest := np.bincount(loops, counts).min()) < 3:
        raise InputError(f"a closed outline has only {fewest:g} elements; it needs at least 3")
    pieces, lasts = parts_of(problem.sides, *equal_parts(counts)), np.cumsum(counts) - 1
    after = following(pieces["loop"])
    (starts, leaving), (_, arriving) = ends_of(pieces, -1.0), ends_of(pieces, 1.0)
    ends = starts[after]
    lines = [
        Polyline(np.append(starts[last - count + 1 : last + 1], ends[last]))
        for count, last in zip(counts, lasts, strict=True)
    ]
    problem.boundary.require_apart(lines, loops, "the elements are too long for this gap, so use more of them")

    chords = pieces.copy()
    chords["centre"], chords["axis"] = (starts + ends) / 2, (ends - starts) / 2
    chords["aspect"], chords["middle"], chords["half"], chords["order"] = 0, 0, 1, 2
    tangents = np.column_stack([leaving / np.abs(leaving), arriving / np.abs(arriving)])
    before, names = np.argsort(after), np.array(problem.boundary.names)[problem.assignment.curves[chords["label"]]]
    is_smooth = (np.abs(tangents[:, START] - tangents[before, END]) < _SMOOTH_TURN) & (names == names[before])
    curves = problem.assignment.curves[chords["label"]]
    is_smooth &= (chords["load"] == chords["load"][before]) | (curves != curves[before])
    is_smooth &= chords["support"] == chords["support"][before]
    mesh = Mesh.of_one_piece(chords, margins=1.01 * sagitta(pieces))
    return Chain(mesh, np.column_stack([starts, ends]), -1j * tangents, before, is_smooth)


def _warn_if_missed(fitted: Complexes, at_ends: Complexes) -> None:
    missed = np.abs(fitted - (at_ends.reshape(-1, 2) @ SHAPES).ravel()).max()
    if missed > _MISSED * max(np.abs(fitted).max(), np.abs(at_ends).max()):
        message = "a given displacement changes too quickly for these elements; use more of them, or Panels"
        warnings.warn(message, AccuracyWarning, stacklevel=4)


def _averaged_stress(chain: Chain, values: Complexes, constants: Floats) -> Complexes:
    """Each element's stress from its traction and its stretch, averaged at every vertex that is not a corner."""
    at_ends = values.reshape(2, -1, 2) @ np.linalg.inv(SHAPES)
    lengths = 2 * np.abs(chain.mesh.panels["axis"])
    slopes = np.repeat(np.diff(at_ends[DISPLACEMENT])[:, 0] / lengths, 2)
    stress = surface_stress(chain.mesh.nodes, slopes[None], at_ends.reshape(values.shape), constants).reshape(2, -1, 2)
    after = np.flatnonzero(chain.is_smooth)
    before = chain.before[after]
    share = lengths[before] / (lengths[before] + lengths[after])  # the shorter element's middle is nearer
    averaged = share * stress[:, after, START] + (1 - share) * stress[:, before, END]
    stress[:, after, START] = stress[:, before, END] = averaged
    return (stress @ SHAPES).reshape(values.shape)
