"""What one heading of a sheet says: the field that it names, and the unit.

The input dataclass is the schema. Its `OTHER_NAMES` map further headings to its fields. Its `LIKELY_NAMES` do the same
for headings that may mean something else, and count only where nothing better gives the field. Its `CHOSEN_NAMES`,
which come from the user, replace every other name of their fields. Its `LABELS` are the fields that hold any text.
"""

import functools
import re
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any, NamedTuple

from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import located
from bemvoid.core.formats.decoding import plain, plain_name
from bemvoid.core.quantities import Quantity, field_types, quantity_of
from bemvoid.inputs.units import conversion

LONGEST_HEADING = 80

_BRACKETED = re.compile(
    r"(?P<name>.*?)[(\[](?:(?P<symbol>[^()\[\],;]*)[,;])?(?:\s*in\s(?=\w))?(?P<unit>[^()\[\]]*)[)\]]"
)
_SUFFIXED = re.compile(
    r"(?P<name>.+?)(?:[\s_]in)?[\s_,/]+(?P<unit>mm|cm|m|in|inch(?:es)?|ft|feet|(?:milli|centi)?met(?:er|re)s?)",
    re.IGNORECASE,
)
_MARKED = re.compile(r"""(?P<name>[^"'“‘]+?)\s*(?P<unit>["'”′]+)""")  # pitch", for inches
_NO_UNIT = ("", "-", "1", "no unit", "none", "n/a", "unitless", "dimensionless", "ratio", "text")


class Match(IntEnum):
    """How surely a heading names its field."""

    NONE = 0
    LIKELY = 1
    SURE = 2
    EXACT = 3


class Heading(NamedTuple):
    field: str | None
    unit: str
    match: Match


@dataclass(frozen=True)
class Column:
    """`field` is None for a column that only passes through. `unit` is that of its bare numbers.

    A label may be any text, such as a load case's name.
    """

    heading: str
    field: str | None = None
    quantity: Quantity | None = None
    unit: str = ""
    is_label: bool = False

    @property
    def title(self) -> str:
        """The heading that is written back."""
        return self.heading if self.field is None else f"{self.field} ({self.unit})" if self.unit else self.field

    def takes(self, unit: str) -> bool:
        """Whether `unit` is a unit of what the column holds."""
        try:
            return bool(self.quantity and not is_no_unit(unit) and conversion(unit, self.quantity.dimension))
        except InputError:
            return False

    def in_unit(self, unit: str) -> "Column":
        """The column with `unit`, which must suit it and agree with any that it has."""
        if self.quantity is None or is_no_unit(unit):
            return self
        with located(f"column {shown(self.heading)}"):
            factor = conversion(unit, self.quantity.dimension)
            if self.unit and factor != conversion(self.unit, self.quantity.dimension):
                raise InputError(f"its unit is given as both {shown(self.unit)} and {shown(unit)}; keep one")
        return replace(self, unit=unit)


def column_of(heading: str, model: Any) -> Column:
    """The column under a heading. A field with a unit that does not suit it is an error."""
    field, unit, _ = read_heading(heading, model)
    if field is None:
        return Column(heading.strip())
    kind = field_types(model)[field]
    return Column(heading, field, quantity_of(kind), is_label=field in getattr(model, "LABELS", ())).in_unit(unit)


def read_heading(heading: str, model: Any) -> Heading:
    """What a heading such as "Corner radius (mm)", "Thickness t [m]" or "pitch_mm" names."""
    if len(heading.strip()) <= LONGEST_HEADING:
        text = " ".join(plain(heading).lstrip("#").split())
        for name, unit in _ways_to_split(text):
            if field_and_match := _names(model).get(_letters(name)):
                field, match = field_and_match
                return Heading(field, unit, min(match, Match.SURE) if unit else match)
    return Heading(None, "", Match.NONE)


def name_and_unit(heading: str) -> tuple[str, str]:
    """A heading less the brackets that it ends in, and what they hold."""
    text = plain(heading[:LONGEST_HEADING])
    match = _BRACKETED.fullmatch(text)
    return (match["name"].strip(), match["unit"].strip()) if match else (text, "")


def is_no_unit(text: str) -> bool:
    """Whether `text` is what people and programs write where a number has no unit."""
    return text.casefold() in _NO_UNIT


def _ways_to_split(text: str) -> tuple[tuple[str, str], ...]:
    """Each name and unit that a heading may consist of. The last brackets may hold a symbol: "Thickness (t)"."""
    if match := _BRACKETED.fullmatch(text):
        name, unit = re.sub(r"[()\[\]]", "", match["name"]) + (match["symbol"] or ""), match["unit"].strip()
        return ((name + unit, ""), (name, unit)) if name and unit.isalpha() else ((name, unit),)
    if match := _MARKED.fullmatch(text):
        return ((match["name"], match["unit"]),)
    match = _SUFFIXED.fullmatch(text)
    return ((text, ""), (match["name"], match["unit"])) if match else ((text, ""),)


@functools.cache
def _names(model: Any) -> dict[str, tuple[str, Match]]:
    kinds = {
        Match.LIKELY: getattr(model, "LIKELY_NAMES", {}),
        Match.SURE: getattr(model, "OTHER_NAMES", {}),
        Match.EXACT: {field: field for field in field_types(model)},
    }
    chosen = getattr(model, "CHOSEN_NAMES", {})
    usual = ((name, field, match) for match, names in kinds.items() for name, field in names.items())
    found = {_letters(name): (field, match) for name, field, match in usual if field not in chosen.values()}
    return found | {_letters(name): (field, Match.EXACT) for name, field in chosen.items()}


def _letters(name: str) -> str:
    return re.sub(r"[_'’\"“”*:.,]", "", plain_name(name))
