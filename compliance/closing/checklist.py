"""What is missing or incomplete, and must be supplied or acknowledged before a month is signed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date

from django.db.models.functions import TruncMonth

from compliance.models import Acknowledgement, DayFlag, Result
from records.catalogue import Catalogue
from records.models import SupplyShare, Usage
from voc_engine.gaps import listed
from voc_engine.judge import Status
from voc_engine.periods import AccountingMonths
from voc_engine.plant import Operation
from voc_engine.spans import Span, between


@dataclass(frozen=True)
class Gap:
    """One day's missing record or incomplete result, or what a whole month lacks."""

    # Its topic, an @ and its day.
    key: str
    day: date
    what: str
    # The flag, the result, the line with no usage, or None for days with no accounting month.
    source: DayFlag | Result | Operation | None
    acknowledgement: Acknowledgement | None = None

    @property
    def when(self) -> str:
        return str(self.day) if isinstance(self.source, DayFlag | Result) else f"{self.day:%Y-%m}"


@dataclass(frozen=True)
class Item:
    """Gaps of one topic that are all outstanding, or were all acknowledged together."""

    gaps: list[Gap]

    @property
    def first(self) -> Gap:
        return self.gaps[0]

    @property
    def topic(self) -> str:
        return self.first.key.partition("@")[0]

    @property
    def when(self) -> str:
        return listed([gap.day for gap in self.gaps]) if self.gaps[1:] else self.first.when


def gaps_in(catalogue: Catalogue, months: Span) -> list[Gap]:
    """The gaps of whole months, in a fixed number of queries."""
    facility = catalogue.facility
    flags = DayFlag.missing().filter(facility=facility, day__range=months)
    flagged = [
        Gap(flag.gap_key, flag.day, _lacking(catalogue, flag), flag)
        for flag in flags.select_related("operation").order_by("operation__code", "kind", "day")
    ]
    results = Result.objects.filter(facility=facility, end__range=months, status=Status.INCOMPLETE)
    incomplete = [
        Gap(each.gap_key, each.end, f"{each.requirement.code}: Incomplete result", each)
        for each in results.prefetch_related("requirement").order_by("requirement__code", "end")
    ]
    found = [
        *flagged,
        *_silent_lines(catalogue, months),
        *_unjudged(catalogue, months),
        *incomplete,
    ]
    acknowledged = Acknowledgement.objects.filter(facility=facility, day__range=months)
    by_key = {each.key: each for each in acknowledged.select_related("by")}
    return [replace(gap, acknowledgement=by_key.get(gap.key)) for gap in found]


def outstanding(gaps: Iterable[Gap]) -> list[Gap]:
    return [gap for gap in gaps if not gap.acknowledgement]


def items_of(gaps: Iterable[Gap]) -> list[Item]:
    alike: dict[object, list[Gap]] = defaultdict(list)
    for gap in gaps:
        said = gap.acknowledgement
        alike[Item([gap]).topic, said and (said.by_id, said.reason)].append(gap)
    return [Item(each) for each in alike.values()]


def _lacking(catalogue: Catalogue, flag: DayFlag) -> str:
    device = catalogue.devices.get(int(flag.subject or 0))
    on_device = f" on {device.code}" if device else ""
    return f"{flag.operation.code}{on_device}: {flag.get_kind_display()}"


def _silent_lines(catalogue: Catalogue, months: Span) -> Iterator[Gap]:
    """A line with no workdays has no missing days, so a forgotten month total would go unseen."""
    used = {
        pair
        for model in (Usage, SupplyShare)
        for pair in catalogue.live(model)
        .filter(day__range=months)
        .order_by()
        .values_list("operation", TruncMonth("day"))
        .distinct()
    }
    for month in months.months():
        recorded = month.within(between(catalogue.records_from, None))
        for line in catalogue.operations.values():
            if (line.ref, month.first) in used:
                continue
            days = list(recorded.within(between(line.start, line.end)).days())
            has_workdays = any(map(replace(line, idle=()).is_due_to_run, days))
            if not has_workdays and not all(map(line.is_idle, days)):
                what = f"{line.code}: No usage all month, and not marked “did not run”"
                yield Gap(f"no-usage:{line.ref}@{month.first}", month.first, what, line)


def _unjudged(catalogue: Catalogue, months: Span) -> Iterator[Gap]:
    """Days that no listed accounting month holds have no result, not even an incomplete one."""
    starts = sorted(catalogue.plant.accounting_starts)
    for limit in catalogue.requirements.values():
        if limit.period != AccountingMonths.code:
            continue
        for month in months.months():
            due = month.within(limit.in_force).within(between(catalogue.records_from, None))
            if not due.is_empty and not (
                starts and starts[0] <= due.first and due.last < starts[-1]
            ):
                what = f"{limit.code}: Days that no listed accounting month holds"
                yield Gap(f"unjudged:{limit.ref}@{month.first}", month.first, what, None)
