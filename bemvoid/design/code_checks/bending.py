"""The checks of each layer of bars, and the choice of the lightest bars that pass them."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bemvoid.codes import BarSet, Comparison, Worked
from bemvoid.codes.bars import LAYERS
from bemvoid.core.arrays import Floats, Values
from bemvoid.design.code_checks.reinforcement import Reinforcement
from bemvoid.design.code_checks.results import CodeCheck, Loading
from bemvoid.design.panel.answers import first_peak
from bemvoid.design.section_checks.wood_armer import design_moments
from bemvoid.slab import Slab

#: A layer whose moment is under this share of the slab's greatest is not a tension layer, and needs no minimum.
_SLIGHT = 0.05
#: A tension layer with this share of the greatest moment on its face is principal reinforcement.
_MAIN = 0.5
#: Spacings that keep step with the voids are tried too, down to this, in mm.
_CLOSEST = 90.0
#: These utilisations fall no faster than the area of the bars rises, so the search goes straight past lighter bars.
_BY_AREA = ("bending", "bar_stress", "minimum_bars")


class _Peak(NamedTuple):
    """The greatest moment on one layer, in the voided slab or the solid, under one state of load."""

    moment: Worked
    thrust: Worked
    loading: Loading
    point: int
    is_voided: bool


class Bending:
    """The greatest moments of some loadings. A layer takes its entry in `least`, if that is the greater."""

    def __init__(self, slab: Slab, loadings: Sequence[Loading], least: Mapping[str, Worked]) -> None:
        self.slab, found = slab, {layer: dict[tuple[str, bool], _Peak]() for layer in LAYERS}
        for loading in loadings:
            moments, thrusts = layer_moments(slab, loading)
            for layer, is_voided in itertools.product(LAYERS, np.unique(loading.voided).tolist()):
                points, key = np.flatnonzero(loading.voided == is_voided), (loading.combination.state, is_voided)
                moment, thrust = moments[layer][points], thrusts[layer][points]
                point = int(points[first_peak(moment)])
                peak = _Peak(
                    _moment(moment.max(), loading, layer, point), _thrust(thrust.max()), loading, point, key[1]
                )
                both = [peak, found[layer].get(key, peak)]
                greatest = _thrust(max(each.thrust.value for each in both))
                found[layer][key] = max(reversed(both), key=_size)._replace(thrust=greatest)
        self._peaks = {layer: list(peaks.values()) for layer, peaks in found.items()}
        self._known: dict[tuple[str, int, BarSet, float], dict[str, Comparison]] = {}
        self.greatest = {layer: max(map(_size, peaks)) for layer, peaks in self._peaks.items()}
        for layer, own in least.items():
            peaks = self._peaks[layer]
            index = max(range(len(peaks)), key=lambda each: _size(peaks[each]))
            if own.value > _size(peaks[index]):
                peaks[index] = peaks[index]._replace(moment=own, thrust=own)

    def checks(self, bars: Reinforcement, layer: str) -> Iterator[tuple[str, CodeCheck]]:
        """Every check of one layer but its fit, by name. A name comes once for each section."""
        code, words = self.slab.rules, bars.description(layer)
        is_in_tension = self.greatest[layer] >= _SLIGHT * max(self.greatest.values())
        is_main = is_in_tension and self.greatest[layer] >= _MAIN * max(
            self.greatest[layer[:-1] + each] for each in "xy"
        )
        if is_in_tension or not self.slab.bars.given(layer):
            for is_voided in {peak.is_voided for peak in self._peaks[layer]}:
                found = code.detailing(replace(bars.section_with_both_faces(layer, is_voided), is_main=is_main))
                yield from ((name, CodeCheck(each, where=words)) for name, each in found.items())
        for index, (moment, thrust, loading, point, is_voided) in enumerate(self._peaks[layer]):
            place, combination = (float(loading.points.x[point]), float(loading.points.y[point])), loading.combination
            where = words + section_words(self.slab, is_voided)
            if (key := (layer, index, bars.layers[layer], bars.depth(layer))) not in self._known:
                self._known[key] = code.bending(bars.section(layer, is_voided), combination.state, moment, thrust)
            yield from ((name, CodeCheck(each, *place, where, combination)) for name, each in self._known[key].items())

    def completed(self, given: Reinforcement, least_areas: Mapping[str, float]) -> Reinforcement:
        """With the lightest bars that pass in each missing layer, of at least its entry in `least_areas`.

        Bars that fit come first. If none pass, a layer gets those that come nearest.
        """
        bars = given
        for layer in (f"{face}_{axis}" for axis in given.axes for face in ("bottom", "top")):
            if layer not in given.layers:
                bars = self._lightest(bars, layer, least_areas.get(layer, 0.0))
        return bars

    def _lightest(self, bars: Reinforcement, layer: str, least_area: float) -> Reinforcement:
        trials = [bars.with_layer(layer, each) for each in _stock(self.slab, layer)]
        trials.sort(key=lambda trial: (round(trial.area(layer), 9), -trial.layers[layer].spacing))
        for trial in _fitting_first((each for each in trials if each.area(layer) >= least_area), layer):
            if trial.area(layer) >= least_area:
                failure = next(((name, each) for name, each in self.checks(trial, layer) if not each.passes), None)
                if failure is None:
                    return trial
                if failure[0] in _BY_AREA:
                    least_area = max(least_area, 0.9 * trial.area(layer) * failure[1].utilisation)
        return min(trials, key=lambda trial: max(each.utilisation for _, each in self.checks(trial, layer)))


def layer_moments(slab: Slab, loading: Loading) -> tuple[dict[str, Floats], dict[str, Floats]]:
    """By layer: the moment on its bars, and that on the compressed face, which differs under membrane forces."""
    forces = loading.points.forces
    moments = design_moments(forces, slab.lever_arms)
    if not (forces.n_x.any() or forces.n_y.any() or forces.n_xy.any()):
        return moments, moments
    pressed = replace(forces, n_x=-forces.n_x, n_y=-forces.n_y, n_xy=-forces.n_xy)
    return moments, design_moments(pressed, slab.lever_arms)


def bending_at_points(bars: Reinforcement, loading: Loading) -> dict[str, Floats]:
    """Each check's utilisation at each point, the worst of its layers."""
    (moments, thrusts), found = layer_moments(bars.slab, loading), dict[str, Floats]()
    for layer, is_voided in itertools.product(LAYERS, np.unique(loading.voided).tolist()):
        points, section = loading.voided == is_voided, bars.section(layer, is_voided)
        moment, thrust = Worked("M", moments[layer][points]), _thrust(thrusts[layer][points])
        for name, each in bars.slab.rules.bending(section, loading.combination.state, moment, thrust).items():
            values = found.setdefault(check_name(name, layer), np.zeros(len(points)))
            is_bent = np.maximum(moment.value, thrust.value) > 0
            values[points] = np.maximum(values[points], np.where(is_bent, each.utilisation, 0))
    return found


