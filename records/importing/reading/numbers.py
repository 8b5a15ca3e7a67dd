"""Numbers with either decimal mark, with thousands, and as fractions."""

import re
import unicodedata
from collections.abc import Callable

from django.core.exceptions import ValidationError

from facilities.numbers import as_typed, parse_fraction
from records.importing.answers import Ask
from records.importing.reading.grid import Exact
from records.importing.reading.vocabulary import unit_named
from records.importing.report import quoted

POINT, COMMA = "point", "comma"


def _written_with(mark: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}(?:[{thousands} '’][0-9]{{3}})+"
    return re.compile(
        rf"(?=.*[0-9])([+-]?)({grouped}|[0-9]*)(?:[{mark}]([0-9]*))?((?<=[0-9])[eE][+-]?[0-9]+)?"
    )


_NOTATIONS = {POINT: _written_with(".", ","), COMMA: _written_with(",", ".")}
# Normalised, 7² would be 72.
_FOOTNOTE = re.compile("[¹²³⁰⁴-⁹]")
_WITH_UNIT = re.compile(r"(.*?[0-9¼½¾⅓⅔⅛⅜⅝⅞.])\s*([^0-9\s.,].*)")


def readings(text: str) -> dict[str, str]:
    """The clean spelling of `text` under each decimal mark that can read it."""
    if not text.isascii() and _FOOTNOTE.search(text):
        return {}
    plain = unicodedata.normalize("NFKC", text).replace("−", "-").removeprefix("'")
    found = {}
    for mark, notation in _NOTATIONS.items():
        if parts := notation.fullmatch(plain):
            sign, whole, decimals, exponent = parts.groups("")
            digits = re.sub(r"\D", "", whole) or "0"
            found[mark] = sign + digits + (f".{decimals}" if decimals else "") + exponent
    return found


def mark_shown_by(text: str) -> str:
    """The decimal mark, if `text` can be read with only one of them."""
    if isinstance(text, Exact) or not ("," in text or "." in text):
        return ""
    found = readings(without_unit(text)[0].rstrip("% "))
    return next(iter(found)) if len(found) == 1 else ""


def without_unit(text: str) -> tuple[str, str]:
    """`7 gal` as its number and its unit."""
    parts = _WITH_UNIT.fullmatch(text) if len(text) < 80 else None
    unit = unit_named(parts[2]) if parts else ""
    return (parts[1], unit) if parts and unit else (text, "")


def clean_number(text: str, answer: str, files_mark: Callable[[], str]) -> str:
    """`files_mark` is asked only for a number such as 1,075, which reads both ways."""
    if isinstance(text, Exact):
        return str(text)
    if (fraction := parse_fraction(text)) is not None:
        return as_typed(fraction)
    found = readings(text)
    if not found:
        raise ValidationError(f"{quoted(text)} is not a number. Write it like 1005.5.")
    if answer and answer not in found:
        raise ValidationError(f"{quoted(text)} has no decimal {answer}.", code=Ask.DECIMAL)
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    if mark := answer or files_mark():
        return found[mark]
    message = f"{quoted(text)} could be {found[POINT]} or {found[COMMA]}."
    raise ValidationError(message, code=Ask.DECIMAL)
