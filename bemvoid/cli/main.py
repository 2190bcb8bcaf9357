"""Choose a command, run it, print what it returns, and turn failures into an exit status.

A command's module has `EXAMPLE` (shell lines for its help), `add_arguments(parser)` and `run(args) -> Output`.
Only the chosen one is imported.
"""

import argparse
import atexit
import gc
import io
import os
import re
import sys
import textwrap
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import TextIO

from bemvoid.cli.interrupts import quiet_interrupts
from bemvoid.cli.output import BAD_INPUT, json_text
from bemvoid.core.errors import InputError
from bemvoid.core.progress import time_shown
from bemvoid.core.version import __version__

COMMANDS = {
    "table": "solve a range of void sizes and fit the coefficient polynomials",
    "cell": "converged plate constants of one void cell",
    "sweep": "many cells, from a CSV, a workbook or ranges",
    "fit": "short formulas for the results of a sweep",
    "section": "beam properties of a whole plank, girder or deck",
    "strip": "a whole cross-section in its own plane, on its supports",
    "optimise": "the void shape with the least stress, shear flexibility or weight",
    "crack": "where a web or a strip cracks first, and what its plain concrete then carries",
    "derive": "derive the thickness formula, step by step",
    "thickness": "required thickness of a clamped void slab",
    "design": "analyse and check one slab",
    "size": "the lightest slab that passes the converged checks",
    "check": "the converged checks, on plate forces from another program",
    "export": "plate stiffness for a finite-element program",
    "figures": "draw the paper's figures and ours",
    "long-term": "five-year deflection of an edge-fixed slab",
    "anchorage": "extra deflection from elongation of anchored top bars",
    "flat-slab": "unbonded post-tensioned flat slab with drop panels",
    "joint": "strength and stiffness of a flat plate to column joint",
    "example": "print a commented input file for a command",
}
PIPE_CLOSED = 141
_OBJECTS_PER_COLLECTION = 100_000


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:  # the process is ours
        _collect_garbage_seldom()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # users' own text may not fit the console's code page
    try:
        with quiet_interrupts():
            return _run_and_report(list(sys.argv[1:] if argv is None else argv))
    except BrokenPipeError:
        _discard(sys.__stdout__, sys.__stderr__)
        return PIPE_CLOSED


def _collect_garbage_seldom() -> None:
    """The libraries leave many objects that live to the end. Searching them for cycles took a fifth of a short run."""
    gc.set_threshold(_OBJECTS_PER_COLLECTION, 2, 2)
    atexit.register(gc.freeze)


def _run_and_report(argv: list[str]) -> int:
    try:
        try:
            return _run(argv)
        finally:
            print(end="", flush=True)
    except BrokenPipeError:
        raise
    except (InputError, OSError) as error:
        print(f"bemvoid: error: {error}", file=sys.stderr)
        if isinstance(error, OSError):
            _discard(sys.__stdout__)
        return BAD_INPUT


def _run(argv: list[str]) -> int:
    parser = _parser(chosen=argv[0] if argv else None)
    args = parser.parse_args(argv)
    if args.command is None:
        parser.print_help()
        return BAD_INPUT
    with warnings.catch_warnings(), time_shown():
        warnings.showwarning = lambda message, *_: print(f"bemvoid: warning: {message}", file=sys.stderr)
        output = args.run(args)
    if text := json_text(output.data) if args.json else output.text.rstrip("\n"):
        print(_for_stdout(text))
    return output.status


def _for_stdout(text: str) -> str:
    """CSV text may start with a byte-order mark, which belongs only in UTF-8."""
    return text if str(getattr(sys.stdout, "encoding", "")).lower() == "utf-8" else text.removeprefix("\ufeff")


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bemvoid",
        description="Boundary-element stiffness, stress and design of void slabs.",
        epilog=_example("bemvoid cell --thickness 250 --pitch 300 --diameter 150"),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"bemvoid {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", title="commands")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,  # an abbreviation would stop working when a later release adds a flag
        )
        if name == chosen:
            module = import_module(f"bemvoid.cli.commands.{name.replace('-', '_')}")
            module.add_arguments(command)
            # Left to itself, argparse takes values such as -10mm and -20:20:10 for flags.
            command._negative_number_matcher = re.compile(r"-\.?\d")
            command.add_argument("--json", action="store_true", help="print one JSON object instead of text")
            command.epilog = _example(module.EXAMPLE)
            command.set_defaults(run=module.run)
    return parser


def _example(lines: str) -> str:
    return "example:\n" + textwrap.indent(lines.strip(), "  ")


def _discard(*streams: TextIO | None) -> None:
    """Python flushes its streams once more as it exits, and would report the same failure again."""
    for stream in streams:
        if stream and stream in (sys.stdout, sys.stderr):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
