"""How a cell of a clean file becomes a field of a record, and the other way round."""

import re
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, Protocol

from django.core.exceptions import ValidationError
from django.db import models

from facilities.fields import CODE_LENGTH, NumberField, validate_day
from facilities.numbers import as_typed, parse_number
from records.importing.text import guarded, unguarded

Values = dict[str, Any]

_FLAGS = {"yes": True, "no": False}
_TIME = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]")


class CodeFinder(Protocol):
    def find(self, text: str, *models: Any) -> Any:
        """The record of one of `models` that `text` names, or else a `ValidationError`."""


@dataclass(frozen=True)
class Column:
    """A column that is read as the type of its model field says."""

    name: str
    field: "models.Field[Any, Any]"
    required: bool = False

    @property
    def fields(self) -> tuple[str, ...]:
        """The names of the fields that it fills."""
        return (self.field.name,)

    @property
    def names(self) -> list[Any]:
        """The models whose codes it holds."""
        fields = (
            map(self.field.model._meta.get_field, self.fields) if self.field.is_relation else ()
        )
        return [field.related_model for field in fields]

    def read(self, text: str, codes: CodeFinder) -> Values:
        if text:
            return self._read(text, codes)
        if self.required:
            raise ValidationError("This cannot be blank.")
        return {self.field.name: self.field.get_default()}

    def write(self, record: models.Model) -> str:
        value = getattr(record, self.field.name)
        if value is None:
            return ""
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(self.field, NumberField):
            return as_typed(value)
        return guarded(str(value.code if self.field.is_relation else value))

    def _read(self, text: str, codes: CodeFinder) -> Values:
        field = self.field
        if isinstance(field, models.ForeignKey):
            return {field.name: codes.find(unguarded(text), field.related_model)}
        return {field.name: field.clean(self._parse(text), None)}

    def _parse(self, text: str) -> object:
        if isinstance(self.field, NumberField):
            return parse_number(text)
        if isinstance(self.field, models.DateField):
            return parse_day(text)
        if isinstance(self.field, models.BooleanField):
            return _one_of(_FLAGS, text)
        if self.field.choices:
            return _one_of({code: code for code, _ in self.field.flatchoices}, text)
        return unguarded(text)


class DayOrMonthColumn(Column):
    """`2025-03-14`, or `2025-03` for a month total."""

    @property
    def fields(self) -> tuple[str, ...]:
        return "day", "is_month_total"

    def write(self, record: Any) -> str:
        return f"{record.day:%Y-%m}" if record.is_month_total else str(record.day)

    def _read(self, text: str, codes: CodeFinder) -> Values:
        is_month = bool(re.fullmatch(r"[0-9]{4}-(0[1-9]|1[0-2])", text))
        return {"day": parse_day(f"{text}-01" if is_month else text), "is_month_total": is_month}


class EitherColumn(Column):
    """A code from either of two tables: a material or a mix, an operation or a supply."""

    _OTHER = {"material": "mix", "operation": "supply"}

    @property
    def fields(self) -> tuple[str, ...]:
        return self.field.name, self._OTHER[self.field.name]

    def write(self, record: Any) -> str:
        return guarded(next(filter(None, (getattr(record, name) for name in self.fields))).code)

    def _read(self, text: str, codes: CodeFinder) -> Values:
        found = codes.find(unguarded(text), *self.names)
        return {
            name: found if type(found) is model else None
            for name, model in zip(self.fields, self.names, strict=True)
        }


class TimeColumn(Column):
    """With an offset, or else on the facility's clock, which the loader settles."""

    def write(self, record: Any) -> str:
        return str(record.time.astimezone(record.facility.zone).isoformat())

    def _read(self, text: str, codes: CodeFinder) -> Values:
        try:
            if not _TIME.match(text):
                raise ValueError(text)
            time = datetime.fromisoformat(text)
        except ValueError:
            message = f"“{text[:40]}” is not a time. Write it like 2025-03-14T06:30:00."
            raise ValidationError(message) from None
        validate_day(time.date())
        return {"time": time}


class ReadingColumn(Column):
    """A temperature. Whatever else a logger writes there is a gap, and is kept as text."""

    def _read(self, text: str, codes: CodeFinder) -> Values:
        try:
            return super()._read(text, codes)
        except ValidationError:
            if re.fullmatch(r"[+-]?[0-9.,]*,[0-9.,]*", text):
                # A number in another notation is a reading, and must not be lost as a gap.
                raise
        kept = (
            {"logged_as": unguarded(text)[:CODE_LENGTH]} if self.field.name == "temperature" else {}
        )
        return {self.field.name: None, **kept}


class LoggedAsColumn(Column):
    """Left blank, it keeps what the temperature column held in place of a reading."""

    def read(self, text: str, codes: CodeFinder) -> Values:
        return super().read(text, codes) if text else {}


def parse_day(text: str) -> date:
    try:
        if not re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", text):
            raise ValueError(text)
        day = date.fromisoformat(text)
    except ValueError:
        raise ValidationError(f"“{text[:40]}” is not a date. Write it like 2025-03-14.") from None
    validate_day(day)
    return day


def _one_of(choices: dict[str, Any], text: str) -> object:
    for code, value in choices.items():
        if code.lower() == text.lower():
            return value
    raise ValidationError(f"“{text[:40]}” is not one of: {', '.join(choices)}.")
