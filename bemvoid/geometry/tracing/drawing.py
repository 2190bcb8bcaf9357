"""A drawing's curves, and the choice of one body among them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal, TypeAlias

from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, offer, require_choice, require_count, shown
from bemvoid.core.files import located
from bemvoid.geometry.clearance import require_apart
from bemvoid.geometry.contact import encloses
from bemvoid.geometry.pieces import Bounds, Piece, place
from bemvoid.geometry.tracing.body import Body
from bemvoid.geometry.tracing.gaps import Fault
from bemvoid.geometry.tracing.loops import Tracing, trace
from bemvoid.geometry.tracing.nesting import Region, bodies_among
from bemvoid.geometry.tracing.strokes import Stroke, counted, named_layers

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

Unit: TypeAlias = Literal["mm", "cm", "m", "in", "ft"]
MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}

#: Ends are joined within this share of the drawing's size, and never across more than `WIDEST_JOIN` mm.
JOIN_SHARE = 1e-4
WIDEST_JOIN = 0.1
#: A body whose depth in mm is outside this range was probably drawn in another unit.
_LIKELY_DEPTH = (40.0, 6000.0)
#: One deeper than this, in a file that states a larger unit, may have been drawn in mm on a template in inches.
_DEEP = 1500.0
_LISTED_BODIES = 12
_CLIPPED = (
    "a block's clipping boundary (XCLIP) cuts the body, so CAD shows only a part of it; explode the block, and trim "
    "its curves to a closed outline"
)


@dataclass(frozen=True)
class _Reading:
    """What one selection of strokes holds. `notes` say what the selection leaves out."""

    tracing: Tracing
    regions: list[Region]
    notes: list[str]
    clipped: list[Bounds]


@dataclass(frozen=True, repr=False)
class Drawing:
    """The curves of a drawing, from `bemvoid.drawings.read_drawing`.

    Attributes:
        name: its file.
        strokes: its curves, in its own unit.
        unit: the name of the unit that the file states, or "" if it states none.
        scale: that unit in mm.
        labels: where its text stands.
        notes: what was skipped or approximated in reading it.
    """

    name: str
    strokes: tuple[Stroke, ...] = field(compare=False)
    unit: str = ""
    scale: float = 1.0
    labels: tuple[complex, ...] = ()
    notes: tuple[str, ...] = ()
    _chosen: dict[object, Body] = field(default_factory=dict, init=False, compare=False)

    def __repr__(self) -> str:
        return f"Drawing({self.name!r})"

    def __str__(self) -> str:
        return self.name

    def bodies(self, layer: str | None = None, unit: str | None = None) -> tuple[Body, ...]:
        """List the bodies, without checking them.

        Args:
            layer: read only this layer, or several with commas between.
            unit: "mm", "cm", "m", "in" or "ft", in place of what the file says.

        Returns:
            Every body, in mm: those with voids first, and then by size. The first is number 1.
        """
        return tuple(map(_body_of, self._in_mm(unit)._read(layer).regions))

    def body(self, number: int | None = None, layer: str | None = None, unit: str | None = None) -> Body:
        """Choose and check one body.

        Args:
            number: its place in `bodies`, from 1. It is needed only if there are several.
            layer: read only this layer, or several with commas between.
            unit: "mm", "cm", "m", "in" or "ft", in place of what the file says.

        Returns:
            The body, in mm, with notes on how it was read.

        Raises:
            InputError: for an open chain, loops that cross, no body, or several and no choice. It says where.
        """
        choice = (None if number is None else require_count("body", number), str(layer), str(unit))
        if choice not in self._chosen:
            with located(self.name):
                self._chosen[choice] = self._choose(choice[0], layer, unit)
        return self._chosen[choice]

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw every curve that was read, with the bodies shaded and numbered. It works when `body` refuses.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            The figure, in mm.
        """
        from bemvoid.geometry.tracing.plots import sheet_figure

        return sheet_figure(self._in_mm(None).strokes, self.bodies(), axes=axes, style=style)

    def _repr_html_(self) -> str:
        from bemvoid.plotting.saving import data_uri

        rows = [(number, body.description) for number, body in enumerate(self.bodies()[:_LISTED_BODIES], 1)]
        return html_table(self.name, rows, notes=self.notes, picture=data_uri(self.plot()))

    def _choose(self, number: int | None, layer: str | None, unit: str | None) -> Body:
        drawing = self._in_mm(unit)
        reading = drawing._read(layer)
        try:
            region = self._one_of(reading, number)
        except InputError as error:
            raise InputError(f"{error}\nBesides, {_CLIPPED}") if reading.clipped else error from None
        if any(_holds(region.outline.bounds, box) for box in reading.clipped):
            raise InputError(_CLIPPED)
        body = _body_of(region)
        for fault in reading.tracing.faults:
            if _spoils(fault, region):
                raise InputError(fault.message)
        _require_undivided(region)
        if body.voids:
            require_apart(body.voids, 1e-7 * body.outline.bounds.size, body.outline)
        notes = [*self._unit_notes(body, unit), *self.notes, *reading.notes, *_decisions(reading, region)]
        if layer is not None:
            notes += drawing._left_out_by(layer, body)
        if len(reading.regions) > 1:
            notes.insert(0, f"This is body {number} of {len(reading.regions)}: {body.description}.")
        return replace(body, notes=tuple(notes))

    def _in_mm(self, unit: str | None) -> "Drawing":
        scale = self.scale if unit is None else MILLIMETRES[require_choice("the drawing's unit", unit, MILLIMETRES)]
        if scale == 1:
            return self
        strokes = tuple(
            stroke._replace(pieces=tuple(Piece(p.start * scale, p.end * scale, p.bulge) for p in stroke.pieces))
            for stroke in self.strokes
        )
        return replace(self, strokes=strokes, labels=tuple(label * scale for label in self.labels), scale=1.0)

    def _read(self, layer: str | None) -> _Reading:
        """Leave out notation and dashed lines, unless only they give a body, or its voids."""
        if layer is None:
            strokes = [stroke for stroke in self.strokes if not stroke.is_hidden]
            kept = [stroke for stroke in strokes if not stroke.is_notation]
            notes = _skipped("turned off or frozen", [stroke for stroke in self.strokes if stroke.is_hidden])
            notation = _skipped("as notation or reinforcement", [stroke for stroke in strokes if stroke.is_notation])
        else:
            layers, notes, notation = self._layers_named(layer), [], []
            strokes = kept = [stroke for stroke in self.strokes if stroke.layer in layers]
        solid = [stroke for stroke in kept if not stroke.is_dashed]
        dashed = _skipped("in a dashed line type", [stroke for stroke in kept if stroke.is_dashed])
        reading = self._reading(solid, notes + notation + dashed)
        if dashed and not any(region.inside for region in reading.regions):
            other = self._reading(kept, [*notes, *notation, "Dashed loops were read as edges; check the picture."])
            if any(region.inside for region in other.regions) or (other.regions and not reading.regions):
                return other
        if notation and not reading.regions and not reading.tracing.faults:
            return self._reading(strokes, notes)
        return reading

    def _reading(self, strokes: Sequence[Stroke], notes: list[str]) -> _Reading:
        boxes = [Bounds.around(piece.bounds for piece in stroke.pieces) for stroke in strokes]
        size = min(Bounds.around(boxes).size, 20 * max(box.size for box in boxes)) if boxes else 1.0
        tracing = trace(strokes, min(WIDEST_JOIN, JOIN_SHARE * size))
        regions, left_out = bodies_among(tracing.loops, self.labels, tracing.tolerance)
        clipped = [box for box, stroke in zip(boxes, strokes, strict=True) if stroke.is_clipped]
        return _Reading(tracing, regions, notes + left_out, clipped)

    def _layers_named(self, text: str) -> set[str]:
        known = {stroke.layer.casefold(): stroke.layer for stroke in self.strokes}
        names = [name.strip() for name in str(text).split(",")]
        for name in names:
            if name.casefold() not in known:
                raise InputError(f"no curve is on layer {shown(name)}; {offer(name, sorted(known.values())[:30])}")
        return {stroke.layer for stroke in self.strokes if stroke.layer.casefold() in map(str.casefold, names)}

    def _one_of(self, reading: _Reading, number: int | None) -> Region:
        regions, faults = reading.regions, sorted(reading.tracing.faults, key=lambda fault: -fault.bounds.size)
        if number is None:
            # The voids of a broken outline look like solid bodies.
            solids = [region for region in regions if not region.inside]
            for fault in faults:
                if any(_spoils(fault, region) for region in solids) or (
                    len(solids) == len(regions) and all(fault.bounds.size > r.outline.bounds.size for r in solids)
                ):
                    raise InputError(fault.message)
        if not regions:
            loose = [edge.piece for edge in reading.tracing.open_edges]
            longest = max(loose, key=lambda piece: piece.length, default=None)
            found = f", only open curves such as the one from {place(longest.start, longest.length)}" if longest else ""
            reasons = [fault.message for fault in faults[:1]] + [*self.notes, *reading.notes]
            raise InputError(" ".join([f"the drawing has no closed loop{found}.", *reasons]).rstrip("."))
        if (number is None and len(regions) > 1) or (number or 1) > len(regions):
            lines = [f"  {k}: {_body_of(region).description}" for k, region in enumerate(regions[:_LISTED_BODIES], 1)]
            lines += [f"  and {len(regions) - len(lines)} smaller"] * (len(regions) > len(lines))
            count = "1 body" if len(regions) == 1 else f"{len(regions)} bodies"
            lead = f"the drawing has {count}" if number is None else f"there is no body {number} among its {count}"
            advice = "choose one by number or by layer (--body or --layer; in a file, the keys body or layer):"
            raise InputError("\n".join([f"{lead}; {advice}", *lines]))
        return regions[(number or 1) - 1]

    def _unit_notes(self, body: Body, unit: str | None) -> Iterator[str]:
        if unit is not None:
            yield f"The drawing's unit was taken as {unit}, as asked."
            return
        yield (
            f"The drawing's unit is {self.unit}, as it states."
            if self.unit
            else "The drawing states no unit; mm was taken."
        )
        if body.outline.height > _DEEP and 2 * _LIKELY_DEPTH[0] <= (drawn := body.outline.height / self.scale) <= _DEEP:
            yield (
                f"That makes the body {body.outline.height:,.6g} mm deep, which is unlikely: it looks drawn in mm, "
                f"{drawn:g} deep. If so, name that unit (--unit mm; in a file, the key drawing_unit)."
            )
        elif not _LIKELY_DEPTH[0] <= body.outline.height <= _LIKELY_DEPTH[1]:
            yield (
                f"That makes the body {body.outline.height:,.6g} mm deep, which is unlikely in concrete. If the unit "
                "is wrong, name the right one (--unit; in a file, the key drawing_unit)."
            )

    def _left_out_by(self, layer: str, body: Body) -> list[str]:
        layers = self._layers_named(layer)
        others = [
            stroke
            for stroke in self.strokes
            if stroke.layer not in layers
            and not stroke.is_hatch
            and _holds(body.outline.bounds, Bounds.around(piece.bounds for piece in stroke.pieces))
        ]
        return [f"{note} If any is a void, name its layer too." for note in _skipped("within the body", others)]