def check_name(name: str, layer: str) -> str:
    return f"bending_{layer[-1]}" if name == "bending" else name


def section_words(slab: Slab, is_voided: bool) -> str:
    return "" if slab.cell is None else ", voided" if is_voided else ", solid"


def _size(peak: _Peak) -> float:
    return float(peak.moment)


def _moment(size: float, loading: Loading, layer: str, point: int) -> Worked:
    names = [f"m_{layer[-1]}", "m_xy", f"n_{layer[-1]}", "n_xy"]
    forces = {name: float(getattr(loading.points.forces, name)[point]) for name in names}
    terms = {
        name: Worked(name.capitalize(), force, "N mm/mm" if name[0] == "m" else "N/mm", "from the analysis")
        for name, force in forces.items()
        if abs(force) > 1e-4 * size * (name[0] == "m")
    }
    return Worked("M_d", float(size), "N mm/mm", "design moment, with twisting, after Wood and Armer", "", terms)


def _thrust(size: Values) -> Worked:
    return Worked("M_c", size, "N mm/mm", "design moment on the compressed face")


def _stock(slab: Slab, layer: str) -> list[BarSet]:
    code, spacings = slab.rules, set(slab.rules.bar_spacings)
    if slab.cell:
        pitch = slab.cell.pitches[layer.endswith("x")]
        steps = (pitch / count for count in range(1, math.floor(pitch / _CLOSEST) + 1))
        spacings |= {step for step in steps if step <= max(code.bar_spacings) and not step % 5}
    return [BarSet(size, spacing) for size in code.bar_sizes for spacing in sorted(spacings)]


def _fitting_first(trials: Iterable[Reinforcement], layer: str) -> Iterator[Reinforcement]:
    """In their order, and then those that do not fit, the nearest to fitting first."""
    others = []
    for trial in trials:
        if (misfit := _misfit(trial, layer)) <= 1:
            yield trial
        else:
            others.append((misfit, trial))
    yield from (trial for _, trial in sorted(others, key=lambda each: each[0]))


def _misfit(bars: Reinforcement, layer: str) -> float:
    """At most 1 if the bars have a diameter of cover, and lie in the flange with the layer that rests on them."""
    own, inner = bars.layers[layer], f"{layer[:-1]}{bars.axes[1]}"
    both = bars if inner in bars.layers else bars.with_layer(inner, own)
    fits: list[Comparison | None] = [both.fit(layer), both.fit(inner)]
    between = 1.001 * (both.is_between_voids(layer) or both.is_between_voids(inner))  # such bars must be set out
    return max([1.5 * own.diameter / bars.cover(layer), *(float(fit.utilisation) for fit in fits if fit), between])
