"""What a surface's own equilibrium says of its forces: their axes, signs and units, and the load that they carry.

In equilibrium q = div m, and div q = −w under a downward load w. The slopes are taken along the table's x and y, so
forces in other axes satisfy this only once the slopes are turned into those axes too.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from bemvoid.core.arrays import Floats, Ints
from bemvoid.design.floor.field import means_by_place
from bemvoid.design.floor.forces import MOMENTS, SHEARS, FloorForces

FEWEST_POINTS = 16
_MOST_ROWS, _SAMPLES, _NEIGHBOURS = 40_000, 400, 12
#: A neighbourhood narrower than this share of its length gives no slope across it.
_NARROWEST = 0.05
#: Shears that differ from the slope of the moments by this factor are in other units.
OTHER_UNITS = 3.0
#: The typical misfit of q, over its typical size, up to which a set of axes explains the table.
_EXPLAINED = 0.35
#: The shears are compared with the slopes at no fewer of the largest than this.
_LARGEST = 6
#: A part of a surface counts if it holds this share of the samples.
_PART = 0.08


class Axes(NamedTuple):
    """The forces' x lies `turn` degrees from the table's. `hand` is −1 if their y lies clockwise from their x.

    `twist` is −1 if m_xy has the opposite sign to the one that goes with m_x and m_y.
    """

    turn: float = 0.0
    hand: int = 1
    twist: int = 1


#: Of axes that explain the forces equally well, the earliest is taken.
_CANDIDATES = [Axes(turn, hand, twist) for turn in (0, 90) for twist in (1, -1) for hand in (1, -1)]
_SQUARE = len(_CANDIDATES)
_CANDIDATES += [Axes(turn, hand) for turn in range(-85, 90, 5) if turn for hand in (1, -1)]


class Balance(NamedTuple):
    """The equilibrium of one load case on one surface.

    Attributes:
        axes: Those in which it holds; None if it holds in none.
        sign: 1 if q = div m, and −1 if the shears have the opposite sign.
        ratios: The sizes of q_x and of q_y over the slope of the moments.
        load: The typical downward load that the moments carry, MPa.
        turned_near: The x and y of a part whose axes differ from the rest's, mm.
        reversed_near: Those of a part whose signs are the opposite of the rest's.
        part_turn: How far the axes at `turned_near` are turned, in degrees.
    """

    axes: Axes | None
    sign: int = 1
    ratios: tuple[float, float] = (1.0, 1.0)
    load: float = math.nan
    turned_near: tuple[float, float] | None = None
    reversed_near: tuple[float, float] | None = None
    part_turn: float = 90.0


def balance_of(forces: FloorForces, rows: Ints) -> Balance | None:
    """Differentiate some complete rows round a sample of points. None if they are too few, or nothing varies."""
    if len(rows) > _MOST_ROWS:
        rows = np.random.default_rng(0).choice(rows, _MOST_ROWS)
    if len(rows) < FEWEST_POINTS:
        return None
    table = means_by_place(forces, rows, (*MOMENTS, *SHEARS))
    if len(table) < FEWEST_POINTS or (fits := _local_fits(table[:, :2], table[:, 2:])) is None:
        return None
    places, shears, gradients = fits
    slopes, divergences = _in_axes(gradients)
    shear_size, slope_size = _typical(shears), _typical(slopes[:_SQUARE]).max()
    if max(shear_size, slope_size) * np.ptp(table[:, :2], axis=0).max() <= 0.02 * np.abs(table[:, 2:5]).max():
        return None
    if shear_size < 0.02 * slope_size:
        return Balance(Axes(), ratios=(float(shear_size / slope_size),) * 2)
    weights = 1 / (np.linalg.norm(shears, axis=1) + shear_size) ** 2
    signs = np.where(np.median((slopes * shears).sum(axis=2), axis=1) < 0, -1, 1)
    slopes, divergences = slopes * signs[:, None, None], divergences * signs[:, None]
    # A shear may be under its moments' slope, but turned axes are what makes it look above.
    scales = weights @ (slopes * shears) / np.maximum(weights @ slopes**2, 1e-300)
    misfits = shears - np.clip(scales, 1 / OTHER_UNITS, 1)[:, None] * slopes
    errors = np.quantile(np.linalg.norm(misfits, axis=2), 0.6, axis=1) / shear_size
    best = int(np.argmax(errors <= 1.3 * errors[:_SQUARE].min() + 0.05))
    if errors.min() < 0.5 * errors[best] - 0.02:
        best = int(errors.argmin())
    if errors[best] > _EXPLAINED:
        cosines = (slopes[0] * shears).sum(axis=1) / np.maximum(_sizes(slopes[0]) * _sizes(shears), 1e-300)
        if np.median(cosines) < 0.8:
            return Balance(None)
        best = 0
    ratios = _ratios(shears, slopes[best])
    loads = -divergences[best] / np.clip(np.mean(ratios), 1 / OTHER_UNITS, 1)
    load, axes = float(np.median(loads)), _CANDIDATES[best]
    others = np.minimum(_sizes(shears - slopes), _sizes(shears + slopes))
    better = others[best] > 0.2 * shear_size + 4 * others
    turned = better[rival := int(better.sum(axis=1).argmax())]
    opposite = np.abs(loads + load) < 0.15 * abs(load)
    turned_near, reversed_near = (
        tuple(np.median(places[each], axis=0)) if each.sum() > max(_PART * len(each), 5) else None
        for each in (turned, opposite)
    )
    return Balance(axes, int(signs[best]), ratios, load, turned_near, reversed_near, _CANDIDATES[rival].turn)


def _in_axes(gradients: Floats) -> tuple[Floats, Floats]:
    """div m and div q at each sample, under each of the candidates."""
    turn, hand, twist = np.array(_CANDIDATES, dtype=float).T[:, :, None, None]
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    by_x, by_y = cos * gradients[0] + sin * gradients[1], hand * (cos * gradients[1] - sin * gradients[0])
    twist = twist[:, :, 0]
    slopes = np.stack([by_x[..., 0] + twist * by_y[..., 2], twist * by_x[..., 2] + by_y[..., 1]], axis=2)
    return slopes, by_x[..., 3] + by_y[..., 4]


def _ratios(shears: Floats, slopes: Floats) -> tuple[float, float]:
    """In each direction, the median where its slope is largest. A direction with hardly any shear takes the other's."""
    size, whole = _typical(slopes), float(_typical(shears) / _typical(slopes))
    large = np.abs(slopes) > np.maximum(0.5 * size, 0.7 * _sizes(slopes))[:, None]
    for axis in np.flatnonzero(large.sum(axis=0) > _LARGEST):
        sizes = np.abs(slopes[:, axis]) * large[:, axis]
        large[:, axis] = sizes >= np.sort(sizes)[-max(_LARGEST, large[:, axis].sum() // 2)]
    x, y = (
        abs(float(np.median(shear[rows] / slope[rows]))) if rows.sum() > 3 else whole
        for shear, slope, rows in zip(shears.T, slopes.T, large.T, strict=True)
    )
    return x, y


def _sizes(vectors: Floats) -> Floats:
    return np.linalg.norm(vectors, axis=-1)


def _typical(vectors: Floats) -> Floats:
    return np.median(_sizes(vectors), axis=-1)


def _local_fits(points: Floats, values: Floats) -> tuple[Floats, Floats, Floats] | None:
    """Round each sampled point: its place, the mean shears, and each column's slopes, from a fitted quadratic."""
    # Sampled by area, since a mesh is finest at the supports, where it says least about the load.
    tree = KDTree(points)
    anywhere = np.random.default_rng(0).uniform(points.min(axis=0), points.max(axis=0), (_SAMPLES, 2))
    near = tree.query(points[np.unique(tree.query(anywhere)[1])], _NEIGHBOURS)[1]
    centres = points[near].mean(axis=1, keepdims=True)
    length, width = np.linalg.svd(offsets := points[near] - centres, compute_uv=False).T
    if (wide := width > _NARROWEST * length).sum() < FEWEST_POINTS / 2:
        return None
    near, length = near[wide], length[wide, None, None]
    x, y = np.moveaxis(offsets[wide] / length, 2, 0)
    terms = np.stack([x, y, x * x, x * y, y * y], axis=2)
    means = values[near].mean(axis=1, keepdims=True)
    fitted = np.linalg.pinv(terms - terms.mean(axis=1, keepdims=True), 1e-2) @ (values[near] - means) / length
    return centres[wide, 0], means[:, 0, 3:], np.moveaxis(fitted[:, :2], 1, 0)
