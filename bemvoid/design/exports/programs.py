"""A shell's stiffness in the form that each finite-element program takes."""

import json
from collections.abc import Callable
from typing import Any

from bemvoid.core.errors import InputError, require_choice, shown
from bemvoid.core.formats.decoding import plain_name
from bemvoid.core.quantities import KN_M2
from bemvoid.design.exports import decks, sheets
from bemvoid.design.exports.shell import Shell
from bemvoid.design.exports.statements import statements

_CSI_PROGRAMS = ("sap2000", "etabs", "safe")


def export_text(shell: Shell, program: str) -> str:
    """Write a shell's stiffness for a finite-element program.

    Args:
        shell: From `shell_of`.
        program: "abaqus", "nastran" or "json", which are in the shell's own units; or "csi", "midas", "rfem" or
            "scia", which are CSV in the units that the program asks for. "sap2000", "etabs" and "safe" mean "csi".

    Returns:
        The file's text, which states its units, axes, section and weight.
    """
    if not isinstance(shell, Shell):
        raise InputError(f"shell is {shown(shell)}; it must be a Shell, from shell_of(slab)")
    return FORMATS[format_named(program)](shell)


def format_named(program: str, label: str = "the format") -> str:
    """The key of `FORMATS` for a program's name, in any letter case."""
    name = plain_name(program) if isinstance(program, str) else program
    return "csi" if name in _CSI_PROGRAMS else require_choice(label, name, FORMATS)


def export_data(shell: Shell, program: str = "json") -> dict[str, Any]:
    """Gather a shell's stiffness as `bemvoid export --json` prints it.

    Args:
        shell: From `shell_of`.
        program: As for `export_text`. Any but "json" adds the keys `format` and `text`.

    Returns:
        Plain values. A key that holds a quantity ends in its unit.
    """
    if (name := format_named(program)) != "json":
        return export_data(shell) | {"format": name, "text": export_text(shell, name).removeprefix("\ufeff")}
    slab, length, t = shell.slab, shell.length, shell.thickness
    ratios, voided = shell.multipliers(), slab.void_fraction
    return {
        "name": slab.name,
        "method": "converged",
        "section": slab.section_description,
        "units": f"N, {length}, {shell.mass_unit}",
        "axes": "x runs along the voids, y across them, z toward the top face; strain is eps + z kappa",
        "law": "N = A eps + B kappa, M = transpose(B) eps + D kappa, Q = S gamma",
        "order": {"A, B, D": ["x", "y", "xy"], "S": ["xz", "yz"]},
        f"A_n_per_{length}": shell.A.tolist(),
        "B_n": shell.B.tolist(),
        f"D_n_{length}": shell.D.tolist(),
        f"D_free_n_{length}": shell.D_free.tolist(),
        f"S_n_per_{length}": shell.S.tolist(),
        f"thickness_{length}": t,
        f"mass_{shell.mass_unit}_per_{length}2": shell.mass,
        "weight_kn_m2": shell.weight / KN_M2,
        "modulus_mpa": slab.modulus,
        "modulus_source": slab.modulus_source,
        "poisson": slab.concrete.poisson,
        f"equivalent_thickness_{length}": {
            "membrane_x": t * ratios[0],
            "membrane_y": t * ratios[1],
            "bending_x": t * ratios[3] ** (1 / 3),
            "bending_y": t * ratios[4] ** (1 / 3),
            "weight": t * (1 - voided),
        },
        "notes": statements(shell, f"N, {length}, {shell.mass_unit}"),
    }


FORMATS: dict[str, Callable[[Shell], str]] = {
    "abaqus": decks.abaqus,
    "nastran": decks.nastran,
    "csi": sheets.csi,
    "midas": sheets.midas,
    "rfem": sheets.rfem,
    "scia": sheets.scia,
    "json": lambda shell: json.dumps(export_data(shell), indent=2) + "\n",
}
