"""The symbols of inputs and results, for a paper's formulas, tables and figures."""

import re
import unicodedata

#: The same in LaTeX and in matplotlib. A bar marks a length over the thickness.
_SYMBOLS = {
    "void_peak_bending": r"K_{\mathrm{v},M}",
    "face_peak_bending": r"K_{\mathrm{f},M}",
    "void_peak_shear": r"K_{\mathrm{v},Q}",
    "void_peak_bending_x": r"K_{\mathrm{v},M_x}",
    "void_peak_shear_x": r"K_{\mathrm{v},Q_x}",
    "first_crack_kn_m": r"Q_{\mathrm{cr}}",
    "peak_kn_m": r"Q_{\mathrm{u}}",
    "void_fraction": "v",
    "poisson": r"\nu",
    "thickness": "t",
    "pitch": "p",
    "web": "b",
    "diameter": "d",
    "height": "h",
    "offset": "e",
    "corner_radius": "r",
}
_GREEK = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega".split()  # noqa: SIM905


def symbol(name: str, is_ratio: bool = False) -> str:
    """A column's name as mathematics, for LaTeX or matplotlib. `is_ratio` marks a length over the thickness."""
    name = re.sub(
        "^[α-ω]", lambda greek: unicodedata.name(greek[0]).split()[-1].lower().replace("lamda", "lambda"), name
    )
    if parts := re.fullmatch(rf"([A-Za-z]|{'|'.join(_GREEK)})(?:_?(\d+)|_([A-Za-z0-9]{{1,3}}))?", name):
        letter, index = parts[1], parts[2] or parts[3]
        text = (
            "\\" * (len(letter) > 1)
            + letter
            + (f"_{{{index}}}" if index and len(index) > 1 else f"_{index}" * bool(index))
        )
    else:
        words = r"\ ".join(re.findall(r"[^\W_]+", name))
        text = _SYMBOLS.get(name) or (rf"\mathrm{{{words}}}" if name.isascii() else rf"\text{{{words}}}")
    return (rf"\bar{{{text}}}" if len(text) == 1 else rf"\overline{{{text}}}") if is_ratio else text


def axis_label(name: str) -> str:
    """For matplotlib: the symbol, after the name in words where the symbol is ours."""
    if name not in _SYMBOLS:  # matplotlib cannot set another script as mathematics
        return f"${symbol(name)}$" if symbol(name).isascii() else name.replace("$", r"\$")
    words = name.removesuffix("_kn_m").replace("poisson", "Poisson's ratio").replace("_", " ")
    return f"{words} ${symbol(name)}${' (kN/m)' * name.endswith('_kn_m')}"
