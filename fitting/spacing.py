"""Coefficients over both φ and pitch, from a surface or from short formulas, as the thickness formula needs them."""

import functools
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.errors import InputError, require_positive
from bemvoid.core.samples import PLAIN, Proportions, Samples
from bemvoid.fitting.basis import VoidConstants
from bemvoid.fitting.polynomials import fit_table
from bemvoid.fitting.refit import Refit, VoidPoints, refit_voids
from bemvoid.fitting.table import Table, stiffness_along

#: A table of this degree is within about 0.01% of what it is cut from.
_DEGREE = 12
_STEPS = 31


@dataclass(frozen=True)
class Spacing:
    """Each constant of (46) is fitted as c1 + c2/p for tubes, and as c1 + c2/p² for closed voids.

    Attributes:
        voids: Their proportions.
        phi_range, web_range, pitch_range: Where the functions hold, over the thickness. All three limits apply.
        functions: By each coefficient's name, its value from φ and the pitch p.
        errors: Each function's largest relative error, if it is known.
        settings: How the cells were solved, and `through` what fit.
    """

    voids: Proportions
    phi_range: tuple[float, float]
    web_range: tuple[float, float]
    pitch_range: tuple[float, float]
    functions: Mapping[str, Callable[[Values, Values], Values]]
    errors: Mapping[str, float]
    settings: Mapping[str, float | str]

    @property
    def pitches(self) -> tuple[float, float]:
        """Those at which the middle of the range of φ is covered, rounded inward."""
        low, high = (web + self.voids.aspect * sum(self.phi_range) / 2 for web in self.web_range)
        low, high = max(low, self.pitch_range[0]), min(high, self.pitch_range[1])
        return math.ceil(round(100 * low, 6)) / 100, math.floor(round(100 * high, 6)) / 100

    @property
    def pitch_power(self) -> int:
        return self.voids.dimensions - 1

    @functools.cached_property
    def points(self) -> VoidPoints:
        low, high = self.pitches
        if low >= high:
            raise InputError("the fit covers too few pitches for the thickness formula; sweep a wider range of webs")
        pitch = np.geomspace(low, high, _STEPS)
        phi = np.concatenate([self._phi_steps(one) for one in pitch])
        pitch = pitch.repeat(_STEPS)
        fitted = functools.partial(self._evaluate, phi=phi, pitch=pitch)
        exact = stiffness_along(self.voids, phi, pitch, fitted), fitted("k_y"), self.voids.void_fraction(phi, pitch)
        over = f"phi {phi.min():.3g} to {phi.max():.3g}, pitch {low:g} to {high:g}"
        terms = np.column_stack([np.ones_like(pitch), pitch**-self.pitch_power])
        return VoidPoints(phi, *exact, terms, self.voids.dimensions, over)

    @functools.cached_property
    def refits(self) -> tuple[Refit, Refit]:
        """(44) and (45), over all the pitches. Their constants are rounded, so that what is printed is what is used."""
        return refit_voids(self.points, f"(c1 + c2/pitch{'^2' * (self.pitch_power == 2)})", decimals=3)

    def table(self, pitch: float) -> Table:
        """The table at one pitch. It carries the constants of (46) for that pitch."""
        (low, high), pitch = self.pitches, require_positive("pitch", pitch)
        pairs = [refit.ours.constants for refit in self.refits]
        if not low - 1e-9 <= pitch <= high + 1e-9:
            raise InputError(f"pitch is {pitch:g}; the fit covers pitches from {low:g} to {high:g} times the thickness")
        ends = self._phi_steps(pitch)[[0, -1]].round(10)
        phi = np.interp(-np.cos(np.linspace(0, np.pi, _STEPS)), (-1, 1), ends)
        values = {name: tuple(self._evaluate(name, phi, pitch).tolist()) for name in self.functions}
        voids, settings = None if self.voids.shape in PLAIN else self.voids, dict(self.settings)
        samples = Samples(
            "converged", tuple(phi.tolist()), (pitch,) * _STEPS, values, settings, None, self.voids.shape, voids
        )
        table = fit_table(samples, _DEGREE)
        added = samples.largest_errors({name: table.evaluate(name, phi) for name in values})
        stiffness, weight = (first + second / pitch**self.pitch_power for first, second in pairs)
        return replace(
            table,
            phi=(),  # these points were not solved
            values={},
            check_errors={name: error + added[name] for name, error in self.errors.items() if name in added},
            constants=VoidConstants(stiffness, weight, self.voids.dimensions),
        )

    def _phi_steps(self, pitch: float) -> Floats:
        high, low = ((pitch - web) / self.voids.aspect for web in self.web_range)
        return np.linspace(max(low, self.phi_range[0]), min(high, self.phi_range[1]), _STEPS)

    def _evaluate(self, name: str, phi: Values, pitch: Values) -> Floats:
        if name not in self.functions:
            raise InputError(
                f"the thickness formula needs {name} for {self.voids.description}, "
                f"and the fit has only {', '.join(self.functions)}"
            )
        return np.asarray(self.functions[name](phi, pitch))
