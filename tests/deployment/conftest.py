import tempfile
from pathlib import Path

import pytest

from tests.deployment.wheel import InstalledWheel


@pytest.fixture(scope="session")
def wheel():
    # Not below pytest's own folder, which another user cannot enter.
    with tempfile.TemporaryDirectory(prefix="coatledger-wheel-") as folder:
        yield InstalledWheel(Path(folder))
