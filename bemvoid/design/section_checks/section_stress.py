"""The concrete's greatest tension and compression in a section, under the plate's eight forces together."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bemvoid.cell import Cell, CellResult
from bemvoid.cell.one_way import one_way_bending
from bemvoid.core.arrays import Bools, Floats, Ints
from bemvoid.core.forces import CELL_SIGNS
from bemvoid.design.section_checks.principal_kernel import (
    ACROSS,
    ALONG,
    COMPRESSION,
    MEASURES,
    TENSION,
    greatest_stresses,
    greatest_stresses_of_many,
)
from bemvoid.geometry.pieces import Bounds
from bemvoid.slab.repeat import groups_of

#: The demands that come from principal stresses, and the measure that says where each one acts.
PRINCIPAL = {"tension": TENSION, "compression_along": ALONG, "compression_across": ACROSS}
#: With these on the components, the length of a stress is the norm of its tensor.
_NORM_WEIGHTS = np.sqrt([1, 1, 1, 2, 2, 2])
_STEP = 1e-4
#: The points that are tried first, and the most in a branch that is not divided.
_SCOUTS, _TWIG = 24, 8
#: From this many rows on, the quicker search repays the time that it takes to compile.
MANY_ROWS = 30_000


@dataclass(frozen=True, eq=False)
class SectionStress:
    """`unit` is the stress at `points`, indexed [force, point, component], under unit forces with the plate's signs.

    `cell` is None for a solid section.
    """

    thickness: float
    cell: Cell | None
    points: Floats
    on_void: Bools
    unit: Floats

    @classmethod
    def of(cls, solved: CellResult) -> "SectionStress":
        surfaces = solved.unit_stresses
        unit = surfaces.stress * CELL_SIGNS[:, None, None]
        if len(groups_of(solved.cell)) > 1:
            # The cell's Q_y has no moment at the cell's centre. Take each void's stress about its own centre instead.
            stiffness = solved.matrices(1.0).ABD
            bent = np.tensordot(stiffness @ one_way_bending(stiffness, 1), surfaces.stress[:6], 1)
            unit[-1] -= CELL_SIGNS[-1] * _nearest_group(solved.cell, surfaces.points[:, 1])[0][:, None] * bent
        return cls(solved.cell.thickness, solved.cell, surfaces.points, surfaces.on_void, unit)

    def demands(self, forces: Floats) -> dict[str, Floats]:
        """For rows of eight forces, the tension and the two compressions, as positive numbers.

        Compression along and across the voids is the greatest within the planes xz and yz. Both are increased
        equally, until the larger equals the peak principal compression.
        """
        peaks, _ = self._search(forces)
        excess = np.maximum(peaks[:, COMPRESSION] - peaks[:, [ALONG, ACROSS]].max(axis=1), 0)
        return {name: peaks[:, measure] + excess * (measure != TENSION) for name, measure in PRINCIPAL.items()}

    def shares(self, name: str, forces: Floats) -> Floats:
        """What each of eight forces adds to a demand. They sum to it, since it grows in proportion to the forces."""
        more, less = (self.demands(forces * (1 + step * np.eye(len(forces))))[name] for step in (_STEP, -_STEP))
        return (more - less) / (2 * _STEP)

    def place(self, name: str, forces: Floats) -> int:
        """The point at which a demand acts, under one set of forces."""
        return int(self._search(forces[None, :])[1][0, PRINCIPAL[name]])

    def spot(self, point: int) -> str:
        """Where a point lies, in words. Coordinates are from the cell's centre."""
        x, y, z = self.points[point].round(6) + 0.0
        if not self.on_void[point] or self.cell is None:
            if abs(z) > 0.4999 * self.thickness:
                return "top face" if z > 0 else "bottom face"
            return (
                "top of the base concrete"
                if self.cell
                else f"{abs(z):.0f} mm {'below' if z < 0 else 'above'} mid-depth"
            )
        if self.cell.is_closed:
            return f"void at ({x:.0f}, {y:.0f}, {z:.0f}) mm"
        if len(self.cell.voids) > 1:
            return f"void at y = {y:.0f}, z = {z:.0f} mm"
        return f"void {abs(self.angles[point]):.0f} deg from its crown"

    @cached_property
    def over_void(self) -> Bools:
        """For each point, whether it lies on a face, above or below a void."""
        if self.cell is None:
            return self.on_void
        x, y, z = self.points.T
        centre, width = _nearest_group(self.cell, y)
        length = self.cell.pitches[0] - self.cell.web_x
        return (np.abs(z) > 0.4999 * self.thickness) & (np.abs(y - centre) <= width / 2) & (np.abs(x) <= length / 2)

    @cached_property
    def angles(self) -> Floats:
        """Of each point about the middle of the voids, in degrees from the crown toward +y."""
        y, z = self.points[:, 1:].T
        middle_y, middle_z = ((each[self.on_void].min() + each[self.on_void].max()) / 2 for each in (y, z))
        return np.degrees(np.arctan2(y - middle_y, z - middle_z))

    def _search(self, forces: Floats) -> tuple[Floats, Ints]:
        order, unit, reach, ends, scouts = self._tree
        shape = len(forces), len(MEASURES)
        peaks, places = np.zeros(shape), np.zeros(shape, dtype=np.int64)
        forces = np.ascontiguousarray(forces, dtype=float)
        if len(forces) >= MANY_ROWS:
            greatest_stresses_of_many(forces, unit, peaks, places)
        else:
            greatest_stresses(forces, unit, reach, ends, scouts, peaks, places)
        return peaks, order[places]

    @cached_property
    def _tree(self) -> tuple[Ints, Floats, Floats, Ints, Ints]:
        """The points' order in the tree, and what `greatest_stresses` takes to describe it."""
        unit = self.unit.transpose(1, 0, 2)
        scales = np.abs(unit).max(axis=(0, 2), initial=1e-300)
        branches = _branches(unit * _NORM_WEIGHTS / scales[:, None], np.arange(len(unit)))
        order, reach, sizes = map(np.array, zip(*branches, strict=True))
        scouts = np.argsort(-sizes)[:_SCOUTS].astype(np.int64)
        ends = np.arange(len(sizes), dtype=np.int64) + sizes
        return order, np.ascontiguousarray(unit[order]), reach * scales, ends, scouts


