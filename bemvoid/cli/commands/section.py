"""`bemvoid section`."""

import argparse
import math
import warnings
from typing import Annotated, Any

from bemvoid.cell.layout import ToppingDepth
from bemvoid.cli.field_flags import add_field, check_field, save_field
from bemvoid.cli.flags import add_encoding, typed
from bemvoid.cli.geometry_flags import add_body_choice
from bemvoid.cli.output import Output, columns, paragraphs, remarks
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.core.errors import AccuracyWarning, InputError
from bemvoid.core.files import located
from bemvoid.core.quantities import FORCE, KN, LENGTH, STRESS, Dimension, M, Modulus, Quantity, Ratio
from bemvoid.io.section_file import read_layout
from bemvoid.section import Cracking, Grillage, Section, cracking_moment, grillage_constants, solve_section
from bemvoid.section.results import POWERS, unit_of
from bemvoid.section.solver import DEFAULT_TOLERANCE

EXAMPLE = """
bemvoid example section > plank.toml
bemvoid section plank.toml --plot plank.png
bemvoid section plank.toml --prestress 600kN --prestress-height 35 --tensile-strength 3.8 --grillage
"""

_MEANINGS = {
    "centroid_y": "y runs across the section and z up, as drawn",
    "i_yy": "integral of z^2 about the centroid: vertical bending",
    "i_zz": "of y^2",
    "i_yz": "of y z",
    "torsion_constant": "Saint-Venant's J",
    "warping_constant": "about the shear centre",
    "shear_centre_y": "Trefftz's",
    "shear_area_z": "for a vertical force, by energy with nu = 0",
    "least_web": "least total width of concrete through the voids",
    "first_moment": "of the area above the centroid",
    "modulus_top": "elastic section modulus, I/z",
}
_OVERRIDES = ("body", "layer", "drawing_unit", "topping", "topping_modulus_ratio")
_Prestress = Annotated[float, Quantity(FORCE, "non-negative", likely=(5, 50_000))]
_Height = Annotated[float, Quantity(LENGTH, "non-negative", likely=(5, 20_000))]
_TensileStrength = Annotated[float, Quantity(STRESS, likely=(0.3, 15))]
_Shear = Annotated[float, Quantity(FORCE, "any")]
_Torque = Annotated[float, Quantity(Dimension("a torque", "kN*m", KN * M), "any")]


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
    parser.add_argument("--grillage", action="store_true", help="also give the constants of a deck's grillage members")
    group = parser.add_argument_group("cracking moment")
    group.add_argument("--tensile-strength", type=typed(_TensileStrength), metavar="F", help="of the concrete, in MPa")
    group.add_argument("--prestress", type=typed(_Prestress), metavar="P", help="the force after losses, in kN")
    group.add_argument("--prestress-height", type=typed(_Height), metavar="Z", help="above the soffit, in mm")
    add_plot(parser, "the outline and its shear stress (or the whole drawing, if it is refused)")
    add_field(parser)
    group = parser.add_argument_group("loads for --field")
    group.add_argument("--torque", type=typed(_Torque), metavar="T", help="in kN m")
    group.add_argument("--shear", type=typed(_Shear), metavar="V", help="the vertical shear force, in kN")
    group.add_argument("--shear-modulus", type=typed(Modulus), metavar="G", help="in MPa, for the warping")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    check_plot(args, args.file)
    check_field(args, args.file)
    if args.field is None and (args.torque, args.shear, args.shear_modulus) != (None, None, None):
        raise InputError("--torque, --shear and --shear-modulus are for a field; give --field FILE.vtu too")
    section, cracking, grillage = _section(args), None, None
    if (args.tensile_strength, args.prestress, args.prestress_height) != (None, None, None):
        cracking = cracking_moment(section, args.tensile_strength, args.prestress, args.prestress_height)
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):  # the notes say it
        grillage = grillage_constants(section) if args.grillage else None
        result = solve_section(section, args.tol)
    save_plot(result.plot, args)
    written = save_field(result, args, torque=args.torque or 0.0, shear_z=args.shear or 0.0, modulus=args.shear_modulus)
    data: dict[str, Any] = result.to_dict(units=True) | (cracking.to_dict() if cracking else {})
    data |= {"grillage": grillage.to_dict()} if grillage else {}
    data["notes"] += [note for part in (cracking, grillage) if part for note in part.notes]
    blocks = _cracking_text(cracking) if cracking else "", _grillage_text(grillage) if grillage else ""
    return Output(paragraphs(_text(section, data), *blocks, remarks(data["notes"]), written), data)


