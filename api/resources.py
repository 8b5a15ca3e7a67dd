"""The tables that the API offers: the files' columns, with the pages' rights."""

from dataclasses import dataclass, field
from typing import Any

from django.db.models import Q

from facilities.access import Right
from facilities.views import devices, setup
from facilities.views.registers import Register
from records.importing import tables
from records.importing.columns import Column
from records.importing.tables import Table
from records.models import Mix, Recipe, Supply, SupplyShare, Temperature
from records.views import materials, readings, stack_tests, usage

MOST_ROWS = 1_000
MOST_READINGS = 10_000

# The recovery page works these out together with the entries on either side.
READ_ONLY_COLUMNS = ("meter_reading", "meter_previous", "meter_before_reset", "meter_after_reset")
# A row that is sent again is known by these, so a wrong one is voided instead.
UNCORRECTABLE_COLUMNS = ("id", "time")


@dataclass(frozen=True, eq=False)
class Resource:
    table: Table
    description: str
    # What it takes to write. Any role can read.
    right: Right
    can_void: bool = False
    # The records that a column may name, where the page's pick-list is narrower than all.
    only: dict[str, Q] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.table.name

    @property
    def model(self) -> Any:
        return self.table.model

    @property
    def most_rows(self) -> int:
        return MOST_READINGS if self.model is Temperature else MOST_ROWS

    @property
    def relations(self) -> list[str]:
        """What must be joined to show a row."""
        return [each.name for each in self.model._meta.concrete_fields if each.is_relation]


def _column(model: Any, name: str, field: str = "", *, required: bool = False) -> Column:
    return Column(name, model._meta.get_field(field or name), required=required)


def _columns_of(table: Table, model: Any) -> tuple[Column, ...]:
    return tuple(each for each in table.columns if getattr(each.field, "model", None) is model)


# A row of these two files speaks of two records, each with a history and a right of its own.
_TAKEN_APART = (
    Table("mixes", Mix, _columns_of(tables.MIXES, Mix)),
    Table(
        "recipes",
        Recipe,
        (
            _column(Recipe, "mix", required=True),
            *_columns_of(tables.MIXES, Recipe),
            _column(Recipe, "materials", "components", required=True),
        ),
    ),
    Table(
        "shared-supplies", Supply, (_column(Supply, "code", required=True), _column(Supply, "name"))
    ),
    Table(
        "supplies",
        SupplyShare,
        (_column(SupplyShare, "supply", required=True), *_columns_of(tables.SUPPLIES, SupplyShare)),
    ),
)
_TABLES = {table.model: table for table in (*tables.TABLES.values(), *_TAKEN_APART)}

_REGISTERS: tuple[Register[Any], ...] = (
    *(usage.usage, usage.idle, readings.temperatures, readings.recovery),
    *(materials.materials, materials.analyses, materials.mixes, materials.recipes),
    *(setup.operations, setup.operation_changes, setup.transfers, usage.supplies, usage.shares),
    *(setup.requirements, setup.unregulated_coats, setup.accounting_months),
    *(devices.devices, devices.controls, devices.outages),
    *(stack_tests.tests, stack_tests.runs, stack_tests.streams, stack_tests.coatings),
    *(readings.calibrations, readings.viscosities),
)

FACILITY = Resource(tables.FACILITY, "The plant itself.", Right.SET_UP)
RESOURCES = [
    Resource(_TABLES[each.model], each.introduction, each.right, each.can_void, each.form.only)
    for each in _REGISTERS
]
