from collections.abc import Iterable, Mapping
from typing import Any

from django import forms

from compliance.duties import Duty
from compliance.forms.findings import prose
from facilities.fields import DateInput, validate_day
from facilities.forms.base import SectionedForm
from facilities.models import Facility, Operation
from filings.size import too_much_usage
from filings.subject import Kind, Subject
from records.models import StackTest
from voc_engine.spans import ONE_DAY, Span, hull, month_of

LONGEST_PERIOD = 366
_FIELDS = {
    Kind.MONTHLY: ("month", "operation"),
    Kind.INITIAL: ("first", "last", "operation"),
    Kind.TEST: ("test",),
}


class MonthInput(forms.DateInput):
    input_type = "month"


class SubjectForm(forms.Form):
    """What to report on. Whatever the address leaves out starts as the usual choice."""

    month = forms.DateField(
        input_formats=["%Y-%m"],
        widget=MonthInput,
        validators=[validate_day],
        error_messages={"invalid": "Write the month like 2025-03."},
    )
    first = forms.DateField(label="From", widget=DateInput, validators=[validate_day])
    last = forms.DateField(label="To", widget=DateInput, validators=[validate_day])
    operation = forms.ModelChoiceField(Operation.objects.none(), required=False, empty_label="All")
    test = forms.ModelChoiceField(
        StackTest.objects.none(),
        empty_label=None,
        error_messages={"required": "Enter a performance test first, under Set-up."},
    )

    def __init__(self, kind: Kind, asked: Mapping[str, Any], facility: Facility) -> None:
        lines = Operation.objects.of(facility).live()
        tests = StackTest.objects.of(facility).live().select_related("device")
        if kind == Kind.TEST:
            usual: dict[str, object] = {"test": tests.values_list("pk", flat=True).first()}
        else:
            period = _usual_period(kind, facility)
            usual = {"month": str(period), **period._asdict()}
        super().__init__(usual | dict(asked.items()))
        self.kind, self.facility = kind, facility
        fields: Any = self.fields
        fields["operation"].queryset, fields["test"].queryset = lines, tests
        self.fields = {name: fields[name] for name in _FIELDS.get(kind, ("first", "last"))}

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        if first and last and last < first:
            self.add_error("last", f"The last day cannot be before the first, {first}.")
        elif first and last and Span(first, last).length > LONGEST_PERIOD:
            self.add_error("last", "A report covers a year at most.")
        elif not self.errors and (excess := too_much_usage(self.facility, self.subject())):
            self.add_error("operation", excess)

    def subject(self) -> Subject:
        chosen = self.cleaned_data
        line, test = chosen.get("operation"), chosen.get("test")
        if test:
            period = Span(test.day, test.day)
        elif self.kind == Kind.MONTHLY:
            period = month_of(chosen["month"])
        else:
            period = Span(chosen["first"], chosen["last"])
        metric = self.facility.is_metric
        return Subject(self.kind, period, line and line.pk, test and test.pk, metric)


def _usual_period(kind: Kind, facility: Facility) -> Span:
    """The last calendar month, quarter or half-year to have ended; or the first month of all."""
    today = facility.today()
    if kind == Kind.INITIAL:
        starts = Operation.objects.of(facility).live().values_list("start", flat=True)
        start = max(starts, default=today)
        return Span(start, month_of(start + 29 * ONE_DAY).last)
    months = {Kind.MONTHLY: 1, Kind.EXCEEDANCES: 3}.get(kind, 6)
    gone = (today.month - 1) % months
    return hull([month_of(today, -gone - months), month_of(today, -gone - 1)])


class IssueForm(SectionedForm, forms.Form):
    also_meets = forms.MultipleChoiceField(
        label="It also meets these duties",
        required=False,
        widget=forms.CheckboxSelectMultiple({"class": "ticks"}),
    )
    agreed = forms.BooleanField(
        label="I have read the draft, and issue it as it stands.",
        error_messages={"required": "Tick this to issue it."},
    )
    seen = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, possible_duties: Iterable[Duty], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["also_meets"]
        field.choices = [(duty.key, duty.title) for duty in possible_duties]
        if not field.choices:
            del self.fields["also_meets"]


class AnswerForm(SectionedForm, forms.Form):
    reason = prose("Why no new report is needed", "Such as how the agency was told. It is kept.")
    seen = forms.CharField(widget=forms.HiddenInput)
