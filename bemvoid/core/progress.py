"""Progress: on stderr, and only when that is a terminal."""

import contextlib
import sys
import threading
import time
import weakref
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

Item = TypeVar("Item")

_QUIET_SECONDS, _TICK = 3.0, 0.5
_bars: weakref.WeakValueDictionary[int, Any] = weakref.WeakValueDictionary()
_steps: list[str] = []


def with_progress(
    items: Iterable[Item], label: str, show: bool, total: int | None = None, done: int = 0
) -> Iterable[Item]:
    """`done` of the `total` were finished before `items` starts."""
    if not (show and _is_terminal()):
        return items
    from tqdm import tqdm

    bar = tqdm(items, desc=label, total=total, initial=done, unit="", leave=False, ascii=True)
    _bars[id(bar)] = bar
    return bar


@contextlib.contextmanager
def working_on(what: str) -> Iterator[None]:
    """Name a long step, for `time_shown`."""
    _steps.append(what)
    try:
        yield
    finally:
        _steps.remove(what)


@contextlib.contextmanager
def time_shown() -> Iterator[None]:
    """After a few seconds with no bar, show how long the work has run and what it is doing."""
    if not _is_terminal():
        yield
        return
    start, has_ended = time.monotonic(), threading.Event()

    def show() -> None:
        shown = ""
        while True:
            is_last = has_ended.wait(_TICK)
            seconds = time.monotonic() - start
            is_wanted = not is_last and seconds >= _QUIET_SECONDS and all(bar.disable for bar in _bars.copy().values())
            line = ": ".join([f"Working, {seconds:.0f} s", *_steps[-1:]]) * is_wanted
            if line or shown:
                # The cursor stays at the line's start, so that a warning or a bar writes over it.
                print(line.ljust(len(shown)), end="\r", file=sys.stderr, flush=True)
            if is_last:
                return
            shown = line

    thread = threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield
    finally:
        has_ended.set()
        thread.join()


def _is_terminal() -> bool:
    return bool(sys.stderr and sys.stderr.isatty())
