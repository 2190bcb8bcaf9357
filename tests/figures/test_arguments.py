from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from bemvoid import InputError
from bemvoid.figures import accuracy, bending, plotted_series, ratios, sketches, spans
from bemvoid.fitting import published_table

TABLE = published_table()


def plotted(figure):
    return np.concatenate([series.y for series in plotted_series(figure)])


def test_numbers_of_any_type_draw_the_same_curves():
    odd = ratios.deflection(TABLE, [np.int8(2), Fraction(3, 2)], ratios.LoadCase(Decimal("0.004"), np.uint8(150)))
    assert np.array_equal(plotted(odd), plotted(ratios.deflection(TABLE, [2.0, 1.5], ratios.LoadCase(0.004, 150.0))))
    assert np.array_equal(plotted(accuracy.aspect_root(np.int8([1, 2]))), plotted(accuracy.aspect_root()))


@pytest.mark.parametrize(
    ("draw", "arguments", "message"),
    [
        (sketches.slab, {"pitch": 0}, "pitch is 0; it must be greater than zero"),
        (sketches.slab, {"phi": "0.5"}, "phi is '0.5'"),
        (bending.single_units, {"phis": []}, "one or more numbers"),
        (accuracy.aspect_root, {"aspects": (2, 1)}, "the smaller first"),
        (ratios.deflection, {"table": "table.json"}, "must be a Table"),
        (ratios.stress_y, {"table": replace(TABLE, method="converged", shape="sphere")}, "the table is for spheres"),
        (spans.gain_by_load, {"table": None, "loads": [-1]}, "loads is -1"),
    ],
)
def test_a_bad_argument_is_named(draw, arguments, message):
    with pytest.raises(InputError, match=message):
        draw(**arguments)
