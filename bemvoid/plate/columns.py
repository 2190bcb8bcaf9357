"""Columns, as a few constraints on a plate that is otherwise solved as usual."""

from collections.abc import Callable

import numpy as np

from bemvoid.core.arrays import Bools, Floats
from bemvoid.plate.assembly import SymmetricMatrix
from bemvoid.plate.loading import weighted_mean
from bemvoid.plate.model import Plate
from bemvoid.plate.space import Space


def inverse_on_columns(
    plate: Plate, space: Space, matrix: SymmetricMatrix, fixed: Bools
) -> Callable[..., tuple[Floats, Floats]]:
    """From forces, and the values of the fixed unknowns, to the other unknowns and the columns' actions on them.

    The columns may be the only supports, so springs hold the corners while the matrix is factorised. Woodbury's
    identity then takes those springs away, and adds the columns, without widening the band.
    """
    if not plate.columns:
        factor = matrix.factorised(fixed)
        return lambda forces, given=None: (factor.backward(factor.forward(forces)), np.zeros((0, 3)))
    corners = space.numbers[0][[0, 0, -1, -1], [0, -1, 0, -1]]
    spring = float(np.mean(plate.stiffness_at(*space.points).d11)) / plate.short_span**2
    factor = matrix.factorised(fixed, springs=spring * np.bincount(corners, minlength=space.size))
    stiffness = np.ravel([plate.column_stiffness(column) for column in plate.columns])
    acting = stiffness > 0
    measures = np.vstack([column_motions(plate, space)[acting], corners[:, None] == np.arange(space.size)])
    halves = np.array([factor.forward(measure) for measure in measures])
    flexibility = halves @ halves.T + np.diag([*1 / stiffness[acting], *[-1 / spring] * 4])

    def solve(forces: Floats, given: Floats | float = 0.0) -> tuple[Floats, Floats]:
        half = factor.forward(forces)
        resisted = np.linalg.solve(flexibility, halves @ half + measures @ np.broadcast_to(given, half.shape))
        actions = np.zeros(len(acting))
        actions[acting] = resisted[:-4]
        return factor.backward(half - resisted @ halves), actions.reshape(-1, 3)

    return solve


def column_motions(plate: Plate, space: Space) -> Floats:
    """Three rows for each column, which give the mean deflection and the mean slopes of its footprint."""
    rows = np.zeros((len(plate.columns), 3, space.size))
    for three, column in zip(rows, plate.columns, strict=True):
        (mean_x, slope_x), (mean_y, slope_y) = (
            [weighted_mean(basis, lines, extent, order) for order in range(2)]
            for basis, lines, extent in zip(space.bases[0], space.lines, column.extents, strict=True)
        )
        three[:, space.numbers[0]] = np.outer(mean_x, mean_y), np.outer(slope_x, mean_y), np.outer(mean_x, slope_y)
    return rows.reshape(-1, space.size)
