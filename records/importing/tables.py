"""The tables of a record set, in the order in which they are loaded."""

from dataclasses import dataclass
from typing import Any

from facilities.fields import AmountField
from facilities.models import Facility, Operation, OperationChange, Requirement, UnregulatedCoat
from records.importing.columns import Column, DayOrMonthColumn, ProductColumn
from records.models import Analysis, Idle, Material, Mix, Recipe, Usage

# Columns whose field has another name.
_FIELDS = {"from": "first_day", "to": "last_day", "id": "reference"}


@dataclass(frozen=True)
class Table:
    name: str
    model: Any
    columns: tuple[Column, ...]

    @property
    def headings(self) -> list[str]:
        return [column.name for column in self.columns]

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
    "volatile_precision_pct water_precision_pct",
)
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
    "code* operation method* period* limit* unit* from* to coat rounding approval citation",
)
UNREGULATED_COATS = _table("unregulated-coats", UnregulatedCoat, "operation* coat* basis*")
IDLE = _table("idle", Idle, "operation* from* to*")
USAGE = _table(
    "usage",
    Usage,
    DayOrMonthColumn("date", _field(Usage, "day"), required=True),
    "operation*",
    ProductColumn("material", _field(Usage, "material"), required=True),
    "quantity* unit* lot coat application bypassed note id",
)

TABLES = {
    table.name: table
    for table in (
        FACILITY,
        OPERATIONS,
        OPERATION_CHANGES,
        MATERIALS,
        ANALYSES,
        MIXES,
        REQUIREMENTS,
        UNREGULATED_COATS,
        IDLE,
        USAGE,
    )
}

# Tables of the record-set format that cannot be stored. Passing over them would lose records.
UNSUPPORTED = frozenset(
    {
        "supplies",
        "transfer",
        "accounting-months",
        "devices",
        "controls",
        "outages",
        "recovery",
        "tests",
        "test-runs",
        "test-streams",
        "test-usage",
        "temperatures",
        "calibrations",
        "viscosities",
    }
)
