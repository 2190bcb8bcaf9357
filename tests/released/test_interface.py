"""A program written against a release keeps working. Names may be added, but none may go.

Release 1.0.0 is commit 41d648a, and 1.1.0 is fec71bc.
"""

import json
import shutil

import pytest

from tests.released.interface import arguments_of, find, flags_of, key_paths
from tests.support import DATA

RELEASES = [json.loads(path.read_bytes()) for path in sorted((DATA / "released").glob("*.json"))]
NAMES, FLAGS, KEYS = ([entry for one in RELEASES for entry in one[part].items()] for part in ("names", "flags", "keys"))
MODULES = sorted({path.partition(":")[0] for path, _ in NAMES})
#: Defaults that have become None, which gives the released value for every input that the release took.
NOW_NONE = dict.fromkeys(("solve_cell", "solve_bending", "sample_converged", "sample_surface", "sweep_cells"), "tol")
#: These hold the reason why a method gives no answer. The paper's methods now answer at any pitch.
NOW_ANSWERED = {"design sized-2.toml": {".not_applicable.equivalent", ".not_applicable.paper"}}
SLOW = ("table", "figures 8", "derive", "long-term long", "size", "design sized", "cell --thickness 280")


def breaks_in(path, released):
    try:
        today = arguments_of(find(path))
    except AttributeError:
        return ["is gone"]
    if released is None:
        return []
    if today is None:
        return ["can no longer be called"]
    return broken_arguments(released, today, NOW_NONE.get(path.partition(":")[2]))


def broken_arguments(released, today, now_none=None):
    (old_places, old), (new_places, new) = places_and_defaults(released), places_and_defaults(today)
    if new.get(now_none) == "None":
        new[now_none] = old[now_none]
    faults = [f"has lost {name}" for name in old if name not in new]
    faults += [f"now requires {name}" for name in new if name not in old and not new[name]]
    faults += [f"has another default for {name}" for name in old if old[name] and new.get(name, old[name]) != old[name]]
    return faults + ["has moved its arguments"] * (new_places[: len(old_places)] != old_places)


def places_and_defaults(words):
    names = [word.partition("=")[0] for word in words]
    return names[: [*names, "*"].index("*")], dict(word.partition("=")[::2] for word in words if word != "*")


@pytest.mark.parametrize(
    ("today", "breaks"),
    [
        (["a", "b=1", "d=0", "*", "c=2"], False),
        (["a=0", "b=1", "c=2"], False),
        (["b=1", "a=0", "*", "c=2"], True),
        (["a", "*", "b=1", "c=2"], True),
        (["a", "b=3", "*", "c=2"], True),
        (["a", "b", "*", "c=2"], True),
        (["a", "b=1"], True),
        (["a", "b=1", "*", "c=2", "d"], True),
    ],
)
def test_the_comparison_tells_a_break_from_an_addition(today, breaks):
    assert bool(broken_arguments(["a", "b=1", "*", "c=2"], today)) == breaks


@pytest.mark.parametrize("module", MODULES)
def test_names_attributes_and_arguments_are_kept(module):
    held = [(path, arguments) for path, arguments in NAMES if path.startswith(f"{module}:")]
    faults = {f"{path} {fault}" for path, arguments in held for fault in breaks_in(path, arguments)}
    assert not faults, "\n".join(sorted(faults))


@pytest.mark.parametrize(("command", "flags"), FLAGS, ids=[command for command, _ in FLAGS])
def test_flags_are_kept(command, flags):
    today = flags_of(command)
    for name, released in flags.items():
        assert name in today
        assert not today[name]["choices"] or set(released["choices"]) <= set(today[name]["choices"]), name
        # A flag whose default is None leaves the choice to the function that it calls.
        assert "None" in (released["default"], today[name]["default"]) or today[name]["default"] == released["default"]


@pytest.mark.parametrize(
    "line", [pytest.param(line, marks=pytest.mark.slow if line.startswith(SLOW) else ()) for line in dict(KEYS)]
)
def test_json_keys_are_kept(bemvoid, tmp_path, line):
    shutil.copytree(DATA / "stored", tmp_path, dirs_exist_ok=True)
    run = bemvoid(*line.split(), "--json")
    assert run.status == 0, run.err
    released = {key for run_as, keys in KEYS if run_as == line for key in keys}
    assert released - key_paths(run.json) == NOW_ANSWERED.get(line, set())
