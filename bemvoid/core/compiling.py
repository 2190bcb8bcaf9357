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
from typing import Any, TypeVar, cast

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
_failed_caches: set[Path] = set()


def compiled(function: Function) -> Function:
    """A function that Python calls. Compiled code cannot call it."""
    return cast(Function, Compiled(function))


def inlined(function: Function) -> Function:
    """A function that is built into its compiled callers. It may not allocate, which spares it reference counting."""
    return register_jitable(forceinline=True, _nrt=False, **_OPTIONS)(function)


def subroutine(function: Function) -> Function:
    """Like `inlined`, but compiled once however often it is called, for code outside the hot loops."""
    return register_jitable(_nrt=False, **_OPTIONS)(function)


class Compiled:
    """A function that is loaded or compiled at its first call. A cache that fails costs time, but stops nothing."""

    def __init__(self, function: Callable[..., Any]) -> None:
        functools.update_wrapper(self, function)
        self._function, self._home = function, _home_of(function)
        self.dispatcher: Any = None

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        try:
            if self.dispatcher:
                return self.dispatcher(*arguments, **named)
            if second := _second_processes.get(self._home):
                second.wait_for(self)
            self.dispatcher = self.jit()
            with event.install_listener("numba:compile", _OnCompiling(self._home)):
                return self.dispatcher(*arguments, **named)
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            _say_once(f"cannot use the compiled code's folder, {_cache_folder(self._home)}; {_ADVICE}", str(error))
            _failed_caches.add(self._home)
            self.dispatcher = self.jit()
            return self.dispatcher(*arguments, **named)

    def jit(self, signatures: list[tuple[Any, ...]] | None = None) -> Any:
        """numba's form of the function, with the cache if there is one. Any `signatures` are compiled at once."""
        jit = functools.partial(numba.njit, signatures, no_cfunc_wrapper=True, **_OPTIONS)
        if self._home not in _failed_caches and (folder := _cache_folder(self._home)):
            callers_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
            try:
                with contextlib.suppress(RuntimeError):  # numba found no usable folder after all
                    return jit(cache=True)(self._function)
            finally:
                numba.config.CACHE_DIR = callers_folder
        return jit()(self._function)


class _OnCompiling(event.Listener):  # type: ignore[misc]
    """Hears of each function that was not in the cache."""

    def __init__(self, home: Path) -> None:
        self._home = home
        self._steps: list[contextlib.AbstractContextManager[None]] = []  # a callee compiles inside its caller

    def on_start(self, _: object) -> None:
        home, folder = self._home, _cache_folder(self._home)
        self._steps.append(working_on("compiling"))
        self._steps[-1].__enter__()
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
        self._steps.pop().__exit__(None, None, None)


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