def _body_of(region: Region) -> Body:
    voids = sorted(
        region.inside + region.across,
        key=lambda void: (round(void.outline.bounds.centre.real, 3), void.outline.bounds.z_min),
    )
    layers = region.loop.layers.union(*(void.loop.layers for void in voids))
    return Body(region.outline, tuple(void.outline for void in voids), tuple(sorted(layers)))


def _holds(outer: Bounds, inner: Bounds) -> bool:
    slack = 1e-3 * outer.size
    return Bounds.around([outer, inner]) == outer or all(
        abs(a - b) <= slack for a, b in zip(Bounds.around([outer, inner]), outer, strict=True)
    )


def _spoils(fault: Fault, region: Region) -> bool:
    """Whether a broken loop would have been a void of this region, or the outline round it."""
    if _holds(fault.bounds, region.outline.bounds):
        return not region.inside
    centre = fault.bounds.centre
    return (
        _holds(region.outline.bounds, fault.bounds)
        and encloses(region.outline.pieces, centre)
        and not any(_holds(void.outline.bounds, fault.bounds) for void in region.inside)
    )


def _require_undivided(region: Region) -> None:
    """Only a centre line may join two vertices of a body. Any other such line might be its true edge."""
    bounds = region.outline.bounds
    for piece in region.loop.dividers:
        if max(abs((end - bounds.centre).real) for end in (piece.start, piece.end)) > 1e-3 * bounds.size:
            raise InputError(
                f"the line from {place(piece.start, bounds.size)} to {place(piece.end, bounds.size)} divides the body, "
                "so it is not clear where the edge is; delete what is not the edge, or move it to another layer"
            )


