"""Warnings for a sized slab that lies outside what the thickness formula describes, or that cannot be built."""

from bemvoid.codes.aij import MINIMUM_THICKNESS
from bemvoid.core.quantities import KN_M2, M
from bemvoid.fitting.refit import FITTED_ASPECTS, FITTED_LOADS
from bemvoid.fitting.table import Table

#: In mm. The bars' centres usually lie this far from the face, and the coarse aggregate is up to 25 mm across.
THINNEST_FLANGE, THINNEST_WEB = 40.0, 25.0
#: At this many thicknesses of span, shear adds about a fifth to a solid slab's deflection.
_STOCKIEST = 10.0
#: In mm. Reinforced slabs seldom span further without prestress.
_LONGEST_SPAN = 15 * M
#: The share by which (46) may differ from the cubic without remark.
_AGREEMENT = 0.1


def beyond_the_fit(aspect: float, imposed: float) -> list[str]:
    """For λ, and the imposed load in MPa."""
    notes = []
    if aspect > FITTED_ASPECTS[1]:
        notes.append(f"lambda is {aspect:.3g}, and (46) is fitted for 1 to {FITTED_ASPECTS[1]:g}; use the exact root.")
    low, high = (load / KN_M2 for load in FITTED_LOADS)
    if not low - 1e-9 <= imposed / KN_M2 <= high + 1e-9:
        notes.append(
            f"The load is {imposed / KN_M2:.3g} kN/m2, and (46) is fitted for {low:.2f} to {high:.2f} kN/m2; "
            "use the exact root."
        )
    return notes


def disagreement(by_formula: float, exact: float) -> list[str]:
    """For the two answers to one question, be it a thickness or a span."""
    share = by_formula / exact - 1
    return [f"(46) is {share:+.0%} from the exact root that it approximates; use the exact root."] * (
        abs(share) > _AGREEMENT
    )


def under_the_minimum(thickness: float) -> list[str]:
    """For a thickness in mm."""
    note = f"{thickness:.1f} mm is under the AIJ minimum of {MINIMUM_THICKNESS:g} mm, which then governs."
    return [note] * (thickness < MINIMUM_THICKNESS)


def flange_ratio(phi: float, table: Table) -> float:
    """The thinner flange over the thickness."""
    return (1 - phi) / 2 - abs(table.voids.offset)


def proportions(span: float, thickness: float, phi: float, table: Table) -> list[str]:
    """For a span and a thickness in mm, and the voids' height over that thickness."""
    flange, web = (
        round(thickness * flange_ratio(phi, table), 1),
        round(thickness * (table.pitch - table.voids.aspect * phi), 1),
    )
    cautions = {
        f"At phi = {phi:.3f} {'the thinner' if table.voids.offset else 'each'} flange is only {flange:.1f} mm thick; "
        "bars and their cover need about "
        f"{THINNEST_FLANGE:g} mm.": phi and flange < THINNEST_FLANGE,
        f"At phi = {phi:.3f} each web is only {web:.1f} mm thick; coarse aggregate needs about "
        f"{THINNEST_WEB:g} mm.": phi and web < THINNEST_WEB,
        f"The slab spans only {span / thickness:.2g} thicknesses, and the formula ignores shear deformation; "
        "`bemvoid design` includes it.": span < _STOCKIEST * thickness,
        f"A span of {span / M:.3g} m is far beyond the floors that the formula is meant for.": span > _LONGEST_SPAN,
    }
    return [text for text, applies in cautions.items() if applies]
