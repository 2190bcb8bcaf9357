"""Kinds of input value, as types for the fields of input dataclasses.

A field typed `Span` holds millimetres. The same annotation tells `check_fields` what values are possible, and tells
the file reader what a number with no unit means. It also holds the one test of plausible size: a file or a flag that
fails it is refused, unless it states the unit, and Python gives a `UnitWarning`. Inside, everything is N and mm.
"""

import functools
import math
import typing
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, dataclass, fields, is_dataclass
from typing import Annotated, Any, Literal

from bemvoid.core.errors import (
    InputError,
    float_of,
    require_between,
    require_choice,
    require_count,
    require_finite,
    require_positive,
    shown,
    warn_of_units,
)
from bemvoid.core.numbers import without_none

# Other units, in N and mm. Multiply to convert to N and mm, divide to convert back.
CM = 10.0
M = 1000.0
KN = 1000.0
KGF = 9.80665
TF = 1000 * KGF
KN_M2 = KN / M**2
KN_M3 = KN / M**3
KGF_M2 = KGF / M**2
KGF_CM2 = KGF / CM**2
KGF_CM3 = KGF / CM**3
TF_CM2 = TF / CM**2


@dataclass(frozen=True)
class Dimension:
    """A physical kind of value, such as a length.

    Attributes:
        name: What an error calls it.
        unit: Of a number that a file gives without a unit.
        scale: That unit, in N and mm.
        mistaken_for: The units to suggest when a number without a unit is implausible.
    """

    name: str
    unit: str
    scale: float = 1.0
    mistaken_for: tuple[str, ...] = ()


LENGTH = Dimension("a length", "mm", 1.0, ("m", "cm", "in"))
AREA = Dimension("an area", "mm2", 1.0, ("cm2", "m2", "in2"))
FORCE = Dimension("a force", "kN", KN, ("N", "tf"))
STRESS = Dimension("a stress", "MPa", 1.0, ("kgf/cm2", "GPa", "kPa", "psi", "Pa", "tf/cm2"))
AREA_LOAD = Dimension("a load per area", "kN/m2", KN_M2, ("kgf/m2", "N/m2", "MPa"))
UNIT_WEIGHT = Dimension("a unit weight", "kN/m3", KN_M3, ("kgf/m3", "tf/m3", "N/m3", "kgf/cm3"))
PER_LENGTH = Dimension("a rate per length", "1/m", 1 / M)
NUMBER = Dimension("a plain number", "")


class Stated(float):
    """An unusual value that gets no warning, because its unit was written with it."""


@dataclass(frozen=True)
class Quantity:
    """What a field may hold.

    Attributes:
        likely: The plausible sizes, in the dimension's own unit.
        loop: For a coordinate, what the shorter side of the whole list of points may be.
    """

    dimension: Dimension
    sign: Literal["positive", "non-negative", "any"] = "positive"
    likely: tuple[float, float] = (0.0, math.inf)
    loop: "Quantity | None" = None

    def __repr__(self) -> str:
        return self.dimension.name  # `help()` prints it for every argument

    def check(self, name: str, value: object) -> float:
        """`value`, in N and mm, as a float. Raises an `InputError` that calls it `name`, unless it is possible."""
        given = require_finite(name, value)
        number = given / self.dimension.scale
        if self.is_round_off(number):
            return 0.0
        if self.sign == "positive":
            require_positive(name, number, self.dimension.unit)
        elif self.sign == "non-negative":
            require_between(name, number, 0, unit=self.dimension.unit)
        # Beyond this the formulas overflow; no structure comes near.
        if number and not 1e-12 <= abs(number) <= 1e12:
            raise InputError(f"{name} is {number:g} {self.dimension.unit}; its size must be from 1e-12 to 1e12")
        return value if isinstance(value, Stated) else given

    def is_round_off(self, number: float) -> bool:
        """Whether a number, in the dimension's own unit, is a zero with a spreadsheet's or a script's last digits."""
        return self.sign != "positive" and abs(number) < (1e-9 if self.dimension is LENGTH else 1e-12)

    def is_likely(self, number: float, margin: float = 1.0) -> bool:
        """Whether a number, in the dimension's own unit, is of a plausible size, or within a factor `margin` of it."""
        return self.likely[0] / margin <= abs(number) <= self.likely[1] * margin

    def warn_if_unlikely(self, name: str, value: float) -> None:
        """Give a `UnitWarning` if a value from Python, in N and mm, is not of a plausible size."""
        number, unit = value / self.dimension.scale, self.dimension.unit
        if number and not isinstance(value, Stated) and not self.is_likely(float(f"{number:.12g}")):
            meaning = f", which in N and mm means {number:g} {unit}" * bool(unit)
            usual = f"{self.likely[0]:g} to {self.likely[1]:g} {unit}".rstrip()
            warn_of_units(f"{name} is {value:g}{meaning}; it is usually from {usual}. Check its unit")


