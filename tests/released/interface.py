"""Reads the public interface off whichever bemvoid is imported: the release's, to record it, or today's, to compare."""

import dataclasses
import functools
import inspect
import re
import sys
import typing
from importlib import import_module

#: Commands whose JSON keys are held, by release. They run in a folder that holds the stored files.
RUNS = {}
RUNS["1.0.0"] = (
    "table",
    "table --method converged --degree 3",
    "table --method converged --surface --degree 2 --tol 1e-3",
    "cell --thickness 250 --pitch 300 --diameter 150 --modulus 24000",
    "cell --thickness 250 --pitch 400 --width 300 --height 140 --corner-radius 25 --offset 5 --liner 1",
    "sweep cases-1.csv",
    "sweep --thickness 250 --pitch 250,300 --diameter 150 --out grid.csv",
    "derive --table table-1.json",
    "thickness --span-x 6000 --span-y 9000 --load 3 --phi 0.5 --table converged-table-1.json",
    "thickness --span-x 7000 --span-y 8400 --load 3 --cover 60",
    "thickness --thickness 250 --aspect 1.5 --load 4 --phi 0.5",
    "design design-1.toml",
    "export design-1.toml --format json",
    "export design-1.toml --format nastran --out slab.bdf",
    "figures --list",
    "figures 8 published-vs-converged --pitch 1.2 --data --out drawn",
    "long-term long-term-1.toml --samples 2 --jobs 1",
    "long-term --study published",
    "anchorage anchorage-1.toml",
    "flat-slab flat-slab-1.toml",
    "joint joint-1.toml",
    "example design",
)
RUNS["1.1.0"] = (
    *RUNS["1.0.0"],
    "cell --thickness 280 --pitch 250 --shape sphere --diameter 225 --modulus 24000",
    "sweep cases-2.csv",
    "section section-2.toml",
    "strip strip-2.toml",
    "design design-2.toml",
    "design sized-2.toml",
    "size size-2.toml",
    "check design-2.toml forces-2.csv",
    "long-term long-term-2.toml",
    "long-term --study chart",
    "long-term --study table5",
    "anchorage --study",
)


def key_paths(data, prefix=""):
    """Every key in a JSON value, as `outer.inner`. The items of a list share `[]`."""
    if isinstance(data, list):
        return {path for item in data for path in key_paths(item, f"{prefix}[]")}
    if isinstance(data, dict):
        return {path for key, item in data.items() for path in (f"{prefix}.{key}", *key_paths(item, f"{prefix}.{key}"))}
    return set()


def flags_of(command):
    """Each flag's default and choices. A positional argument goes by its place."""
    parser = import_module("bemvoid.cli.main")._parser(command)._subparsers._group_actions[0].choices[command]
    positional = [action for action in parser._actions if not action.option_strings]
    return {
        name: {"default": _value(action.default), "choices": list(action.choices or ())}
        for action in parser._actions
        if action.dest != "help"
        for name in action.option_strings or [f"argument {positional.index(action) + 1}"]
    }


def arguments_of(thing):
    """Each argument as `name` or `name=default`, with `*` before those that need their keyword. None for a value."""
    if not (callable(thing) and hasattr(thing, "__qualname__")):
        return None
    try:
        parameters = inspect.signature(thing).parameters.values()
    except ValueError:  # an exception class has no signature
        return None
    if any(one.name.startswith("_") and one.default is one.empty for one in parameters):
        return None  # only bemvoid can build it
    words = []
    for one in parameters:
        if one.kind in (one.VAR_POSITIONAL, one.VAR_KEYWORD):
            continue
        if one.kind is one.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        words.append(one.name if one.default is one.empty else f"{one.name}={_value(one.default)}")
    return words


def _value(default):
    """Text that stays the same when 1 becomes 1.0, or when a class gains a field."""
    if isinstance(default, (int, float)) and not isinstance(default, bool):
        return f"{default:.12g}"
    if dataclasses.is_dataclass(default):
        return type(default).__name__
    return default.__name__ if inspect.isfunction(default) else re.sub(r"\.0\b", "", repr(default))


def members_of(cls):
    """Public attributes by name. One that only instances hold is given as its annotation."""
    ours = [base for base in reversed(cls.__mro__) if base.__module__.startswith("bemvoid")]
    found = {name: getattr(cls, name) for base in ours for name in vars(base)}
    found |= {name: Annotation(hint) for base in ours for name, hint in inspect.get_annotations(base).items()}
    return {name: member for name, member in found.items() if not name.startswith("_")}


@dataclasses.dataclass(frozen=True)
class Annotation:
    hint: object


def classes_given_by(thing):
    """Our classes that a function returns, or that a field or a property holds."""
    if isinstance(thing, Annotation):
        return _classes_in(thing.hint)
    function = getattr(thing, "fget", None) or getattr(thing, "func", thing)
    classes = _classes_in(getattr(function, "__annotations__", {}).get("return"))
    near = {cls.__name__ for cls in classes if cls.__module__ == function.__module__}  # two classes may share a name
    return [cls for cls in classes if cls.__name__ not in near or cls.__module__ == function.__module__]


def _classes_in(hint):
    if isinstance(hint, typing.ForwardRef):
        return _classes_in(hint.__forward_arg__)
    if isinstance(hint, str):
        return [cls for cls in _all_classes() if cls.__name__ in hint.replace("[", " ").replace("]", " ").split()]
    if inner := typing.get_args(hint):
        return [cls for one in (typing.get_origin(hint), *inner) for cls in _classes_in(one)]
    return [hint] if inspect.isclass(hint) and hint.__module__.startswith("bemvoid") else []


@functools.cache
def _all_classes():
    modules = [module for name, module in list(sys.modules.items()) if name.startswith("bemvoid")]
    return {one for module in modules for one in vars(module).values() if inspect.isclass(one)}


def find(path):
    """What `module:name.attribute` leads to, stepping from a function or a field into the class that it gives."""
    module, _, names = path.partition(":")
    name, *steps = names.split(".")
    thing = getattr(import_module(module), name)
    for step in steps:
        holders = [thing] if inspect.isclass(thing) else classes_given_by(thing)
        found = [members_of(cls)[step] for cls in holders if step in members_of(cls)]
        if not found:
            raise AttributeError(step)
        thing = found[0]
    return thing
