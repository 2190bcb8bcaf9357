"""The converged checks, applied at every row of a floor's forces."""

from dataclasses import replace

import numpy as np

from bemvoid.core.arrays import Bools, Floats
from bemvoid.core.errors import InputError, shown
from bemvoid.core.forces import PlateForces
from bemvoid.design.floor.forces import FloorForces
from bemvoid.design.floor.plausibility import balance_of, doubts
from bemvoid.design.floor.results import FloorCheck
from bemvoid.design.section_checks.converged import ConvergedChecks
from bemvoid.slab import Slab

#: A row this near to the slab's outline, in mm, is on it.
_ON_THE_EDGE = 1.0


def check_floor(slab: Slab, forces: FloorForces, *, either_shear_sign: bool = False) -> FloorCheck:
    """Apply the converged checks of `design_slab`, but for deflection, to plate forces from another program.

    Args:
        slab: Gives the section, the materials and the limits; its supports and loads play no part. Its margins and
            solid zones apply if every row lies within its spans, and the voids run along x.
        forces: Under the whole long-term service load, own weight included. Each row is checked by itself.
        either_shear_sign: Whether to take the worse of both signs of the shears, or equally of both ways in which
            the voids may face. It matters only for a void that is not its own mirror image.

    Returns:
        Each row's utilisations, tension and bar areas, and where the slab must be solid.

    Example:
        >>> forces = FloorForces(x=[0, 3000], y=0, m_x=0, m_y=[-30e3, 15e3], m_xy=0, q_x=0, q_y=[25, 0])
        >>> check_floor(slab, forces).must_be_solid
    """
    if not isinstance(forces, FloorForces):
        raise InputError(f"forces is {shown(forces)}; it must be a FloorForces")
    checks = ConvergedChecks.of(slab)
    if not (complete := forces.is_complete).any():
        raise InputError("no row has all of its forces")
    balances = {name: balance_of(forces, rows) for name, rows in forces.rows_by_case.items() if complete[rows].any()}
    either_shear_sign |= any(balance.shear_over_slope < 0 for balance in balances.values())
    voided, zone_warnings = _voided_rows(slab, forces)
    if_voided = _evaluated(checks, forces, True, either_shear_sign)
    if_solid = _evaluated(checks, forces, False, False)
    found = {name: np.where(voided, values, if_solid[name]) for name, values in if_voided.items()}
    return FloorCheck(
        slab=slab,
        forces=forces,
        voided=voided,
        utilisations={name: found.pop(name) for name in checks.limits},
        tension=found.pop("tension"),
        bar_areas=found,
        if_voided=np.max([if_voided[name] for name in checks.limits], axis=0),
        if_solid=np.max([if_solid[name] for name in checks.limits], axis=0),
        limits=checks.limits,
        loads={name: balance.load for name, balance in balances.items()},
        warnings=(*zone_warnings, *doubts(balances, slab.weight(slab.void_fraction))),
        notes=checks.notes,
    )


def _evaluated(checks: ConvergedChecks, forces: FloorForces, voided: bool, either_sign: bool) -> dict[str, Floats]:
    """Each utilisation, the tension and each bar area, by name. They are NaN in the rows that lack a force."""
    complete = forces.is_complete
    turned = PlateForces(**forces.select(complete).in_void_axes())
    trials = [turned, replace(turned, q_x=-turned.q_x, q_y=-turned.q_y)] if either_sign else [turned]
    found: dict[str, Floats] = {}
    for demands in (checks.evaluate(trial, voided) for trial in trials):
        for name, values in {**demands.utilisations, "tension": demands.tension, **demands.bar_areas}.items():
            column = found.setdefault(name, np.full(len(forces), np.nan))
            column[complete] = np.fmax(column[complete], np.asarray(values))
    return found


def _voided_rows(slab: Slab, forces: FloorForces) -> tuple[Bools, list[str]]:
    """The slab's own solid parts are measured on its own panel, and mean nothing on another floor."""
    voided, placed = ~forces.solid & (slab.cell is not None), forces.is_placed
    if slab.cell is None or not slab.solid_rectangles:
        return voided, []
    x, y = np.clip(forces.x[placed], 0, slab.span_x), np.clip(forces.y[placed], 0, slab.span_y)
    if not placed.any():
        reason = "the rows have no x and y"
    elif np.any(np.abs(forces.void_angle) > 0):
        reason = "its x runs along the voids, and that of the forces does not"
    elif np.hypot(x - forces.x[placed], y - forces.y[placed]).max() > _ON_THE_EDGE:
        reason = f"some rows lie outside its {slab.span_x:g} by {slab.span_y:g} mm"
    else:
        voided[placed] &= slab.is_voided(x, y)
        return voided, []
    return voided, [f"The slab's margins and solid zones are not applied, since {reason}. Mark the solid rows instead."]
