"""Outlines as the text of a DXF drawing."""

import io
from collections.abc import Iterable, Mapping, Sequence

from bemvoid.geometry.outline import Outline


def dxf_text(layers: Mapping[str, Iterable[Outline]], measured: Sequence[Outline] = ()) -> str:
    """A drawing in mm. Each outline is one closed polyline with exact arcs, on the layer of that name.

    The `measured` outlines get their width and height as dimensions, on the layer DIMENSIONS.
    """
    from ezdxf import filemanagement, units, zoom

    document = filemanagement.new("R2010", units=units.MM)
    for name, outlines in layers.items():
        document.layers.add(name)
        for outline in outlines:
            document.modelspace().add_lwpolyline(outline.vertices, "xyb", close=True, dxfattribs={"layer": name})
    size = max((max(outline.width, outline.height) for outline in measured), default=0) / 30
    for left, low, right, high in (outline.bounds for outline in measured):
        if "DIMENSIONS" not in document.layers:
            document.layers.add("DIMENSIONS")
        style = {"dimtxt": size, "dimtsz": size / 2, "dimgap": size / 4, "dimtad": 1, "dimlfac": 1, "dimdec": 0}
        for end, angle in (((right, low), 0), ((left, high), 90)):
            base, layer = (left - 2 * size, low - 2 * size), {"layer": "DIMENSIONS"}
            document.modelspace().add_linear_dim(
                base, (left, low), end, angle=angle, dimstyle="Standard", override=style, dxfattribs=layer
            ).render()
    zoom.extents(document.modelspace(), 1.2)
    document.write(text := io.StringIO())
    return text.getvalue()
