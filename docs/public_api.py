"""What is public, for the site's reference and for the test of the docstrings. reference/api.md lists the modules."""

import inspect
import re
from importlib import import_module
from pathlib import Path
from typing import Any

_PAGE = Path(__file__).parent / "reference" / "api.md"
MODULES: list[str] = re.findall(r"^\| `(bemvoid[\w.]*)` \|", _PAGE.read_text(encoding="utf-8"), re.MULTILINE)
_FIGURES = ("sketches", "bending", "shear", "coefficients", "ratios", "accuracy", "spans", "convergence", "skeleton")


def public_names(listed: str) -> dict[str, Any]:
    """The public objects of a listed module, by their full names."""
    parts = [f"{listed}.{name}" for name in _FIGURES] if listed == "bemvoid.figures" else []
    return {f"{module}.{name}": thing for module in (listed, *parts) for name, thing in _exports(module).items()}


def is_definition(thing: Any) -> bool:
    """Whether it is a function or a class, and not a constant."""
    return inspect.isclass(thing) or inspect.isfunction(inspect.unwrap(thing))


def _exports(name: str) -> dict[str, Any]:
    module = import_module(name)
    if hasattr(module, "__all__"):
        listed = (export for export in module.__all__ if export not in getattr(module, "INTERNAL", ()))
        return {export: getattr(module, export) for export in listed if f"{name}.{export}" not in MODULES}
    homes = (name, name.replace(".design.", ".design.paper."))  # `design.ratios` hands on `design.paper.ratios`
    found = {key: thing for key, thing in vars(module).items() if is_definition(thing) and not key.startswith("_")}
    return {key: thing for key, thing in found.items() if thing.__module__ in homes}
