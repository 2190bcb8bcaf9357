"""The one cell that stands for a row of drawn voids, wherever the user cut the row and however many voids they gave."""

from dataclasses import replace
from typing import Any

import numpy as np

from bemvoid.cell import Cell
from bemvoid.geometry import Outline
from bemvoid.geometry.pieces import Bounds
from bemvoid.geometry.tracing.body import side_by_side

#: A sharp corner has no peak stress, so every method rounds it to this radius, mm. Our own choice.
DEFAULT_CORNER_RADIUS = 10.0
#: Lengths that agree to this many decimals of the thickness are the same.
_DECIMALS = 5


def groups_of(cell: Cell) -> list[list[Any]]:
    """From left to right, each void with any that lie above or below it."""
    return side_by_side(cell.outlines) if len(cell.voids) > 1 else [list(cell.voids)]


def least_cell(cell: Cell) -> Cell:
    """The shortest cell that repeats to give the same slab, cut through the middle of its widest web."""
    if not cell.is_drawn:
        return cell
    groups, t = side_by_side(cell.outlines), cell.thickness
    boxes = [Bounds.around(void.bounds for void in group) for group in groups]
    ends = [boxes[-1].y_max - cell.pitch, *(box.y_max for box in boxes)]
    webs = [box.y_min - end for box, end in zip(boxes, ends, strict=False)]
    row = [(round(web / t, _DECIMALS), _form(group, t)) for web, group in zip(webs, groups, strict=True)]
    count = next(count for count in range(1, len(row) + 1) if row[count:] + row[:count] == row)
    first = max(range(count), key=lambda start: row[start:] + row[:start])
    pitch = cell.pitch * count / len(row)
    centre = boxes[first].y_min - webs[first] / 2 + pitch / 2
    if first == 0 and count == len(row) and not round(centre / t, _DECIMALS):
        return cell
    turns = (divmod(index, len(row)) for index in range(first, first + count))
    voids = [void.moved(turn * cell.pitch - centre) for turn, index in turns for void in groups[index]]
    return replace(cell, pitch=pitch, void=voids)


def _form(group: list[Outline], thickness: float) -> list[list[float]]:
    """Points that fix the voids' shape and height, whatever their place across the slab."""
    left = min(void.bounds.y_min for void in group)
    points = np.array([piece.at(share) - left for void in group for piece in void.pieces for share in (0, 0.5)])
    return sorted((np.column_stack([points.real, points.imag]) / thickness).round(_DECIMALS).tolist())
