"""Which results go into a workbook, and which records they depend on."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from django.db.models import Max, Min, Q, QuerySet

from compliance.models import Result
from facilities import models as stored
from records.catalogue import Catalogue
from records.catalogue.ledgers import Extract
from records.models import Recovery, SupplyShare, Usage
from records.models.dated import touching
from voc_engine import judge, scope
from voc_engine.judge import Verdict
from voc_engine.periods import whole_months
from voc_engine.plant import Operation, Requirement
from voc_engine.spans import Span, hull


class Coverage:
    """The results that end in `days`. Limits on the whole facility need all of its operations."""

    def __init__(
        self, facility: stored.Facility, days: Span, operations: Sequence[stored.Operation]
    ) -> None:
        self.facility, self.days = facility, days
        self.catalogue = Catalogue(facility)
        self.results = Result.objects.filter(facility=facility, end__range=days)
        everyone, wanted = self.catalogue.operations, {each.pk for each in operations}
        self.chosen = [line for pk, line in everyone.items() if pk in wanted or not wanted]
        self.is_whole_facility = len(self.chosen) == len(everyone)
        if not self.is_whole_facility:
            self.results = self.results.filter(requirement__operation__in=wanted)

    @cached_property
    def requirements(self) -> dict[Requirement, Span]:
        """Those with a result, by code, each with the days that its results depend on."""
        extents = self.results.order_by().values_list("requirement")
        limits = self.catalogue.requirements
        needs = {
            limits[pk]: self._needed(limits[pk], Span(first, last))
            for pk, first, last in extents.annotate(Min("start"), Max("end"))
        }
        return {limit: needs[limit] for limit in sorted(needs, key=lambda limit: limit.code)}

    @cached_property
    def lines(self) -> dict[Operation, Span]:
        """The days of each operation's usage that go in."""
        plant = self.catalogue.plant
        spans = defaultdict(list, {line: [self.days] for line in self.chosen})
        for limit, needed in self.requirements.items():
            for own in plant.operations_under(limit):
                for line in plant.with_neighbours(own):
                    spans[line].append(needed)
        return {line: hull(spans[line]) for line in plant.operations if line in spans}

    @cached_property
    def reach(self) -> Span:
        return hull([self.days, *self.lines.values()])

    @cached_property
    def devices(self) -> list[int]:
        return list({device.ref for line in self.lines for device in line.devices if device.ref})

    def usage(self) -> QuerySet[Usage]:
        own = (Q(touching(span), operation=line.ref) for line, span in self.lines.items())
        supplied = Q(touching(self.reach), supply__in=self.shares().values("supply"))
        return self.catalogue.live(Usage).filter(Q(*own, supplied, _connector=Q.OR))

    def shares(self) -> QuerySet[SupplyShare]:
        """Every line's shares of the supplies that feed these operations."""
        shares = self.catalogue.live(SupplyShare).filter(touching(self.reach))
        feeding = shares.filter(operation__in=[line.ref for line in self.lines])
        return shares.filter(supply__in=feeding.values("supply"))

    def recoveries(self) -> QuerySet[Recovery]:
        return self.catalogue.live(Recovery).filter(touching(self.reach), device__in=self.devices)

    def verdicts(self, limit: Requirement) -> Iterator[tuple[Result, Verdict]]:
        """Each stored result with its working, holding the usage of one year's at a time."""
        results = self.results.filter(requirement=limit.ref).order_by("end")
        for year in results.dates("end", "year"):
            of_year = list(results.filter(end__year=year.year))
            months = whole_months(self._needed(limit, hull(each.span for each in of_year)))
            line = limit.operation.ref if limit.operation else None
            ledger = Extract(self.catalogue, line, [months]).ledger()
            for result in of_year:
                verdict = judge.result_ending(ledger, limit, result.end)
                assert verdict, "The snapshot's results agree with its records."
                yield result, verdict

    def _needed(self, limit: Requirement, judged: Span) -> Span:
        if limit.exempt_below_mg is None:
            return judged
        # The exemption looks at every month since the limit came into force.
        earliest = scope.needed(self.catalogue.plant, limit, judged).first
        return Span(earliest, whole_months(judged).last)
