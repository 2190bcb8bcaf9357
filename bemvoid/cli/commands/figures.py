"""`bemvoid figures`."""

import argparse
from typing import TYPE_CHECKING, Annotated

from bemvoid.cli.basis_flags import fit_of
from bemvoid.cli.flags import add_encoding, typed
from bemvoid.cli.output import Output, columns, paragraphs, remarks
from bemvoid.cli.plot_flags import add_style, style_of
from bemvoid.core.errors import InputError
from bemvoid.core.quantities import NUMBER, Quantity

if TYPE_CHECKING:
    from bemvoid.figures import Gallery

EXAMPLE = """
bemvoid figures --list
bemvoid figures 8 12 stress-field --pitch 1.2 --format pdf --data --out drawn
"""

_Pitch = Annotated[float, Quantity(NUMBER, likely=(0.05, 20))]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="*", metavar="N", help="numbers or names (default: all, with an index.html)")
    parser.add_argument("--out", metavar="DIR", help="the folder to write to; it is created if necessary")
    parser.add_argument("--list", action="store_true", help="list the figures instead of drawing them")
    parser.add_argument("--format", type=str.lower, default="png", help="png, svg, pdf, eps or tiff (default: png)")
    parser.add_argument(
        "--pitch", type=typed(_Pitch), metavar="P/T", help="pitch over thickness (default: the table's, or 1)"
    )
    parser.add_argument(
        "--table",
        metavar="FILE",
        help="a .json file from `bemvoid table` or `bemvoid fit` (default: the paper's models, solved for the pitch)",
    )
    add_style(parser)
    add_encoding(parser)
    parser.add_argument("--data", action="store_true", help="also write each figure's plotted series as CSV")


def run(args: argparse.Namespace) -> Output:
    # Imported here, so that the help does not wait for matplotlib.
    from bemvoid.figures import CATALOGUE, write_figures
    from bemvoid.figures.catalogue import find_entries
    from bemvoid.plotting.saving import require_format

    entries = find_entries(args.names) or list(CATALOGUE.values())
    require_format(args.format)
    if args.list:
        listing = [{"name": entry.name, "caption": entry.caption} for entry in entries]
        return Output(columns([(entry.name, entry.caption) for entry in entries], align="ll"), {"figures": listing})
    if not args.out:
        raise InputError("give --out DIR, the folder for the figures, or --list to see what there is")
    gallery = write_figures(
        args.out,
        args.names,
        pitch=args.pitch,
        table=fit_of(args),
        format=args.format,
        data=args.data,
        progress=True,
        style=style_of(args),
    )
    return Output(_text(gallery, args.out), _data(gallery))


def _text(gallery: "Gallery", folder: str) -> str:
    rows = [(one.picture.name + ", .csv" * bool(one.data), one.source or "Sketch") for one in gallery.written]
    rows += [(gallery.index.name, "Every figure with its caption")] if gallery.index else []
    by_reason: dict[str, list[str]] = {}
    for skip in gallery.skipped:
        by_reason.setdefault(skip.reason, []).append(skip.entry.title)
    skipped = remarks((f"{', '.join(titles)}: {reason}." for reason, titles in by_reason.items()), "Skipped")
    return paragraphs(f"Written to {folder}:\n{columns(rows, align='ll')}" if rows else "Nothing was written.", skipped)


def _data(gallery: "Gallery") -> dict[str, object]:
    written = [
        {
            "name": one.entry.name,
            "caption": one.entry.caption,
            "source": one.source,
            "file": str(one.picture),
            "data": one.data and str(one.data),
        }
        for one in gallery.written
    ]
    return {
        "pitch_over_thickness": gallery.pitch,
        "written": written,
        "skipped": [{"name": skip.entry.name, "reason": skip.reason} for skip in gallery.skipped],
        "index": gallery.index and str(gallery.index),
    }
