"""A second process that compiles part of a package into the cache. Threads would only wait for numba's lock.

The package lists that part as `JOBS`, in its module `ahead`. Whatever this process fails to do, the first one does.
"""

import atexit
import gc
import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import numba


def can_help() -> bool:
    """Whether there is a second core, and a Python to run on it. A program that embeds Python may have none."""
    from joblib import cpu_count  # it respects a container's quota, and LOKY_MAX_CPU_COUNT

    is_python = Path(sys.executable or "").name.lower().startswith("python") and not getattr(sys, "frozen", False)
    return is_python and cpu_count() > 1


class SecondProcess:
    """It starts at once, on the jobs of `module`. `cache` stands for NUMBA_CACHE_DIR."""

    def __init__(self, module: str, cache: Path) -> None:
        environment = os.environ | {
            "NUMBA_CACHE_DIR": str(cache),
            "PYTHONPATH": os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path),
            "LOKY_MAX_CPU_COUNT": "1",  # so that it starts no third
        }
        command, quiet = [sys.executable, "-P", "-m", __name__, module], subprocess.DEVNULL
        self._process = subprocess.Popen(command, env=environment, stdin=quiet, stdout=subprocess.PIPE, stderr=quiet)
        atexit.register(self._end)
        self._jobs = list(import_module(module).JOBS)

    def wait_for(self, function: object) -> None:
        """Return when the function is in the cache, or at once if it is not one of the jobs."""
        assert self._process.stdout
        while function in self._jobs:
            self._process.stdout.read(1)  # a byte for each job, or nothing once the process has ended
            del self._jobs[:1]

    def _end(self) -> None:
        with self._process:
            self._process.kill()


def _compile_jobs(module: str) -> None:
    gc.disable()  # numba's objects live to the end
    for function, examples in import_module(module).JOBS.items():
        function.jit([tuple(map(numba.typeof, examples))])
        print(end=".", flush=True)


if __name__ == "__main__":
    _compile_jobs(sys.argv[1])
