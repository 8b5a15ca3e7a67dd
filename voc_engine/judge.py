"""From a requirement and a ledger to a verdict for each period."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

from voc_engine.figures import Figure, Unknown, total, unknown
from voc_engine.gaps import gaps
from voc_engine.ledger import Counted, Ledger
from voc_engine.materials import Kind
from voc_engine.methods import EACH_COATING, LESS_WATER, METHODS, Method
from voc_engine.notes import Fix, Note
from voc_engine.periods import DAY, PERIODS, THIRTY_DAYS
from voc_engine.plant import Plant, Requirement
from voc_engine.rounding import is_within, significant
from voc_engine.spans import ALL_TIME, Span, hull, month_of
from voc_engine.units import SIZES
from voc_engine.usage import Entry
from voc_engine.worksheet import Worksheet


class Status(StrEnum):
    COMPLIES = "complies"
    EXCEEDS = "exceeds"
    INCOMPLETE = "incomplete"


@dataclass(frozen=True, slots=True)
class Verdict:
    span: Span
    status: Status
    # In the limit's unit, to the digits that were compared.
    value: Decimal | None
    provisional: bool
    # An `exceeds` that more usage could still bring under the limit is only a warning.
    is_exceedance: bool
    reduction: Decimal | None
    notes: tuple[Note, ...]
    # The method that was applied, and its working.
    method: Method
    sheet: Worksheet


def results(
    ledger: Ledger, requirement: Requirement, changed: Sequence[Span] = (ALL_TIME,)
) -> list[Verdict]:
    """The verdict on each of the requirement's periods that holds a day of `changed`."""
    counted = ledger.counted(requirement, with_cleanup=METHODS[requirement.method].counts_cleanup)
    verdicts = (
        _judge(ledger, requirement, counted, span)
        for span in _spans(ledger.plant, requirement, counted, changed)
    )
    return [verdict for verdict in verdicts if verdict]


def result_ending(ledger: Ledger, requirement: Requirement, end: date) -> Verdict | None:
    """The verdict on the one period whose last day is `end`, if there is such a result."""
    counted = ledger.counted(requirement, with_cleanup=METHODS[requirement.method].counts_cleanup)
    spans = _spans(ledger.plant, requirement, counted, [Span(end, end)])
    span = next((span for span in spans if span.last == end), None)
    return _judge(ledger, requirement, counted, span) if span else None


def _spans(
    plant: Plant, requirement: Requirement, counted: Counted, changed: Sequence[Span]
) -> Iterator[Span]:
    if counted.extent is None or not changed:
        return
    period = PERIODS[requirement.period]
    latest = month_of(plant.today).last if period.is_monthly else plant.today
    due = requirement.in_force.within(Span(ALL_TIME.first, latest))
    # Whole months, since a changed day may lie in a result that begins before `due` does.
    looked_at = period.needs(hull(changed)).within(period.needs(counted.extent))
    for month in looked_at.months():
        if period is DAY and month in counted.totalled_months:
            spans = [month] if month.overlaps(due) else []
        else:
            spans = list(period.spans(month.within(due)))
        yield from (span for span in spans if any(map(span.overlaps, changed)))


def _judge(
    ledger: Ledger, requirement: Requirement, counted: Counted, span: Span
) -> Verdict | None:
    method, period = METHODS[requirement.method], PERIODS[requirement.period]
    month_totals = counted.monthly(span)
    unsplit = (
        [month for month in span.months() if month in counted.totalled_months]
        if month_totals and not period.is_monthly
        else []
    )
    buckets = counted.daily(span) + (month_totals if period.is_monthly or unsplit else [])
    if not buckets:
        return None

    sheet = Worksheet(requirement, span, buckets)
    if unsplit and period is DAY and method in (LESS_WATER, EACH_COATING):
        # Indiana (a)(7): with no daily records, each coating must meet the limit by itself.
        method = EACH_COATING
        sheet.remark([Note("The month is kept as a total, so each coating is judged on its own.")])
        figure = _compute(method, sheet)
    elif unsplit:
        figure = total(_unsplit(sheet, month) for month in unsplit)
    else:
        if month_totals and not period.is_monthly:
            sheet.remark([Note("Cleanup solvent kept as a month total is left out.")])
        figure = _compute(method, sheet)
    return _verdict(ledger, method, sheet, figure)


def _compute(method: Method, sheet: Worksheet) -> Figure:
    """The method's value, unless the usage is such that no value would mean anything."""
    figure = method.compute(sheet)
    uncoated = total(sheet.ask(_lacking_coats)) if sheet.requirement.coat else None

    if method is EACH_COATING:
        if isinstance(figure, Decimal) and sheet.is_over_limit(figure):
            return figure
    elif not method.is_total and set().union(*sheet.ask(_kinds_used)) == {Kind.THINNER}:
        figure = sheet.usage_fault("Thinner was used, but no coating is recorded.")
    return figure + uncoated if isinstance(uncoated, Unknown) else figure


def _verdict(ledger: Ledger, method: Method, sheet: Worksheet, figure: Figure) -> Verdict:
    requirement, span = sheet.requirement, sheet.span
    if isinstance(figure, Unknown):
        status, value, notes = Status.INCOMPLETE, None, [*figure.causes, *sheet.notes]
    else:
        status = Status.EXCEEDS if sheet.is_over_limit(figure) else Status.COMPLIES
        value, notes = significant(figure / SIZES[requirement.unit]), [*sheet.notes]
        if status is Status.COMPLIES and not is_within(value, requirement.limit):
            notes.append(Note("It complies only when rounded to the decimals of the limit."))

    unsettled = _why_unsettled(ledger.plant, requirement, span)
    missing = list(gaps(ledger, requirement, span))
    return Verdict(
        span=span,
        status=status,
        value=value,
        provisional=bool(unsettled or (missing and status is Status.COMPLIES)),
        is_exceedance=status is Status.EXCEEDS and (method.is_total or not unsettled),
        reduction=None if value is None else sheet.reduction_taken,
        notes=tuple(dict.fromkeys([*notes, *missing, *unsettled])),
        method=method,
        sheet=sheet,
    )


def _why_unsettled(plant: Plant, requirement: Requirement, span: Span) -> list[Note]:
    if span.last >= plant.today:
        return [Note("The period is still open.")]
    if requirement.period == THIRTY_DAYS.code:
        start = min(operation.start for operation in plant.operations_under(requirement))
        if span.first < start:
            return [Note(f"The 30 days reach back before operation began on {start}.")]
    return []


def _unsplit(sheet: Worksheet, month: Span) -> Unknown:
    text = f"Usage in {month} is kept as a month total, which cannot be spread over days."
    return unknown(sheet.usage_note(text)._replace(span=month))


def _kinds_used(entries: Sequence[Entry]) -> set[str]:
    return {portion.kind for entry in entries if entry.use.quantity for portion in entry.portions}


def _lacking_coats(entries: Sequence[Entry]) -> Figure:
    """Unknown, naming each entry with no coat, if there is any."""
    return total(
        unknown(
            Note(
                f"The use of {use.product.code} on {use.operation.code}, {use.span}, has no coat.",
                Fix.REVIEW_USAGE,
                use.operation.ref,
                use.span,
            )
        )
        for use in (entry.use for entry in entries if not entry.coat)
    )
