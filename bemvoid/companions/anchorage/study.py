"""The paper's study of a one-way strip: how much pull-out raises the long-term deflection, as each input varies."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from bemvoid.codes.materials import Concrete, Load
from bemvoid.codes.modulus_wording import modulus_data
from bemvoid.companions.anchorage.analysis import PUBLISHED_RATIOS, AnchorageResult, anchorage_deflection
from bemvoid.companions.anchorage.slab import AnchoredSlab, LongTerm
from bemvoid.core.arrays import Floats
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_count
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KGF_CM2, KGF_CM3, KGF_M2, KN_M2, M

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

#: The long-term deflection over the elastic one, unless the strip gives it. It puts the base case mid-band.
USUAL_FACTOR = 8.0
#: The paper's base case. Its strength and unit weight are assumed.
BASE_CASE = AnchoredSlab(
    150.0, Concrete(210 * KGF_CM2, 2.1e5 * KGF_CM2, 2.4e-3 * KGF_CM3), Load(380 * KGF_M2), span_x=5000.0
)


class Variable(NamedTuple):
    """An input, in `unit` of size `scale`. It runs from `low` to `high` times its base value (assumed)."""

    unit: str
    scale: float
    low: float
    high: float
    of: Callable[[AnchoredSlab], float]
    set_to: Callable[[AnchoredSlab, float], AnchoredSlab]


def _with_thickness(slab: AnchoredSlab, thickness: float) -> AnchoredSlab:
    depth = slab.bar_depths[0] + thickness - slab.thickness
    return replace(slab, thickness=thickness, bars=replace(slab.bars, depth=depth))


def _with_modulus(slab: AnchoredSlab, modulus: float) -> AnchoredSlab:
    bars = replace(slab.bars, modular_ratio=slab.bars.modular_ratio * slab.concrete.elastic_modulus / modulus)
    return replace(slab, concrete=replace(slab.concrete, modulus=modulus), bars=bars)


def _with_span(slab: AnchoredSlab, span: float) -> AnchoredSlab:
    return replace(slab, span_x=span) if slab.span_x else replace(slab, span_y=span)


def _with_depth(slab: AnchoredSlab, depth: float) -> AnchoredSlab:
    return replace(slab, bars=replace(slab.bars, depth=depth))


def _with_load(slab: AnchoredSlab, imposed: float) -> AnchoredSlab:
    return replace(slab, load=Load(imposed))


def _with_stress(slab: AnchoredSlab, stress: float) -> AnchoredSlab:
    return replace(slab, bars=replace(slab.bars, stress=stress))


VARIABLES = {
    "thickness": Variable("mm", 1.0, 0.8, 1.2, lambda slab: slab.thickness, _with_thickness),
    "effective_depth": Variable("mm", 1.0, 95 / 115, 125 / 115, lambda slab: slab.bar_depths[0], _with_depth),
    "span": Variable("m", M, 0.8, 1.2, lambda slab: slab.spans[0], _with_span),
    "load": Variable("kN/m2", KN_M2, 260 / 380, 630 / 380, lambda slab: slab.load.imposed, _with_load),
    "modulus": Variable("MPa", 1.0, 15 / 21, 27 / 21, lambda slab: slab.concrete.elastic_modulus, _with_modulus),
    "bar_stress": Variable("MPa", 1.0, 0.75, 1.25, lambda slab: slab.sizing_stress, _with_stress),
}


@dataclass(frozen=True, eq=False)
class StripStudy:
    """The factor (δ_L + δ_c)/δ_L on the long-term deflection, without relaxation, as one input at a time varies.

    The paper's δ_L is lost to us, so it is `factor` times the elastic deflection.

    Attributes:
        base: The strip from which each input is varied.
        factor: K, the long-term deflection over the elastic one.
        values: For each input, the values that it takes, in N and mm.
        ratios: The factor at each of them. NaN where the strip has no answer, as when its bars yield.
    """

    base: AnchorageResult
    factor: float
    values: Mapping[str, Floats]
    ratios: Mapping[str, Floats]

    @property
    def band(self) -> tuple[float, float]:
        """The least and the greatest factor."""
        ratios = np.concatenate(list(self.ratios.values()))
        return float(np.nanmin(ratios)), float(np.nanmax(ratios))

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the study.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            A panel for each input, with the base case marked and the published band shaded.
        """
        from bemvoid.companions.anchorage.plots import study_figure

        curves, marks = {}, []
        for name, variable in VARIABLES.items():
            curves[f"{name.replace('_', ' ')} ({variable.unit})"] = (
                self.values[name] / variable.scale,
                self.ratios[name],
            )
            marks.append((variable.of(self.base.slab) / variable.scale, self.base.ratio or math.nan))
        return study_figure(
            curves, marks, (PUBLISHED_RATIOS.low, PUBLISHED_RATIOS.high), self.factor, axes=axes, style=style
        )

    @property
    def notes(self) -> tuple[str, ...]:
        """What is published and what is ours, and what the method leaves out, in sentences."""
        return (
            f"the paper's long-term deflection is not available, so it is taken as K = {self.factor:.3g} times the "
            "elastic one. K and the ranges are our choice, so agreement with the paper's band is no validation.",
            "the bars are sized again for each case, and there is no relaxation. A dash marks a case with no result.",
        )

    def to_dict(self) -> dict[str, Any]:
        """Give the results as plain data.

        Returns:
            What `bemvoid anchorage --study --json` prints. A key ends in its unit.
        """
        studied = {
            name: {"unit": variable.unit, "values": self.values[name] / variable.scale, "ratios": self.ratios[name]}
            for name, variable in VARIABLES.items()
        }
        return plain_data(
            {
                "factor": self.factor,
                "base_ratio": self.base.ratio,
                "least_ratio": self.band[0],
                "greatest_ratio": self.band[1],
                **modulus_data(self.base.slab.concrete),
                "study": studied,
                "warnings": self.base.warnings,
                "notes": self.notes,
            }
        )

    def _repr_html_(self) -> str:
        rows = [
            (name, *(self.values[name][[0, -1]] / variable.scale), variable.unit, *self.ratios[name][[0, -1]])
            for name, variable in VARIABLES.items()
        ]
        title = f"Ino's factor on a long-term deflection taken as {self.factor:g} times the elastic one"
        return html_table(title, rows, header=("input", "from", "to", "", "factor, from", "to"))


