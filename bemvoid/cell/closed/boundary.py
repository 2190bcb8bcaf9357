"""The patches of a closed void's cell, for a thickness of 1: a quarter of it, or an eighth if the void is centred.

The solution is analytic except near two kinds of place. Across a thin gap g from a surface of radius r it is singular
at a distance √(g² + 2 g r), the focus of bipolar coordinates; and it is rough where a block's curvature jumps.
"""

import math
from dataclasses import dataclass

from bemvoid.bem.solid import Mesh, Patch, Span, fillet, graded, octant, rectangle
from bemvoid.cell.geometry import Cell
from bemvoid.geometry import ClosedVoid

#: A seam is a part of a block that is too narrow to differentiate across. Its neighbours stand for its stress.
VOID, SEAM, FACE = FREE = "void", "seam", "face"
#: The sides x = pitch_x/2 and y = pitch/2.
SIDES = ("side x", "side y")
_AXES = range(3)
#: A block's flat is a seam if its half-width is under this share of the radius. Under `_SLIVER` it is left out.
_SEAM_WIDTH, _SLIVER = 0.01, 1e-7
#: Stress is found by differentiation on the void and the faces, so their nodes are drawn toward a singularity.
_CROWDING = 0.85
#: Digits beyond the stiffnesses' own, with which the first mesh usually meets the error estimate.
_SPARE_DIGITS = {
    "sphere": {VOID: 0.8, FACE: 2.1, SIDES[0]: 0.0, SIDES[1]: 0.0},
    "ellipsoid": {VOID: 2.9, FACE: 3.0, SIDES[0]: 1.6, SIDES[1]: 1.6},
    "block": {VOID: 2.9, FACE: 2.5, SIDES[0]: 1.0, SIDES[1]: 1.0},
}


@dataclass(frozen=True)
class Proportions:
    """A cell over its thickness. Its void is an ellipsoid of `radii`, swept over a box of half-sides `core`."""

    half_sides: tuple[float, ...]
    core: tuple[float, ...]
    radii: tuple[float, ...]
    offset: float

    @classmethod
    def of(cls, cell: Cell) -> "Proportions":
        t, void = cell.thickness, cell.void
        assert isinstance(void, ClosedVoid)
        halves = tuple(size / t / 2 for size in (void.length, void.width, void.height))
        radii = tuple(radius / t for radius in void.radii)
        core = tuple(half - r if half - r > _SLIVER else 0.0 for half, r in zip(halves, radii, strict=True))
        return cls((cell.pitches[0] / t / 2, cell.pitch / t / 2, 0.5), core, radii, cell.offset / t)

    @property
    def kind(self) -> str:
        """The void's true shape, whichever class it was given as."""
        return "block" if any(self.core) else "sphere" if len(set(self.radii)) == 1 else "ellipsoid"

    @property
    def flange(self) -> float:
        """The thinner of the two."""
        return 0.5 - self.core[2] - self.radii[2] - abs(self.offset)

    @property
    def finest_feature(self) -> float:
        """The thinnest flange or web, or the void's tightest radius if that is less."""
        return min(self.flange, 2 * self.gap(0), 2 * self.gap(1), min(self.radii) ** 2 / max(self.radii))

    def gap(self, axis: int) -> float:
        """From the void to the side, or to the top face."""
        return self.half_sides[axis] - self.core[axis] - self.radii[axis] - (self.offset if axis == 2 else 0.0)

    def focus(self, axis: int, along: int) -> float:
        """How far the singularity of the gap on `axis` lies from the real values of coordinate `along`."""
        gap, radius = self.gap(axis), self.radii[along] ** 2 / self.radii[axis]
        return math.sqrt(gap * (gap + 2 * radius))


def first_mesh(cell: Proportions, digits: float) -> Mesh:
    """A mesh that should give about so many digits of the stiffnesses."""
    if not cell.offset:
        return Mesh(_upper_part(cell, digits), (0, 1, 2), free=FREE)
    upside_down = Proportions(cell.half_sides, cell.core, cell.radii, -cell.offset)
    lower = [patch.mirrored(2) for patch in _upper_part(upside_down, digits)]
    return Mesh(_upper_part(cell, digits) + lower, (0, 1), free=FREE)


