"""Outlines as input files and flags list them."""

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated, Any, TypeAlias

from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import located
from bemvoid.core.quantities import LENGTH, Quantity, Size, quantity_in
from bemvoid.geometry.outline import Vertex, checked_points
from bemvoid.geometry.pieces import Bounds, Piece
from bemvoid.geometry.shapes import Shape

#: A body whose depth in mm is outside this range was probably given in another unit.
BODY_DEPTH = Quantity(LENGTH, likely=(40, 20_000))
Coordinate = Annotated[float, Quantity(LENGTH, "any", loop=quantity_in(Size))]
#: One void, as rows of (y, z) or (y, z, bulge); several voids; and the edge of a body.
Points: TypeAlias = tuple[tuple[Coordinate, ...], ...]
Loops: TypeAlias = tuple[Points, ...]
EdgePoints: TypeAlias = tuple[tuple[Annotated[float, Quantity(LENGTH, "any", loop=BODY_DEPTH)], ...], ...]
#: An arc with a greater bulge turns through more than 337 degrees.
_LIKELY_BULGE = 10


def list_in(name: str, text: str) -> Any:
    """The nested list that a text writes in round or square brackets. The outermost pair may be left out."""
    try:
        entries = json.loads(f"[{text.replace('(', '[').replace(')', ']')}]")
    except (ValueError, RecursionError):
        raise InputError(f"{name} is {shown(text)}; write it as [[y, z], [y, z, bulge], ...]") from None
    return entries[0] if len(entries) == 1 else entries


def loops_of(name: str, given: Any) -> tuple[tuple[Vertex, ...], ...]:
    """Each loop's points as floats, from one loop or a list of them. A loop may be a shape, and the whole text."""
    given = list_in(name, given) if isinstance(given, str) else given
    entries = list(given) if isinstance(given, Iterable) and not hasattr(given, "to_numpy") else None
    with located(name):
        if entries and _is_loop(entries[0]):
            return tuple(map(checked_points, entries))
        return (checked_points(given if entries is None else entries),)


def shorter_side(loop: Sequence[Vertex]) -> float:
    """Of the box round a loop, which need not be a valid outline; 0 if it has no area."""
    points = [complex(y, z) for y, z, _ in loop]
    pieces = zip(points, points[1:] + points[:1], (vertex[2] for vertex in loop), strict=True)
    boxes = [Piece(start, end, bulge).bounds for start, end, bulge in pieces if start != end]
    y_min, z_min, y_max, z_max = Bounds.around(boxes or [Bounds(0, 0, 0, 0)])
    return min(y_max - y_min, z_max - z_min)


def bulge_notes(name: str, given: Any) -> Iterator[str]:
    """A warning for the first point of each loop whose third number is probably not meant as a bulge."""
    for loop in () if given is None else loops_of(name, given):
        for y, z, bulge in [vertex for vertex in loop if abs(vertex[2]) > _LIKELY_BULGE][:1]:
            yield (
                f"The point [{y:g}, {z:g}, {bulge:g}] of {name} has a bulge of {bulge:g}, so its arc is almost a whole "
                "circle. Check that no number has a comma in it: write 1200 and not 1,200, and 0.5 and not 0,5."
            )


def _is_loop(entry: Any) -> bool:
    first = next(iter(entry), None) if isinstance(entry, Iterable) else None
    return isinstance(entry, Shape) or (isinstance(first, Iterable) and not isinstance(first, str))
