import os
import subprocess
import sys

import pytest

from bemvoid import InputError
from bemvoid.core.files import require_writable, write_whole
from bemvoid.core.formats.decoding import read_text

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


@pytest.fixture
def existing(tmp_path):
    path = tmp_path / "results.csv"
    path.write_text("earlier")
    return path


@posix
def test_a_write_that_runs_out_of_room_leaves_the_earlier_file(existing):
    script = (
        "import resource, sys\nfrom bemvoid.core.files import write_whole\n"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))\nwrite_whole(sys.argv[1], 'x' * 5000)"
    )
    done = subprocess.run([sys.executable, "-c", script, existing], capture_output=True, text=True)
    assert f"cannot write {existing}: File too large" in done.stderr
    assert existing.read_text() == "earlier"
    assert list(existing.parent.iterdir()) == [existing]


def test_an_interrupted_write_leaves_the_earlier_file(existing, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_whole(existing, "later")
    assert existing.read_text() == "earlier"
    assert list(existing.parent.iterdir()) == [existing]


@posix
def test_a_link_and_the_permissions_survive_a_write(existing):
    existing.chmod(0o640)
    link = existing.with_name("link.csv")
    link.symlink_to(existing)
    write_whole(link, "後")
    assert link.is_symlink()
    assert existing.read_bytes() == "後".encode()
    assert existing.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    ("name", "message"),
    [(".", "it is a folder"), ("new/", "it is a folder"), ("no/a.csv", "make its folder"), ("results.csv", "an input")],
)
def test_an_impossible_output_is_refused_beforehand(existing, name, message):
    with pytest.raises(InputError, match=message):
        require_writable(f"{existing.parent}/{name}", None, existing)


def test_reading_names_the_file_and_the_cause(existing):
    with pytest.raises(InputError, match=r"results\.csv: the file is larger than the limit"):
        read_text(existing, limit=6)
    with pytest.raises(InputError, match=r"cannot read .*absent\.toml"):
        read_text(existing.with_name("absent.toml"))
    existing.write_bytes(b"\xef\xbb\xbf\r\n")
    with pytest.raises(InputError, match="the file is empty"):
        read_text(existing)
