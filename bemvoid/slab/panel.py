"""One rectangular slab, as a slab file gives it. Every value is in N and mm; x runs along the voids."""

from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import ClassVar

import numpy as np

from bemvoid.cell import Cell, Voids
from bemvoid.codes import AIJ, Bars, Concrete, DesignCode, Load, Worked
from bemvoid.codes.aij_code import modular_ratio
from bemvoid.codes.companion_keys import COMPANION_KEYS, NOT_COVERED
from bemvoid.codes.materials import total_load
from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import located
from bemvoid.core.numbers import as_floats, float_arguments
from bemvoid.core.quantities import KN_M2, Depth, Distance, Span, check_fields
from bemvoid.plate import Edges, Stiffness
from bemvoid.plate.loads import Extent, LocalLoad
from bemvoid.slab.materials import Limits
from bemvoid.slab.plan import Column, LineLoad, PatchLoad, SolidZone
from bemvoid.slab.repeat import least_cell
from bemvoid.slab.search import Search
from bemvoid.slab.supports import Supports

#: A slab that spans fewer thicknesses than this is not a plate.
_STOCKIEST = 2
_USUAL_RULES = AIJ()
#: The diameter of bars that are not given, mm: the least that is made.
_THINNEST_BAR = 6.0


@dataclass(frozen=True)
class Slab:
    """A rectangular panel with its voids, supports and loads.

    Args:
        span_x: The clear span along the voids, mm.
        span_y: The clear span across them, mm.
        thickness: With any topping, mm.
        void: The voids, or None for a solid slab.
        concrete: Its strength, modulus and weight.
        load: The imposed load on the whole slab.
        margin: The width of solid slab along every edge but a line of symmetry, mm.
        name: Any text.
        edges: How the edges are supported. By default all are clamped.
        bars: Their grade and depths.
        limits: Any that replace the rules'.
        margin_x: The solid width at the edges x_min and x_max, mm, in place of `margin`.
        margin_y: Likewise at y_min and y_max.
        solid: Further rectangles without voids.
        line_load: Loads along lines, such as partitions.
        patch_load: Further loads on rectangles.
        column: Columns under the slab.
        code: The design code that gives the verdict. Without one, the elastic checks do.
        search: What `size_slab` may choose from. Nothing else reads it.
    """

    TABLE: ClassVar[str] = "slab"
    PASSED_OVER: ClassVar[dict[str, tuple[str, ...] | None]] = COMPANION_KEYS
    NOT_COVERED: ClassVar[dict[str, str]] = NOT_COVERED

    span_x: Span
    span_y: Span
    thickness: Depth
    void: Voids | None
    concrete: Concrete
    load: Load
    margin: Distance = 0.0
    name: str = ""
    edges: Supports = field(default_factory=Supports)
    bars: Bars = field(default_factory=Bars)
    limits: Limits = field(default_factory=Limits)
    _: KW_ONLY
    margin_x: Distance | None = None
    margin_y: Distance | None = None
    solid: tuple[SolidZone, ...] = ()
    line_load: tuple[LineLoad, ...] = ()
    patch_load: tuple[PatchLoad, ...] = ()
    column: tuple[Column, ...] = ()
    code: DesignCode | None = None
    search: Search | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        if not isinstance(self.name, str):
            raise InputError(f"name is {shown(self.name)}; it must be text")
        self.rules.require_materials(self.concrete, self.bars)
        t, cover = self.thickness, max(self.bars.covers)
        if cover >= t / 2:
            raise InputError(f"the bars' cover is {cover:g} mm; it must be less than t/2, {t / 2:g} mm")
        if self.governing_span < _STOCKIEST * t:
            raise InputError(
                f"the slab spans {self.governing_span:g} mm and is {t:g} mm thick; plate theory needs a span of at "
                f"least {_STOCKIEST} t"
            )
        for table in ("solid", "line_load", "patch_load"):
            for number, entry in enumerate(getattr(self, table), 1):
                with located(f"[[{table}]] {number}"):
                    entry.extents(self.spans)
        if self.cell:
            self._require_room_for_voids(self.cell)

    @cached_property
    def cell(self) -> Cell | None:
        """The shortest repeating cell of the voids, cut through the middle of a web. None if the slab is solid."""
        return least_cell(self.void.cell(self.thickness)) if self.void else None

    @property
    def section_description(self) -> str:
        """The thickness and the voids in words, in mm."""
        return self.cell.description if self.cell else f"thickness {self.thickness:g}, solid"

    @property
    def spans(self) -> tuple[float, float]:
        """Along x and y, mm."""
        return self.span_x, self.span_y

    @property
    def rules(self) -> DesignCode:
        """Where the materials' values and the elastic limits come from: the `code`, or else the AIJ standard."""
        return self.code or _USUAL_RULES

    @property
    def unit_weight(self) -> float:
        """Of the concrete with its bars, N/mm³."""
        return self.rules.unit_weight(self.concrete)

    @property
    def modulus(self) -> float:
        """The concrete's Young's modulus, MPa. `modulus_source` says where it came from."""
        return float(self.rules.modulus(self.concrete))

    @property
    def modulus_source(self) -> str:
        """Where `modulus` came from, in words."""
        return self.rules.modulus(self.concrete).clause

    @property
    def void_fraction(self) -> float:
        """The voids' share of the volume, where there are voids."""
        return self.cell.void_fraction if self.cell else 0.0

    @property
    def margins(self) -> tuple[float, float]:
        """The solid widths at the x edges and at the y edges, mm."""
        x, y = (self.margin if own is None else own for own in (self.margin_x, self.margin_y))
        return x, y

    @property
    def voided_zone(self) -> tuple[float, float, float, float]:
        """Least x, greatest x, least y and greatest y of the part inside the margins, mm."""
        widths = (self.margins[side // 2] * (kind != "symmetry") for side, kind in enumerate(self.edges.kinds))
        x_min, x_max, y_min, y_max = widths
        return x_min, self.span_x - x_max, y_min, self.span_y - y_max

    @cached_property
    def solid_rectangles(self) -> tuple[tuple[Extent, Extent], ...]:
        """The extents in x and y of each margin and solid zone, mm. They may overlap."""
        (x_min, x_max, y_min, y_max), x, y = self.voided_zone, (0.0, self.span_x), (0.0, self.span_y)
        margins = [((0.0, x_min), y), ((x_max, x[1]), y), (x, (0.0, y_min)), (x, (y_max, y[1]))]
        zones = (zone.extents(self.spans) for zone in self.solid)
        return (*(sides for sides in margins if all(low < high for low, high in sides)), *zones)

    @cached_property
    def local_loads(self) -> tuple[LocalLoad, ...]:
        """The line and patch loads that are not zero, as a plate takes them."""
        loads: tuple[LineLoad | PatchLoad, ...] = (*self.line_load, *self.patch_load)
        return tuple(placed for load in loads if (placed := load.on_plate(self.spans)).total)

    @property
    def local_load(self) -> float:
        """The line and patch loads together, N."""
        return sum((load.total for load in self.local_loads), 0.0)

    def is_voided(self, x: Values, y: Values) -> Bools:
        """Tell the voided slab from its margins and solid zones. The line between them counts as voided.

        Args:
            x: Of some points, mm.
            y: Likewise; it broadcasts with x.

        Returns:
            True for each point that has voids.
        """
        beside = [
            [
                np.where((points < 0) | (points > span), points, np.clip(points + step, abs(step), span - abs(step)))
                for step in (-1e-12 * span, 1e-12 * span)
            ]
            for points, span in ((as_floats("x", x), self.span_x), (as_floats("y", y), self.span_y))
        ]
        return ~np.all([self._is_solid(near_x, near_y) for near_x in beside[0] for near_y in beside[1]], axis=0)

    @property
    def widest_margins(self) -> tuple[float, float]:
        """The margins in x and y that leave one pitch of voided slab, mm."""
        pitches = self.cell.pitches if self.cell else (0.0, 0.0)
        x, y = (
            (span - pitch) / max(1, 2 - kinds.count("symmetry"))
            for (span, kinds), pitch in zip(self._directions, pitches, strict=True)
        )
        return x, y

    @property
    def widest_margin(self) -> float:
        """The margin all round that leaves one pitch of voided slab, mm."""
        return min(self.widest_margins)

    @property
    def whole_spans(self) -> tuple[float, float]:
        """The spans with their mirror images, where they end on a line of symmetry, mm."""
        x, y = (span * (2 if "symmetry" in kinds else 1) for span, kinds in self._directions)
        return x, y

    @property
    def governing_span(self) -> float:
        """The shorter whole span, mm. A width between unsupported edges is no span.

        On columns it is the shorter of the longest bay in x and the longest in y. One line of columns between two
        free edges has no bay.
        """
        if self.column:
            bays = [self._longest_bay(axis) for axis in range(2)]
            lines = (len({(column.x, column.y)[axis] for column in self.column}) for axis in range(2))
            has_span = (
                count > 1 or set(kinds) != {"free"} for count, (_, kinds) in zip(lines, self._directions, strict=True)
            )
            return min([bay for bay, counts in zip(bays, has_span, strict=True) if counts] or bays)
        supported = (not set(kinds) <= {"free", "symmetry"} for _, kinds in self._directions)
        return min([span for span, counts in zip(self.whole_spans, supported, strict=True) if counts] or self.spans)

    @cached_property
    def share_saved(self) -> float:
        """The voids' share of the whole slab's volume."""
        x, y = (
            np.unique([0, span, *(end for sides in self.solid_rectangles for end in sides[axis])])
            for axis, span in enumerate(self.spans)
        )
        voided = ~self._is_solid((x[1:, None] + x[:-1, None]) / 2, (y[1:] + y[:-1]) / 2)
        return self.void_fraction * float(np.diff(x / self.span_x) @ voided @ np.diff(y / self.span_y))

    @property
    def concrete_saved(self) -> float:
        """The voids' volume, mm³."""
        return self.share_saved * self.span_x * self.span_y * self.thickness

    @property
    def mean_weight(self) -> float:
        """Own weight per area, over the whole slab with its solid parts, MPa."""
        return self.weight(self.share_saved)

    @float_arguments
    def weight(self, voided: float) -> float:
        """The slab's own weight.

        Args:
            voided: The voids' share of the volume: `void_fraction`, or 0 for the solid parts.

        Returns:
            The weight per area, MPa.
        """
        return total_load(self.thickness, 0.0, self.unit_weight, voided)

    @float_arguments
    def total_load(self, voided: float) -> float:
        """Own weight plus the imposed load, without line and patch loads.

        Args:
            voided: The voids' share of the volume: `void_fraction`, or 0 for the solid parts.

        Returns:
            The load per area, MPa.
        """
        return total_load(self.thickness, self.load.imposed, self.unit_weight, voided)

    def plate_edges(self, stiffness: Stiffness) -> Edges:
        """The supports as a plate's edges, with each spring worked out.

        Args:
            stiffness: The slab's own, which a next bay is taken to share.

        Returns:
            The edges.
        """
        shear_modulus, (whole_x, whole_y) = self.modulus / (2 + 2 * self.concrete.poisson), self.whole_spans
        across = {"x": (stiffness.d11, shear_modulus, whole_y), "y": (stiffness.d22, shear_modulus, whole_x)}
        springs = self.edges.springs.items()
        return self.edges.with_springs({side: spring.total(*across[side[0]]) for side, spring in springs})

    @property
    def effective_depths(self) -> tuple[float, float]:
        """From the far face to the bars in x and in y, mm."""
        cover_x, cover_y = self.bars.covers
        return self.thickness - cover_x, self.thickness - cover_y

    @property
    def effective_depth(self) -> float:
        """Of the outer layer of bars, mm."""
        return max(self.effective_depths)

    @property
    def lever_arms(self) -> tuple[float, float]:
        """j of the bars in x and in y, mm."""
        depth_x, depth_y = self.effective_depths
        return self.bars.lever_arm * depth_x, self.bars.lever_arm * depth_y

    @property
    def lever_arm(self) -> float:
        """j of the outer layer of bars, mm."""
        return max(self.lever_arms)

    @property
    def flange_for_bars(self) -> tuple[float, float] | None:
        """The flange that the bars in y need in order to cross the tubes, and the thinner flange, mm.

        None without tubes: the bars can pass between closed voids.
        """
        if self.cell is None or self.cell.is_closed:
            return None
        needed = self.bars.covers[1] + (self.bars.diameter or _THINNEST_BAR) / 2
        return needed, round(min(self.cell.top_flange, self.cell.bottom_flange), 9)

    @property
    def minimum_bar_area(self) -> float:
        """In each direction, top and bottom together, mm²/mm. The section counts whole, voids and all."""
        return self.bars.minimum_ratio * self.thickness

    @cached_property
    def service_stresses(self) -> dict[str, Worked]:
        """The rules' allowable "compression", "shear" and stress in the "bars", and the "cracking" stress, MPa."""
        return self.rules.service_stresses(self.concrete, self.bars)

    @property
    def bar_stress(self) -> float:
        """The bars' allowable stress f_t, MPa."""
        return float(self.service_stresses["bars"])

    @property
    def allowable_compression(self) -> float:
        """Given under `limits`, or by the rules, MPa."""
        return self.limits.compression or float(self.service_stresses["compression"])

    @property
    def cracking_stress(self) -> float:
        """Given under `limits`, or by the rules, MPa."""
        return self.limits.cracking or float(self.service_stresses["cracking"])

    @property
    def modular_ratio(self) -> float:
        """n for the balanced ratio: given, or by the AIJ rule."""
        return modular_ratio(self.concrete, self.bars)

    @property
    def greatest_bar_ratio(self) -> float:
        """Given under `limits`, or by the rules, as a fraction."""
        given = self.limits.bar_ratio
        return given or float(self.rules.greatest_bar_ratio(self.concrete, self.bars, self.allowable_compression))

    def _repr_html_(self) -> str:
        rows = [
            ("spans", f"{self.span_x:g} by {self.span_y:g}", "mm"),
            ("section", self.section_description, "mm"),
            ("margins", "{:g} in x, {:g} in y".format(*self.margins), "mm"),
            ("edges", ", ".join(f"{side} {kind}" for side, kind in self.edges.by_side.items()), ""),
            ("mean own weight", self.mean_weight / KN_M2, "kN/m²"),
            ("imposed load", self.load.imposed / KN_M2, "kN/m²"),
        ]
        return html_table(self.name or "Slab", rows)

    @property
    def _directions(self) -> tuple[tuple[float, tuple[str, ...]], ...]:
        kinds = self.edges.kinds
        return (self.span_x, kinds[:2]), (self.span_y, kinds[2:])

    def _longest_bay(self, axis: int) -> float:
        """From a column to the next one in its row, or else to the edge or to its own mirror image."""
        (span, kinds), bays = self._directions[axis], []
        centres = np.array([(column.x, column.y) for column in self.column])
        along, across = (centres[:, each] - centres[:, each, None] for each in (axis, 1 - axis))
        for side, to_edge, kind in zip((-1, 1), (centres[:, axis], span - centres[:, axis]), kinds, strict=True):
            to_next = np.where(side * along > 2 * np.abs(across), side * along, np.inf).min(axis=1)
            bays.append(np.minimum(to_next, np.abs(to_edge) * (2 if kind == "symmetry" else 1)).max())
        return float(max(bays))

    def _is_solid(self, x: Floats, y: Floats) -> Bools:
        solid = np.full(np.broadcast(x, y).shape, self.void is None)
        for (x_min, x_max), (y_min, y_max) in self.solid_rectangles:
            solid |= (x_min <= x) & (x <= x_max) & (y_min <= y) & (y <= y_max)
        return solid

    def _require_room_for_voids(self, cell: Cell) -> None:
        for span, pitch in zip(self.spans, cell.pitches, strict=True):
            if span < pitch:
                raise InputError(f"a span is {span:g} mm; it must be at least the pitch, {pitch:g} mm")
        for name, margin, widest in zip(("margin_x", "margin_y"), self.margins, self.widest_margins, strict=True):
            if margin > widest:
                key = "margin" if getattr(self, name) is None else name
                raise InputError(f"{key} is {margin:g} mm and leaves no voids; use at most {widest:g} mm")
        if self.solid and not self.share_saved:
            raise InputError("the solid zones leave no voids; for a solid slab, leave out [void]")
