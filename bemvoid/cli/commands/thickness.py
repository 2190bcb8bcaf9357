"""`bemvoid thickness`."""

import argparse
from typing import Annotated

from bemvoid.cli.basis_flags import add_basis, add_table, basis_of, sources_data, sources_text, table_of
from bemvoid.cli.flags import typed
from bemvoid.cli.output import Output, columns, paragraphs, remarks
from bemvoid.codes.aij import MINIMUM_THICKNESS
from bemvoid.core.errors import InputError
from bemvoid.core.quantities import KN_M2, NUMBER, AreaLoad, Depth, Quantity, Ratio, Size, Span
from bemvoid.design.paper.sizing import Reach, Spans, Thickness, allowed_spans, required_thickness
from bemvoid.fitting import published_table, void_constants

EXAMPLE = """
bemvoid thickness --span-x "6 m" --span-y "9 m" --load 3 --phi 0.5
bemvoid thickness --span-x 7000 --span-y 8400 --load "260 kgf/m2" --cover 60
bemvoid thickness --thickness 250 --aspect 1.5 --load 4 --phi 0.5
"""

_DEFLECTION_ONLY = (
    "This sizes for deflection only, and such a slab often fails its stress checks.\n"
    "`bemvoid size` finds the lightest slab that passes them all, and `bemvoid design` checks one."
)
_VOIDS = {"circle": "The voids are circular tubes.", "sphere": "The voids are spheres, so (46) has phi^3 for phi^2."}
_Phi = Annotated[float, Quantity(NUMBER, "non-negative")]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--span-x", type=typed(Span), metavar="LX", help="clear span along the voids, the shorter; mm")
    parser.add_argument("--span-y", type=typed(Span), metavar="LY", help="clear span across the voids, mm")
    parser.add_argument("--load", type=typed(AreaLoad), required=True, metavar="WP", help="finishes plus live, kN/m2")
    void = parser.add_mutually_exclusive_group()
    void.add_argument("--phi", type=typed(_Phi), metavar="F", help="void diameter over thickness; 0 for a solid slab")
    void.add_argument("--cover", type=typed(Size), metavar="C", help="concrete on each side of the void, mm")
    reverse = parser.add_argument_group("the longest span and the best phi, in place of --span-x and --span-y")
    reverse.add_argument("--thickness", type=typed(Depth), metavar="T", help="mm")
    reverse.add_argument("--aspect", type=typed(Ratio), metavar="LAMBDA", help="l_y/l_x, at least 1")
    add_table(parser)
    add_basis(parser)


def run(args: argparse.Namespace) -> Output:
    table, basis = table_of(args), basis_of(args)
    slab = {"phi": args.phi, "cover": args.cover, "table": table, "basis": basis}
    given = {name for name in ("span_x", "span_y", "thickness", "aspect") if getattr(args, name) is not None}
    if given == {"thickness", "aspect"}:
        aspect = args.aspect
        answer = _spans(args.thickness, allowed_spans(args.thickness, aspect, args.load, **slab))
    elif given == {"span_x", "span_y"}:
        if args.phi is None and args.cover is None:
            raise InputError("give --phi or --cover; --phi 0 is a solid slab")
        aspect = args.span_y / args.span_x
        needed = required_thickness(args.span_x, args.span_y, args.load, **slab)
        answer = _thickness(needed, allowed_spans(needed.exact, aspect, args.load, table=table, basis=basis))
    else:
        raise InputError("give --span-x and --span-y for a thickness, or --thickness and --aspect for a span")
    constants, source = void_constants(table), table or published_table()
    heading = (
        f"Slab clamped on four edges: lambda = {aspect:.4g}, finishes plus live load {args.load / KN_M2:.4g} kN/m2.\n"
        f"{sources_text(source, basis)}\n"
        f"Constants of (46): {constants.stiffness:.3g} and {constants.weight:.3g}, "
        f"{'refitted from the table' if table else 'as published'}.\n{_VOIDS[source.shape]}"
    )
    data = {
        **answer.data,
        "minimum_mm": MINIMUM_THICKNESS,
        "shape": source.shape,
        "table": source.label,
        "aspect": aspect,
        "imposed_kn_m2": args.load / KN_M2,
        "stiffness_constant": constants.stiffness,
        "weight_constant": constants.weight,
        **sources_data(source, basis),
    }
    return Output(paragraphs(heading, answer.text, remarks(answer.data["notes"], "Warning"), _DEFLECTION_ONLY), data)


def _thickness(needed: Thickness, spans: Spans) -> Output:
    def row(name: str, thickness: float | None, phi: float | None) -> tuple[str, ...]:
        if thickness is None or phi is None:
            return (name, "-")
        void = (f"{thickness * phi:.1f} mm", f"{thickness * (1 - phi) / 2:.1f} mm") if phi else ("-", "-")
        return (name, f"{thickness:.1f} mm", f"{phi:.3f}", *void)

    rows = [
        row("formula (46)", needed.formula, needed.formula_phi),
        row("exact root of (32)", needed.exact, needed.phi),
        row("solid slab, exact", needed.solid, 0.0),
    ]
    best = spans.best_exact
    text = paragraphs(
        columns(rows, ("", "thickness", "phi", "diameter", "cover")),
        f"At {needed.exact:.1f} mm, phi = {best.phi:.3f} spans furthest: l_x = {best.span:.0f} mm, "
        f"{best.gain:.1%} more than a solid slab.\nIts cover would be {needed.exact * (1 - best.phi) / 2:.1f} mm.",
    )
    data = {
        "formula_mm": needed.formula,
        "exact_mm": needed.exact,
        "phi": needed.phi,
        "formula_phi": needed.formula_phi,
        "diameter_mm": needed.exact * needed.phi,
        "cover_mm": needed.exact * (1 - needed.phi) / 2,
        "solid_mm": needed.solid,
        "best_exact": _reach_data(best),
        "notes": needed.notes,
    }
    return Output(text, data)


def _spans(thickness: float, spans: Spans) -> Output:
    def flange(phi: float) -> str:
        return f"{thickness * (1 - phi) / 2:.1f} mm" if phi else "-"

    reaches = {
        "formula": ("formula (46)", spans.formula),
        "exact": ("exact, by (32)", spans.exact),
        "best_formula": ("best phi by (46)", spans.best_formula),
        "best_exact": ("best phi by (32)", spans.best_exact),
    }
    rows = [
        (name, f"{at.phi:.3f}", f"{at.span:.0f} mm", f"{at.gain:+.2%}", flange(at.phi)) for name, at in reaches.values()
    ]
    text = columns(rows, (f"t = {thickness:g} mm", "phi", "longest l_x", "over solid", "cover"))
    data = {key: _reach_data(reach) for key, (_, reach) in reaches.items()}
    return Output(text, {"thickness_mm": thickness, "phi": spans.exact.phi, **data, "notes": spans.notes})


def _reach_data(reach: Reach) -> dict[str, float]:
    return {"phi": reach.phi, "span_x_mm": reach.span, "gain_percent": 100 * reach.gain}
