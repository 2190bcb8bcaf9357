"""A method's checks of a section: rules that are evaluated over many points, and written out where they govern."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from bemvoid.codes import aij
from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.forces import FORCE_NAMES, PlateForces
from bemvoid.design.paper import stresses
from bemvoid.design.section_checks.formulas import written_out
from bemvoid.design.section_checks.limits import Limit
from bemvoid.design.section_checks.section_stress import PRINCIPAL, SectionStress
from bemvoid.design.section_checks.wood_armer import design_moments
from bemvoid.slab import Slab

#: The checks' names end in these, for x and y.
DIRECTIONS = {"x": "along", "y": "across"}
#: A force that adds less than this share of a stress is left out of its formula.
_SLIGHT = 1e-4


class Working(NamedTuple):
    """A demand's formula, the same with its numbers put in, and the spot in the section at which it acts."""

    formula: str
    numbers: str
    spot: str = ""


@dataclass(frozen=True)
class Rule:
    """A demand that is `factor` times the size of one force. `formula` has its symbols in braces."""

    formula: str
    force: str
    factor: float
    symbols: Mapping[str, float]

    def demand(self, forces: PlateForces) -> Floats:
        return self.factor * np.abs(getattr(forces, self.force))

    def working(self, forces: PlateForces) -> Working:
        return Working(*written_out(self.formula, {**force_symbols(forces), **self.symbols}))


class SectionRule(Protocol):
    """A demand under flat arrays of forces, which can be written out under those of one point."""

    def demand(self, forces: PlateForces) -> Floats: ...
    def working(self, forces: PlateForces) -> Working: ...


@dataclass(frozen=True)
class Demands:
    """The checks of a section at many points. Every array has the shape of the forces.

    Attributes:
        demands: By the check's name: MPa for compression and shear, and per cent for the bars.
        utilisations: Each demand over its limit. A check holds at 1 or less.
        tension: The largest principal stress in the concrete, MPa. The paper's methods have none.
        bar_areas: Of `top_x`, `bottom_x`, `top_y` and `bottom_y`, mm²/mm, before any minimum.
    """

    demands: Mapping[str, Floats]
    utilisations: Mapping[str, Floats]
    tension: Floats | None
    bar_areas: Mapping[str, Floats]


@dataclass(frozen=True)
class SectionRules:
    """The checks of the voided section, or of the solid one.

    `bars` gives an area per width from a design moment, by the check's name. With `stress`, tension and compression
    are its principal stresses, and need no rule.
    """

    slab: Slab
    limits: Mapping[str, Limit]
    rules: Mapping[str, Rule | SectionRule]
    bars: Mapping[str, Rule]
    stress: SectionStress | None = None

    def demands(self, forces: PlateForces, names: Collection[str]) -> dict[str, Floats]:
        """For flat arrays of forces: at least the named demands, and with the bars each layer's area."""
        found = self.stress.demands(forces.rows) if self.stress and not PRINCIPAL.keys().isdisjoint(names) else {}
        found |= {name: rule.demand(forces) for name, rule in self.rules.items() if name in names}
        if not self.bars.keys().isdisjoint(names):
            for layer, moment in design_moments(forces, self.slab.lever_arms).items():
                found[layer] = self.bars[f"bars_{DIRECTIONS[layer[-1]]}"].factor * moment
            for (axis, direction), depth in zip(DIRECTIONS.items(), self.slab.effective_depths, strict=True):
                area = np.maximum(found[f"top_{axis}"], found[f"bottom_{axis}"])
                found[f"bars_{direction}"] = 100 * stresses.bar_ratio(area, depth)
        return found

    def working(self, name: str, forces: PlateForces) -> Working:
        """Under the forces of one point."""
        if self.stress and name in PRINCIPAL:
            return _principal_working(self.stress, name, forces)
        if name in self.rules:
            return self.rules[name].working(forces)
        rule, moments = self.bars[name], design_moments(forces, self.slab.lever_arms)
        axis = rule.force[-1]
        face = max(("top", "bottom"), key=lambda face: float(moments[f"{face}_{axis}"]))
        symbols = {f"M_{axis}d": float(moments[f"{face}_{axis}"]), "f_t": self.slab.bar_stress}
        symbols |= {"d_eff": self.slab.effective_depths["xy".index(axis)], **rule.symbols}
        return Working(*written_out(f"100 * {rule.formula} / {{d_eff}}", symbols), f"{face} bars")


