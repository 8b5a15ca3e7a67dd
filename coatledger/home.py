"""The data folder, and the secrets kept in it."""

import contextlib
import os
import secrets
import sys
import tempfile
from pathlib import Path

import platformdirs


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
    """Create `path` for this user alone. A folder that is there already stays as it is."""
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    return path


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
