"""The console's ASCII as a page shows it: Greek letters, subscripts and powers, and words in place of keys."""

import itertools
import re

from markupsafe import Markup, escape

_GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "eps": "ε", "zeta": "ζ", "theta": "θ", "kappa": "κ", "lambda": "λ"}
_GREEK |= {"nu": "ν", "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "psi": "ψ"}
_NAMES = {"x_min": "left", "x_max": "right", "y_min": "front", "y_max": "back"}
_NAMES |= {"void_peak_shear": "c_Vy", "void_peak_shear_x": "c_Vx", "cos2": "cos²a", "sqrt": "√", "phi_s": "Ø"}
_NAMES |= {f"d{index}": f"d_{index}" for index in (11, 12, 22, 66)}
_SIGNS = {" * ": " × ", " - ": " − ", " deg": "°", "|-": "|−", "(-": "(−"}
_PHRASES = {
    r"margin_x, margin_y": "solid margins in x and y",
    r"margin_([xy]) = ": r"a solid margin in \1 of ",
    r"edge ([xy]_m(?:in|ax))": r"\1 edge",
    r"from ([xy]_m(?:in|ax))": r"from the \1 edge",
}


def typeset(text: str) -> Markup:
    """A command between backquotes, and a user's own words between quotes, stay as they were typed."""
    parts = re.split(r"(`.*?`|(?<!\w)'.*?'(?!\w))", text)
    return Markup("").join(map(_part, itertools.cycle((False, True)), parts))


def _part(is_quoted: bool, text: str) -> Markup:
    if not is_quoted:
        return _typeset(text)
    return Markup("<code>{}</code>").format(text[1:-1]) if text[0] == "`" else escape(text)


def _typeset(text: str) -> Markup:
    for pattern, words in _PHRASES.items():
        text = re.sub(pattern, words, text)
    for plain, sign in _SIGNS.items():
        text = text.replace(plain, sign)
    html = re.sub(r"(?<![\w&])[A-Za-z]\w*", _name, str(escape(text)))
    html = re.sub(r"\^(?:\((\d/\d)\)|([\d.]*\d|a\b))", lambda power: f"<sup>{power[1] or power[2]}</sup>", html)
    return Markup(re.sub(r"(?:(?<=\bm)|(?<=\bmm))([234])\b", r"<sup>\1</sup>", html))


def _name(match: re.Match[str]) -> str:
    """A letter with a tail is a symbol with a subscript. Any other name with underscores is several words."""
    first, *rest = _NAMES.get(match[0], match[0]).split("_")
    first = _GREEK.get(first, first)
    return f"{first}<sub>{','.join(rest)}</sub>" if rest and len(first) == 1 else " ".join([first, *rest])
