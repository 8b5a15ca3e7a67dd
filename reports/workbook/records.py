"""Sheets that hold a table of the record set, as it was entered."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.db import models
from django.utils.text import capfirst

from facilities.fields import NumberField
from records.importing import columns as file_columns
from records.importing.tables import Table
from reports.csv_files import BATCH
from reports.workbook import styles
from reports.workbook.sheets import Book, Column, Row, Sheet

_WIDTHS = {"name": 28, "note": 40, "reason": 36, "approval": 20, "application": 22}
_CODE_WIDTH = 16


class RecordSheet(Sheet):
    """`inputs` names the columns that formulas read, and `derived` are columns of its own."""

    def __init__(
        self,
        book: Book,
        name: str,
        purpose: str,
        table: Table,
        inputs: str = "",
        derived: Iterable[Column] = (),
    ) -> None:
        self._table = table
        entered = (_column(each, each.name in inputs.split()) for each in table.columns)
        super().__init__(book, name, purpose, [*entered, *derived])

    def add_all(self, records: models.QuerySet[Any]) -> None:
        for record in self.with_codes(records):
            self.add_record(record)

    def add_each(self, records: models.QuerySet[Any]) -> Iterator[tuple[Any, Row]]:
        """Each row can still be written to until the next is asked for."""
        for record in self.with_codes(records):
            yield record, self.add_record(record)

    def with_codes(self, records: models.QuerySet[Any]) -> Iterator[Any]:
        named = [name for each in self._table.columns if each.names for name in each.fields]
        return (records.select_related(*named) if named else records).iterator(BATCH)

    def add_record(self, record: Any) -> Row:
        row = self.add()
        for column in self._table.columns:
            if column.names:
                named = filter(None, (getattr(record, name) for name in column.fields))
                row.put(column.name, next((each.code for each in named), None))
            elif isinstance(column, file_columns.DayOrMonthColumn) and record.is_month_total:
                row.put(column.name, record.day, styles.MONTH)
            else:
                # A share's row also holds the code and the name of its supply.
                owner = record if isinstance(record, column.field.model) else record.supply
                row.put(column.name, getattr(owner, column.field.name))
        return row


def _column(column: file_columns.Column, is_input: bool) -> Column:
    field, heading = column.field, capfirst(str(column.field.verbose_name))
    if isinstance(field, models.DateField):
        return Column(column.name, heading, 12, styles.DAY)
    if isinstance(field, NumberField):
        return Column(column.name, heading, 12, styles.AS_IT_IS, is_input=is_input)
    is_short = column.name.endswith("unit") or isinstance(field, models.BooleanField)
    width = 13 if is_short else _WIDTHS.get(column.name, _CODE_WIDTH)
    return Column(column.name, heading, width, is_input=is_input)
