"""Performance tests, the notice that each needs, and calibration checks."""

from collections.abc import Iterator
from datetime import date, timedelta

from django.urls import reverse

from compliance.display import Link
from compliance.duties.duty import Duty
from compliance.finding_links import next_check_link
from compliance.models import DutyKind, PlannedTest
from compliance.problems.deadlines import next_checks, retests
from records.catalogue import Catalogue
from voc_engine.devices import Device
from voc_engine.spans import Span

# Georgia 2.51.5(a)(2).
NOTICE = timedelta(days=30)


def equipment_duties(catalogue: Catalogue) -> Iterator[Duty]:
    if not catalogue.devices:
        return
    planned = catalogue.live(PlannedTest).filter(device__in=catalogue.devices)
    plans = [plan for plan in planned if not _was_carried_out(catalogue, plan)]
    for plan in plans:
        device, url = catalogue.devices[plan.device_id], plan.get_absolute_url()
        key = f"plan-{plan.pk}"
        yield _test(catalogue, device, key, f"Planned test of {device.code}", plan.day, url)
        yield _notice(catalogue, device, key, plan.day, url, f"The test is planned for {plan.day}.")

    for device, test, due in retests(catalogue):
        url = reverse("stacktest-detail", args=[catalogue.facility.pk, test.ref])
        key = f"after-{test.ref}"
        yield _test(
            catalogue, device, key, f"Retest of {device.code}: {test.code} runs out", due, url
        )
        if not any(plan.device_id == device.ref for plan in plans):
            detail = f"For a test by {due}. Plan the test to count from its own day."
            yield _notice(catalogue, device, key, due, url, detail)

    for check, due in next_checks(catalogue):
        yield Duty(
            DutyKind.CALIBRATION,
            f"calibration-after-{check.pk}",
            f"Calibration check of {check.instrument} on {check.device.code}",
            due,
            catalogue.today,
            check.get_absolute_url(),
            f"It was last checked on {check.day}.",
            device_id=check.device_id,
            form=next_check_link(check),
        )


def _was_carried_out(catalogue: Catalogue, plan: PlannedTest) -> bool:
    """On its day or later, or sooner than planned."""
    planned_on = plan.entered_at.astimezone(catalogue.facility.zone).date()
    tests = catalogue.devices[plan.device_id].tests
    return any(test.day >= plan.day or test.day > planned_on for test in tests)


def _test(catalogue: Catalogue, device: Device, key: str, title: str, due: date, url: str) -> Duty:
    add = reverse("stacktest-add", args=[catalogue.facility.pk], query={"device": str(device.ref)})
    return Duty(
        DutyKind.TEST,
        f"test-{key}",
        title,
        due,
        catalogue.today,
        url,
        device_id=device.ref,
        form=Link("Enter the test", add),
    )


def _notice(
    catalogue: Catalogue, device: Device, key: str, test_day: date, url: str, detail: str
) -> Duty:
    return Duty(
        DutyKind.TEST_NOTICE,
        f"notice-{key}",
        f"30-day notice of a test of {device.code}",
        test_day - NOTICE,
        catalogue.today,
        url,
        f"Georgia 2.51.5(a)(2). {detail}",
        covers=Span(test_day, test_day),
        device_id=device.ref,
    )
