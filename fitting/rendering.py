"""Polynomials as CSV, Markdown and LaTeX, with a row for each power; and prose with its symbols typeset."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import TypeAlias

from bemvoid.core.formats.spreadsheet import csv_text
from bemvoid.core.formats.symbols import symbol

Polynomials: TypeAlias = Mapping[str, Sequence[float]]

#: What fits across a journal's column of 85 mm, in digits of small type; and down it, in rows.
_COLUMN_DIGITS, _COLUMN_ROWS = 47, 36
_MEANINGS = {
    "void_peak_bending": r"the peak stress on the void over $6M_y/t^2$",
    "face_peak_bending": r"the peak stress on a face over $6M_y/t^2$",
    "void_peak_shear": r"the peak stress on the void over $Q_y/t$",
    "void_peak_bending_x": r"the peak stress on the void over $6M_x/t^2$",
    "void_peak_shear_x": r"the peak stress on the void over $Q_x/t$",
    "first_crack_kn_m": "the shear at first cracking, in kN/m",
    "peak_kn_m": "the peak shear, in kN/m",
}
_PROSE_SYMBOLS = {"lam": r"\lambda", "Lam": r"\Lambda", "X": r"\xi", "Y": r"\eta", "~": r"\approx", "p_bar": r"\bar{p}"}
_PROSE_SYMBOLS |= {"c1": "c_1", "c2": "c_2"}
_PROSE_SYMBOLS |= {name: f"\\{name}" for name in ("lambda", "phi", "rho", "pi", "gamma")}
#: A single letter is a symbol, unless it ends a possessive, is the unit m, or is the article.
_WORD = re.compile(r"(?<!')\b(?P<letter>[bhnp-zCEK]|a(?= is| becomes|\^))\b|\w+|~")


def polynomials_csv(polynomials: Polynomials, provenance: Mapping[str, float | str]) -> str:
    """`provenance` fills the last columns of every row, so the file stays a plain table that says what it is."""
    rows = [[power, *row, *provenance.values()] for power, row in enumerate(by_power(polynomials))]
    return csv_text([["power", *polynomials, *provenance], *rows])


def polynomials_markdown(polynomials: Polynomials, caption: str) -> str:
    header = ["power", *map(_inert, polynomials)]
    rows = [header, ["---:"] * len(header), *_printed(polynomials)]
    return f"{caption}.\n\n" + "".join(f"| {' | '.join(row)} |\n" for row in rows)


def polynomials_latex(printed: Mapping[str, Sequence[str]], caption: str) -> str:
    """A `table` that needs no package. Its columns go into as many blocks as it takes to fit a journal's column."""
    widths = {name: max(map(len, entries)) + 2 for name, entries in printed.items()}
    across = max(1, (_COLUMN_DIGITS - 2) // max(widths.values()))
    across = math.ceil(len(printed) / math.ceil(len(printed) / across))
    names, blocks = list(printed), []
    for block in (names[at : at + across] for at in range(0, len(names), across)):
        rows = zip_longest(*(printed[name] for name in block), fillvalue="0")
        lines = [" & ".join(["$i$", *(f"${symbol(name)}$" for name in block)]) + r" \\", r"\hline"]
        lines += [" & ".join(f"${entry}$" for entry in (power, *row)) + r" \\" for power, row in enumerate(rows)]
        blocks.append("\n".join([*lines, r"\hline"]))
    heading = rf"Coefficients $c_i$ of $\sum_i c_i \phi^i$. {typeset(caption)}.{defined(printed)}"
    down = max(1, _COLUMN_ROWS // (max(map(len, printed.values())) + 1))
    return "".join(
        _table("The previous table, continued." if at else heading, "r" * (across + 1), blocks[at : at + down])
        for at in range(0, len(blocks), down)
    )


def _table(caption: str, alignment: str, lines: Sequence[str]) -> str:
    start = [r"\begin{table}", r"\centering", rf"\caption{{{caption}}}", r"\smallskip\footnotesize"]
    start += [
        r"\setlength{\tabcolsep}{4pt}\renewcommand{\arraystretch}{1.15}",
        rf"\begin{{tabular}}{{{alignment}}}",
        r"\hline",
    ]
    return "\n".join([*start, *lines, r"\end{tabular}", r"\end{table}", ""])


def defined(names: Iterable[str]) -> str:
    """A sentence for those of these results whose symbols are ours."""
    parts = [f"${symbol(name)}$ is {_MEANINGS[name]}" for name in names if name in _MEANINGS]
    return f" {'; '.join(parts)}." * bool(parts)


def typeset(prose: str) -> str:
    """ASCII prose as LaTeX, with its symbols, subscripts, powers and signs set as mathematics."""

    def mathematics(found: re.Match[str]) -> str:
        word = found[0]
        if word in _PROSE_SYMBOLS or found["letter"]:
            return f"${_PROSE_SYMBOLS.get(word, word)}$"
        return re.sub(r"^(\w)_(\w+)$", r"$\1_{\2}$", word)

    prose = _WORD.sub(mathematics, prose.replace("kgf/cm2", "kgf/cm^2").replace("/m3", "/m^3"))
    prose = re.sub(r"sqrt\(([^()]*)\)", lambda root: rf"$\sqrt{{{root[1].replace('$', '')}}}$", prose)
    prose = re.sub(r"(?<=[\d$]) \$(?=[a-z\\])(?!\\approx)", r"$\\,", prose)  # the factors of a product
    prose = re.sub(r"\^(?:(\d)|\((\d/\d)\))", r"$^{\1\2}$", prose)
    prose = re.sub(r"(?<![\w)$])-(?=[\d ])", "$-$", prose)
    return prose.replace("$$", " ").replace("%", r"\%")


def by_power(polynomials: Polynomials) -> list[tuple[float, ...]]:
    """A row for each power, with zeros where a polynomial is shorter."""
    return list(zip_longest(*polynomials.values(), fillvalue=0.0))


def _printed(polynomials: Polynomials) -> list[list[str]]:
    return [[str(power), *(f"{entry:.9f}" for entry in row)] for power, row in enumerate(by_power(polynomials))]


def _inert(name: str) -> str:
    """A name from a user's file, without the characters that are markup."""
    return re.sub(r"\W", " ", name)
