"""The unknowns of a plate: tensor-product splines for the deflection and, with shear, for the two rotations.

Each rotation has one degree less along its own axis, like the slope that it tends to. The thin plate's space is
therefore contained in the shear-flexible one, which cannot lock (the compatible spaces of Beirão da Veiga and others).
"""

import functools
import itertools
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from bemvoid.core.arrays import Floats, Ints
from bemvoid.core.errors import InputError
from bemvoid.plate.grid import Mesh, gauss_rule, grid_lines, stations
from bemvoid.plate.model import FINEST_DETAIL, FREE, MOST_LINES, Plate
from bemvoid.plate.splines import Splines

#: The smallest element over the shorter span: by default, and at a footprint, whose corners are singular.
EDGE_ELEMENT = 0.02
FOOTPRINT_ELEMENT = 0.002
#: Beyond this S l²/D shear deformation is smaller than the rounding error that it would bring.
THIN_LIMIT = 1e8
#: Unknowns times bandwidth, which sets the time and the memory. The larger is for plates that do not fit the smaller.
QUICK_BAND = 1.2e7
LARGEST_BAND = 4.5e7
_USUAL_MESHES = (Mesh(), Mesh(degree=4, growth=4), Mesh(degree=3, growth=4), Mesh(degree=3, smallest=0.125))


class Term(NamedTuple):
    """A multiple of one derivative of one field. The fields are w, then the rotations along x and y."""

    field: int
    derivatives: tuple[int, int]
    factor: float = 1.0


Strain: TypeAlias = tuple[Term, ...]


class Kinematics(NamedTuple):
    rotations: tuple[Term, Term]
    bending: tuple[Strain, Strain, Strain]  # the curvatures along x and y, and the twist
    shear: tuple[Strain, ...]


DEFLECTION = Term(0, (0, 0))
KIRCHHOFF = Kinematics(
    rotations=(Term(0, (1, 0)), Term(0, (0, 1))),
    bending=((Term(0, (2, 0)),), (Term(0, (0, 2)),), (Term(0, (1, 1), 2),)),
    shear=(),
)
MINDLIN = Kinematics(
    rotations=(Term(1, (0, 0)), Term(2, (0, 0))),
    bending=((Term(1, (1, 0)),), (Term(2, (0, 1)),), (Term(1, (0, 1)), Term(2, (1, 0)))),
    shear=((Term(0, (1, 0)), Term(1, (0, 0), -1)), (Term(0, (0, 1)), Term(2, (0, 0), -1))),
)


@dataclass(frozen=True, eq=False)
class Space:
    """For each field, its bases along x and y, and the number of the unknown for each pair of their functions."""

    kinematics: Kinematics
    lines: tuple[Floats, Floats]
    breaks: tuple[tuple[float, ...], ...]
    bases: list[tuple[Splines, Splines]]
    numbers: list[Ints]

    @property
    def size(self) -> int:
        return sum(numbers.size for numbers in self.numbers)

    @property
    def points(self) -> tuple[Floats, Floats]:
        """The quadrature points, as a column of x and a row of y."""
        along_x, along_y = self.bases[0]
        return along_x.points[:, None], along_y.points[None, :]

    def plane(self, height: float, slope_x: float, slope_y: float) -> Floats:
        """The unknowns of the rigid motion w = height + slope_x x + slope_y y."""
        planes = [(height, slope_x, slope_y), (slope_x, 0, 0), (slope_y, 0, 0)]
        unknowns = np.empty(self.size)
        for bases, numbers, (level, along_x, along_y) in zip(self.bases, self.numbers, planes, strict=False):
            (one_x, x), (one_y, y) = (basis.straight_lines for basis in bases)
            unknowns[numbers] = np.outer(level * one_x + along_x * x, one_y) + along_y * np.outer(one_x, y)
        return unknowns


