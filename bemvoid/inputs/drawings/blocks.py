"""Walking a DXF document, with each block in its place, and sorting its entities into curves and the rest."""

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import Matrix44, Vec2, is_point_in_polygon_2d
from ezdxf.xclip import XClip

from bemvoid.core.errors import InputError, shown
from bemvoid.geometry.biarcs import ARC_TOLERANCE
from bemvoid.geometry.pieces import Bounds, Piece
from bemvoid.geometry.tracing import Stroke
from bemvoid.inputs.drawings.curves import Projection, curve_of, hatch_boundaries, is_curve
from bemvoid.inputs.drawings.limits import DEEPEST_BLOCKS, MOST_ENTITIES, MOST_PIECES, require_within

#: A section exported from a model may stand in a vertical plane. Each matrix takes its plane to x and y.
_VIEWS = {
    "x-y": Matrix44(),
    "x-z": Matrix44.ucs((1, 0, 0), (0, 0, -1), (0, 1, 0)),
    "y-z": Matrix44.ucs((0, 0, 1), (1, 0, 0), (0, 1, 0)),
}
_SHARES = [step / 16 for step in range(17)]
#: CAD shows these, and they may be voids or hide them, but they hold no curves that can be read.
_UNREAD = ("REGION", "3DSOLID", "BODY", "MESH", "3DFACE", "WIPEOUT", "ACAD_PROXY_ENTITY", "block ")


@dataclass(frozen=True)
class _Placing:
    """What a block's entities take from the references that place it."""

    matrix: Matrix44
    layer: str = "0"
    linetype: str = "CONTINUOUS"
    group: int = 0
    #: The frozen layers of those references, and their clipping boundaries. An inverted boundary is None.
    frozen: frozenset[str] = frozenset()
    clips: tuple[list[Vec2] | None, ...] = ()

    def shown_share(self, pieces: Sequence[Piece]) -> float:
        """1 if the clipping boundaries show all of a curve, 0 if none of it, and otherwise between."""
        if not self.clips:
            return 1.0
        points = [Vec2(point.real, point.imag) for piece in pieces for point in map(piece.at, _SHARES)]
        slack = 1e-6 * max(piece.length for piece in pieces)
        inside = [
            all(clip is None or is_point_in_polygon_2d(point, clip, slack) >= 0 for clip in self.clips)
            for point in points
        ]
        # A curve may pass round a boundary, or be crossed by it, between the points.
        corners = [complex(*corner) for clip in self.clips for corner in clip or ()]
        box = Bounds.around(piece.bounds for piece in pieces)
        is_near = any(box.y_min < at.real < box.y_max and box.z_min < at.imag < box.z_max for at in corners)
        return 0.5 if None in self.clips or (is_near and not any(inside)) else sum(inside) / len(inside)


