"""Shapes that cells, sections and strips share: outlines of lines and arcs, the named voids, and a topping."""

from bemvoid.geometry.closed_voids import Block, ClosedVoid, Ellipsoid, Sphere
from bemvoid.geometry.layers import Liner, Topping
from bemvoid.geometry.moments import Moments
from bemvoid.geometry.outline import Outline
from bemvoid.geometry.shapes import SHAPES, Shape, make_shape, register_shape
from bemvoid.geometry.smoothing import SMOOTH_KINK
from bemvoid.geometry.tubes import Circle, Ellipse, RoundedBox, Tube, TubeShape

register_shape("circle", Circle)
register_shape("ellipse", Ellipse)
register_shape("rounded", RoundedBox)
register_shape("sphere", Sphere)
register_shape("ellipsoid", Ellipsoid)
register_shape("block", Block)

__all__ = [
    "SHAPES",
    "SMOOTH_KINK",
    "Block",
    "Circle",
    "ClosedVoid",
    "Ellipse",
    "Ellipsoid",
    "Liner",
    "Moments",
    "Outline",
    "RoundedBox",
    "Shape",
    "Sphere",
    "Topping",
    "Tube",
    "TubeShape",
    "make_shape",
    "register_shape",
]
