"""The demo's own data folder."""

import fcntl
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from coatledger.demo import TIME_ZONE
from coatledger.home import private_folder
from coatledger.stack import StackError
from coatledger.stack.postgres import EmbeddedPostgres


@contextmanager
def demo_folder(home: Path) -> Iterator[Path]:
    """What was entered today is kept. On a later day it starts afresh, so that it ends today."""
    folder = private_folder(home) / "demo"
    today = datetime.now(ZoneInfo(TIME_ZONE)).date().isoformat()
    with (home / "demo.lock").open("a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise StackError("The demo is running already.") from None

        stamp = folder / "demo-made-on"
        if not stamp.exists() and folder.exists() and any(folder.iterdir()):
            raise StackError(f"{folder} is not the demo's own. Move it, or set COATLEDGER_HOME.")
        if stamp.exists() and stamp.read_text() != today:
            EmbeddedPostgres(folder).stop_if_unused()
            shutil.rmtree(folder)
        private_folder(folder)
        stamp.write_text(today)
        yield folder
