"""Tables about control devices: excursions, outages and calibration checks."""

from collections.abc import Iterable
from datetime import datetime

from django.urls import reverse

from compliance.models import Excursion, Finding
from compliance.monitoring import midnights
from facilities.models import Outage
from facilities.numbers import as_typed
from filings.contents.results import follow_up
from filings.contents.scope import Scope
from filings.document import NOT_RECORDED, Column, Row, Table, claim, figure
from records.models import Calibration
from voc_engine.rounding import shown, shown_against


def excursions_in(scope: Scope) -> list[Excursion]:
    """One that runs over the period's edge is in both reports, whole."""
    start, end = midnights(scope.period, scope.facility.zone)
    stored = Excursion.objects.filter(device__in=list(scope.devices), end__gt=start, start__lt=end)
    return list(stored.order_by("device__code", "start", "kind"))


def excursion_table(scope: Scope, title: str, excursions: Iterable[Excursion]) -> Table:
    findings = {
        (each.device_id, each.subject, each.began): each
        for each in scope.findings(Finding.Kind.EXCURSION)
    }
    columns = [
        Column("Device and kind", 1.3),
        Column("Start", 1.15),
        claim("End", 1.15),
        figure("Hours", 0.65),
        figure("Lowest 3-hour mean", 1.05),
        figure("Threshold", 1.05),
        claim("Cause", 2),
        claim("Corrective action", 2),
    ]
    rows = [
        _excursion_row(scope, each, findings.get((each.device_id, each.kind, each.start)))
        for each in excursions
    ]
    return Table(title, columns, rows)


def _excursion_row(scope: Scope, excursion: Excursion, finding: Finding | None) -> Row:
    def local(moment: datetime) -> str:
        return f"{moment.astimezone(scope.facility.zone):%Y-%m-%d %H:%M %Z}"

    what = f"{scope.devices[excursion.device_id].code}: {excursion.get_kind_display()}"
    size = ["", ""]
    if excursion.worst is not None:
        worst = shown_against(excursion.worst, excursion.threshold)
        size = [f"{each:f} °{excursion.unit}" for each in (worst, shown(excursion.threshold, 7))]
    start, end = local(excursion.start), local(excursion.end)
    return Row(
        [what, start, end, str(excursion.hours), *size, *follow_up(finding)],
        f"excursion:{excursion.device_id}:{excursion.kind}:{excursion.start.isoformat()}",
        f"{what} from {start}",
        url=finding.get_absolute_url() if finding else chart_url(scope, excursion.device_id),
    )


def chart_url(scope: Scope, device_id: int) -> str:
    return reverse("device-chart", args=[scope.facility.pk, device_id])


def outage_table(scope: Scope, devices: Iterable[int]) -> Table:
    outages = scope.catalogue.live(Outage).filter(
        device__in=list(devices), first_day__lte=scope.period.last, last_day__gte=scope.period.first
    )
    columns = [
        Column("Device"),
        claim("Days", 1.6),
        figure("Hours"),
        claim("What happened", 3),
        claim("Approval", 1.5),
    ]
    rows = [
        Row(
            [
                each.device.code,
                str(each.span.within(scope.period)),
                as_typed(each.hours) if each.is_part_day else "Whole days",
                each.cause or NOT_RECORDED,
                each.approval,
            ],
            f"outage:{each.pk}",
            f"The outage of {each.device.code}, {each.span}",
        )
        for each in outages.select_related("device").order_by("device__code", "first_day", "pk")
    ]
    return Table("Control device outages", columns, rows)


def checks_in(scope: Scope, devices: Iterable[int]) -> list[Calibration]:
    checks = scope.catalogue.live(Calibration).filter(
        device__in=list(devices), day__range=scope.period
    )
    return list(checks.select_related("device").order_by("device__code", "day", "pk"))


def calibration_table(checks: Iterable[Calibration]) -> Table:
    columns = [
        Column("Device"),
        Column("Instrument"),
        claim("Date"),
        figure("Reference"),
        figure("Reading"),
        claim("Outcome", 3),
    ]
    rows = [
        Row(
            [
                each.device.code,
                each.instrument,
                str(each.day),
                f"{as_typed(each.reference_value)} {each.get_unit_display()}",
                f"{as_typed(each.reading)} {each.get_unit_display()}",
                each.outcome,
            ],
            f"calibration:{each.pk}",
            f"The check of {each}",
            is_stressed=not each.accuracy.passes,
        )
        for each in checks
    ]
    return Table("Calibration checks", columns, rows)
