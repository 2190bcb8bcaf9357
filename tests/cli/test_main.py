import os
import subprocess
import sys
from pathlib import Path

import pytest

from bemvoid import __version__
from bemvoid.cli.main import COMMANDS
from tests.support import modules_loaded_by

BEMVOID = [sys.executable, "-m", "bemvoid"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and pipes")


def test_help_lists_every_command_and_loads_no_library(bemvoid):
    assert set(COMMANDS) <= set(bemvoid("--help").out.split())
    assert modules_loaded_by("--help").isdisjoint({"numpy", "scipy", "numba", "sympy", "pint", "matplotlib"})


def test_version_and_usage(bemvoid):
    assert bemvoid("--version").out == f"bemvoid {__version__}\n"
    assert [bemvoid(*words).status for words in ([], ["nonsense"], ["example", "nonsense"])] == [2, 2, 2]


@posix
@pytest.mark.parametrize(("words", "stream"), [(["example", "sweep"], "stdout"), (["example", "nonsense"], "stderr")])
def test_a_closed_pipe_ends_quietly(words, stream):
    reading, writing = os.pipe()
    os.close(reading)
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, stream: writing}
    done = subprocess.run([*BEMVOID, *words], **streams)
    os.close(writing)
    assert (done.returncode, done.stdout or done.stderr or b"") == (141, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_under_stdout_is_one_line():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*BEMVOID, "example", "sweep"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (2, "bemvoid: error: [Errno 28] No space left on device\n")


def test_text_that_the_console_cannot_show_is_escaped():
    done = subprocess.run(
        [*BEMVOID, "example", "床"], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"}
    )
    assert done.returncode == 2
    assert rb"'\u5e8a'" in done.stderr


WHERE_CTRL_C_FALLS = {
    "in plain code": "ctrl_c()",
    "in a library that raises something else": "try: ctrl_c()\n    except KeyboardInterrupt: raise ImportError",
    "in a callback that cannot raise": "ctypes.CFUNCTYPE(None)(ctrl_c)()",
}


@posix
@pytest.mark.parametrize("where", WHERE_CTRL_C_FALLS)
def test_ctrl_c_ends_quietly(where):
    script = (
        "import ctypes, signal, sys\nfrom bemvoid.cli import main\nfrom bemvoid.cli.commands import example\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "def ctrl_c(): signal.raise_signal(signal.SIGINT)\n"
        f"def run(args):\n    {WHERE_CTRL_C_FALLS[where]}\n    print('carried on', flush=True)\n"
        "example.run = run\nsys.exit(main.main(['example', 'sweep']))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (130, b"", b"")
