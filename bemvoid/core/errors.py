"""The one error for bad input, and the checks that raise it."""

import difflib
import math
import sys
import warnings
from collections.abc import Iterable
from decimal import Decimal
from numbers import Integral, Real


class InputError(ValueError):
    """Input that has no answer. The message gives the value and what is allowed."""


class AccuracyWarning(UserWarning):
    """A result whose error estimate is above the tolerance asked for."""


class UnitWarning(UserWarning):
    """A value so unusual that its unit, its sign or its place among the arguments is probably wrong."""


def warn_of_units(message: str) -> None:
    """Give a `UnitWarning` that points at the caller's own line, outside this package."""
    frame, level = sys._getframe(1), 2
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in ("bemvoid", "dataclasses"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, UnitWarning, stacklevel=level)


def shown(value: object) -> str:
    """A user's value as an error message quotes it: short, and on one line."""
    text = f"{float(value):.10g}" if isinstance(value, float) else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def float_of(value: object) -> float | None:
    """A real number of any type as a float, or None if `value` is not one.

    Python and numpy numbers of any width, `Fraction`, `Decimal` and arrays of no dimensions are real numbers.
    Booleans, text, complex numbers and durations are not. A number too large for a float becomes infinite.
    """
    if type(value) is float:
        return value
    if np := sys.modules.get("numpy"):  # not imported here, so that `bemvoid --help` does not wait for it
        if isinstance(value, np.ndarray) and value.ndim == 0:
            value = value[()]
        if isinstance(value, np.timedelta64):
            return None
    if isinstance(value, bool) or not isinstance(value, (float, int, Real, Decimal)):
        return None
    try:
        return float(value)
    except OverflowError:
        return -math.inf if value < 0 else math.inf
    except ValueError:  # Decimal's signalling NaN
        return math.nan


def require_finite(name: str, value: object) -> float:
    """`value` as a float. Raises an `InputError` that calls it `name`, unless it is a finite real number."""
    number = float_of(value)
    if number is None or not math.isfinite(number):
        raise InputError(f"{name} is {shown(value)}; it must be a finite number")
    return number


def require_positive(name: str, value: object, unit: str = "") -> float:
    """`value` as a float, if it is greater than zero. The error quotes it in `unit`."""
    number = require_finite(name, value)
    if number <= 0:
        raise InputError(f"{name} is {_with_unit(number, unit)}; it must be greater than zero")
    return number


def require_between(name: str, value: object, low: float, high: float = math.inf, unit: str = "") -> float:
    """`value` as a float, if it is from `low` to `high`, both ends allowed. The error quotes it in `unit`."""
    number = require_finite(name, value)
    if not low <= number <= high:
        allowed = f"at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
        raise InputError(f"{name} is {_with_unit(number, unit)}; it must be {allowed} {unit}".rstrip())
    return number


def require_count(name: str, value: object, low: int = 1, high: float = math.inf) -> int:
    """`value` as an int, if it is a whole number, of any type, from `low` to `high`."""
    number = float_of(value)
    if number is None or not (isinstance(value, Integral) or number.is_integer()):
        raise InputError(f"{name} is {shown(value)}; it must be a whole number")
    require_between(name, value, low, high)
    return int(value if isinstance(value, Integral) else number)


def require_poisson(value: object, name: str = "Poisson's ratio") -> float:
    """`value` as a float, if an isotropic material can have it as its Poisson's ratio."""
    number = require_finite(name, value)
    if not -1 < number < 0.5:
        raise InputError(f"{name} is {number:g}; it must be above -1 and below 0.5")
    return number


def require_choice(name: str, value: object, choices: Iterable[str]) -> str:
    """`value`, if it is one of `choices`. The error offers the nearest."""
    known = list(choices)
    if not isinstance(value, str) or value not in known:
        raise InputError(f"{name} is {shown(value)}; {offer(str(value), known)}")
    return str(value)


def offer(given: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest known one, then all of them."""
    names = list(known)
    nearest = difflib.get_close_matches(given[:100], names, n=1, cutoff=0.5)
    listing = "se one of: " + ", ".join(names)
    return f"did you mean '{nearest[0]}'? U{listing}" if nearest else f"u{listing}"


def _with_unit(number: float, unit: str) -> str:
    return f"{number:.10g} {unit}".rstrip()
