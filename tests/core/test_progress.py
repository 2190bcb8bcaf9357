import re
import sys
import time

from bemvoid.core import progress
from bemvoid.core.progress import with_progress
from tests.support import terminal_on_stderr


def test_progress_shows_only_on_a_terminal(capsys, monkeypatch):
    assert list(with_progress("ab", "cells", True)) == ["a", "b"]
    assert capsys.readouterr() == ("", "")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert list(with_progress("ab", "cells", True, total=5, done=3)) == ["a", "b"]
    out, err = capsys.readouterr()
    assert (out, "3/5" in err, err.isascii()) == ("", True, True)


def test_long_work_shows_its_time_and_its_step_unless_a_bar_is_shown(monkeypatch):
    terminal = terminal_on_stderr(monkeypatch)
    monkeypatch.setattr(progress, "_TICK", 0.002)
    with progress.time_shown():
        time.sleep(0.02)
    assert not terminal.getvalue()

    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    for _ in with_progress("a", "cells", True):
        with progress.time_shown():
            time.sleep(0.02)
    assert "Working" not in terminal.getvalue()

    with progress.working_on("mesh 2"), progress.time_shown():
        deadline = time.monotonic() + 10
        while "Working" not in terminal.getvalue() and time.monotonic() < deadline:
            time.sleep(0.002)
    *_, line, blank, end = terminal.getvalue().split("\r")
    assert re.fullmatch(r"Working, \d+ s: mesh 2", line)
    assert (blank, end) == (" " * len(line), "")
