"""Past periods judged again, as if something had been different on one line."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from voc_engine import efficiency, judge
from voc_engine.buckets import is_cleanup
from voc_engine.devices import Device, Recovery
from voc_engine.figures import ONE, ZERO, known
from voc_engine.judge import Status, Verdict
from voc_engine.ledger import Ledger
from voc_engine.planning.supposing import Supposed
from voc_engine.planning.swapping import Swap
from voc_engine.plant import ApprovedTransfer, Operation, Requirement
from voc_engine.spans import Span
from voc_engine.usage import Entry, Use


@dataclass(frozen=True)
class Changes:
    line: Operation
    # The first of a month. Earlier usage stays as it was, also in periods that look back on it.
    since: date
    swap: Swap | None = None
    transfer_pct: Decimal | None = None
    # If the present efficiency is given, coating and thinner change by the ratio of the two.
    present_transfer_pct: Decimal | None = None
    limits: Mapping[Requirement, Decimal] = field(default_factory=dict)


class Run(NamedTuple):
    """A limit's verdicts on the replayed periods, in order."""

    limit: Requirement
    verdicts: list[Verdict]

    def _number(self, status: Status) -> int:
        return sum(verdict.status is status for verdict in self.verdicts)

    @property
    def exceeding(self) -> int:
        return self._number(Status.EXCEEDS)

    @property
    def incomplete(self) -> int:
        return self._number(Status.INCOMPLETE)

    @property
    def highest(self) -> Decimal | None:
        return max((each.value for each in self.verdicts if each.value is not None), default=None)


class Comparison(NamedTuple):
    recorded: Run
    supposed: Run

    @property
    def turned(self) -> list[tuple[Verdict, Verdict]]:
        """The periods whose status would have been another."""
        was = {verdict.span: verdict for verdict in self.recorded.verdicts}
        pairs = ((was[each.span], each) for each in self.supposed.verdicts if each.span in was)
        return [(before, after) for before, after in pairs if before.status is not after.status]


class Replay:
    """`held` is the months in the ledger.

    A recovery device keeps its efficiency, day by day or else month by month. Keeping what it
    recovered would credit a cleaner coating with solvent that was never there.
    """

    def __init__(self, ledger: Ledger, held: Span, changes: Changes, *, by_day: bool) -> None:
        self._recorded, self._changes = ledger, changes
        self._line = self._changed_line()
        lines = tuple(self._now(line) for line in ledger.plant.operations)
        uses = [
            self._changed(entry) if line is changes.line else entry.use
            for line in ledger.plant.operations
            for entry in ledger.entries(line)
        ]
        unrecovered = Ledger(replace(ledger.plant, operations=lines), uses)
        recoveries = [
            record
            for device in {device for line in lines for device in line.devices if device.recovers}
            for record in self._recoveries(unrecovered, device, held, by_day)
        ]
        self._supposed = Supposed(unrecovered, recoveries=recoveries)

    def compare(self, limit: Requirement, days: Span) -> Comparison:
        changed = replace(
            limit,
            operation=limit.operation and self._now(limit.operation),
            limit=self._changes.limits.get(limit, limit.limit),
        )
        return Comparison(
            _run(Supposed(self._recorded), limit, days), _run(self._supposed, changed, days)
        )

    def _now(self, line: Operation) -> Operation:
        return self._line if line is self._changes.line else line

    def _changed_line(self) -> Operation:
        line, since, pct = self._changes.line, self._changes.since, self._changes.transfer_pct
        if pct is None:
            return line
        line = replace(line, application=line.application or "unnamed")
        uses = (entry.use for entry in self._recorded.entries(self._changes.line))
        applications = {use.application or line.application_on(use.span.last) for use in uses}
        earlier = (approved for approved in line.approved_transfer if approved.since < since)
        supposed = (ApprovedTransfer(since, application, pct) for application in applications)
        return replace(line, approved_transfer=(*earlier, *supposed))

    def _changed(self, entry: Entry) -> Use:
        changes, use = self._changes, entry.use
        if use.day >= changes.since:
            use = changes.swap.applied_to(entry) if changes.swap else use
            if changes.transfer_pct and changes.present_transfer_pct and not is_cleanup(entry):
                ratio = changes.present_transfer_pct / changes.transfer_pct
                use = use._replace(quantity=use.quantity * ratio)
        return use._replace(operation=self._line)

    def _recoveries(
        self, unrecovered: Ledger, device: Device, held: Span, by_day: bool
    ) -> Iterator[Recovery]:
        for span in [Span(day, day) for day in held.days()] if by_day else held.months():
            found = self._recorded.recoveries(device, span)
            if records := [each for each in found if not (by_day and each.is_month_total)]:
                with_them = Supposed(unrecovered, recoveries=records)
                before, after = (
                    _masses(ledger, device, span, by_day) for ledger in (self._recorded, with_them)
                )
                factor = _factor(before, after)
                yield from (each._replace(quantity=each.quantity * factor) for each in records)


def _masses(ledger: Ledger, device: Device, span: Span, by_day: bool) -> dict[str, Decimal | None]:
    found = efficiency.recovered(ledger, device, span, is_monthly=not by_day)
    return {term.symbol: known(term.value) for term in found.terms}


def _factor(before: Mapping[str, Decimal | None], after: Mapping[str, Decimal | None]) -> Decimal:
    """What to multiply the recovery Mr by, for (Mr − Me) / Md to stay as it was."""
    recovered, existing = before["Mr"], before.get("Me") or ZERO
    sent, would_send = before["Md"], after["Md"]
    if not recovered or not sent or would_send is None or recovered <= existing:
        return ONE
    return ((recovered - existing) * would_send / sent + existing) / recovered


def _run(ledger: Ledger, limit: Requirement, days: Span) -> Run:
    own_days = ledger.plant.period_of(limit).own_days
    verdicts = judge.results(ledger, limit, [days])
    return Run(limit, [each for each in verdicts if own_days(each.span).overlaps(days)])
