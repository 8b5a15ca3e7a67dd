"""Keeping users' text from running as a formula when a CSV file is opened in a spreadsheet."""

import re

# Text that already starts with apostrophes gains one more, so that the guard can be undone.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def guarded(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
