"""Telling, before any of the work, that a workbook would not fit."""

from collections import Counter
from datetime import date

from django.db.models import Count

from reports.workbook import sheets
from reports.workbook.coverage import Coverage
from reports.workbook.sheets import WorkbookTooLargeError
from voc_engine.spans import month_of


def refuse_if_too_large(coverage: Coverage) -> int:
    """Returns how many entries and results it has."""
    entries, amounts = _usage_rows(coverage)
    results = coverage.results.count()
    for sheet, rows in {"Usage": entries, "Amounts": amounts, "Results": results}.items():
        if rows > sheets.MOST_ROWS:
            raise WorkbookTooLargeError(sheet)
    return entries + results


def _usage_rows(coverage: Coverage) -> tuple[int, int]:
    """An entry has an amount for each material of its mix, on each line that its supply fed."""
    shares = coverage.shares().filter(operation__in=[line.ref for line in coverage.lines])
    fed = shares.order_by().values_list("supply", "day", "is_month_total", "operation").distinct()
    lines = Counter(each[:3] for each in fed)
    alike = coverage.usage().order_by().values_list("supply", "day", "is_month_total", "mix")
    entries = amounts = 0
    for supply, day, is_month_total, mix, count in alike.annotate(Count("pk")):
        if on_lines := lines[supply, day, is_month_total] if supply else 1:
            dated = month_of(day).last if is_month_total else day
            entries += count
            amounts += count * on_lines * _materials_in(coverage, mix, dated)
    return entries, amounts


def _materials_in(coverage: Coverage, mix_id: int | None, day: date) -> int:
    recipe = coverage.catalogue.mixes[mix_id].recipe_on(day) if mix_id else None
    return len(recipe.parts) if recipe else 1
