"""The figures of a table whose voids are not circles, against cells that are solved apart from that table."""

import functools
import math

import numpy as np
import pytest

from bemvoid import Cell, Ellipse, InputError, solve_cell
from bemvoid.cell.sweep import Case, sweep_cells
from bemvoid.figures import draw_figure, plotted_series, write_figures
from bemvoid.fitting import Surface, fit_table
from tests.support import DATA

PHI, PITCH = 0.55, 1.4
VOIDED = math.pi / 4 * 1.5 * PHI**2 / PITCH


@functools.cache
def ellipses():
    cases = [Case(thickness=1, pitch=PITCH, width=1.5 * phi, height=phi) for phi in np.linspace(0.1, 0.8, 15)]
    return fit_table(sweep_cells(cases, jobs=1))


def read(name, label):
    curve = next(one for one in plotted_series(draw_figure(name, table=ellipses())) if one.name.startswith(label))
    assert curve.x_axis == "Void's height ratio phi = h/t"
    return np.interp(PHI, curve.x, curve.y)


def test_the_curves_are_those_of_the_familys_own_voids():
    solved = solve_cell(Cell(1, PITCH, Ellipse(1.5 * PHI, PHI)))
    assert read(8, "k_x") == pytest.approx(solved.k_x, rel=1e-3)
    assert read(8, "k_y") == pytest.approx(solved.k_y, rel=1e-3)
    assert read(12, "peak on the void") == pytest.approx(solved.void_peak_bending, rel=1e-2)
    assert read(18, "w_p = 0") == pytest.approx(1 - VOIDED, rel=1e-3)
    assert read(27, "w_p = 0") == pytest.approx((1 - VOIDED) / solved.k_x**0.25, rel=1e-3)
    assert read(35, "exact, with 0.37") == pytest.approx((1 + 0.37 * PHI**5) * (1 - VOIDED), rel=1e-3)


def test_figures_of_circles_are_skipped_and_the_rest_name_the_family(tmp_path):
    gallery = write_figures(tmp_path, [1, 4, 20, 26, 29, "stress-field"], table=ellipses())
    assert [(one.entry.name, "elliptical tubes" in one.source) for one in gallery.written] == [("20", True)]
    assert all("circular" in one.reason for one in gallery.skipped)


def test_a_surface_is_drawn_at_the_pitch_that_is_given():
    surface = Surface.load(DATA / "stored/surface-1.json")
    curve = plotted_series(draw_figure(8, table=surface, pitch=1.2))[1]
    assert curve.y == pytest.approx(surface.evaluate("k_y", curve.x, 1.2), rel=1e-3)
    with pytest.raises(InputError, match="give the pitch"):
        draw_figure(8, table=surface)
