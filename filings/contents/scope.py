"""The records and results that a report covers, and how it writes them."""

from collections.abc import Iterable
from decimal import Decimal
from functools import cached_property
from itertools import groupby
from operator import attrgetter

from django.db.models import QuerySet
from django.template.defaultfilters import pluralize

from compliance.models import Finding, Result
from facilities.models import Device, Operation, Requirement
from filings.subject import Subject
from records.catalogue import Catalogue
from voc_engine import plant
from voc_engine.figures import Figure, Unknown
from voc_engine.rounding import shown
from voc_engine.spans import Span, between, merged
from voc_engine.units import SIZES, Dimension

DIGITS = 5
UNKNOWN = "unknown"


class Scope:
    def __init__(self, catalogue: Catalogue, subject: Subject) -> None:
        self.catalogue = catalogue
        self.facility = catalogue.facility
        self.subject = subject
        self.period = subject.period

    @cached_property
    def lines(self) -> dict[int, plant.Operation]:
        lines = self.catalogue.operations.items()
        return {pk: line for pk, line in lines if self.subject.operation_id in (None, pk)}

    @cached_property
    def line_names(self) -> dict[int, str]:
        return {line.pk: str(line) for line in Operation.objects.of(self.facility)}

    @cached_property
    def devices(self) -> dict[int, Device]:
        linked = {device.ref for line in self.lines.values() for device in line.devices}
        return {
            device.pk: device
            for device in self.catalogue.live(Device)
            if self.subject.operation_id is None or device.pk in linked
        }

    @cached_property
    def requirements(self) -> dict[int, Requirement]:
        """Whether or not they were in force. One on the whole facility is on each line too."""
        stored = self.catalogue.live(Requirement).select_related("operation")
        return {each.pk: each for each in stored if each.operation_id in (None, *self.lines)}

    @cached_property
    def limits(self) -> list[Requirement]:
        return [
            limit
            for pk, limit in self.requirements.items()
            if pk in self.results_by_limit or in_force(limit).overlaps(self.period)
        ]

    @cached_property
    def results(self) -> list[Result]:
        """A result belongs to the period in which it ends."""
        return self.results_where(end__range=self.period)

    @cached_property
    def results_by_limit(self) -> dict[int, list[Result]]:
        return {pk: list(run) for pk, run in groupby(self.results, attrgetter("requirement_id"))}

    def results_where(self, **filters: object) -> list[Result]:
        stored = Result.objects.filter(requirement__in=list(self.requirements), **filters)
        results = list(stored.order_by("requirement__code", "end"))
        for result in results:
            result.requirement = self.requirements[result.requirement_id]
        return results

    def findings(self, kind: Finding.Kind) -> QuerySet[Finding]:
        """Closed ones too: closing a finding hides nothing."""
        standing = Finding.objects.filter(facility=self.facility, kind=kind)
        return standing.exclude(state=Finding.State.RESOLVED).order_by("first_day", "pk")

    def unit(self, dimension: Dimension) -> str:
        return dimension.unit(metric=self.subject.is_metric)

    def number(self, figure: Figure, dimension: Dimension) -> str:
        return number(figure, self.unit(dimension))


def number(figure: Figure, unit: str) -> str:
    """For a column whose heading has the unit."""
    return UNKNOWN if isinstance(figure, Unknown) else f"{shown(figure / SIZES[unit], DIGITS):,f}"


def degrees(value: Decimal | None, unit: str) -> str:
    return "" if value is None else f"{shown(value, DIGITS):f} °{unit}"


def in_force(limit: Requirement) -> Span:
    return between(limit.first_day, limit.last_day)


def runs_of(spans: Iterable[Span]) -> str:
    """Every day of them, with neighbours joined."""
    return ", ".join(map(str, merged(spans)))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{pluralize(count)}"
