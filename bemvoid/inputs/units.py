"""Conversion of a written unit: the common ones by a table, since pint is slow to load, and the rest by pint."""

import functools
import math
import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from bemvoid.core.errors import InputError, require_choice, shown
from bemvoid.core.quantities import KGF, KN, TF, Dimension

_FACTOR = re.compile(r"(?P<over>/)?\s*(?P<name>[^\W\d]+|%)(?:\^?(?P<power>-?[1-4]))?(?:[\s*.]|-(?=\D))*")
_MOST_FACTORS = 5
# Case matters to pint, but nobody sizes a slab in megametres or millipascals.
_ANY_CASE = {
    name.casefold(): name
    for name in (
        "mm",
        "cm",
        "m",
        "in",
        "ft",
        "N",
        "kN",
        "kgf",
        "tf",
        "lbf",
        "kip",
        "Pa",
        "kPa",
        "MPa",
        "GPa",
        "psi",
        "ksi",
    )
}
_ALIASES = {
    "tonf": "tf",
    "lb": "lbf",  # nothing here is a mass
    "lbs": "lbf",
    "kips": "kip",
    "sqft": "ft**2",
    "sqin": "in**2",
    "cuft": "ft**3",
    "plf": "lbf/ft",
    "klf": "kip/ft",
    "ksf": "kip/ft**2",
    "kcf": "kip/ft**3",
    "kipft": "kip*ft",
    "kipin": "kip*in",
    "lbft": "lbf*ft",
    "lbin": "lbf*in",
    "lbfft": "lbf*ft",
    "lbfin": "lbf*in",
    "mn": "MN",
    "mnm": "MN*m",
    "kncm": "kN*cm",
    "knmm": "kN*mm",
    "tonfm": "tf*m",
    "psf": "lbf/ft**2",
    "pcf": "lbf/ft**3",
    "nm": "N*m",  # and nothing is in nanometres
    "knm": "kN*m",
    "nmm": "N*mm",
    "tfm": "tf*m",
    "kgfm": "kgf*m",
    "kgfcm": "kgf*cm",
    "мм": "mm",
    "см": "cm",
    "м": "m",
}
_MARKS = {'"': "in", "''": "in", "”": "in", "′′": "in", "'": "ft", "’": "ft", "′": "ft"}
_DEGREES = dict.fromkeys(("deg", "degree", "°"), 1.0) | dict.fromkeys(("rad", "radian"), math.degrees(1))
_PURE_NUMBERS = ("%", "percent", "rad", "radian")
#: Each in N and mm, with its powers of force and of length.
_COMMON = {
    **{name: (Fraction(size), 0, 1) for name, size in {"mm": 1, "cm": 10, "m": 1000}.items()},
    **{name: (Fraction(str(size)), 1, 0) for name, size in {"N": 1, "kN": KN, "kgf": KGF, "tf": TF}.items()},
    **{name: (Fraction(size), 1, -2) for name, size in {"kPa": "0.001", "MPa": "1", "GPa": "1000"}.items()},
}


@functools.lru_cache(maxsize=256)
def conversion(unit: str, dimension: Dimension) -> float:
    """What one `unit` is in the dimension's own unit. No unit means that one."""
    if unit in ("", dimension.unit):
        return 1.0
    if dimension.unit == "deg":
        return _DEGREES[require_choice("the unit of an angle", unit.casefold().removesuffix("s"), _DEGREES)]
    if (common := _from_table(unit)) and (own := _from_table(dimension.unit)) and common[1:] == own[1:]:
        return float(common[0] / own[0])
    given, wanted = _parse(unit), _parse(dimension.unit)
    if given.dimensionality != wanted.dimensionality:
        weighed = (given * _registry().standard_gravity).dimensionality == wanted.dimensionality
        hint = "; for a weight write kgf or tf, not kg or t" if weighed else ""
        example = f", such as {dimension.unit}" if dimension.unit else ""
        raise InputError(f"{shown(unit)} is the wrong kind of unit: this must be {dimension.name}{example}{hint}")
    return float((given / wanted).to("dimensionless").magnitude)


def _from_table(unit: str) -> tuple[Fraction, int, int] | None:
    size, forces, lengths = Fraction(1), 0, 0
    for name, power in _factors(unit):
        if not (entry := _COMMON.get(_ANY_CASE.get(name.casefold(), ""))):
            return None
        size, forces, lengths = size * entry[0] ** power, forces + entry[1] * power, lengths + entry[2] * power
    return size, forces, lengths


def _parse(unit: str) -> Any:
    product = _registry().Quantity(1.0)
    for name, power in _factors(unit):
        if (base := _lookup(name)) is None:
            raise _unknown(unit)
        product = product * base**power
    return product


def _factors(unit: str) -> Iterator[tuple[str, int]]:
    """Only products of names with small powers: pint's own parser would evaluate any arithmetic."""
    unit = re.sub(r"(?i)\b(sq|cu)\.? (?=ft|in)", r"\1", _MARKS.get(unit, unit))
    rest = re.sub(r"^1(?=/)", "", unit.replace("**", "^").translate(str.maketrans("·・⋅×∕⁄", "****//")).strip())
    for _ in range(_MOST_FACTORS):
        if factor := _FACTOR.match(rest):
            yield factor["name"], int(factor["power"] or 1) * (-1 if factor["over"] else 1)
            rest = rest[factor.end() :]
    if rest:
        raise _unknown(unit)


def _unknown(unit: str) -> InputError:
    return InputError(f"{shown(unit)} is not a known unit; write it like mm, kN/m2 or kgf/cm2")


def _lookup(name: str) -> Any:
    from pint import PintError

    folded = name.casefold()
    for spelling in (_ALIASES.get(folded) or _ANY_CASE.get(folded) or name, folded):
        try:
            base = _registry().Quantity(1.0, _registry().parse_units(spelling))
            base = base * base / base  # refuses temperatures and other units that do not multiply
            # pint also knows pi, mil, degree and other pure numbers, which would scale a value unnoticed.
            return base if base.dimensionality or folded in _PURE_NUMBERS else None
        except (PintError, ValueError, AssertionError):
            continue
    return None


@functools.cache
def _registry() -> Any:
    from pint import UnitRegistry

    return UnitRegistry()
