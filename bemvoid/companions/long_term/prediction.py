"""Everything that the long-term method says about one slab."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

from bemvoid.codes import aij
from bemvoid.codes.modulus_wording import modulus_data
from bemvoid.companions.long_term.cracked_plate import PlateDeflection, plate_deflection
from bemvoid.companions.long_term.regression import (
    ALPHA_RANGE,
    EQUATION_1,
    EQUATION_2,
    LARGEST_MISFIT,
    Regression,
    range_warnings,
)
from bemvoid.companions.long_term.scatter import Scatter, sample_deflections
from bemvoid.companions.long_term.slab import PAPER_SPAN_RATIO, CreepingConcrete, FixedSlab, SustainedLoad
from bemvoid.companions.long_term.targets import (
    adopted_span_ratio,
    required_thickness_factor,
    sizing_basis,
    tightened_target,
)
from bemvoid.companions.long_term.verdict import checked_regression
from bemvoid.companions.panel import panel_warnings
from bemvoid.companions.ranges import ROUNDING
from bemvoid.companions.section import section_text, void_warnings
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN_M2
from bemvoid.core.records import Record
from bemvoid.slab import Slab

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

_NOTES = (
    "the equations are Uematsu's, as published. The plate model is our reconstruction, calibrated on the paper's 27 "
    "runs and not validated; it is within 15% of them from 6.5 m of span, and within 30% at 4 m.",
    "like the paper, the thickness for a target takes beta as at least 3 and the slump factor as at least 1, so it "
    "can exceed that of a slab which meets the limit.",
)
_SCATTER_NOTE = "the paper does not give the sizes of its construction errors; the defaults here are assumptions."
_BOUNDED_NOTE = (
    "for the verdict, equation 2 is never less than under a lighter live load. From the edge of the tested range it "
    "falls as 1/t^3, with a shorter span, and with stiffer concrete."
)


@dataclass(frozen=True)
class Sizing(Record):
    """The solid slab that meets one target by equation 2. What does not exist is None.

    Attributes:
        deflection: The target, mm.
        span_ratio: U, the short span over it.
        alpha: The factor on the AIJ thickness.
        thickness: In mm.
        reason: Why there is no such slab, if there is none.
    """

    deflection: float | None = None
    span_ratio: float | None = None
    alpha: float | None = None
    thickness: float | None = None
    reason: str | None = None


@dataclass(frozen=True)
class LongTermResult:
    """A slab's deflection at five years, and the verdict on it.

    Attributes:
        slab: What was solved.
        regression: The paper's equation 2, mm. None, with a warning, where it has no result.
        full_regression: Its equation 1, likewise.
        plate: The deflections of our plate model.
        sizings: The slab for each target: "limit", which ignores construction error; "adopted", the paper's allowance
            for it; and "tightened", from the given or sampled scatter.
        scatter: The samples of this slab, if there is a construction error.
        warnings: What the reader must know about this input, in sentences.
        allowance: What equation 3 takes off the limit, mm, if the scatter is known.
    """

    slab: FixedSlab
    regression: float | None
    full_regression: float | None
    plate: PlateDeflection
    sizings: dict[str, Sizing]
    scatter: Scatter | None
    warnings: tuple[str, ...]
    allowance: float | None = None

    @property
    def checks(self) -> dict[str, float]:
        """Each deflection that is limited to the limit, mm. Equation 2 does not describe a voided slab."""
        checks = {"plate": self.plate.long_term}
        if not self.slab.void:
            checks["regression"] = checked_regression(self.slab)
        if self.allowance is not None:
            checks["equation_3"] = max(checks.values()) + self.allowance
        if self.scatter:
            checks["samples"] = self.scatter.mean + self.slab.target.sigmas * self.scatter.deviation
        return checks

    @property
    def utilisation(self) -> float:
        """The largest of `checks` over the limit."""
        return max(self.checks.values()) / self.slab.limit

    @property
    def passes(self) -> bool:
        """Whether all of `checks` are within the limit."""
        return self.utilisation <= 1 + ROUNDING

    @property
    def worded_checks(self) -> dict[str, float]:
        """`checks`, under the names that the output gives them."""
        is_plain = self.regression and math.isclose(self.checks.get("regression", 0), self.regression, rel_tol=1e-9)
        names = {
            "plate": "our plate model",
            "regression": "equation 2" if is_plain else "equation 2, bounded by our rules",
            "equation_3": "with equation 3's allowance for error",
            "samples": f"samples' mean + {self.slab.target.sigmas:g} deviations",
        }
        return {names[name]: value for name, value in self.checks.items()}

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the verdict.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            A bar for each of `checks`, beside the limit.
        """
        from bemvoid.companions.long_term.plots import verdict_figure

        return verdict_figure(self.worded_checks, self.slab.limit, axes=axes, style=style)

    @property
    def notes(self) -> tuple[str, ...]:
        """What is published and what is ours, and what the method leaves out, in sentences."""
        is_bounded = any("bounded" in name for name in self.worded_checks)
        return (*_NOTES, *[_BOUNDED_NOTE] * is_bounded, *[_SCATTER_NOTE] * bool(self.scatter))

    def to_dict(self) -> dict[str, Any]:
        """Give the results as plain data.

        Returns:
            What `bemvoid long-term --json` prints. A key ends in its unit.
        """
        slab, plate, scatter = self.slab, self.plate, self.scatter
        return plain_data(
            {
                "regression_mm": self.regression,
                "full_regression_mm": self.full_regression,
                "plate_mm": plate.long_term,
                "plate_without_pull_out_mm": plate.without_pull_out,
                "elastic_mm": plate.elastic,
                "limit_mm": slab.limit,
                "passes": self.passes,
                "utilisation": self.utilisation,
                "checks_mm": self.checks,
                "thickness_mm": slab.nominal_thickness,
                "section": section_text(slab.void, slab.nominal_thickness),
                "code_thickness_mm": slab.code_thickness,
                "alpha": slab.alpha,
                "sustained_load_kn_m2": plate.sustained_load / KN_M2,
                **modulus_data(slab.concrete),
                "effective_modulus_mpa": slab.concrete.effective_modulus,
                "bar_stress_mpa": plate.bar_stress,
                "targets": {
                    name: {
                        "deflection_mm": sizing.deflection,
                        "span_ratio": sizing.span_ratio,
                        "alpha": sizing.alpha,
                        "thickness_mm": sizing.thickness,
                        "reason": sizing.reason,
                    }
                    for name, sizing in self.sizings.items()
                },
                "scatter": scatter and _scatter_data(scatter, slab.limit),
                "warnings": self.warnings,
                "notes": self.notes,
            }
        )

    def _repr_html_(self) -> str:
        rows = [(name, value, value / self.slab.limit) for name, value in self.worded_checks.items()]
        title = f"Uematsu's five-year deflection: the limit is {'met' if self.passes else 'exceeded'}"
        return html_table(title, rows, header=("", "mm", "of the limit"), notes=self.warnings)


