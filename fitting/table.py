"""A table of coefficient polynomials in φ, and its JSON file."""

import csv
import functools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import resources
from typing import TYPE_CHECKING, Any, get_args

import numpy as np
from numpy.polynomial.polynomial import polyval

from bemvoid.core.arrays import Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_choice, require_finite, require_positive, shown
from bemvoid.core.files import PathLike, located
from bemvoid.core.numbers import float_arguments, set_fields
from bemvoid.core.plain_data import plain_data
from bemvoid.core.samples import CIRCLES, Method, proportions_for
from bemvoid.core.samples import Proportions as Proportions  # the package exports it from here
from bemvoid.fitting import origin, storage
from bemvoid.fitting.basis import VoidConstants
from bemvoid.fitting.ranges import float_tuple, require_within
from bemvoid.fitting.rendering import by_power, polynomials_csv, polynomials_latex, polynomials_markdown

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

PAPER_DEGREE = 7
FORMAT = "bemvoid-table"


@dataclass(frozen=True)
class Table:
    """Polynomials that give a slab's coefficients from φ, the voids' height over the thickness, at one pitch.

    Attributes:
        method: "published" for Morooka's Table 1, "paper" for his models solved here, or "converged".
        pitch: Centre to centre, over the thickness.
        phi_range: The least and the greatest φ.
        polynomials: By each coefficient's name, the factors of the powers of φ, ascending.
        phi: The points that were fitted. The published table has none.
        values: Each coefficient at those points.
        settings: How they were solved.
        check_errors: Each polynomial's largest relative error at further points.
        shape: The voids' name. Only unlined voids at mid-depth are a plain "circle" or "sphere".
        proportions: The voids', unless they are plain circles or spheres.
        constants: Those of the thickness formula, if the table was cut from a fit over many pitches.
    """

    method: Method
    pitch: float
    phi_range: tuple[float, float]
    polynomials: Mapping[str, tuple[float, ...]]
    phi: tuple[float, ...] = ()
    values: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    settings: Mapping[str, float | str] = field(default_factory=dict)
    check_errors: Mapping[str, float] = field(default_factory=dict)
    shape: str = "circle"
    proportions: Proportions | None = None
    constants: VoidConstants | None = None

    def __post_init__(self) -> None:
        require_choice("method", self.method, get_args(Method))
        if self.method != "converged":
            require_choice("shape", self.shape, ["circle"])
        set_fields(
            self,
            pitch=require_positive("pitch", self.pitch),
            phi_range=float_tuple("phi_range", self.phi_range),
            polynomials={name: float_tuple(name, powers) for name, powers in self.polynomials.items()},
            phi=float_tuple("phi", self.phi),
            values={name: float_tuple(name, values) for name, values in self.values.items()},
            check_errors={name: require_finite(name, error) for name, error in self.check_errors.items()},
        )
        widest = min(1 - 2 * abs(self.voids.offset), self.pitch / self.voids.aspect)
        if len(self.phi_range) != 2 or not 0 <= self.phi_range[0] < self.phi_range[1] < widest:
            raise InputError(f"phi_range is {shown(self.phi_range)}; it must rise, from 0 or more to below {widest:g}")
        if not self.polynomials or not all(self.polynomials.values()):
            raise InputError("polynomials must give at least one coefficient for each name")
        for name, values in self.values.items():
            if name not in self.polynomials or len(values) != len(self.phi):
                raise InputError(f"values of {shown(name)} must have a polynomial, and one entry for each phi")
        self._require_in_range(self.phi)

    @property
    def voids(self) -> Proportions:
        """The proportions of the voids, whatever their shape."""
        return proportions_for(self.shape, self.proportions)

    @property
    def label(self) -> str:
        """Which method this is, in words: with the voids unless they are plain circles, and with any `alterations`."""
        through = f", through {origin.inert(self.settings['through'])}" if "through" in self.settings else ""
        return origin.label_of(self.method, self.voids, self.alterations) + through

    @property
    def alterations(self) -> tuple[str, ...]:
        """How a table of the paper's departs from the paper, such as "31 units". A converged one has none."""
        if self.method == "published":
            is_as_printed = all(printed_polynomials().get(name) == own for name, own in self.polynomials.items())
            return ("edited polynomials",) * (not is_as_printed) + (f"pitch {self.pitch:g} t",) * (self.pitch != 1)
        other_degree = self.method == "paper" and self.degree != PAPER_DEGREE
        return origin.altered_settings(self.method, self.settings) + (f"fits of degree {self.degree}",) * other_degree

    @property
    def degree(self) -> int:
        """The highest power of φ."""
        return max(map(len, self.polynomials.values())) - 1

    @property
    def residuals(self) -> dict[str, float]:
        """Each polynomial's largest absolute difference from the values it was fitted to."""
        return {
            name: float(np.abs(self.evaluate(name, self.phi) - values).max(initial=0))
            for name, values in self.values.items()
        }

    @property
    def solved_k_x(self) -> tuple[float, ...]:
        """k_x at the table's points: exact or as solved, and never from a polynomial."""
        solved = stiffness_along(
            self.voids, np.array(self.phi), self.pitch, lambda name: np.array(self.values.get(name, ()))
        )
        return tuple(np.asarray(solved).tolist())

    @property
    def published(self) -> "Table | None":
        """Morooka's Table 1, if it is comparable: for plain circles at a pitch of 1, and with his own settings."""
        is_alike = self.pitch == 1 and self.voids == CIRCLES and not origin.altered_settings(self.method, self.settings)
        return published_table() if is_alike else None

    def evaluate(self, name: str, phi: Values) -> Values:
        """Read one coefficient from its polynomial.

        Args:
            name: One of `polynomials`, such as "k_y".
            phi: The void's height over the thickness, or an array. A value outside `phi_range` is refused.

        Returns:
            The coefficient, in the shape of `phi`.
        """
        if name not in self.polynomials:
            raise InputError(f"the table ({self.label}) has no {shown(name)}; it has {', '.join(self.polynomials)}")
        return polyval(self._require_in_range(phi), self.polynomials[name])

    @float_arguments
    def void_fraction(self, phi: Values) -> Values:
        """Find the concrete that the table's voids save, at its pitch.

        Args:
            phi: The void's height over the thickness, or an array.

        Returns:
            The share of the slab's volume that the voids take.
        """
        return self.voids.void_fraction(phi, self.pitch)

    @float_arguments
    def k_x(self, phi: Values) -> Values:
        """Find the bending stiffness along x. For plain tubes it is exact, as Morooka's (9); otherwise it is fitted.

        Args:
            phi: The void's height over the thickness, or an array.

        Returns:
            The stiffness over the solid slab's.
        """
        return stiffness_along(self.voids, phi, self.pitch, lambda name: self.evaluate(name, phi))

    def require_tubes(self, purpose: str) -> None:
        """Refuse a table of anything but plain circles, with an `InputError`.

        Args:
            purpose: What holds only for those, such as "the paper's stresses", for the message.
        """
        if self.voids != CIRCLES:
            raise InputError(
                f"the table is for {self.voids.description}, so it cannot serve {purpose}; use a table for unlined "
                "circular tubes at mid-depth"
            )

    def to_dict(self) -> dict[str, Any]:
        """Gather what `bemvoid table --json` prints, and the JSON file holds.

        Returns:
            The attributes, with the format's name and version; `degree`, `residuals`, `label` and `k_x` at the
            points; and under `published` the same from Morooka's Table 1, if it is comparable.
        """
        data = storage.to_dict(FORMAT, self) | {"degree": self.degree, "residuals": self.residuals}
        data |= {"label": self.label, "k_x": self.solved_k_x, "published": None}
        if (theirs := self.published) and self.phi and max(self.phi) <= theirs.phi_range[1]:
            values = {name: theirs.evaluate(name, self.phi) for name in theirs.polynomials if name in self.values}
            data["published"] = {"values": values, "polynomials": theirs.polynomials}
        return plain_data(data)

    def to_csv(self) -> str:
        """Write the polynomials for a spreadsheet.

        Returns:
            CSV text with a row for each power. Its last columns say what the table is.
        """
        return polynomials_csv(self.polynomials, self._provenance())

    def to_markdown(self) -> str:
        """Write the polynomials for a Markdown page.

        Returns:
            A caption and a table.
        """
        return polynomials_markdown(self.polynomials, self._caption())

    def to_latex(self) -> str:
        """Write the polynomials for a paper.

        Returns:
            A LaTeX `table` that fits one column, with its caption. Rounding moves no curve by more than 0.005%.
        """
        return polynomials_latex(self._rounded(), self._caption())

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw each polynomial through the points that it was fitted to.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            A matplotlib figure, with a panel for each coefficient.
        """
        from bemvoid.fitting.plots import polynomial_curves  # loads matplotlib

        return polynomial_curves(
            self.polynomials, self.phi_range, self.phi, self.values, self._caption(), axes=axes, style=style
        )

    def save(self, path: PathLike) -> None:
        """Write the table to a file.

        Args:
            path: Its ending chooses the format: .json, which `load` reads back, or .csv, .md or .tex.
        """
        storage.save(path, self.to_dict(), {".csv": self.to_csv, ".md": self.to_markdown, ".tex": self.to_latex})

    @classmethod
    def load(cls, path: PathLike, encoding: str | None = None) -> "Table":
        """Read a table that `save` or `bemvoid table --out` wrote.

        Args:
            path: A JSON file.
            encoding: Of its text. It is detected unless given.

        Returns:
            The table.
        """
        stored = storage.load(path, [FORMAT], encoding)
        with located(path):
            constants = stored.part("constants")
            return cls(
                method=stored.text("method"),
                pitch=stored.number("pitch"),
                phi_range=stored.numbers("phi_range"),
                polynomials=stored.each("polynomials", storage.Stored.numbers),
                phi=stored.numbers("phi"),
                values=stored.each("values", storage.Stored.numbers),
                settings=stored.each("settings", storage.Stored.setting),
                check_errors=stored.each("check_errors", storage.Stored.number),
                shape=stored.shape(),
                proportions=stored.proportions(),
                constants=constants and VoidConstants(*map(constants.number, ("stiffness", "weight", "weight_power"))),  # type: ignore[arg-type]
            )

    def _repr_html_(self) -> str:
        rows: list[tuple[object, ...]] = [(power, *row) for power, row in enumerate(by_power(self.polynomials))]
        if self.check_errors:
            rows.append(("relative error between points", *map(self.check_errors.get, self.polynomials)))
        return html_table(self._caption(), rows, header=["power of phi", *self.polynomials])

    def _require_in_range(self, phi: Values) -> Values:
        return require_within("phi", phi, self.phi_range)

    def _rounded(self) -> dict[str, list[str]]:
        """Each polynomial with its fewest decimals. The published table keeps the nine that were printed."""
        phi, rounded = np.linspace(*self.phi_range, 91), {}
        for name, powers in self.polynomials.items():
            exact = polyval(phi, powers)
            allowed = 5e-5 * np.maximum(np.abs(exact), 0.01 * np.abs(exact).max())
            enough = (n for n in range(2, 15) if (np.abs(polyval(phi, np.round(powers, n)) - exact) <= allowed).all())
            decimals = 9 if self.method == "published" else next(enough, 15)
            rounded[name] = [f"{power:z.{decimals}f}" for power in powers]
        return rounded

    def _provenance(self) -> dict[str, float | str]:
        low, high = self.phi_range
        known: dict[str, float | str] = {"method": self.method, "pitch": self.pitch, "phi_min": low, "phi_max": high}
        unusual = {"shape": self.shape * (self.shape != "circle"), "altered": ", ".join(self.alterations)}
        return known | {name: text for name, text in unusual.items() if text}

    def _caption(self) -> str:
        low, high = self.phi_range
        return f"From {self.label}: pitch {self.pitch:g} t, phi from {low:.4g} to {high:.4g}"


def published_table() -> Table:
    """Table 1 of Morooka's paper, as printed.

    Returns:
        k_y, α, β and γ of tubes at a pitch equal to the thickness, for φ from 0 to 0.9.
    """
    return Table(method="published", pitch=1.0, phi_range=(0.0, 0.9), polynomials=printed_polynomials())


def stiffness_along(voids: Proportions, phi: Values, pitch: Values, fitted: Callable[[str], Values]) -> Values:
    """k_x, in closed form or else from the `fitted` coefficient of a name. Spheres are alike both ways."""
    if voids.inertia is not None:
        return 1 - voids.inertia * phi**4 / pitch
    return fitted("k_y" if voids.shape == "sphere" else "k_x")


@functools.cache
def printed_polynomials() -> dict[str, tuple[float, ...]]:
    """Those of Morooka's Table 1."""
    text = resources.files("bemvoid.fitting").joinpath("morooka_table1.csv").read_text(encoding="utf-8")
    header, *rows = csv.reader(text.splitlines())
    return {name: tuple(float(row[i]) for row in rows) for i, name in enumerate(header) if name != "power"}
