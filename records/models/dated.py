"""Records that are kept for a day or as a month's total."""

from collections.abc import Iterator
from typing import ClassVar

from django.db import models

from facilities.fields import DayField
from facilities.models import Dated
from facilities.models.base import Problem, in_the_future
from facilities.month_locks import locked_by_day
from voc_engine.spans import Span, month_of


def touching(span: Span) -> models.Q:
    """Matches the daily records inside `span`, and those of the months that it touches."""
    first_of_month = span.first.replace(day=1)
    return models.Q(day__range=span) | models.Q(is_month_total=True, day=first_of_month)


class DayOrMonth(Dated):
    # For a month total, the first of the month.
    day = DayField("date")
    is_month_total = models.BooleanField("month total", default=False)

    class Meta(Dated.Meta):
        abstract = True
        triggers = [*Dated.Meta.triggers, *locked_by_day()]

    @property
    def span(self) -> Span:
        return month_of(self.day) if self.is_month_total else Span(self.day, self.day)

    def get_day_display(self) -> str:
        return str(self.span)

    def problems(self) -> Iterator[Problem]:
        if self.is_month_total and self.day.day != 1:
            yield Problem("day", "A month total is dated by its month alone.")
        yield from in_the_future(self.day, self.facility, "day")


class Amount(DayOrMonth):
    """So much of something. In any one month it is kept by the day or as totals, never both."""

    reference = models.CharField("sender's reference", max_length=200, blank=True)

    # The fields that say what it is an amount of.
    of_what: ClassVar[tuple[str, ...]]
    # If each of its `problems` lies in the columns of one of two groups, those groups. A load
    # then checks a group's values only the first time that it meets them.
    rule_groups: ClassVar[tuple[tuple[str, ...], tuple[str, ...]] | None] = None

    class Meta(DayOrMonth.Meta):
        abstract = True
        ordering = ["-day", "-pk"]

    @property
    def subject(self) -> str:
        raise NotImplementedError

    @property
    def month_slot(self) -> tuple[object, ...]:
        return *map(self.meaning_of, self.of_what), self.day.replace(day=1)

    def clashes(self) -> Iterator[Problem]:
        alike = {name: self.meaning_of(name) for name in self.of_what}
        same_month = self.rivals().filter(day__range=month_of(self.day), **alike)
        if same_month.exclude(is_month_total=self.is_month_total).exists():
            yield self.double_count()
        if self.reference:
            # A voided entry keeps its reference, so that sending it again revives nothing.
            others = type(self).objects.of(self.facility_id).exclude(pk=self.pk)
            if others.filter(reference=self.reference).exists():
                yield Problem("reference", "Another entry has this reference.")

    def double_count(self) -> Problem:
        kept_as = "daily entries" if self.is_month_total else "a month total"
        return Problem(
            "day",
            f"{self.subject} has {kept_as} for {month_of(self.day)}. "
            "A month total beside daily entries would count it twice.",
        )


def unique_reference(model_name: str) -> models.UniqueConstraint:
    return models.UniqueConstraint(
        fields=["facility", "reference"],
        condition=~models.Q(reference=""),
        name=f"{model_name}_unique_reference",
    )
