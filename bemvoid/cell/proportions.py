"""The proportions that several cells share, if they are one shape at several sizes and pitches."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from bemvoid.cell.geometry import Cell
from bemvoid.core.errors import InputError
from bemvoid.core.samples import PLAIN, Proportions
from bemvoid.geometry.shapes import name_of

#: Proportions that agree this closely are the same, since a sheet's sizes are rounded.
_ALIKE = 2e-3
_WORDS = {
    "circle": "circular tubes",
    "ellipse": "elliptical tubes",
    "rounded": "box tubes",
    "outline": "tubes of a drawn outline",
}


def shared_proportions(cells: Sequence[Cell]) -> Proportions:
    """Those of the cells' family. If they are not of one family, an `InputError` says what differs."""
    if any(cell.topping for cell in cells):
        raise InputError("a family of voids cannot have a topping")
    if len(names := {_name(cell) for cell in cells}) > 1:
        raise InputError(f"the cells are not one family of voids: their shapes are {' and '.join(sorted(names))}")
    cell, measures = cells[0], [_measures(cell) for cell in cells]
    for key, value in measures[0].items():
        if not np.allclose(values := [each[key] for each in measures], value, rtol=_ALIKE, atol=1e-6):
            raise InputError(
                f"the cells are not one family of voids: {key} runs from {min(values):.4g} to {max(values):.4g}"
            )
    (name,), pitch = names, cell.pitch / cell.thickness
    offset, grid = measures[0]["offset/thickness"], measures[0]["pitch_x/pitch"]
    kinds = (
        ["lined"] * bool(cell.liner)
        + ["offset"] * bool(offset)
        + ["unevenly spaced"] * (name == "sphere" and grid != 1)
    )
    shape = " ".join([*kinds, name])
    if shape in PLAIN:
        return PLAIN[shape]
    void, aspect = cell.voids[0], measures[0]["width/height"]
    details = [f"width {aspect:.4g} h"] * (not void.is_round)
    details += [f"length {measures[0]['length/height']:.4g} h"] * (cell.is_closed and not void.is_round)
    details += [f"corner radius {measures[0]['corner radius/height']:.3g} h"] * (name in ("rounded", "block"))
    details += [f"pitch along x {grid:.4g} times that across"] * (grid != 1) + [f"offset {offset:.4g} t"] * bool(offset)
    if liner := cell.liner:
        details.append(f"liner {liner.thickness / cell.thickness:.3g} t, of modular ratio {liner.modulus_ratio:g}")
    size = cell.void_fraction * pitch / cell.phi**2 * (pitch / cell.phi if cell.is_closed else 1)
    is_symmetric = abs(cell.centroid) < 1e-9 * cell.thickness and not (cell.is_closed or liner or offset)
    inertia = 12 * measures[0]["second moment/height^4"] if is_symmetric else None
    words = _WORDS.get(name, f"{name}s" if cell.is_closed else f"{name} tubes")
    return Proportions(shape, f"{words} ({', '.join(details)})", aspect, size, cell.is_closed, inertia, offset)


def _name(cell: Cell) -> str:
    """An ellipse as wide as it is high is a circle, however it was given."""
    void = cell.voids[0]
    if void.is_elliptical and void.width == void.height == getattr(void, "length", void.height):
        return "sphere" if cell.is_closed else "circle"
    return name_of(void) or "outline"


def _measures(cell: Cell) -> dict[str, float]:
    """Ratios that scaling the void and changing the pitch leave alone."""
    y_min, z_min, y_max, z_max = cell.void_bounds
    height, t, liner = z_max - z_min, cell.thickness, cell.liner
    middle = (z_min + z_max) / 2
    tubes: list[Any] = [] if cell.is_closed else list(cell.voids)
    arms = [(tube, tube.centroid[1] + cell.offset - middle) for tube in tubes]
    return {
        "width/height": round((y_max - y_min) / height, 10),
        "length/height": getattr(cell.voids[0], "length", 0.0) / height,
        "corner radius/height": getattr(cell.voids[0], "corner_radius", 0.0) / height,
        "area/height^2": sum(tube.area for tube in tubes) / height**2,
        "first moment/height^3": sum(tube.area * arm for tube, arm in arms) / height**3,
        "second moment/height^4": sum(tube.second_moment + tube.area * arm**2 for tube, arm in arms) / height**4,
        "pitch_x/pitch": round(cell.pitches[0] / cell.pitch, 10),
        "offset/thickness": round(middle / t, 10) + 0.0,
        "liner/thickness": liner.thickness / t if liner else 0.0,
        "liner_modulus_ratio": liner.modulus_ratio if liner else 0.0,
        "liner_poisson": liner.poisson if liner else 0.0,
    }