def _skipped(reason: str, strokes: Sequence[Stroke]) -> list[str]:
    layers = named_layers(stroke.layer for stroke in strokes)
    return [f"Skipped {counted(len(strokes), 'curve')} {reason}, on {layers}."] * bool(strokes)


def _decisions(reading: _Reading, region: Region) -> Iterator[str]:
    """What was decided for the user in reading this region."""
    tracing, voids, size = reading.tracing, region.inside, region.outline.bounds.size
    if tracing.open_edges:
        within = [edge for edge in tracing.open_edges if encloses(region.outline.pieces, edge.piece.at(0.5))]
        where = f", {len(within):,} of them in the body, as at {place(within[0].piece.at(0.5), size)}" if within else ""
        layers = named_layers(edge.layer for edge in tracing.open_edges)
        yield f"Skipped {counted(len(tracing.open_edges), 'open curve')} on {layers}{where}."
    for fault in tracing.faults[:3]:
        yield f"Skipped elsewhere: {fault.message.partition(';')[0]}."
    if tracing.widest_gap > 1e-2 * tracing.tolerance:
        yield f"Closed gaps of up to {tracing.widest_gap:.2g} mm between ends."
    if islands := sum(len(void.inside) for void in voids):
        yield f"Skipped {counted(islands, 'loop')} inside the voids."
    small = [void for void in voids if void.outline.bounds.size < 0.1 * min(region.outline.height, 350)]
    if small:
        yield (
            f"{counted(len(small), 'small loop')} on {named_layers(layer for v in small for layer in v.loop.layers)}, "
            f"as at {place(small[0].outline.bounds.centre, size)}, counted as voids of the body. If they are bars or "
            "strands, choose layers that leave them out."
        )
    elif len(layers_used := {layer for void in voids for layer in void.loop.layers}) > 1:
        yield f"The voids come from {named_layers(layers_used)}; check that all are voids."
