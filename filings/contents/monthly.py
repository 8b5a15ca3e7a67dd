"""The monthly record: all that the rules have a plant keep for a month."""

from collections.abc import Iterator
from dataclasses import replace

from facilities.numbers import as_typed
from filings.contents import oxidizers
from filings.contents.daily import MASS, DailyRecord, measure, value_of
from filings.contents.exceedances import review
from filings.contents.materials import Materials
from filings.contents.results import limit_table, result_table, signature_table
from filings.contents.scope import Scope, degrees
from filings.document import Column, Contents, Row, Table, claim, figure
from records.catalogue.ledgers import Extract
from records.models import Viscosity
from voc_engine.figures import total
from voc_engine.ledger import Ledger
from voc_engine.methods import TAPE_LABEL, VOC_INPUT
from voc_engine.periods import THIRTY_DAYS, TWELVE_MONTHS, whole_months
from voc_engine.spans import Span, between, hull

CITATION = "daily records as in 326 IAC 8-1-2(a)(7) and (a)(9)(B)(ii)"


def monthly_record(scope: Scope) -> Contents:
    month = scope.period
    ledger = ledger_over(scope, hull(THIRTY_DAYS.spans(month)))
    records = [
        record
        for line in scope.lines.values()
        if (record := DailyRecord(scope, ledger, line)).entries
        or between(line.start, line.end).overlaps(month)
    ]
    materials = Materials(scope, (entry for each in records for entry in each.entries))
    details = [
        limit_table(scope),
        result_table(
            "All results", scope.results, if_empty="No averaging period ended with usage."
        ),
        materials.table(),
        *(table for each in records for table in (each.total_table(), each.usage_table(materials))),
        _recovery_table(scope, ledger),
        _twelve_month_table(scope),
        oxidizers.excursion_table(
            scope, "Excursions and monitor downtime", oxidizers.excursions_in(scope)
        ),
        oxidizers.outage_table(scope, scope.devices),
        oxidizers.calibration_table(oxidizers.checks_in(scope, scope.devices)),
        _viscosity_table(scope),
        signature_table(scope),
    ]
    contents = review(scope, details)
    return replace(contents, citations=[*contents.citations, CITATION])


def ledger_over(scope: Scope, days: Span) -> Ledger:
    if not scope.lines:
        return Ledger(scope.catalogue.plant, [])
    return Extract(scope.catalogue, scope.subject.operation_id, [whole_months(days)]).ledger()


def _recovery_table(scope: Scope, ledger: Ledger) -> Table:
    columns = [Column("Device", 2), Column("Date", 2), figure(f"Recovered, {scope.unit(MASS)}")]
    rows = list(_recoveries(scope, ledger))
    return Table("Solvent recovered", columns, rows, "Georgia 2.46.5(c).")


def _recoveries(scope: Scope, ledger: Ledger) -> Iterator[Row]:
    for pk, device in scope.devices.items():
        records = ledger.recoveries(scope.catalogue.devices[pk], scope.period)
        sums = {
            str(day): [each for each in records if each.span == Span(day, day)]
            for day in scope.period.days()
        }
        for when, alike in (sums | {"Month": records}).items():
            if alike and device.recovers:
                mass = scope.number(total(each.mass for each in alike), MASS)
                label = f"The recovery of {device.code} ({when})"
                yield Row(
                    [str(device), when, mass], f"recovery:{pk}:{when}", label, when == "Month"
                )


def _twelve_month_table(scope: Scope) -> Table:
    exempt = {
        limit.operation_id
        for limit in scope.limits
        if limit.method == TAPE_LABEL.code and limit.exempt_below_mg is not None
    }
    [year] = TWELVE_MONTHS.spans(scope.period)
    rows = []
    for pk, line in scope.lines.items():
        if pk in exempt:
            ledger = Extract(scope.catalogue, pk, [year]).ledger()
            verdict = measure(ledger, line, VOC_INPUT, TWELVE_MONTHS, scope.period).get(
                scope.period
            )
            if verdict:
                value = value_of(verdict, "Mg") + (", provisional" if verdict.provisional else "")
                label = f"The 12-month VOC of {line.code}"
                rows.append(Row([scope.line_names[pk], str(year), value], f"year:{pk}", label))
    columns = [Column("Operation", 2), Column("Period", 2), figure("VOC used, Mg")]
    return Table("Solvent applied in 12 months", columns, rows, "Georgia 2.46.5(d).")


def _viscosity_table(scope: Scope) -> Table:
    readings = scope.catalogue.live(Viscosity).filter(
        operation__in=list(scope.lines), day__range=scope.period
    )
    columns = [
        Column("Operation"),
        claim("Date"),
        figure("Viscosity"),
        figure("Temperature"),
        figure("Corrected"),
        claim("New fill"),
    ]
    rows = [
        Row(
            [
                each.operation.code,
                str(each.day),
                f"{as_typed(each.viscosity)} {each.unit}",
                degrees(each.temperature, each.temperature_unit),
                "" if each.corrected is None else f"{as_typed(each.corrected)} {each.unit}",
                "Yes" if each.initial else "",
            ],
            f"viscosity:{each.pk}",
            f"The viscosity in {each.operation.code} on {each.day}",
        )
        for each in readings.select_related("operation").order_by("operation__code", "day", "pk")
    ]
    return Table("Viscosity log", columns, rows)
