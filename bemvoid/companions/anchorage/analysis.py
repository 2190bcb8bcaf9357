"""Everything that the anchorage method says about one slab."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from bemvoid.codes import aij
from bemvoid.codes.modulus_wording import modulus_data
from bemvoid.companions.anchorage.slab import AnchoredSlab
from bemvoid.companions.anchorage.strip import PullOut, Support
from bemvoid.companions.anchorage.two_way import SPREADS, Spread, clamped_deflection, rotation_coefficients
from bemvoid.companions.panel import panel_warnings
from bemvoid.companions.ranges import Range
from bemvoid.companions.section import Section, section_text, void_warnings
from bemvoid.core.display import html_table
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN, KN_M2, TF_CM2, M
from bemvoid.core.records import Record
from bemvoid.slab import Slab

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

_BOND_TESTS = Range("the bar stress", 1.0 * TF_CM2, 2.0 * TF_CM2, "MPa")
_ASPECTS = Range("the long span over the short", 1, 3)
PUBLISHED_RATIOS = Range("the total deflection over the long-term one", 1.14, 1.32)
#: The plate is up to 7% below equation 14 for the paper's slabs. Beyond this share, the two disagree.
_AGREEMENT = 0.12
#: Of the section down to the bars. A slab is seldom given a third of this.
_MOST_BAR_RATIO = 0.03
_ONE_WAY = "the equations are Ino's, as published, except the relaxation, which is our reconstruction."
_TWO_WAY = (
    "equation 14 is Ino's, as published; the plate results are ours. The paper applies no relaxation to a two-way "
    "slab, as an allowance for misplaced bars."
)
_COUNTED_TWICE = (
    "do not add this to a deflection that already covers bar pull-out: that of `bemvoid long-term`, or "
    "the AIJ factors 1.5 and 16 (unconfirmed)."
)


@dataclass(frozen=True)
class TwoWay(Record):
    """Our plate under the rotation of all four edges, spread "uniform" or "parabolic" along them.

    Attributes:
        long_support: The top bars of the long span.
        long_pull_out: What their stress causes.
        coefficients: c_x and c_y for each spread.
        deflections: The centre deflection for each spread, mm.
    """

    long_support: Support
    long_pull_out: PullOut
    coefficients: dict[Spread, tuple[float, float]]
    deflections: dict[Spread, float]

    @property
    def mean_deflection(self) -> float:
        """Of the two spreads, mm."""
        return sum(self.deflections.values()) / len(self.deflections)


@dataclass(frozen=True)
class AnchorageResult:
    """The extra deflection from the pull-out of the short span's top bars.

    Attributes:
        slab: What was solved.
        load: With the slab's own weight, MPa.
        support: The top bars, and the moment on them.
        fixed: The pull-out at the bar stress of fully fixed ends.
        relaxed: The same once the rotation has relieved the bars. The paper does not relax a two-way slab, so there it
            is None.
        two_way: The plate's results, for a two-way slab.
        elastic_deflection: Uncracked, with no rotation, mm.
        concrete_stress: The largest at the support if it did not crack, MPa.
        warnings: What the reader must know about this input, in sentences.
    """

    slab: AnchoredSlab
    load: float
    support: Support
    fixed: PullOut
    relaxed: PullOut | None
    two_way: TwoWay | None
    elastic_deflection: float
    concrete_stress: float
    warnings: tuple[str, ...] = ()

    @property
    def cracking_stress(self) -> float:
        """0.56 √F_c, MPa."""
        return aij.cracking_stress(self.slab.concrete.strength)

    @property
    def long_term_deflection(self) -> float | None:
        """δ_L in mm, if the input gives it."""
        return self.slab.long_term.from_elastic(self.elastic_deflection)

    @property
    def ratio(self) -> float | None:
        """The factor (δ_L + δ_c)/δ_L without relaxation, if the input gives δ_L."""
        return self.long_term_deflection and 1 + self.fixed.deflection / self.long_term_deflection

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the extra deflection.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            Its curve along the short span, without relaxation and, for a strip, with it.
        """
        from bemvoid.companions.anchorage.plots import sag_figure

        states = {"not relaxed": self.fixed, "relaxed": self.relaxed}
        return sag_figure(
            self.support.span, {name: state.rotation for name, state in states.items() if state}, axes=axes, style=style
        )

    @property
    def notes(self) -> tuple[str, ...]:
        """What is published and what is ours, and what the method leaves out, in sentences."""
        return _TWO_WAY if self.two_way else _ONE_WAY, _COUNTED_TWICE

    def to_dict(self) -> dict[str, Any]:
        """Give the results as plain data.

        Returns:
            What `bemvoid anchorage --json` prints. A key ends in its unit.
        """
        relaxed = self.relaxed
        return plain_data(
            {
                "deflection_mm": self.fixed.deflection,
                "relaxed_deflection_mm": relaxed and relaxed.deflection,
                "elastic_deflection_mm": self.elastic_deflection,
                "long_term_deflection_mm": self.long_term_deflection,
                "ratio": self.ratio,
                "load_kn_m2": self.load / KN_M2,
                "concrete_stress_mpa": self.concrete_stress,
                "cracking_stress_mpa": self.cracking_stress,
                "support": _support_data(self.support, self.fixed),
                "relaxed_support": relaxed and _support_data(self.support, relaxed),
                "two_way": self.two_way and _two_way_data(self.two_way),
                "thickness_mm": self.slab.thickness,
                "section": section_text(self.slab.void, self.slab.thickness),
                **modulus_data(self.slab.concrete),
                "warnings": self.warnings,
                "notes": self.notes,
            }
        )

    def _repr_html_(self) -> str:
        rows = [
            ("extra deflection, not relaxed", self.fixed.deflection, "mm"),
            ("relaxed", self.relaxed and self.relaxed.deflection, "mm"),
            ("by our plate", self.two_way and self.two_way.mean_deflection, "mm"),
            ("elastic deflection", self.elastic_deflection, "mm"),
            ("top bar stress", self.fixed.stress, "MPa"),
            ("factor on the long-term deflection", self.ratio, ""),
        ]
        shown = [row for row in rows if row[1] is not None]
        return html_table("Ino's deflection from bar anchorage", shown, notes=self.warnings)


