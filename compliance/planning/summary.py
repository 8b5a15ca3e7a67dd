"""A facility at a glance: whether it complies, what is missing, and what is due."""

from datetime import date
from functools import cached_property
from typing import Any

from django.db.models import Count, F, Max, QuerySet

from compliance.backlog import Backlog
from compliance.duties import Duty, due_soon
from compliance.models import Acknowledgement, DayFlag, Finding, Result
from compliance.standings import NO_RESULT, UPDATING, WORST_FIRST, Standing, standings
from records.catalogue import Catalogue
from voc_engine.judge import Status


class Summary:
    def __init__(self, catalogue: Catalogue, backlog: Backlog) -> None:
        self.facility = catalogue.facility
        self.is_updating = bool(backlog)
        self.standings = standings(catalogue, backlog)

    def _with(self, status: str) -> list[Standing]:
        return [each for each in self.standings if each.status == status and not each.has_ended]

    @property
    def exceeding(self) -> list[Standing]:
        return self._with(Status.EXCEEDS)

    @cached_property
    def status(self) -> str:
        """The worst among the latest results of the limits in force."""
        worst = next((status for status in WORST_FIRST if self._with(status)), NO_RESULT)
        return UPDATING if self.is_updating and worst != Status.EXCEEDS else worst

    @property
    def headline(self) -> str:
        count = len(self._with(self.status))
        limits = f"{count} limit" if count == 1 else f"{count} limits"
        return {
            Status.EXCEEDS: f"Over {limits}",
            Status.INCOMPLETE: f"{limits} cannot be worked out",
            UPDATING: "Updating",
            Status.EXCUSED: f"Over {limits}, and excused",
            Status.COMPLIES: "Latest results comply",
            NO_RESULT: "No results yet",
        }[self.status]

    @property
    def provisional(self) -> int:
        return sum(
            bool(each.latest and each.latest.provisional) for each in self._with(self.status)
        )

    @property
    def findings(self) -> QuerySet[Finding]:
        return Finding.objects.filter(facility=self.facility, state=Finding.State.OPEN)

    @cached_property
    def finding_count(self) -> int:
        return self.findings.count()

    @cached_property
    def incomplete(self) -> list[dict[str, Any]]:
        """By requirement, the latest first."""
        limits = [each.requirement for each in self.standings if each.incomplete_results]
        results = Result.objects.filter(requirement__in=limits, status=Status.INCOMPLETE)
        return self._outstanding(results, "requirement", "end")

    @property
    def incomplete_count(self) -> int:
        return sum(row["count"] for row in self.incomplete)

    @cached_property
    def missing(self) -> list[dict[str, Any]]:
        """By operation, the latest first."""
        flags = DayFlag.missing().filter(facility=self.facility)
        return self._outstanding(flags, "operation", "day")

    def _outstanding(self, gaps: QuerySet[Any], by: str, day: str) -> list[dict[str, Any]]:
        """Counts, less what a manager has acknowledged, which would otherwise stay for ever."""
        dated = gaps.filter(**{f"{day}__in": set(self._acknowledged.values())})
        left = gaps.exclude(
            pk__in=[each.pk for each in dated if each.gap_key in self._acknowledged]
        )
        rows = left.values(ref=F(by), code=F(f"{by}__code"))
        counted = rows.annotate(count=Count("pk"), latest=Max(day))
        return [dict(row) for row in counted.order_by("-latest", "code")]

    @cached_property
    def _acknowledged(self) -> dict[str, date]:
        return dict(
            Acknowledgement.objects.filter(facility=self.facility).values_list("key", "day")
        )

    @property
    def missing_count(self) -> int:
        return sum(row["count"] for row in self.missing)

    @cached_property
    def duties(self) -> list[Duty]:
        return due_soon(self.facility)

    @property
    def overdue(self) -> int:
        return sum(duty.is_overdue for duty in self.duties)

    @property
    def urgency(self) -> tuple[int, ...]:
        """To sort by, worst first."""
        counts = (
            len(self.exceeding),
            self.finding_count,
            self.overdue,
            self.incomplete_count,
            self.missing_count,
        )
        return tuple(-count for count in counts)
