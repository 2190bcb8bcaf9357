"""A mesh: panels and nodes, piece by piece; and the graded mesh of a domain, which can refine itself."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bemvoid.bem.plane.geometry.sides import Records
from bemvoid.bem.plane.meshing.domain import Domain
from bemvoid.bem.plane.meshing.grading import INTERVAL, first_intervals, grade
from bemvoid.bem.plane.meshing.panels import lay_panels, place_nodes
from bemvoid.bem.plane.meshing.slivers import Slivers, find_slivers
from bemvoid.core.arrays import Values


class Piece(NamedTuple):
    """The part of a mesh that one boundary integral runs round."""

    panels: slice
    nodes: slice
    region: int


@dataclass(frozen=True, eq=False)
class Mesh:
    """Panels, which are boundary elements, and their nodes. Coordinates are of the order of 1.

    Attributes:
        panels: A record for each.
        nodes: A record for each, with its `point`, outward `normal`, `length`, `label`, `role` and `region`.
        pieces: The panels and nodes of each subdomain: one region in one slice.
        has_joints: Whether any node lies on an interface: a cut, a bond or a periodic side.
        mirrors: Whether x = 0, and y = 0, are planes of symmetry.
        margins: How far outside each panel a point may lie, and still count as being on it.
    """

    panels: Records
    nodes: Records
    pieces: tuple[Piece, ...]
    has_joints: bool
    mirrors: tuple[bool, bool]
    margins: Values

    @classmethod
    def of_one_piece(cls, panels: Records, margins: Values = 0.0) -> "Mesh":
        """A mesh with nothing joined.

        Args:
            panels: Their records, with orders.
            margins: As the attribute.

        Returns:
            The mesh.
        """
        nodes = place_nodes(panels)
        return Mesh(panels, nodes, _pieces_of(panels, nodes, is_whole=True), False, (False, False), margins)


@dataclass(frozen=True)
class Grading:
    """How fine a mesh should be.

    Attributes:
        digits: The powers of ten by which each panel's error should lie below the solution.
        foci: Points x + iy, at ends of sides or cuts, where stress is wanted to the full tolerance.
        focus_digits: How many more digits there.
        vertex_discount: How many fewer at vertices, whose singularity a load may not excite.
        highest_order: The most nodes on a panel.
        duality: 0 to grade corners for the energy norm; 1 for integrals such as a stiffness, which converge faster.
    """

    digits: float
    foci: Sequence[complex] = ()
    focus_digits: float = 0.0
    vertex_discount: float = 0.0
    highest_order: int = 20
    duality: float = 1.0


@dataclass(frozen=True, eq=False)
class GradedMesh(Mesh):
    """High-order panels on a domain's exact sides.

    Attributes:
        panels: A record for each, with its `label`, `role` and `region`.
        nodes: A record for each, with those, and its `point`, outward `normal` and share of the `length`.
        pieces: The panels and nodes of each subdomain.
        has_joints: Whether any node lies on an interface.
        mirrors: The domain's planes of symmetry.
        margins: Zero, since the panels lie on the true curves.
        domain: What was meshed.
        grading: How.
        intervals: The stretches of its sides that the panels were made from.
    """

    domain: Domain
    grading: Grading
    intervals: Records

    @classmethod
    def of(cls, domain: Domain, grading: Grading, coarse: Records | None = None) -> "GradedMesh":
        """Grade panels toward the domain's singularities.

        Args:
            domain: What to mesh.
            grading: How finely.
            coarse: Intervals to start from, with their own digits and least orders; by default, whole sides.

        Returns:
            The mesh.
        """
        coarse = first_intervals(domain.sides, grading.digits) if coarse is None else coarse
        foci = np.array(grading.foci, complex)
        rules = foci, grading.focus_digits, grading.vertex_discount, grading.highest_order, grading.duality
        room, count = 0, 8 * len(coarse) + 32
        while count > room:
            intervals, room = np.empty(count, INTERVAL), count
            count = grade(domain.sides, coarse, domain.singularities, domain.thickness, *rules, intervals)
        return cls.on(domain, grading, intervals[:count])

    @classmethod
    def on(cls, domain: Domain, grading: Grading, intervals: Records) -> "GradedMesh":
        """Lay panels as they are given.

        Args:
            domain: What to mesh.
            grading: What to refine by, later.
            intervals: One for each panel, in the order of the domain's sides.

        Returns:
            The mesh.
        """
        panels = lay_panels(domain.sides, intervals)
        nodes = place_nodes(panels)
        pieces = _pieces_of(panels, nodes, domain.is_whole)
        return cls(panels, nodes, pieces, not domain.is_whole, domain.mirrors, 0.0, domain, grading, intervals)

    @cached_property
    def slivers(self) -> Slivers | None:
        """The nodes whose stress is read from a much longer panel beside them, if there are any."""
        return find_slivers(self.domain.sides, self.intervals["side"][self.panels["interval"]], self.panels, self.nodes)

    def refined(self, digits: Values, orders: Values = 1) -> "GradedMesh":
        """A finer mesh, graded from this one.

        Args:
            digits: How many more to ask for: one number, or one for each interval.
            orders: The least rise in each interval's order, if it is not cut.

        Returns:
            The new mesh.
        """
        coarse = self.intervals.copy()
        coarse["digits"] += digits
        coarse["order"] += orders
        return self.of(self.domain, replace(self.grading, digits=float(coarse["digits"].min())), coarse)


def _pieces_of(panels: Records, nodes: Records, is_whole: bool) -> tuple[Piece, ...]:
    if is_whole:
        return (Piece(slice(0, len(panels)), slice(0, len(nodes)), 0),)
    owners = list(zip(panels["slice"].tolist(), panels["region"].tolist(), strict=True))
    starts = [k for k, owner in enumerate(owners) if not k or owner != owners[k - 1]]
    by_panel, by_node = [*starts, len(panels)], [*panels["first"][starts].tolist(), len(nodes)]
    return tuple(
        Piece(slice(by_panel[k], by_panel[k + 1]), slice(by_node[k], by_node[k + 1]), region)
        for k, region in enumerate(panels["region"][starts].tolist())
    )
