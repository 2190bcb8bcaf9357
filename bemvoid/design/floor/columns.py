"""A floor's columns: their reactions from the forces round them, and the mean moments over them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from bemvoid.core.arrays import Bools, Floats, Ints
from bemvoid.core.errors import InputError
from bemvoid.design.code_checks import ColumnSite, column_sites
from bemvoid.design.code_checks.free_edges import EDGE_DEPTHS
from bemvoid.design.floor.equilibrium import Axes
from bemvoid.design.floor.field import FEWEST_PLACES, Field, has_field, means_by_place, spacing_near
from bemvoid.design.floor.forces import FloorForces
from bemvoid.design.floor.survey import Survey
from bemvoid.design.panel.columns import AVERAGING_DEPTHS, PUNCHING_DEPTHS, averaging_widths, mean_depth
from bemvoid.plate.loads import Extent
from bemvoid.slab import Column, Slab

#: An opening within this many effective depths of a column's face shortens its punching perimeter.
_OPENING_DEPTHS = 6.0
#: The ring through which a reaction is measured is this many spacings wide, or this many effective depths if more.
_RING_SPACINGS, _RING_DEPTHS = 4.0, 4.0
#: Rows further apart than this many effective depths cannot show the moment at a column's face.
_COARSEST = 3.0
_BY_THE_ROWS = "the rows round it"
_SHARES = (np.arange(48) + 0.5) / 48


class Plan(NamedTuple):
    """A floor's outline, how its four edges are held, and its columns."""

    bounds: tuple[Extent, Extent]
    kinds: Sequence[str]
    columns: Sequence[Column]


class Supported(NamedTuple):
    """The forces with their peaks averaged, and by load case each whole column's reaction in N."""

    forces: FloorForces
    reactions: dict[str, list[float]]