@dataclass
class Gathering:
    """The curves of a document as seen in one `view`, and counts of what was `skipped`, `fitted` and `tilted`."""

    document: Any
    view: str
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[complex] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    fitted: int = 0
    tilted: int = 0
    _pieces: int = 0
    _groups: Iterator[int] = field(default_factory=lambda: itertools.count(1))

    def notes(self) -> Iterator[str]:
        """What a user should know of the reading."""
        if self.skipped:
            yield f"Skipped {', '.join(f'{count:,} {kind}' for kind, count in self.skipped.most_common(12))}."
        if unread := [kind for kind in self.skipped if kind.startswith(_UNREAD)][:3]:
            yield (
                f"CAD may show another shape than was read, because of the skipped {' and '.join(unread)}. Compare the "
                "picture with it; explode or bind anything that is part of the section."
            )
        if self.fitted:
            yield f"Splines and ellipses were replaced by tangent arcs, within {ARC_TOLERANCE:g} of each curve's size."
        if self.view != "x-y":
            yield f"The drawing stands in the {self.view} plane, and was read there."
        if self.tilted:
            yield f"Curves that leave the {self.view} plane ({self.tilted:,}) were projected onto it; check the sizes."

    def add(self, entities: Iterable[Any], placing: _Placing) -> None:
        """Take in entities, and those of the blocks that they place."""
        for entity in entities:
            kind = entity.dxftype()
            if kind == "INSERT" and not entity.dxf.invisible:
                self._add_block(entity, placing)
            elif is_curve(entity) and not entity.dxf.invisible:
                self._add_curves(entity, placing)
            else:
                self.skipped[f"invisible {kind}" if kind == "INSERT" or is_curve(entity) else kind] += 1
                if kind in ("TEXT", "MTEXT"):
                    self.labels.append(Projection(placing.matrix).point(entity.dxf.insert))

    def _add_block(self, insert: Any, placing: _Placing) -> None:
        block = insert.block()
        if block is None or block.block.is_xref:
            self.skipped[f"block {shown(insert.dxf.name)} that is not in this file"] += 1
            return
        layer, linetype = self._style(insert, placing)
        is_frozen = (entry := self._layer(layer)) is not None and entry.is_frozen()
        frozen = placing.frozen | {layer.casefold()} if is_frozen else placing.frozen
        clips = placing.clips + _clips_of(insert, placing.matrix)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            matrix = copy.matrix44() * placing.matrix
            self.add(block, _Placing(matrix, layer, linetype, next(self._groups), frozen, clips))

    def _layer(self, name: str) -> Any:
        return self.document.layers.get(name) if self.document.layers.has_entry(name) else None

    def _add_curves(self, entity: Any, placing: _Placing) -> None:
        layer, linetype = self._style(entity, placing)
        is_hatch = entity.dxftype() in ("HATCH", "MPOLYGON")
        if placing.frozen - {layer.casefold()}:  # a curve on the frozen layer itself can still be asked for by name
            self.skipped[f"{entity.dxftype()} in a block on a frozen layer"] += 1
            return
        entry = self._layer(layer)
        is_hidden = entry is not None and (entry.is_off() or entry.is_frozen())
        is_dashed = not is_hatch and self._is_dashed(linetype)
        projection = Projection(placing.matrix)
        for curves in hatch_boundaries(entity, projection) if is_hatch else [[curve_of(entity, projection)]]:
            group = next(self._groups) if is_hatch else placing.group
            for curve in curves:
                pieces = tuple(itertools.islice(curve, MOST_PIECES + 1))
                self._pieces += len(pieces)
                require_within(self._pieces, MOST_PIECES, "lines and arcs")
                if pieces and (share := placing.shown_share(pieces)):
                    name = decode_dxf_unicode(layer)
                    self.strokes.append(Stroke(pieces, name, group, is_hatch, is_dashed, is_hidden, share < 1))
                elif pieces:
                    self.skipped[f"{entity.dxftype()} outside a block's clipping boundary (XCLIP)"] += 1
        self.fitted += projection.has_fitted
        self.tilted += projection.is_tilted

    def _style(self, entity: Any, placing: _Placing) -> tuple[str, str]:
        """An entity's layer and linetype. In a block, layer 0 stands for the layer on which the block is placed."""
        layer = placing.layer if entity.dxf.layer == "0" else entity.dxf.layer
        linetype = entity.dxf.linetype.upper()
        if linetype == "BYLAYER" and self.document.layers.has_entry(layer):
            linetype = self.document.layers.get(layer).dxf.linetype.upper()
        return layer, placing.linetype if linetype == "BYBLOCK" else linetype

    def _is_dashed(self, linetype: str) -> bool:
        if self.document.linetypes.has_entry(linetype):
            return any(
                tag.code == 49 and tag.value < 0 for tag in self.document.linetypes.get(linetype).pattern_tags.tags
            )
        return any(word in linetype for word in ("DASH", "HIDDEN", "CENTER", "PHANTOM", "DOT"))


def _clips_of(insert: Any, matrix: Matrix44) -> tuple[list[Vec2] | None, ...]:
    """The boundary that clips a block reference, if any, in the plane of the section."""
    clip = XClip(insert)
    if not clip.is_clipping_enabled:
        return ()
    corners = (insert.matrix44() * matrix).transform_vertices(clip.get_block_clipping_path().vertices)
    return (None if clip.is_inverted_clip else Vec2.list(corners),)


def gather(document: Any) -> Gathering:
    """The curves of model space, or else of the first sheet that has any."""
    layouts = [document.modelspace(), *(layout for layout in document.layouts if not layout.is_modelspace)]
    found = []
    for layout in layouts:
        _placed_entities(layout, (), {})
        for view, matrix in _VIEWS.items():
            found.append(gathering := Gathering(document, view))
            gathering.add(layout, _Placing(matrix))
            if gathering.strokes:
                y_min, z_min, y_max, z_max = bounds = Bounds.around(
                    p.bounds for s in gathering.strokes for p in s.pieces
                )
                if min(y_max - y_min, z_max - z_min) > 1e-9 * bounds.size:
                    return gathering
            if not gathering.tilted:
                break
    return found[0]


def _placed_entities(
    entities: Iterable[Any], within: tuple[str, ...], known: dict[str, tuple[int, int]]
) -> tuple[int, int]:
    """How many entities there are with every block placed, and how deep the blocks go, without placing any."""
    count = depth = 0
    for entity in entities:
        if entity.dxftype() != "INSERT" or (block := entity.block()) is None:
            count += 1
        else:
            if block.name in within:
                path = " > ".join(map(shown, (*within[within.index(block.name) :], block.name)))
                raise InputError(f"block {shown(block.name)} contains itself: {path}")
            require_within(len(within) + 1, DEEPEST_BLOCKS, "levels of blocks within blocks")
            if block.name not in known:
                known[block.name] = _placed_entities(block, (*within, block.name), known)
            copies = max(1, entity.dxf.row_count) * max(1, entity.dxf.column_count)
            count, depth = count + copies * (1 + known[block.name][0]), max(depth, 1 + known[block.name][1])
            require_within(depth, DEEPEST_BLOCKS, "levels of blocks within blocks")
        require_within(count, MOST_ENTITIES, "entities, with its blocks placed,")
    return count, depth
