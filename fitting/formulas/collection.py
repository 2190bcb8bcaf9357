"""Several formulas from one sweep, and their files."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from functools import partial
from typing import TYPE_CHECKING, Any

from bemvoid.core.arrays import Values
from bemvoid.core.errors import InputError, require_choice, shown
from bemvoid.core.files import PathLike, located
from bemvoid.core.formats import spreadsheet
from bemvoid.core.plain_data import plain_data
from bemvoid.fitting import storage
from bemvoid.fitting.formulas.formula import Formula, Limit
from bemvoid.fitting.formulas.search import Form
from bemvoid.fitting.formulas.terms import ONE, TRANSFORMS, Base, Factor
from bemvoid.fitting.spacing import Spacing
from bemvoid.fitting.storage import Stored
from bemvoid.fitting.table import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

FORMAT = "bemvoid-formulas"
ENDINGS = (".json", ".tex", ".csv", ".xlsx")


class Formulas(Mapping[str, Formula]):
    """Formulas in the same variables, by the names of their results.

    Args:
        formulas: From `fit_formula`.
    """

    def __init__(self, formulas: Iterable[Formula]) -> None:
        listed = list(formulas)
        if not listed or not all(isinstance(one, Formula) for one in listed):
            raise InputError(f"formulas is {shown(listed)}; it must be one or more results of fit_formula")
        if len({(one.by, one.ratios, one.voids) for one in listed}) > 1:
            raise InputError("the formulas must be in the same variables, and for the same voids")
        self._formulas, self._first = {one.name: one for one in listed}, listed[0]

    def __getitem__(self, name: str) -> Formula:
        return self._formulas[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._formulas)

    def __len__(self) -> int:
        return len(self._formulas)

    def at_pitch(self, pitch: float) -> Table:
        """Cut a table from formulas in φ and either the web or the pitch. One of them must be for k_y.

        Args:
            pitch: Over the thickness.

        Returns:
            The table, for every φ that the formulas cover at this pitch.
        """
        return self._spacing().table(pitch)

    def to_dict(self) -> dict[str, Any]:
        """Gather what `bemvoid fit --json` prints, and the JSON file holds.

        Returns:
            The format's name and version, the voids' `proportions` if they are known, and `formulas` by name.
        """
        voids = self._first.voids
        formulas = {name: one.to_dict() | _stored(one) for name, one in self.items()}
        start = {"format": FORMAT, "format_version": storage.LATEST_VERSION}
        return plain_data(start | {"proportions": voids and asdict(voids), "formulas": formulas})

    def to_latex(self) -> str:
        """Write the formulas for a paper. They need the package amsmath.

        Returns:
            Each one's `equation`, with its range and its error.
        """
        return "\n".join(one.to_latex() for one in self.values())

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the errors of every formula, as `Formula.plot` does for one.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            The figure.
        """
        from bemvoid.fitting.formulas.plots import error_figure  # loads matplotlib

        return error_figure(list(self.values()), axes=axes, style=style)

    def save(self, path: PathLike) -> None:
        """Write the formulas to a file.

        Args:
            path: Ending in .json, which `load` reads back; in .tex; or in .xlsx or .csv, for live formulas.
        """
        first = self._first
        rows: list[list[spreadsheet.Entry]] = [
            [*(f"{name} / thickness" if name in first.ratios else name for name in first.by), *self, "method"],
            [float(f"{sum(first.ranges[name]) / 2:.3g}") for name in first.by],
        ]
        rows[1] += [
            *(spreadsheet.Formula(one.spreadsheet) for one in self.values()),
            "; ".join(dict.fromkeys(one.source for one in self.values())),
        ]
        as_csv, as_workbook = partial(spreadsheet.csv_text, rows), partial(spreadsheet.workbook_bytes, rows)
        storage.save(path, self.to_dict(), {".tex": self.to_latex, ".csv": as_csv, ".xlsx": as_workbook})

    @classmethod
    def load(cls, path: PathLike, encoding: str | None = None) -> "Formulas":
        """Read the formulas that `save` or `bemvoid fit --out` wrote. No text in the file is ever run.

        Args:
            path: A JSON file.
            encoding: Of its text. It is detected unless given.

        Returns:
            The formulas, without their shorter forms and their rows.
        """
        stored = storage.load(path, [FORMAT], encoding)
        with located(path):
            return cls(
                stored.each("formulas", lambda each, name: _loaded(each.part(name) or Stored({}), stored)).values()
            )

    def _repr_markdown_(self) -> str:
        return "\n\n".join(one._repr_markdown_() for one in self.values())

    def _spacing(self) -> Spacing:
        by, voids = self._first.by, self._first.voids
        if set(by) not in ({"phi", "web"}, {"phi", "pitch"}):
            raise InputError(
                f"the formulas are in {', '.join(by)}; the thickness formula needs phi and web, or phi and pitch"
            )
        if voids is None:
            raise InputError(
                "the formulas are not known to be for one family of voids; fit them to the results of a sweep in which "
                "only the void's scale and the pitch vary, and not its offset or liner over the thickness"
            )

        def function(formula: Formula) -> Any:
            def at(phi: Values, pitch: Values) -> Values:
                known = {"phi": phi, "pitch": pitch, "web": pitch - voids.aspect * phi}
                return formula.evaluate(*(known[name] for name in by))

            return at

        def shared(name: str) -> tuple[float, float]:
            lows, highs = zip(*(one.ranges.get(name, (0.0, math.inf)) for one in self.values()), strict=True)
            return max(lows), min(highs)

        functions = {name: function(one) for name, one in self.items()}
        errors = {name: one.max_error for name, one in self.items()}
        return Spacing(
            voids, shared("phi"), shared("web"), shared("pitch"), functions, errors, {"through": "short formulas"}
        )