def strip_study(base: AnchoredSlab = BASE_CASE, points: int = 5) -> StripStudy:
    """Vary the thickness, effective depth, span, load, modulus and bar stress of a strip, one at a time.

    The bars are sized again each time. They keep their cover as the thickness varies, and n follows the modulus.

    Args:
        base: A one-way strip. By default the paper's. Its `long_term` gives K, which is otherwise 8.
        points: How many values each input takes.

    Returns:
        The factor on the long-term deflection at each value.
    """
    points, first = require_count("points", points, 2, 1000), anchorage_deflection(base)
    if first.two_way:
        raise InputError("the study is of a one-way strip, and this slab has two spans")
    factor = first.long_term_deflection / first.elastic_deflection if first.long_term_deflection else USUAL_FACTOR
    bars = replace(first.slab.bars, area=None, stress=first.support.stress)
    slab = replace(first.slab, bars=bars, long_term=LongTerm(factor))
    values = {name: each.of(slab) * np.linspace(each.low, each.high, points) for name, each in VARIABLES.items()}
    ratios = {name: np.array([_ratio(slab, VARIABLES[name], value) for value in values[name]]) for name in values}
    return StripStudy(anchorage_deflection(slab), factor, values, ratios)


def _ratio(slab: AnchoredSlab, variable: Variable, value: float) -> float:
    try:
        return anchorage_deflection(variable.set_to(slab, value)).ratio or math.nan
    except InputError:
        return math.nan