Span = Annotated[float, Quantity(LENGTH, likely=(1000, 100_000))]
Depth = Annotated[float, Quantity(LENGTH, likely=(50, 5000))]
Size = Annotated[float, Quantity(LENGTH, likely=(10, 20_000))]
Distance = Annotated[float, Quantity(LENGTH, "non-negative", likely=(10, 50_000))]
Strength = Annotated[float, Quantity(STRESS, likely=(5, 150))]
SteelStress = Annotated[float, Quantity(STRESS, likely=(20, 1500))]
Modulus = Annotated[float, Quantity(STRESS, likely=(1000, 100_000))]
AreaLoad = Annotated[float, Quantity(AREA_LOAD, "non-negative", likely=(0.05, 75))]
UnitWeight = Annotated[float, Quantity(UNIT_WEIGHT, likely=(5, 60))]
Ratio = Annotated[float, Quantity(NUMBER)]
#: A modulus over the concrete's. These limits leave out a modulus itself, in MPa or in GPa.
ToppingRatio = Annotated[float, Quantity(NUMBER, likely=(0, 15))]
LinerRatio = Annotated[float, Quantity(NUMBER, likely=(0, 100))]
Number = Annotated[float, Quantity(NUMBER, "any")]

#: The metadata of a field that only Python can give.
NOT_IN_FILES = {"in_files": False}


@functools.cache
def field_types(model: type) -> dict[str, Any]:
    """The annotation of each field of an input dataclass, less any `| None`."""
    hints = typing.get_type_hints(model, include_extras=True)
    return {field.name: without_none(hints[field.name]) for field in fields(model)}


@functools.cache
def required_fields(model: type) -> tuple[str, ...]:
    """The fields that have no default."""
    return tuple(field.name for field in fields(model) if field.default is MISSING and field.default_factory is MISSING)


def quantity_of(annotation: Any) -> Quantity | None:
    """What a field of this type may hold, if it holds a quantity."""
    return next((extra for extra in getattr(annotation, "__metadata__", ()) if isinstance(extra, Quantity)), None)


def quantity_in(annotation: Any) -> Quantity:
    """As `quantity_of`, for a type that is known to hold one, such as `Span`."""
    quantity = quantity_of(annotation)
    assert quantity is not None
    return quantity


def check_fields(instance: Any) -> None:
    """Check an input dataclass against its annotations, and store its numbers as floats. Call it in `__post_init__`.

    A quantity or a `float` is stored as a float and an `int` as an int, whatever numeric type was given. A
    `tuple[X, ...]` takes any sequence and is stored as a tuple. Fields of other types are left to the dataclass.
    An implausible size gives a `UnitWarning`. A class with `IN_ANY_UNIT` is tested only as a field of one in mm.
    """
    for name, default, annotation in _defaults_and_types(instance.__class__):
        value = getattr(instance, name)
        if value is not default and not (value is None and name in optional_fields(instance.__class__)):
            object.__setattr__(instance, name, _checked(name, value, annotation))
    if not hasattr(instance, "IN_ANY_UNIT"):
        _warn_of_sizes(instance)


def _warn_of_sizes(instance: Any, only: Dimension | None = None) -> None:
    for name, default, annotation in _defaults_and_types(instance.__class__):
        if (value := getattr(instance, name)) is default or value is None:
            continue
        if hasattr(value, "IN_ANY_UNIT"):
            _warn_of_sizes(value, LENGTH)
        is_list = typing.get_origin(annotation) is tuple
        quantity = quantity_of(typing.get_args(annotation)[0] if is_list else annotation)
        if quantity and only in (None, quantity.dimension):
            for each in value if is_list else [value]:
                quantity.warn_if_unlikely(name, each)


@functools.cache
def _defaults_and_types(model: type) -> list[tuple[str, Any, Any]]:
    return [(field.name, field.default, field_types(model)[field.name]) for field in fields(model)]


def _checked(name: str, value: Any, annotation: Any) -> Any:
    if quantity := quantity_of(annotation):
        return quantity.check(name, value)
    if annotation is float:
        return require_finite(name, value)
    if annotation is int:
        return require_count(name, value, 0, 10**12)
    if typing.get_origin(annotation) is Literal:
        return require_choice(name, value, typing.get_args(annotation))
    if typing.get_origin(annotation) is tuple:
        return _checked_tuple(name, value, typing.get_args(annotation))
    if isinstance(annotation, type) and is_dataclass(annotation) and not isinstance(value, annotation):
        raise InputError(f"{name} is {shown(value)}; it must be a {annotation.__name__}")
    return value


def _checked_tuple(name: str, value: Any, kinds: tuple[Any, ...]) -> tuple[Any, ...]:
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable) or float_of(value) is not None:
        raise InputError(f"{name} is {shown(value)}; it must be a list")
    entries = tuple(value)
    if kinds[-1] is Ellipsis:
        kinds = kinds[:1] * len(entries)
    if len(entries) != len(kinds):
        raise InputError(f"{name} is {shown(value)}; it must have {len(kinds)} entries")
    return tuple(
        _checked(f"entry {place} of {name}", entry, kind)
        for place, (entry, kind) in enumerate(zip(entries, kinds, strict=True), 1)
    )


@functools.cache
def optional_fields(model: type) -> frozenset[str]:
    """The fields that may be None."""
    hints = typing.get_type_hints(model, include_extras=True)
    return frozenset(name for name, annotation in field_types(model).items() if annotation != hints[name])