def _stored(formula: Formula) -> dict[str, Any]:
    """What `_loaded` needs beyond `Formula.to_dict`."""

    def listed(base: Base) -> list[dict[str, Any]]:
        return [{"name": name, "weight": weight} for name, weight in base]

    terms = [
        {"constant": constant, "factors": [one._asdict() | {"base": listed(one.base)} for one in term]}
        for term, constant in zip(formula.form.terms, formula.form.constants, strict=True)
    ]
    limits = [limit._asdict() | {"base": listed(limit.base)} for limit in formula.limits]
    return {"transform": formula.form.transform, "terms": terms, "limits": limits}


def _loaded(stored: Stored, file: Stored) -> Formula:
    by = stored.texts("by")
    if not 1 <= len(by) <= 3 or not all(name.isidentifier() for name in by):
        raise InputError(f"by is {shown(by)}; it must be one to three names")

    def base(holder: Stored) -> Base:
        return tuple(
            (require_choice("name", one.words("name"), (ONE, *by)), one.number("weight"))
            for one in holder.parts("base")
        )

    terms = stored.parts("terms")
    form = Form(
        require_choice("transform", stored.words("transform"), TRANSFORMS),
        tuple(
            tuple(Factor(base(one), one.number("power"), one.flag("is_log")) for one in term.parts("factors"))
            for term in terms
        ),
        tuple(term.number("constant") for term in terms),
    )
    limits = tuple(
        Limit(one.words("name"), base(one), one.number("low"), one.number("high")) for one in stored.parts("limits")
    )
    if not terms or not {limit.name for limit in limits}.issuperset(by):
        raise InputError("a formula needs terms, and limits for each of its variables")
    seen, unseen = stored.number("fitted_error"), stored.number("unseen_error")
    about = stored.texts("ratios"), str(stored.words("source")), file.proportions(), stored.texts("notes")
    formula = Formula(stored.words("name"), by, form, limits, seen, unseen, *about)
    if formula.text != stored.words("text"):
        raise InputError(
            f"the text of {shown(formula.name)} is not what its terms give; the file was edited, so fit again"
        )
    return formula
