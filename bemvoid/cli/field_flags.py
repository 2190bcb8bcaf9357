"""`--field`, which writes displacement and stress for ParaView. meshio is loaded only if it is given."""

import argparse
from typing import Any

from bemvoid.cli.output import remarks
from bemvoid.core.files import PathLike


def add_field(parser: argparse.ArgumentParser) -> None:
    """Add `--field`."""
    parser.add_argument(
        "--field", metavar="FILE.vtu", help="also write displacement, stress and principal directions, for ParaView"
    )


def check_field(args: argparse.Namespace, *inputs: PathLike | None) -> None:
    """Before a long solve, refuse a path that cannot be written or is one of the `inputs`."""
    if args.field is not None:
        from bemvoid.io.field_file import require_field_path

        require_field_path(args.field, *inputs)


def save_field(result: Any, args: argparse.Namespace, **loads: Any) -> str:
    """If `--field` gave a path, write the result there. Returns a sentence for the output, or nothing."""
    if args.field is None:
        return ""
    from bemvoid.io.field_file import write_field

    return remarks([f"{args.field} holds {write_field(result, args.field, **loads)}"], "Field")