def predict_long_term(slab: FixedSlab | Slab, *, jobs: int | None = None, progress: bool = False) -> LongTermResult:
    """Predict a slab's deflection at five years, judge it, and find the thickness for each target.

    Args:
        slab: The slab, or the one that `design` checks.
        jobs: The most worker processes for the samples of a construction error.
        progress: Whether to show their progress on a terminal.

    Returns:
        Both regressions, the plate model, the sizings and, with a construction error, its scatter.
    """
    slab = FixedSlab.of(slab) if isinstance(slab, Slab) else slab
    plate, error = plate_deflection(slab), slab.construction_error
    sample = partial(sample_deflections, error=error, jobs=jobs, progress=progress) if error else None
    scatter = sample(slab) if sample else None
    sizings, allowance = _sizings(slab, sample)
    design, full = (_where_it_holds(equation, slab) for equation in (EQUATION_2, EQUATION_1))
    result = LongTermResult(slab, design, full, plate, sizings, scatter, (), allowance)
    warnings = (
        *range_warnings(slab),
        *_regression_warnings(slab),
        *_verdict_warnings(result),
        *_slab_warnings(slab, scatter),
        *(warning for name, sizing in sizings.items() for warning in _sizing_warnings(name, sizing, slab.limit)),
    )
    return replace(result, warnings=warnings)


def _where_it_holds(equation: Regression, slab: FixedSlab) -> float | None:
    deflection = equation(slab)
    return deflection if deflection > 0 and not _is_too_thick(slab) else None


def _is_too_thick(slab: FixedSlab) -> bool:
    return slab.alpha > ALPHA_RANGE.high * (1 + ROUNDING)


def _sizings(slab: FixedSlab, sample: Callable[[FixedSlab], Scatter] | None) -> tuple[dict[str, Sizing], float | None]:
    """Also what equation 3 takes off the limit, if the scatter is known."""
    target, sizings, allowance = slab.target, {"limit": _sizing(slab, slab.limit)}, None
    if target.span_ratio == PAPER_SPAN_RATIO and (ratio := adopted_span_ratio(slab.short_span, slab.aspect)):
        sizings["adopted"] = _sizing(slab, slab.short_span / ratio)
    try:
        mean, deviation = target.mean, target.deviation
        if mean is None and sample and (alpha := sizings["limit"].alpha):
            scatter = sample(sizing_basis(slab, alpha))
            mean, deviation = scatter.mean, scatter.deviation
        if mean is not None and deviation is not None:
            allowance = max(mean + target.sigmas * deviation - slab.limit, 0.0)
            sizings["tightened"] = _sizing(slab, tightened_target(slab.limit, mean, deviation, target.sigmas))
    except InputError as error:
        sizings["tightened"] = Sizing(reason=str(error))
    return sizings, allowance