def _upper_part(cell: Proportions, digits: float) -> list[Patch]:
    """The patches above the void's centre."""
    patches, spare = [], _SPARE_DIGITS[cell.kind]
    extents = (*cell.half_sides[:2], 0.5 - cell.offset)
    for axis, name in enumerate((*SIDES, FACE)):
        following = (axis + 1) % 3, (axis + 2) % 3
        plane = rectangle(name, _along(axis, extents[axis]), *(_along(k, extents[k]) for k in following))
        patches += plane.divided(*(_plane_spans(cell, axis, k, extents[k], digits + spare[name]) for k in following))
    digits += spare[VOID]
    for axis, cap in enumerate(octant(VOID, cell.core, cell.radii)):
        before, after = (axis + 2) % 3, (axis + 1) % 3
        patches += cap.divided(*(_cap_spans(cell, axis, k, digits) for k in (before, after)))
        if cell.core[axis]:
            start = [0.0 if k == axis else cell.core[k] for k in _AXES]
            edge = fillet(_name_of(cell, axis), start, axis, cell.core[axis], cell.radii[axis])
            patches += edge.divided(_core_spans(cell, axis, digits), _fillet_spans(cell, axis, digits))
        if cell.core[before] and cell.core[after]:
            corner = _along(axis, cell.core[axis] + cell.radii[axis])
            flat = rectangle(_name_of(cell, before, after), corner, *(_along(k, cell.core[k]) for k in (before, after)))
            patches += flat.divided(*(_core_spans(cell, k, digits) for k in (before, after)))
    return [patch.moved((0.0, 0.0, cell.offset)) for patch in patches] if cell.offset else patches


def _name_of(cell: Proportions, *straight: int) -> str:
    return SEAM if any(cell.core[axis] < _SEAM_WIDTH * cell.radii[axis] for axis in straight) else VOID


def _plane_spans(cell: Proportions, axis: int, along: int, extent: float, digits: float) -> list[Span]:
    gap, depth = cell.gap(axis), cell.focus(axis, along)
    if cell.core[along]:
        depth = (depth + gap) / 2
    singularities = [complex(cell.core[along], min(depth, gap + cell.core[axis] + cell.radii[axis]))]
    if (rim := cell.radii[along] ** 2 - cell.radii[axis] ** 2) > 0:  # the ellipsoid's own focus
        singularities.append(complex(math.sqrt(rim), gap + cell.radii[axis]))
    singularities = [2 * point / extent - 1 for point in singularities]
    return graded(singularities, digits, _CROWDING if axis == 2 else 0.0)


def _cap_spans(cell: Proportions, axis: int, toward: int, digits: float) -> list[Span]:
    """The parameter is nearly the eccentric angle from `axis`, over 45°."""
    own, other = cell.radii[axis], cell.radii[toward]
    angles = [1j * math.asinh(cell.focus(axis, toward) / other), 1j]
    if own != other:
        angles.append(1j * math.atanh(other / own) if other < own else math.pi / 2 + 1j * math.atanh(own / other))
    return graded([angle * 8 / math.pi - 1 for angle in angles], digits, _CROWDING)


def _fillet_spans(cell: Proportions, axis: int, digits: float) -> list[Span]:
    first, last = (min(1.0, math.asinh(cell.focus((axis + k) % 3, axis) / cell.radii[axis])) for k in (1, 2))
    return graded([4j * first / math.pi - 1, 4j * last / math.pi + 1], digits)


def _core_spans(cell: Proportions, along: int, digits: float) -> list[Span]:
    depth = min(cell.radii[along], *(cell.focus(axis, along) for axis in _AXES if axis != along))
    return graded([1 + 2j * depth / cell.core[along]], digits, _CROWDING)


def _along(axis: int, length: float) -> list[float]:
    return [length if k == axis else 0.0 for k in _AXES]
