"""The flags that describe a cell, which `cell` and `sweep` share. Each is named after a field of `Voids`."""

import argparse
from collections.abc import Callable
from typing import Any

from bemvoid.cell import Voids
from bemvoid.cli.flags import typed
from bemvoid.core.errors import InputError
from bemvoid.geometry.tracing.drawing import Unit
from bemvoid.io.outline_file import read_outline_points

#: Each flag's placeholder and meaning, in the order of a sweep's columns.
GEOMETRY_FLAGS = {
    "thickness": ("T", "of the slab, with any topping"),
    "shape": ("NAME", "circle, ellipse or rounded (default: what the sizes imply); sphere, ellipsoid or block"),
    "pitch": ("P", "centre to centre, across the voids"),
    "pitch_x": ("PX", "of closed voids, along x (default: the pitch)"),
    "diameter": ("D", "of a circle or a sphere"),
    "length": ("LENGTH", "of an ellipsoid or a block, along x"),
    "width": ("WIDTH", "of any other shape, along y"),
    "height": ("HEIGHT", "likewise, along z"),
    "corner_radius": ("R", "of a box (0 is square) or a block; it also rounds an outline's corners"),
    "offset": ("OFFSET", "of the void's centre, above mid-depth"),
    "liner": ("WALL", "thickness of a bonded tube inside the void"),
    "liner_modulus_ratio": ("N", f"its Young's modulus over the concrete's (default: {Voids.liner_modulus_ratio:g})"),
    "liner_poisson": ("NU", f"its Poisson's ratio (default: {Voids.liner_poisson:g})"),
    "topping": ("DEPTH", "of a bonded top layer, which is part of the thickness"),
    "topping_modulus_ratio": ("N", "its Young's modulus over that of the concrete below (default: 1)"),
}


def flag_of(name: str) -> str:
    """The flag for a field: `corner_radius` gives `--corner-radius`."""
    return "--" + name.replace("_", "-")


def add_geometry(group: argparse._ActionsContainer, options: Callable[[str], dict[str, Any]]) -> None:
    """Add every flag. `options` gives a field's further arguments to `add_argument`, such as its `type`."""
    for name, (placeholder, meaning) in GEOMETRY_FLAGS.items():
        group.add_argument(flag_of(name), **{"metavar": placeholder, "help": meaning, **options(name)})


def add_drawn_voids(group: argparse._ActionsContainer) -> None:
    """Add `--outline`, and `--drawing` with its choices. Each takes one value; the drawing's is its path."""
    group.add_argument(
        "--outline",
        metavar="POINTS",
        type=_outline,
        help='a void from the cell\'s centre, as "[[y, z], [y, z, bulge], ...]", a list of such voids, or a .toml file',
    )
    group.add_argument(
        "--drawing", metavar="FILE", help="a DXF section, whose middle void is taken with its thickness and pitch"
    )
    add_body_choice(group)


def add_body_choice(group: argparse._ActionsContainer) -> None:
    """Add `--body`, `--layer` and `--unit`, which say how to read a drawing."""
    group.add_argument("--body", type=typed(int), metavar="N", help="which body of the drawing, if it has several")
    group.add_argument("--layer", metavar="NAMES", help="read only these layers of it, with commas between")
    group.add_argument(
        "--unit",
        dest="drawing_unit",
        metavar="UNIT",
        type=typed(Unit),
        help="mm, cm, m, in or ft (default: what it states, or else mm)",
    )


def _outline(text: str) -> str:
    try:
        return str(read_outline_points(text)) if text.lower().endswith(".toml") else text
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
