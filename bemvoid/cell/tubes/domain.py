"""A cell as the engine takes it. Lengths are over the thickness, and a point is y + iz."""

import math
from typing import NamedTuple

import numpy as np

from bemvoid import bem
from bemvoid.cell.geometry import Cell, Void
from bemvoid.core.arrays import Complexes
from bemvoid.geometry.outline import outline_of
from bemvoid.geometry.smoothing import NO_KINK

#: The sides' labels. BORE is a liner's inner surface. The first void's label is VOID, and the others' follow.
WEB, FACE, BORE, VOID = range(4)
#: A drawing that is symmetric to this share of the tolerance is solved as symmetric.
_ASYMMETRY = 1e-3


class Shape(NamedTuple):
    """A cell's domain, with the height of the void's crown on the centre line; NaN if no one void lies on it."""

    domain: bem.Domain
    crown: float


def shape_of(cell: Cell, tol: float) -> Shape:
    t, half = cell.thickness, cell.pitch / (2 * cell.thickness)
    low_left, low_right = complex(-half, -0.5), complex(half, -0.5)
    outline = [
        bem.Side.line(low_left, low_right, FACE),
        bem.Side.line(low_right, -low_left, WEB, bem.PERIODIC),
        bem.Side.line(-low_left, -low_right, FACE),
        bem.Side.line(-low_right, low_left, WEB, bem.PERIODIC),
    ]
    voids = [_sides_of(void, cell.offset, t, label) for label, void in enumerate(cell.voids, VOID)]
    regions = [[outline, *voids]] if cell.liner is None else _lined(outline, voids[0], cell.liner.thickness / t)
    if not cell.is_drawn:
        mirrors, crown = (True, cell.offset == 0), (cell.offset + cell.voids[0].height / 2) / t
    else:
        mirrors, crown = _mirrors_of(cell, min(1e-7, _ASYMMETRY * tol)), _crown_of(cell)
    levels = () if cell.topping is None else (0.5 - cell.topping.thickness / t,)
    domain = bem.Domain(
        bem.side_records(*regions),
        1.0,
        levels=levels,
        mirrors=(mirrors[0], mirrors[1] and not levels),
        period=2 * half,
        cuts=() if mirrors[0] or math.isnan(crown) else (0.0,),  # α and β are read from the traction on it
        is_sliced=len(voids) > 2,  # between two voids, a cut adds more work than it saves
    )
    return Shape(domain, crown)


def kinks_of(cell: Cell) -> Complexes:
    """Where a void's direction jumps so as to raise the stress, however slightly."""
    outlines = [] if cell.voids[0].is_elliptical else cell.outlines
    points = [
        piece.start
        for outline in outlines
        for piece, kink in zip(outline.pieces, outline.kinks, strict=True)
        if kink > NO_KINK
    ]
    return (np.array(points, complex) + 1j * cell.offset) / cell.thickness


def _sides_of(void: Void, offset: float, t: float, label: int) -> list[bem.Side]:
    """Clockwise, so that the concrete is on the left."""
    if void.is_elliptical:
        axis, aspect = void.width / (2 * t), void.height / void.width
        return [bem.Side.arc(1j * offset / t, axis, aspect, math.pi / 2, -3 * math.pi / 2, label)]
    outline = outline_of(void)
    points = [(piece.start + 1j * offset) / t for piece in outline.pieces]
    sides = bem.Side.loop(points, [piece.bulge for piece in outline.pieces], label)
    return [side.backwards() for side in reversed(sides)]


def _lined(outline: list[bem.Side], void: list[bem.Side], wall: float) -> list[list[list[bem.Side]]]:
    """The concrete's loops, and then the liner's."""
    bond, bore = [side._replace(role=bem.JOINED) for side in void], []
    for side in void:
        size = abs(side.axis)
        if side.aspect == 0:
            inner = side._replace(centre=side.centre - 1j * wall * side.axis * side.half / size)
        else:
            inner = side._replace(axis=size - wall) if side.aspect == 1 else side._replace(inset=wall / size)
        bore.append(inner._replace(label=BORE))
    return [[outline, bond], [[side.backwards() for side in reversed(bond)], bore]]


def _mirrors_of(cell: Cell, slack: float) -> tuple[bool, bool]:
    """Whether the drawn voids are their own image in y = 0, and in z = 0."""
    pieces = [piece for void in cell.outlines for piece in void.pieces]
    triples = (
        np.array([(piece.start, piece.at(0.5), piece.end) for piece in pieces]) + 1j * cell.offset
    ) / cell.thickness

    def in_order(rows: Complexes) -> Complexes:
        return rows[(rows[:, 1] * np.exp(1j)).real.argsort()]  # along a slanting line no two pieces tie

    across, up = (np.abs(in_order(sign * triples[:, ::-1].conj()) - in_order(triples)).max() for sign in (-1, 1))
    return bool(across <= slack), bool(up <= slack)


def _crown_of(cell: Cell) -> float:
    """The centre line must cross only one void: an only void within its middle half, or else a centred one."""
    crossed = [void for void in cell.outlines if void.bounds.y_min < 0 < void.bounds.y_max]
    if (
        len(crossed) != 1
        or abs(crossed[0].bounds.centre.real) > (0.25 if len(cell.voids) == 1 else 1e-4) * crossed[0].width
    ):
        return math.nan
    heights = []
    for piece in crossed[0].pieces:
        turned = type(piece)(1j * piece.start, 1j * piece.end, piece.bulge)
        heights += [piece.at(share).imag for share in turned.shares_at_level(0.0)]
        heights += [piece.start.imag] * (abs(piece.start.real) < 1e-10 * cell.thickness)
    return (max(heights) + cell.offset) / cell.thickness
