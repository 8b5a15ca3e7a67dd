"""A line of the trail, and its words."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.db.models import Model, TextChoices
from django.urls import NoReverseMatch

from compliance.models import Finding
from facilities import history
from facilities.history import Difference
from facilities.models import ClosedMonth


class Kind(TextChoices):
    ENTRY = "entry", "Entries"
    CORRECTION = "correction", "Corrections"
    VOID = "void", "Voids"
    STEP = "step", "Findings, reports and exports"


_USUAL_VERBS = {
    Kind.ENTRY: "entered",
    Kind.CORRECTION: "corrected",
    Kind.VOID: "voided",
    Kind.STEP: "recorded",
}
_VERBS = {
    "facilities.closedmonth": {Kind.ENTRY: "closed", Kind.VOID: "reopened"},
    "facilities.membership": {
        Kind.ENTRY: "granted",
        Kind.CORRECTION: "changed",
        Kind.VOID: "withdrawn",
    },
    "facilities.user": {Kind.ENTRY: "created", Kind.CORRECTION: "changed"},
    "records.import": {Kind.ENTRY: "imported", Kind.VOID: "undone"},
    "compliance.acknowledgement": {Kind.STEP: "acknowledged"},
    "alerts.timing": {Kind.ENTRY: "set", Kind.CORRECTION: "changed"},
    "alerts.webhook": {Kind.ENTRY: "created", Kind.CORRECTION: "changed"},
    "api.token": {Kind.ENTRY: "created", Kind.CORRECTION: "changed", Kind.VOID: "revoked"},
    "filings.filing": {Kind.STEP: "issued"},
    "reports.exportlog": {Kind.STEP: "exported"},
}
_NOUNS = {"facilities.closedmonth": "month", "filings.filing": "report"}


@dataclass(frozen=True)
class Event:
    at: datetime
    kind: Kind
    # What it befell, as that then stood.
    record: Any
    by: str
    via: str = ""
    reason: str = ""
    # An entry has nothing before, and a void nothing after.
    differences: list[Difference] = field(default_factory=list)
    # In place of the usual verb.
    step: str = ""

    @property
    def action(self) -> str:
        if self.step:
            return self.step
        if isinstance(self.record, ClosedMonth) and (verb := self._signing_again()):
            return verb
        return (_USUAL_VERBS | _VERBS.get(self.record._meta.label_lower, {}))[self.kind]

    @property
    def noun(self) -> str:
        meta = self.record._meta
        return _NOUNS.get(meta.label_lower) or str(meta.verbose_name)

    @property
    def name(self) -> str:
        # A finding's summary is that of today, and need not have been so then.
        return self.record.title if isinstance(self.record, Finding) else str(self.record)

    @property
    def url(self) -> str:
        """Blank for a record with no page of its own."""
        try:
            return str(getattr(self.record, "get_absolute_url", str)())
        except NoReverseMatch:
            return ""

    def _signing_again(self) -> str:
        """That voids the earlier signature too, and yet reopens nothing."""
        closing = self.record
        if self.kind == Kind.VOID:
            later = ClosedMonth.objects.of(closing.facility_id).filter(pk__gt=closing.pk)
            successor = later.filter(month=closing.month).order_by("pk").first()
            return "superseded" if successor and successor.is_restatement else ""
        return "signed again" if self.kind == Kind.ENTRY and closing.is_restatement else ""


def contents(record: Model, fields: list[Any]) -> list[Difference]:
    """What `record` says, as differences from nothing. A box left unticked says nothing."""
    return [
        Difference(history.label(each), "", text)
        for each in fields
        if not (each.default is False and getattr(record, each.attname) is False)
        and (text := history.displayed(record, each))
    ]
