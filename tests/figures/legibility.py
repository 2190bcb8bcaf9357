"""What makes a figure hard to read, found from where its text is drawn."""

import itertools
from unittest import mock

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from bemvoid.plotting import Style
from bemvoid.plotting.style import styled

#: One column of a journal, in the widest of the usual fonts.
COLUMN = Style({"font.size": 7, "font.family": "DejaVu Sans", "mathtext.fontset": "dejavusans"}, width=85)


def faults_in(figure):
    """Text that is too small, is cut off or lies on other text; and panels that are too small to show anything."""
    drawn, draw = {}, Text.draw

    def noted(text, renderer):
        if text.get_visible() and text.get_text().strip():
            drawn[id(text)] = text
        draw(text, renderer)

    with styled(figure.style), mock.patch.object(Text, "draw", noted):
        figure.set_dpi(figure.style.dpi)
        FigureCanvasAgg(figure).draw()
        shapes = [(text.get_text(), outline_of(text)) for text in drawn.values()]
    page = figure.bbox.padded(1)
    faults = [f"{text.get_text()!r} is {text.get_size():.1f} pt" for text in drawn.values() if text.get_size() < 7]
    faults += [
        f"{words!r} is cut off" for words, shape in shapes if not all(page.contains(*at) for at in shape.vertices)
    ]
    for (words, shape), (others, other) in itertools.combinations(shapes, 2):
        if shape.intersects_path(other) and shape.get_extents().overlaps(other.get_extents()):  # not merely in line
            faults.append(f"{words!r} lies on {others!r}")
    panels = [axes for axes in figure.axes if axes.get_label() != "<colorbar>"]
    return faults + [f"a panel is {size:.0f} mm" for axes in panels if (size := mm(axes.bbox, figure)) < 17]


def mm(box, figure):
    return max(box.size) / figure.dpi * 25.4


def outline_of(text):
    """The text's box, turned as it is, less half a point of the room that letters leave round them."""
    centre, turn = Text.get_window_extent(text).get_points().mean(axis=0), text.get_rotation()
    text.set(transform_rotates_text=False, rotation=0)
    half = Text.get_window_extent(text).size / 2 - 0.5 * text.figure.dpi / 72
    text.set(rotation=turn)
    corners = half * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])
    return Path(Affine2D().rotate_deg(turn).transform(corners) + centre)
