"""Reading numbers that people type, and writing numbers for them to read."""

import re
from decimal import Decimal

from django.core.exceptions import ValidationError

LARGEST = Decimal(10) ** 12
MOST_DECIMALS = 40

_PLAIN = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,6})?")


def parse_number(text: str) -> Decimal:
    """The number with the decimals it was typed with."""
    text = text.strip()
    if not _PLAIN.fullmatch(text):
        raise ValidationError(f"“{text[:40]}” is not a number. Write it like 1005.5.")
    number = Decimal(text)
    validate_size(number)
    return Decimal(f"{number:f}")


def validate_size(number: Decimal) -> None:
    if not number.is_finite() or number.copy_abs() >= LARGEST:
        raise ValidationError(f"This number is too large. It must be below {LARGEST:,f}.")
    if -int(number.as_tuple().exponent) > MOST_DECIMALS:
        raise ValidationError(f"A number can have {MOST_DECIMALS} decimals at most.")


def as_typed(number: Decimal | None) -> str:
    return "" if number is None else f"{number:f}"
