"""The tables of a record set, and their columns."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from facilities.fields import AmountField
from facilities.models import (
    AccountingMonth,
    Control,
    Device,
    Facility,
    Operation,
    OperationChange,
    Outage,
    Requirement,
    Transfer,
    UnregulatedCoat,
)
from records.importing.columns import (
    Column,
    DayOrMonthColumn,
    EitherColumn,
    LoggedAsColumn,
    ReadingColumn,
    TimeColumn,
)
from records.models import (
    Analysis,
    Calibration,
    GasStream,
    Idle,
    Material,
    Mix,
    Recipe,
    Recovery,
    Run,
    RunUsage,
    StackTest,
    Supply,
    SupplyShare,
    Temperature,
    Usage,
    Viscosity,
)

# Columns whose field has another name.
_FIELDS = {"from": "first_day", "to": "last_day", "id": "reference", "date": "day"}


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    model: Any
    columns: tuple[Column, ...]

    @property
    def headings(self) -> list[str]:
        return [column.name for column in self.columns]

    @cached_property
    def by_name(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    def column_for(self, field: str) -> str:
        return next((column.name for column in self.columns if field in column.fields), "")


def _table(name: str, model: Any, *specs: str | Column) -> Table:
    """Columns are given by name, with `*` after the required ones, or else ready made."""
    columns: list[Column] = []
    for spec in specs:
        if isinstance(spec, Column):
            columns.append(spec)
            continue
        for word in spec.split():
            heading = word.removesuffix("*")
            field = model._meta.get_field(_FIELDS.get(heading, heading))
            columns.append(Column(heading, field, required=word.endswith("*")))
    return Table(name, model, tuple(columns))


def _field(model: Any, name: str) -> Any:
    return model._meta.get_field(name)


def _loose_field(name: str, field: Any) -> Any:
    field.set_attributes_from_name(name)
    return field


FACILITY = _table("facility", Facility, "code* name* timezone* units records_from address permit")
OPERATIONS = _table(
    "operations", Operation, "code* name start* end can_operation application workdays"
)
OPERATION_CHANGES = _table(
    "operation-changes", OperationChange, "operation* from* application workdays"
)
MATERIALS = _table(
    "materials",
    Material,
    "code* name kind* coat container_size container_unit retired supplier aliases",
)
ANALYSES = _table(
    "analyses",
    Analysis,
    "material* source effective lot reformulated approval density density_unit",
    "voc_wt_pct volatile_wt_pct water_wt_pct exempt_wt_pct solids_wt_pct",
    "solids_vol_pct water_vol_pct exempt_vol_pct",
    "voc_actual voc_less_water voc_density exempt_density content_unit",
    "volatile_precision_pct water_precision_pct estimate",
)
# `mixes` and `supplies` bring these along. They are for a mix with no recipe, and a supply with no
# shares, which would have no row there.
MIX_NAMES = _table("mix-names", Mix, "code* name retired")
SHARED_SUPPLIES = _table("shared-supplies", Supply, "code* name")
# One row for each material of each recipe.
MIXES = _table(
    "mixes",
    Mix,
    "code*",
    Column("material", _field(Analysis, "material"), required=True),
    Column("parts", _loose_field("parts", AmountField()), required=True),
    Column("from", _field(Recipe, "effective")),
    "name retired",
)
REQUIREMENTS = _table(
    "requirements",
    Requirement,
    "code* operation method* period* limit* unit* from* to coat rounding",
    "exempt_below_mg approval citation",
)
UNREGULATED_COATS = _table("unregulated-coats", UnregulatedCoat, "operation* coat* basis*")
IDLE = _table("idle", Idle, "operation* from* to*")
USAGE = _table(
    "usage",
    Usage,
    DayOrMonthColumn("date", _field(Usage, "day"), required=True),
    EitherColumn("operation", _field(Usage, "operation"), required=True),
    EitherColumn("material", _field(Usage, "material"), required=True),
    "quantity* unit* lot coat application bypassed note id",
)

TRANSFER = _table("transfer", Transfer, "operation* application* efficiency_pct* from* approval*")
ACCOUNTING_MONTHS = _table("accounting-months", AccountingMonth, "start*")
SUPPLIES = _table(
    "supplies",
    SupplyShare,
    Column("supply", _field(Supply, "code"), required=True),
    DayOrMonthColumn("date", _field(SupplyShare, "day"), required=True),
    "operation dry_weight area*",
    Column("name", _field(Supply, "name")),
)
DEVICES = _table(
    "devices",
    Device,
    "code* name kind* averaging interlocked existing_recovery existing_recovery_unit",
)
CONTROLS = _table("controls", Control, "operation* device* from* to")
OUTAGES = _table(
    "outages",
    Outage,
    "device* from* to* hours",
    Column("reason", _field(Outage, "cause")),
    "approval",
)
RECOVERY = _table(
    "recovery",
    Recovery,
    "device*",
    DayOrMonthColumn("date", _field(Recovery, "day"), required=True),
    "quantity* unit* density density_unit id",
    "meter_reading meter_previous meter_before_reset meter_after_reset",
)
TESTS = _table(
    "tests",
    StackTest,
    "code* device* date* valid_to notice_date operation destruction_pct capture_pct",
    "hood_capture_pct oven_capture_pct coater_share_pct temperature_unit approval",
)
TEST_RUNS = _table(
    "test-runs", Run, "test* run* minutes* sample_dscm temperature outlet_temperature"
)
TEST_STREAMS = _table("test-streams", GasStream, "test* run* role* flow* flow_unit* ppm*")
TEST_USAGE = _table(
    "test-usage",
    RunUsage,
    "test* run*",
    EitherColumn("material", _field(RunUsage, "material"), required=True),
    "quantity* unit*",
)
TEMPERATURES = _table(
    "temperatures",
    Temperature,
    "device*",
    TimeColumn("time", _field(Temperature, "time"), required=True),
    ReadingColumn("temperature", _field(Temperature, "temperature")),
    ReadingColumn("outlet_temperature", _field(Temperature, "outlet_temperature")),
    "unit* coating hood",
    LoggedAsColumn("logged_as", _field(Temperature, "logged_as")),
)
CALIBRATIONS = _table(
    "calibrations",
    Calibration,
    "device* instrument* date*",
    Column("reference", _field(Calibration, "reference_value"), required=True),
    "reading* unit* next_due note",
)
VISCOSITIES = _table(
    "viscosities",
    Viscosity,
    "operation* date* viscosity* unit* temperature temperature_unit corrected initial",
)

# A table comes after those that it names.
TABLES = {
    table.name: table
    for table in (
        *(FACILITY, OPERATIONS, OPERATION_CHANGES, TRANSFER, MATERIALS, ANALYSES),
        *(MIX_NAMES, MIXES, REQUIREMENTS, UNREGULATED_COATS, ACCOUNTING_MONTHS),
        *(SHARED_SUPPLIES, SUPPLIES, IDLE, USAGE),
        *(DEVICES, CONTROLS, OUTAGES, RECOVERY, TESTS, TEST_RUNS, TEST_STREAMS, TEST_USAGE),
        *(TEMPERATURES, CALIBRATIONS, VISCOSITIES),
    )
}
