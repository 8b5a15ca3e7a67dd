"""The temperature report: excursions, monitor downtime and operating time (40 CFR 60.7(c))."""

from collections.abc import Iterator
from decimal import Decimal

from compliance.models import DayFlag, Excursion
from filings.contents import gaps, oxidizers
from filings.contents.gaps import Gap
from filings.contents.logs import Log
from filings.contents.scope import UNKNOWN, Scope, counted, degrees
from filings.contents.statements import Wording
from filings.document import Column, Contents, Row, Table, figure
from voc_engine import excursions as engine
from voc_engine.devices import DeviceKind
from voc_engine.rounding import shown
from voc_engine.spans import Span

WORDING = Wording(
    "excursion",
    none="There were no temperature excursions, and no monitor downtime.",
    cannot_state="This report cannot state that temperatures stayed within their thresholds.",
)
CITATION = "Georgia 2.46.3(e)"
FLAGS = (
    DayFlag.Kind.MISSING_TEMPERATURE,
    DayFlag.Kind.MISSING_WORKDAY,
    DayFlag.Kind.MISSING_BYPASS,
)


def temperature_report(scope: Scope) -> Contents:
    devices = [pk for pk, device in scope.devices.items() if not device.recovers]
    logs = [Log(scope, pk) for pk in devices]
    found = oxidizers.excursions_in(scope)
    excursions = [each for each in found if each.kind != engine.ExcursionKind.NO_DATA]
    downtime = [each for each in found if each.kind == engine.ExcursionKind.NO_DATA]
    checks = oxidizers.checks_in(scope, devices)
    failed = [
        Gap(
            f"check:{each.pk}",
            f"{each.instrument} failed a calibration check",
            Span(each.day, each.day),
        )
        for each in checks
        if not each.accuracy.passes
    ]
    gap_table = gaps.gap_table([*_gaps(scope, logs), *failed])
    outages = oxidizers.outage_table(scope, devices)
    grounds = [
        _time_table(logs, excursions, downtime),
        oxidizers.excursion_table(scope, "Excursions", excursions),
        oxidizers.excursion_table(scope, "Monitor downtime", downtime),
        gap_table,
    ]
    statement = WORDING.statement(
        len(excursions),
        {"monitor downtime period": len(downtime), "gap": len(gap_table.rows)},
        [f"The report also lists {counted(len(outages.rows), 'device outage')}."]
        if outages.rows
        else [],
    )
    details = [_baseline_table(logs), outages, oxidizers.calibration_table(checks)]
    return Contents(statement, grounds, details, [CITATION])


def _gaps(scope: Scope, logs: list[Log]) -> Iterator[Gap]:
    yield from gaps.beyond_the_records(scope)
    if not logs:
        yield Gap("no-oxidizer", "No oxidizer is on record", scope.period)
    for log in logs:
        yield from log.gaps()
    served = {ref for log in logs for ref in log.lines}
    yield from gaps.missing_records(scope, served, FLAGS)


def _time_table(logs: list[Log], excursions: list[Excursion], downtime: list[Excursion]) -> Table:
    columns = [
        Column("Device", 2),
        figure("Operating time, h"),
        figure("In excursion, h"),
        figure("In excursion, %"),
        figure("Monitor downtime, h"),
        figure("Monitor downtime, %"),
        figure("Days in use with no readings"),
    ]
    note = (
        "Operating time is the clock hours in which the log shows coating, and the percentages "
        "are of that. Days in use with no readings are operating time and monitor downtime too, "
        "of unknown length, and are not in the hours."
    )
    rows = []
    for log in logs:
        device, total = log.scope.devices[log.pk], len(log.hours)
        cells = [f"{device} ({device.kind})", f"{total:,}"]
        for hours in map(log.hours_in, (excursions, downtime)):
            share = f"{shown(Decimal(100 * hours) / total, 3):f}" if total else UNKNOWN
            cells += [f"{hours:,}", share if total or log.unlogged else ""]
        cells.append(str(len(log.unlogged)))
        url = oxidizers.chart_url(log.scope, log.pk)
        rows.append(Row(cells, f"time:{log.pk}", f"The hours of {device.code}", url=url))
    return Table("Operating time", columns, rows, note)


def _baseline_table(logs: list[Log]) -> Table:
    columns = [
        Column("Device"),
        Column("Test", 1.6),
        Column("3-hour periods"),
        figure("Test temperature"),
        figure("Threshold"),
        figure("Test rise across bed"),
        figure("Rise threshold"),
    ]
    rows = [
        _baseline_row(log, baseline)
        for log in logs
        for baseline in dict.fromkeys(
            engine.baseline_on(log.baselines, day) for day in log.scope.period.days()
        )
        if baseline
    ]
    note = (
        "An excursion is a 3-hour mean, while coating, more than 28 °C (50 °F) below the test’s; "
        "a rise across a catalyst bed under 80 % of the test’s; or coating with the hood off."
    )
    return Table("Thresholds", columns, rows, note)


def _baseline_row(log: Log, baseline: engine.Baseline) -> Row:
    figures: list[Decimal | None] = [baseline.temperature, baseline.lowest_temperature]
    is_catalytic = log.device.kind == DeviceKind.CATALYTIC
    figures += [baseline.rise, baseline.lowest_rise] if is_catalytic else [None, None]
    test = baseline.test
    return Row(
        [
            log.device.code,
            f"{test.code}, {test.day}",
            "In blocks" if log.device.averages_in_blocks else "Rolling",
            *(degrees(each, baseline.unit) for each in figures),
        ],
        f"baseline:{test.ref}",
        f"The baseline of {log.device.code} by test {test.code}",
    )
