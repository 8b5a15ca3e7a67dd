"""From a requirement and a ledger to a verdict for each period."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from voc_engine import remarks
from voc_engine.buckets import Counted
from voc_engine.exemptions import excuse
from voc_engine.figures import HUNDRED, Figure, Unknown, known, total, unknown
from voc_engine.gaps import gaps
from voc_engine.ledger import Ledger
from voc_engine.methods import EACH_COATING, LESS_WATER, METHODS, TAPE_LABEL, Method
from voc_engine.notes import Fix, Note
from voc_engine.periods import DAY, THIRTY_DAYS
from voc_engine.plant import Plant, Requirement
from voc_engine.rounding import is_within, significant
from voc_engine.spans import ALL_TIME, Span, between, hull
from voc_engine.units import SIZES
from voc_engine.usage import Entry
from voc_engine.worksheet import Worksheet


class Status(StrEnum):
    COMPLIES = "complies"
    EXCEEDS = "exceeds"
    EXCUSED = "excused"
    INCOMPLETE = "incomplete"


class Verdict(NamedTuple):
    span: Span
    status: Status
    # In the limit's unit, to the digits that were compared.
    value: Decimal | None
    provisional: bool
    # An `exceeds` that more usage could still bring under the limit is only a warning.
    is_exceedance: bool
    reduction: Decimal | None
    required_reduction: Decimal | None
    notes: tuple[Note, ...]
    # The method that was applied, and its working.
    method: Method
    sheet: Worksheet

    @property
    def reduction_pct(self) -> Decimal | None:
        return _percent(self.reduction)

    @property
    def required_reduction_pct(self) -> Decimal | None:
        return _percent(self.required_reduction)


def _percent(share: Decimal | None) -> Decimal | None:
    return None if share is None else significant(share * HUNDRED)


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
) -> list[Span]:
    if counted.extent is None or not changed:
        return []
    period = plant.period_of(requirement)
    current = next(period.spans(Span(plant.today, plant.today)), None)
    due = requirement.in_force.within(between(None, current.last if current else plant.today))
    spans: list[Span] = []
    # Whole months, since a changed day may lie in a result that begins before `due` does.
    for month in period.needs(hull(changed)).within(period.needs(counted.extent)).months():
        if period is DAY and month in counted.totalled_months:
            spans += [month] if month.overlaps(due) else []
        else:
            spans += period.spans(month.within(due))
    return [span for span in dict.fromkeys(spans) if any(map(span.overlaps, changed))]


def _judge(
    ledger: Ledger, requirement: Requirement, counted: Counted, span: Span
) -> Verdict | None:
    method, period = METHODS[requirement.method], ledger.plant.period_of(requirement)
    month_totals = counted.monthly(span)
    unsplit = (
        [month for month in span.months() if month in counted.totalled_months]
        if month_totals and not period.is_monthly
        else []
    )
    buckets = counted.daily(span) + (month_totals if period.is_monthly or unsplit else [])
    if not buckets:
        return None

    sheet = Worksheet(ledger, requirement, span, buckets)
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
    return _verdict(method, sheet, figure)


def _compute(method: Method, sheet: Worksheet) -> Figure:
    """The method's value, unless the usage is such that no value would mean anything."""
    figure = method.compute(sheet)
    operation = sheet.requirement.operation
    if operation and operation.can_operation and not method.is_total:
        sheet.remark(remarks.missing_precisions(sheet.compositions()))
    uncoated = total(sheet.ask(_lacking_coats)) if sheet.requirement.coat else None

    if method is EACH_COATING:
        if isinstance(figure, Decimal) and sheet.is_over_limit(figure):
            return figure
    elif not method.is_total and sheet.is_thinner_only:
        figure = sheet.usage_fault("Thinner was used, but no coating is recorded.")
    return figure + uncoated if isinstance(uncoated, Unknown) else figure


def _verdict(method: Method, sheet: Worksheet, figure: Figure) -> Verdict:
    requirement, span = sheet.requirement, sheet.span
    status, figure, reasons = _status(method, sheet, figure)
    value = None if isinstance(figure, Unknown) else significant(figure / SIZES[requirement.unit])
    unsettled = _why_unsettled(sheet.ledger.plant, requirement, span)
    missing = gaps(sheet.ledger, requirement, span)
    required = sheet.required_reduction
    return Verdict(
        span=span,
        status=status,
        value=value,
        provisional=bool(unsettled) or (missing.usage_may_be_missing and status is Status.COMPLIES),
        is_exceedance=status is Status.EXCEEDS and (method.is_total or not unsettled),
        reduction=None if value is None else sheet.reduction,
        required_reduction=None if value is None or required is None else known(required),
        notes=tuple(dict.fromkeys([*reasons, *sheet.notes, *missing.notes, *unsettled])),
        method=method,
        sheet=sheet,
    )


def _status(method: Method, sheet: Worksheet, figure: Figure) -> tuple[Status, Figure, list[Note]]:
    """The status, the value to give with it, and what to say first."""
    if isinstance(figure, Unknown):
        return Status.INCOMPLETE, figure, list(figure.causes)
    if (how := _how_it_complies(method, sheet, figure)) is not None:
        return Status.COMPLIES, figure, [*how, *sheet.unknown_efficiencies]
    if sheet.unknown_efficiencies:
        # It is over the limit with no credit, and might not be with the credit that it is due.
        return Status.INCOMPLETE, figure, sheet.unknown_efficiencies

    ground = excuse(method, sheet)
    if isinstance(ground, Unknown):
        return Status.INCOMPLETE, ground, list(ground.causes)
    return (Status.EXCUSED, figure, [ground]) if ground else (Status.EXCEEDS, figure, [])


def _how_it_complies(method: Method, sheet: Worksheet, figure: Decimal) -> list[Note] | None:
    """None if it does not, and no notes if it plainly does."""
    requirement = sheet.requirement
    if not sheet.is_over_limit(figure):
        is_plain = not requirement.rounds or is_within(
            figure / SIZES[requirement.unit], requirement.applied_limit
        )
        return [] if is_plain else [Note("It complies only when rounded to the limit's decimals.")]
    achieved, required = sheet.reduction, sheet.required_reduction
    reaches = achieved and isinstance(required, Decimal) and is_within(required, achieved)
    if method is TAPE_LABEL and reaches:
        return [Note("It complies because the control device reaches the required reduction.")]
    return None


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


def _lacking_coats(entries: Iterable[Entry]) -> Figure:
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
        for use in (entry.use for entry in entries if not entry.coat and entry.use.quantity)
    )
