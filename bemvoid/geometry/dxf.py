"""Outlines as the text of a DXF drawing."""

import io
from collections.abc import Iterable, Mapping

from bemvoid.geometry.outline import Outline


def dxf_text(layers: Mapping[str, Iterable[Outline]]) -> str:
    """A drawing in mm. Each outline is one closed polyline with exact arcs, on the layer of that name."""
    from ezdxf import filemanagement, units, zoom

    document = filemanagement.new("R2010", units=units.MM)
    for name, outlines in layers.items():
        document.layers.add(name)
        for outline in outlines:
            document.modelspace().add_lwpolyline(outline.vertices, "xyb", close=True, dxfattribs={"layer": name})
    zoom.extents(document.modelspace(), 1.2)
    document.write(text := io.StringIO())
    return text.getvalue()
