"""`bemvoid size`."""

import argparse

from bemvoid.cli.flags import add_encoding
from bemvoid.cli.output import FAILED_CHECKS, Output, columns, paragraphs, remarks
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.core.files import located, require_writable, write_whole
from bemvoid.core.quantities import KN_M2
from bemvoid.design import Candidate, Sizing, Slab, design_slab, size_slab
from bemvoid.design.panel.cautions import PROPOSAL, SCOPE
from bemvoid.design.report import summary
from bemvoid.design.sizing.lightest import HEADER
from bemvoid.inputs import read_model
from bemvoid.io.sized_file import sized_file

EXAMPLE = """
bemvoid example size > search.toml
bemvoid size search.toml --out sized.toml
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="SLAB.toml", help="a slab file with [search], as `bemvoid example size` prints")
    parser.add_argument("--out", metavar="SIZED.toml", help="write the slab file of the lightest slab")
    add_plot(parser, "weight against depth")
    parser.add_argument("--runners-up", type=int, default=4, metavar="N", help="how many more to list (default: 4)")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    slab = read_model(args.file, Slab, encoding=args.encoding)
    if args.out is not None:
        require_writable(args.out, args.file)
    check_plot(args, args.file, args.out)
    with located(args.file):
        sizing = size_slab(slab, runners_up=args.runners_up, progress=True)
    if args.out is not None and sizing.slab:
        write_whole(args.out, sized_file(args.file, args.out, slab, sizing.slab, args.encoding))
    save_plot(sizing.plot, args)
    notes = [*_about(sizing.slab), *sizing.notes, f"{SCOPE} {PROPOSAL}"]
    return Output(_text(slab, sizing, args.out, notes), _data(slab, sizing, notes), 0 if sizing.slab else FAILED_CHECKS)


def _about(slab: Slab | None) -> list[str]:
    """What `design` would also say of the slab."""
    if slab is None:
        return []
    design = design_slab(slab)
    tension = design.converged.tension
    return [*([summary.cracking_text(tension)] if tension and not tension.passes else []), *design.notes]


def _text(slab: Slab, sizing: Sizing, out: str | None, notes: list[str]) -> str:
    count = len(sizing.candidates)
    if best := sizing.slab:
        heading = (
            f"The lightest of {count:,} slabs that passes the converged checks:\n  {summary.section_text(best)}\n  "
            + (f"{summary.margins_text(best.margins)}\n  " if best.cell else "")
            + f"mean own weight {best.mean_weight / KN_M2:.2f} kN/m2"
            + (f", {best.share_saved:.1%} less than the solid slab of that depth" if best.cell else "")
        )
    else:
        heading = f"None of the {count:,} slabs passes the converged checks. This one comes nearest:"
    return paragraphs(
        summary.one_line(slab.name),
        heading,
        columns(sizing.rows, HEADER, align="rrrrrrl"),
        f"Sizes are in mm. {summary.modulus_text(slab)}.",
        None if out is None else f"Wrote {summary.one_line(out)}." if best else "No slab file was written.",
        remarks(notes),
    )


def _data(slab: Slab, sizing: Sizing, notes: list[str]) -> dict[str, object]:
    found = [_candidate_data(each) for each in sizing.passing or (sizing.nearest,) if each]
    return {
        "name": slab.name,
        "method": "converged",
        "passes": bool(sizing.passing),
        **(found[0] if sizing.passing else dict.fromkeys(found[0])),
        "runners_up": found[1:],
        "nearest": None if sizing.passing else found[0],
        "candidates": len(sizing.candidates),
        "modulus_mpa": slab.modulus,
        "modulus_source": slab.modulus_source,
        "notes": notes,
    }


def _candidate_data(candidate: Candidate) -> dict[str, object]:
    slab = candidate.slab
    return {
        "section": summary.section_text(slab),
        "thickness_mm": slab.thickness,
        "diameter_mm": candidate.diameter,
        "pitch_mm": candidate.pitch,
        "margin_x_mm": slab.margins[0],
        "margin_y_mm": slab.margins[1],
        "self_weight_kn_m2": candidate.weight / KN_M2,
        "governing": candidate.governing,
        "utilisation": candidate.utilisation,
        "cracks": candidate.cracks,
    }
