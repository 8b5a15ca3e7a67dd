"""An oxidizer's efficiency, from the streams of its performance test's runs."""

from collections import defaultdict

from records.importing import tables
from records.models import GasStream, Run
from records.models import StackTest as StoredTest
from reports.workbook import styles
from reports.workbook.coverage import Coverage
from reports.workbook.formulas import UNKNOWN, known
from reports.workbook.records import RecordSheet
from reports.workbook.sheets import Book, Column, Row, Rows, Sheet, figure
from reports.workbook.timeline import Matching
from reports.workbook.units import in_units
from voc_engine import stack_tests as engine
from voc_engine.notes import Ref
from voc_engine.stack_tests import COATER_SHARES, Purpose, StackTest, StreamRole
from voc_engine.units import FLOWS, Dimension

_TEST_INPUTS = "destruction_pct capture_pct hood_capture_pct oven_capture_pct coater_share_pct"
_STREAM_COLUMNS = (
    Column("standard_flow", "Flow, dscm/h", 15, styles.AMOUNT),
    Column("load", "Flow × ppm", 19, styles.AMOUNT),
)
_COLUMNS = (
    Column("test", "Test", 16),
    Column("run", "Run", 11),
    Column("purpose", "As used for", 18),
    Column("inlets", "Inlets, dscm/h × ppm", 19, styles.AMOUNT),
    Column("outlets", "Outlets, dscm/h × ppm", 19, styles.AMOUNT),
    Column("fugitives", "Fugitives, dscm/h × ppm", 19, styles.AMOUNT),
    Column("flow", "Inlet flow, dscm/h", 15, styles.AMOUNT),
    Column("existing_flow", "Existing facilities' inlet flow, dscm/h", 15, styles.AMOUNT),
    figure("destruction", "Destruction (E)", Dimension.SHARE),
    figure("capture", "Capture (F)", Dimension.SHARE),
    figure("efficiency", "E × F", Dimension.SHARE),
)


class StackTests:
    def __init__(self, book: Book, coverage: Coverage) -> None:
        live, devices = coverage.catalogue.live, coverage.devices
        tests = RecordSheet(book, "Tests", "Performance tests.", tables.TESTS, _TEST_INPUTS)
        self._tests: dict[Ref, Row] = {
            test.pk: row
            for test, row in tests.add_each(live(StoredTest).filter(device__in=devices))
        }
        runs = RecordSheet(book, "Runs", "The runs of the performance tests.", tables.TEST_RUNS)
        runs.add_all(live(Run).filter(test__device__in=devices))

        purpose = "The gas streams that were measured in each run."
        streams = RecordSheet(
            book, "Streams", purpose, tables.TEST_STREAMS, "flow flow_unit ppm", _STREAM_COLUMNS
        )
        self._streams: dict[tuple[Ref, str], list[Row]] = defaultdict(list)
        measured = live(GasStream).filter(test__device__in=devices).order_by("test", "run", "pk")
        for stream, row in streams.add_each(measured):
            flow = stream.flow * FLOWS[stream.flow_unit]
            row.derive("standard_flow", in_units(row("flow"), row("flow_unit"), "FlowUnits"), flow)
            row.derive("load", known(f"{row('standard_flow')}*{row('ppm')}"), flow * stream.ppm)
            self._streams[stream.test_id, stream.run].append(row)

        purpose = "Destruction and capture in each run of the tests that results rely on."
        self._sheet = Sheet(book, "Efficiency", purpose, _COLUMNS, frozen=2)
        self._figures: dict[tuple[StackTest, Purpose], Rows] = {}

    def efficiency(self, test: StackTest, purpose: Purpose) -> str:
        """The mean of E × F over its runs."""
        if (test, purpose) not in self._figures:
            self._figures[test, purpose] = self._write(test, purpose)
        rows = self._figures[test, purpose]
        runs = rows("efficiency")
        return f"IF(COUNT({runs})={rows.length},AVERAGE({runs}),{UNKNOWN})"

    def _write(self, test: StackTest, purpose: Purpose) -> Rows:
        stated, rows = self._tests[test.ref], []
        used_for = "tape and label" if purpose.is_tape_label else purpose.can_operation or "any"
        for index, figures in enumerate(test.figures(purpose)):
            row = self._sheet.add(test=test.code, run=figures.name, purpose=used_for)
            run = None if test.is_summary else test.runs[index]
            destruction = (
                self._destruction(row, test, run) if run else f"{stated('destruction_pct')}/100"
            )
            row.derive("destruction", known(destruction), figures.destruction)
            row.derive("capture", _capture(row, stated, run, purpose), figures.capture)
            both = known(f"{row('destruction')}*{row('capture')}")
            row.derive("efficiency", both, figures.efficiency)
            rows.append(row)
        return Rows.of(rows)

    def _destruction(self, row: Row, test: StackTest, run: engine.Run) -> str:
        streams = Matching(Rows.of(self._streams[test.ref, run.name]))

        def load(key: str, role: StreamRole) -> str:
            return row.derive(key, streams.where(role=role.value).sum("load"), run.voc(role))

        def flow(key: str, role: StreamRole) -> str:
            summed = streams.where(role=role.value).sum("standard_flow")
            return row.derive(key, summed, run.flow(role))

        inlets, outlets = load("inlets", StreamRole.INLET), load("outlets", StreamRole.OUTLET)
        if run.has(StreamRole.FUGITIVE):
            load("fugitives", StreamRole.FUGITIVE)
        if run.has(StreamRole.INLET_EXISTING):
            affected = flow("flow", StreamRole.INLET)
            existing = flow("existing_flow", StreamRole.INLET_EXISTING)
            outlets = f"{outlets}*{affected}/({affected}+{existing})"
        return f"IF({inlets}>0,({inlets}-{outlets})/{inlets},{UNKNOWN})"


def _capture(row: Row, test: Row, run: engine.Run | None, purpose: Purpose) -> str:
    sources = [f"{test('capture_pct')}/100"]
    if run and run.has(StreamRole.FUGITIVE):
        measured = f"{row('inlets')}/({row('inlets')}+{row('fugitives')})"
        sources.insert(0 if purpose.is_tape_label else 1, measured)
    if purpose.can_operation:
        hood, oven = test("hood_capture_pct"), test("oven_capture_pct")
        shares = f"{test('coater_share_pct')}/100", COATER_SHARES[purpose.can_operation]
        sources[:0] = [f"({share}*{hood}+(1-{share})*{oven})/100" for share in shares]
    return known(*sources)
