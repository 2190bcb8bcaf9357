"""Every figure by its number or name, with its caption and the data it is drawn from."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial

from matplotlib.figure import Figure

from bemvoid.cell import Cell, Circle, solve_cell
from bemvoid.cell.plots import stress_field
from bemvoid.cell.sampling import scaled
from bemvoid.core.errors import InputError, offer, require_positive, shown
from bemvoid.core.formats.decoding import plain_name
from bemvoid.figures import accuracy, bending, coefficients, ratios, shear, sketches, spans
from bemvoid.figures.convergence import convergence
from bemvoid.figures.models import paper_table
from bemvoid.figures.spheres import tubes_against_spheres
from bemvoid.fitting import Table
from bemvoid.fitting.sources import Source, table_at
from bemvoid.plotting.style import plot_function

PAPER_FIGURES = 37
#: The rest draw a circle, or use stress formulas that hold only for one.
FOR_ANY_VOIDS = (8, 12, 17, 18, 20, 21, 22, 27, 31, 32, 33, 34, 35, 36, 37)


@dataclass(frozen=True)
class Sources:
    """A pitch over thickness, and the table if one was `given`. If not, it is solved when first needed."""

    pitch: float
    given: Table | None

    @classmethod
    def of(cls, pitch: float | None, table: Source | None) -> "Sources":
        if table is None:
            return cls(1.0 if pitch is None else require_positive("pitch", pitch), None)
        if not isinstance(table, Table):
            return cls.of(None, table_at(table, None if pitch is None else require_positive("pitch", pitch)))
        if pitch is not None and abs(require_positive("pitch", pitch) - table.pitch) > 1e-9:
            raise InputError(
                f"pitch is {pitch:g}, but the table is for a pitch of {table.pitch:g}; give only one of them"
            )
        return cls(table.pitch, table)

    @property
    def table(self) -> Table:
        return self.given or paper_table(self.pitch)


Drawing = Callable[[Sources], Figure]


@dataclass(frozen=True)
class Entry:
    """`name` is the paper's number, or our name for a figure of our own."""

    name: str
    caption: str
    draw: Drawing = field(compare=False)

    @property
    def title(self) -> str:
        return f"Fig. {self.name}" if self.name.isdigit() else self.name

    @property
    def stem(self) -> str:
        """Of its files."""
        return f"fig{self.name:0>2}" if self.name.isdigit() else self.name


def _with_table(function: Callable[[Table], Figure], sources: Sources) -> Figure:
    return function(sources.table)


def _with_pitch(function: Callable[..., Figure], sources: Sources) -> Figure:
    return function(pitch=sources.pitch)


def _with_void(function: Callable[[float, float], Figure], phi: float, sources: Sources) -> Figure:
    return function(scaled(phi, sources.pitch), sources.pitch)


def _with_table_at(function: Callable[[Table, float], Figure], phi: float, sources: Sources) -> Figure:
    return function(sources.table, scaled(phi, sources.pitch))


def _alone(function: Callable[[], Figure], _: Sources) -> Figure:
    return function()


def _for_circles(draw: Drawing, sources: Sources) -> Figure:
    if sources.given:
        sources.given.require_tubes("a figure of circular voids")
    return draw(sources)


def _circle_field(phi: float, pitch: float) -> Figure:
    return stress_field(solve_cell(Cell(1.0, pitch, Circle(phi))))


