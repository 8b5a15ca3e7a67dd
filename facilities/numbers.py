"""Reading numbers that people type, and writing numbers for them to read."""

import re
import unicodedata
from decimal import Decimal

from django.core.exceptions import ValidationError

LARGEST = Decimal(10) ** 12
MOST_DECIMALS = 40
MOST_CHARACTERS = 100

_PLAIN = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,6})?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_FRACTION = re.compile(r"(?:([0-9]{1,12})[ -]+)?([0-9]{1,2})/([1-9][0-9]?)")
_FRACTION_SIGN = re.compile("[¼½¾⅓⅔⅛⅜⅝⅞]")
FRACTION_DECIMALS = 12


def parse_number(text: str) -> Decimal:
    """The number with the decimals it was typed with."""
    text = text.strip()
    # First, since the pattern's time grows with the square of the length.
    if len(text) > MOST_CHARACTERS:
        raise ValidationError(f"A number can have {MOST_CHARACTERS} characters at most.")
    if not _PLAIN.fullmatch(text):
        raise ValidationError(f"“{text[:40]}” is not a number. Write it like 1005.5.")
    number = Decimal(text)
    validate_size(number)
    return Decimal(f"{number:f}")


def parse_typed(text: str) -> Decimal:
    """Also reads `1 1/2`, `1½` and `1,005.5`. A comma that cannot mark thousands is refused."""
    text = text.strip()
    if len(text) > MOST_CHARACTERS:
        return parse_number(text)
    if _GROUPED.fullmatch(text):
        return parse_number(text.replace(",", ""))
    fraction = parse_fraction(text)
    return parse_number(text) if fraction is None else fraction


def parse_fraction(text: str) -> Decimal | None:
    """A proper fraction, with or without a whole number before it. `12/4` is more likely a slip."""
    spelled = _FRACTION_SIGN.sub(lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
    parts = _FRACTION.fullmatch(spelled.replace("\N{FRACTION SLASH}", "/").strip())
    if not parts or int(parts[2]) >= int(parts[3]):
        return None
    share = round(Decimal(parts[2]) / Decimal(parts[3]), FRACTION_DECIMALS).normalize()
    return Decimal(parts[1] or 0) + share


def validate_size(number: Decimal) -> None:
    if not number.is_finite() or number.copy_abs() >= LARGEST:
        raise ValidationError(f"This number is too large. It must be below {LARGEST:,f}.")
    if -int(number.as_tuple().exponent) > MOST_DECIMALS:
        raise ValidationError(f"A number can have {MOST_DECIMALS} decimals at most.")


def as_typed(number: Decimal | None) -> str:
    return "" if number is None else f"{number:f}"