@dataclass(frozen=True)
class Criteria:
    """A method's checks of the voided section, if there is one, and of the solid parts."""

    voided: SectionRules | None
    solid: SectionRules
    cracking: Limit | None = None

    @property
    def limits(self) -> Mapping[str, Limit]:
        """Of every check, by its name: the voided section's, if there is one."""
        return self.section(True).limits

    def section(self, is_voided: bool) -> SectionRules:
        return self.voided if is_voided and self.voided else self.solid

    def working(self, name: str, forces: PlateForces, is_voided: bool) -> Working:
        """One check at one point, written out."""
        return self.section(is_voided).working(name, forces)

    def evaluate(self, forces: PlateForces, voided: Values, only: Collection[str] | None = None) -> Demands:
        """Every check, or `only` the named ones. `voided` says for each point which section is there."""
        names = [name for name in (*self.limits, *["tension"] * bool(self.cracking)) if only is None or name in only]
        mask: Bools = np.broadcast_to(voided, np.broadcast_shapes(np.shape(voided), forces.m_x.shape))
        found: dict[str, Floats] = {}
        for rules, chosen in (
            ((self.voided, mask), (self.solid, ~mask)) if self.voided else ((self.solid, mask | True),)
        ):
            for name, values in rules.demands(forces.chosen(np.asarray(chosen)), names).items():
                found.setdefault(name, np.zeros(mask.shape))[chosen] = values
        demands = {name: found[name] for name in names if name in self.limits}
        return Demands(
            demands=demands,
            utilisations={name: values / self._limit_at(name, mask) for name, values in demands.items()},
            tension=found.get("tension"),
            bar_areas={name: values for name, values in found.items() if name.startswith(("top", "bottom"))},
        )

    def _limit_at(self, name: str, voided: Bools) -> Values:
        limit = self.limits[name]
        in_solid = self.solid.limits.get(name, limit)
        return limit.value if in_solid == limit else np.where(voided, limit.value, in_solid.value)


def with_shear_limits(slab: Slab, limits: Mapping[str, Limit], peaks: Collection[str] = ()) -> dict[str, Limit]:
    """Apply the file's `void_peak` to the shear checks that are `peaks`, and its `mean_shear` to the other ones."""

    def limit(name: str, usual: Limit) -> Limit:
        given = slab.limits.void_peak if name in peaks else slab.limits.mean_shear
        return Limit(given, "MPa", "set in the file") if given and name.startswith("shear") else usual

    return {name: limit(name, usual) for name, usual in limits.items()}


def force_symbols(forces: PlateForces) -> dict[str, float]:
    """The forces of one point, by their names in a formula."""
    return {force.capitalize(): float(size) for force, size in vars(forces).items()}


def solid_shear_rules(symbol: str, depths: tuple[float, float]) -> dict[str, Rule]:
    """The shear forces in x and y, spread over the depths that `symbol` names."""
    return {
        f"shear_{direction}": Rule(f"|{{Q_{axis}}}| / {{{symbol}}}", f"q_{axis}", 1 / depth, {symbol: depth})
        for (axis, direction), depth in zip(DIRECTIONS.items(), depths, strict=True)
    }


def bar_rules(slab: Slab) -> dict[str, Rule]:
    """M/(f_t j) in each direction."""
    return {
        f"bars_{direction}": Rule(
            f"{{M_{axis}d}} / ({{f_t}} * {{j}})", f"m_{axis}", aij.bar_area(1.0, slab.bar_stress, arm), {"j": arm}
        )
        for (axis, direction), arm in zip(DIRECTIONS.items(), slab.lever_arms, strict=True)
    }


def _principal_working(stress: SectionStress, name: str, at: PlateForces) -> Working:
    """A term for each force: its nominal stress, times a factor c that the section's own fields give."""
    forces, symbols = at.rows[0], force_symbols(at)
    shares, t, terms = stress.shares(name, forces), stress.thickness, []
    for force, size, share in zip(FORCE_NAMES, forces, shares, strict=True):
        if abs(share) > _SLIGHT * shares.sum():
            symbol, is_moment = force.capitalize(), force.startswith("m")
            factor = "c_" + symbol.replace("_", "")
            symbols[factor] = share / (stresses.nominal_stress(size, t) if is_moment else abs(size) / t)
            terms.append(
                f"{{{factor}}} * " + (f"6 * |{{{symbol}}}| / {{t}}^2" if is_moment else f"|{{{symbol}}}| / {{t}}")
            )
    formula, numbers = written_out(" + ".join(terms) or "0", {**symbols, "t": t})
    return Working(formula, numbers.replace("+ -", "- "), stress.spot(stress.place(name, forces)))
