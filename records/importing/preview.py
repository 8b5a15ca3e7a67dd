"""What the import page shows of a file. It is plain data, since a job may have made it."""

from collections import defaultdict
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.template.defaultfilters import pluralize

from facilities.models import Facility
from facilities.numbers import as_typed
from records.importing.importer import Importer, clean_cells
from records.importing.reading import loggers
from records.importing.reading.grid import letter
from records.importing.reading.layout import Layout
from records.importing.reading.totals import is_total_label
from records.importing.rows import Row
from records.importing.tables import Table

ROWS_SHOWN = 25
FAULTS_SHOWN = 200


class Preview:
    def __init__(self, facility: Facility, table: Table) -> None:
        self._facility, self._table = facility, table
        self._count = 0
        self._first_rows: list[tuple[int, list[str]]] = []
        self._days: set[date] = set()
        self._sums: dict[str, Decimal] = defaultdict(Decimal)

    def watch(self, row: Row) -> None:
        self._count += 1
        if self._count <= ROWS_SHOWN:
            self._first_rows.append((row.number, clean_cells(self._facility, self._table, row)))
        when = row.values.get("day") or row.values.get("time")
        if isinstance(when, datetime):
            when = when.astimezone(self._facility.zone).date()
        if when:
            self._days.add(when)
        if "quantity" in row.values:
            self._sums[row.values["unit"]] += row.values["quantity"]

    def of(self, importer: Importer) -> dict[str, Any]:
        report = importer.report
        outcomes: dict[str, int] = defaultdict(int)
        for counts in report.outcomes.values():
            for outcome, rows in counts.items():
                outcomes[outcome] += rows
        shown = [
            place
            for place in range(len(self._table.columns))
            if any(cells[place] for _, cells in self._first_rows)
        ]
        return {
            "count": self._count,
            "days": [str(min(self._days)), str(max(self._days))] if self._days else [],
            "sums": [f"{as_typed(total)} {unit}" for unit, total in self._sums.items()],
            "columns": [self._table.headings[place] for place in shown],
            "rows": [[number, [cells[p] for p in shown]] for number, cells in self._first_rows],
            "outcomes": [
                f"{rows:,} row{pluralize(rows)} {outcome}" for outcome, rows in outcomes.items()
            ],
            "changes": importer.changes_anything,
            "notes": [_in_sheet(importer, file) + text for file, text in report.notes()],
            "remarks": [text.removeprefix(f"{importer.name}: ") for text in report.remarks],
            "faults": [
                fault._asdict() | {"file": _in_sheet(importer, fault.file)}
                for fault in report.faults[:FAULTS_SHOWN]
            ],
            "fault_count": len(report.faults),
            "asked": sorted({fault.ask for fault in report.faults if fault.ask}),
            "consulted": sorted(report.consulted),
            "sheets": importer.sheets,
            "headings": _headings(importer.layouts[0]) if importer.layouts else [],
            "is_across": any(layout.across for layout in importer.layouts),
            "unknown": [
                [each.text, [model._meta.label for model in each.models], each.nearest]
                for each in importer.codes.unknown.values()
            ],
            "answers": importer.answers_used.as_json(),
        }


def _in_sheet(importer: Importer, file: str) -> str:
    return f"{file.removeprefix(f'{importer.name}, ')}: " if importer.layouts[1:] else ""


def _headings(layout: Layout) -> list[dict[str, str]]:
    """The columns whose meaning the user can choose."""
    columns = {heading.place: column for column, heading in layout.chosen.items()}
    texts = [each.text for each in layout.top.headings]
    settled = [
        *layout.across,
        *(each for each in layout.time_parts if each != layout.chosen["time"]),
        *loggers.passed_over(layout.unread, layout.top.headings),
    ]
    rows = [line for line in layout.top.sample if line.filled[1:]]
    return [
        {
            "key": each.text if each.text and texts.count(each.text) == 1 else letter(each.place),
            "label": f"{letter(each.place)}: {each.text}".removesuffix(": "),
            "example": next(filter(None, (line.at(each.place) for line in rows)), ""),
            "column": columns.get(each.place, ""),
        }
        for each in layout.top.headings
        if each not in settled and not (layout.across and is_total_label(each.text))
    ]
