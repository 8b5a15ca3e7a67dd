"""The parameters that narrow a list. One that cannot be read is refused, never passed over."""

from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from datetime import date
from typing import Any, NamedTuple

from django.db.models import Q
from rest_framework import serializers

from api.paging import LARGEST_PAGE, PAGE_SIZE
from api.resources import Resource
from api.serializers.base import Input
from api.serializers.columns import ColumnField
from facilities.fields import CODE_LENGTH, validate_day
from records.importing.columns import Column, Values
from records.models.dated import DayOrMonth, touching
from voc_engine.spans import between

_VOIDED = {"no": Q(voided=False), "yes": Q(voided=True), "any": Q()}
_WORDS_TO_FILTER_BY = ("code", "id", "lot", "run", "kind", "source", "method", "role")


class Filter(NamedTuple):
    name: str
    field: Any
    # From the field's value to the rows that it lets through.
    matches: Callable[[Any], Q]


class Paging(Input):
    cursor = serializers.CharField(required=False, help_text="Follow `next`, which holds it.")
    page_size = serializers.IntegerField(min_value=1, max_value=LARGEST_PAGE, default=PAGE_SIZE)


class Query(Paging):
    def __init__(self, filters: Sequence[Filter], **options: Any) -> None:
        super().__init__(**options)
        self._filters = filters

    def get_fields(self) -> dict[str, Any]:
        fields = {each.name: deepcopy(each.field) for each in self._filters}
        for name, field in fields.items():
            # Each keeps its value apart, where a row's columns are merged.
            field.source, field.allow_null = f"by_{name}", False
        return fields | super().get_fields()

    def validate(self, values: dict[str, Any]) -> Q:
        given = (each for each in self._filters if f"by_{each.name}" in values)
        return Q(*(each.matches(values[f"by_{each.name}"]) for each in given))


class CodeField(serializers.CharField):
    """Reads a code into the facility's record that has it."""

    def __init__(self, model: Any, **options: Any) -> None:
        self.model = model
        super().__init__(max_length=CODE_LENGTH, help_text="Its code.", **options)

    def run_validation(self, data: Any = serializers.empty) -> Any:
        return self.context["codes"].find(super().run_validation(data), self.model)


def day_field(help_text: str, **options: Any) -> serializers.DateField:
    return serializers.DateField(validators=[validate_day], help_text=help_text, **options)


def by_code(name: str, model: Any, lookup: str = "") -> Filter:
    return Filter(name, CodeField(model, required=False), lambda it: Q((lookup or name, it)))


def by_choice(name: str, choices: Sequence[str], lookup: str = "") -> Filter:
    field = serializers.ChoiceField(choices, required=False)
    return Filter(name, field, lambda word: Q((lookup or name, word)))


def by_days(since: Callable[[date], Q], until: Callable[[date], Q]) -> list[Filter]:
    return [
        Filter("from", day_field("Leaves out what ends before this day.", required=False), since),
        Filter("to", day_field("Leaves out what lies after this day.", required=False), until),
    ]


def by_date(field: str) -> list[Filter]:
    return by_days(lambda day: Q((f"{field}__gte", day)), lambda day: Q((f"{field}__lte", day)))


def by_span() -> list[Filter]:
    """For rows with a first and a last day, either of which may be open."""
    return by_days(lambda day: ~Q(last_day__lt=day), lambda day: ~Q(first_day__gt=day))


def filters_of(resource: Resource) -> Iterator[Filter]:
    columns = resource.table.columns
    for column in columns:
        if column.field.is_relation or column.name in _WORDS_TO_FILTER_BY:
            yield _by_column(column)

    fields = {column.field.name for column in columns}
    if issubclass(resource.model, DayOrMonth):
        yield from by_days(lambda day: touching(between(day, None)), lambda day: Q(day__lte=day))
    elif "day" in fields:
        yield from by_date("day")
    elif "time" in fields:
        yield from by_date("time__date")
    elif "last_day" in fields:
        yield from by_span()

    if resource.can_void:
        yield Filter(
            "voided", serializers.ChoiceField(list(_VOIDED), default="no"), _VOIDED.__getitem__
        )


def _by_column(column: Column) -> Filter:
    def matches(values: Values) -> Q:
        # Letter case tells two ids apart, and nothing else.
        is_word = not column.field.is_relation and column.name != "id"
        return Q(*((f"{name}__iexact" if is_word else name, it) for name, it in values.items()))

    # As a required column, it refuses a blank.
    field = ColumnField(type(column)(column.name, column.field, required=True), required=False)
    return Filter(column.name, field, matches)
