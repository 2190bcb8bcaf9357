"""Figs 31 to 35: each approximation behind the thickness formula beside its exact form, and its error."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bemvoid.core.arrays import Floats
from bemvoid.core.errors import require_positive
from bemvoid.core.quantities import KGF_M2
from bemvoid.figures.arguments import family_function, figure_function
from bemvoid.figures.curves import phi_axis_label, phi_steps, source_of
from bemvoid.fitting import Table, VoidConstants, void_constants
from bemvoid.fitting import approximations as sides
from bemvoid.fitting.refit import FITTED_ASPECTS, FITTED_LOADS
from bemvoid.plotting.style import TWO_PANELS, add_legend, add_level, add_source, line_style, new_figure

_STEPS = 101


@figure_function
def bracket() -> Figure:
    """Draw Fig. 31: the accuracy of (35), which approximates the bracket of Cardano's root.

    Returns:
        A figure of both forms against s, and of the error in per cent.
    """
    s = -(np.linspace(1, 0, _STEPS) ** 3)  # both sides go as a cube root near zero
    exact, approximate = sides.bracket_exact(s), sides.bracket_approximate(s)
    return _closed_form(35, "$s = p^3/q^2$", "Bracket of Cardano's root (34)", s, exact, approximate)


@figure_function
def load_root(loads: tuple[float, float] = FITTED_LOADS) -> Figure:
    """Draw Fig. 32: the accuracy of (37), which approximates the cube root of the load.

    Args:
        loads: The least and the greatest imposed load, in MPa.

    Returns:
        A figure of both forms against the load, and of the error in per cent.
    """
    load = np.linspace(require_positive("the least load", loads[0], "MPa"), loads[1], _STEPS)
    exact, approximate = sides.load_root_exact(load), sides.load_root_approximate(load)
    quantity = "$(2w_p)^{1/3}$, with $w_p$ in kgf/cm$^2$"
    return _closed_form(37, "Imposed load $w_p$ (kgf/m$^2$)", quantity, load / KGF_M2, exact, approximate)


@figure_function
def aspect_root(aspects: tuple[float, float] = FITTED_ASPECTS) -> Figure:
    """Draw Fig. 33: the accuracy of (38), the factor for the span ratio.

    Args:
        aspects: The least and the greatest span ratio λ = l_y/l_x.

    Returns:
        A figure of both forms against λ, and of the error in per cent.
    """
    aspect = np.linspace(*aspects, _STEPS)
    exact, approximate = sides.aspect_root_exact(aspect), sides.aspect_root_approximate(aspect)
    return _closed_form(38, r"Span ratio $\lambda = l_y/l_x$", "$a^{1/3}$", aspect, exact, approximate)


@family_function
def stiffness_root(table: Table, aspects: Sequence[float] = (1.0, 1.5, 2.0)) -> Figure:
    """Draw Fig. 34: the accuracy of (44), with the published constant and with one refitted from the table.

    Args:
        table: The fitted coefficients, which also give the pitch and the range of φ.
        aspects: Span ratios λ = l_y/l_x, one for each curve.

    Returns:
        A figure of the three forms against φ, and of the errors in per cent.
    """
    phi = phi_steps(table)
    figure, values, errors = _two_panels(phi_axis_label(table), "$b^{1/3}$", phi, source_of(table), height=3.9)
    for number, aspect in enumerate(aspects):
        exact = sides.stiffness_root_exact(phi, aspect, table)
        case, marks = rf"$\lambda$ = {aspect:g}", line_style(number, marked=True)
        values.plot(phi, exact, label=f"{case}, exact", **marks)
        for index, (name, constants) in enumerate(_both_constants(table).items()):
            approximate = sides.stiffness_root_approximate(phi, aspect, constants.stiffness)
            style = line_style(1 + 2 * index) | marks | {"markerfacecolor": "white"}
            _compare(values, errors, phi, exact, approximate, f"{case}, (44) {name}: {constants.stiffness:.3g}", style)
    add_legend(figure, columns=len(aspects))
    return figure


@family_function
def weight_factor(table: Table) -> Figure:
    """Draw Fig. 35: the accuracy of (45), as published and as refitted.

    Each is set against the exact form with its own constant from (44).

    Args:
        table: The fitted coefficients, which also give the pitch and the range of φ.

    Returns:
        A figure of the forms against φ, and of the errors in per cent.
    """
    phi = phi_steps(table)
    figure, values, errors = _two_panels(
        phi_axis_label(table), "Factor on own weight in (46)", phi, source_of(table), height=3.7
    )
    for index, (name, constants) in enumerate(_both_constants(table).items()):
        exact = sides.weight_factor_exact(phi, stiffness=constants.stiffness, table=table)
        marks = line_style(index, marked=True)
        values.plot(phi, exact, label=f"exact, with {constants.stiffness:.3g} in (44)", **marks)
        approximate = constants.weight_factor(phi)
        style = line_style(1 + 2 * index) | marks | {"markerfacecolor": "white"}
        _compare(values, errors, phi, exact, approximate, f"(45) {name}: {constants.weight:.3g}", style)
    add_legend(figure, columns=2)
    return figure


def _both_constants(table: Table) -> dict[str, VoidConstants]:
    return {"published": void_constants(), "refitted": void_constants(table)}


def _closed_form(equation: int, variable: str, quantity: str, x: Floats, exact: Floats, approximate: Floats) -> Figure:
    figure, values, errors = _two_panels(variable, quantity, x, "Closed forms, with the published constants")
    values.plot(x, exact, label="exact", **line_style(0))
    _compare(values, errors, x, exact, approximate, f"approximation ({equation})", line_style(1))
    add_legend(figure)
    return figure


def _two_panels(
    variable: str, quantity: str, x: Floats, source: str, height: float = TWO_PANELS[1]
) -> tuple[Figure, Axes, Axes]:
    figure, (values, errors) = new_figure((TWO_PANELS[0], height), columns=2, sharex=True)
    values.set(xlabel=variable, ylabel=quantity, xlim=(x[0], x[-1]))
    errors.set(xlabel=variable, ylabel="Error of the approximation (%)")
    add_level(errors, 0)
    add_source(figure, source)
    return figure, values, errors


def _compare(
    values: Axes, errors: Axes, x: Floats, exact: Floats, approximate: Floats, label: str, style: dict[str, Any]
) -> None:
    values.plot(x, approximate, label=label, **style)
    errors.plot(x, 100 * (approximate / exact - 1), label=label, **style)
