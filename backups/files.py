"""Writing a file so that it is either whole or not there."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from backups.errors import BackupError

DRAFT_SUFFIX = ".partial"


@contextmanager
def written_whole(path: Path) -> Iterator[IO[bytes]]:
    """A draft, open to its owner alone, which takes the place of `path` once it is on the disk."""
    if path.exists() and not path.is_file():
        raise BackupError(f"{path} is not an ordinary file. Name a file to write.")
    try:
        handle, draft = tempfile.mkstemp(DRAFT_SUFFIX, f".{path.name}.", path.parent)
        try:
            with os.fdopen(handle, "wb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            Path(draft).replace(path)
        finally:
            Path(draft).unlink(missing_ok=True)
        # Before older backups are removed.
        sync_folder(path.parent)
    except OSError as error:
        raise BackupError(f"{path} could not be written: {error.strerror}.") from error


def sync_folder(folder: Path) -> None:
    """Or a power cut could undo a renaming in it."""
    handle = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(handle)
    finally:
        os.close(handle)
