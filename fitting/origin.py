"""What a fit is of: the voids' shape, and how its points were solved."""

import re
from collections.abc import Mapping

from bemvoid.core.samples import CIRCLES, Method, Proportions

#: The settings of Morooka's own strips.
_PAPERS_SETTINGS: dict[str, float | str] = {"units": 7, "mesh": "the paper's", "poisson": 0.2, "state": "plane stress"}
_WORDING = {"units": "{} units", "mesh": "mesh {}", "poisson": "Poisson's ratio {}", "state": "{}"}


def altered_settings(method: Method, settings: Mapping[str, float | str]) -> tuple[str, ...]:
    """Each way in which strips differ from the paper's, in words that are safe in any markup."""
    changed = {name: settings[name] for name, usual in _PAPERS_SETTINGS.items() if settings.get(name, usual) != usual}
    words = (_WORDING[name].format(inert(value)) for name, value in changed.items())
    return tuple(words) if method == "paper" else ()


def label_of(method: Method, voids: Proportions, alterations: tuple[str, ...] = ()) -> str:
    """Which method a fit comes from, in words."""
    if method == "converged":
        return "the converged periodic cell" + f" of {inert(voids.description)}" * (voids != CIRCLES)
    altered = f"ALTERED ({', '.join(alterations)})"
    if method == "published":
        return f"Morooka's Table 1, {altered}" if alterations else "Morooka's published Table 1"
    models = f"the paper's models, {altered}" if alterations else "the paper's models on the paper's mesh"
    return f"{models}, not converged"


def inert(text: object) -> str:
    """Text from a user's file, without the characters that are markup in LaTeX, Markdown or HTML."""
    return re.sub(r"[^A-Za-z0-9 .,()/+-]", " ", str(text))