_FIGURES: dict[int | str, tuple[str, Drawing]] = {
    1: ("The void slab, its axes and its symbols", partial(_with_void, sketches.slab, 0.6)),
    2: (
        "A solid and a voided unit under the same end moments",
        partial(_with_table_at, sketches.units_in_bending, 0.7),
    ),
    3: ("Single units in bending: a large void warps the ends", partial(_with_pitch, bending.single_units)),
    4: ("Mesh and interior points of the seven-unit strip", partial(_with_void, bending.strip_mesh, 0.8)),
    5: ("The seven-unit strip, deformed by end moments", partial(_with_void, bending.deformed_strip, 0.8)),
    6: ("Cut lines A to D", partial(_with_void, bending.cut_lines, 0.8)),
    7: ("Displacement along each cut line, voided over solid", partial(_with_pitch, bending.cut_line_displacements)),
    8: ("Bending stiffness along and across the voids", partial(_with_table, coefficients.stiffness)),
    9: ("Principal stresses in pure bending and in a cantilever", partial(_with_void, bending.principal_stresses, 0.6)),
    10: ("The three-unit model, and the line from crown to face", partial(_with_void, bending.three_units, 0.6)),
    11: ("Bending stress from the crown to the face", partial(_with_pitch, bending.stress_above_void)),
    12: ("Stress coefficients at the crown and at the face", partial(_with_table, coefficients.concentration)),
    13: ("Trapezoids of stress in the two flanges", partial(_with_table_at, sketches.flange_stress, 0.6)),
    14: ("The clamped strip, its load and its stress points", partial(_with_void, shear.clamped_strip, 0.6)),
    15: ("Boundary nodes and interior points of one unit", partial(_with_void, shear.unit_points, 0.6)),
    16: (
        "Shear coefficient, from boundary nodes and from interior points",
        partial(_with_table, shear.shear_coefficient),
    ),
    17: ("Stretch of the spans in the equivalent solid slab", partial(_with_table, ratios.span_stretch)),
    18: ("Load, voided over solid", partial(_with_table, ratios.load)),
    19: ("The voided slab as a longer, lighter solid one", partial(_with_table_at, sketches.equivalent_slab, 0.8)),
    20: ("Centre deflection, voided over solid", partial(_with_table, ratios.deflection)),
    21: ("Moment along the voids, voided over solid", partial(_with_table, ratios.moment_x)),
    22: ("Moment across the voids, voided over solid", partial(_with_table, ratios.moment_y)),
    23: ("Bending stress along the voids, through the depth", partial(_with_void, sketches.stress_along, 0.8)),
    24: ("Bending stress across the voids, through the depth", partial(_with_table_at, sketches.stress_across, 0.7)),
    25: ("Bending stress along the voids, voided over solid", partial(_with_table, ratios.stress_x)),
    26: ("Bending stress across the voids, voided over solid", partial(_with_table, ratios.stress_y)),
    27: ("Shear force, voided over solid", partial(_with_table, ratios.shear_force)),
    28: ("The least sections that carry shear", partial(_with_void, sketches.least_sections, 0.6)),
    29: ("Mean and peak shear stress, over the solid slab's mean", partial(_with_table, ratios.shear_stress)),
    30: ("Peak shear stress, and the straight line of (30)", partial(_with_table, ratios.peak_shear_line)),
    31: ("Accuracy of (35), the bracket of Cardano's root", partial(_alone, accuracy.bracket)),
    32: ("Accuracy of (37), the cube root of the load", partial(_alone, accuracy.load_root)),
    33: ("Accuracy of (38), the factor for the span ratio", partial(_alone, accuracy.aspect_root)),
    34: (
        "Accuracy of (44), the factor for the stiffness lost to the voids",
        partial(_with_table, accuracy.stiffness_root),
    ),
    35: ("Accuracy of (45), the factor for the weight that they save", partial(_with_table, accuracy.weight_factor)),
    36: ("Span gained over a solid slab, for three loads", partial(_with_table, spans.gain_by_load)),
    37: ("Span gained over a solid slab, for three thicknesses", partial(_with_table, spans.gain_by_thickness)),
    "published-vs-converged": (
        "Each published coefficient beside its converged value",
        partial(_with_pitch, coefficients.published_against_converged),
    ),
    "coefficient-maps": (
        "Each converged coefficient over void size and pitch",
        partial(_alone, coefficients.coefficient_maps),
    ),
    "convergence": ("Error of linear elements and of high-order panels", partial(_with_void, convergence, 0.8)),
    "stress-field": ("Stress in one cell under bending and under shear", partial(_with_void, _circle_field, 0.7)),
    "tubes-vs-spheres": (
        "Tubes against spheres at the same concrete saved, beside the average of sections",
        partial(_alone, tubes_against_spheres),
    ),
}
CATALOGUE = {
    str(name): Entry(str(name), caption, draw if name in FOR_ANY_VOIDS else partial(_for_circles, draw))
    for name, (caption, draw) in _FIGURES.items()
}


@plot_function
def draw_figure(name: int | str, *, pitch: float | None = None, table: Source | None = None) -> Figure:
    """Draw one figure as `bemvoid figures` does.

    Args:
        name: The paper's number, or the name of one of ours: a key of `CATALOGUE`.
        pitch: Over the thickness; by default the table's, or 1.
        table: A table; or with `pitch`, a surface or formulas. By default the paper's models, solved for the pitch.

    Returns:
        A matplotlib figure.
    """
    return find_entry(name).draw(Sources.of(pitch, table))


def find_entry(name: int | str) -> Entry:
    """8, "08", "fig08" and "Fig. 8" are the same figure. Both parts of Fig. 9 are in one."""
    key = plain_name(str(name)).replace("_", "-")
    if number := re.fullmatch(r"(?:fig(?:ure)?\.?-?)?0*(\d+|9(?=\.[12]))(?:(?<=\b9)\.[12])?", key):
        key = number[1]
    if key not in CATALOGUE:
        ours = (entry for entry in CATALOGUE if not entry.isdigit())
        raise InputError(f"there is no figure {shown(name)}; {offer(key, (f'1 to {PAPER_FIGURES}', *ours))}")
    return CATALOGUE[key]


def find_entries(names: Iterable[int | str] | int | str) -> list[Entry]:
    """Each once, in the order given."""
    return list(dict.fromkeys(map(find_entry, [names] if isinstance(names, int | str) else names)))
