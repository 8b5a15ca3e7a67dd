"""The nightly backup."""

from pathlib import Path

from coatledger.settings.base import DATA_FOLDER
from coatledger.settings.environment import read, require

_folder = read("BACKUP_FOLDER")
BACKUP_FOLDER = Path(_folder).expanduser().resolve() if _folder else DATA_FOLDER / "backups"

_kept = read("BACKUPS_KEPT") or "14"
require(_kept.isdecimal(), "BACKUPS_KEPT", "a whole number")
# With 0, none is made.
BACKUPS_KEPT = int(_kept)
