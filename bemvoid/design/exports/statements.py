"""What every export says about itself, in sentences."""

import numpy as np

from bemvoid.core.quantities import KN_M2
from bemvoid.core.version import __version__
from bemvoid.design.exports.shell import Shell
from bemvoid.design.report.summary import one_line


def statements(shell: Shell, units: str, z_face: str = "top") -> list[str]:
    """The units, the axes, the weight, and the section and modulus that were solved."""
    slab = shell.slab
    solid_weight = f"{slab.weight(0) / KN_M2:.4g} kN/m2"
    if slab.cell:
        kind, axes = "void", f"Local x (axis 1) runs along the voids, and z toward the {z_face} face."
        weight = f"Reduced weight: {shell.weight / KN_M2:.4g} kN/m2, against {solid_weight} for the solid slab."
    else:
        kind, axes, weight = "solid", f"Local z (axis 3) runs toward the {z_face} face.", f"Weight: {solid_weight}."
    solid_parts = "This is the voided zone only: model the margins and solid zones as solid slab."
    return [
        f"Converged, uncracked stiffness of a {kind} slab, by bemvoid {__version__}.",
        f"Units: {units}.",
        axes,
        weight,
        f"Section in mm: {slab.section_description}.",
        f"Concrete: nu = {slab.concrete.poisson:g}; E = {slab.modulus:.0f} MPa, {slab.modulus_source}.",
        *[solid_parts] * bool(slab.cell and (slab.solid_rectangles or slab.column)),
        *map(one_line, shell.notes),
    ]


def mean_coupling(shell: Shell) -> list[str]:
    """For a format whose B is symmetric, if this shell's is not."""
    is_lopsided = shell.is_coupled and abs(shell.B[0, 1] - shell.B[1, 0]) > 1e-4 * np.abs(shell.B).max()
    return ["B12 and B21 differ; this format has one entry for both, which holds their mean."] * bool(is_lopsided)
