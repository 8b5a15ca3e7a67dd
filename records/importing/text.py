"""Writing users' text to a CSV file so that it stays that text.

An apostrophe goes before text that a spreadsheet would run as a formula, or that the import would
trim or take for a ditto mark. Text that ends in a space has another after it.
"""

import re

from records.importing.reading.grid import PADDING

DITTO = {'"', "''", "〃", "”", "ditto"}

_TRIMMED = PADDING + "\x1a"
# Text that already starts with apostrophes gains one more, so that the guard can be undone.
_MISREAD = re.compile(rf"'*(?:[=+\-@{_TRIMMED}]|(?:{'|'.join(sorted(DITTO))})\Z)")


def guarded(text: str) -> str:
    if _ends_in_space(text):
        return f"'{text}'"
    return f"'{text}" if _MISREAD.match(text) else text


def unguarded(text: str) -> str:
    if not text.startswith("'"):
        return text
    if text.endswith("'") and _ends_in_space(text):
        return text[1:-1]
    return text[1:] if _MISREAD.match(text, 1) else text


def _ends_in_space(text: str) -> bool:
    last = text.rstrip("'")[-1:]
    return bool(last) and last in _TRIMMED
