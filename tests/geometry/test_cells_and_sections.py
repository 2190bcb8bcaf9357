import math
import pickle

import numpy as np
import pytest

from bemvoid import InputError
from bemvoid.cell import Block, Cell, Circle, Ellipsoid, Liner, Outline, RoundedBox, Sphere, Topping
from bemvoid.section import Section

circle, rectangle = Outline.circle, Outline.rectangle
SIZES = ("phi", "web", "void_width", "top_flange", "bottom_flange", "void_fraction", "centroid", "second_moment")


def test_a_drawn_circle_has_the_named_circles_sizes():
    named, drawn = Cell(np.int16(250), 200, Circle(np.int16(150)), 10), Cell(250, 200, [circle(150, (12, 4))], 6)
    for name in SIZES:
        assert getattr(drawn, name) == pytest.approx(getattr(named, name), rel=1e-10), name
    assert pickle.loads(pickle.dumps(drawn)) == drawn


def test_webs_of_several_voids():
    beside = Cell(250, 370, [circle(160, (-75, 0)), circle(110, (100, 0))])
    assert (beside.web, beside.void_width) == pytest.approx((40, 270))
    stacked = Cell(500, 220, [circle(150, (0, 110)), circle(100, (0, -110))])
    assert (stacked.web, stacked.void_width, stacked.phi) == pytest.approx((70, 150, 345 / 500))


def test_a_notch_in_a_void_is_not_a_web():
    cell = Cell(200, 150, Outline([(-50, -50), (50, -50), (50, 50), (0, 0), (-50, 50)]))
    assert (cell.web, cell.void_width) == pytest.approx((50, 100))


@pytest.mark.parametrize("void", [Block(6, 4, 3, 1), Block(3, 3, 3, 1.5), Ellipsoid(6, 4, 3)])
def test_closed_voids_match_a_sum_of_slices(void):
    z = (np.arange(20000) + 0.5) / 20000 * 3 - 1.5
    if isinstance(void, Block):
        r = void.corner_radius
        rho = np.sqrt(r**2 - np.maximum(0, abs(z) - 1.5 + r) ** 2)
        areas = (void.length - 2 * r + 2 * rho) * (void.width - 2 * r + 2 * rho) - (4 - math.pi) * rho**2
    else:
        areas = math.pi * 6 * (1 - (z / 1.5) ** 2)
    assert (void.volume, void.volume_moment) == pytest.approx((3 * areas.mean(), 3 * (areas * z**2).mean()), rel=1e-5)


def test_the_average_of_sections_of_a_slab_of_spheres():
    cell = Cell(280, 250, Sphere(225))
    assert cell.pitch_x == 250
    assert cell.second_moment / (250 * 280**3 / 12) == pytest.approx(0.868, abs=5e-4)


def test_rounding_a_cell_removes_its_corners():
    box = Cell(900, 1200, RoundedBox(950, 550, 0), offset=10)
    assert (475, 285) in box.corners
    assert box.rounded(20).void == RoundedBox(950, 550, 20)
    assert not Cell(900, 1200, [rectangle(300, 20, (-200, 0)), circle(100, (200, 0))]).rounded(20).corners


def test_a_topping_is_transformed():
    moments = Section(rectangle(100, 60, (0, 30)), topping=Topping(20, 0.5)).moments
    assert (moments.area, moments.centroid_z) == pytest.approx((5000, 26))
    assert Section(circle(2), topping=Topping(1, 3)).moments.area == pytest.approx(2 * math.pi)


def test_the_least_web_is_found_between_vertices():
    section = Section(rectangle(500, 200), [circle(100, (-100, 10)), circle(100, (100, -10))])
    assert section.least_web == pytest.approx(500 - 4 * math.sqrt(50**2 - 10**2), rel=1e-10)
    assert math.isnan(Section(rectangle(500, 200)).least_web)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Cell(200, 200, circle(100, (60, 0))), "from y = 10 to 110"),
        (lambda: Cell(200, 200, circle(100, (0, 49.9))), "within 0.1 of the edge"),
        (lambda: Cell(200, 400, [circle(100, (-50, 0)), circle(100, (50, 0))]), r"touches void 2 at \(0, 0\)"),
        (lambda: Cell(200, 400, [circle(100, (-50, 0)), circle(100, (50.1, 0))]), "only 0.1 from void 2"),
        (lambda: Cell(200, 400, [circle(20), circle(100)]), "void 1, .* inside void 2"),
        (lambda: Cell(200, 200, circle(120), topping=Topping(40)), "reaches the topping"),
        (lambda: Cell(200, 200, circle(120), liner=Liner(1)), "liner in an outline"),
        (lambda: Cell(200, 200, RoundedBox(99, 99, 0), liner=Liner(1)), "square-cornered"),
        (lambda: Cell(200, 200, Circle(120), pitch_x=200), "pitch_x"),
        (lambda: Cell(200, 200, []), "must be a Circle"),
        (lambda: Cell(280, 250, Sphere(225), pitch_x=225), "pitch_x 225 makes the voids touch"),
        (lambda: Cell(280, 250, Sphere(225), pitch_x=0), "pitch_x is 0"),
        (lambda: Cell(227, 250, Sphere(225)), "flange of only 1"),
        (lambda: Cell(280, 250, Sphere(225), liner=Liner(1)), "liner in a closed void"),
        (lambda: Cell(280, 250, Sphere(200), topping=Topping(10)), "topping over closed"),
        (lambda: Block(100, 200, 200, 60), "at most 50"),
        (lambda: Block(100, 200, 200, 0), "above zero"),
        (lambda: Section(rectangle(400, 200), [circle(100, (500, 0))]), r"about \(500, 0\), lies outside"),
        (lambda: Section(circle(50), [rectangle(400, 200)]), "lies outside"),
        (lambda: Section(rectangle(400, 200), [circle(100, (0, 50))]), r"touches the section's outline at \(0, 100\)"),
        (lambda: Section(rectangle(400, 200), [circle(100)], Topping(50)), "reaches the topping"),
        (lambda: Section(rectangle(400, 200), topping=Topping(200)), "part of the whole depth"),
        (lambda: Section(rectangle(400, 200), [Sphere(100)]), "sphere .* has no one cross-section"),
    ],
)
def test_bad_geometry_says_where(build, message):
    with pytest.raises(InputError, match=message):
        build()
