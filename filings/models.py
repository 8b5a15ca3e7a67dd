"""Issued reports, and how each stands against the records."""

import hashlib

from django.db import models
from django.db.models.functions import Now
from django.urls import reverse
from django.utils.text import slugify

from facilities.history import append_only
from facilities.models import Facility, Operation, StoredFile, User
from filings.subject import Kind, Subject
from records.models import StackTest
from voc_engine.spans import Span


class FilingQuerySet(models.QuerySet["Filing"]):
    def of(self, facility: Facility) -> "FilingQuerySet":
        """Without the claims, which are long."""
        related = ("facility", "operation", "test", "review", "replacement")
        return (
            self.filter(facility=facility)
            .select_related(*related)
            .defer("claims", "replacement__claims")
        )

    def standing(self) -> "FilingQuerySet":
        """Those that no later report has replaced."""
        return self.filter(replacement=None)

    def flagged(self) -> "FilingQuerySet":
        """Contradicted by the records, in a way that no manager has answered."""
        answered = Answer.objects.filter(
            filing=models.OuterRef("pk"), digest=models.OuterRef("review__digest")
        )
        return self.standing().filter(~models.Exists(answered), review__count__gt=0)


class Filing(models.Model):
    """A report as it was issued."""

    facility = models.ForeignKey(Facility, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=20, choices=Kind)
    first_day = models.DateField()
    last_day = models.DateField()
    operation = models.ForeignKey(Operation, models.PROTECT, null=True, related_name="+")
    test = models.ForeignKey(StackTest, models.PROTECT, null=True, related_name="+")
    is_metric = models.BooleanField()
    replaces = models.OneToOneField("self", models.PROTECT, null=True, related_name="replacement")

    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+", db_index=False)
    headline = models.TextField()
    tone = models.CharField(max_length=12)
    # See `filings.claims`.
    claims = models.JSONField()
    # See `Report.digest`.
    digest = models.CharField(max_length=64)
    issued_by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    issued_at = models.DateTimeField()

    objects = FilingQuerySet.as_manager()

    class Meta:
        verbose_name = "issued report"
        ordering = ["-pk"]
        triggers = append_only()

    def __str__(self) -> str:
        of = self.operation or self.test
        return ", ".join([self.get_kind_display(), *([of.code] if of else []), str(self.period)])

    def get_absolute_url(self) -> str:
        return reverse("filing-detail", args=[self.facility_id, self.pk])

    @property
    def period(self) -> Span:
        return Span(self.first_day, self.last_day)

    @property
    def subject(self) -> Subject:
        kind = Kind(self.kind)
        return Subject(kind, self.period, self.operation_id, self.test_id, self.is_metric)

    @property
    def is_replaced(self) -> bool:
        return hasattr(self, "replacement")

    @property
    def draft_url(self) -> str:
        return self.subject.url(self.facility_id)

    @property
    def file_name(self) -> str:
        return f"{slugify(f'{self.facility.code} {self}')}.pdf"

    @property
    def issue_text(self) -> str:
        issued = self.issued_at.astimezone(self.facility.zone)
        return f"The report issued on {issued:%Y-%m-%d %H:%M %Z}"


class Review(models.Model):
    """Where the records last differed from an issued report. It can be worked out again."""

    filing = models.OneToOneField(Filing, models.CASCADE, primary_key=True, related_name="review")
    # See `filings.changes`.
    stamp = models.CharField(max_length=100)
    # The first of them, their number, and a digest of them all.
    differences = models.JSONField(default=list)
    count = models.PositiveIntegerField(default=0)
    digest = models.CharField(max_length=64, blank=True)

    MOST_KEPT = 200

    def __str__(self) -> str:
        return f"{self.filing}: {self.count} difference(s)"

    @classmethod
    def of(cls, filing: Filing, stamp: str, differences: list[str]) -> "Review":
        digest = hashlib.sha256(repr(differences).encode()).hexdigest()
        return cls(
            filing_id=filing.pk,
            stamp=stamp,
            differences=differences[: cls.MOST_KEPT],
            count=len(differences),
            digest=digest,
        )


class Answer(models.Model):
    """A manager's word on why these differences need no new report. Any others flag it again."""

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="answers")
    digest = models.CharField(max_length=64)
    differences = models.JSONField()
    reason = models.TextField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    at = models.DateTimeField(db_default=Now())

    class Meta:
        ordering = ["-pk"]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.filing}: {self.reason}"