def anchorage_deflection(slab: AnchoredSlab | Slab) -> AnchorageResult:
    """Find the edge rotation and the extra deflection. If the bars yield, an `InputError` is raised.

    Args:
        slab: A strip or a two-way slab, or the slab that `design` checks.

    Returns:
        For a strip, the results with and without relaxation. For a two-way slab, equation 14 and our plate.
    """
    slab = AnchoredSlab.of(slab) if isinstance(slab, Slab) else slab
    span, thickness = slab.spans[0], slab.thickness
    section = Section.of(slab.void, thickness, slab.concrete.poisson, slab.panel)
    if span != slab.span_x:
        section = section.transposed()
    load = section.weight * slab.concrete.weight * thickness + slab.load.imposed
    solid_rigidity = slab.concrete.elastic_modulus * thickness**3 / 12
    if len(slab.spans) == 1:
        support = _support(slab, 0, load * span**2 / 12, slab.bars.area, slab.sizing_stress)
        rigidity = section.beam[0] * solid_rigidity
        relaxed, two_way, elastic = support.relaxed(rigidity), None, load * span**4 / (384 * rigidity)
    else:
        moment, _ = aij.short_span_moments(load, span, slab.aspect)
        support = _support(slab, 0, moment, slab.bars.area, slab.sizing_stress)
        relaxed, two_way = None, _two_way(slab, section, load, support)
        elastic = clamped_deflection(span, slab.aspect, section, solid_rigidity, load)
    concrete_stress = support.moment / section.section_modulus(thickness, 0)
    fixed = support.pull_out(support.stress)
    result = AnchorageResult(slab, load, support, fixed, relaxed, two_way, elastic, concrete_stress)
    return replace(result, warnings=tuple(_warnings(result)))


def _support(slab: AnchoredSlab, axis: int, moment: float, area: float | None, stress: float) -> Support:
    """With the given bars, or else with those that `stress` calls for."""
    depth = slab.bar_depths[axis]
    area = area or aij.bar_area(moment, stress, aij.lever_arm(depth))
    return Support(slab.spans[axis], moment, area, depth, slab.bars)


