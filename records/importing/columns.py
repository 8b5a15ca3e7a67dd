"""How a cell of a clean file becomes a field of a record, and the other way round."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from facilities.fields import NumberField, validate_day
from facilities.numbers import as_typed, parse_number
from records.importing.codes import Codes
from records.importing.text import guarded, unguarded
from records.models import Material, Mix

Values = dict[str, Any]

_FLAGS = {"yes": True, "no": False}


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

    def read(self, text: str, codes: Codes) -> Values:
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

    def _read(self, text: str, codes: Codes) -> Values:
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
        return str(record.span)

    def _read(self, text: str, codes: Codes) -> Values:
        is_month = bool(re.fullmatch(r"[0-9]{4}-(0[1-9]|1[0-2])", text))
        return {"day": parse_day(f"{text}-01" if is_month else text), "is_month_total": is_month}


class ProductColumn(Column):
    """A material or a mix."""

    @property
    def fields(self) -> tuple[str, ...]:
        return "material", "mix"

    def write(self, record: Any) -> str:
        return guarded(record.product.code)

    def _read(self, text: str, codes: Codes) -> Values:
        product = codes.find(unguarded(text), Material, Mix)
        is_mix = isinstance(product, Mix)
        return {"material": None if is_mix else product, "mix": product if is_mix else None}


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
