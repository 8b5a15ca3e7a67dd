"""When tests and calibration checks run out. Duties count down to these, and findings follow."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from compliance.models import Finding
from compliance.problems import Problem
from compliance.problems.devices import latest_checks
from records.catalogue import Catalogue
from records.models import Calibration
from voc_engine.devices import Device
from voc_engine.plant import Operation
from voc_engine.spans import ONE_DAY, Span, between
from voc_engine.stack_tests import Purpose, StackTest


def retests(catalogue: Catalogue) -> Iterator[tuple[Device, StackTest, date]]:
    """Each test that a line still relies on, with the last day on which it is valid."""
    for device in catalogue.devices.values():
        if not device.recovers:
            relied_on = (_latest_test(device, line) for line in _lines_on(catalogue, device))
            for test in dict.fromkeys(relied_on):
                if test and test.valid_to:
                    yield device, test, test.valid_to


def next_checks(catalogue: Catalogue) -> Iterator[tuple[Calibration, date]]:
    """Each instrument's latest check, with when the next is due, unless its device is retired."""
    for checks in latest_checks(catalogue):
        check = next((each for each in checks if each.next_due), None)
        device = catalogue.devices.get(checks[0].device_id)
        if check and device and not _is_retired(catalogue, device):
            yield check, check.next_due


def lapsed_tests(catalogue: Catalogue) -> Iterator[Problem]:
    for device, test, due in retests(catalogue):
        if due < catalogue.today:
            yield Problem(
                Finding.Kind.LAPSED_TEST,
                str(test.ref),
                f"Test {test.code} of {device.code} was valid until {due}, and no usable test "
                "has taken its place. The device earns no credit until one does.",
                Span(due + ONE_DAY, due + ONE_DAY),
                device_id=device.ref,
            )


def overdue_calibrations(catalogue: Catalogue) -> Iterator[Problem]:
    for check, due in next_checks(catalogue):
        if due < catalogue.today:
            yield Problem(
                Finding.Kind.OVERDUE_CALIBRATION,
                str(check.pk),
                f"{check.instrument} on {check.device.code} was due to be checked by {due}.",
                Span(due + ONE_DAY, due + ONE_DAY),
                device_id=check.device_id,
            )


def _is_retired(catalogue: Catalogue, device: Device) -> bool:
    return bool(catalogue.plant.served_by(device)) and not _lines_on(catalogue, device)


def _lines_on(catalogue: Catalogue, device: Device) -> list[Operation]:
    """The lines that use it now, or are going to."""
    return [
        line
        for line in catalogue.operations.values()
        if any(
            link.device is device and link.span.overlaps(between(catalogue.today, line.end))
            for link in line.links
        )
    ]


def _latest_test(device: Device, line: Operation) -> StackTest | None:
    purposes = (Purpose(), Purpose(can_operation=line.can_operation))
    usable = (
        test
        for test in device.tests
        if test.operation in ("", line.code)
        and not test.has_failed
        and any(isinstance(test.efficiency(purpose), Decimal) for purpose in purposes)
    )
    return max(usable, key=lambda test: (test.day, bool(test.operation), test.code), default=None)
