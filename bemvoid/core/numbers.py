"""Where arrays and a function's arguments become floats. A 32-bit 6000 overflows when cubed; a float does not."""

import contextlib
import functools
import inspect
import math
import operator
import sys
import types
import typing
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

import numpy as np

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.errors import InputError, float_of, require_count, shown

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def as_floats(name: str, values: object) -> Floats:
    """Real numbers of any type as an array of 64-bit floats, of the same shape. Missing values become NaN.

    Args:
        name: What an error calls the values.
        values: A number, a nested sequence, an array, or a pandas Series or DataFrame.
    """
    if hasattr(values, "magnitude"):
        raise InputError(f"{name} is {shown(values)}; give plain numbers in N and mm, without units attached")
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name} is {shown(values)}; its rows must all be of one length") from None
    if array.dtype.kind in "fiu":
        floats = array.astype(float, copy=False)
    else:
        numbers = [math.nan if array.ndim and is_missing(entry) else float_of(entry) for entry in array.flat]
        if None in numbers:
            raise InputError(f"{name} is {shown(values)}; it must be a number, or an array of numbers")
        floats = np.array(numbers, dtype=float).reshape(array.shape)
    return np.where(values.mask, math.nan, floats) if isinstance(values, np.ma.MaskedArray) else floats


def require_floats(name: str, values: object) -> Floats:
    """As `as_floats`, but every value must be finite."""
    floats = as_floats(name, values)
    if not (finite := np.isfinite(floats)).all():
        raise InputError(f"{name} {'holds' if floats.ndim else 'is'} {floats[~finite][0]}; it must be a finite number")
    return floats


def require_points(points: object, dimensions: tuple[int, ...] = (2,)) -> Floats:
    """A point, or rows of points, as rows of finite floats with one of these numbers of coordinates."""
    with contextlib.suppress(InputError):
        rows = np.atleast_2d(require_floats("points", points))
        if rows.ndim == 2 and rows.shape[1] in dimensions:
            return rows
    raise InputError(f"points is {shown(points)}; it must be a pair of finite coordinates, or rows of pairs")


def require_grid(points: object, dimensions: tuple[int, ...] = (2,)) -> Floats:
    """Like `require_points`, but an array of any shape keeps that shape. Its last axis holds the coordinates."""
    with contextlib.suppress(InputError):
        grid = np.atleast_2d(require_floats("points", points))
        return require_points(grid.reshape(math.prod(grid.shape[:-1]), grid.shape[-1]), dimensions).reshape(grid.shape)
    return require_points(points, dimensions)  # which says what is wrong


def as_values(name: str, values: object) -> Values:
    """A float for one number and `as_floats` for several: what a formula that takes either should work on."""
    number = float_of(values)
    return as_floats(name, values) if number is None else number


def is_missing(value: object) -> bool:
    """Whether `value` is None, a NaN, a masked entry, or pandas' NA or NaT."""
    if (number := float_of(value)) is not None:
        return math.isnan(number)
    pandas = sys.modules.get("pandas")
    return (
        value is None or value is np.ma.masked or (pandas is not None and (value is pandas.NA or value is pandas.NaT))
    )


def set_fields(instance: object, **values: object) -> None:
    """Store checked values in a frozen dataclass, from its `__post_init__`."""
    for name, value in values.items():
        object.__setattr__(instance, name, value)


def float_arguments(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Decorate a formula so that its numbers are floats by the time it sees them.

    An argument annotated `float`, `Values` or with a quantity such as `Span` goes through `as_values`, and one
    annotated `int` must be whole. None and sympy's expressions pass untouched. Ranges and NaN are left to the formula.
    If pandas Series come in and one array of their length comes out, it is returned as a Series on their index.
    """
    parameters = inspect.signature(function).parameters.values()
    positional = [each.name for each in parameters if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)]
    converters = {each.name: convert for each in parameters if (convert := _converter(each.annotation))}

    @functools.wraps(function)
    def with_floats(*args: Any, **keywords: Any) -> Any:
        series: dict[str, Any] = {}

        def converted(name: str, value: Any) -> Any:
            if name not in converters or value is None or hasattr(value, "free_symbols"):
                return value
            if hasattr(value, "to_frame") and hasattr(value, "index"):
                series[name] = value
            return converters[name](name, value)

        args = (*map(converted, positional, args), *args[len(positional) :])
        keywords = {name: converted(name, value) for name, value in keywords.items()}
        if not series:
            return function(*args, **keywords)
        first = _require_one_index(series)
        result = function(*args, **keywords)
        is_column = isinstance(result, np.ndarray) and result.shape == first.shape
        return type(first)(result, index=first.index) if is_column else result

    return with_floats


def without_none(annotation: Any) -> Any:
    """An annotation less any `| None`."""
    if typing.get_origin(annotation) not in (typing.Union, types.UnionType):
        return annotation
    return functools.reduce(operator.or_, (part for part in typing.get_args(annotation) if part is not type(None)))


def _converter(annotation: Any) -> Callable[[str, Any], Any] | None:
    kind = without_none(annotation)
    if typing.get_origin(kind) is typing.Annotated:
        kind = typing.get_args(kind)[0]
    if kind is int:
        return lambda name, value: require_count(name, value, -sys.maxsize)
    return as_values if kind is float or kind is Values else None


def _require_one_index(series: dict[str, Any]) -> Any:
    """The first Series. Arrays are paired by position, so Series that pandas would pair by label are refused."""
    (first_name, first), *others = series.items()
    for name, other in others:
        if not other.index.equals(first.index):
            raise InputError(f"{first_name} and {name} have different indexes; align them first")
    return first
