"""Model fields that every app shares, each with the form field that reads it."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper

from facilities.numbers import as_typed, parse_number, parse_typed, validate_size
from voc_engine.spans import ALL_TIME

CODE_LENGTH = 64
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
NO_WORKDAYS = "none"
# In °C or °F. Beyond them lie the numbers that loggers write for a fault, such as -999 and 9999.
COLDEST, HOTTEST = -200, 3200
# Each workday since records began is checked, so a mistyped century would flag 26,000 of them.
FIRST_RECORDED_YEAR = 1990


def validate_not_negative(number: Decimal) -> None:
    if number < 0:
        raise ValidationError("This cannot be negative.")


def validate_positive(number: Decimal) -> None:
    if number <= 0:
        raise ValidationError("This must be more than 0.")


def validate_percentage(number: Decimal) -> None:
    if not 0 <= number <= 100:
        raise ValidationError("A percentage runs from 0 to 100.")


def validate_temperature(number: Decimal) -> None:
    if not COLDEST < number < HOTTEST:
        raise ValidationError("This is not a temperature that an instrument could read.")


def validate_day(day: date) -> None:
    if not ALL_TIME.holds(day):
        raise ValidationError(f"The year must be {ALL_TIME.first.year} to {ALL_TIME.last.year}.")


def too_early_for_records(day: date | None) -> str:
    """Why a facility's records cannot begin on `day`, or blank if they can."""
    if day and day.year < FIRST_RECORDED_YEAR:
        return f"Records cannot begin before {FIRST_RECORDED_YEAR}. Check the year."
    return ""


def validate_workdays(text: str) -> None:
    parse_workdays(text)


def parse_workdays(text: str) -> frozenset[int]:
    """Weekday numbers from text such as `mon-fri` or `mon;wed`. A range may pass Sunday."""
    if text in {"", NO_WORKDAYS}:
        return frozenset()
    days: set[int] = set()
    for part in re.split(r"[;,]", text):
        ends = [end.strip() for end in part.split("-")]
        if len(ends) > 2 or not set(ends) <= set(WEEKDAYS):
            raise ValidationError(f"“{text}” is not a working week. Write mon-fri, or mon;wed.")
        first, last = WEEKDAYS.index(ends[0]), WEEKDAYS.index(ends[-1])
        days |= {(first + step) % 7 for step in range((last - first) % 7 + 1)}
    return frozenset(days)


class NumberFormField(forms.Field):
    # A text box, since a browser's number box drops what it cannot read and changes on scrolling.
    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})

    def prepare_value(self, value: Any) -> Any:
        return as_typed(value) if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Decimal | None:
        text = str(self.prepare_value(value) or "").strip()
        return parse_typed(text) if text else None


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%d")


class NumberField(models.Field[Any, Any]):
    """A decimal kept exactly as entered: 0.20 stays 0.20, which matters to a limit's rounding."""

    default_validators: list[Callable[..., None]] = [validate_size]
    empty_strings_allowed = False

    def db_type(self, connection: BaseDatabaseWrapper) -> str:
        return "numeric"

    def to_python(self, value: Any) -> Decimal | None:
        return value if value is None or isinstance(value, Decimal) else parse_number(str(value))

    def formfield(self, **kwargs: Any) -> Any:
        return super().formfield(**{"form_class": NumberFormField, **kwargs})


class AmountField(NumberField):
    default_validators = [validate_size, validate_not_negative]


class PositiveField(NumberField):
    default_validators = [validate_size, validate_positive]


class PercentField(NumberField):
    default_validators = [validate_size, validate_percentage]


class TemperatureField(NumberField):
    default_validators = [validate_size, validate_temperature]


class DayField(models.DateField[Any, Any]):
    default_validators = [validate_day]

    def formfield(self, **kwargs: Any) -> Any:
        return super().formfield(**{"widget": DateInput, **kwargs})


class WordField(models.CharField[str, str]):
    """A word such as a coat, which means the same in any letter case."""

    def to_python(self, value: Any) -> Any:
        text = super().to_python(value)
        return text.strip().lower() if text else text
