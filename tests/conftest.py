from unittest import mock

import pytest
from hypothesis import HealthCheck, settings

from bemvoid.cli.main import main
from tests.support import Run

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def quiet_compiler():
    """Which test compiles depends on their order, so the message about it must not reach their stderr."""
    with mock.patch("bemvoid.core.compiling._say_once"):
        yield


@pytest.fixture
def bemvoid(capsys, tmp_path, monkeypatch):
    """Run a command in this process, in an empty folder: `bemvoid("cell", "--pitch", 1).json`."""
    monkeypatch.chdir(tmp_path)

    def run(*argv):
        try:
            status = main([str(word) for word in argv])
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run
