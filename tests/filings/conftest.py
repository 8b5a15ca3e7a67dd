import pytest

from filings import typesetting
from filings.typesetting.press import press


@pytest.fixture
def in_process(monkeypatch):
    """Spares each PDF a process of its own. `test_typesetting` goes without."""
    monkeypatch.setattr(typesetting, "press_apart", press)
