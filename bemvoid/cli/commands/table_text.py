"""How `bemvoid table` lays out a fit for people."""

from collections.abc import Mapping
from itertools import zip_longest

import numpy as np

from bemvoid.cell.sampling import CONVERGED_NAMES
from bemvoid.cli.output import columns, paragraphs, remarks
from bemvoid.fitting import Surface, Table

_SHORT_NAMES = {"void_peak_bending": "void_M", "face_peak_bending": "face_M", "void_peak_shear": "void_Q"}


def table_text(table: Table) -> str:
    published = table.published
    heading = f"Method: {table.label}\nPitch {table.pitch:g} t; {_settings(table.settings)}"
    if table.method == "paper":
        note = "This mesh understates stress round large voids. For design values use --method converged."
        return paragraphs(heading, _points(table, published), _polynomials(table, published), remarks([note]))
    key = ", ".join(f"{short} is {name}" for name, short in _SHORT_NAMES.items())
    comparison = _distance(table, published) if published else None
    return paragraphs(
        heading, _points(table, None), _polynomials(table, None), remarks([f"{key}.", *_left_out(table)]), comparison
    )


def surface_text(surface: Surface, with_formulas: bool) -> str:
    heading = f"Method: {surface.label}; {_settings(surface.settings)}\n{surface.coverage}"
    errors = columns(
        [(name, f"{error:.3%}") for name, error in surface.check_errors.items()],
        ("coefficient", "largest error between the points"),
    )
    errors = paragraphs(errors, remarks(_left_out(surface)))
    if not with_formulas:
        return paragraphs(heading, errors)
    how = "In a spreadsheet, put phi in A2, pitch over thickness in B2, x in C2 and y in D2 (--out FILE.xlsx does it):"
    return paragraphs(heading, errors, how, *(f"{name}\n{formula}" for name, formula in surface.formulas().items()))


def _left_out(fit: Table | Surface) -> list[str]:
    if not (missing := [name for name in CONVERGED_NAMES if name not in fit.polynomials]):
        return []
    why = "not defined for these voids" + ", or not always above zero" * isinstance(fit, Surface)
    return [f"Left out, as {why}: {', '.join(missing)}. `bemvoid cell` gives the reason for one cell."]


def _settings(settings: Mapping[str, float | str]) -> str:
    return ", ".join(f"{name}: {value}" for name, value in settings.items())


def _points(table: Table, published: Table | None) -> str:
    series = {"phi": table.phi, "k_x": table.solved_k_x}
    header = list(series)
    for name, values in table.values.items():
        if name == "k_x":
            continue
        series[name] = values
        header.append(_SHORT_NAMES.get(name, name))
        if published:
            series[f"published {name}"] = published.evaluate(name, table.phi)
            header.append("Table 1")
    rows = [[f"{value:z.4f}" for value in row] for row in zip(*series.values(), strict=True)]
    return columns(rows, header, align="")


def _polynomials(table: Table, published: Table | None) -> str:
    header, coefficients, residuals = ["power of phi"], [], ["largest residual"]
    for name, powers in table.polynomials.items():
        header += [_SHORT_NAMES.get(name, name), *["Table 1"] * bool(published)]
        coefficients += [powers, published.polynomials[name]] if published else [powers]
        residuals += [f"{table.residuals[name]:.4f}", *[""] * bool(published)]
    rows = [
        [str(power), *("" if entry is None else f"{entry:z.4f}" for entry in row)]
        for power, row in enumerate(zip_longest(*coefficients))
    ]
    rows.append(residuals)
    if table.check_errors:
        rows.append(["error between points", *(f"{error:.3%}" for error in table.check_errors.values())])
    if not published:
        return columns(rows, header)
    phi, gaps = np.linspace(*table.phi_range, 181), ["curve less Table 1"]
    for name in table.polynomials:
        gaps += [f"{np.abs(table.evaluate(name, phi) - published.evaluate(name, phi)).max():.4f}", ""]
    note = "Such coefficients are ill-conditioned: compare the curves, not the coefficients."
    return paragraphs(columns([*rows, gaps], header), remarks([note]))


def _distance(table: Table, published: Table) -> str:
    header, series = ["phi"], [[f"{phi:.2f}" for phi in table.phi]]
    for name in filter(table.values.__contains__, published.polynomials):
        printed = published.evaluate(name, table.phi)
        header += [f"Table 1 {name}", "error"]
        series += [
            [f"{value:.4f}" for value in printed],
            [f"{error:+z.1%}" for error in printed / table.values[name] - 1],
        ]
    return "The published table against these values:\n" + columns(zip(*series, strict=True), header, align="")
