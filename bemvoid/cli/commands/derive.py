"""`bemvoid derive`."""

import argparse
import textwrap
from typing import Any

from bemvoid.cli.basis_flags import add_basis, add_fit, basis_of, fit_of
from bemvoid.cli.output import LINE_WIDTH, Output, columns, json_text, paragraphs, remarks

EXAMPLE = """
bemvoid derive
bemvoid derive --modulus "24 GPa" --deflection-limit 3000 --format latex
bemvoid table --surface --out surface.json
bemvoid derive --table surface.json
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_fit(parser, "with a surface or formulas, also give the two constants at this pitch over thickness")
    add_basis(parser)
    parser.add_argument("--format", choices=("text", "latex", "json"), default="text", help="default: text")
    parser.add_argument(
        "--latex", dest="format", action="store_const", const="latex", help="the same as --format latex"
    )


def run(args: argparse.Namespace) -> Output:
    fit, basis = fit_of(args), basis_of(args)
    # Imported here, so that the help and a bad flag do not wait for sympy.
    from bemvoid.fitting.derivation import REFIT_HEADER, TITLE, derive

    derivation = derive(fit, basis, pitch=args.pitch)
    data, constants = derivation.to_dict(), derivation.constants
    if args.format != "text":
        return Output(json_text(data) if args.format == "json" else derivation.to_latex(), data)
    at_pitch = (
        f"At a pitch of {derivation.table.pitch:g} t, C_k = {constants.stiffness:.3f} and C_w = {constants.weight:.3f}."
    )
    text = paragraphs(
        f"{TITLE}. Equation numbers are Morooka's.\n{derivation.sources}",
        columns(derivation.meanings.items(), align="ll"),
        *map(_step_text, derivation.steps.values()),
        at_pitch if derivation.pitches else None,
        textwrap.fill(derivation.accuracy, LINE_WIDTH),
        "The approximations, refitted by least squares. An error is approximate/exact - 1.",
        columns([(f"({number})", refit.form) for number, refit in derivation.refits.items()], align="ll"),
        columns(derivation.refit_rows, REFIT_HEADER, align="llrlrl"),
        remarks(derivation.notes),
    )
    return Output(text, data)


def _step_text(step: Any) -> str:
    label = f"({step.equation})" if step.equation else ""
    return f"{textwrap.fill(step.how, LINE_WIDTH)}\n  {label:<6}{step.text}".lstrip("\n")
