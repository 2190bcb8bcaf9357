"""What every figure's function does before it draws: check its numbers, make them floats, and take up the style."""

import functools
import inspect
from collections.abc import Callable, Sequence
from typing import Any

from matplotlib.figure import Figure

from bemvoid.core.errors import InputError, require_between, require_count, require_positive, shown
from bemvoid.core.numbers import require_floats, without_none
from bemvoid.fitting import Table
from bemvoid.plotting.style import plot_function

#: A slab may have no void and no imposed load. Every other number of a figure is above zero.
_MAY_BE_ZERO = ("phi", "phis", "load", "loads")


def family_function(draw: Callable[..., Figure]) -> Callable[..., Figure]:
    """A `figure_function` that has a meaning for the table of any family of voids."""
    return figure_function(draw, any_voids=True)


def figure_function(draw: Callable[..., Figure], any_voids: bool = False) -> Callable[..., Figure]:
    """A `plot_function` whose arguments are checked by their annotations. A table must be for circular tubes."""
    signature = inspect.signature(draw)

    @functools.wraps(draw)
    def checked(*args: Any, **keywords: Any) -> Figure:
        given = signature.bind(*args, **keywords)
        for name, value in given.arguments.items():
            given.arguments[name] = _checked(name, value, signature.parameters[name].annotation)
            if isinstance(value, Table) and not any_voids:
                value.require_tubes("a figure of circular voids")
        return draw(*given.args, **given.kwargs)

    return plot_function(checked)


def _checked(name: str, value: Any, annotation: Any) -> Any:
    kind = without_none(annotation)
    if value is None and kind != annotation:
        return None
    if kind is Table and not isinstance(value, Table):
        raise InputError(f"{name} is {shown(value)}; it must be a Table, as paper_table or Table.load gives")
    if kind is int:
        return require_count(name, value)
    if kind is float:
        return _number(name, value)
    if kind == Sequence[float]:
        return _numbers(name, value)
    if kind == tuple[float, float]:
        ends = _numbers(name, value)
        if len(ends) != 2 or ends[0] >= ends[1]:
            raise InputError(f"{name} is {shown(value)}; it must be two numbers, the smaller first")
        return ends
    return value


def _number(name: str, value: object) -> float:
    return require_between(name, value, 0) if name in _MAY_BE_ZERO else require_positive(name, value)


def _numbers(name: str, values: object) -> tuple[float, ...]:
    floats = require_floats(name, values)
    if floats.ndim != 1 or not floats.size:
        raise InputError(f"{name} is {shown(values)}; it must be a list of one or more numbers")
    return tuple(_number(name, one) for one in floats)
