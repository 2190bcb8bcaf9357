"""A whole section as a beam, solved to a tolerance."""

import math
import warnings
from functools import partial

from bemvoid import bem
from bemvoid.core.errors import AccuracyWarning, InputError, require_between, shown
from bemvoid.geometry.pieces import place
from bemvoid.section.geometry import Section
from bemvoid.section.peaks import CLEARANCE
from bemvoid.section.results import SectionResult

DEFAULT_TOLERANCE = 1e-5
#: The first mesh has this many digits fewer than the tolerance, because integrals converge faster than the solution.
_FEWER_DIGITS = 0.9
#: At a convex corner, the error of an integral falls by about this extra power of the panel's length.
_DUALITY = 0.6
#: Up to this share of the root of I_yy I_zz, the product moment changes the bending stress by a few per cent at most.
_SKEW = 0.01


def solve_section(section: Section, tol: float = DEFAULT_TOLERANCE) -> SectionResult:
    """Find a plank's, girder's or deck's properties as a beam.

    Args:
        section: Its outline and voids, in any one length unit.
        tol: The relative error to reach in J, the warping constant, the shear centre and the shear area. The area
            and its moments are exact.

    Returns:
        The properties in powers of that unit, their estimated error, and the shear stress. If `tol` cannot be met,
        they come with an `AccuracyWarning`, which `notes` repeat.

    Example:
        >>> round(solve_section(Section(Outline.rectangle(1, 1))).torsion_constant, 4)
        0.1406
    """
    if not isinstance(section, Section):
        raise InputError(f"section is {shown(section)}; it must be a Section")
    tol = require_between("tol", tol, 1e-16, 0.5)
    from bemvoid.section.warping import Beam, solve_warping  # loads numba

    beam, grading = Beam.of(section), bem.Grading(max(3.5, -math.log10(tol)) - _FEWER_DIGITS, duality=_DUALITY)
    solved = bem.converge(beam.domain, partial(solve_warping, beam), tol, grading, components=1)
    notes = [] if section.voids else ["least_web is not defined: the section has no voids"]
    if section.corners:
        others = f" and {len(section.corners) - 1} more" * (len(section.corners) > 1)
        notes.append(
            "the peak shear stresses are not defined: elastic stress has no limit at a sharp re-entrant corner, and "
            f"there is one at {place(complex(*section.corners[0]), section.bounds.size)}{others}. Round the corners, "
            f"or use the peaks that are at least {CLEARANCE * section.height:.4g} from them"
        )
    if abs(section.moments.i_yz) > _SKEW * math.sqrt(section.moments.i_yy * section.moments.i_zz):
        notes.append(
            "y and z are not principal axes. The first moment, the section moduli and the cracking moment hold only "
            "if the beam is restrained against bending sideways"
        )
    if solved.error > tol:
        notes.insert(
            0, f"the tolerance {tol:g} cannot be met for this section; the estimated error is {solved.error:.1e}"
        )
        warnings.warn(notes[0], AccuracyWarning, stacklevel=2)
    moments, found, size = section.moments, solved.best.results, beam.size
    return SectionResult(
        section,
        moments.area,
        moments.centroid_y,
        moments.centroid_z,
        moments.i_yy,
        moments.i_zz,
        moments.i_yz,
        torsion_constant=found["torsion_constant"] * size**4,
        warping_constant=found["warping_constant"] * size**6,
        shear_centre_y=moments.centroid_y + found["shear_centre_y"] * size,
        shear_centre_z=moments.centroid_z + found["shear_centre_z"] * size,
        shear_area_z=found["shear_area_z"] * size**2,
        error=solved.error,
        unknowns=solved.unknowns,
        notes=tuple(notes),
        _field=solved.best,
        tol=tol,
    )
