"""`bemvoid thickness`."""

import argparse
from typing import Annotated

from bemvoid.cli.basis_flags import add_basis, add_fit, basis_of, fit_of
from bemvoid.cli.flags import typed
from bemvoid.cli.output import Output, columns, paragraphs, remarks
from bemvoid.core.errors import InputError
from bemvoid.core.quantities import KN_M2, NUMBER, AreaLoad, Depth, Quantity, Ratio, Size, Span
from bemvoid.design.paper.cautions import flange_ratio
from bemvoid.design.paper.sizing import Spans, Thickness, allowed_spans, required_thickness
from bemvoid.fitting import void_constants
from bemvoid.fitting.sources import sources_text

EXAMPLE = """
bemvoid thickness --span-x "6 m" --span-y "9 m" --load 3 --phi 0.5
bemvoid thickness --span-x 7000 --span-y 8400 --load "260 kgf/m2" --flange 60
bemvoid thickness --thickness 250 --aspect 1.5 --load 4 --phi 0.5
bemvoid table --surface --out surface.json
bemvoid thickness --span-x 6000 --span-y 9000 --load 3 --phi 0.5 --table surface.json --pitch 0.8
"""

_DEFLECTION_ONLY = (
    "This sizes for deflection only, and such a slab often fails its stress checks.\n"
    "`bemvoid size` finds the lightest slab that passes them all, and `bemvoid design` checks one."
)
_Phi = Annotated[float, Quantity(NUMBER, "non-negative")]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--span-x", type=typed(Span), metavar="LX", help="clear span along the voids, the shorter; mm")
    parser.add_argument("--span-y", type=typed(Span), metavar="LY", help="clear span across the voids, mm")
    parser.add_argument("--load", type=typed(AreaLoad), required=True, metavar="WP", help="finishes plus live, kN/m2")
    void = parser.add_mutually_exclusive_group()
    void.add_argument("--phi", type=typed(_Phi), metavar="F", help="void height over thickness; 0 for a solid slab")
    void.add_argument(
        "--flange", "--cover", type=typed(Size), metavar="C", help="concrete above the void and below it, mm"
    )
    reverse = parser.add_argument_group("the longest span and the best phi, in place of --span-x and --span-y")
    reverse.add_argument("--thickness", type=typed(Depth), metavar="T", help="mm")
    reverse.add_argument("--aspect", type=typed(Ratio), metavar="LAMBDA", help="l_y/l_x, at least 1")
    add_fit(parser, "pitch over thickness, which a surface or formulas need")
    add_basis(parser)


def run(args: argparse.Namespace) -> Output:
    slab = {"phi": args.phi, "flange": args.flange, "table": fit_of(args), "pitch": args.pitch, "basis": basis_of(args)}
    given = {name for name in ("span_x", "span_y", "thickness", "aspect") if getattr(args, name) is not None}
    result: Spans | Thickness
    if given == {"thickness", "aspect"}:
        body = _spans(result := allowed_spans(args.thickness, args.aspect, args.load, **slab))
    elif given == {"span_x", "span_y"}:
        if args.phi is None and args.flange is None:
            raise InputError("give --phi or --flange; --phi 0 is a solid slab")
        body = _thickness(result := required_thickness(args.span_x, args.span_y, args.load, **slab))
    else:
        raise InputError("give --span-x and --span-y for a thickness, or --thickness and --aspect for a span")
    asked = result.question
    constants, voids = void_constants(asked.table), asked.source.voids
    origin = (
        "as published"
        if asked.table is None
        else "at this pitch"
        if asked.table.constants
        else "refitted from the table"
    )
    heading = (
        f"Slab clamped on four edges: lambda = {asked.aspect:.4g}, "
        f"finishes plus live load {args.load / KN_M2:.4g} kN/m2.\n"
        f"{sources_text(asked.source, asked.basis)}\n"
        f"Constants of (46): {constants.stiffness:.3g} and {constants.weight:.3g}, {origin}.\n"
        f"The voids are {voids.description}{', so (46) has phi^3 for phi^2' * voids.is_closed}."
    )
    return Output(paragraphs(heading, body, remarks(result.notes, "Warning"), _DEFLECTION_ONLY), result.to_dict())


def _thickness(needed: Thickness) -> str:
    table, best = needed.question.source, needed.best

    def row(name: str, thickness: float | None, phi: float | None) -> tuple[str, ...]:
        if thickness is None or phi is None:
            return (name, "-")
        void = (f"{thickness * phi:.1f} mm", f"{thickness * flange_ratio(phi, table):.1f} mm") if phi else ("-", "-")
        return (name, f"{thickness:.1f} mm", f"{phi:.3f}", *void)

    rows = [
        row("formula (46)", needed.formula, needed.formula_phi),
        row("exact root of (32)", needed.exact, needed.phi),
        row("solid slab, exact", needed.solid, 0.0),
    ]
    return paragraphs(
        columns(rows, ("", "thickness", "phi", "void height" if table.proportions else "diameter", "flange")),
        f"At {needed.exact:.1f} mm, phi = {best.phi:.3f} spans furthest: l_x = {best.span:.0f} mm, "
        f"{best.gain:.1%} more than a solid slab.\n"
        f"Its flange would be {needed.exact * flange_ratio(best.phi, table):.1f} mm.",
    )


def _spans(spans: Spans) -> str:
    def flange(phi: float) -> str:
        return f"{spans.thickness * flange_ratio(phi, spans.question.source):.1f} mm" if phi else "-"

    reaches = {
        "formula (46)": spans.formula,
        "exact, by (32)": spans.exact,
        "best phi by (46)": spans.best_formula,
        "best phi by (32)": spans.best_exact,
    }
    rows = [
        (name, f"{at.phi:.3f}", f"{at.span:.0f} mm", f"{at.gain:+.2%}", flange(at.phi)) for name, at in reaches.items()
    ]
    return columns(rows, (f"t = {spans.thickness:g} mm", "phi", "longest l_x", "over solid", "flange"))
