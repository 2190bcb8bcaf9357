"""What `bemvoid check` says of a checked floor, as text and as JSON."""

import math
import textwrap
from typing import Any

import numpy as np

from bemvoid.cli.output import LINE_WIDTH, columns, paragraphs, remarks
from bemvoid.core.arrays import Floats
from bemvoid.core.quantities import KN_M2, M
from bemvoid.design.floor.results import FloorCheck
from bemvoid.design.report.summary import one_line
from bemvoid.io.forces_file import ForcesFile

_SHOWN_CASES = 20
_SCOPE = (
    "Deflection and punching are not checked. Each row is taken as it stands, so a peak at a point support, a "
    "re-entrant corner or a free edge depends on the mesh. The converged limits are bemvoid's proposal, not a code "
    "rule."
)


def summary_text(checked: FloorCheck, table: ForcesFile) -> str:
    """For the console."""
    slab, rows = checked.slab, []
    for name, values in checked.utilisations.items():
        limit, over = checked.limits[name], int((values > 1).sum())
        largest = f"{checked.largest[name]:.2f}"
        rows.append((name, f"{limit.value:.3g} {limit.unit}", largest, str(over), _where(checked, table, values)))
    project = f", for {one_line(slab.name)}" if slab.name else ""
    heading = (
        f"Converged checks of plate forces{project}. Rows: {len(checked.forces)}.",
        f"Section in mm: {slab.section_description}.",
        f"Concrete: F_c = {slab.concrete.strength:g} MPa; E = {slab.modulus:.0f} MPa, {slab.modulus_source}.",
        f"Signs: {table.program.label}; {table.program.signs}. {_direction(checked)}".rstrip(),
    )
    return paragraphs(
        "\n".join(textwrap.fill(line, LINE_WIDTH, subsequent_indent="  ") for line in heading),
        columns(rows, ("check", "limit", "utilisation", "rows over", "largest at"), "lrrrl"),
        _cases_table(checked),
        "\n".join(textwrap.fill(line, LINE_WIDTH) for line in (_tension(checked), _verdict(checked))),
        remarks(map(one_line, checked.warnings), "Warning"),
        remarks((*checked.notes, _SCOPE)),
    )


def summary_data(checked: FloorCheck, table: ForcesFile) -> dict[str, Any]:
    """For `--json`."""
    slab, forces = checked.slab, checked.forces

    def governing(values: Floats) -> dict[str, Any]:
        row = int(np.nanargmax(values))
        return {"place": table.place(row), "x_mm": forces.x[row], "y_mm": forces.y[row], "case": forces.case[row]}

    return {
        "name": slab.name,
        "method": checked.method,
        "passes": checked.passes,
        "rows": len(forces),
        "utilisation": checked.largest,
        "governing": {name: governing(values) for name, values in checked.utilisations.items()},
        "bad_rows": len(table.faults),
        "rows_that_must_be_solid": checked.must_be_solid.sum(),
        "rows_that_fail_if_solid": checked.fails_if_solid.sum(),
        "tension_mpa": np.nanmax(checked.tension),
        "cracking_stress_mpa": slab.cracking_stress,
        "cracks": checked.cracks.any(),
        "bar_areas_mm2_per_m": {layer: np.nanmax(areas) * M for layer, areas in checked.bar_areas.items()},
        "cases": [
            {"case": name, "rows": count, "utilisation": largest, "load_kn_m2": load}
            for name, count, largest, load in _cases(checked)
        ],
        "section": slab.section_description,
        "thickness_mm": slab.thickness,
        "modulus_mpa": slab.modulus,
        "modulus_source": slab.modulus_source,
        "signs": f"{table.program.label}; {table.program.signs}",
        "warnings": checked.warnings,
        "notes": (*checked.notes, _SCOPE),
    }


def _cases(checked: FloorCheck) -> list[tuple[str, int, float, float]]:
    """Each load case's name, number of rows, largest utilisation, and load in kN/m²."""
    return [
        (name, len(rows), float(np.nanmax(checked.utilisation[rows])), checked.loads[name] / KN_M2)
        for name, rows in checked.forces.rows_by_case.items()
        if name in checked.loads
    ]


def _cases_table(checked: FloorCheck) -> str:
    cases = sorted(_cases(checked), key=lambda case: -case[2])
    rows = [
        (
            one_line(name) or "-",
            str(count),
            f"{largest:.2f}",
            "-" if math.isnan(load) else f"{load:.2g} kN/m2",
        )
        for name, count, largest, load in cases[:_SHOWN_CASES]
    ]
    more = f"\n... and {len(cases) - len(rows)} more" * (len(cases) > len(rows))
    return columns(rows, ("load case", "rows", "utilisation", "balances about")) + more


def _where(checked: FloorCheck, table: ForcesFile, values: Floats) -> str:
    row, forces = int(np.nanargmax(values)), checked.forces
    return table.place(row) + f": x {forces.x[row]:.0f}, y {forces.y[row]:.0f} mm" * bool(forces.is_placed[row])


def _direction(checked: FloorCheck) -> str:
    angles = np.unique(checked.forces.void_angle[checked.forces.is_complete] % 180)
    if len(angles) > 1:
        return "The voids' direction varies from row to row."
    way = {0: "along x", 90: "along y"}.get(angles[0], f"at {angles[0]:g} degrees to x")
    return f"The voids run {way}." if checked.slab.cell else ""


def _tension(checked: FloorCheck) -> str:
    start = (
        f"The largest tension is {np.nanmax(checked.tension):.2f} MPa, against {checked.slab.cracking_stress:.2f} MPa"
    )
    if not checked.cracks.any():
        return f"{start}: the slab does not crack."
    return (
        f"{start}: the slab cracks in {checked.cracks.sum()} of the rows, and its uncracked stiffness no longer holds "
        "there."
    )


def _verdict(checked: FloorCheck) -> str:
    counts = {
        "the slab must be solid in {} of the rows": int(checked.must_be_solid.sum()),
        "{} of the rows fail even if solid": int(checked.fails_if_solid.sum()),
        "{} of the rows could not be read": int(np.isnan(checked.utilisation).sum()),
    }
    reasons = "; ".join(text.format(count) for text, count in counts.items() if count)
    return {True: "PASSES every check in every row.", False: f"FAILS: {reasons}.", None: f"NO VERDICT: {reasons}."}[
        checked.passes
    ]
