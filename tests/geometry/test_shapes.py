"""The protocol and the registry of shapes."""

import functools
import math
from dataclasses import dataclass

import pytest

from bemvoid import InputError, bem, solve_cell
from bemvoid.cell import Cell, Voids
from bemvoid.geometry import (
    Block,
    Circle,
    Ellipse,
    Ellipsoid,
    Outline,
    RoundedBox,
    Sphere,
    TubeShape,
    register_shape,
    shapes,
)
from bemvoid.section.layout import SectionLayout


@dataclass(frozen=True)
class Wedge(TubeShape):
    """Symmetric about neither axis."""

    width: float
    height: float

    @functools.cached_property
    def outline(self):
        a, b = self.width / 2, self.height / 2
        return Outline([(-a, -b), (a, -b), (a, 0), (-a, b)], corner_radius=b / 4)


@pytest.fixture
def wedge():
    register_shape("wedge", Wedge)
    yield Wedge(160, 120)
    del shapes._REGISTRY["wedge"]


def test_a_registered_shape_is_solved_as_its_outline(wedge):
    cell = Voids(240, shape="Wedge", width=160, height=120).cell(250)
    assert cell.void == wedge
    assert Voids.of(cell).cell(250) == cell
    assert solve_cell(cell, tol=1e-3).to_dict() == solve_cell(Cell(250, 240, wedge.outline), tol=1e-3).to_dict()


def test_a_registered_shape_makes_a_row_of_voids(wedge):
    section = SectionLayout(thickness=250, count=3, void=Voids(240, shape=wedge)).section()
    assert [void.area for void in section.voids] == pytest.approx([wedge.area] * 3)


def test_a_shape_that_is_not_registered_is_kept_as_its_outline():
    assert Voids(240, shape=Wedge(160, 120)).cell(250).void_area == pytest.approx(Wedge(160, 120).area)


@pytest.mark.parametrize("shape", ["wedge", 3, object()])
def test_an_unknown_shape_is_refused(shape):
    with pytest.raises(InputError, match="circle"):
        Voids(240, shape=shape, width=160, height=120)
    with pytest.raises(InputError, match="TubeShape"):
        Cell(250, 240, shape)


@pytest.mark.parametrize(("name", "kind"), [("circle", Wedge), ("outline", Wedge), ("A b", Wedge), ("x", Outline)])
def test_a_bad_registration_is_refused(name, kind):
    with pytest.raises(InputError):
        register_shape(name, kind)


@pytest.mark.parametrize(
    "shape",
    [
        Circle(3),
        Ellipse(4, 3),
        RoundedBox(4, 3, 1),
        Sphere(3),
        Ellipsoid(5, 4, 3),
        Block(5, 4, 3, 1),
        Outline([(-2, -1), (2, -1), (0, 2)], 0.2),
        Wedge(4, 3),
    ],
    ids=lambda shape: type(shape).__name__,
)
def test_any_shape_scales_to_a_height(shape):
    tall = shape.with_height(100 * shape.height / 3)
    assert type(tall) is type(shape)
    assert (tall.width, tall.tightest_radius) == pytest.approx((shape.width / 0.03, shape.tightest_radius / 0.03))
    assert Voids(300, shape=tall).cell(250).void_area == pytest.approx(Cell(250, 300, tall).void_area)


def test_a_body_takes_shapes():
    body = bem.Body(Outline.rectangle(10, 4), [Ellipse(2, 1), Circle(1).moved(3, 0)])
    assert set(body.boundary.names) == {"outline", "hole 1", "hole 2"}
    assert body.holes[0] == bem.ellipse(1, 0.5, name="hole 1")
    assert sum(math.radians(arc.end - arc.start) * arc.radius for arc in body.holes[1]) == pytest.approx(math.pi)
    with pytest.raises(InputError, match="only a tube"):
        bem.Body(Outline.rectangle(10, 4), [Sphere(1)])
