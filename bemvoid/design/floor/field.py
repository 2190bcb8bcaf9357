"""One load case's forces between its rows."""

import contextlib
from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree, QhullError

from bemvoid.core.arrays import Bools, Floats, Ints, Values
from bemvoid.core.groups import codes_of
from bemvoid.design.floor.forces import MOMENTS, SHEARS, FloorForces

#: A point's spacing is the distance to the last of these neighbours, over √2.
_NEIGHBOURS = 8
FEWEST_PLACES = _NEIGHBOURS + 1
#: A place further than this many spacings from every row is in an opening, or off the floor.
_OFF_THE_MESH = 1.1


def means_by_place(forces: FloorForces, rows: Ints, names: Sequence[str] = ()) -> Floats:
    """The columns x, y and the named ones, averaged at each node, or over each element's own points."""
    x, y = forces.x[rows], forces.y[rows]
    is_by_element = (forces.origin.rows_per_element or 1) > 1
    counts = np.bincount(group := codes_of(forces.point[rows]) if is_by_element else codes_of(x.round(1), y.round(1)))
    return np.column_stack(
        [np.bincount(group, each) / counts for each in (x, y, *(getattr(forces, name)[rows] for name in names))]
    )


class Field:
    """The moments, the shears and the solid share of some rows: linear between them, and constant beyond them."""

    def __init__(self, forces: FloorForces, rows: Ints) -> None:
        from scipy.interpolate import LinearNDInterpolator

        names = (*MOMENTS, *SHEARS, "solid")
        table = means_by_place(forces, rows, names)
        self._names, self._values, self._tree, self._linear = names, table[:, 2:], KDTree(table[:, :2]), None
        self._spacings = self._tree.query(table[:, :2], [FEWEST_PLACES])[0][:, 0] / np.sqrt(2)
        with contextlib.suppress(QhullError):  # the rows lie in one line
            self._linear = LinearNDInterpolator(table[:, :2], self._values)

    def at(self, x: Values, y: Values) -> dict[str, Floats]:
        """By name, at points whose x and y broadcast together."""
        points = _points(x, y)
        values = self._linear(points) if self._linear else np.full((*points.shape[:-1], len(self._names)), np.nan)
        beyond = np.isnan(values[..., 0])
        values[beyond] = self._values[self._tree.query(points[beyond])[1]]
        return dict(zip(self._names, np.moveaxis(values, -1, 0), strict=True))

    def covers(self, x: Values, y: Values) -> Bools:
        """Whether there is slab at each point."""
        distances, nearest = self._tree.query(_points(x, y))
        return np.asarray(distances <= _OFF_THE_MESH * self._spacings[nearest]) & (self._linear is not None)


def has_field(forces: FloorForces, rows: Ints) -> bool:
    """Whether the rows are enough to make a `Field`."""
    return len(rows) >= FEWEST_PLACES and len(means_by_place(forces, rows)) >= FEWEST_PLACES


def spacing_near(tree: KDTree, x: float, y: float) -> float:
    """Of the distinct places in `tree`, round one point: the greater of the distances between rows along x and y."""
    near = tree.data[tree.query(tree.data[tree.query((x, y))[1]], min(3 * FEWEST_PLACES, tree.n))[1]]
    offsets = np.abs(near[:, None] - near)
    along = np.where(offsets > offsets[..., ::-1], offsets, np.inf).min(axis=1)
    return float(np.median(along, axis=0).max())


def _points(x: Values, y: Values) -> Floats:
    return np.stack(np.broadcast_arrays(x, y), axis=-1)