def _two_way(slab: AnchoredSlab, section: Section, load: float, short: Support) -> TwoWay:
    moment, _ = aij.long_span_moments(load, short.span)
    long = _support(slab, 1, moment, slab.bars.long_area, short.stress)
    across_short, across_long = short.pull_out(short.stress), long.pull_out(long.stress)
    coefficients = {spread: rotation_coefficients(slab.aspect, spread, section) for spread in SPREADS}
    deflections = {
        spread: short.span / 4 * (c_x * across_short.rotation + c_y * across_long.rotation)
        for spread, (c_x, c_y) in coefficients.items()
    }
    return TwoWay(long, across_long, coefficients, deflections)


def _warnings(result: AnchorageResult) -> list[str]:
    slab = result.slab
    warnings = _BOND_TESTS.warnings(result.support.stress, "the bond tests' range")
    if result.two_way:
        warnings += _ASPECTS.warnings(slab.aspect, "the studied range")
        if slab.bars.long_area:
            long_span = replace(_BOND_TESTS, name="the long span's bar stress")
            warnings += long_span.warnings(result.two_way.long_support.stress, "the bond tests' range")
        warnings += _disagreement(result, result.two_way)
    elif result.ratio:
        warnings += PUBLISHED_RATIOS.warnings(result.ratio, "the paper's band")
    if result.concrete_stress < result.cracking_stress:
        warnings.append("this load alone does not crack the support, which the method takes as cracked.")
    support = result.support
    if (bar_ratio := support.area / support.depth) > _MOST_BAR_RATIO:
        warnings.append(f"the top bars are {bar_ratio:.1%} of the section, far more than the method's slabs have.")
    if slab.concrete.is_lightweight:
        warnings.append("the bond law was not tested in lightweight concrete, in which bars may slip further.")
    warnings += void_warnings(slab.void, slab.thickness, slab.thickness - min(slab.bar_depths))
    if slab.void and (zone := support.neutral_axis * support.depth) > slab.void.cell(slab.thickness).bottom_flange:
        warnings.append(f"the compression zone, {zone:.3g} mm deep, reaches the voids, so the rotation is under-read.")
    return warnings + panel_warnings(slab.panel)


def _disagreement(result: AnchorageResult, two_way: TwoWay) -> list[str]:
    """Equation 14 sees only the short span's bars, and takes the rest to match."""
    plate, short, long = two_way.mean_deflection, result.support, two_way.long_support
    if abs(plate / result.fixed.deflection - 1) <= _AGREEMENT:
        return []
    reason = "it assumes that all four edges turn alike, in a slab that is as stiff one way as the other"
    if abs(long.stress / short.stress - 1) > _AGREEMENT / 2:
        reason = (
            "it assumes that both directions are designed to the same bar stress, and here the short span has "
            f"{short.stress:.0f} MPa and the long one {long.stress:.0f}"
        )
    factor = f", a factor of {1 + plate / whole:.3f}" if (whole := result.long_term_deflection) else ""
    return [
        f"equation 14 gives {result.fixed.deflection:.2f} mm and disagrees with the plate, because {reason}. "
        f"Use the plate's {plate:.2f} mm{factor}."
    ]


def _support_data(support: Support, state: PullOut) -> dict[str, float]:
    return {
        "moment_knm_m": support.moment_at(state.stress) / KN,
        "bar_area_mm2_m": support.area * M,
        "depth_mm": support.depth,
        "neutral_axis": support.neutral_axis,
        "bar_stress_mpa": state.stress,
        "elongation_mm": state.elongation,
        "rotation_rad": state.rotation,
    }


def _two_way_data(two_way: TwoWay) -> dict[str, object]:
    return {
        "long_support": _support_data(two_way.long_support, two_way.long_pull_out),
        **{
            spread: {"c_x": c_x, "c_y": c_y, "deflection_mm": two_way.deflections[spread]}
            for spread, (c_x, c_y) in two_way.coefficients.items()
        },
        "mean_deflection_mm": two_way.mean_deflection,
    }