def _nearest_group(cell: Cell, y: Floats) -> tuple[Floats, Floats]:
    """The centre and the width of the voids that each point belongs to. The middle of a web divides them."""
    low, _, high, _ = np.transpose([Bounds.around(void.bounds for void in group) for group in groups_of(cell)])
    index = np.searchsorted((high[:-1] + low[1:]) / 2, y)
    return ((low + high) / 2)[index], (high - low)[index]


def _branches(stresses: Floats, chosen: Ints) -> list[tuple[int, Floats, int]]:
    """The `chosen` points as a tree, each before those that it stands for: its number, its reach, its branch's size.

    The most central point leads, and the rest are halved across the component in which they differ most.
    """
    own = stresses[chosen].reshape(len(chosen), -1)
    low, high = own.min(axis=0), own.max(axis=0)
    leader = int(np.square(own - (low + high) / 2).sum(axis=1).argmin())
    reach = np.sqrt(np.square(stresses[chosen] - stresses[chosen[leader]]).sum(axis=2).max(axis=0))
    rest = chosen[own[:, (high - low).argmax()].argsort()]
    rest = rest[rest != chosen[leader]]
    if len(rest) <= _TWIG:
        below = [(point, 0 * reach, 1) for point in rest.tolist()]
    else:
        below = _branches(stresses, rest[: len(rest) // 2]) + _branches(stresses, rest[len(rest) // 2 :])
    return [(int(chosen[leader]), reach, len(chosen)), *below]
