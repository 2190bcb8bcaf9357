"""Reading a file within a size limit, and writing one whole or not at all."""

import contextlib
import errno
import os
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import TypeAlias

from bemvoid.core.errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]
MEGABYTE = 1_000_000
MAX_NESTING = 32

_WRITE_ADVICE: dict[int | None, str] = {
    errno.ENOENT: "; make its folder first",
    errno.EACCES: "; is it read-only, or open in another program?",
}


@contextlib.contextmanager
def located(place: object) -> Iterator[None]:
    """Put a file, table or row in front of any input error raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def read_bytes(path: PathLike, limit: int) -> bytes:
    """A file's content, if it has at most `limit` bytes."""
    try:
        with Path(path).open("rb") as file:
            # A pipe reports no size, so it has to be read to find out.
            if os.fstat(file.fileno()).st_size <= limit and len(data := file.read(limit + 1)) <= limit:
                return data
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    raise InputError(f"{path}: the file is larger than the limit of {limit / MEGABYTE:g} MB")


def require_shallow(data: object, levels: int = MAX_NESTING) -> None:
    """Refuse parsed tables and lists that are nested beyond the limit."""
    if isinstance(data, dict | list):
        if levels == 0:
            raise nested_too_deep()
        for entry in data.values() if isinstance(data, dict) else data:
            require_shallow(entry, levels - 1)


def nested_too_deep() -> InputError:
    """The error for a file that is nested beyond the limit."""
    return InputError(f"the file is nested deeper than the limit of {MAX_NESTING} levels")


def require_writable(path: PathLike, *inputs: PathLike | None) -> None:
    """Fail before the work is done, instead of after. None of the command's `inputs` may be written over."""
    with writing(path):
        if is_stream(path):
            return
        target = _replaceable(path)
        if target.exists() and any(given and Path(given).exists() and target.samefile(given) for given in inputs):
            raise InputError(f"cannot write {path}: it is an input of this command; give another name")
        with _scratch_beside(target) as probe:
            probe.touch()


def write_whole(path: PathLike, content: str | bytes | Iterator[bytes]) -> None:
    """Write text as UTF-8, or bytes, whole or in pieces. If that fails, a file already at `path` stays as it was."""
    data = content.encode("utf-8", errors="backslashreplace") if isinstance(content, str) else content
    pieces = [data] if isinstance(data, bytes) else data
    with writing(path):
        if is_stream(path):
            with Path(path).open("wb") as stream:
                stream.writelines(pieces)
            return
        target = _replaceable(path)
        with _scratch_beside(target) as scratch:
            with scratch.open("wb") as file:
                file.writelines(pieces)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, scratch)
            scratch.replace(target)


@contextlib.contextmanager
def writing(path: PathLike) -> Iterator[None]:
    """Report a failure of the file system inside as an input error that names `path`."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}{_WRITE_ADVICE.get(error.errno, '')}") from None


def is_stream(path: PathLike) -> bool:
    """A device or a pipe, which must be written to and not replaced."""
    target = Path(path)
    return target.exists() and not target.is_file() and not target.is_dir()


def _replaceable(path: PathLike) -> Path:
    """The file behind any links. Renaming over it would succeed even if it were read-only, so ask first."""
    target = Path(os.path.realpath(path))
    if target.is_dir() or os.fspath(path).endswith(("/", os.sep)):
        raise InputError(f"cannot write {path}: it is a folder; give a file name")
    if target.exists():
        target.open("ab").close()
    return target


@contextlib.contextmanager
def _scratch_beside(target: Path) -> Iterator[Path]:
    scratch = target.with_name(f".{target.name[:60]}.{os.urandom(4).hex()}.tmp")
    try:
        yield scratch
    finally:
        scratch.unlink(missing_ok=True)
