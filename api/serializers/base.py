"""What the serializers share."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from typing import Any, cast

from rest_framework import serializers

from facilities.numbers import as_typed

Schema = dict[str, Any]

DECIMAL: Schema = {
    "type": "string",
    "format": "decimal",
    "pattern": r"^-?[0-9]+(\.[0-9]+)?$",
    "example": "1.50",
}
DAY_OR_MONTH: Schema = {
    "type": "string",
    "pattern": "^[0-9]{4}-[0-9]{2}(-[0-9]{2})?$",
    "example": "2025-03-14",
}
TIME: Schema = {"type": "string", "format": "date-time"}


class Output(serializers.Serializer[Any]):
    """Something that is only sent out."""


class Input(serializers.Serializer[Any]):
    """Refuses a name that it does not know: a misspelt `bypassed` must not be dropped."""

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, Mapping):
            raise serializers.ValidationError("This must be a JSON object.")
        faults: dict[str, Any] = {
            name: f"This is not one of: {', '.join(self.fields)}."
            for name in data
            if name not in self.fields
        }
        try:
            values = super().to_internal_value(data)
        except serializers.ValidationError as error:
            faults |= cast("dict[str, Any]", error.detail)
        if faults:
            raise serializers.ValidationError(faults)
        return values


class DescribedField(serializers.Field[Any, Any, Any, Any]):
    """A field that gives its own OpenAPI schema."""

    def openapi(self) -> Schema:
        raise NotImplementedError


class FigureField(DescribedField):
    """A decimal that was worked out, so its trailing zeros mean nothing."""

    def to_representation(self, value: Decimal) -> str:
        return as_typed(value.normalize())

    def openapi(self) -> Schema:
        return DECIMAL


class TypedField(FigureField):
    """A decimal with the digits that it was entered with."""

    def to_representation(self, value: Decimal) -> str:
        return as_typed(value)


class LocalTimeField(DescribedField):
    def to_representation(self, value: datetime) -> str:
        return value.astimezone(self.context["facility"].zone).isoformat()

    def openapi(self) -> Schema:
        return TIME


class TextField(serializers.CharField):
    """Text that is null when it is blank, like every other blank."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_null=True, **options)

    def to_representation(self, value: Any) -> Any:
        return str(value) or None


def code_of(relation: str, **options: Any) -> serializers.CharField:
    return serializers.CharField(source=f"{relation}.code", **options)


def named(name: str, base: Any, **attributes: Any) -> Any:
    """A serializer class for one table. Its name becomes that of a component of the schema."""
    return type(name, (base,), attributes)


class FaultOutput(Output):
    message = serializers.CharField()
    column = serializers.CharField(allow_null=True, help_text="Or the parameter or header.")
    row = serializers.IntegerField(allow_null=True, help_text="Its place in a bulk post, from 0.")


class RefusalOutput(Output):
    """Nothing was stored."""

    code = serializers.CharField()
    detail = serializers.CharField()

    def get_fields(self) -> dict[str, Any]:
        # Declared here, since a serializer has an `errors` of its own.
        return super().get_fields() | {"errors": FaultOutput(many=True)}
