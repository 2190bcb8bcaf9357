"""The beams, plates and webs of `crack_reference.csv`, each with its prescribed path."""

import cmath
import math

import numpy as np

from bemvoid import Cell, Circle, bem
from bemvoid.fracture import Softening, crack_body, crack_cell

CONCRETE, MODULUS = Softening(2.5, 0.14), 25_000
MATERIAL = bem.Material(MODULUS, 0.2, "plane stress")


def bent(depth, span):
    """A beam under a central force of 1 per unit thickness. Each force is spread over a hundredth of the depth."""

    def force(x, size):
        return bem.Patch(bem.Condition(ty=100 * size / depth), x - depth / 200, x + depth / 200)

    loads = {"top": force(0, -1), "bottom": [force(-span / 2, 0.5), force(span / 2, 0.5)]}
    return bem.Body(bem.rectangle(span + depth, depth)), loads


def beam(depth, span, notch=0, softening=CONCRETE, material=MATERIAL, **options):
    body, loads = bent(depth, span)
    path = [(0, -depth / 2), (0, depth / 2 - 0.01 * (depth - notch))]
    return crack_body(body, material, loads, softening, **{"paths": [path], "notch": notch} | options)


def plate(width, diameter, softening=CONCRETE, **options):
    body, pull = bem.Body(bem.rectangle(8 * width, width), [bem.circle(diameter / 2)]), bem.Condition(tn=1)
    paths = [[(0, side * diameter / 2), (0, side * width / 2)] for side in (1, -1)]
    return crack_body(body, MATERIAL, {"left": pull, "right": pull}, softening, **{"paths": paths} | options)


def radial_paths(thickness, pitch, diameter, degrees):
    """Two straight cracks that leave the void squarely, and stop just short of a face or of the next void."""
    line = cmath.rect(1, math.radians(degrees)) * (diameter / 2 + np.linspace(0, min(pitch, thickness), 2001))
    is_clear = (line.imag < 0.49 * thickness) & (abs(line - pitch) > diameter / 2 + 0.01 * thickness)
    ends = line[np.logical_and.accumulate(is_clear & (line.real < pitch))][[0, -1]]
    return [[(side * end.real, side * end.imag) for end in ends] for side in (1, -1)]


def web(thickness, pitch, diameter, degrees, softening=CONCRETE, **options):
    paths = radial_paths(thickness, pitch, diameter, degrees)
    return crack_cell(Cell(thickness, pitch, Circle(diameter)), softening, MODULUS, **{"paths": paths} | options)


def specimen(row, softening=CONCRETE, **options):
    """With `paths=None` the search takes the place of the prescribed path."""
    make, *sizes = {
        "beam": (beam, "span_mm", "notch_mm"),
        "plate": (plate, "diameter_mm"),
        "web": (web, "pitch_mm", "diameter_mm", "mouth_angle_deg"),
    }[row["case"]]
    return make(row["depth_mm"], *(row[size] for size in sizes), softening, **options)
