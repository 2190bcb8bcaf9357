"""The closed loops that a set of strokes makes, and what is left."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from bemvoid.core.errors import InputError
from bemvoid.geometry.contact import closest_contact, near_pairs
from bemvoid.geometry.outline import Outline
from bemvoid.geometry.pieces import Bounds, Piece, kink
from bemvoid.geometry.rounding import without_straight_joints
from bemvoid.geometry.smoothing import SMOOTH_KINK
from bemvoid.geometry.tracing.chaining import Edge, chain, lies_along
from bemvoid.geometry.tracing.gaps import Fault, broken_loops
from bemvoid.geometry.tracing.strokes import Stroke, named_layers

T = TypeVar("T")


class Loop(NamedTuple):
    """A closed outline, the layers that it was drawn on, and any `dividers` that join two of its vertices."""

    outline: Outline
    layers: frozenset[str]
    dividers: tuple[Piece, ...] = ()


@dataclass
class Tracing:
    """Distinct `loops`, the `faults` that were meant for loops, `open_edges`, and the `widest_gap` that was closed."""

    tolerance: float
    loops: list[Loop] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    open_edges: list[Edge] = field(default_factory=list)
    widest_gap: float = 0.0

    def close(self, edges: Sequence[Edge]) -> list[Edge]:
        """Keep the loops among `edges`, and return the rest."""
        loops, left_over, gap = chain(edges, self.tolerance)
        self.widest_gap = max(self.widest_gap, gap if loops else 0.0)
        leaving = defaultdict(list)
        for edge in left_over:
            leaving[edge.piece.start].append(edge.piece)
        for loop in loops:
            nodes = {edge.piece.start for edge in loop}
            dividers = tuple(piece for node in nodes for piece in leaving[node] if piece.end in nodes)
            pieces, layers = [edge.piece for edge in loop], frozenset(edge.layer for edge in loop)
            try:
                self.loops.append(Loop(_outline_of(pieces, self.tolerance), layers, dividers))
            except InputError as error:
                bounds = Bounds.around(piece.bounds for piece in pieces)
                self.faults.append(Fault(bounds, f"on {named_layers(layers)}, {str(error).partition('; list')[0]}"))
        return left_over


def trace(strokes: Sequence[Stroke], tolerance: float) -> Tracing:
    """Close each stroke, then each block's strokes, then each layer's, then all, so that neighbours stay apart."""
    drawn, hatched = Tracing(tolerance), Tracing(tolerance)
    loose = []
    for stroke in strokes:
        if stroke.is_hatch:
            continue
        edges = _edges(stroke)
        if abs(stroke.pieces[0].start - stroke.pieces[-1].end) <= tolerance:
            edges = _close_stroke(drawn, stroke)
        loose += [(edge, stroke.group) for edge in edges]
    groups = _grouped(loose, lambda entry: (entry[1], entry[0].layer))
    edges = [edge for group in groups for edge in drawn.close([edge for edge, _ in group])]
    layers = _grouped(edges, lambda edge: edge.layer)
    if len(groups) > 1:
        edges = [edge for layer in layers for edge in drawn.close(layer)]
    if len(layers) > 1:
        edges = drawn.close(edges)
    for boundary in _grouped((stroke for stroke in strokes if stroke.is_hatch), lambda stroke: stroke.group):
        edges += hatched.close([edge for stroke in boundary for edge in _edges(stroke)])

    loops = _distinct(drawn.loops, tolerance)
    drawn.loops = loops + _clear_of(_distinct(hatched.loops, tolerance), loops)
    drawn.faults += [] if loops else hatched.faults
    drawn.open_edges = _off_loops(edges, drawn.loops, tolerance)
    drawn.faults += broken_loops(drawn.open_edges, tolerance)
    return drawn


def _edges(stroke: Stroke) -> list[Edge]:
    return [Edge(piece, stroke.layer) for piece in stroke.pieces]


def _close_stroke(tracing: Tracing, stroke: Stroke) -> list[Edge]:
    """A closed stroke is a loop as drawn, unless it runs back over itself."""
    try:
        tracing.loops.append(Loop(_outline_of(stroke.pieces, tracing.tolerance), frozenset([stroke.layer])))
    except InputError:
        return tracing.close(_edges(stroke))
    return []


def _outline_of(pieces: Sequence[Piece], tolerance: float) -> Outline:
    """Without the slivers that a vertex entered twice leaves, which would pass for corners."""
    kept = [
        piece
        for before, piece, after in zip([pieces[-1], *pieces], pieces, [*pieces[1:], pieces[0]], strict=False)
        if piece.length > min(tolerance, max(before.length, after.length) / 20)
        or max(abs(kink(before, piece)), abs(kink(piece, after))) < math.radians(SMOOTH_KINK)
    ]
    loop = Outline([(piece.start.real, piece.start.imag, piece.bulge) for piece in kept])
    merged = without_straight_joints(loop.pieces)
    return loop if len(merged) == len(loop.pieces) else Outline([(p.start.real, p.start.imag, p.bulge) for p in merged])


def _grouped(entries: Iterable[T], key: Callable[[T], Hashable]) -> list[list[T]]:
    groups = defaultdict(list)
    for entry in entries:
        groups[key(entry)].append(entry)
    return list(groups.values())


def _distinct(loops: Sequence[Loop], tolerance: float) -> list[Loop]:
    """Each loop once, however often it was drawn."""
    repeats = set()
    corners = [Bounds(*loop.outline.bounds[:2], *loop.outline.bounds[:2]) for loop in loops]
    for i, j in near_pairs(corners, 2 * tolerance):
        if i not in repeats and j not in repeats:
            one, other = loops[i].outline, loops[j].outline
            if all(abs(a - b) <= 2 * tolerance for a, b in zip(one.bounds, other.bounds, strict=True)) and (
                abs(one.area - other.area) <= 2 * tolerance * one.bounds.size
            ):
                repeats.add(j)
    return [loop for index, loop in enumerate(loops) if index not in repeats]


def _clear_of(hatched: Sequence[Loop], drawn: Sequence[Loop]) -> list[Loop]:
    """A hatch's boundary that meets a drawn loop only repeats it, or a part of it."""
    outlines, repeats = [loop.outline for loop in (*hatched, *drawn)], set()
    for i, j in near_pairs([outline.bounds for outline in outlines]):
        if i < len(hatched) <= j and i not in repeats:
            reach = 1e-4 * min(outlines[i].bounds.size, outlines[j].bounds.size)
            if closest_contact([outlines[i].pieces, outlines[j].pieces], reach):
                repeats.add(i)
    return [loop for index, loop in enumerate(hatched) if index not in repeats]


def _off_loops(edges: Sequence[Edge], loops: Sequence[Loop], tolerance: float) -> list[Edge]:
    """Without the edges that only repeat part of a loop."""
    pieces = [*(edge.piece for edge in edges), *itertools.chain(*(loop.outline.pieces for loop in loops))]
    pairs = near_pairs([piece.bounds for piece in pieces], tolerance) if edges else ()
    repeats = {i for i, j in pairs if i < len(edges) <= j and lies_along(pieces[i], pieces[j], tolerance)}
    return [edge for index, edge in enumerate(edges) if index not in repeats]
