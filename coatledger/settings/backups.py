"""The nightly backup."""

import os
from pathlib import Path

from coatledger.settings.base import DATA_FOLDER
from coatledger.stack import StackError

_folder = os.environ.get("COATLEDGER_BACKUP_FOLDER", "").strip()
BACKUP_FOLDER = Path(_folder).expanduser().resolve() if _folder else DATA_FOLDER / "backups"

_kept = os.environ.get("COATLEDGER_BACKUPS_KEPT", "").strip() or "14"
if not _kept.isdecimal():
    raise StackError(f"COATLEDGER_BACKUPS_KEPT must be a whole number, not “{_kept}”.")
# With 0, none is made.
BACKUPS_KEPT = int(_kept)
