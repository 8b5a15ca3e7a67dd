"""One cell in the clean form's spelling."""

import re
from datetime import date, datetime, time, tzinfo
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError
from django.db import models

from facilities.fields import NumberField, validate_day
from facilities.numbers import parse_number
from records.importing.columns import Column, DayOrMonthColumn
from records.importing.reading import dates, numbers
from records.importing.reading.notation import Notation
from records.importing.reading.ranges import Range, read_range
from records.importing.reading.times import zone_name
from records.importing.reading.vocabulary import squashed, unit_named, value_named
from records.importing.report import quoted

_NOTHING = re.compile(r"[-–—]+|n/?\.?a\.?|null|none|nan|not (stated|available|applicable)", re.I)
_WEEKDAY = re.compile(r"\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?")


class Figure(NamedTuple):
    number: str
    # A unit, or %, that the cell itself gives.
    unit: str = ""
    range: Range | None = None


def is_nothing(column: Column, text: str) -> bool:
    """Whether it is a dash or an n/a where only a figure, a date or a choice can stand."""
    is_typed = isinstance(column.field, NumberField | models.DateField | models.BooleanField)
    is_choice = bool(column.field.choices) and text.casefold() != "none"
    return not column.required and (is_typed or is_choice) and bool(_NOTHING.fullmatch(text))


def figure(column: Column, text: str, notation: Notation, *, takes_ranges: bool) -> Figure:
    bare, unit = numbers.without_unit(text)
    if takes_ranges and (stated := read_range(bare, notation.number)):
        return Figure("", unit or "%" * ("%" in text), stated)
    if column.name.endswith("_pct") and bare.endswith("%"):
        bare, unit = type(text)(bare[:-1].strip()), "%"
    number = notation.number(bare)
    parse_number(number)
    return Figure(number, unit)


def day(
    column: Column,
    text: str,
    notation: Notation,
    month: date | None,
    zone: ZoneInfo,
    clock: tzinfo | None,
) -> str:
    """`zone` is the facility's, and `clock` the one that the heading names."""
    written, of_day = dates.split_time(text)
    when = notation.date(written, month)
    if when.is_month and not isinstance(column, DayOrMonthColumn):
        raise ValidationError(f"{quoted(text)} is a month, and this needs a day.")
    validate_day(when.day)
    if column.name in ("from", "to") and of_day and of_day.since_midnight:
        raise ValidationError(f"{quoted(text)} is part of a day, and this takes whole days.")
    # Midnight UTC is how programs write a plain date. Any other time is a moment in someone's day.
    if of_day and (clock := of_day.zone or clock) and of_day.since_midnight:
        moment = datetime.combine(when.day, time.min, clock) + of_day.since_midnight
        return str(moment.astimezone(zone).date())
    return str(when)


def word(column: Column, text: str) -> str:
    """A choice, a flag, a working week or a time zone. Other text stays as it is."""
    if isinstance(column.field, models.BooleanField):
        return value_named(text) or text
    if column.field.choices:
        choices = {str(code): str(label) for code, label in column.field.flatchoices}
        spelled = {squashed(each): code for code in choices for each in (choices[code], code)}
        meant = (spelled.get(squashed(text)), unit_named(text), value_named(text))
        return next((each for each in meant if each and each in choices), text)
    if column.name == "workdays":
        days = _WEEKDAY.sub(r"\1", text.casefold().replace("m-f", "mon-fri"))
        return re.sub(r"\s*([-–—]|\bto\b|\bthrough\b)\s*", "-", days)
    return zone_name(text) if column.name == "timezone" else str(text)
