"""`bemvoid derive`."""

import argparse
import textwrap
from typing import Any

from bemvoid.cli.basis_flags import add_basis, add_table, basis_of, sources_data, sources_text, table_of
from bemvoid.cli.output import LINE_WIDTH, Output, columns, json_text, paragraphs, remarks
from bemvoid.fitting.refit import Fit, Refit
from bemvoid.fitting.rendering import typeset

EXAMPLE = """
bemvoid derive
bemvoid derive --modulus "24 GPa" --deflection-limit 3000 --format latex
"""

_FIT_HEADER = ("eq.", "ours", "largest error", "paper's", "largest error", "over")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_table(parser)
    add_basis(parser)
    parser.add_argument("--format", choices=("text", "latex", "json"), default="text", help="default: text")
    parser.add_argument(
        "--latex", dest="format", action="store_const", const="latex", help="the same as --format latex"
    )


def run(args: argparse.Namespace) -> Output:
    table, basis = table_of(args), basis_of(args)
    # Imported here, so that the help and a bad flag do not wait for sympy.
    from bemvoid.fitting.derivation import derive
    from bemvoid.fitting.symbols import MEANINGS

    derivation = derive(table, basis)
    steps, refits = list(derivation.steps.values()), list(derivation.refits.values())
    notes = list(derivation.notes)
    data = {
        "stiffness_constant": derivation.constants.stiffness,
        "weight_constant": derivation.constants.weight,
        "weight_power": derivation.constants.weight_power,
        **sources_data(derivation.table, basis),
        "symbols": MEANINGS,
        "steps": [
            {key: getattr(step, key) for key in ("name", "equation", "how", "text", "expression", "latex")}
            for step in steps
        ],
        "approximations": [_refit_data(refit) for refit in refits],
        "notes": notes,
    }
    sources = sources_text(derivation.table, basis)
    if args.format == "json":
        return Output(json_text(data), data)
    if args.format == "latex":
        return Output(_latex(sources, MEANINGS, steps, refits, notes), data)
    text = paragraphs(
        f"Thickness of a void slab clamped on four edges. Equation numbers are Morooka's.\n{sources}",
        columns(MEANINGS.items(), align="ll"),
        *(_step_text(step) for step in steps),
        "The approximations, refitted by least squares. An error is approximate/exact - 1.",
        columns([(f"({refit.equation})", refit.form) for refit in refits], align="ll"),
        columns(map(_refit_row, refits), _FIT_HEADER, align="llrlrl"),
        remarks(notes),
    )
    return Output(text, data)


def _step_text(step: Any) -> str:
    label = f"({step.equation})" if step.equation else ""
    return f"{textwrap.fill(step.how, LINE_WIDTH)}\n  {label:<6}{step.text}".lstrip("\n")


def _refit_row(refit: Refit) -> tuple[str, ...]:
    def cells(fit: Fit) -> tuple[str, str]:
        return ", ".join(f"{constant:.3g}" for constant in fit.constants), f"{fit.largest_error:+.1%}"

    return (f"({refit.equation})", *cells(refit.ours), *cells(refit.paper), refit.over)


def _refit_data(refit: Refit) -> dict[str, object]:
    fits = {
        name: {"constants": fit.constants, "largest_error": fit.largest_error, "error_range": fit.error_range}
        for name, fit in (("ours", refit.ours), ("paper", refit.paper))
    }
    return {"equation": str(refit.equation), "form": refit.form, "range": refit.over, **fits}


def _latex(sources: str, meanings: dict[str, str], steps: list[Any], refits: list[Refit], notes: list[str]) -> str:
    """A whole document, for pdflatex."""
    lines = [r"\documentclass[a4paper]{article}", r"\usepackage{amsmath}", r"\usepackage[margin=25mm]{geometry}"]
    lines += [r"\setlength{\parindent}{0pt}", r"\begin{document}"]
    lines += [r"\section*{Thickness of a void slab clamped on four edges}", typeset(sources), ""]
    lines += _tabular("ll", list(meanings.items()))
    for step in steps:
        tag = rf" \tag{{{step.equation}}}" if step.equation else ""
        lines += [typeset(step.how), rf"\begin{{equation*}} {step.latex}{tag} \end{{equation*}}"]
    lines += [r"\section*{The approximations, refitted}"]
    lines += _tabular("ll", [(f"({refit.equation})", refit.form) for refit in refits])
    lines += _tabular("llrlrl", [_FIT_HEADER, *map(_refit_row, refits)])
    return "\n".join([*lines, *map(typeset, notes), r"\end{document}"])


def _tabular(alignment: str, rows: list[tuple[str, ...]]) -> list[str]:
    body = [" & ".join(map(typeset, row)) + r" \\" for row in rows]
    return [rf"\begin{{center}}\small\begin{{tabular}}{{{alignment}}}", *body, r"\end{tabular}\end{center}"]