@dataclass(frozen=True, eq=False)
class FloorColumns:
    """`spacings` are those of the rows round each column. `loads` are by load case, as in `Survey`."""

    slab: Slab
    plan: Plan
    sites: list[ColumnSite]
    spacings: list[float]
    loads: Mapping[str, float]

    @classmethod
    def of(cls, slab: Slab, plan: Plan, forces: FloorForces, rows: Bools, survey: Survey) -> "FloorColumns":
        turned = np.zeros(len(forces), dtype=bool)
        for surface in survey.surfaces:
            turned[surface.rows] = surface.balance is not None and surface.balance.axes != Axes()
        tree = KDTree(means_by_place(forces, np.flatnonzero(rows)))
        spacings = [
            spacing_near(tree, each.x, each.y) if tree.n >= FEWEST_PLACES else math.inf for each in plan.columns
        ]
        for column, spacing in zip(plan.columns, spacings, strict=True):
            if column.distance(*tree.data.T).min() > 2 * spacing:
                raise InputError(f"the column {column.description} is off the floor: no row lies near it")
        found = cls(slab, plan, column_sites(plan.columns, plan.bounds, plan.kinds), spacings, survey.loads)
        sites = [
            replace(site, not_covered=found._why_not(at, forces, rows, turned)) for at, site in enumerate(found.sites)
        ]
        return replace(found, sites=sites)

    @property
    def notes(self) -> list[str]:
        depth = mean_depth(self.slab)
        columns = (
            "Our choice: rows over a column are left out, and the moment at its face is the mean over its side plus "
            f"{AVERAGING_DEPTHS * depth:.0f} mm each way. Its reaction is found from the forces round it; compare it "
            "with your program's."
        )
        edges = f"Our choice: the shear along a free edge is the mean over {EDGE_DEPTHS * depth:.0f} mm from it."
        return [columns, *[edges] * bool(self.slab.code and "free" in self.plan.kinds)]

    def covered(self, forces: FloorForces) -> Bools:
        """The rows that lie over a column."""
        return self._within(forces, -1e-6)

    def punched(self, forces: FloorForces) -> Bools:
        """The rows where shear in solid slab is a matter of punching."""
        return self._within(forces, PUNCHING_DEPTHS * mean_depth(self.slab))

    def in_rings(self, forces: FloorForces) -> Bools:
        """The rows from which the reactions are found."""
        return self._within(forces, max(self._ring_width(at) + 2 * each for at, each in enumerate(self.spacings)) * 1.5)

    def supported(self, forces: FloorForces, rows: Bools) -> Supported:
        """Take each load case's `rows` as one field."""
        changed = {name: getattr(forces, name).copy() for name in ("m_x", "m_y", "q_x", "q_y")}
        reactions: dict[str, list[float]] = {}
        for case, own in forces.rows_by_case.items():
            own, reactions[case] = own[rows[own]], [math.nan] * len(self.sites)
            for at, site in enumerate(self.sites):
                near = self._near(at, forces, own)
                if not site.not_covered.startswith(_BY_THE_ROWS) and has_field(forces, near):
                    field = Field(forces, near)
                    reactions[case][at] = self._reaction(at, field, self.loads.get(case, math.nan))
                    for name, over, means in self._mean_moments(at, field, forces, near):
                        changed[name][over] = means
            for name, beside, limits in self._mean_edge_shears(forces, own):
                changed[name][beside] = np.clip(changed[name][beside], -limits, limits)
        return Supported(replace(forces, **changed), reactions)

    def _within(self, forces: FloorForces, distance: float) -> Bools:
        found = np.zeros(len(forces), dtype=bool)
        for column in self.plan.columns:
            near = np.flatnonzero(np.abs(forces.x - column.x) <= column.sides[0] / 2 + distance)
            found[near] |= column.distance(forces.x[near], forces.y[near]) < distance
        return found

    def _near(self, at: int, forces: FloorForces, rows: Ints) -> Ints:
        column, depth, spacing = self.plan.columns[at], mean_depth(self.slab), self.spacings[at]
        reach = max(_OPENING_DEPTHS * depth, self._ring_width(at) + spacing) + 2 * spacing + max(column.sides) / 2
        return rows[(np.abs(forces.x[rows] - column.x) <= reach) & (np.abs(forces.y[rows] - column.y) <= reach)]

    def _why_not(self, at: int, forces: FloorForces, rows: Bools, turned: Bools) -> str:
        column, depth, spacing = self.plan.columns[at], mean_depth(self.slab), self.spacings[at]
        near = self._near(at, forces, np.flatnonzero(rows))
        if spacing > _COARSEST * depth or not has_field(forces, near):
            return f"{_BY_THE_ROWS} are too few; make the mesh finer than {_COARSEST * depth:.0f} mm there"
        if turned[near].any():
            return f"{_BY_THE_ROWS} are not in equilibrium in the table's x and y; save the forces in global axes"
        reach = _OPENING_DEPTHS * depth
        x, y = np.ix_(
            *(
                self._across(axis, centre, side + 2 * reach)
                for axis, (centre, side) in enumerate(zip((column.x, column.y), column.sides, strict=True))
            )
        )
        distances = column.distance(x, y)
        if not Field(forces, near).covers(x, y)[(distances > 0) & (distances < reach)].all():
            return f"an opening, or an edge inside the floor's rectangle, lies within {reach:.0f} mm of it"
        return ""

    def _across(self, axis: int, centre: float, width: float) -> Floats:
        """Evenly spaced places over a width, as far as the floor reaches."""
        low, high = np.clip((centre - width / 2, centre + width / 2), *self.plan.bounds[axis])
        return low + (high - low) * _SHARES

    def _mean_moments(
        self, at: int, field: Field, forces: FloorForces, rows: Ints
    ) -> Iterator[tuple[str, Ints, Floats]]:
        """As in `design`: the mean across the averaging width. Rows next to a face take the face's if greater."""
        column = self.plan.columns[at]
        centre, widths = np.array([column.x, column.y]), averaging_widths(self.slab, column)
        offsets = np.column_stack([forces.x[rows], forces.y[rows]]) - centre
        rows, offsets = (each[(np.abs(offsets) <= np.divide(widths, 2)).all(axis=1)] for each in (rows, offsets))
        for axis, name in enumerate(("m_x", "m_y")):
            across, half = self._across(1 - axis, centre[1 - axis], widths[1 - axis]), column.sides[axis] / 2
            sides, distances = np.where(offsets[:, axis] < 0, -1, 1), np.abs(offsets[:, axis])
            cuts = centre[axis] + sides * np.array(
                [np.maximum(distances, half), np.where(distances < half + self.spacings[at], half, distances)]
            )
            lines, order = np.unique(np.clip(cuts, *self.plan.bounds[axis]), return_inverse=True)
            own, face = field.at(*(lines[:, None], across)[:: 1 - 2 * axis])[name].mean(axis=1)[order.reshape(2, -1)]
            yield name, rows, np.where(np.abs(face) > np.abs(own), face, own)

    def _mean_edge_shears(self, forces: FloorForces, rows: Ints) -> Iterator[tuple[str, Ints, Floats]]:
        """As in `design` under a code: beside a free edge, the size of the mean shear along it."""
        width, places = EDGE_DEPTHS * mean_depth(self.slab), (forces.x[rows], forces.y[rows])
        for index in (index for index, kind in enumerate(self.plan.kinds) if kind == "free" and self.slab.code):
            axis, end = divmod(index, 2)
            edge, name = self.plan.bounds[axis][end], f"q_{'yx'[axis]}"
            distances = np.abs(places[axis] - edge)
            if (beside := distances <= self.slab.thickness).any() and has_field(
                forces, near := rows[distances <= 2 * width]
            ):
                along, order = np.unique(places[1 - axis][beside], return_inverse=True)
                field, points = (
                    Field(forces, near),
                    (edge + (1 - 2 * end) * width * _SHARES, along[:, None])[:: 1 - 2 * axis],
                )
                means = np.abs(field.at(*points)[name].mean(axis=1))
                yield name, rows[beside], np.where(field.covers(*points).all(axis=1), means, np.inf)[order]

    def _ring_width(self, at: int) -> float:
        return max(_RING_SPACINGS * self.spacings[at], _RING_DEPTHS * mean_depth(self.slab))

    def _reaction(self, at: int, field: Field, load: float) -> float:
        """By virtual work, for a deflection φ that is 1 over the column and falls smoothly to 0 across a ring round it.

        R = ∫w φ − ∫q·∇φ = ∫w φ + ∫m:∇∇φ. The greater is taken, since a thin plate's q leaves out the force along a
        free edge, and some elements' q is too low.
        """
        (x, along_x), (y, along_y) = (self._taper(at, axis) for axis in (0, 1))
        forces, slab = field.at(x[:, None], y), self.slab

        def work(values: Floats, by_x: int, by_y: int) -> float:
            return float(along_x[by_x] @ values @ along_y[by_y])

        whole_load = slab.total_load(slab.void_fraction)
        loads = (whole_load if math.isnan(load) else load) * (
            1 + forces["solid"] * (slab.total_load(0) / whole_load - 1)
        )
        bent = work(forces["m_x"], 2, 0) + 2 * work(forces["m_xy"], 1, 1) + work(forces["m_y"], 0, 2)
        sheared = abs(work(forces["q_x"], 1, 0) + work(forces["q_y"], 0, 1))
        return work(loads, 0, 0) + math.copysign(max(abs(bent), sheared), bent)

    def _taper(self, at: int, axis: int) -> tuple[Floats, Floats]:
        """Places along one axis, and there φ with its two derivatives, each times that place's length."""
        column, spacing, others = self.plan.columns[at], self.spacings[at], self.plan.columns
        centre, inner = (column.x, column.y)[axis], column.sides[axis] / 2 + spacing
        offsets = [((each.x - column.x, each.y - column.y)[:: 1 - 2 * axis], each.sides[axis] / 2) for each in others]
        places, weights, mirrors = [], [], 1
        for end, way in enumerate((-1, 1)):
            kind, to_edge = self.plan.kinds[2 * axis + end], max(way * (self.plan.bounds[axis][end] - centre), 0)
            is_halved = kind == "symmetry" and to_edge < 1
            rooms = [
                way * along - half - spacing for (along, across), half in offsets if way * along >= max(abs(across), 1)
            ]
            rooms += [to_edge] * (kind != "free" and not is_halved)
            width = min(self._ring_width(at), min(rooms, default=math.inf) - inner)
            width, mirrors = width if width >= spacing else math.nan, mirrors * (1 + is_halved)
            if kind == "free" and to_edge < inner + width:  # φ stays 1 out to the edge
                flat, width = to_edge, 0.0
            else:
                flat = min(inner, to_edge)
            places.append(centre + way * flat * _SHARES)
            weights.append(np.outer([flat, 0, 0], np.ones(len(_SHARES))))
            if width and not is_halved:
                turn = np.pi * _SHARES
                places.append(centre + way * (inner + np.nan_to_num(width) * _SHARES))
                weights.append(
                    np.array(
                        [width * (1 + np.cos(turn)), -way * np.pi * np.sin(turn), -(np.pi**2) / width * np.cos(turn)]
                    )
                    / 2
                )
        return np.concatenate(places), mirrors * np.hstack(weights) / len(_SHARES)
