"""Forms for usage, for days with none, and for the shares of a supply."""

from collections.abc import Iterator
from typing import Any, Generic, TypeVar

from django import forms
from django.db.models import QuerySet

from facilities.editing import Editor
from facilities.forms.base import FURTHEST_AHEAD, RecordForm, Section, Suggestions
from facilities.models import Control, Facility, Requirement
from records.forms.fields import GroupedChoiceField, MonthField, key_of, lines, products
from records.models import Idle, Supply, SupplyShare, Usage
from records.models.dated import DayOrMonth
from voc_engine.coats import STANDARD_COATS
from voc_engine.spans import between, month_of
from voc_engine.transfer import APPLICATIONS

D = TypeVar("D", bound=DayOrMonth)


class DayOrMonthForm(RecordForm[D], Generic[D]):
    """Asks for a day, or for a month if the record is a month's."""

    def __init__(self, *args: Any, for_month: bool = False, **kwargs: Any) -> None:
        self.for_month = for_month
        super().__init__(*args, **kwargs)

    def prepare(self) -> None:
        today = self.facility.today()
        if self.for_month:
            self.instance.is_month_total = True
        if self.instance.is_month_total:
            self.fields["day"] = MonthField(label="Month")
        self.suggest(day=month_of(today, -1).first if self.for_month else today)


class UsageForm(DayOrMonthForm[Usage]):
    asked_as = {"material": "product", "mix": "product", "supply": "operation"}

    class Meta:
        model = Usage
        fields = ["day", "quantity", "unit", "lot", "coat", "application", "bypassed", "note"]
        widgets = {
            "coat": Suggestions(STANDARD_COATS),
            "application": Suggestions(APPLICATIONS),
            "note": forms.Textarea(attrs={"rows": 2}),
        }

    def prepare(self) -> None:
        super().prepare()
        named = [self.instance.product] if self.is_correction else []
        line = GroupedChoiceField(lines(self.facility), label="Operation")
        self.fields["operation"] = line
        self.fields["product"] = GroupedChoiceField(
            products(self.facility, named), label="Material or mix"
        )
        if self.is_correction:
            self.initial.update(operation=key_of(self.instance.line), product=key_of(named[0]))
        elif len(line.records) == 1:
            self.suggest(operation=next(iter(line.records)))
        if not self.instance.bypassed and not Control.objects.of(self.facility).live().exists():
            del self.fields["bypassed"]
        self.suggest(unit="l" if self.facility.is_metric else "gal")

    def layout(self) -> tuple[Section, ...]:
        # Where limits go by coat, a thinner logged without one leaves the result incomplete.
        by_coat = limits_by_coat(self.facility).exists()
        up_front = ("coat",) if by_coat else ()
        rest = [name for name in ("lot", "coat", "application") if name not in up_front]
        return (
            Section(("operation", "day")),
            Section(("product",)),
            Section(("quantity", "unit", *up_front, "bypassed")),
            Section((*rest, "note"), "Lot, note and more", folded=True),
        )

    def store(self, editor: Editor) -> Usage:
        self.instance.line = self.cleaned_data["operation"]
        self.instance.product = self.cleaned_data["product"]
        return super().store(editor)


class IdleForm(RecordForm[Idle]):
    class Meta:
        model = Idle
        fields = ["operation", "first_day", "last_day"]

    def prepare(self) -> None:
        self.suggest(first_day=self.facility.today())
        self.fields["last_day"].required = False
        self.fields["last_day"].help_text = "Leave it blank for one day."

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "first_day" in data and "last_day" in data:
            data["last_day"] = data["last_day"] or data["first_day"]
            if data["last_day"] > self.facility.today() + FURTHEST_AHEAD:
                self.add_error("last_day", "This is more than a year ahead. Check the year.")
        return data


class SupplyForm(RecordForm[Supply]):
    class Meta:
        model = Supply
        fields = ["code", "name"]


class SupplyShareForm(DayOrMonthForm[SupplyShare]):
    sections = (Section(("supply", "day")), Section(("operation",)))

    class Meta:
        model = SupplyShare
        fields = ["supply", "day", "operation", "dry_weight", "area"]

    def prepare(self) -> None:
        super().prepare()
        self.name_blank("operation", "A line that is not tracked")


def limits_by_coat(facility: Facility) -> QuerySet[Requirement]:
    return Requirement.objects.of(facility).live().exclude(coat="")


def oddities(entry: Usage) -> Iterator[str]:
    """What is allowed, but more often a slip."""
    operation = entry.operation
    if operation is None:
        return
    if not entry.span.overlaps(between(operation.start, operation.end)):
        yield f"{operation.code} was not in operation on {entry.span}. Check the date."
    elif (begin := entry.facility.records_from) and entry.span.last < begin:
        yield f"{entry.span} is before the records begin on {begin}. Check the date."
    marks = Idle.objects.live().filter(operation=operation)
    if marks.filter(first_day__lte=entry.span.first, last_day__gte=entry.span.last).exists():
        yield f"{operation.code} is marked “did not run” for {entry.span}. The entry counts anyway."
