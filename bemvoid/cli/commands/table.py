"""`bemvoid table`."""

import argparse
from typing import Annotated, Any

from bemvoid.cell import Liner, Mesh, Voids, sample_paper
from bemvoid.cell.periodic import DEFAULT_POISSON
from bemvoid.cell.sampling import CONVERGED_POINTS, PAPER_POINTS, SURFACE_POINTS
from bemvoid.cli.commands.table_text import surface_text, table_text
from bemvoid.cli.flags import typed
from bemvoid.cli.geometry_flags import add_drawn_voids, flag_of
from bemvoid.cli.output import Output, paragraphs, remarks
from bemvoid.core.errors import InputError, require_count
from bemvoid.core.files import require_writable
from bemvoid.core.quantities import NUMBER, Number, Quantity, Ratio
from bemvoid.drawings import read_drawing
from bemvoid.fitting import fit_surface, fit_table, storage, surface
from bemvoid.fitting.polynomials import HIGHEST_DEGREE
from bemvoid.fitting.table import PAPER_DEGREE
from bemvoid.studies.families import Family

EXAMPLE = """
bemvoid table
bemvoid table --method converged --pitch 1.2 --out table.json
bemvoid table --method converged --shape sphere --pitch 0.9 --out spheres.json
bemvoid table --method converged --surface --out surface.xlsx
bemvoid table --shape ellipse --aspect 1.5 --pitch 1.4 --out ellipses.json
bemvoid table --outline "[[-58, 6], [-40, -59], [40, -59], [58, 6, 1]]" --corner-radius 0.1 --pitch 0.8
"""

_Share = Annotated[float, Quantity(NUMBER, "non-negative")]
_DRAWN = ("outline", "drawing", "body", "layer", "drawing_unit")
_LINER = ("liner_modulus_ratio", "liner_poisson")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--method",
        choices=("paper", "converged"),
        type=str.lower,
        help="Morooka's strips on his mesh, or the periodic cell (default: paper, where it applies)",
    )
    parser.add_argument("--pitch", type=typed(Ratio), metavar="P/T", help="pitch over thickness (default: 1)")
    parser.add_argument("--degree", type=typed(int), default=PAPER_DEGREE, help="of the fits (default: %(default)s)")
    parser.add_argument(
        "--poisson", type=typed(Number), default=DEFAULT_POISSON, help="Poisson's ratio (default: %(default)s)"
    )
    parser.add_argument(
        "--out",
        metavar="FILE",
        help="save as .json (for --table), .csv, .md or .tex; a surface as .json, .csv or .xlsx",
    )
    paper = parser.add_argument_group("with --method paper")
    paper.add_argument("--units", type=typed(int), help="cells in a strip (default: 7)")
    paper.add_argument("--mesh", metavar="FACES/ENDS/VOID", help="elements, such as 140/40/80 (default: the paper's)")
    paper.add_argument("--state", choices=("stress", "strain"), help="plane stress or plane strain (default: stress)")
    converged = parser.add_argument_group("with --method converged")
    converged.add_argument("--tol", type=typed(Ratio), help="relative tolerance (default: 1e-5; 1e-4 for closed voids)")
    converged.add_argument(
        "--surface", action="store_true", help="fit over both phi and pitch, and write spreadsheet formulas"
    )
    voids = parser.add_argument_group(
        "the family of voids", "One shape is scaled. phi is its height over the thickness."
    )
    for name, kind, metavar, meaning in (
        ("shape", str, "NAME", "circle (the default), ellipse or rounded; or sphere, ellipsoid or block"),
        ("aspect", Ratio, "A", "the void's width over its height"),
        ("length", Ratio, "L", "a closed void's length along x over its height (default: the aspect)"),
        ("corner_radius", _Share, "R", "over the void's height (default: a quarter of a box's least side)"),
        ("offset", Number, "E", "of the void's middle above mid-depth, over the thickness"),
        ("liner", _Share, "WALL", "thickness of a bonded tube, over the slab's"),
        (
            "liner_modulus_ratio",
            Ratio,
            "N",
            f"its Young's modulus over the concrete's (default: {Liner.modulus_ratio:g})",
        ),
        ("liner_poisson", Number, "NU", f"its Poisson's ratio (default: {Liner.poisson:g})"),
    ):
        voids.add_argument(flag_of(name), type=str.lower if kind is str else typed(kind), metavar=metavar, help=meaning)
    add_drawn_voids(voids)


