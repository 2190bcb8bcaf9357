"""One body of a drawing, and the repeating cell that its middle void stands for."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bemvoid.geometry.levels import faces_at
from bemvoid.geometry.outline import Outline
from bemvoid.geometry.pieces import Bounds, place
from bemvoid.geometry.tracing.strokes import counted, named_layers

#: Beside much larger voids, a loop under this size in mm is a strand or a bar.
_STRAND = 26.0


class MiddleVoids(NamedTuple):
    """The `voids` in the middle of a body, from the centre of a cell of this `thickness` and `pitch`."""

    voids: tuple[Outline, ...]
    thickness: float
    pitch: float
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Body:
    """An outline with its voids, as found in a drawing. Lengths are in mm, in the drawing's coordinates.

    Attributes:
        outline: its outer edge.
        voids: from left to right.
        layers: those on which they are drawn.
        notes: the unit taken, what was skipped, and anything that needs a second look.
    """

    outline: Outline
    voids: tuple[Outline, ...]
    layers: tuple[str, ...]
    notes: tuple[str, ...] = ()

    @property
    def description(self) -> str:
        """Its size, voids, place and layers, in words."""
        bounds = self.outline.bounds
        return (
            f"{self.outline.width:.5g} x {self.outline.height:.5g} mm with {counted(len(self.voids), 'void')}, about "
            f"{place(bounds.centre, 10 * bounds.size)}, on {named_layers(self.layers)}"
        )

    @functools.cached_property
    def middle_voids(self) -> MiddleVoids | None:
        """The void nearest the middle, with any above or below it, as one of an endless row; None if there is none.

        Only a void with at least half the area of the largest is taken. The pitch is its mean distance from its
        neighbours, not counting strands and bars. With none it is the body's width, as if such bodies lay side by side.
        """
        if not self.voids:
            return None
        size, every_column = self.outline.bounds.size, side_by_side(self.voids)
        least = min(_STRAND, max(void.bounds.size for void in self.voids) / 3)
        columns = [column for column in every_column if max(void.bounds.size for void in column) >= least]
        areas = [sum(void.area for void in column) for column in columns]
        centres = [Bounds.around(void.bounds for void in column).centre for column in columns]
        off_middle = [round(abs((centre - self.outline.bounds.centre).real) / size, 6) for centre in centres]
        chosen = min((k for k, area in enumerate(areas) if area >= max(areas) / 2), key=off_middle.__getitem__)
        column, centre = columns[chosen], centres[chosen]
        beside = [k for k in (chosen - 1, chosen + 1) if 0 <= k < len(columns)]
        spacings = [abs((centres[k] - centre).real) for k in beside] or [self.outline.width]
        pitch = _tidy(sum(spacings) / len(spacings))
        soffit, top = faces_at(self.outline, centre.real)

        which = "void" if len(column) == 1 else f"{len(column)} voids"
        source = "its distance from its neighbours" if beside else "the body's width"
        notes = [
            f"The cell repeats the {which} about {place(centre, size)} of the drawing; the pitch there is {source}."
        ]
        if strands := len(self.voids) - sum(map(len, columns)):
            notes.append(f"The cell has concrete in place of {counted(strands, 'small loop')} between the voids.")
        areas = [areas[k] for k in (chosen, *beside)]
        if max(spacings) - min(spacings) > 0.01 * pitch or max(areas) - min(areas) > 0.01 * areas[0]:
            notes.append(
                "Its neighbours differ from it in size or in spacing, so this cell does not stand for the whole body."
            )
        if top - soffit < 0.999 * self.outline.height:
            notes.append(f"The body is {top - soffit:g} deep there, and {self.outline.height:g} overall.")
        voids = tuple(void.moved(-centre.real, -(soffit + top) / 2) for void in column)
        return MiddleVoids(voids, _tidy(top - soffit), pitch, tuple(notes))


def side_by_side(voids: Sequence[Outline]) -> list[list[Outline]]:
    """From left to right, the groups of voids that no vertical line parts."""
    columns: list[list[Outline]] = []
    for void in sorted(voids, key=lambda void: void.bounds.y_min):
        if columns and void.bounds.y_min < max(other.bounds.y_max for other in columns[-1]):
            columns[-1].append(void)
        else:
            columns.append([void])
    return columns


def _tidy(length: float) -> float:
    """Without the noise that a drawing's last digits carry."""
    return float(f"{length:.9g}")
