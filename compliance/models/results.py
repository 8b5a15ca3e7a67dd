"""What the jobs derive from the records. All of it can be rebuilt with `recompute`."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.db import models
from django.urls import reverse

from facilities.fields import CODE_LENGTH, NumberField
from facilities.models import Facility, Operation, Requirement
from voc_engine.judge import Status
from voc_engine.missing import Missing
from voc_engine.notes import Fix, Note
from voc_engine.periods import PERIODS
from voc_engine.spans import Span


def status_choices() -> list[tuple[str, str]]:
    return [(status.value, status.title()) for status in Status]


class Result(models.Model):
    """A requirement's verdict on one period. Its working is not stored, but built on demand."""

    # Neither can be erased, so checking the keys would only slow the writing of 200,000 results.
    facility = models.ForeignKey(
        Facility, models.CASCADE, related_name="+", db_index=False, db_constraint=False
    )
    requirement = models.ForeignKey(
        Requirement, models.CASCADE, related_name="results", db_index=False, db_constraint=False
    )
    start = models.DateField()
    end = models.DateField()
    status = models.CharField(max_length=12, choices=status_choices)
    value = NumberField(null=True)
    provisional = models.BooleanField()
    # Over the limit for good, as against a warning.
    is_exceedance = models.BooleanField()
    reduction_pct = NumberField(null=True)
    required_reduction_pct = NumberField(null=True)
    # The ids of the performance tests that it relies on.
    tests = models.JSONField(default=list)
    notes = models.JSONField(default=list)

    class Meta:
        ordering = ["-end", "requirement__code"]
        indexes = [
            models.Index(fields=["facility", "end"], name="result_by_day"),
            models.Index(
                fields=["requirement", "end"],
                condition=~models.Q(status=Status.COMPLIES.value),
                name="result_needing_attention",
            ),
        ]
        constraints = [
            models.UniqueConstraint(fields=["requirement", "end"], name="one_result_per_period")
        ]

    def __str__(self) -> str:
        return f"{self.requirement}, {self.span}"

    def get_absolute_url(self) -> str:
        return result_url(self.facility_id, self.requirement_id, self.end)

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    @property
    def period_text(self) -> str:
        return PERIODS[self.requirement.period].name(self.span)

    @property
    def gap_key(self) -> str:
        """What it is acknowledged by, if it is incomplete."""
        return f"{Status.INCOMPLETE}:{self.requirement_id}@{self.end}"

    @property
    def note_list(self) -> list[Note]:
        return [
            Note(
                text,
                Fix(fix) if fix else None,
                ref,
                Span(*map(date.fromisoformat, span)) if span else None,
            )
            for text, fix, ref, span in self.notes
        ]

    @property
    def note_text(self) -> str:
        return " ".join(text for text, *_ in self.notes)


def packed(notes: Iterable[Note]) -> list[Any]:
    """Notes as `Result.notes` keeps them."""
    return [
        [note.text, note.fix, note.ref, note.span and [day.isoformat() for day in note.span]]
        for note in notes
    ]


def result_url(facility_id: int, requirement_id: int, end: date) -> str:
    """By requirement and day, so that a link outlives any recomputation."""
    return reverse("result-detail", args=[facility_id, requirement_id, end])


class DayFlag(models.Model):
    """Something amiss on one day of an operation, whether or not a result covers that day."""

    class Kind(models.TextChoices):
        MISSING_WORKDAY = Missing.WORKDAY.value, "No usage, and not marked “did not run”"
        MISSING_RECOVERY = Missing.RECOVERY.value, "No recovery record"
        MISSING_TEMPERATURE = Missing.TEMPERATURE.value, "No temperature record"
        MISSING_BYPASS = Missing.BYPASS.value, "Part-day outage, and no usage marked bypassed"
        UNCOUNTED_COAT = "uncounted-coat"

    facility = models.ForeignKey(Facility, models.CASCADE, related_name="+")
    operation = models.ForeignKey(Operation, models.CASCADE, related_name="+", db_index=False)
    day = models.DateField()
    kind = models.CharField(max_length=20, choices=Kind)
    # The coat, for an uncounted one, or the id of the device whose record is missing.
    subject = models.CharField(max_length=CODE_LENGTH, blank=True)

    class Meta:
        ordering = ["day", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["operation", "day", "kind", "subject"], name="day_flagged_once"
            )
        ]

    def __str__(self) -> str:
        return f"{self.operation.code}, {self.day}: {self.kind}"

    @property
    def gap_key(self) -> str:
        """What it is acknowledged by."""
        return f"{self.kind}:{self.operation_id}:{self.subject}@{self.day}"

    @classmethod
    def missing(cls) -> models.QuerySet["DayFlag"]:
        return cls.objects.exclude(kind=cls.Kind.UNCOUNTED_COAT)
