"""One value from a file or a flag, as the type of the field that it fills."""

import os
import pkgutil
import typing
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

from bemvoid.core.errors import InputError, offer, require_finite, shown
from bemvoid.core.files import located
from bemvoid.core.formats.decoding import plain, plain_name
from bemvoid.core.quantities import LENGTH, NUMBER, Quantity, Stated, quantity_in, quantity_of
from bemvoid.geometry.tracing import Drawing
from bemvoid.inputs.numbers import DecimalMark, readings, split_number
from bemvoid.inputs.units import conversion

#: Field types that stand for a file's content, each with the function that reads it from a path. Loaded on use.
FILE_READERS: dict[type, str] = {Drawing: "bemvoid.inputs.drawings:read_drawing"}

_SWITCH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_ANY_NUMBER = Quantity(NUMBER, "any")
_CONCEIVABLE = 3.0  # how far beyond the likely range a reading has to lie before it is ruled out


def read_value(name: str, raw: object, annotation: Any, folder: Path = Path()) -> Any:
    """Convert `raw` for a field typed as a quantity, a `Literal` of names, `int`, `float`, `bool`, `str` or a file.

    A file's path is taken from `folder`.
    """
    if quantity := quantity_of(annotation):
        return read_quantity(name, raw, quantity)
    if isinstance(raw, dict | list):
        raise InputError(f"{name} is {shown(raw)}; it must be a single value")
    if typing.get_origin(annotation) is Literal:
        return read_choice(name, raw, {plain_name(choice): choice for choice in typing.get_args(annotation)})
    if annotation is bool:
        return read_choice(name, raw, _SWITCH)
    if annotation is int:
        number = read_quantity(name, raw, _ANY_NUMBER)
        if not number.is_integer():
            raise InputError(f"{name} is {shown(raw)}; it must be a whole number")
        return int(number)
    if annotation is float:
        return read_quantity(name, raw, _ANY_NUMBER)
    if annotation is Path:
        return _path(name, raw, folder)
    if annotation in FILE_READERS:
        return pkgutil.resolve_name(FILE_READERS[annotation])(_path(name, raw, folder))
    if annotation is str:
        return str(raw).strip()
    raise TypeError(f"no reader for {name}: {annotation}")


def read_choice(name: str, raw: object, choices: dict[str, Any]) -> Any:
    """The value of the choice that `raw` names, in any letter case or width."""
    given = plain_name(str(raw))
    if given not in choices:
        raise InputError(f"{name} is {shown(raw)}; {offer(given, choices)}")
    return choices[given]


def read_quantity(name: str, raw: object, quantity: Quantity) -> float:
    """Read one value as a file or a flag gives it. An implausible number with no unit is refused.

    Args:
        name: What an error calls it.
        raw: A number, or text such as "7.2 m".
        quantity: What it may be, and the unit of a number that states none.

    Returns:
        The value in N and mm.
    """
    return converted(name, *_number_and_unit(name, raw, quantity), quantity)


def read_together(texts: Mapping[str, str], kinds: Mapping[str, Any], in_millimetres: bool) -> dict[str, float]:
    """Read numbers of these `kinds`, whose lengths are in any one unit, by the rule of `converted_together`."""
    quantities = {name: quantity_in(kinds[name]) for name in texts}
    numbers = [(name, *_number_and_unit(name, texts[name], each), each) for name, each in quantities.items()]
    return converted_together(numbers, in_millimetres)


def converted_together(
    numbers: Sequence[tuple[str, object, str, Quantity]], in_millimetres: bool = False
) -> dict[str, float]:
    """From each name, number, unit and quantity. If any length states a unit, those with none are millimetres."""
    in_millimetres |= any(unit and quantity.dimension is LENGTH for _, _, unit, quantity in numbers)
    return {
        name: converted(name, number, unit, each if in_millimetres or each.dimension is not LENGTH else _unitless(each))
        for name, number, unit, each in numbers
    }


def converted(name: str, number: object, unit: str, quantity: Quantity) -> float:
    """A number with its written unit, or none, in N and mm."""
    with located(name):
        factor = conversion(unit, quantity.dimension)
    bare = require_finite(name, number)
    # Rounded, so that "27000 kPa" falls on the same side of a limit at 27 MPa as 27 does.
    value = (bare if factor == 1 else float(f"{bare * factor:.14g}")) * quantity.dimension.scale
    if not quantity.check(name, value):
        return 0.0
    if quantity.is_likely(value / quantity.dimension.scale) or (not unit and quantity.is_likely(bare)):
        return value
    if not unit:
        raise InputError(_unit_error(name, bare, quantity))
    return Stated(value)


def states_unit(raw: object) -> bool:
    """Whether any entry of a nested list of numbers is written with a unit."""
    return any(map(states_unit, raw)) if isinstance(raw, list) else isinstance(raw, str) and bool(readings(raw)[1])


def _number_and_unit(name: str, raw: object, quantity: Quantity) -> tuple[object, str]:
    with located(name):
        return split_number(raw, _likely_mark(raw, quantity)) if isinstance(raw, str) else (raw, "")


def _unitless(quantity: Quantity) -> Quantity:
    return Quantity(NUMBER, quantity.sign)


def _path(name: str, raw: object, folder: Path) -> Path:
    text = str(raw).strip().strip('"')
    if not text or not text.isprintable():
        raise InputError(f"{name} is {shown(raw)}; it must name a file. In TOML, write a path with / and not \\")
    path = folder / Path(os.path.expanduser(text))  # noqa: PTH111, since Path's own raises for a name such as ~old.dxf
    return path if path.exists() else folder / text.replace("\\", "/")


def _likely_mark(text: str, quantity: Quantity) -> DecimalMark:
    """A span of "7,200" has one sensible reading, though the text alone has two."""
    numbers, unit = readings(text)
    if len(set(numbers.values())) < 2 or "," not in plain(text):
        return None
    factor = conversion(unit, quantity.dimension)
    marks = [mark for mark, number in numbers.items() if quantity.is_likely(number * factor, _CONCEIVABLE)]
    return marks[0] if len(marks) == 1 and quantity.is_likely(numbers[marks[0]] * factor) else None


def _unit_error(name: str, number: float, quantity: Quantity) -> str:
    dimension, (low, high) = quantity.dimension, quantity.likely
    if not dimension.unit:
        return f"{name} is {number:g}; it must be from {low:g} to {high:g}"
    meanings = [
        f'"{number:g} {unit}"'
        for unit in dimension.mistaken_for
        if quantity.is_likely(number * conversion(unit, dimension))
    ]
    guess = f" Did you mean {' or '.join(meanings[:2])}?" if meanings else ""
    return (
        f"{name} is {number:g}, which means {number:g} {dimension.unit}; without a unit it must be from {low:g} to "
        f"{high:g}.{guess} Write the unit to say which"
    )
