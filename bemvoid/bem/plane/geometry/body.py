"""A body: an outline with any number of holes, checked, oriented and scaled."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from bemvoid.bem.plane.geometry.crossings import Polyline, boxes_of, encloses, first_contact, polylines_of
from bemvoid.bem.plane.geometry.curves import Curve, Outline, ellipse, polyline
from bemvoid.bem.plane.geometry.sides import Records, side_records
from bemvoid.core.arrays import Complexes, Ints, Values
from bemvoid.core.errors import InputError, shown
from bemvoid.geometry import Shape
from bemvoid.geometry.outline import outline_of

_CLOSURE = 1e-8


@dataclass(frozen=True, eq=False)
class Boundary:
    """A body's curves as `sides`, moved and scaled to a size of 1, each loop in order with the body on its left.

    A side's label is the number of its curve, in the order given. Loop 0 is the outline, and loop k is hole k.
    `thickness` is the outline's area over its size.
    """

    sides: Records
    names: tuple[str, ...]
    origin: complex
    size: float
    thickness: float

    def to_user(self, points: Values) -> Values:
        return points * self.size + self.origin

    def from_user(self, points: Values) -> Values:
        return (points - self.origin) / self.size

    def place(self, point: complex) -> str:
        """For a message."""
        where = complex(np.round(point, 9)) * self.size + self.origin
        return f"({where.real + 0:.6g}, {where.imag + 0:.6g})"

    def require_apart(self, lines: Sequence[Polyline], loops: Ints, remedy: str) -> None:
        """`lines` stand for sides of the given loops, in order."""
        if contact := first_contact(lines, following(loops)):
            first, second = (_loop_name(loops[side]) for side in contact[:2])
            other = "itself" if first == second else first
            raise InputError(f"{second} crosses or touches {other} near {self.place(contact[2])}; {remedy}")


@dataclass(frozen=True)
class Body:
    """A plane body with any number of holes. Each outline may run in either direction.

    Args:
        outline: The `Line` and `Arc` curves round it, in order; or a shape such as `bemvoid.Outline`, whose curves
            are all named "outline".
        holes: Likewise for each hole: `Circle(150).moved(300, 0)` is one. Shapes are named "hole 1", "hole 2" and
            so on. Holes lie inside `outline`, and apart from it and from each other.
    """

    outline: Outline | Shape
    holes: Sequence[Outline | Shape] = ()
    boundary: Boundary = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        holes = [self.holes] if isinstance(self.holes, Shape) else self.holes
        outlines = [_curves_of(loop, number) for number, loop in enumerate([self.outline, *holes])]
        object.__setattr__(self, "outline", outlines[0])
        object.__setattr__(self, "holes", tuple(outlines[1:]))
        object.__setattr__(self, "boundary", _boundary_of(outlines))


def _curves_of(loop: Outline | Shape, number: int) -> Outline:
    if isinstance(loop, Shape):
        name = _loop_name(number).removeprefix("the ")
        if loop.is_elliptical and not loop.is_closed:
            return ellipse(loop.width / 2, loop.height / 2, name=name)
        return polyline(outline_of(loop).vertices, name)
    curves = tuple(loop) if isinstance(loop, Sequence) else (loop,)
    if not curves or not all(isinstance(curve, Curve) for curve in curves):
        raise InputError(f"{_loop_name(number)} is {shown(loop)}; it must be a sequence of Line and Arc, or a shape")
    return curves


def following(loops: Ints) -> Ints:
    """For sides in order round their loops, the one that starts where each ends."""
    firsts = np.flatnonzero(np.diff(loops, prepend=-1))
    after = np.arange(1, len(loops) + 1)
    after[np.append(firsts[1:], len(loops)) - 1] = firsts
    return after


def _boundary_of(outlines: Sequence[Outline]) -> Boundary:
    numbers = itertools.count()
    sides = side_records([[curve.as_side(next(numbers)) for curve in loop] for loop in outlines])
    outer = np.concatenate([line.points for line in polylines_of(sides[: len(outlines[0])])])
    origin = complex(outer.real.min() + outer.real.max(), outer.imag.min() + outer.imag.max()) / 2
    size = 2 * float(np.abs(outer - origin).max())
    sides["centre"], sides["axis"] = (sides["centre"] - origin) / size, sides["axis"] / size
    lines, loops = polylines_of(sides), sides["loop"]
    points = iter(line.points for line in lines)
    rings = [np.concatenate([next(points) for _ in loop]) for loop in outlines]
    areas = np.array([np.vdot(ring[:-1], ring[1:]).imag / 2 for ring in rings])

    is_backwards = ((areas > 0) != (np.arange(len(rings)) == 0))[loops]
    in_order = sides[np.lexsort((sides["label"] * (1 - 2 * is_backwards), loops))]
    in_order["half"] *= 1 - 2 * is_backwards
    names = tuple(curve.name for loop in outlines for curve in loop)
    boundary = Boundary(in_order, names, origin, size, thickness=abs(float(areas[0])))
    _require_closed(boundary, lines, loops)
    boundary.require_apart(lines, loops, "outlines must keep clear of each other and of themselves")
    _require_holes_inside(boundary, rings)
    return boundary


def _require_closed(boundary: Boundary, lines: Sequence[Polyline], loops: Ints) -> None:
    ends, starts = np.array([(line.points[-1], line.points[0]) for line in lines]).T
    starts = starts[following(loops)]
    is_open = np.abs(ends - starts) > _CLOSURE * (1 + abs(boundary.origin) / boundary.size * 1e-6)
    if is_open.any():
        side = int(is_open.argmax())
        end, start = ends[side], starts[side]
        raise InputError(
            f"{_loop_name(loops[side])} is not closed: a curve ends at {boundary.place(end)}, and the next starts "
            f"{abs(end - start) * boundary.size:.3g} away, at {boundary.place(start)}; the two must coincide"
        )


def _require_holes_inside(boundary: Boundary, rings: Sequence[Complexes]) -> None:
    samples, (low, high) = np.array([ring[0] for ring in rings]), boxes_of(rings)
    in_box = (low[:, :1] < samples.real) & (samples.real < high[:, :1])
    in_box &= (low[:, 1:] < samples.imag) & (samples.imag < high[:, 1:]) & ~np.eye(len(rings), dtype=bool)
    in_box[0], in_box[:, 0] = True, False
    for loop in np.flatnonzero(in_box.any(axis=1)).tolist():
        holes = np.flatnonzero(in_box[loop])
        if len(misplaced := holes[encloses(rings[loop], samples[holes]) != (loop == 0)]):
            hole, fault = misplaced[0], f"inside hole {loop}" if loop else "outside the outline"
            raise InputError(f"hole {hole}, at {boundary.place(samples[hole])}, lies {fault}; it must lie in the body")


def _loop_name(loop: int) -> str:
    return f"hole {loop}" if loop else "the outline"
