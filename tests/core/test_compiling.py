"""The first run: what it says, its second process, and a cache that fails."""

import os
import subprocess
import sys

import numba
import pytest

from bemvoid import Cell, Circle, solve_cell
from bemvoid.bem.plane.ahead import JOBS
from tests.support import ROOT, posix_only

#: The smallest of the compiled functions.
PROGRAM = """
import numpy as np
from bemvoid.bem.solid.krylov import Matrix
rows = np.arange(24)
print(Matrix(np.eye(24), np.eye(24), rows, rows).times(np.ones((1, 24)), rows[:1]).sum())
"""
FULL_DISK = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))"


def messages_of(cache, before=""):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache), "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-B", "-c", before + PROGRAM]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "24.0\n"), done.stderr
    return done.stderr


@pytest.mark.slow
def test_only_the_first_run_compiles_and_a_damaged_cache_stops_nothing(tmp_path):
    assert messages_of(tmp_path).count("compiling the solver") == 1
    assert messages_of(tmp_path) == ""
    for path in tmp_path.rglob("*.nbc"):
        path.write_bytes(path.read_bytes()[:100])
    assert f"cannot use the compiled code's folder, {tmp_path}" in messages_of(tmp_path)


@posix_only
def test_a_failed_write_to_the_cache_stops_nothing(tmp_path):
    assert "File too large" in messages_of(tmp_path, FULL_DISK)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="the longest path differs between systems")
def test_a_cache_whose_files_have_too_long_a_path_stops_nothing(tmp_path):
    cache = tmp_path.joinpath(*["f" * 9] * ((4020 - len(str(tmp_path))) // 10))  # its folders fit in 4096 bytes
    assert "File name too long" in messages_of(cache)


def test_the_second_process_compiles_the_types_that_a_cell_uses():
    solve_cell(Cell(250, 300, Circle(150)))
    for function, examples in JOBS.items():
        assert tuple(map(numba.typeof, examples)) in function.dispatcher.signatures, function.__name__
