"""Writing files so that a failure harms none."""

import contextlib
import errno
import os
import stat
from collections.abc import Iterator, Mapping
from pathlib import Path

from ._types import Buffer


def find_in_any_case(path: Path) -> Path | None:
    """On a disc all names are in capitals, whatever a header says."""
    with contextlib.suppress(OSError):
        if path.is_file():
            return path
        for other in sorted(path.parent.iterdir()):
            if other.name.lower() == path.name.lower() and other.is_file():
                return other
    return None


@contextlib.contextmanager
def _staged(path: Path, data: Buffer) -> Iterator[None]:
    """Writes under a temporary name, and renames when the block ends well."""
    mode = path.stat().st_mode if path.exists() else None
    if mode is not None and not stat.S_ISREG(mode):  # a pipe or a device
        path.write_bytes(data)
        yield
        return
    if mode is not None and not (mode & 0o222 and os.access(path, os.W_OK)):
        raise PermissionError(errno.EACCES, "the file is read-only", str(path))
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".twizzle-{os.urandom(8).hex()}")
    try:
        stream = temporary.open("xb")
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    try:
        with stream:
            if mode is not None:
                with contextlib.suppress(OSError):  # FAT, as on a console's card, has no modes
                    temporary.chmod(stat.S_IMODE(mode))
            stream.write(data)
        yield
        os.replace(temporary, target)
    finally:
        temporary.unlink(missing_ok=True)


def write_files(files: Mapping[Path, Buffer]) -> None:
    """None is renamed into place until all are written."""
    with contextlib.ExitStack() as stack:
        for path, data in files.items():
            stack.enter_context(_staged(path, data))
