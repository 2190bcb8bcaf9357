"""Polynomials as CSV, Markdown and LaTeX, with a row for each power; and prose with its symbols typeset."""

import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import TypeAlias

from bemvoid.core.formats.spreadsheet import csv_text

Polynomials: TypeAlias = Mapping[str, Sequence[float]]

_SYMBOLS = {"alpha": r"\alpha", "beta": r"\beta", "gamma": r"\gamma", "d66": "d_{66}"}
_SYMBOLS |= {name: name for name in ("k_y", "s_x", "s_y")}
_PROSE_SYMBOLS = {"lam": r"\lambda", "Lam": r"\Lambda", "X": r"\xi", "Y": r"\eta", "sqrt": r"\surd", "~": r"\approx"}
_PROSE_SYMBOLS |= {name: f"\\{name}" for name in ("lambda", "phi", "rho", "pi", "gamma")}


def polynomials_csv(polynomials: Polynomials, provenance: Mapping[str, float | str]) -> str:
    """`provenance` fills the last columns of every row, so the file stays a plain table that says what it is."""
    rows = [[power, *row, *provenance.values()] for power, row in enumerate(by_power(polynomials))]
    return csv_text([["power", *polynomials, *provenance], *rows])


def polynomials_markdown(polynomials: Polynomials, caption: str) -> str:
    header = ["power", *map(_inert, polynomials)]
    rows = [header, ["---:"] * len(header), *_printed(polynomials)]
    return f"{caption}.\n\n" + "".join(f"| {' | '.join(row)} |\n" for row in rows)


def polynomials_latex(polynomials: Polynomials, caption: str) -> str:
    header = ["power"] + [
        f"${_SYMBOLS[name]}$" if name in _SYMBOLS else _inert(name).replace("_", " ") for name in polynomials
    ]
    body = [" & ".join(f"${entry}$" for entry in row) + r" \\" for row in _printed(polynomials)]
    lines = [
        r"\begin{table}",
        r"\centering",
        r"\caption{" + caption.replace("phi", r"$\phi$") + "}",
        r"\begin{tabular}{" + "r" * len(header) + "}",
        r"\hline",
        " & ".join(header) + r" \\",
        r"\hline",
        *body,
        r"\hline",
        r"\end{tabular}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def typeset(prose: str) -> str:
    """ASCII prose as LaTeX, with its Greek names, subscripts and powers set as mathematics."""
    prose = re.sub(
        r"\w+|~", lambda word: f"${_PROSE_SYMBOLS[word[0]]}$" if word[0] in _PROSE_SYMBOLS else word[0], prose
    )
    prose = re.sub(r"\b(\w)_(\w+)", r"$\1_{\2}$", prose)
    prose = re.sub(r"\^(?:(\d)|\((\d/\d)\))", r"$^{\1\2}$", prose)
    return prose.replace("$$", "").replace("%", r"\%")


def by_power(polynomials: Polynomials) -> list[tuple[float, ...]]:
    """A row for each power, with zeros where a polynomial is shorter."""
    return list(zip_longest(*polynomials.values(), fillvalue=0.0))


def _printed(polynomials: Polynomials) -> list[list[str]]:
    return [[str(power), *(f"{entry:.9f}" for entry in row)] for power, row in enumerate(by_power(polynomials))]


def _inert(name: str) -> str:
    """A name from a user's file, without the characters that are markup."""
    return re.sub(r"\W", " ", name)
