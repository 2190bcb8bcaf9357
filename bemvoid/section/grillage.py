"""The members of a grillage that stands for a voided deck, from the deck's repeating cell."""

import math
from dataclasses import dataclass

import numpy as np

from bemvoid.cell.geometry import Cell
from bemvoid.cell.periodic import DEFAULT_POISSON, solve_cell
from bemvoid.core.errors import InputError, shown
from bemvoid.core.quantities import M
from bemvoid.core.section import SHEAR_CORRECTION
from bemvoid.geometry import Outline
from bemvoid.geometry.levels import faces_at
from bemvoid.section.geometry import Section
from bemvoid.section.solver import solve_section


@dataclass(frozen=True)
class Member:
    """A grillage member's constants for each mm of the width that it stands for. Multiply them by the spacing.

    Attributes:
        area: mm²/mm.
        second_moment: For vertical bending, mm⁴/mm.
        torsion_constant: mm⁴/mm.
        shear_area: For a vertical force, mm²/mm.
    """

    area: float
    second_moment: float
    torsion_constant: float
    shear_area: float


@dataclass(frozen=True)
class Grillage:
    """The members of a deck's grillage, to be used with the concrete's own E and G.

    Attributes:
        cell: The repeating cell that they come from.
        longitudinal: The members along the voids.
        transverse: The members across them.
        one_pitch_torsion_constant: J of one pitch as a beam on its own, mm⁴. It is for comparison only.
        notes: Why that J is not the grillage's, and what is assumed.
    """

    cell: Cell
    longitudinal: Member
    transverse: Member
    one_pitch_torsion_constant: float
    notes: tuple[str, ...]

    def to_dict(self) -> dict[str, object]:
        """The results by name.

        Returns:
            What `bemvoid section --grillage` prints as `grillage` in its JSON: the constants for a metre of width.
        """
        units = {"area": "mm2", "second_moment": "mm4", "torsion_constant": "mm4", "shear_area": "mm2"}
        members = {
            way: {f"{name}_{unit}_per_m": M * getattr(getattr(self, way), name) for name, unit in units.items()}
            for way in ("longitudinal", "transverse")
        }
        return {
            "cell": self.cell.description,
            "pitch_mm": self.cell.pitch,
            **members,
            "one_pitch_torsion_constant_mm4": self.one_pitch_torsion_constant,
        }


def grillage_constants(deck: Section | Cell, poisson: float = DEFAULT_POISSON) -> Grillage:
    """Find the grillage that is as stiff as the converged cell.

    Per unit width, I = k t³/12 and A_s = (5/6) s t in each direction. Each direction takes half of the twisting
    stiffness, J = 2 D_66/G, which is t³/6 in a solid slab.

    Args:
        deck: A cell of tubes; or a section with a row of equal voids, whose middle one gives the cell. In mm.
        poisson: The concrete's Poisson's ratio.

    Returns:
        The constants of the members in both directions, for each mm of width.
    """
    if not isinstance(deck, Section | Cell):
        raise InputError(f"deck is {shown(deck)}; it must be a Section or a Cell")
    cell, notes = (deck, []) if isinstance(deck, Cell) else _middle_cell(deck)
    if cell.is_closed or cell.liner:
        raise InputError("grillage constants are for tubes with no liner; `bemvoid export` gives any slab's stiffness")
    solved, t = solve_cell(cell, poisson), cell.thickness
    torsion = 4 * (1 + poisson) * float(solved.matrices(1.0).D_free[2, 2])
    voids = [void.moved(0, cell.offset) for void in cell.outlines]
    alone = solve_section(Section(Outline.rectangle(cell.pitch, t), voids, cell.topping), 1e-4)
    along = Member(alone.area / cell.pitch, solved.k_x * t**3 / 12, torsion, SHEAR_CORRECTION * solved.s_x * t)
    across = Member(solved.a22 * t, solved.k_y * t**3 / 12, torsion, SHEAR_CORRECTION * solved.s_y * t)
    ratio = alone.torsion_constant / (torsion * cell.pitch)
    notes += [
        f"one pitch, cut free as a beam, has J = {alone.torsion_constant:.4g} mm4, which is {ratio:.2f} times the "
        "grillage's constant for one pitch. Do not use it in the grillage. In a free beam the shear flow runs up and "
        "down the half webs; in the deck those flows cancel, and the flow runs along the flanges. The longitudinal "
        "and the transverse members then carry half of the deck's twisting stiffness each",
        "give the transverse members their shear area, because the flanges and webs distort under shear",
    ]
    if solved.error > 1e-3:
        notes.append(f"the cell's estimated error is {solved.error:.1e}")
    return Grillage(cell, along, across, alone.torsion_constant, tuple(notes))


def _middle_cell(section: Section) -> tuple[Cell, list[str]]:
    voids = sorted(section.voids, key=lambda void: void.bounds.centre.real)
    if len(voids) < 2:
        raise InputError(f"grillage constants need a row of two or more voids, and the section has {len(voids)}")
    middle, pitches = voids[len(voids) // 2], np.diff([void.bounds.centre.real for void in voids])
    y, slack = middle.bounds.centre.real, 1e-3 * section.height
    sizes = np.array([(void.width, void.bounds.z_min, void.bounds.z_max, math.sqrt(void.area)) for void in voids])
    bottom, top = faces_at(section.outline, y)
    pitch = float(np.sort(pitches)[(len(pitches) - 1) // 2])
    if pitch <= middle.width:
        raise InputError("grillage constants need the voids side by side, in one row")
    notes = []
    if np.ptp(sizes, axis=0).max() > slack or np.ptp(pitches) > slack:
        notes.append(
            "the voids differ in size, level or spacing. The grillage constants hold only where they are like the "
            f"one at y = {y:.6g}, at a pitch of {pitch:.6g}"
        )
    notes.append("the grillage constants are for the voided part. Model solid edges and cantilevers as other members")
    return Cell(top - bottom, pitch, middle.moved(-y, -(top + bottom) / 2), topping=section.topping), notes
