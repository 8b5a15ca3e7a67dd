import pytest

from filings.typesetting import press


@pytest.fixture
def in_process(monkeypatch):
    """Spares each PDF a process of its own. `test_typesetting` goes without."""
    monkeypatch.setattr(press, "compile_apart", press.compile_here)
