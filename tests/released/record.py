"""Record the interface of a release, which must be the bemvoid that Python imports:

PYTHONPATH=CHECKOUT_OF_THE_RELEASE python tests/released/record.py > tests/data/released/VERSION.json
"""

import contextlib
import inspect
import io
import json
import pkgutil
import shutil
import tempfile
from importlib import import_module
from pathlib import Path

from interface import RUNS, arguments_of, classes_given_by, flags_of, key_paths, members_of

import bemvoid
from bemvoid.cli.main import COMMANDS, main

#: The manual names these modules, which have no `__all__`.
FIGURES = "accuracy bending coefficients convergence ratios shear skeleton sketches spans".split()  # noqa: SIM905
NAMED = ("design.ratios", "design.stresses", "fitting.derivation", *(f"figures.{name}" for name in FIGURES))
#: The solvers' inner records, which the manual never opens.
MACHINERY = ("Boundary", "Prescribed", "Response", "UnitFields")


def public_names():
    parts = ["bemvoid", *(f"bemvoid.{part.name}" for part in pkgutil.iter_modules(bemvoid.__path__[:1]))]
    packages = [import_module(name) for name in sorted({*parts, "bemvoid.fitting", "bemvoid.figures"})]
    inner = (pkgutil.walk_packages(getattr(one, "__path__", []), f"{one.__name__}.") for one in packages[1:])
    for module in (*packages, *(import_module(found.name) for walk in inner for found in walk)):
        yield from ((f"{module.__name__}:{name}", getattr(module, name)) for name in getattr(module, "__all__", ()))
    for module in (import_module(f"bemvoid.{name}") for name in NAMED):
        for name, thing in vars(module).items():
            if not name.startswith("_") and getattr(thing, "__module__", None) == module.__name__:
                yield f"{module.__name__}:{name}", thing


def described(path, thing, passed):
    """A name, its attributes, and those of the classes that can be reached only through it."""
    yield path, arguments_of(thing)
    hidden = [cls for cls in classes_given_by(thing) if cls not in passed and cls.__name__ not in MACHINERY]
    for cls in [thing] if inspect.isclass(thing) else hidden:
        for name, member in members_of(cls).items():
            yield from described(f"{path}.{name}", member, {*passed, cls})


def json_keys(line):
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()) as out:
        shutil.copytree(Path(__file__).parent.parent / "data" / "stored", folder, dirs_exist_ok=True)
        with contextlib.chdir(folder):
            assert main([*line.split(), "--json"]) == 0, line
    return sorted(key_paths(json.loads(out.getvalue())))


def one_entry_a_line(parts):
    bodies = (
        ",\n".join(f"{json.dumps(key)}: {json.dumps(value)}" for key, value in part.items()) for part in parts.values()
    )
    return "{" + ",\n".join(f'"{name}": {{\n{body}\n}}' for name, body in zip(parts, bodies, strict=True)) + "}"


if __name__ == "__main__":
    public = dict(public_names())
    classes = set(filter(inspect.isclass, public.values()))
    names = dict(entry for path, thing in public.items() for entry in described(path, thing, classes))
    flags = {command: flags_of(command) for command in COMMANDS}
    keys = {line: json_keys(line) for line in RUNS[bemvoid.__version__]}
    print(one_entry_a_line({"names": names, "flags": flags, "keys": keys}))
