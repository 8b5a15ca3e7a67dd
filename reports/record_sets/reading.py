"""A record set's tables, read strictly and with no database, in the form that the engine takes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from functools import cached_property, lru_cache, partial
from operator import attrgetter
from typing import Any

from django.core.exceptions import ValidationError

from facilities.models import Facility, Record
from records.catalogue import Catalogue
from records.catalogue.ledgers import ALIKE, EXACT, Extract, Sums
from records.catalogue.products import R
from records.importing import tables
from records.importing.columns import Values
from records.importing.report import quoted
from records.importing.sheets import REMEMBERED_CELLS
from records.importing.tables import Table
from records.models import Mix, Recipe, Recovery, StackTest, Supply, SupplyShare
from reports.record_sets.archive import Package, UnreadableError
from voc_engine.spans import ALL_TIME


def cells_in(package: Package, name: str) -> Iterator[tuple[int, dict[str, str]]]:
    """A CSV file's rows, numbered as a spreadsheet would."""
    rows = package.rows_of(name)
    headings = next(rows, [])
    for number, cells in enumerate(rows, start=2):
        if len(cells) != len(headings):
            raise UnreadableError(f"{name}, row {number}: It does not fit the headings.")
        yield number, dict(zip(headings, cells, strict=True))


class FileCatalogue(Catalogue):
    """Its records are unsaved models, numbered in the order of their files."""

    def __init__(self, package: Package, as_of: date) -> None:
        self._package = package
        self._records: dict[Any, list[Any]] = defaultdict(list)
        self._coded: dict[tuple[Any, str], Record] = {}
        # For the rows that agree in `ALIKE`, each day's sum.
        self.usage: dict[tuple[Any, ...], dict[date, Decimal]] = defaultdict(dict)

        facilities = list(self.rows(tables.FACILITY))
        if len(facilities) != 1:
            raise UnreadableError(f"facility.csv: It must have one row, and has {len(facilities)}.")
        super().__init__(Facility(pk=1, **facilities[0]))
        self.today = as_of
        readers = {
            tables.MIXES: self._read_recipes,
            tables.SUPPLIES: self._read_shares,
            tables.USAGE: self._read_usage,
        }
        for table in tables.TABLES.values():
            if table not in (tables.FACILITY, tables.TEMPERATURES):
                readers.get(table, partial(self._read_whole, table))()

    def rows(self, table: Table) -> Iterator[Values]:
        """A table or a column that was added after the set was made is empty."""
        name = f"{table.name}.csv"
        if name not in self._package:
            return
        readers = [(each.name, lru_cache(REMEMBERED_CELLS)(each.read)) for each in table.columns]
        for number, cells in cells_in(self._package, name):
            values: Values = {}
            for heading, read in readers:
                try:
                    values.update(read(cells.get(heading, ""), self))
                except ValidationError as error:
                    place = f"{name}, row {number}, column {heading}"
                    raise UnreadableError(f"{place}: {' '.join(error.messages)}") from None
            yield values

    def find(self, text: str, *models: Any) -> Any:
        for model in models:
            if record := self._coded.get((model, text)):
                return record
        kinds = " or ".join(str(model._meta.verbose_name) for model in models)
        raise ValidationError(f"There is no {kinds} with the code {quoted(text)}.")

    def stored(self, model: type[R], order: str = "") -> list[R]:
        return sorted(self._records[model], key=attrgetter(order or "pk"))

    @cached_property
    def records_from(self) -> date | None:
        earliest = min(map(min, self.usage.values()), default=None)
        return self.facility.records_from or (earliest and earliest.replace(day=1))

    @cached_property
    def _stored_tests(self) -> list[StackTest]:
        return self.stored(StackTest)

    def _keep(self, model: Any, **values: Any) -> Any:
        record = model(pk=len(self._records[model]) + 1, facility=self.facility, **values)
        self._records[model].append(record)
        if "code" in values and self._coded.setdefault((model, record.code), record) is not record:
            raise UnreadableError(f"Two {model._meta.verbose_name_plural} are {record.code}.")
        return record

    def _read_whole(self, table: Table) -> None:
        for values in self.rows(table):
            self._keep(table.model, **values)

    def _read_recipes(self) -> None:
        recipes = defaultdict(list)
        for row in self.rows(tables.MIXES):
            recipes[row["code"], row["effective"]].append((row["material"], row["parts"]))
        for (code, effective), parts in recipes.items():
            self._keep(Recipe, mix=self._parent(Mix, code), effective=effective).set_parts(parts)

    def _read_shares(self) -> None:
        for values in self.rows(tables.SUPPLIES):
            del values["name"]
            self._keep(SupplyShare, supply=self._parent(Supply, values.pop("code")), **values)

    def _parent(self, model: Any, code: str) -> Any:
        return self._coded.get((model, code)) or self._keep(model, code=code)

    def _read_usage(self) -> None:
        for values in self.rows(tables.USAGE):
            key = tuple(getattr(values[name], "id", values[name]) for name in ALIKE)
            sums, day, quantity = self.usage[key], values["day"], values["quantity"]
            sums[day] = EXACT.add(sums[day], quantity) if day in sums else quantity


class FileExtract(Extract):
    """Of all the set's dates."""

    catalogue: FileCatalogue

    def __init__(self, catalogue: FileCatalogue, operation_id: int | None) -> None:
        super().__init__(catalogue, operation_id, [ALL_TIME])

    def _sums(self) -> Iterator[Sums]:
        lines = {line.ref for line in self.lines}
        for alike, sums in self.catalogue.usage.items():
            operation, supply, *_ = alike
            if supply or operation in lines:
                yield alike, sums

    def _recovered_by(self, device_ids: list[int | None]) -> Iterable[Recovery]:
        return (each for each in self.catalogue.stored(Recovery) if each.device_id in device_ids)

    def _shares(self) -> Iterable[SupplyShare]:
        return self.catalogue.stored(SupplyShare)
