"""Form fields that several records share."""

from typing import Any

from django import forms

from facilities.fields import validate_day
from facilities.models import Facility, Operation, Record
from records.models import Material, Mix, Supply


class MonthInput(forms.DateInput):
    input_type = "month"


class MonthField(forms.DateField):
    """The first of a month. Browsers with no month picker show a text box."""

    widget = MonthInput({"placeholder": "2025-03"}, format="%Y-%m")
    input_formats = ["%Y-%m", "%m/%Y", "%B %Y", "%b %Y"]
    default_error_messages = {"invalid": "Write the month like 2025-03."}
    default_validators = [validate_day]


def key_of(record: Record) -> str:
    """A record's value in a pick-list that holds more than one table."""
    return key_in(type(record), record.pk)


def key_in(table: type[Record], pk: int) -> str:
    return str(pk) if table is Operation else f"{table._meta.model_name}-{pk}"


class GroupedChoiceField(forms.ChoiceField):
    """One pick-list for the records of several tables."""

    def __init__(self, groups: dict[str, list[Any]], **kwargs: Any) -> None:
        self.records = {key_of(record): record for group in groups.values() for record in group}
        listed: list[Any] = [
            (title, [(key_of(record), str(record)) for record in group])
            for title, group in groups.items()
            if group
        ]
        choices = listed[0][1] if len(listed) == 1 else listed
        blank = "Choose…" if kwargs.get("required", True) else "None"
        super().__init__(choices=[("", blank), *choices], **kwargs)

    def clean(self, value: Any) -> Any:
        return self.records.get(super().clean(value))


def products(facility: Facility, also: list[Material | Mix]) -> dict[str, list[Any]]:
    """What is not retired, and `also`, which a record being corrected may name."""
    groups: dict[str, list[Any]] = {
        "Coatings": [],
        "Mixes": [],
        "Thinners": [],
        "Cleanup solvents": [],
    }
    everything: list[Material | Mix] = [
        *Material.objects.of(facility).live(),
        *Mix.objects.of(facility).live(),
    ]
    for product in everything:
        if not product.retired or product in also:
            title = "Mixes" if isinstance(product, Mix) else f"{product.get_kind_display()}s"
            groups[title].append(product)
    return groups


def lines(facility: Facility) -> dict[str, list[Any]]:
    return {
        "Operations": list(Operation.objects.of(facility).live()),
        "Shared supplies": list(Supply.objects.of(facility).live()),
    }
