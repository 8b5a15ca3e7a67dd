"""Problems with control devices, their tests and their instruments."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.db.models import Max, Min, Q

from compliance.models import Excursion, Finding, HourlyAverage
from compliance.problems import Problem
from records.catalogue import Catalogue
from records.derived import in_unit
from records.models import Calibration
from voc_engine.devices import DeviceKind
from voc_engine.excursions import baselines
from voc_engine.figures import ZERO
from voc_engine.spans import Span
from voc_engine.stack_tests import TAPE_LABEL

Kind = Finding.Kind


def excursions(catalogue: Catalogue, device_id: int) -> Iterator[Problem]:
    for each in Excursion.objects.filter(device=device_id).select_related("device"):
        each.facility = catalogue.facility
        size = f", {each.size}" if each.size else ""
        yield Problem(
            Kind.EXCURSION,
            each.kind,
            f"{each.get_kind_display()} for {each.hours} h{size}: {each}.",
            each.span,
            device_id=device_id,
            began=each.start,
            ended=each.end,
            severity={
                "hours": [-Decimal(each.start.timestamp()), Decimal(each.end.timestamp())],
                "depth": [ZERO if each.worst is None else each.threshold - each.worst],
            },
        )


def unjudged_readings(catalogue: Catalogue, device_id: int) -> Iterator[Problem]:
    """Readings from before the first baseline, or while the baseline lacks a catalyst's rise."""
    device = catalogue.devices[device_id]
    known = baselines(device)
    starts = [baseline.test.day for baseline in known]
    lacking = Q(day__lt=starts[0]) if known else Q()
    if device.kind == DeviceKind.CATALYTIC:
        for baseline, superseded in zip(known, [*starts[1:], date.max], strict=False):
            if baseline.rise is None:
                lacking |= Q(day__gte=baseline.test.day, day__lt=superseded)
    hours = HourlyAverage.objects.filter(lacking, device=device_id, temperature__isnull=False)
    first, last = hours.aggregate(Min("day"), Max("day")).values()
    if first and not device.recovers:
        span = Span(first, last)
        text = (
            f"{device.code} has readings for {span} with no test's temperatures to be held against."
        )
        yield Problem(Kind.NO_BASELINE, "", text, span, device_id=device_id)


def failed_tests(catalogue: Catalogue) -> Iterator[Problem]:
    for device in catalogue.devices.values():
        for test in device.tests:
            if test.has_failed and test.required_reduction is not None:
                achieved = in_unit(test.efficiency(TAPE_LABEL), "%", digits=6)
                required = in_unit(test.required_reduction, "%", digits=6)
                yield Problem(
                    Kind.FAILED_TEST,
                    str(test.ref),
                    f"Test {test.code} of {device.code} failed: {achieved}, against {required}.",
                    Span(test.day, test.day),
                    device_id=device.ref,
                )


def latest_checks(catalogue: Catalogue) -> list[list[Calibration]]:
    """For each instrument, the checks of the last day that it had any."""
    latest: dict[tuple[int, str], list[Calibration]] = defaultdict(list)
    for check in catalogue.live(Calibration).select_related("device"):
        checks = latest[check.device_id, check.instrument.lower()]
        if not checks or checks[0].day == check.day:
            checks.append(check)
    return list(latest.values())


def failed_calibrations(catalogue: Catalogue) -> Iterator[Problem]:
    for checks in latest_checks(catalogue):
        # A check that is repeated at the same point after adjustment replaces the first.
        at_each_point = {(each.reference_value, each.unit): each for each in reversed(checks)}
        if failed := next(
            (each for each in at_each_point.values() if not each.accuracy.passes), None
        ):
            yield Problem(
                Kind.FAILED_CALIBRATION,
                str(failed.pk),
                f"{failed}. {failed.outcome}.",
                Span(failed.day, failed.day),
                device_id=failed.device_id,
            )
