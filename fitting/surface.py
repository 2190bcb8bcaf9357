"""Coefficients as smooth functions of both φ and pitch, for Python and for spreadsheets."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev, polynomial

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_choice, require_count, require_finite, shown
from bemvoid.core.files import PathLike, located
from bemvoid.core.formats.spreadsheet import Entry, Formula, csv_text, workbook_bytes
from bemvoid.core.numbers import set_fields
from bemvoid.core.samples import Method, Proportions, Samples, Solved, proportions_for
from bemvoid.fitting import origin, storage
from bemvoid.fitting.polynomials import HIGHEST_DEGREE, as_samples, left_out_error
from bemvoid.fitting.ranges import float_tuple, require_within
from bemvoid.fitting.spacing import Spacing
from bemvoid.fitting.table import PAPER_DEGREE, Table

ENDINGS = (".json", ".csv", ".xlsx")
FORMAT = "bemvoid-surface"


@dataclass(frozen=True)
class Surface:
    """A slab's coefficients over both φ and pitch. Each one's logarithm is Σ c[i][j] x^i y^j.

    x is φ, and y the logarithm of the web (pitch less the void's width, over thickness), each scaled so that its
    range runs from −1 to 1.

    Attributes:
        method: Always "converged".
        phi_range: The least and the greatest void height over thickness.
        web_range: The least and the greatest web over thickness.
        polynomials: By each coefficient's name, its factors c.
        settings: How the points were solved.
        check_errors: Each fit's largest relative error at points that it was not fitted to.
        shape: The voids' name. Only unlined voids at mid-depth are a plain "circle" or "sphere".
        proportions: The voids', unless they are plain circles or spheres.
        pitch_range: The least and the greatest pitch over thickness, if the points stop short of the other ranges.
    """

    method: Method
    phi_range: tuple[float, float]
    web_range: tuple[float, float]
    polynomials: Mapping[str, tuple[tuple[float, ...], ...]]
    settings: Mapping[str, float | str] = field(default_factory=dict)
    check_errors: Mapping[str, float] = field(default_factory=dict)
    shape: str = "circle"
    proportions: Proportions | None = None
    pitch_range: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        require_choice("method", self.method, ["converged"])
        proportions_for(self.shape, self.proportions)
        set_fields(
            self,
            phi_range=float_tuple("phi_range", self.phi_range),
            web_range=float_tuple("web_range", self.web_range),
            pitch_range=None if self.pitch_range is None else float_tuple("pitch_range", self.pitch_range),
            polynomials={name: tuple(float_tuple(name, row) for row in c) for name, c in self.polynomials.items()},
            check_errors={name: require_finite(name, error) for name, error in self.check_errors.items()},
        )
        for name in ("phi_range", "web_range", "pitch_range"):
            if (limits := getattr(self, name)) is not None and (len(limits) != 2 or not 0 < limits[0] < limits[1]):
                raise InputError(f"{name} is {shown(limits)}; it must be two rising numbers above zero")
        for name, rows in self.polynomials.items():
            if not rows or any(len(row) != len(rows) for row in rows):
                raise InputError(f"the polynomial of {shown(name)} must have as many rows as columns")

    @property
    def voids(self) -> Proportions:
        """The proportions of the voids, whatever their shape."""
        return proportions_for(self.shape, self.proportions)

    @property
    def label(self) -> str:
        """Which method this is, in words, with the voids unless they are plain circles."""
        return origin.label_of(self.method, self.voids)

    @property
    def coverage(self) -> str:
        """The ranges that were fitted, in words."""
        webs = "webs (pitch less the void's width) from {:g} t to {:g} t".format(*self.web_range)
        webs += ", at pitches from {:g} t to {:g} t".format(*self.pitch_range) if self.pitch_range else ""
        return "Fitted for phi from {:g} to {:g}, and ".format(*self.phi_range) + webs

    def evaluate(self, name: str, phi: Values, pitch: Values) -> Values:
        """Read one coefficient from its fit. A point outside the ranges is refused.

        Args:
            name: One of `polynomials`, such as "k_y".
            phi: The void's height over the thickness, or an array.
            pitch: Pitch over thickness, or an array.

        Returns:
            The coefficient, in the shape of `phi` and `pitch` together.
        """
        powers = self.polynomials[require_choice("the coefficient", name, self.polynomials)]
        return np.exp(polynomial.polyval2d(*self._scaled(phi, pitch), powers))

    def at_pitch(self, pitch: float) -> Table:
        """Cut a table from the surface.

        Args:
            pitch: Over the thickness.

        Returns:
            The table, for every φ that the surface covers at this pitch.
        """
        return self._spacing().table(pitch)

    def formulas(self) -> dict[str, str]:
        """Write the fits for row 2 of a spreadsheet, with φ in A2 and pitch over thickness in B2.

        Returns:
            The formulas of x, which goes in C2; of y, which goes in D2; and of each coefficient.
        """
        log_range = (math.log(self.web_range[0]), math.log(self.web_range[1]))
        web = "B2-A2" if self.voids.aspect == 1 else f"B2-{self.voids.aspect:.12g}*A2"
        y = _guarded(f"ROUND({web},9)", self.web_range, _scaling(f"LN({web})", log_range))
        formulas = {
            "x": _guarded("A2", self.phi_range, _scaling("A2", self.phi_range)),
            "y": _guarded("B2", self.pitch_range, y[1:]) if self.pitch_range else y,
        }
        for name, rows in self.polynomials.items():
            in_y = [f"({_horner([f'{entry:.10f}' for entry in row], 'D2')})" for row in rows]
            formulas[name] = f"=EXP({_horner(in_y, 'C2')})"
        return formulas

    def to_dict(self) -> dict[str, Any]:
        """Gather what the JSON file holds.

        Returns:
            The attributes, with the format's name and version, and `formulas`.
        """
        return storage.to_dict(FORMAT, self) | {"formulas": self.formulas()}

    def save(self, path: PathLike) -> None:
        """Write the fits to a file.

        Args:
            path: Ending in .json, which `load` reads back; or in .xlsx or .csv, for live formulas to fill down.
        """
        formulas, (phi, web) = self.formulas(), np.mean([self.phi_range, self.web_range], axis=1).tolist()
        rows: list[list[Entry]] = [
            ["phi", "pitch", *formulas, "method"],
            [round(phi, 2), round(self.voids.aspect * phi + web, 1), *map(Formula, formulas.values()), self.method],
        ]
        if self.shape != "circle":
            rows = [[*rows[0], "shape"], [*rows[1], self.shape]]
        storage.save(path, self.to_dict(), {".csv": lambda: csv_text(rows), ".xlsx": lambda: workbook_bytes(rows)})

    @classmethod
    def load(cls, path: PathLike, encoding: str | None = None) -> "Surface":
        """Read a surface that `save` or `bemvoid table --surface --out` wrote.

        Args:
            path: A JSON file.
            encoding: Of its text. It is detected unless given.

        Returns:
            The surface.
        """
        stored = storage.load(path, [FORMAT], encoding)
        with located(path):
            return cls(
                method=stored.text("method"),
                phi_range=stored.numbers("phi_range"),
                web_range=stored.numbers("web_range"),
                polynomials=stored.each("polynomials", storage.Stored.rows),
                settings=stored.each("settings", storage.Stored.setting),
                check_errors=stored.each("check_errors", storage.Stored.number),
                shape=stored.shape(),
                proportions=stored.proportions(),
                pitch_range=stored.numbers("pitch_range") if "pitch_range" in stored.entries else None,
            )

    def _repr_html_(self) -> str:
        rows = [(name, len(c) - 1, self.check_errors.get(name)) for name, c in self.polynomials.items()]
        header = ("coefficient", "degree", "largest relative error between the points")
        return html_table(f"From {self.label}", rows, header=header, notes=[f"{self.coverage}."])

    def _spacing(self) -> Spacing:
        functions = {name: partial(self.evaluate, name) for name in self.polynomials}
        ranges = self.phi_range, self.web_range, self.pitch_range or (0.0, math.inf)
        return Spacing(self.voids, *ranges, functions, self.check_errors, {**self.settings, "through": "a surface"})

    def _scaled(self, phi: Values, pitch: Values) -> tuple[Floats, Floats]:
        phi = require_within("phi", phi, self.phi_range)
        pitch, aspect = require_within("pitch", pitch, self.pitch_range or (0, math.inf)), self.voids.aspect
        web = require_within(
            "pitch less " + f"{aspect:g} " * (aspect != 1) + "phi", pitch - aspect * phi, self.web_range
        )
        x, y = np.interp(phi, self.phi_range, (-1, 1)), np.interp(np.log(web), np.log(self.web_range), (-1, 1))
        return x + np.zeros_like(y), y


def fit_surface(samples: Samples | Solved, degree: int = PAPER_DEGREE) -> Surface:
    """Fit each coefficient's logarithm over φ and pitch, by least squares in Chebyshev polynomials.

    Args:
        samples: Solved points, from `sample_surface` or `Family.sample_surface`; or a sweep of one family of voids.
        degree: In each of the two variables.

    Returns:
        The surface.
    """
    is_sweep, samples = isinstance(samples, Solved), as_samples(samples)
    if len(set(samples.pitch)) < 2:
        raise InputError("every point has the same pitch; fit them with fit_table")
    phi, pitch = np.array(samples.phi), np.array(samples.pitch)
    aspect = proportions_for(samples.shape, samples.proportions).aspect
    web = (pitch - aspect * phi).round(12)
    levels = (len(set(values.round(9))) for values in (phi, web, pitch))
    degree = require_count("degree", degree, 0, min(min(levels) - 1, math.isqrt(len(phi)) - 1, HIGHEST_DEGREE))
    phis, webs, pitches = ((float(values.min()), float(values.max())) for values in (phi, web, pitch))
    reaches_corners = np.allclose(pitches, aspect * np.array(phis) + webs)
    empty = Surface(
        samples.method,
        phis,
        webs,
        {},
        dict(samples.settings),
        {},
        samples.shape,
        samples.proportions,
        None if reaches_corners else pitches,
    )
    x, y = empty._scaled(phi, pitch)
    basis, is_inner = chebyshev.chebvander2d(x, y, (degree, degree)), (np.abs(x) < 1 - 1e-9) & (np.abs(y) < 1 - 1e-9)
    to_powers = np.array([np.pad(chebyshev.cheb2poly([0] * k + [1]), (0, degree - k)) for k in range(degree + 1)])
    polynomials = {}
    errors: dict[str, float] = {}
    for name, values in samples.values.items():
        if min(values) > 0:  # α changes sign over some voids, and then has no logarithm
            series = np.linalg.lstsq(basis, np.log(values), rcond=None)[0]
            polynomials[name] = tuple(map(tuple, (to_powers.T @ series.reshape(degree + 1, -1) @ to_powers).tolist()))
            errors |= left_out_error(name, basis, basis @ series - np.log(values), is_inner) if is_sweep else {}
    surface = replace(empty, polynomials=polynomials)
    if checks := samples.checks:
        errors = checks.largest_errors({name: surface.evaluate(name, checks.phi, checks.pitch) for name in polynomials})
    return replace(surface, check_errors=errors)


def _horner(terms: Sequence[str], variable: str) -> str:
    return f"+{variable}*(".join(terms) + ")" * (len(terms) - 1)


def _scaling(value: str, limits: tuple[float, float]) -> str:
    return f"({value}{-(limits[0] + limits[1]) / 2:+.12g})/{(limits[1] - limits[0]) / 2:.12g}"


def _guarded(value: str, limits: tuple[float, float], result: str) -> str:
    return f"=IF(AND({value}>={limits[0]:.12g},{value}<={limits[1]:.12g}),{result},NA())"
