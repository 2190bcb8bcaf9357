"""A legend above, and a note below, panels that are part of the caller's figure. They follow as the panels move."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.text import Annotation
from matplotlib.transforms import Bbox

from bemvoid.plotting.arranging import ruler, wrap


def add_legend_above(panels: Sequence[Axes], entries: Mapping[str, Artist], columns: int, **style: Any) -> None:
    """In as many of `columns` as fit."""
    renderer = ruler(panels[0].figure.figure)
    for count in range(min(columns, len(entries)), 0, -1):
        legend = _LegendAbove(panels[0], entries.values(), list(entries), loc="lower center", ncols=count, **style)
        legend.panels = panels
        if legend.get_window_extent(renderer).width <= _extent(panels, renderer).width:
            break
    panels[0].legend_ = legend


def add_note_below(panels: Sequence[Axes], text: str, **style: Any) -> None:
    figure = panels[0].figure.figure
    style |= {"xycoords": partial(_extent, panels), "textcoords": "offset points"}
    note = _NoteBelow(text, (0.5, 0), (0, -3), ha="center", va="top", clip_on=False, **style)
    panels[-1].add_artist(note)
    wrap(note, _extent(panels, ruler(figure)).width, figure)


class _LegendAbove(Legend):
    panels: Sequence[Axes]

    def remove(self) -> None:
        self.panels[0].legend_ = None

    def get_bbox_to_anchor(self) -> Bbox:
        box = _extent(self.panels, ruler(self.panels[0].figure.figure))
        return Bbox.from_extents(box.x0, box.y1, box.x1, box.y1)

    def get_tightbbox(self, renderer: Any = None) -> Bbox:
        return _height_only(self, renderer)


class _NoteBelow(Annotation):
    def get_tightbbox(self, renderer: Any = None) -> Bbox:
        return _height_only(self, renderer)


def _extent(panels: Sequence[Axes], renderer: Any) -> Bbox:
    """Across the panels' places, and from their lowest label to their highest title."""
    across = Bbox.union([axes.get_position(original=True) for axes in panels]).transformed(
        panels[0].figure.transSubfigure
    )
    boxes = [axes.bbox for axes in panels]
    boxes += [box for axes in panels if axes.axison and (box := axes.xaxis.get_tightbbox(renderer))]
    boxes += [axes.title.get_window_extent(renderer) for axes in panels if axes.get_title()]
    bars = [shading.colorbar.ax for axes in panels for shading in axes.collections if shading.colorbar]
    boxes += [box for bar in bars if (box := bar.get_tightbbox(renderer))]
    return Bbox([(across.x0, Bbox.union(boxes).y0), (across.x1, Bbox.union(boxes).y1)])


def _height_only(artist: Any, renderer: Any) -> Bbox:
    """It spans several panels but belongs to one, which the layout would squeeze to make room for its width."""
    box = artist.get_window_extent(renderer)
    return Bbox([(artist.axes.bbox.x0, box.y0), (artist.axes.bbox.x1, box.y1)])
