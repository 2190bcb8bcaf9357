"""The flags that `derive`, `thickness` and `design` share: a table, and the basis of the thickness formula."""

import argparse

from bemvoid.cli.flags import add_encoding, typed
from bemvoid.core.quantities import Modulus, Ratio, UnitWeight
from bemvoid.fitting import PAPER_BASIS, Basis, Table
from bemvoid.fitting.basis import DeflectionLimit
from bemvoid.fitting.sources import Source, load_fit


def add_table(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--table", metavar="FILE", help="a table from `bemvoid table --out FILE.json` (default: the published one)"
    )
    add_encoding(parser)


def add_basis(parser: argparse.ArgumentParser) -> None:
    for flag, kind, default, metavar, meaning in (
        ("--modulus", Modulus, PAPER_BASIS.modulus, "E", "Young's modulus, MPa (default: 2.1e5 kgf/cm2)"),
        ("--unit-weight", UnitWeight, PAPER_BASIS.unit_weight, "RHO", "kN/m3 (default: 2.4 tf/m3)"),
        (
            "--deflection-limit",
            DeflectionLimit,
            PAPER_BASIS.deflection_limit,
            "N",
            "the elastic deflection is limited to the span over N (default: 4000)",
        ),
    ):
        parser.add_argument(flag, type=typed(kind), default=default, metavar=metavar, help=meaning)


def table_of(args: argparse.Namespace) -> Table | None:
    return None if args.table is None else Table.load(args.table, getattr(args, "encoding", None))


def basis_of(args: argparse.Namespace) -> Basis:
    return Basis(args.modulus, args.unit_weight, args.deflection_limit)


def add_fit(parser: argparse.ArgumentParser, pitch: str) -> None:
    """`--table` for any fit, and the `--pitch` that goes with a fit over many pitches."""
    parser.add_argument(
        "--table",
        metavar="FILE",
        help="a .json table or surface from `bemvoid table`, or formulas from `bemvoid fit` (default: Morooka's table)",
    )
    parser.add_argument("--pitch", type=typed(Ratio), metavar="P/T", help=pitch)
    add_encoding(parser)


def fit_of(args: argparse.Namespace) -> Source | None:
    return None if args.table is None else load_fit(args.table, args.encoding)
