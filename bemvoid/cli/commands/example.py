"""`bemvoid example`."""

import argparse
from importlib import resources
from pathlib import PurePath

from bemvoid.cli.output import Output
from bemvoid.core.errors import require_choice

EXAMPLE = """
bemvoid example design > slab.toml
"""

_FILES = {
    PurePath(file.name).stem: file
    for file in resources.files("bemvoid.cli.examples").iterdir()
    if file.name.endswith((".toml", ".csv"))
}
_FILES["export"] = _FILES["crack"] = _FILES["design"]  # these commands read a slab file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help=f"one of: {', '.join(sorted(_FILES))}")


def run(args: argparse.Namespace) -> Output:
    text = _FILES[require_choice("the example's name", args.name, sorted(_FILES))].read_text(encoding="utf-8")
    return Output(text, {"name": args.name, "text": text})
