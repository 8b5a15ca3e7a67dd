import pytest

from tests.importing.files import CASES
from tests.snapshots import Snapshot


def _set_up_of(case, *tables):
    return Snapshot({name: (CASES / case / f"{name}.csv").read_text() for name in tables})


@pytest.fixture(scope="session")
def _snapshots():
    return {
        "booths": _set_up_of("daily-average", "facility", "operations", "materials"),
        "oxidizers": _set_up_of("oxidizers", "facility", "devices"),
    }


@pytest.fixture
def booths(db, _snapshots):
    """B1 and B2 with their materials, and nothing entered."""
    return _snapshots["booths"].load()


@pytest.fixture
def oxidizers(db, _snapshots):
    return _snapshots["oxidizers"].load()
