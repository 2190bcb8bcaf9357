"""One row of a sweep, and the rules by which a sheet's columns give it."""

import math
import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

from bemvoid.cell.geometry import Cell
from bemvoid.cell.layout import Voids
from bemvoid.cell.periodic import DEFAULT_POISSON
from bemvoid.cell.sweep.tasks import VALUE_NAMES
from bemvoid.core.errors import InputError, require_poisson, require_positive
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.core.numbers import set_fields
from bemvoid.core.quantities import Depth, Number, Ratio, Size
from bemvoid.core.samples import CRACK_COLUMNS
from bemvoid.geometry import Shape
from bemvoid.geometry.pieces import Bounds

#: The columns that a sweep adds. Plain "method" and "notes" are left to users, who often have their own.
TEXT_COLUMNS = ("solved_cell", "solver_method", "solver_notes", "error")
#: An earlier sweep's cracking shears are listed too, so that they are never carried over to a row that was edited.
RESULT_COLUMNS = (*VALUE_NAMES, *CRACK_COLUMNS, *TEXT_COLUMNS)

_NAMES = {
    "thickness": ("thickness", "slab_thickness"),
    "poisson": ("poisson", "poisson_ratio", "poissons_ratio"),
    "liner": ("liner", "liner_thickness", "liner_thickness_t"),
    "corner_radius": ("corner_radius",),
    "topping": ("topping", "topping_thickness", "topping_depth"),
    "pitch": ("pitch", "void_pitch", "pitch_y"),
    **{name: (name, f"void_{name}") for name in ("shape", "diameter", "length", "width", "height", "offset")},
}
#: A symbol may stand before or after a name. None is x, y or a digit, which would change its meaning.
_SYMBOLS = {
    "thickness": ("t", "h", "d", "ts"),
    "poisson": ("ν", "nu", "v"),
    "corner_radius": ("r",),
    "pitch": ("p", "s", "b", "a"),
    "diameter": ("d", "φ", "ø"),
    "length": ("l",),
    "width": ("w", "b", "a"),
    "height": ("h", "b"),
    "offset": ("e", "z"),
}
_LIKELY_NAMES = {
    "thickness": ("t", "depth", "slab_depth", "overall_depth", "total_depth", "overall_thickness", "total_thickness",
                  "スラブ厚", "版厚"),
    "pitch": ("spacing", "void_spacing", "ピッチ"),
    "diameter": ("dia", "void_dia", "直径"),
}  # fmt: skip


def _with_symbols(names: Mapping[str, Sequence[str]]) -> dict[str, str]:
    return {
        heading: field
        for field, plain_names in names.items()
        for name in plain_names
        for symbol in ("", *_SYMBOLS.get(field, ()))
        for heading in (f"{name}_{symbol}", f"{symbol}_{name}")
    }


