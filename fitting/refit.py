"""Morooka's approximations fitted again from a table, by least squares. He does not say how he fitted them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.core.quantities import KGF_CM2, KGF_M2
from bemvoid.fitting import approximations as sides
from bemvoid.fitting import basis
from bemvoid.fitting.basis import PUBLISHED_VOIDS, VoidConstants
from bemvoid.fitting.table import Table

FITTED_ASPECTS = (1.0, 2.0)
FITTED_LOADS = (200 * KGF_M2, 1000 * KGF_M2)
NO_GAMMA = "the table has no gamma, which exists only on the paper's mesh"
_STEPS = 91
_ASPECTS = np.linspace(*FITTED_ASPECTS, 21)
_ASPECT_RANGE = "lambda {:g} to {:g}".format(*FITTED_ASPECTS)


@dataclass(frozen=True)
class Fit:
    """Constants, and the least and greatest of approximate/exact − 1 that they give."""

    constants: tuple[float, ...]
    error_range: tuple[float, float]

    @property
    def largest_error(self) -> float:
        return max(self.error_range, key=abs)


@dataclass(frozen=True)
class Refit:
    """One of Morooka's approximations, with his constants and ours.

    Attributes:
        equation: His number for it.
        form: In text, with `c1` and `c2` for the constants.
        over: The range of the fit and of the errors, in words.
        ours: The refitted `constants`, with their `error_range` and `largest_error`.
        paper: The same for the published ones.
    """

    equation: int
    form: str
    over: str
    ours: Fit
    paper: Fit

    def to_dict(self) -> dict[str, Any]:
        """Gather this approximation for `bemvoid derive --json`.

        Returns:
            Its number, form and range, and the constants and errors of `ours` and of the `paper`.
        """
        fits = {
            name: {
                "constants": list(fit.constants),
                "largest_error": fit.largest_error,
                "error_range": list(fit.error_range),
            }
            for name, fit in (("ours", self.ours), ("paper", self.paper))
        }
        return {"equation": str(self.equation), "form": self.form, "range": self.over, **fits}


class VoidPoints(NamedTuple):
    """Where (44) and (45) are fitted, and the exact values there.

    Attributes:
        phi, k_x, k_y, voided: At each point; `voided` is the void fraction.
        terms: At each point, what each constant is a weighted sum of: 1, and over many pitches also a power of those.
        power: Of φ in (45).
        over: The points' range, in words.
    """

    phi: Floats
    k_x: Floats
    k_y: Floats
    voided: Floats
    terms: Floats
    power: int
    over: str

    @classmethod
    def of(cls, table: Table) -> "VoidPoints":
        phi, over = _phi_steps(table)
        exact = (*sides.stiffness_ratios(phi, table), table.void_fraction(phi))
        return cls(phi, *exact, np.ones((len(phi), 1)), table.voids.dimensions, over)


def refit_approximations(table: Table) -> Mapping[int, Refit]:
    """Fit each of Morooka's approximations again.

    Args:
        table: Gives the voids' shape, pitch and stiffness.

    Returns:
        (30), (35), (37), (38), (44) and (45), by equation number. A table without γ gives no (30).
    """
    shear = [_shear_line(table)] if "gamma" in table.polynomials else []
    voids = refit_voids(VoidPoints.of(table))
    return {fit.equation: fit for fit in (*shear, _bracket(), _load_root(), _aspect_root(), *voids)}


def void_constants(table: Table | None = None) -> VoidConstants:
    """Find the constants of the thickness formula (46).

    Args:
        table: The table to refit them from; or None for the published ones.

    Returns:
        The constants of (44) and (45), for the table's shape of void.
    """
    if table is None:
        return PUBLISHED_VOIDS
    if table.constants is not None:
        return table.constants
    stiffness, weight = (refit.ours.constants[0] for refit in refit_voids(VoidPoints.of(table)))
    return VoidConstants(stiffness, weight, table.voids.dimensions)


def shear_line_constants(table: Table | None = None) -> tuple[float, ...]:
    """Slope and intercept of (30): refitted from `table`, or as published if there is none."""
    return basis.PUBLISHED_SHEAR_LINE if table is None else _shear_line(table).ours.constants


def _shear_line(table: Table) -> Refit:
    phi, over = _phi_steps(table)
    exact = sides.shear_line_exact(phi, table)
    ours = _least_squares(exact, phi, np.ones_like(phi))
    fits = _fits(lambda *c: sides.shear_line_approximate(phi, *c) / exact, ours, basis.PUBLISHED_SHEAR_LINE)
    return Refit(30, "(29) at w_p = 0, l_x = t ~ c1 phi + c2", over, *fits)


def _bracket() -> Refit:
    s = np.linspace(-1, 0, _STEPS)
    exact = sides.bracket_exact(s)
    ours = _least_squares(exact - np.cbrt(2), -np.cbrt(s / 2))
    fits = _fits(lambda c: sides.bracket_approximate(s, c) / exact, ours, (basis.PUBLISHED_BRACKET,))
    return Refit(35, "bracket of (34) ~ 2^(1/3) - c1 (s/2)^(1/3)", "s -1 to 0", *fits)


def _load_root() -> Refit:
    load = np.linspace(*FITTED_LOADS, _STEPS)
    exact = sides.load_root_exact(load)
    constant, rise = _least_squares(exact, np.ones_like(load), load / KGF_CM2)
    ours = (constant, rise / constant)
    fits = _fits(lambda *c: sides.load_root_approximate(load, *c) / exact, ours, basis.PUBLISHED_LOAD_LINE)
    over = f"w_p {load[0] / KGF_CM2:g} to {load[-1] / KGF_CM2:g} kgf/cm2"
    return Refit(37, "(2 w_p)^(1/3) ~ c1 (1 + c2 w_p)", over, *fits)


def _aspect_root() -> Refit:
    exact = sides.aspect_root_exact(_ASPECTS)
    ours = _least_squares(exact, sides.aspect_root_approximate(_ASPECTS, 1.0))
    fits = _fits(lambda c: sides.aspect_root_approximate(_ASPECTS, c) / exact, ours, (basis.PUBLISHED_ASPECT,))
    return Refit(38, "a^(1/3) ~ c1 Lam", _ASPECT_RANGE, *fits)


def refit_voids(points: VoidPoints, form: str = "c1", decimals: int | None = None) -> tuple[Refit, Refit]:
    """(44) and (45). `form` is how their constant is written. Each side of (45) keeps its own constant from (44)."""
    phi, terms, aspect = points.phi, points.terms, _ASPECTS[:, None]
    root = np.cbrt(sides.deflection_coefficient(aspect, points.k_x, points.k_y)) / sides.aspect_root_approximate(aspect)

    def fitted(target: Floats, power: int) -> tuple[float, ...]:
        constants = _least_squares(target, *(np.broadcast_to(term * phi**power, target.shape) for term in terms.T))
        return constants if decimals is None else tuple(round(constant, decimals) for constant in constants)

    stiffness = fitted(root - 1, 5)
    ours, papers = 1 + terms @ stiffness * phi**5, PUBLISHED_VOIDS.stiffness_factor(phi)
    weight = fitted(1 - ours * (1 - points.voided), points.power)
    return (
        Refit(
            44,
            f"b^(1/3) ~ 0.46 (1 + {form} phi^5) Lam",
            f"{points.over}, {_ASPECT_RANGE}",
            _fit(stiffness, ours / root),
            _fit((PUBLISHED_VOIDS.stiffness,), papers / root),
        ),
        Refit(
            45,
            f"(1 + [{form} of (44)] phi^5)(1 - v) ~ 1 - {form} phi^{points.power}",
            points.over,
            _fit(weight, (1 - terms @ weight * phi**points.power) / (ours * (1 - points.voided))),
            _fit((PUBLISHED_VOIDS.weight,), PUBLISHED_VOIDS.weight_factor(phi) / (papers * (1 - points.voided))),
        ),
    )


def _phi_steps(table: Table) -> tuple[Floats, str]:
    low, high = table.phi_range
    return np.linspace(low, high, _STEPS), f"phi {low:.4g} to {high:.4g}"


def _least_squares(target: Floats, *terms: Floats) -> tuple[float, ...]:
    matrix = np.column_stack([term.ravel() for term in terms])
    return tuple(np.linalg.lstsq(matrix, target.ravel(), rcond=None)[0].tolist())


def _fits(ratio: Callable[..., Floats], ours: tuple[float, ...], paper: tuple[float, ...]) -> tuple[Fit, Fit]:
    return _fit(ours, ratio(*ours)), _fit(paper, ratio(*paper))


def _fit(constants: tuple[float, ...], ratio: Floats) -> Fit:
    return Fit(constants, (float(ratio.min() - 1), float(ratio.max() - 1)))
