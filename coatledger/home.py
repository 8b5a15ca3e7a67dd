"""The data folder, and the secrets kept in it."""

import contextlib
import os
import secrets
import stat
import sys
import tempfile
from pathlib import Path

import platformdirs

# How the names of a data folder's own folders begin.
OWN_FOLDERS = ("postgres", "run", "backups", "demo", "lost+found")


def is_root() -> bool:
    return os.geteuid() == 0


def data_folder() -> Path:
    if chosen := os.environ.get("COATLEDGER_HOME"):
        return Path(chosen).expanduser().resolve()
    if not is_root():
        return platformdirs.user_data_path("coatledger")
    # PostgreSQL's own user cannot enter root's home.
    system = "/Library/Application Support" if sys.platform == "darwin" else "/var/lib"
    return Path(system, "coatledger")


def private_folder(path: Path) -> Path:
    """Create `path` for this user alone, or close it to others if it is there and is ours.

    One that serves other ends too, such as /srv, stays as it is. What is put in it is private.
    """
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    status = path.lstat()
    # As root outside Linux, PostgreSQL's user passes through by its group.
    allowed = stat.S_IXGRP if is_root() and sys.platform != "linux" else 0
    loose = status.st_mode & 0o077 & ~allowed
    if loose and _is_ours(path, status):
        # A mounted folder may have no permissions to set.
        with contextlib.suppress(OSError):
            path.chmod(stat.S_IMODE(status.st_mode) & ~loose)
    return path


def _is_ours(path: Path, status: os.stat_result) -> bool:
    return (
        stat.S_ISDIR(status.st_mode)
        and status.st_uid == os.geteuid()
        and not status.st_mode & stat.S_ISVTX
        and path != Path(os.environ.get("HOME", "/")).resolve()
        and all(each.name.startswith(OWN_FOLDERS) for each in path.iterdir() if each.is_dir())
    )


def secret_key(home: Path) -> str:
    """The installation's own key, made on first use."""
    path = private_folder(home) / "secret-key"
    if not path.exists():
        # Linking a finished file means that two first starts agree on one whole key.
        with tempfile.NamedTemporaryFile("w", dir=home) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            with contextlib.suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()
