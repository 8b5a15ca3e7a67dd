"""A file's column as a field of JSON. The column does the reading, so the two cannot differ."""

from datetime import UTC
from functools import cached_property
from typing import Any

from django.db import models
from rest_framework import serializers

from api.serializers.base import DAY_OR_MONTH, DECIMAL, TIME, DescribedField, Input, Schema
from facilities import history
from facilities.fields import CODE_LENGTH, NumberField
from facilities.numbers import as_typed
from records.importing import tables
from records.importing.columns import Column, DayOrMonthColumn, ReadingColumn, TimeColumn, Values
from records.importing.text import guarded, unguarded
from records.models import Material, Recipe

MOST_MATERIALS = 100


class ColumnField(DescribedField):
    """Reads into the values of the model fields that its column fills, and writes a whole row's."""

    def __init__(self, column: Column, **options: Any) -> None:
        self.column, self.model_field = column, column.field
        usual = {"required": column.required, "allow_null": not column.required}
        super().__init__(source="*", **usual | {"help_text": self._help()} | options)

    def to_internal_value(self, data: Any) -> Values:
        values = self.column.read(self._as_cell(data), self.context["codes"])
        if isinstance(self.column, TimeColumn):
            # A file's order tells a repeated hour apart. Separate requests have no such order.
            if values["time"].tzinfo is None:
                raise serializers.ValidationError("Give its offset, like 2025-03-14T06:30:00Z.")
            return {"time": values["time"].astimezone(UTC)}
        if isinstance(self.column, ReadingColumn) and self.column.name == "temperature":
            return {"logged_as": "", **values}
        return values

    def to_representation(self, record: models.Model) -> Any:
        if isinstance(self.model_field, models.BooleanField):
            return getattr(record, self.model_field.name)
        if isinstance(self.model_field, NumberField):
            return as_typed(getattr(record, self.model_field.name)) or None
        return unguarded(self.column.write(record)) or None

    def openapi(self) -> Schema:
        field = self.model_field
        if isinstance(self.column, DayOrMonthColumn):
            return DAY_OR_MONTH
        if isinstance(self.column, TimeColumn):
            return TIME
        if isinstance(field, NumberField):
            return DECIMAL
        if isinstance(field, models.DateField):
            return {"type": "string", "format": "date"}
        if isinstance(field, models.BooleanField):
            return {"type": "boolean"}
        if field.choices:
            blank = [None] if self.allow_null else []
            return {"type": "string", "enum": [*(code for code, _ in field.flatchoices), *blank]}
        return {"type": "string", "minLength": 1, "maxLength": field.max_length or CODE_LENGTH}

    def _as_cell(self, data: Any) -> str:
        field = self.model_field
        if data is None:
            return ""
        if isinstance(field, models.BooleanField):
            if not isinstance(data, bool):
                raise serializers.ValidationError("This must be true or false.")
            return "yes" if data else "no"
        if not isinstance(data, str):
            raise serializers.ValidationError("This must be a string.")
        if "\0" in data:
            raise serializers.ValidationError("This cannot hold the character NUL.")
        text = data.strip()
        if field.choices or not (field.is_relation or field.max_length):
            return text
        if field.max_length and len(text) > field.max_length:
            raise serializers.ValidationError(f"It can have {field.max_length} characters at most.")
        # The column takes off a spreadsheet's guard, and must not take the sender's apostrophe.
        return guarded(text)

    def _help(self) -> str:
        field = self.model_field
        if isinstance(self.column, DayOrMonthColumn):
            return "A day, or a month such as 2025-03 for its total."
        if isinstance(self.column, TimeColumn):
            return "With its offset."
        if field.is_relation:
            return f"The code of the {' or '.join(self.column.fields)}."
        return f"{history.label(field)}. {field.help_text}".strip()


class Part(Input):
    """A material of a recipe."""

    def get_fields(self) -> dict[str, Any]:
        columns = (each for each in tables.MIXES.columns if each.name in {"material", "parts"})
        return {column.name: ColumnField(column) for column in columns}


class PartsField(serializers.ListSerializer[Any]):
    """A recipe's materials, which a file gives a row each."""

    def __init__(self, **options: Any) -> None:
        super().__init__(child=Part(), source="components", max_length=MOST_MATERIALS, **options)

    def to_internal_value(self, data: Any) -> Any:
        recipe = Recipe()
        parts = super().to_internal_value(data)
        recipe.set_parts((each["material"], each["parts"]) for each in parts)
        return recipe.components

    def to_representation(self, components: Any) -> list[dict[str, str]]:
        return [each | {"material": self._codes[each["material"]]} for each in components]

    @cached_property
    def _codes(self) -> dict[int, str]:
        return dict(Material.objects.of(self.context["facility"]).values_list("pk", "code"))


def field_for(column: Column, **options: Any) -> Any:
    if isinstance(column.field, models.JSONField):
        return PartsField(required=options.get("required", True))
    return ColumnField(column, **options)
