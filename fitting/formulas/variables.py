"""The columns that a formula is fitted to, from a sweep or from any table of numbers."""

import contextlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError, offer, shown
from bemvoid.core.formats.decoding import plain, plain_name
from bemvoid.core.numbers import as_floats
from bemvoid.core.samples import Proportions, Samples, Solved, proportions_for
from bemvoid.fitting.formulas.terms import Base
from bemvoid.fitting.origin import label_of

#: The source of rows that were not solved here. Only those can have scatter.
GIVEN = "the values given"
#: A sweep's columns that are lengths in the cases' own unit.
LENGTHS: tuple[str, ...] = (
    "pitch", "web", "diameter", "width", "height", "length", "pitch_x", "offset", "corner_radius", "liner", "topping",
)  # fmt: skip


@dataclass(frozen=True)
class Variables:
    """A table's columns, with `phi` and `web` among them if they follow from the rest.

    Attributes:
        columns: By plain name.
        ratios: The names of those that are lengths over the thickness.
        source: The method that gave them, in words.
        voids: Their proportions, if the rows are of one family.
    """

    columns: Mapping[str, Any]
    ratios: tuple[str, ...]
    source: str
    voids: Proportions | None

    @classmethod
    def of(cls, table: Any, by: Sequence[str]) -> "Variables":
        """Beside `phi` or `web`, every length is taken over the thickness. Otherwise the columns stand as they are."""
        voids, source = None, GIVEN
        if isinstance(table, Samples):
            voids = proportions_for(table.shape, table.proportions)
            source, phi = label_of(table.method, voids), np.array(table.phi)
            columns: dict[str, Any] = {"height": phi, "width": voids.aspect * phi, "pitch": table.pitch, **table.values}
        elif isinstance(table, Solved):
            columns, source = table.columns(), "the converged periodic cell"
            with contextlib.suppress(InputError):
                samples = table.samples()
                voids = proportions_for(samples.shape, samples.proportions)
                source = label_of("converged", voids)
                gap = np.abs(columns["pitch"] - columns["width"] - columns["web"]) / columns["thickness"]
                # Between some outlines the least web is not the pitch less the width, which a table takes it to be.
                voids = None if np.nanmax(gap) > 1e-6 else voids
        elif hasattr(table, "items"):
            columns = {key_of(str(name)): column for name, column in table.items()}
        else:
            raise InputError(
                f"results is {shown(table)}; give a sweep (`read_sweep` reads a file), a DataFrame or a mapping"
            )
        if {"phi", "web"}.isdisjoint(map(key_of, by)):
            return cls(columns, (), source, voids)
        height, width = (_first(columns, size, "diameter") for size in ("height", "width"))
        if height is None:  # no sizes, so the table is in ratios already
            width = _first(columns, "phi")
            ratios = {name: _first(columns, name) for name in LENGTHS[:2] if name in columns}
        else:
            thickness = _first(columns, "thickness")
            thickness = 1.0 if thickness is None else thickness
            ratios = {name: _numbers(name, columns[name]) / thickness for name in LENGTHS if name in columns}
            columns = columns | {"phi": height / thickness}
            width = None if width is None else width / thickness
        if (
            width is not None
            and "pitch" in ratios
            and ("web" not in ratios or (height is not None and not isinstance(table, Solved)))
        ):
            ratios["web"] = ratios["pitch"] - width
        return cls(columns | ratios, tuple(ratios), source, voids)

    def column(self, name: str) -> Floats:
        if key_of(name) not in self.columns:
            raise InputError(f"there is no column {shown(name)}; {offer(name, self.columns)}")
        return _numbers(name, self.columns[key_of(name)])

    def sums(self, points: Mapping[str, Floats], kept: Any) -> dict[str, tuple[Base, Floats]]:
        """The web or the pitch, where it is a weighted sum of the variables at the `kept` rows, with its values."""
        matrix, found = np.column_stack(list(points.values())), {}
        for name in {"web", "pitch"}.intersection(self.columns).difference(map(key_of, points)):
            with contextlib.suppress(InputError, IndexError):
                values = self.column(name)[kept]
                weights = np.linalg.lstsq(matrix, np.nan_to_num(values), rcond=None)[0].round(10).tolist()
                base = tuple((key, weight) for key, weight in zip(points, weights, strict=True) if weight)
                if len(base) == 2 and np.allclose(matrix @ weights, values, rtol=1e-7, atol=0):
                    found[name] = base, matrix @ weights
        return dict(sorted(found.items()))


def key_of(name: str) -> str:
    """A name in the form that is compared. A unit in brackets is left out."""
    key = plain_name(re.sub(r"(?<=\S)\s*[(\[].*[)\]]$", "", plain(name)))
    return {"φ": "phi", "ϕ": "phi"}.get(key, key)


def _first(columns: Mapping[str, Any], *names: str) -> Any:
    """In each row, the first of these columns that is not blank; None if there is none of them."""
    found = None
    for values in (_numbers(name, columns[name]) for name in names if name in columns):
        found = values if found is None else np.where(np.isnan(found), values, found)
    return found


def _numbers(name: str, column: Any) -> Floats:
    return as_floats(f"the column {name}", column).ravel()
