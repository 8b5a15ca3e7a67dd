"""Pages for performance tests."""

from typing import Any, NamedTuple

from facilities.forms.filters import RecordFilter, RecordFilters
from facilities.numbers import as_typed
from facilities.views.devices import ByDevice
from facilities.views.registers import Column, Register
from records.catalogue import Catalogue
from records.derived import in_unit
from records.forms.stack_tests import GasStreamForm, RunForm, RunUsageForm, StackTestForm
from records.models import GasStream, Run, RunUsage, StackTest
from voc_engine import stack_tests as engine
from voc_engine.excursions import baseline_of
from voc_engine.figures import Figure, Unknown
from voc_engine.rounding import shown

NOTICE_DAYS = 30
DIGITS = 5


class Calculation(NamedTuple):
    """E, F and R of each run and their means, with capture taken as one method takes it."""

    title: str
    rows: list[tuple[str, str, str, str]]
    faults: list[str]


def _assessment(record: StackTest) -> dict[str, object]:
    catalogue = Catalogue(record.facility)
    test = catalogue.tests.get(record.pk)
    if test is None:
        return {}
    general = _calculation("Efficiency", test, engine.Purpose())
    special = [
        _calculation(title, test, purpose) for title, purpose in _purposes(catalogue, record, test)
    ]
    baseline = baseline_of(test)
    notice = (record.day - record.notice_date).days if record.notice_date else NOTICE_DAYS
    return {
        "calculations": [general, *(each for each in special if each.rows != general.rows)],
        "has_failed": test.has_failed,
        "achieved": _percent(test.efficiency(engine.TAPE_LABEL)),
        "required": test.required_reduction is not None and _percent(test.required_reduction),
        "baseline": baseline and f"{shown(baseline.temperature, DIGITS):f} °{baseline.unit}",
        "has_lapsed": record.valid_to and record.valid_to < catalogue.today,
        "short_notice": notice < NOTICE_DAYS,
    }


def _purposes(
    catalogue: Catalogue, record: StackTest, test: engine.StackTest
) -> list[tuple[str, engine.Purpose]]:
    served = catalogue.plant.served_by(catalogue.devices[record.device_id])
    cans = {line.can_operation for line in served if test.operation in ("", line.code)} - {""}
    return [
        ("For tape and label, where measured capture comes first", engine.TAPE_LABEL),
        *(
            (f"For VOC per solids on a can line ({each})", engine.Purpose(can_operation=each))
            for each in sorted(cans)
        ),
    ]


def _calculation(title: str, test: engine.StackTest, purpose: engine.Purpose) -> Calculation:
    runs = test.figures(purpose)
    figures = [(run.name, run.destruction, run.capture, run.efficiency) for run in runs]
    if len(runs) > 1:
        e, f, r = (engine.mean(column) for column in list(zip(*figures, strict=True))[1:])
        figures.append(("Mean", e, f, r))
    efficiency = test.efficiency(purpose)
    return Calculation(
        title,
        [(name, _percent(e), _percent(f), _percent(r)) for name, e, f, r in figures],
        [cause.text for cause in efficiency.causes] if isinstance(efficiency, Unknown) else [],
    )


def _percent(figure: Figure) -> str:
    return in_unit(figure, "%", DIGITS) or "unknown"


class ByTest(RecordFilters):
    test = RecordFilter(StackTest, "Test")


def _number(heading: str, field: str) -> Column[Any]:
    return Column(heading, lambda row: as_typed(getattr(row, field)), is_number=True)


_OF_RUN: tuple[Column[Any], ...] = (
    Column("Test", lambda row: row.test.code),
    Column("Run", lambda row: row.run),
)

tests = Register[StackTest](
    StackTest,
    StackTestForm,
    "Performance tests",
    "Stack tests of oxidizers. The latest usable one sets a device's efficiency, and its "
    "temperatures the baseline.",
    columns=(
        Column("Code", lambda test: test.code),
        Column("Date", lambda test: test.day),
        Column("Device", lambda test: test.device),
        Column("Operation", lambda test: test.operation or "All"),
        Column("Valid until", lambda test: test.valid_to),
    ),
    filters=ByDevice,
    rows=lambda rows: rows.select_related("device", "operation"),
    details=_assessment,
)

runs = Register[Run](
    Run,
    RunForm,
    "Test runs",
    "The runs of each performance test. They are easiest to enter on the test's own form.",
    columns=(
        *_OF_RUN,
        _number("Minutes", "minutes"),
        _number("Sample, dscm", "sample_dscm"),
        _number("Temperature", "temperature"),
        _number("Outlet temperature", "outlet_temperature"),
    ),
    filters=ByTest,
    rows=lambda rows: rows.select_related("test"),
)

streams = Register[GasStream](
    GasStream,
    GasStreamForm,
    "Gas streams",
    "What was measured in each run. They are easiest to enter on the test's own form.",
    columns=(
        *_OF_RUN,
        Column("Stream", lambda stream: stream.get_role_display()),
        Column("Flow", lambda each: f"{as_typed(each.flow)} {each.flow_unit}", is_number=True),
        _number("ppm", "ppm"),
    ),
    filters=ByTest,
    rows=lambda rows: rows.select_related("test"),
)

coatings = Register[RunUsage](
    RunUsage,
    RunUsageForm,
    "Coatings used in runs",
    "They show whether a tape or label line's test passed. They are not counted as usage.",
    columns=(
        *_OF_RUN,
        Column("Material or mix", lambda row: row.product),
        Column("Quantity", lambda row: row.amount, is_number=True),
    ),
    filters=ByTest,
    rows=lambda rows: rows.select_related("test", "material", "mix"),
)
