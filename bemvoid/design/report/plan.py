"""A floor's outline, solid zones and columns, as a drawing needs them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.geometry import Outline
from bemvoid.geometry.dxf import dxf_text
from bemvoid.plate.loads import Extent
from bemvoid.slab import Column, Slab

Rectangle: TypeAlias = tuple[Extent, Extent]


@dataclass(frozen=True)
class Plan:
    """Each rectangle is its extents along x and y, mm."""

    outline: Rectangle
    solid: Sequence[Rectangle]
    columns: Sequence[Column]

    @classmethod
    def of(cls, slab: Slab) -> "Plan":
        """With the margins among the solid zones. A slab without voids has none."""
        return cls(((0, slab.span_x), (0, slab.span_y)), slab.solid_rectangles if slab.cell else (), slab.column)

    @classmethod
    def round(cls, x: Floats, y: Floats, zones: Sequence[Rectangle], columns: Sequence[Column]) -> "Plan":
        """The box round some points and the columns, at least 1 mm wide, with the zones cut off at it."""
        corners = np.vstack([[x.min(), y.min()], [x.max(), y.max()], *(np.transpose(each.extents) for each in columns)])
        low, high = corners.min(axis=0), np.maximum(corners.max(axis=0), corners.min(axis=0) + 1)
        box, *cut = np.clip([np.transpose([low, high]), *zones], low[:, None], high[:, None]).tolist()
        return cls(box, cut, columns)

    def dxf(self) -> str:
        """The text of a drawing in mm, with the layers SLAB, SOLID, COLUMNS and DIMENSIONS."""
        solid = [_outline(each) for each in self.solid]
        columns = [
            Outline.circle(each.diameter, (each.x, each.y)) if each.diameter else _outline(each.extents)
            for each in self.columns
        ]
        return dxf_text({"SLAB": [_outline(self.outline)], "SOLID": solid, "COLUMNS": columns}, measured=solid)


def _outline(rectangle: Rectangle) -> Outline:
    (left, right), (front, back) = rectangle
    return Outline([(left, front), (right, front), (right, back), (left, back)])
