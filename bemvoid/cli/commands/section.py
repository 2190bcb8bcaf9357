"""`bemvoid section`."""

import argparse
import math
import warnings
from pathlib import Path

from bemvoid.cell.layout import ToppingDepth
from bemvoid.cli.flags import add_encoding, typed
from bemvoid.cli.geometry_flags import add_body_choice
from bemvoid.cli.output import Output, columns, paragraphs, remarks
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.core.errors import AccuracyWarning, InputError
from bemvoid.core.files import located
from bemvoid.core.quantities import Ratio
from bemvoid.io.section_file import read_layout
from bemvoid.section import Section, SectionResult, solve_section
from bemvoid.section.solver import DEFAULT_TOLERANCE

EXAMPLE = """
bemvoid example section > plank.toml
bemvoid section plank.toml --plot plank.png
"""

#: Each result's power of mm, and its meaning.
_RESULTS = {
    "area": (2, ""),
    "centroid_y": (1, "y runs across the section and z up, as drawn"),
    "centroid_z": (1, ""),
    "i_yy": (4, "integral of z^2 about the centroid: vertical bending"),
    "i_zz": (4, "of y^2"),
    "i_yz": (4, "of y z"),
    "torsion_constant": (4, "Saint-Venant's J"),
    "warping_constant": (6, "about the shear centre"),
    "shear_centre_y": (1, "Trefftz's"),
    "shear_centre_z": (1, ""),
    "shear_area_z": (2, "for a vertical force, by energy with nu = 0"),
    "least_web": (1, "least total width of concrete through the voids"),
}
_OVERRIDES = ("body", "layer", "drawing_unit", "topping", "topping_modulus_ratio")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a DXF drawing, or TOML as `bemvoid example section` prints")
    add_body_choice(parser)
    parser.add_argument("--topping", type=typed(ToppingDepth), metavar="DEPTH", help="cast on the top face, in mm")
    parser.add_argument(
        "--topping-modulus-ratio", type=typed(Ratio), metavar="N", help="its modulus over the section's (default: 1)"
    )
    parser.add_argument(
        "--tol", type=typed(Ratio), default=DEFAULT_TOLERANCE, help="relative tolerance (default: %(default)g)"
    )
    add_plot(parser, "the outline and its shear stress (or the whole drawing, if it is refused)")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    check_plot(args, args.file)
    section = _section(args)
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):  # the result's notes say it
        result = solve_section(section, args.tol)
    save_plot(result.plot, args)
    notes = (*section.notes, *result.notes)
    data = {
        "method": result.method,
        "section": section.description,
        **{f"{name}_{_unit(power)}": getattr(result, name) for name, (power, _) in _RESULTS.items()},
        "voids": result.voids,
        "error": result.error,
        "tol": args.tol,
        "tol_met": result.error <= args.tol,
        "unknowns": result.unknowns,
        "notes": notes,
    }
    return Output(paragraphs(_text(result), remarks(notes)), data)


def _section(args: argparse.Namespace) -> Section:
    layout = read_layout(args.file, args.encoding, **{name: getattr(args, name) for name in _OVERRIDES})
    if layout.drawing is not None:
        try:
            layout.drawing.body(layout.body, layout.layer, layout.drawing_unit)
        except InputError as error:
            save_plot(layout.drawing.plot, args)
            raise InputError(str(error) + f"\n{args.plot} shows what was read" * bool(args.plot)) from None
    with located(Path(args.file)):
        return layout.section()


def _unit(power: int) -> str:
    return f"mm{power}" if power > 1 else "mm"


def _text(result: SectionResult) -> str:
    section = result.section
    # What is zero by symmetry comes out as rounding error, of the size of its kin.
    noise = {"i_yz": math.sqrt(result.i_yy * result.i_zz), "warping_constant": result.i_yy * section.height**2}
    rows = []
    for name, (power, meaning) in _RESULTS.items():
        value = getattr(result, name)
        value *= abs(value) > 1e-9 * noise.get(name, section.height if power == 1 else 0)
        shown = (
            ("not defined", "")
            if math.isnan(value)
            else (f"{value:z.{9 if abs(value) > 1e4 and power == 1 else 6}g}", _unit(power))
        )
        rows.append((name, *shown, meaning))
    solved = remarks([f"{section.description} (mm)"], "Section")
    transformed = " The values are the transformed section's." * bool(section.topping)
    return paragraphs(
        f"Method: the converged section, as a beam.{transformed}\n{solved}",
        columns(rows, align="lrll"),
        f"Estimated error: {result.error:.1e}. The area, its moments and the least web are exact.",
    )
