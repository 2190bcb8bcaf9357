"""A checked floor in words and short tables, for the console, a notebook and the report."""

import math

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.core.quantities import KN, KN_M2
from bemvoid.design.floor.results import FloorCheck
from bemvoid.design.report.summary import one_line

CHECKS_HEADER = ("check", "limit", "utilisation", "rows over", "largest at")
CASES_HEADER = ("load case", "rows", "utilisation", "balances about")
ZONES_HEADER = ("column", "size and place", "kN", "solid zone needed")
_SHOWN_CASES = 20


def input_lines(checked: FloorCheck) -> list[str]:
    """What was checked, and how it was read."""
    slab = checked.slab
    project = f", for {one_line(slab.name)}" if slab.name else ""
    code = f"{checked.code.code.title} and converged" if checked.code else "Converged"
    return [
        f"{code} checks of plate forces{project}. Rows: {len(checked.forces)}.",
        f"Section in mm: {slab.section_description}.",
        f"Concrete: F_c = {slab.concrete.strength:g} MPa; E = {slab.modulus:.0f} MPa, {slab.modulus_source}.",
        f"Signs: {checked.forces.origin.signs}. {_direction(checked)}".rstrip(),
    ]


def further_warnings(checked: FloorCheck) -> list[str]:
    """Those that the reasons for the verdict do not already give."""
    return [text for text in checked.warnings if not any(text in reason for reason in checked.verdict.not_established)]


def check_rows(checked: FloorCheck) -> list[tuple[str, ...]]:
    """Under `CHECKS_HEADER`."""
    return [
        (
            name,
            f"{limit.value:.3g} {limit.unit}",
            f"{np.nanmax(values):.2f}",
            str((values > 1).sum()),
            _where(checked, values),
        )
        for name, values in checked.utilisations.items()
        for limit in [checked.limits[name]]
    ]


def case_rows(checked: FloorCheck) -> list[tuple[str, ...]]:
    """Under `CASES_HEADER`, the worst first."""
    cases = sorted(checked.cases, key=lambda case: -case.utilisation)
    rows: list[tuple[str, ...]] = [
        (one_line(name) or "-", str(count), f"{largest:.2f}", "-" if math.isnan(load) else f"{load / KN_M2:.2g} kN/m2")
        for name, count, largest, load in cases[:_SHOWN_CASES]
    ]
    return rows + [(f"... and {len(cases) - len(rows)} more",)] * (len(cases) > len(rows))


def zone_rows(checked: FloorCheck) -> list[tuple[str, ...]]:
    """Under `ZONES_HEADER`: each column's greatest reaction, and the rectangle to give to `--solid`."""
    zones = (
        [f"{x[0]:.0f}:{x[1]:.0f},{y[0]:.0f}:{y[1]:.0f}" for x, y in checked.code.zones]
        if checked.code and checked.slab.cell
        else []
    )
    forces = np.fmax.reduce([*checked.reactions.values()]) / KN if checked.supports else []
    return [
        (
            str(at + 1),
            column.description,
            "-" if math.isnan(forces[at]) else f"{forces[at]:.0f}",
            zones[at] if zones else "-",
        )
        for at, column in enumerate(checked.supports)
    ]


def tension_text(checked: FloorCheck) -> str:
    start = (
        f"The largest tension is {np.nanmax(checked.tension):.2f} MPa, against {checked.slab.cracking_stress:.2f} MPa"
    )
    if not checked.cracks.any():
        return f"{start}: the slab does not crack."
    return f"{start}: the slab cracks in {checked.cracks.sum()} of the rows, and is less stiff there than in the model."


def _where(checked: FloorCheck, values: Floats) -> str:
    row, forces = int(np.nanargmax(values)), checked.forces
    place = one_line(forces.origin.place(int(forces.row[row])))
    return place + f": x {forces.x[row]:.0f}, y {forces.y[row]:.0f} mm" * bool(np.isfinite(forces.x[row]))


def _direction(checked: FloorCheck) -> str:
    angles = checked.forces.void_angle[checked.is_read] % 180
    if np.ptp(angles):
        return "The voids' direction varies from row to row."
    way = {0: "along x", 90: "along y"}.get(angles[0], f"at {angles[0]:g} degrees to x")
    return f"The voids run {way}." if checked.slab.cell else ""
