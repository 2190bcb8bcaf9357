"""Every public input and result survives a trip to another process, or to disk."""

import dataclasses
import inspect
import pickle
from collections.abc import Mapping

import numpy as np
import pytest

from docs.public_api import MODULES, public_names
from tests.interactive.samples import MAKERS, sample

SLOW = ("scatter", "strip study", "design chart", "error table", "long-term", "derivation", "two-way anchorage")
SLOW += ("crack curve", "reserve", "family", "web strengths")


def parts_of(thing):
    """The thing and all that it holds, in order."""
    yield thing
    if dataclasses.is_dataclass(thing) and not inspect.isclass(thing):
        inner = [getattr(thing, field.name) for field in dataclasses.fields(thing)]
    elif isinstance(thing, Mapping):
        inner = thing.items()
    else:
        inner = thing if isinstance(thing, tuple | list) else ()
    for part in inner:
        yield from parts_of(part)


@pytest.mark.parametrize("name", [pytest.param(name, marks=[pytest.mark.slow] * (name in SLOW)) for name in MAKERS])
def test_a_copy_holds_the_same_values(name):
    copy = pickle.loads(pickle.dumps(sample(name)))
    for part, copied in zip(parts_of(sample(name)), parts_of(copy), strict=True):
        assert type(copied) is type(part)
        if isinstance(part, int | float | complex | str | np.ndarray):
            np.testing.assert_array_equal(copied, part)


@pytest.mark.slow
def test_every_public_class_is_among_the_samples():
    sampled = {cls for name in MAKERS for part in parts_of(sample(name)) for cls in type(part).__mro__}
    public = {name: thing for module in MODULES for name, thing in public_names(module).items()}
    classes = {name: thing for name, thing in public.items() if inspect.isclass(thing)}
    assert not [name for name, cls in classes.items() if cls not in sampled and not issubclass(cls, Exception)]