def _sizing(slab: FixedSlab, deflection: float) -> Sizing:
    span_ratio = slab.short_span / deflection
    try:
        alpha = required_thickness_factor(slab, deflection)
    except InputError as error:
        return Sizing(deflection, span_ratio, reason=str(error))
    return Sizing(deflection, span_ratio, alpha, slab.thickness_for(alpha))


def _regression_warnings(slab: FixedSlab) -> list[str]:
    if _is_too_thick(slab):
        return [
            f"the regressions turn upward at alpha = {EQUATION_2.best_alpha:.3f}, so they have no result for so thick "
            "a slab; use the plate model."
        ]
    if not slab.load.live:
        return ["the regressions have no result without a live load; use the plate model."]
    warnings = []
    for number, deflection in ((2, EQUATION_2(slab)), (1, EQUATION_1(slab))):
        if deflection <= 0:
            warnings.append(
                f"equation {number} comes out negative for this slab, so it has no result; use the plate model."
            )
        elif deflection < LARGEST_MISFIT:
            warnings.append(
                f"equation {number} is poor for so stiff a slab: the regressions miss the paper's own runs by up to "
                f"{LARGEST_MISFIT:g} mm."
            )
    return warnings


def _verdict_warnings(result: LongTermResult) -> list[str]:
    """Whatever on the page could be read against a verdict of met."""
    slab, adopted, warnings = result.slab, result.sizings.get("adopted"), []
    if result.scatter is None and result.allowance is None:
        if adopted is None:
            warnings.append(
                "the verdict ignores construction error. The paper's allowance for it stops at 8 m of span, at sides "
                "of 1 to 2 and at a limit of l_x/250, but one is needed: run with --samples 50."
            )
        elif result.passes and adopted.deflection and max(result.checks.values()) > adopted.deflection:
            warnings.append(
                f"the limit is met only without construction error. To allow for that, the paper holds the deflection "
                f"to {adopted.deflection:.1f} mm, which this slab exceeds."
            )
    if result.passes and not slab.void:
        reasons = {
            2: (result.regression, "it does not describe this slab's span, load or concrete"),
            1: (result.full_regression, "the paper designs by equation 2"),
        }
        warnings += [
            f"equation {number} is above the limit, but does not decide: {reason}."
            for number, (deflection, reason) in reasons.items()
            if deflection and deflection > slab.limit * (1 + ROUNDING)
        ]
    return warnings


def _sizing_warnings(name: str, sizing: Sizing, limit: float) -> list[str]:
    faults = ALPHA_RANGE.warnings(sizing.alpha) if sizing.alpha else [f"{sizing.reason}."]
    if sizing.deflection and sizing.deflection > limit * (1 + ROUNDING):
        faults.append("it is looser than the limit itself, which therefore governs.")
    return [f"the {name} target: {fault}" for fault in faults]


def _slab_warnings(slab: FixedSlab, scatter: Scatter | None) -> list[str]:
    warnings = void_warnings(slab.void, slab.nominal_thickness, max(slab.bar_insets)) + panel_warnings(slab.panel)
    if slab.concrete.is_lightweight:
        warnings.append("the paper studied normal concrete only; the AIJ thickness here is 1.1 times as great.")
    if slab.void:
        warnings.append("the regressions and the sizing are for a solid slab; only the plate model has the voids.")
    if slab.nominal_thickness < aij.MINIMUM_THICKNESS:
        warnings.append(f"the thickness is under the AIJ minimum of {aij.MINIMUM_THICKNESS:g} mm.")
    if changed := _changed_constants(slab):
        warnings.append(f"the regressions take no account of the given {', '.join(changed)}; the plate model does.")
    if scatter and scatter.yielded:
        warnings.append(f"the top bars yield in {scatter.yielded} of the samples, whose deflection is under-read.")
    return warnings


def _changed_constants(slab: FixedSlab) -> list[str]:
    """What the paper holds fixed and this slab does not, beyond the difference between 1 kgf and 10 N."""
    concrete = slab.concrete
    paper = CreepingConcrete(concrete.strength, concrete.slump_factor, concrete.loading_age)
    pairs = {
        "modulus": (concrete.elastic_modulus, paper.elastic_modulus),
        "creep_coefficient": (concrete.creep, paper.creep),
        "unit_weight": (concrete.unit_weight, paper.unit_weight),
        "finishes": (slab.load.finishes, SustainedLoad.finishes),
    }
    return [name for name, (given, fixed) in pairs.items() if abs(given / fixed - 1) > 0.025]


def _scatter_data(scatter: Scatter, limit: float) -> dict[str, object]:
    return {
        "mean_mm": scatter.mean,
        "deviation_mm": scatter.deviation,
        "above_limit": scatter.count_above(limit),
        "yielded": scatter.yielded,
        "deflections_mm": scatter.deflections,
    }
