"""How our loops are compiled: on first use, and cached on disk wherever that is possible."""

import contextlib
import functools
import hashlib
import multiprocessing
import os
import pickle
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numba
from numba.core import event
from numba.extending import register_jitable

from bemvoid.core.progress import working_on
from bemvoid.core.second_process import SecondProcess, can_help

Function = TypeVar("Function", bound=Callable[..., Any])

# Sums are never reordered: the near-field corrections rely on exact cancellation.
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract", "nnan", "nsz"}}
_PACKAGE = Path(__file__).parent.parent
_ADVICE = "delete it, or set NUMBA_CACHE_DIR to another"

_said: set[str] = set()
_second_processes: dict[Path, SecondProcess | None] = {}
#: numba frees compiled code with the dispatcher that made it.
_uncached: list[Any] = []


def compiled(function: Function) -> Function:
    """A function that Python calls."""
    dispatcher, home = _dispatcher(function), _home_of(function)
    if not hasattr(dispatcher, "enable_caching"):  # NUMBA_DISABLE_JIT
        return dispatcher
    if folder := _cache_folder(home):
        callers_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            with contextlib.suppress(RuntimeError):  # numba found no usable folder after all
                dispatcher.enable_caching()
        finally:
            numba.config.CACHE_DIR = callers_folder
    dispatcher.compile = functools.partial(_load_or_compile, dispatcher, home)
    return dispatcher


def inlined(function: Function) -> Function:
    """A function that is built into its compiled callers. It may not allocate, which spares it reference counting."""
    return register_jitable(forceinline=True, _nrt=False, **_OPTIONS)(function)


def subroutine(function: Function) -> Function:
    """Like `inlined`, but compiled once however often it is called, for code outside the hot loops."""
    return register_jitable(_nrt=False, **_OPTIONS)(function)


def _dispatcher(function: Callable[..., Any]) -> Any:
    return numba.njit(no_cfunc_wrapper=True, **_OPTIONS)(function)


def _load_or_compile(dispatcher: Any, home: Path, types: tuple[Any, ...]) -> Any:
    """numba calls this for each new set of argument types. A cache that fails costs time, but stops nothing."""
    if second := _second_processes.get(home):
        second.wait_for(dispatcher)
    with event.install_listener("numba:compile", _OnCompiling(home)), working_on("compiling"):
        try:
            return type(dispatcher).compile(dispatcher, types)
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            _say_once(f"cannot use the compiled code's folder, {_cache_folder(home)}; {_ADVICE}", str(error))
            if types not in dispatcher.overloads:
                _uncached.append(uncached := _dispatcher(dispatcher.py_func))
                uncached.compile(types)
                dispatcher.add_overload(uncached.overloads[types])
            return dispatcher.overloads[types].entry_point


class _OnCompiling(event.Listener):  # type: ignore[misc]
    """Hears of each function that was not in the cache."""

    def __init__(self, home: Path) -> None:
        self._home = home

    def on_start(self, _: object) -> None:
        home, folder = self._home, _cache_folder(self._home)
        if folder:
            _say_once("compiling the solver on its first use; later runs start at once")
        else:
            _say_once("compiling the solver. No folder can be written to keep it in; set NUMBA_CACHE_DIR to one")
        if home not in _second_processes:
            _second_processes[home] = None
            if folder and (home / "ahead.py").exists() and not _is_worker() and can_help():
                with contextlib.suppress(OSError):
                    module = ".".join((*home.relative_to(_PACKAGE.parent).parts, "ahead"))
                    _second_processes[home] = SecondProcess(module, folder.parent)

    def on_end(self, _: object) -> None:
        pass


def _say_once(message: str, reason: str = "") -> None:
    if message not in _said and sys.stderr and not _is_worker():
        _said.add(message)
        print(f"bemvoid: {message}{f' ({reason})' * bool(reason)}", file=sys.stderr, flush=True)


def _is_worker() -> bool:
    return multiprocessing.current_process().name != "MainProcess"


def _home_of(function: Callable[..., Any]) -> Path:
    """The package that is compiled as one, such as bem/plane. It may call the modules that lie beside it, too."""
    return _PACKAGE.joinpath(*function.__module__.split(".")[1:-1][:2])


@functools.cache
def _cache_folder(home: Path) -> Path | None:
    """The first writable place, under a name that changes with any compiled source in `home`.

    numba by itself notices edits only in the file of the function that it loads, not in the files of its callees.
    """
    sources = [path.read_bytes() for path in sorted([Path(__file__), *home.parent.glob("*.py"), *home.rglob("*.py")])]
    digest = hashlib.sha256(b"".join(text for text in sources if b"core.compiling" in text))
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or "~/.cache"
    for parent in filter(None, (numba.config.CACHE_DIR, _PACKAGE / "__pycache__", user_cache)):
        with contextlib.suppress(OSError, RuntimeError):
            folder = Path(parent).expanduser() / f"bemvoid-{digest.hexdigest()[:12]}"
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    return None
