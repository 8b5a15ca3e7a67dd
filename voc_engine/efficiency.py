"""A control device's efficiency over one period."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from voc_engine.buckets import answers
from voc_engine.control import Control, by_control
from voc_engine.devices import Device
from voc_engine.figures import HUNDRED, ONE, ZERO, Figure, Unknown, not_below_zero, total, unknown
from voc_engine.ledger import Ledger
from voc_engine.notes import Fix, Note
from voc_engine.plant import Operation
from voc_engine.quantities import MEASURED_VOC
from voc_engine.rounding import is_within, shown_against
from voc_engine.spans import Span
from voc_engine.stack_tests import Purpose, StackTest
from voc_engine.terms import Term
from voc_engine.units import Dimension


class Efficiency(NamedTuple):
    value: Figure
    terms: tuple[Term, ...] = ()
    test: StackTest | None = None


def tested(control: Control, span: Span, purpose: Purpose) -> Efficiency:
    """From the latest usable test that is dated by the period's last day."""
    device, operation = control.device, control.operation
    tests = [
        test
        for test in device.tests
        if test.day <= span.last and test.operation in ("", operation.code)
    ]
    usable = [
        test
        for test in tests
        if isinstance(test.efficiency(purpose), Decimal)
        and not (purpose.is_tape_label and test.has_failed)
    ]
    if not usable:
        text = f"{device.code} has no usable performance test for {operation.code}."
        reasons = total(_why_not(test, purpose) for test in tests)
        return Efficiency(unknown(Note(text, Fix.ADD_TEST, device.ref)) + reasons)

    # On one day, a test of this very operation comes before one of all.
    test = max(usable, key=lambda test: (test.day, bool(test.operation), test.code))
    if test.valid_to and test.valid_to < span.last:
        text = f"Test {test.code} of {device.code} was valid only until {test.valid_to}."
        return Efficiency(unknown(Note(text, Fix.ADD_TEST, device.ref)))

    value = test.efficiency(purpose)
    citation = "Georgia 2.46.4(c)(4)" if purpose.is_tape_label else "Georgia 2.43.3(c)(2)(i)"
    if purpose.can_operation:
        citation = "Georgia 2.51.3(c)(2)(i)"
    label = f"Efficiency of {device.code}, by test {test.code} of {test.day}"
    term = Term("E × F", label, value, Dimension.SHARE, citation, Note("", Fix.SEE_TEST, test.ref))
    return Efficiency(value, (term,), test)


def _why_not(test: StackTest, purpose: Purpose) -> Figure:
    if purpose.is_tape_label and test.has_failed:
        return unknown(Note(f"Test {test.code} has failed.", Fix.SEE_TEST, test.ref))
    return test.efficiency(purpose)


def recovered(ledger: Ledger, device: Device, span: Span, *, is_monthly: bool) -> Efficiency:
    """What it recovered, over the VOC of all the lines that it serves (Georgia 2.46.3(g), (h))."""
    entries = Note("", Fix.REVIEW_RECOVERY, device.ref, span)
    records = [
        record
        for record in ledger.recoveries(device, span)
        if is_monthly or not record.is_month_total
    ]
    if not records:
        text = f"{device.code} has no recovery recorded that counts for {span}."
        return Efficiency(unknown(entries._replace(text=text)))

    mass = total(record.mass for record in records)
    existing = sum(_existing_shares(device, span), ZERO)
    sent = total(
        _sent(ledger, operation, device, span, is_monthly)
        for operation in ledger.plant.served_by(device)
    )
    value = _ratio(not_below_zero(mass - existing), sent, device, entries)

    def term(symbol: str, label: str, figure: Figure, paragraph: str) -> Term:
        return Term(symbol, label, figure, Dimension.MASS, f"Georgia 2.46.3{paragraph}")

    terms = [term("Mr", f"Recovered by {device.code}", mass, "(c)")._replace(source=entries)]
    if existing:
        terms.append(term("Me", "The existing facilities' share of that", existing, "(h)"))
    terms.append(term("Md", f"VOC of all the lines that {device.code} serves", sent, "(g)"))
    symbol = "(Mr − Me) / Md" if existing else "Mr / Md"
    efficiency = term(symbol, f"Efficiency of {device.code}", value, "(c)")
    return Efficiency(value, (*terms, efficiency._replace(dimension=Dimension.SHARE)))


def _existing_shares(device: Device, span: Span) -> Iterator[Decimal]:
    for month in span.months():
        yield device.existing_recovery * month.within(span).length / month.length


def _sent(ledger: Ledger, line: Operation, device: Device, span: Span, is_monthly: bool) -> Figure:
    """The VOC that one line sent to the device."""
    usage = ledger.applied_on(line)
    buckets = usage.daily(span) + (usage.monthly(span) if is_monthly else [])
    amounts = [
        amount
        for treated in answers(buckets, by_control(MEASURED_VOC))
        for control, amount in treated.items()
        if control.device is device
    ]
    for month in span.months():
        if month in usage.totalled_months:
            linked = [line.device_on(day) is device for day in month.within(span).days()]
            # Leaving it out would credit the other lines with what was recovered from it.
            if any(linked) and not (is_monthly and all(linked)):
                text = (
                    f"{line.code} shares {device.code}, and its total for {month} cannot be split."
                )
                amounts.append(unknown(Note(text, Fix.REVIEW_USAGE, line.ref, month)))
    return total(amounts)


def _ratio(mass: Figure, sent: Figure, device: Device, entries: Note) -> Figure:
    if isinstance(mass, Unknown) or isinstance(sent, Unknown):
        return mass / sent
    if sent and is_within(mass / sent, ONE):
        return mass / sent
    share = f"{shown_against(mass / sent * HUNDRED, HUNDRED):,f} % of" if sent else "more than"
    text = (
        f"{device.code} recovered {share} the VOC sent to it. Check the amounts, their unit and "
        "density, the meter, and that the usage of every line on it is entered."
    )
    return unknown(entries._replace(text=text))