def _section(args: argparse.Namespace) -> Section:
    layout = read_layout(args.file, args.encoding, **{name: getattr(args, name) for name in _OVERRIDES})
    if layout.drawing is not None:
        try:
            layout.drawing.body(layout.body, layout.layer, layout.drawing_unit)
        except InputError as error:
            save_plot(layout.drawing.plot, args)
            raise InputError(str(error) + f"\n{args.plot} shows what was read" * bool(args.plot)) from None
    with located(args.file):
        return layout.section()


def _text(section: Section, data: dict[str, Any]) -> str:
    i_yy, i_zz = section.moments.i_yy, section.moments.i_zz
    # What is zero by symmetry comes out as rounding error, in proportion to these.
    noise = {"i_yz": math.sqrt(i_yy * i_zz), "warping_constant": i_yy * section.height**2}
    rows: list[tuple[str, ...]] = []
    for name, power in POWERS.items():
        if value := data[f"{name}_{unit_of(power)}"]:
            value *= abs(value) > 1e-9 * noise.get(name, section.height if power == 1 else 0)
        digits = 9 if abs(value or 0) > 1e4 and power == 1 else 6
        rows.append((name, *_amount(value, unit_of(power), digits), _MEANINGS.get(name, "")))
    for per, load in (("kn", "1 kN of vertical shear"), ("knm", "1 kN m of torque")):
        rows.append((f"peak_shear_per_{per}", *_amount(data[f"peak_shear_per_{per}_mpa"], "MPa"), f"under {load}"))
        if section.corners:
            rows.append(("  away from corners", *_amount(data[f"peak_shear_away_from_corners_per_{per}_mpa"], "MPa")))
    solved = remarks([f"{section.description} (mm)"], "Section")
    transformed = " The values are the transformed section's." * bool(section.topping)
    return paragraphs(
        f"Method: the converged section, as a beam.{transformed}\n{solved}",
        columns(rows, align="lrll"),
        f"Estimated error: {data['error']:.1e}; more in the peaks. The area, its moments and the least web are exact.",
    )


def _cracking_text(cracking: Cracking) -> str:
    data = cracking.to_dict()
    rows = [
        ("Cracking moment, sagging", *_amount(data["cracking_moment_knm"], "kN m")),
        ("Decompression moment", *_amount(data["decompression_moment_knm"], "kN m")),
        ("Prestress alone, at the top", *_amount(data["prestress_top_mpa"], "MPa"), "tension is positive"),
        ("Prestress alone, at the soffit", *_amount(data["prestress_bottom_mpa"], "MPa")),
    ]
    return columns(rows if cracking.stress_top or cracking.stress_bottom else rows[:1], align="lrll")


def _grillage_text(grillage: Grillage) -> str:
    members = {"along the voids": grillage.longitudinal, "across them": grillage.transverse}
    rows = [(name, *(f"{M * value:.5g}" for value in vars(member).values())) for name, member in members.items()]
    header = ("Grillage members, per m of width", "Area, mm2", "I, mm4", "J, mm4", "Shear area, mm2")
    return columns(rows, header) + "\n" + remarks([grillage.cell.description], "From the converged cell")


def _amount(value: float | None, unit: str, digits: int = 4) -> tuple[str, str]:
    return ("not defined", "") if value is None else (f"{value:z.{digits}g}", unit)
