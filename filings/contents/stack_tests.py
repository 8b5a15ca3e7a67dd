"""The summary of a performance test, with the figures that the test's own page shows."""

from collections.abc import Iterator, Mapping
from typing import Any, cast

from facilities.history import content_fields
from facilities.numbers import as_typed
from filings.contents.scope import Scope, degrees, number
from filings.document import NOT_RECORDED, Column, Contents, Row, Statement, Table, claim, figure
from records.models import GasStream, RunUsage, StackTest
from records.views import stack_tests as pages
from voc_engine import stack_tests as engine
from voc_engine.excursions import baseline_of
from voc_engine.judge import Status

CITATIONS = ["Georgia 2.43.3(c)(2), 2.46.4(c), 2.51.3(c)(2)"]


class Assessed:
    def __init__(self, scope: Scope, pk: int) -> None:
        self.record = scope.catalogue.live(StackTest).select_related("device").get(pk=pk)
        self.test = scope.catalogue.tests[pk]
        self.shown = cast("Mapping[str, Any]", pages.tests.details(self.record))
        self.calculations: list[pages.Calculation] = self.shown["calculations"]

    def row(self, cells: list[str], part: str, label: str, *, is_stressed: bool = False) -> Row:
        key = f"test:{self.record.pk}:{part}"
        return Row(cells, key, f"Test {self.record.code}, {label}", is_stressed)


def summary_of_test(scope: Scope) -> Contents:
    pk = scope.subject.test_id
    if pk not in scope.catalogue.tests:
        return Contents(Statement("This test has been voided.", Status.INCOMPLETE), [])
    of = Assessed(scope, pk)
    details = [_fact_table(of), _run_table(of), _stream_table(of), _coating_table(of)]
    return Contents(_statement(of), list(_efficiency_tables(of)), details, CITATIONS)


def key_figures(scope: Scope, pk: int) -> list[Table]:
    """Temperatures, capture and destruction, for the initial report."""
    of = Assessed(scope, pk)
    return [*_efficiency_tables(of), _run_table(of)]


def _statement(of: Assessed) -> Statement:
    shown, record = of.shown, of.record
    usable = [each for each in of.calculations if not each.faults]
    remarks = [f"{each.title}: {each.rows[-1][-1]}." for each in usable]
    if shown["required"]:
        remarks.append(
            f"Tape and label: the coatings used in its runs call for {shown['required']}, "
            f"and it shows {shown['achieved']}."
        )
    remarks += dict.fromkeys(
        fault if not usable else f"{each.title}: {fault}"
        for each in of.calculations
        for fault in each.faults
    )
    if shown["short_notice"]:
        remarks.append(f"The agency had less than {pages.NOTICE_DAYS} days’ notice.")
    name = f"Test {record.code} of {record.device.code}"
    if shown["has_failed"]:
        return Statement(f"{name} failed.", Status.EXCEEDS, remarks)
    if not usable:
        return Statement(f"{name} establishes no efficiency.", Status.INCOMPLETE, remarks)
    return Statement(f"{name} is complete.", Status.COMPLIES, remarks)


def _efficiency_tables(of: Assessed) -> Iterator[Table]:
    columns = [Column("Run"), figure("Destruction, E"), figure("Capture, F"), figure("E × F")]
    for each in of.calculations:
        rows = [
            of.row(
                list(cells),
                f"{each.title}:{cells[0]}",
                f"{each.title.lower()}, {cells[0]}",
                is_stressed=cells is each.rows[-1],
            )
            for cells in each.rows
        ]
        failed = ["The test failed."] if of.test.has_failed else []
        yield Table(f"{of.record}: {each.title}", columns, rows, " ".join(failed + each.faults))


def _run_table(of: Assessed) -> Table:
    unit = of.test.temperature_unit
    columns = [
        Column("Run"),
        figure("Minutes"),
        figure("Sample, dscm"),
        figure("Firebox or bed inlet"),
        figure("Bed outlet"),
        figure("Rise across bed"),
    ]
    rows = [
        of.row(
            [
                run.name,
                as_typed(run.minutes),
                as_typed(run.sample_dscm),
                degrees(run.temperature, unit),
                degrees(run.outlet_temperature, unit),
                "",
            ],
            f"run:{run.name}",
            f"run {run.name}",
        )
        for run in of.test.runs
    ]
    if baseline := baseline_of(of.test):
        mean, rise = degrees(baseline.temperature, unit), degrees(baseline.rise, unit)
        cells = ["Mean", "", "", mean, "", rise]
        rows.append(of.row(cells, "baseline", "mean temperatures", is_stressed=True))
    note = "The mean is the baseline for excursions." if baseline else "It sets no baseline."
    return Table(
        f"{of.record}: Runs and temperatures", columns, rows, note, "No runs are recorded."
    )


def _fact_table(of: Assessed) -> Table:
    record = of.record
    percentages = (
        "destruction_pct",
        "capture_pct",
        "hood_capture_pct",
        "oven_capture_pct",
        "coater_share_pct",
    )
    facts = {
        "Kind of device": record.device.get_kind_display(),
        "Operation": of.test.operation or "All that are vented to the device",
        "Date of the test": str(record.day),
        "Agency notified on": str(record.notice_date or NOT_RECORDED),
        "Valid until": str(record.valid_to or "No date is set"),
        "Approval of fewer or shorter runs": record.approval,
    } | {
        f"Stated {field.verbose_name}": as_typed(getattr(record, field.name))
        for field in content_fields(StackTest)
        if field.name in percentages
    }
    rows = [of.row([name, text], name, name.lower()) for name, text in facts.items() if text]
    return Table("The test", [Column("Item"), claim("Entry")], rows)


def _stream_table(of: Assessed) -> Table:
    streams = GasStream.objects.live().filter(test=of.record).order_by("run", "pk")
    columns = [Column("Run"), claim("Stream", 2), figure("Flow"), figure("VOC, ppm as carbon")]
    rows = [
        of.row(
            [
                each.run,
                each.get_role_display(),
                f"{as_typed(each.flow)} {each.flow_unit}",
                as_typed(each.ppm),
            ],
            f"stream:{each.pk}",
            f"{each.role} in run {each.run}",
        )
        for each in streams
    ]
    return Table("Gas streams", columns, rows)


def _coating_table(of: Assessed) -> Table:
    used = RunUsage.objects.live().filter(test=of.record).select_related("material", "mix")
    coatings = list(used.order_by("pk"))
    columns = [
        Column("Run"),
        Column("Coatings used", 3),
        figure("VOC per solids, kg/kg"),
        figure("Required reduction, %"),
    ]
    rows = []
    for run in of.test.runs:
        if (content := run.voc_per_solids) is not None:
            required = engine.tape_label_required_reduction(content, engine.TAPE_LABEL_LIMIT)
            listed = ", ".join(
                f"{each.amount} of {each.product.code}" for each in coatings if each.run == run.name
            )
            cells = [run.name, listed, number(content, "kg/kg"), number(required, "%")]
            rows.append(of.row(cells, f"coatings:{run.name}", f"coatings in run {run.name}"))
    return Table("Coatings used in the runs", columns, rows, "Georgia 2.46.4(c)(2), (3).")
