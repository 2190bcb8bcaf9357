"""`bemvoid table`."""

import argparse
from typing import Any, get_args

from bemvoid.cell import Mesh, sample_converged, sample_paper, sample_surface
from bemvoid.cell.periodic import DEFAULT_POISSON
from bemvoid.cell.sampling import CONVERGED_POINTS, PAPER_POINTS, SURFACE_POINTS
from bemvoid.cli.commands.table_text import solved_k_x, surface_text, table_text
from bemvoid.cli.flags import typed
from bemvoid.cli.output import Output, paragraphs
from bemvoid.core.errors import InputError, require_count
from bemvoid.core.files import require_writable
from bemvoid.core.quantities import Number, Ratio
from bemvoid.core.samples import Shape
from bemvoid.fitting import Table, fit_surface, fit_table, published_table, storage, surface
from bemvoid.fitting.origin import altered_settings
from bemvoid.fitting.polynomials import HIGHEST_DEGREE
from bemvoid.fitting.table import PAPER_DEGREE

EXAMPLE = """
bemvoid table
bemvoid table --method converged --pitch 1.2 --out table.json
bemvoid table --method converged --shape sphere --pitch 0.9 --out spheres.json
bemvoid table --method converged --surface --out surface.xlsx
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--method",
        choices=("paper", "converged"),
        type=str.lower,
        help="Morooka's strips on his mesh, or the periodic cell (default: paper)",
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
    converged.add_argument("--tol", type=typed(Ratio), help="relative tolerance (default: 1e-5; 1e-4 for spheres)")
    converged.add_argument(
        "--shape",
        choices=get_args(Shape),
        type=str.lower,
        help="tubes of circular section, or spheres on a square grid (default: circle)",
    )
    converged.add_argument(
        "--surface", action="store_true", help="fit over both phi and pitch, and write spreadsheet formulas"
    )


def run(args: argparse.Namespace) -> Output:
    is_paper = args.method == "paper" or not (args.method or args.surface or args.shape == "sphere")
    _refuse_unused_flags(args, is_paper)
    points = PAPER_POINTS if is_paper else SURFACE_POINTS if args.surface else CONVERGED_POINTS
    require_count("degree", args.degree, 0, min(points - 1, HIGHEST_DEGREE))
    if args.out is not None:
        storage.ending_of(args.out, surface.ENDINGS if args.surface else storage.ENDINGS)
        require_writable(args.out)
    if args.surface:
        return _surface(args)
    samples = (sample_paper if is_paper else sample_converged)(**_options(args), progress=True)
    table = fit_table(samples, args.degree)
    if args.out is not None:
        table.save(args.out)
    published = _comparable(table)
    data = table.to_dict() | {"label": table.label, "k_x": solved_k_x(table), "published": None}
    if published:
        values = {name: published.evaluate(name, table.phi) for name in published.polynomials if name in table.values}
        data["published"] = {"values": values, "polynomials": published.polynomials}
    return Output(paragraphs(table_text(table, published), _saved(args)), data)


def _surface(args: argparse.Namespace) -> Output:
    samples = sample_surface(**_options(args), progress=True)
    fitted = fit_surface(samples, args.degree)
    if args.out is not None:
        fitted.save(args.out)
    data = fitted.to_dict() | {"phi": samples.phi, "pitch": samples.pitch, "values": samples.values}
    return Output(paragraphs(surface_text(fitted, with_formulas=args.out is None), _saved(args)), data)


def _refuse_unused_flags(args: argparse.Namespace, is_paper: bool) -> None:
    for flag in ("tol", "surface") if is_paper else ("units", "mesh", "state"):
        if getattr(args, flag) is not None and getattr(args, flag) is not False:
            raise InputError(f"--{flag} needs --method {'converged' if is_paper else 'paper'}")
    if is_paper and args.shape == "sphere":
        raise InputError("--shape sphere needs --method converged: the paper's models are of tubes")
    if args.surface and args.pitch is not None:
        raise InputError("--surface covers a range of pitches; leave out --pitch")


def _options(args: argparse.Namespace) -> dict[str, Any]:
    options = {name: getattr(args, name) for name in ("pitch", "poisson", "tol", "units")}
    options |= {"mesh": None if args.mesh is None else _mesh(args.mesh), "state": args.state and f"plane {args.state}"}
    options["shape"] = None if args.shape == "circle" else args.shape
    return {name: value for name, value in options.items() if value is not None}


def _mesh(text: str) -> Mesh:
    try:
        faces, ends, void = map(int, text.split("/"))
    except ValueError:
        raise InputError(f"--mesh is '{text}'; it must be three whole numbers, such as 140/40/80") from None
    return Mesh(faces, ends, void)


def _comparable(table: Table) -> Table | None:
    """Table 1 is for tubes at a pitch of 1. The paper's models reproduce it only with his own settings."""
    is_alike = table.pitch == 1 and table.shape == "circle" and not altered_settings(table.method, table.settings)
    return published_table() if is_alike else None


def _saved(args: argparse.Namespace) -> str | None:
    return None if args.out is None else f"Saved to {args.out}"