@dataclass(frozen=True)
class Case(Voids):
    """One row of a sweep: `Voids`, with the slab that holds them. Lengths are in any one unit, or mm with a drawing.

    Args:
        pitch, diameter, shape, width, height, corner_radius, offset: As in `Voids`.
        liner, liner_modulus_ratio, liner_poisson: Likewise.
        thickness: Of the slab, with any topping. By default a drawing's, or else 1, so that the other lengths are
            over the thickness.
        poisson: The concrete's Poisson's ratio.
        length, pitch_x, topping, topping_modulus_ratio, outline, drawing, body, layer, drawing_unit: As in `Voids`.
        web: The concrete between two voids, in place of `pitch`, which is then the void's width plus this.
        aspect: The void's width over its height, in place of `width`.
    """

    thickness: Depth = 1.0
    poisson: Number = DEFAULT_POISSON
    _: KW_ONLY
    web: Size | None = None
    aspect: Ratio | None = None

    # How the readers in `bemvoid.inputs` match a sheet's headings to the fields.
    REQUIRED: ClassVar[tuple[str, ...]] = ("pitch",)
    ONE_OF: ClassVar[tuple[str, ...]] = ("diameter", "width", "height")
    STANDS_FOR: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "drawing": ("pitch", "diameter", "thickness"),
        "outline": ("diameter",),
        "web": ("pitch",),
    }
    EVERYDAY_WORDS: ClassVar[tuple[str, ...]] = ("length", "body", "layer", "drawing_unit", "aspect")
    OTHER_NAMES: ClassVar[Mapping[str, str]] = {"nu": "poisson", "ν": "poisson", **_with_symbols(_NAMES)}
    LIKELY_NAMES: ClassVar[Mapping[str, str]] = _with_symbols(_LIKELY_NAMES)
    ESSENTIAL: ClassVar[tuple[str, ...]] = ("thickness",)
    HINTS: ClassVar[Mapping[str, str]] = {
        "thickness": r"thick|thk|depth|deep|厚|(section|slab|deck|overall|total)_height|^(slab_)?[thd](_?[s0])?$",
        "corner_radius": r"fillet|^(radius|r)$",
        "offset": r"eccentric",
    }
    RESULT_COLUMNS: ClassVar[tuple[str, ...]] = RESULT_COLUMNS

    def __post_init__(self) -> None:
        if self.aspect is not None:
            if self.height is None:
                raise InputError("aspect is the void's width over its height; give the height too")
            self._derive("width", require_positive("aspect", self.aspect) * require_positive("height", self.height))
        has_pitch = self.pitch is not Voids.pitch
        if self.web is not None and not has_pitch:
            set_fields(self, pitch=require_positive("web", self.web))  # until the void's width is known
        super().__post_init__()
        if self.web is not None:
            set_fields(self, pitch=self.pitch if has_pitch else None)
            self._derive("pitch", self._overall_width() + self.web)
        require_poisson(self.poisson, "poisson")
        if self.thickness == 1 and self.drawn_thickness:
            set_fields(self, thickness=self.drawn_thickness)

    @classmethod
    def of(cls, cell: Cell) -> "Case":
        """Describe a cell as a row.

        Args:
            cell: Any cell.

        Returns:
            The case whose `geometry()` is that cell.
        """
        return cls(**vars(Voids.of(cell)), thickness=cell.thickness)

    @classmethod
    def unread_fields(cls, entries: Mapping[str, Sequence[Entry]], units: Mapping[str, str]) -> set[str]:
        """Tell a user's own columns, such as a drawing's number or a slab's length, from the fields of those names.

        Args:
            entries: The filled entries of each column that is headed like a field.
            units: The unit that each of those headings states, or empty text.

        Returns:
            The fields whose columns only pass through.
        """

        def holds(field: str, pattern: str) -> bool:
            return any(re.search(pattern, str(entry), re.IGNORECASE) for entry in entries.get(field, ()))

        filled = {field: len(column) for field, column in entries.items()}
        rows = max(filled.get("pitch", 0), sum(filled.get(field, 0) for field in ("diameter", "height", "outline")))
        is_read = {
            "web": holds("web", r"^\W*\d") and filled.get("pitch", 0) + filled.get("drawing", 0) < max(rows, 1),
            "aspect": holds("aspect", r"^\W*\d") and filled.get("width", 0) < filled.get("height", 0),
            "length": holds("shape", "sphere|ellipsoid|block") or "pitch_x" in entries,
            # A topping of the same concrete, within the thickness, changes nothing. Such a column may well be a screed.
            "topping": holds("topping", r"^\W*\d")
            and not entries.keys().isdisjoint(("topping_modulus_ratio", "drawing")),
            "outline": holds("outline", r"\d.*,.*\d"),
            **dict.fromkeys(("drawing", "body", "layer", "drawing_unit"), holds("drawing", r"\.dxf\W*$")),
        }
        if is_read["outline"] and (stated := set(units.values()) - {"", "mm", "%"}):
            raise InputError(f"an outline's points take no unit, so the sheet cannot have lengths in {min(stated)}")
        if entries.get("length") and "width" in entries and "shape" not in entries and not is_read["length"]:
            warnings.warn(
                "length is passed through unread, and tubes are solved; a closed void needs a shape", stacklevel=1
            )
        return {field for field, wanted in is_read.items() if not wanted}

    @classmethod
    def from_row(cls, given: dict[str, Any], others: Mapping[str, Entry]) -> "Case":
        """The case in a row of a sheet, where a zero is often typed for a blank.

        Args:
            given: The values of the fields that the row gives.
            others: Its other entries, by heading.

        Returns:
            The case. A row of earlier results keeps the shape that it was solved with.
        """
        if "pitch" in given:
            given.pop("web", None)
        if "width" in given or "height" not in given or given.get("shape") in ("circle", "sphere"):
            given.pop("aspect", None)
        if (
            given.get("corner_radius") == 0
            and given.keys() & {"width", "aspect"}
            and not given.keys() & {"shape", "diameter"}
        ):
            if others.get("solver_method") == "converged":
                return cls(**{name: value for name, value in given.items() if name != "corner_radius"})
            raise InputError(
                "corner_radius is 0 and there is no shape, so this could be a square-cornered box or an ellipse; "
                "give the shape as rounded or ellipse"
            )
        case, web = cls(**given), str(others.get("web"))
        is_edited = "solver_method" in others and re.fullmatch(r"\d+\.?\d*", web)
        if is_edited and not math.isclose(float(web), case.pitch - case._overall_width(), rel_tol=1e-3):
            warnings.warn(
                "web is not read where a pitch is given; to sweep by web, remove the pitch column", stacklevel=1
            )
        return case

    def geometry(self) -> Cell:
        """The cell to solve.

        Returns:
            The voids in a slab of this thickness. If they do not fit, an `InputError` is raised.
        """
        if self.thickness == 1 and (height := self.diameter or self.height or 0) > 2:
            raise InputError(f"a void {height:g} high does not fit in thickness 1, the default; give the thickness")
        return self.cell(self.thickness)

    def _derive(self, name: str, value: float) -> None:
        """Set a field that others imply. It may also be given, if it agrees."""
        if (given := getattr(self, name)) is None:
            set_fields(self, **{name: float(f"{value:.13g}")})
        elif not math.isclose(require_positive(name, given), value, rel_tol=1e-9):
            other = "web" if name == "pitch" else "aspect"
            raise InputError(f"{name} is {given:g}, but {other} makes it {value:g}; give only one of them")

    def _overall_width(self) -> float:
        voids = self._void()
        y_min, _, y_max, _ = Bounds.around(void.bounds for void in ([voids] if isinstance(voids, Shape) else voids))
        return y_max - y_min
