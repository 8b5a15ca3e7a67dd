"""What a closed month keeps: its results as they were signed, and its acknowledged gaps."""

from typing import Self

from django.db import models
from django.db.models.functions import Now

from compliance.models.results import Result, result_url, status_choices
from facilities.fields import CODE_LENGTH, NumberField
from facilities.history import append_only
from facilities.models import ClosedMonth, Facility, Requirement, User
from voc_engine.rounding import shown_against
from voc_engine.spans import Span

_COPIED = (
    "facility_id",
    "requirement_id",
    "start",
    "end",
    "status",
    "value",
    "provisional",
    "is_exceedance",
    "reduction_pct",
    "required_reduction_pct",
)


class SealedResult(models.Model):
    """A result as it was signed. It carries its own limit, since a requirement can be corrected."""

    facility = models.ForeignKey(Facility, models.PROTECT, related_name="+", db_index=False)
    closing = models.ForeignKey(ClosedMonth, models.PROTECT, related_name="results", db_index=False)
    requirement = models.ForeignKey(Requirement, models.PROTECT, related_name="+", db_index=False)
    code = models.CharField(max_length=CODE_LENGTH)
    operation_code = models.CharField(max_length=CODE_LENGTH, blank=True)
    start = models.DateField()
    end = models.DateField()
    status = models.CharField(max_length=12, choices=status_choices)
    value = NumberField(null=True)
    limit = NumberField()
    unit = models.CharField(max_length=10)
    limit_text = models.CharField(max_length=100)
    rounds = models.BooleanField()
    provisional = models.BooleanField()
    is_exceedance = models.BooleanField()
    reduction_pct = NumberField(null=True)
    required_reduction_pct = NumberField(null=True)
    note = models.TextField(blank=True)

    class Meta:
        ordering = ["code", "end"]
        constraints = [
            models.UniqueConstraint(
                fields=["closing", "requirement", "end"], name="result_sealed_once"
            )
        ]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.code}, {self.span}"

    def get_absolute_url(self) -> str:
        """The working of the result as it is now."""
        return result_url(self.facility_id, self.requirement_id, self.end)

    @classmethod
    def copy_of(cls, result: Result) -> Self:
        requirement = result.requirement
        return cls(
            code=requirement.code,
            operation_code=requirement.operation.code if requirement.operation else "",
            limit=requirement.applied_limit,
            unit=requirement.unit,
            limit_text=requirement.applied_limit_text,
            rounds=requirement.rounds,
            note=result.note_text,
            **{name: getattr(result, name) for name in _COPIED},
        )

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    @property
    def figures(self) -> tuple[object, ...]:
        """What a signature vouches for. A new code or a reworded note needs no new one."""
        return *(getattr(self, name) for name in _COPIED), self.limit, self.unit

    @property
    def value_text(self) -> str:
        if self.value is None:
            return ""
        return f"{shown_against(self.value, self.limit, round_to_limit=self.rounds):,f} {self.unit}"


class Acknowledgement(models.Model):
    """A manager's statement that what is missing cannot be supplied. The gap itself stays."""

    facility = models.ForeignKey(Facility, models.PROTECT, related_name="+", db_index=False)
    # The `gap_key` of a day's flag or of a result, which outlives a recomputation.
    key = models.CharField(max_length=200)
    day = models.DateField()
    what = models.TextField()
    reason = models.TextField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    at = models.DateTimeField(db_default=Now())

    class Meta:
        ordering = ["day", "pk"]
        constraints = [
            models.UniqueConstraint(fields=["facility", "key"], name="gap_acknowledged_once")
        ]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.what}, {self.day}: {self.reason}"
