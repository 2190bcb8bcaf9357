"""What a reader of a slab's results should also know, in sentences."""

from bemvoid.codes import aij
from bemvoid.core.quantities import KN
from bemvoid.design.panel.columns import AVERAGING_DEPTHS, PUNCHING_DEPTHS, mean_depth
from bemvoid.design.panel.results import Answer
from bemvoid.fitting import Table, published_table
from bemvoid.plate import Mesh
from bemvoid.slab import Slab

SCOPE = "This is linear elasticity under long-term service load, not ultimate strength."
PROPOSAL = "The converged limits are bemvoid's proposal, not a code rule."
#: With fewer voids than this across the slab, or a span of fewer thicknesses, the plate is a rough model.
_FEW = 5
#: A twisting moment under this share of the largest bending moment goes unmentioned.
_SLIGHT_TWIST = 0.1
#: The paper's mesh has a fixed number of elements, so at wide pitches its α is out by more than this share.
_FAR_OUT = 0.15


def scope_of(slab: Slab) -> list[str]:
    """What the elastic checks are, and are not."""
    beside_code = "The elastic checks are linear elasticity under service load, and are no part of the verdict."
    return [beside_code if slab.code else SCOPE, PROPOSAL]


def about_the_slab(slab: Slab) -> list[str]:
    slenderness, springs = slab.governing_span / slab.thickness, slab.edges.springs.values()
    cautions = {
        f"The slab is thinner than the AIJ minimum of {aij.MINIMUM_THICKNESS:g} mm.": (
            slab.thickness < aij.MINIMUM_THICKNESS
        ),
        f"The slab spans only {slenderness:.2g} thicknesses; a plate is a rough model of it.": slenderness < _FEW,
        "The concrete is taken as lightweight. The rule's cracking stress is that of normal concrete, and it may "
        "crack sooner; set cracking under [limits].": slab.concrete.is_lightweight and not slab.limits.cracking,
        "A next bay is taken as unloaded, which is worst for deflection. Loaded, it all but clamps the edge, so "
        "check the top bars and the shear with that edge clamped too.": any(spring.next_span for spring in springs),
        "An edge beam is taken as uncracked in torsion, and as not deflecting. Cracked, it holds the edge far "
        "less.": any(spring.beam_width for spring in springs),
    }
    if slab.column:
        depth = mean_depth(slab)
        cautions |= {
            f"At a column, the elastic checks take each moment at the face, as its mean over the column's side plus "
            f"{AVERAGING_DEPTHS * depth:.0f} mm on each side. They leave the shear in solid slab within "
            f"{PUNCHING_DEPTHS * depth:.0f} mm of the face to punching. These widths are bemvoid's choice.": True,
            "The frequency is that of the lowest mode that is symmetric about each line of symmetry. The whole floor "
            "may have a lower one.": "symmetry" in slab.edges.kinds,
            "A column without a height is taken as pinned. That is safe for the spans, but leaves out the moment at an "
            "edge or corner column.": any(column.height is None for column in slab.column),
        }
    if cell := slab.cell:
        voids = (slab.voided_zone[3] - slab.voided_zone[2]) / cell.pitch
        cautions |= {
            f"Only {voids:.2g} pitches fit across the slab; a uniform plate is a rough model of so few voids.": (
                voids < _FEW and "symmetry" not in slab.edges.kinds[2:]
            ),
            "The section is not symmetric about mid-depth, which couples bending with stretching; the slab is taken "
            "as free to stretch.": bool(cell.offset or cell.topping) or abs(cell.centroid) > 1e-6 * cell.thickness,
            "The bending and punching of a flange directly under a line or patch load are not checked. `bemvoid "
            "strip` gives that bending over tubes.": bool(slab.local_loads),
        }
    return [text for text, applies in cautions.items() if applies]


def about_the_answer(answer: Answer) -> list[str]:
    force = {name: peak.value for name, peak in answer.forces.items()}
    hogging, sagging = (force["hogging_x"], force["hogging_y"]), (force["sagging_x"], force["sagging_y"])
    notes = {
        f"The twisting moment reaches {force['twisting'] / KN:.2f} kN m/m. The bar areas include it, after Wood and "
        "Armer, and where it is large they are needed both ways, top and bottom.": (
            force["twisting"] > max(min(hogging), _SLIGHT_TWIST * max(*hogging, *sagging))
        ),
        "The plan has so many lines that the plate was solved on a coarser mesh. Its shears, and its moments beside a "
        "column, may be up to 5% out.": answer.response.degree != Mesh().degree,
    }
    return [text for text, applies in notes.items() if applies]


def about_the_table(table: Table | None, paper: Answer | None, converged: Answer) -> list[str]:
    if table is None or paper is None or table == published_table():
        return []
    source = f"{table.label}, at a pitch of {table.pitch:.4g} t"
    notes = [f"The paper's methods take their coefficients not from its published table, but from {source}."]
    his, solved = paper.constants["alpha"], converged.constants["alpha"]
    if abs(his / solved - 1) > _FAR_OUT:
        notes.append(
            f"Those coefficients are poor for this section: alpha is {his:.3g}, and the converged value is "
            f"{solved:.3g}. Do not rely on the paper's methods here."
        )
    return notes
