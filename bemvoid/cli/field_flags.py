"""`--field`, which writes displacement and stress for ParaView, and a cell's `--forces`. meshio loads on use."""

import argparse
from typing import Annotated, Any

from bemvoid.cli.flags import typed
from bemvoid.cli.output import remarks
from bemvoid.core.errors import offer, shown
from bemvoid.core.files import PathLike
from bemvoid.core.forces import FORCE_NAMES, PlateForces
from bemvoid.core.quantities import KN, Dimension, Quantity

_Moment = Annotated[float, Quantity(Dimension("a moment per width", "kN m/m", KN), "any")]
_Force = Annotated[float, Quantity(Dimension("a force per width", "kN/m"), "any")]


def add_field(parser: argparse.ArgumentParser) -> None:
    """Add `--field`."""
    parser.add_argument(
        "--field", metavar="FILE.vtu", help="also write displacement, stress and principal directions, for ParaView"
    )


def add_forces(parser: argparse.ArgumentParser) -> None:
    """Add `--forces`, which gives a `PlateForces`."""
    parser.add_argument(
        "--forces",
        type=_forces,
        metavar="m_y=20,q_y=50",
        help=f"for --plot and --field, with lengths in mm: any of {', '.join(FORCE_NAMES)}, in kN m/m and kN/m; "
        "sagging is positive",
    )


def _forces(text: str) -> PlateForces:
    forces = {}
    for name, _, value in (entry.partition("=") for entry in text.split(",")):
        if (name := name.strip().lower()) not in FORCE_NAMES:
            raise argparse.ArgumentTypeError(f"there is no force {shown(name)}; {offer(name, FORCE_NAMES)}")
        if name in forces:
            raise argparse.ArgumentTypeError(f"{name} is given twice; keep one")
        forces[name] = typed(_Moment if name.startswith("m") else _Force)(value)
    if not any(forces.values()):
        raise argparse.ArgumentTypeError("every force is zero")
    return PlateForces(**forces)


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
