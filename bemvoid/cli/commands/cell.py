"""`bemvoid cell`."""

import argparse
import math
import warnings
from dataclasses import asdict, fields, replace
from functools import partial

from bemvoid.cell import Cell, CellResult, Matrices, Voids, solve_cell
from bemvoid.cell.periodic import CLOSED_VOID_TOLERANCE, DEFAULT_POISSON, DEFAULT_TOLERANCE
from bemvoid.cli.field_flags import add_field, add_forces, check_field, save_field
from bemvoid.cli.flags import typed
from bemvoid.cli.geometry_flags import GEOMETRY_FLAGS, add_drawn_voids, add_geometry, flag_of
from bemvoid.cli.output import Output, columns, paragraphs, remarks
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.core.errors import AccuracyWarning, InputError
from bemvoid.core.quantities import Depth, Modulus, Number, Ratio, field_types
from bemvoid.drawings import read_drawing
from bemvoid.inputs.values import read_together

EXAMPLE = """
bemvoid cell --thickness 250 --pitch 300 --diameter 150 --plot stress.png
bemvoid cell --thickness 250 --pitch 400 --width 300 --height 140 --corner-radius 25 --modulus "24 GPa"
bemvoid cell --thickness 280 --pitch 250 --shape sphere --diameter 225
bemvoid cell --thickness 200 --pitch 157 --outline "[[-58, 6], [-40, -59], [40, -59], [58, 6, 1]]" --corner-radius 10
"""

_MEANINGS = {
    "k_x": "bending stiffness along the voids, as a beam",
    "k_y": "bending stiffness across the voids, under M_y alone",
    "alpha": "stress at the void's crown, over 6 M_y/t^2",
    "beta": "stress at the top face above it, likewise",
    "a11": "membrane stiffness A (1 along the voids, 2 across, 6 shear)",
    "b11": "coupling B, over E t^2/(1 - nu^2)",
    "b66": "over G t^2",
    "d11": "bending stiffness D, about the mid-plane",
    "d12": "the paper's k_1",
    "d66": "the paper's k_xy",
    "s_x": "shear stiffness along the voids",
    "s_y": "shear stiffness across them",
    "void_peak_bending": "largest stress on the void, over 6 M_y/t^2",
    "face_peak_bending": "largest stress on a face, likewise",
    "void_peak_shear": "largest stress on the void, over Q_y/t",
}
_CLOSED_MEANINGS = {
    "k_x": "bending stiffness along x, under M_x alone",
    "k_y": "bending stiffness along y, under M_y alone",
    "a11": "membrane stiffness A (1 along x, 2 along y, 6 shear)",
    "s_x": "shear stiffness along x",
    "s_y": "shear stiffness along y",
    "void_peak_bending_x": "largest stress on the void, over 6 M_x/t^2",
    "void_peak_shear_x": "largest stress on the void, over Q_x/t",
}
_COUPLINGS = ("b11", "b12", "b22", "b66")
_MATRIX_UNITS = {"A": "N/mm", "B": "N", "D": "N mm", "S": "N/mm"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    size = parser.add_argument_group("geometry", 'Lengths are in any one unit, or carry their own, as in "0.3 m".')
    add_geometry(size, lambda name: {})
    add_drawn_voids(parser.add_argument_group("drawn voids", "With a drawing, lengths without a unit are in mm."))
    parser.add_argument(
        "--poisson",
        type=typed(Number),
        default=DEFAULT_POISSON,
        metavar="NU",
        help="of the concrete (default: %(default)g)",
    )
    parser.add_argument(
        "--tol",
        type=typed(Ratio),
        help=f"relative tolerance (default: {DEFAULT_TOLERANCE:g}, or {CLOSED_VOID_TOLERANCE:g} for closed voids)",
    )
    parser.add_argument(
        "--modulus", type=typed(Modulus), metavar="E", help="in MPa: also print A, B, D and S, for lengths in mm"
    )
    add_plot(parser, "the stress field")
    add_field(parser)
    add_forces(parser)


def run(args: argparse.Namespace) -> Output:
    if args.plot is not None and args.height is None and args.plot_width is None:  # such a void has no width
        args.plot_width, args.width = args.width, None
    voids, cell = _voids_and_cell(args)
    check_plot(args, args.drawing)
    check_field(args, args.drawing)
    if args.forces is not None and args.plot is None and args.field is None:
        raise InputError("--forces is for a figure or a field; give --plot FILE or --field FILE.vtu too")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", AccuracyWarning)  # the result's notes say it
        result = solve_cell(cell, poisson=args.poisson, tol=args.tol)
    save_plot(partial(result.plot, forces=args.forces), args)
    written = save_field(result, args, forces=args.forces, modulus=args.modulus)
    matrices = None if args.modulus is None else result.matrices(args.modulus)
    result = replace(result, notes=(*voids.notes, *result.notes))
    return Output(
        paragraphs(_text(result, matrices), remarks(result.notes), written), result.to_dict(True, args.modulus)
    )


def _voids_and_cell(args: argparse.Namespace) -> tuple[Voids, Cell]:
    given = {entry.name: value for entry in fields(Voids) if (value := getattr(args, entry.name)) is not None}
    numbers = {name: text for name in GEOMETRY_FLAGS if name != "shape" and (text := getattr(args, name)) is not None}
    in_millimetres = args.drawing is not None or args.forces is not None
    given |= read_together(numbers, {**field_types(Voids), "thickness": Depth}, in_millimetres)
    thickness = given.pop("thickness", None)
    if args.drawing is not None:
        given["drawing"] = read_drawing(args.drawing)
    elif missing := [flag_of(name) for name in ("thickness", "pitch") if getattr(args, name) is None]:
        raise InputError(f"{' and '.join(missing)} must be given, or else --drawing")
    voids = Voids(**given)
    return voids, voids.cell(thickness)


def _text(result: CellResult, matrices: Matrices | None) -> str:
    cell = result.cell
    heading = (
        "Method: the converged periodic cell. Stiffnesses are over the solid slab's.\n"
        f"{remarks([cell.description], 'Cell')}\n"
        f"phi = {cell.phi:.4g}, pitch = {cell.pitch / cell.thickness:.4g} t, nu = {result.poisson:g}; "
        f"the voids take {cell.void_fraction:.1%} of the {'volume' if cell.is_closed else 'section'}"
    )
    meanings = _MEANINGS | _CLOSED_MEANINGS if cell.is_closed else _MEANINGS
    is_coupled = cell.offset or any(abs(getattr(result, name)) > 5e-7 for name in _COUPLINGS)
    rows = [
        (name, "not defined" if math.isnan(value) else f"{value:z.6f}", meanings.get(name, ""))
        for name, value in result.to_dict().items()
        if is_coupled or name not in _COUPLINGS
    ]
    errors = f"Estimated error: {result.error:.1e} in the stiffnesses{', alpha and beta' * (not cell.is_closed)}"
    if not math.isnan(result.peak_error):
        errors += f"; {result.peak_error:.1e} in {'alpha, beta and ' * cell.is_closed}the peaks"
    blocks = [
        f"{name}, {_MATRIX_UNITS[name]}\n" + columns([[f"{entry:z.5e}" for entry in row] for row in matrix], align="")
        for name, matrix in (asdict(matrices) if matrices else {}).items()
    ]
    return paragraphs(heading, columns(rows, align="lrl"), errors, *blocks)
