"""The rows of each table that `load` reads, a batch at a time."""

from collections.abc import Iterable, Iterator
from types import SimpleNamespace
from typing import Any

from django.db.models import Q, QuerySet

from compliance.monitoring import midnights
from records.importing import tables
from records.importing.tables import Table
from records.models import Recipe, SupplyShare
from reports.csv_files import BATCH
from reports.record_sets.extent import Extent

# The default is the order of entry. Operations and tests are in the order in which a result's
# notes name them, so that `verify` words those alike.
_ORDER = {
    tables.OPERATIONS: ("code",),
    tables.TESTS: ("-day", "code"),
    tables.USAGE: ("day", "pk"),
    tables.RECOVERY: ("day", "pk"),
    tables.TEMPERATURES: ("device_id", "time"),
}


class Rows:
    """Each row has a table's fields as attributes, and is far quicker to make than a model."""

    def __init__(self, extent: Extent) -> None:
        self._extent = extent
        self._facility = extent.selection.facility

    def count(self, table: Table) -> int:
        return 1 if table is tables.FACILITY else self._stored(table).count()

    def of(self, table: Table) -> Iterable[Any]:
        if table is tables.FACILITY:
            return [self._extent.facility]
        if table is tables.REQUIREMENTS:
            return self._extent.requirements()
        if table is tables.MIXES:
            return self._ingredients()
        rows = self._light(self._stored(table))
        return map(_with_its_supply, rows) if table is tables.SUPPLIES else rows

    def _stored(self, table: Table) -> QuerySet[Any]:
        rows: QuerySet[Any] = table.model.objects.of(self._facility).live()
        if "test" in table.headings:
            rows = rows.filter(test__voided=False)
        if not self._extent.selection.is_everything:
            rows = rows.filter(self._needed(table))
        return rows.order_by(*_ORDER.get(table, ("pk",)))

    def _needed(self, table: Table) -> Q:
        """What is dated is narrowed. The set-up comes whole."""
        extent = self._extent
        months, lines, devices = extent.months, extent.lines, extent.devices
        dated = Q(day__range=months)
        overlapping = Q(last_day__gte=months.first, first_day__lte=months.last)
        shares = SupplyShare.objects.of(self._facility).live().filter(dated)
        if not extent.is_of_all_lines:
            shares = shares.filter(operation__in=lines)
        fed = Q(supply__in=shares.order_by().values("supply"))
        start, end = midnights(extent.reading_days, self._facility.zone)
        return {
            tables.USAGE: dated & (Q(operation__in=lines) | fed),
            tables.SUPPLIES: dated & fed,
            tables.IDLE: overlapping & Q(operation__in=lines),
            tables.VISCOSITIES: dated & Q(operation__in=lines),
            tables.OUTAGES: overlapping & Q(device__in=devices),
            tables.RECOVERY: dated & Q(device__in=devices),
            tables.CALIBRATIONS: dated & Q(device__in=devices),
            tables.TEMPERATURES: Q(time__gte=start, time__lt=end, device__in=devices),
        }.get(table, Q())

    def _light(self, rows: QuerySet[Any]) -> Iterator[SimpleNamespace]:
        fields = [each for each in rows.model._meta.concrete_fields if each.editable]
        named: dict[str, dict[int, Any]] = {
            each.name: each.related_model.objects.of(self._facility).in_bulk()
            for each in fields
            if each.is_relation and each.name != "facility"
        }
        for values in rows.values(*(each.name for each in fields)).iterator(BATCH):
            for name, records in named.items():
                values[name] = records.get(values[name])
            values["facility"] = self._facility
            yield SimpleNamespace(**values)

    def _ingredients(self) -> Iterator[SimpleNamespace]:
        materials = tables.MATERIALS.model.objects.of(self._facility).in_bulk()
        recipes = Recipe.objects.of(self._facility).live().filter(mix__voided=False)
        for recipe in recipes.select_related("mix").order_by("pk"):
            of_mix = {name: getattr(recipe.mix, name) for name in tables.MIX_NAMES.headings}
            for material_id, parts in recipe.parts:
                yield SimpleNamespace(
                    **of_mix,
                    effective=recipe.effective,
                    material=materials[material_id],
                    parts=parts,
                )


def _with_its_supply(share: SimpleNamespace) -> SimpleNamespace:
    share.code, share.name = share.supply.code, share.supply.name
    return share
