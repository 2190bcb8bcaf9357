"""Outlines as input files and flags list them."""

import json
from collections.abc import Iterable
from typing import Annotated, Any, TypeAlias

from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import located
from bemvoid.core.quantities import LENGTH, Quantity
from bemvoid.geometry.outline import Vertex, checked_points
from bemvoid.geometry.shapes import Shape

Coordinate = Annotated[float, Quantity(LENGTH, "any")]
#: One loop, as rows of (y, z) or (y, z, bulge); and several.
Points: TypeAlias = tuple[tuple[Coordinate, ...], ...]
Loops: TypeAlias = tuple[Points, ...]


def loops_of(name: str, given: Any) -> tuple[tuple[Vertex, ...], ...]:
    """Each loop's points as floats, from one loop or a list of them. A loop may be an `Outline`, and the whole text."""
    if isinstance(given, str):
        text = given.replace("(", "[").replace(")", "]")
        try:
            given = json.loads(f"[{text}]")
        except (ValueError, RecursionError):
            raise InputError(f"{name} is {shown(given)}; write it as [[y, z], [y, z, bulge], ...]") from None
        given = given[0] if len(given) == 1 else given
    entries = list(given) if isinstance(given, Iterable) and not hasattr(given, "to_numpy") else None
    with located(name):
        if entries and _is_loop(entries[0]):
            return tuple(map(checked_points, entries))
        return (checked_points(given if entries is None else entries),)


def _is_loop(entry: Any) -> bool:
    first = next(iter(entry), None) if isinstance(entry, Iterable) else None
    return isinstance(entry, Shape) or (isinstance(first, Iterable) and not isinstance(first, str))
