"""The flags of the cohesive crack, for `crack` and for the commands that can add its results."""

import argparse
from typing import TYPE_CHECKING, Annotated, get_args

from bemvoid.cli.flags import typed
from bemvoid.cli.output import Output, columns, paragraphs, remarks
from bemvoid.codes import Concrete
from bemvoid.core.errors import InputError
from bemvoid.core.quantities import LENGTH, Modulus, Quantity, Strength
from bemvoid.fracture.softening import AnyConcrete, FractureEnergy, Law, Softening, TensileStrength

if TYPE_CHECKING:
    from bemvoid.design import Design
    from bemvoid.fracture import WebStrength

_Lever = Annotated[float, Quantity(LENGTH, "any", likely=(10, 1e6))]
_NAMES = ("strength", "modulus", "tensile_strength", "fracture_energy", "law", "lever")


def add_cracking(parser: argparse.ArgumentParser, with_concrete: bool = False, with_lever: bool = True) -> None:
    """`with_concrete` adds `--strength` and `--modulus`, for a command whose input has no concrete."""
    group = parser.add_argument_group("cracks", "An estimate for plain concrete, not a design strength.")
    if with_concrete:
        group.add_argument("--strength", type=typed(Strength), metavar="MPA", help="the concrete's, f_ck")
        group.add_argument("--modulus", type=typed(Modulus), metavar="MPA", help="Young's (default: the AIJ rule)")
    default = "(default: Model Code 2010's mean value)"
    group.add_argument("--tensile-strength", type=typed(TensileStrength), metavar="MPA", help=f"f_t {default}")
    group.add_argument("--fracture-energy", type=typed(FractureEnergy), metavar="N/MM", help=f"G_F {default}")
    group.add_argument("--law", choices=get_args(Law), help="of the stress across a crack (default: bilinear)")
    if with_lever:
        group.add_argument(
            "--lever", type=typed(_Lever), metavar="MM", help="moment over shear, sagging positive (default: 0)"
        )


def given_cracking(args: argparse.Namespace) -> list[str]:
    """Those of the flags that were given, so that a command can refuse them where they would do nothing."""
    return [f"--{name.replace('_', '-')}" for name in _NAMES if getattr(args, name, None) is not None]


def softening_of(args: argparse.Namespace, concrete: AnyConcrete | float | None) -> Softening:
    """The flags' values. Any that are left out come from the concrete, or from its strength in MPa."""
    return Softening.of_concrete(concrete, args.tensile_strength, args.fracture_energy, args.law or "bilinear")


def web_strength_of(args: argparse.Namespace) -> "WebStrength":
    """From the flags that `with_concrete` adds."""
    from bemvoid.fracture import WebStrength

    if args.strength is None and None in (args.modulus, args.tensile_strength, args.fracture_energy):
        raise InputError("cracks need --strength; or else --tensile-strength, --fracture-energy and --modulus")
    modulus = args.modulus or Concrete(args.strength).elastic_modulus
    return WebStrength(softening_of(args, args.strength), modulus, args.lever or 0.0)


def add_reserve(parser: argparse.ArgumentParser) -> None:
    """For `design`."""
    parser.add_argument("--reserve", action="store_true", help="also estimate what the web carries once it cracks")
    add_cracking(parser, with_lever=False)


def reserve_asked(args: argparse.Namespace) -> bool:
    if not args.reserve and (unused := given_cracking(args)):
        raise InputError(f"{unused[0]} needs --reserve")
    return args.reserve


def with_reserve(output: Output, design: "Design", args: argparse.Namespace) -> Output:
    """Where the reserve cannot be found, the design still stands, with a note."""
    from bemvoid.design import web_reserve

    data: dict[str, object]
    try:
        reserve = web_reserve(design, softening_of(args, design.slab.concrete), progress=True)
    except InputError as reason:
        note = f"The web's reserve is not defined: {reason}."
        text, data = remarks([note]), {"web_reserve": None, "notes": [*output.data["notes"], note]}
    else:
        header, *rows = reserve.table
        heading = remarks([reserve.heading], "Web's reserve")
        text, data = f"{heading}\n{columns(rows, header)}\n{remarks(reserve.notes)}", {"web_reserve": reserve.to_dict()}
    return Output(paragraphs(output.text, text), {**output.data, **data}, output.status)
