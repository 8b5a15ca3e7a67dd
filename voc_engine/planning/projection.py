"""Where months and 12-month periods will end up, if usage goes on at its recent rate."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple, TypeVar

from voc_engine import judge
from voc_engine.devices import Recovery
from voc_engine.figures import ZERO
from voc_engine.judge import Status, Verdict
from voc_engine.ledger import Ledger
from voc_engine.planning.supposing import Supposed
from voc_engine.plant import Plant, Requirement
from voc_engine.spans import ONE_DAY, Span, between, hull, month_of
from voc_engine.turning_days import turning_days
from voc_engine.usage import Use

R = TypeVar("R", Use, Recovery)

# Whole weeks, so that weekends weigh the same whatever the day.
RECENT = timedelta(days=28)
# A month total older than this many months says nothing of the present rate.
MONTHS_BACK = 2


class Projection(NamedTuple):
    limit: Requirement
    # The open period as it would end, and for 12 months the eleven after it.
    verdicts: list[Verdict]

    @property
    def first_over(self) -> Verdict | None:
        return next((each for each in self.verdicts if each.status is Status.EXCEEDS), None)


def recent_days(plant: Plant) -> Span:
    """Today is left out, since it may be only partly entered."""
    days = Span(plant.today - RECENT, plant.today - ONE_DAY)
    return days.within(between(plant.records_from, None))


def looked_back_on(plant: Plant) -> Span:
    """The months from which a rate may be taken."""
    return hull([month_of(plant.today, -MONTHS_BACK), month_of(plant.today)])


def projections(ledger: Ledger, limits: Sequence[Requirement]) -> list[Projection]:
    """For limits over a month or more. The ledger must also hold `looked_back_on`."""
    plant = ledger.plant
    today = Span(plant.today, plant.today)
    periods = [plant.period_of(limit) for limit in limits]
    ends = [span.last for period in periods for span in period.spans(period.reach(today))]
    if not ends:
        return []
    ahead = Span(plant.today, max(ends))
    projected = Supposed(ledger, _usage(ledger, ahead), _recovery(ledger, ahead), today=ahead.last)
    found = (Projection(limit, judge.results(projected, limit, [today])) for limit in limits)
    return [projection for projection in found if projection.verdicts]


def _usage(ledger: Ledger, ahead: Span) -> Iterator[Use]:
    plant, lately = ledger.plant, looked_back_on(ledger.plant)
    for line in plant.operations:
        uses = [entry.use for entry in ledger.entries(line) if lately.holds(entry.use.day)]
        life = between(line.start, line.end)
        turning = turning_days(plant, [line], {use.product for use in uses}, ahead)
        yield from _carried_on(
            uses, lambda use: use.product, plant, life, _runs(ahead.within(life), turning)
        )


def _recovery(ledger: Ledger, ahead: Span) -> Iterator[Recovery]:
    plant = ledger.plant
    for device in {each for line in plant.operations for each in line.devices if each.recovers}:
        lines = plant.served_by(device)
        life = hull(link.span for line in lines for link in line.links if link.device is device)
        runs = _runs(ahead.within(life), turning_days(plant, lines, [], ahead))
        records = ledger.recoveries(device, looked_back_on(plant))
        yield from _carried_on(records, lambda record: record.device, plant, life, runs)


def _runs(days: Span, turning: set[date]) -> list[Span]:
    if days.is_empty:
        return []
    firsts = sorted({days.first, *filter(days.holds, turning)})
    lasts = [*(first - ONE_DAY for first in firsts[1:]), days.last]
    return list(map(Span, firsts, lasts))


def _carried_on(
    records: list[R], subject: Callable[[R], Hashable], plant: Plant, life: Span, runs: list[Span]
) -> Iterator[R]:
    """One line's or device's records to come. Each subject is kept as it was last kept."""
    if not runs:
        return
    in_order = sorted(records, key=lambda record: record.span.last)
    by_month = {subject(record): record.is_month_total for record in in_order}
    kept = [record for record in in_order if record.is_month_total == by_month[subject(record)]]
    daily = [record for record in kept if not record.is_month_total]
    yield from _at_daily_rate(daily, plant.today, recent_days(plant).within(life), runs)

    if totals := [record for record in kept if record.is_month_total]:
        latest = totals[-1].span
        repeated = [record for record in totals if record.span == latest]
        for month in Span(latest.last + ONE_DAY, runs[-1].last).months():
            yield from (record._replace(day=month.first) for record in repeated)


def _at_daily_rate(records: list[R], today: date, recent: Span, runs: list[Span]) -> Iterator[R]:
    amounts: dict[R, Decimal] = defaultdict(Decimal)
    for record in records:
        if recent.holds(record.day):
            amounts[record._replace(day=today, quantity=ZERO, ref=None)] += record.quantity
    has_begun = any(record.day == today for record in records)
    to_come = between(today + ONE_DAY if has_begun else today, None)
    for run in (run.within(to_come) for run in runs if run.overlaps(to_come)):
        for blank, amount in amounts.items():
            yield blank._replace(day=run.first, quantity=amount * run.length / recent.length)
