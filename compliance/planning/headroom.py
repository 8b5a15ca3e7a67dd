"""An operation's headroom, for the products that it has been using."""

from dataclasses import dataclass, field
from datetime import date

from compliance.backlog import Backlog
from compliance.ledgers import ledger_of
from compliance.models import Result
from compliance.planning.needs import days_needed, lines_under
from records.catalogue import Catalogue
from records.catalogue.condensed import LinesExtract
from records.models import Material, Mix, Usage
from voc_engine import materials
from voc_engine.judge import Status, Verdict
from voc_engine.ledger import Ledger
from voc_engine.methods import METHODS
from voc_engine.notes import Fix, Note
from voc_engine.periods import TWELVE_MONTHS
from voc_engine.planning.gauges import Reading
from voc_engine.planning.habits import usual_uses
from voc_engine.planning.headroom import Answer, Headroom, OpenPeriods
from voc_engine.planning.supposing import bearing_on
from voc_engine.plant import Operation, Plant, Requirement
from voc_engine.spans import Span, between, hull, month_of
from voc_engine.usage import Use

MOST_PRODUCTS = 12

_GAPS = (Fix.SEE_MISSING, Fix.EXTEND_RECORDS)
_CURES_FIRST = (Answer.AT_LEAST, Answer.UP_TO, Answer.NO_ROOM, Answer.NO_LIMIT)


@dataclass(frozen=True)
class Room:
    """Headroom with what a reader needs beside it. With no `rows`, `why_none` says why."""

    rows: list[tuple[Material | Mix, Headroom]] = field(default_factory=list)
    over: list[Requirement] = field(default_factory=list)
    # The first 30-day window of the coming week to exceed, with nothing added.
    coming: Verdict | None = None
    # Gaps in the records of the open periods, which may hide usage.
    doubts: list[Note] = field(default_factory=list)
    left_out: int = 0
    why_none: str = ""
    is_updating: bool = False

    @property
    def nothing_helps(self) -> bool:
        answers = {headroom.answer for _, headroom in self.rows}
        return Answer.NO_HELP in answers and not answers & {Answer.AT_LEAST, Answer.UNKNOWN}


def room_on(catalogue: Catalogue, backlog: Backlog, operation_id: int) -> Room:
    plant, line, today = catalogue.plant, catalogue.operations[operation_id], catalogue.today
    if not between(line.start, line.end).holds(today):
        return Room(why_none=f"{line.code} is not in operation today.")
    limits = [
        limit
        for limit in bearing_on(plant, catalogue.requirements.values(), line)
        if limit.in_force.overlaps(_around(plant, limit, today))
    ]
    if not limits:
        return Room(why_none=f"No limit applies to {line.code} today.")

    large = [limit for limit in limits if _is_large_total(limit)]
    if any(_is_stale(backlog, plant, limit) for limit in large):
        return Room(is_updating=True)

    recent = hull([month_of(today, -1), month_of(today)])
    whole = [each for each in limits if each not in large or each.period != TWELVE_MONTHS.code]
    months = [recent, *days_needed(plant, whole, Span(today, today))]
    ledger = ledger_of(LinesExtract(catalogue, [line], months))
    uses = (entry.use for entry in ledger.entries(line) if recent.holds(entry.use.day))
    volume_unit = "l" if catalogue.facility.is_metric else "gal"
    usual = _in_use(catalogue, usual_uses(uses, today, volume_unit))
    if not usual:
        return Room(why_none=f"{line.code} has used nothing since {recent.first}.")

    periods = OpenPeriods(ledger, limits, _stored(large, today))
    rows = [(product, periods.headroom(use)) for product, use in usual[:MOST_PRODUCTS]]
    notes = (note for gauge in periods.gauges for note in gauge.now.notes if note.fix in _GAPS)
    return Room(
        rows=sorted(rows, key=lambda row: _rank(row[1])),
        over=[gauge.limit for gauge in periods.gauges if gauge.now.status is Status.EXCEEDS],
        coming=periods.breaks_this_week,
        doubts=_doubts([*notes, *_totals_to_come(catalogue, ledger, limits)], line),
        left_out=len(usual[MOST_PRODUCTS:]),
    )


def _around(plant: Plant, limit: Requirement, today: date) -> Span:
    """The days on which a limit must be in force, for today's usage to sit in a result of it."""
    return plant.period_of(limit).needs(Span(today, today))


def _is_large_total(limit: Requirement) -> bool:
    """Too much usage to add up again for each glance, so its stored result is carried."""
    is_large = limit.operation is None or limit.period == TWELVE_MONTHS.code
    return is_large and METHODS[limit.method].is_total


def _is_stale(backlog: Backlog, plant: Plant, limit: Requirement) -> bool:
    changed = backlog.spans(limit.operation.ref if limit.operation else None, limit.ref)
    return any(map(_around(plant, limit, plant.today).overlaps, changed))


def _stored(limits: list[Requirement], today: date) -> dict[Requirement, Reading]:
    results = Result.objects.filter(requirement__in=[each.ref for each in limits], end__gte=today)
    found: dict[int | None, Reading] = {
        each.requirement_id: Reading(Status(each.status), each.value, each.note_list)
        for each in results.order_by()
    }
    return {limit: found.get(limit.ref, Reading()) for limit in limits}


def _in_use(catalogue: Catalogue, uses: list[Use]) -> list[tuple[Material | Mix, Use]]:
    """Each with its product's record, leaving out what is retired."""
    refs = [use.product.ref for use in uses]
    plain = catalogue.live(Material).filter(retired=False).in_bulk(refs)
    mixed = catalogue.live(Mix).filter(retired=False).in_bulk(refs)
    records = (
        (mixed if isinstance(use.product, materials.Mix) else plain).get(use.product.ref)
        for use in uses
    )
    return [(record, use) for record, use in zip(records, uses, strict=True) if record]


def _rank(headroom: Headroom) -> int:
    answer = headroom.answer
    return _CURES_FIRST.index(answer) if answer in _CURES_FIRST else len(_CURES_FIRST)


def _totals_to_come(catalogue: Catalogue, ledger: Ledger, limits: list[Requirement]) -> list[Note]:
    """A line that is kept by the month has been using what no record shows yet."""
    last_month, month = month_of(catalogue.today, -1), month_of(catalogue.today)
    totals = catalogue.live(Usage).filter(
        is_month_total=True, day__in=[last_month.first, month.first]
    )
    entered: set[tuple[int | None, date]] = set(
        totals.order_by().values_list("operation", "day").distinct()
    )
    # Only the ledger knows which lines a supply's totals went to.
    for line in ledger.plant.operations:
        uses = (entry.use for entry in ledger.entries(line))
        entered |= {(line.ref, use.day) for use in uses if use.is_month_total}
    return [
        Note(f"{line.code} has no month total for {month} yet.", Fix.REVIEW_USAGE, line.ref, month)
        for line in dict.fromkeys(lines_under(catalogue.plant, limits))
        if (line.ref, last_month.first) in entered and (line.ref, month.first) not in entered
    ]


def _doubts(notes: list[Note], line: Operation) -> list[Note]:
    """The line's own come first."""
    return sorted(dict.fromkeys(notes), key=lambda note: note.ref not in (line.ref, None))