def run(args: argparse.Namespace) -> Output:
    family, notes = _family(args)
    is_plain = family == Family.named("circle")
    is_paper = args.method == "paper" or (is_plain and not (args.method or args.surface))
    _refuse_unused_flags(args, is_paper, is_plain)
    points = PAPER_POINTS if is_paper else SURFACE_POINTS if args.surface else CONVERGED_POINTS
    require_count("degree", args.degree, 0, min(points - 1, HIGHEST_DEGREE))
    if args.out is not None:
        storage.ending_of(args.out, surface.ENDINGS if args.surface else storage.ENDINGS)
        require_writable(args.out, args.drawing)
    sample: Any = sample_paper if is_paper else family.sample_surface if args.surface else family.sample
    samples = sample(**_options(args), progress=True)
    fit: Any = (fit_surface if args.surface else fit_table)(samples, args.degree)
    if args.out is not None:
        fit.save(args.out)
    text = surface_text(fit, with_formulas=args.out is None) if args.surface else table_text(fit)
    solved = {"phi": samples.phi, "pitch": samples.pitch, "values": samples.values} if args.surface else {}
    return Output(paragraphs(text, remarks(notes), args.out and f"Saved to {args.out}"), fit.to_dict() | solved)


def _family(args: argparse.Namespace) -> tuple[Family, tuple[str, ...]]:
    """With any notes on how a drawing was read."""
    stated = {name.removeprefix("liner_"): value for name in _LINER if (value := getattr(args, name)) is not None}
    if stated and not args.liner:
        raise InputError(f"--liner-{min(stated).replace('_', '-')} needs --liner")
    placing: dict[str, Any] = {
        "offset": args.offset or 0.0,
        "liner": Liner(args.liner, **stated) if args.liner else None,
    }
    if not (drawn := {name: value for name in _DRAWN if (value := getattr(args, name)) is not None}):
        shape = args.shape or ("rounded" if args.corner_radius is not None else "ellipse" if args.aspect else "circle")
        return Family.named(shape, args.aspect, corner_radius=args.corner_radius, length=args.length, **placing), ()
    if args.aspect or args.length or args.shape not in (None, "outline"):
        raise InputError("an outline or a drawing gives the shape; leave out --shape, --aspect and --length")
    if args.drawing:
        drawn["drawing"] = read_drawing(args.drawing)
    voids = Voids(pitch=1000, **drawn)  # any pitch
    return Family.drawn(voids, corner_radius=args.corner_radius, **placing), voids.notes


def _refuse_unused_flags(args: argparse.Namespace, is_paper: bool, is_plain: bool) -> None:
    for flag in ("tol", "surface") if is_paper else ("units", "mesh", "state"):
        if getattr(args, flag) is not None and getattr(args, flag) is not False:
            raise InputError(f"--{flag} needs --method {'converged' if is_paper else 'paper'}")
    if is_paper and not is_plain:
        raise InputError("this void needs --method converged: the paper's models are of unlined circles at mid-depth")
    if args.surface and args.pitch is not None:
        raise InputError("--surface covers a range of pitches; leave out --pitch")


def _options(args: argparse.Namespace) -> dict[str, Any]:
    options = {name: getattr(args, name) for name in ("pitch", "poisson", "tol", "units")}
    options |= {"mesh": None if args.mesh is None else _mesh(args.mesh), "state": args.state and f"plane {args.state}"}
    return {name: value for name, value in options.items() if value is not None}


def _mesh(text: str) -> Mesh:
    try:
        faces, ends, void = map(int, text.split("/"))
    except ValueError:
        raise InputError(f"--mesh is '{text}'; it must be three whole numbers, such as 140/40/80") from None
    return Mesh(faces, ends, void)