def space_for(plate: Plate, mesh: Mesh | None) -> Space:
    """On the given mesh, or else on the finest of the usual ones that fits in memory."""
    breaks = [stations(plate, axis) for axis in range(2)]
    layer = _boundary_layer(plate, breaks)
    suited = FOOTPRINT_ELEMENT if plate.footprint else EDGE_ELEMENT
    if layer is not None:
        suited = min(suited, layer / 3 if FREE in plate.edges else layer)  # the layer is strongest at a free edge
    fields = 1 if layer is None else 3
    limits = [LARGEST_BAND] if plate.columns else [QUICK_BAND, LARGEST_BAND]
    for limit, tried in itertools.product(limits, (mesh,) if mesh else _USUAL_MESHES):
        lines = [grid_lines(plate, axis, tried, tried.smallest or max(suited, FINEST_DETAIL)) for axis in range(2)]
        functions = [len(lines[axis]) + (tried.degree - 1) * (len(breaks[axis]) - 1) for axis in range(2)]
        unknowns = fields * functions[0] * functions[1]
        if unknowns * fields * (tried.degree + 1) * min(functions) <= limit and max(functions) <= 2 * MOST_LINES:
            return _space(tuple(map(tuple, lines)), tuple(map(tuple, breaks)), tried.degree, is_thin=layer is None)
    raise InputError(
        f"the plate has {len(breaks[0]) - 2} lines across x and {len(breaks[1]) - 2} across y at which something "
        f"changes, and needs about {unknowns} unknowns, too many; use fewer{' or a coarser mesh' if mesh else ''}"
    )


def _boundary_layer(plate: Plate, breaks: list[list[float]]) -> float | None:
    """The width √(D66/S) of the twisting layer at an edge, over the shorter span. None for a thin plate."""
    x, y = (np.convolve(lines, [0.5, 0.5], "valid") for lines in breaks)
    stiffness = plate.stiffness_at(x[:, None], y[None, :])
    if stiffness.is_thin:
        return None
    short = plate.short_span
    flexibility = np.maximum(stiffness.d11 / stiffness.s_x, stiffness.d22 / stiffness.s_y) / short / short
    if np.max(flexibility) < 1 / THIN_LIMIT:
        return None
    return float(np.min(np.sqrt(stiffness.d66 / np.maximum(stiffness.s_x, stiffness.s_y)))) / short


@functools.lru_cache(maxsize=8)  # iterations solve the same grid again and again
def _space(
    lines: tuple[tuple[float, ...], ...], breaks: tuple[tuple[float, ...], ...], degree: int, is_thin: bool
) -> Space:
    def basis(axis: int, own_degree: int) -> Splines:
        # Across a break the curvature jumps; with shear deformation, so does the slope.
        repeats = np.where(np.isin(lines[axis], breaks[axis]), own_degree - is_thin, 1)
        repeats[[0, -1]] = own_degree + 1
        return Splines(np.repeat(lines[axis], repeats), own_degree, *gauss_rule(np.array(lines[axis]), degree + 1))

    x, y = basis(0, degree), basis(1, degree)
    bases = [(x, y)] if is_thin else [(x, y), (basis(0, degree - 1), y), (x, basis(1, degree - 1))]
    grid = np.array(lines[0]), np.array(lines[1])
    return Space(KIRCHHOFF if is_thin else MINDLIN, grid, breaks, bases, _numbering(bases))


def _numbering(bases: list[tuple[Splines, Splines]]) -> list[Ints]:
    """Count across the axis with fewer functions first, all fields together, to keep the matrix's band narrow."""
    slow = int(bases[0][1].size > bases[0][0].size)
    places = [np.meshgrid(x.centres, y.centres, indexing="ij")[slow] for x, y in bases]
    ranks = np.argsort(np.argsort(np.concatenate([place.ravel() for place in places]), kind="stable"))
    starts = itertools.accumulate((place.size for place in places), initial=0)
    return [
        ranks[start : start + place.size].reshape(place.shape) for start, place in zip(starts, places, strict=False)
    ]
