"""The results: the workbook's own value and status, beside Coatledger's."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from compliance.models import Result
from reports.workbook import styles
from reports.workbook.amounts import Amounts
from reports.workbook.credits import Credits
from reports.workbook.exemption import Exemption
from reports.workbook.formulas import has_numbers, yes_if
from reports.workbook.limits import operation_of
from reports.workbook.sheets import Book, Column, Row, Rows, Sheet, day
from reports.workbook.status import Judging
from reports.workbook.units import Units
from reports.workbook.working import Working
from voc_engine import rounding
from voc_engine.figures import NOT_STATED
from voc_engine.judge import Status, Verdict
from voc_engine.methods import EACH_COATING
from voc_engine.periods import DAY
from voc_engine.usage import Entry

# Two values agree if they differ by no more than this share.
TOLERANCE = "1E-9"

_COLUMNS = (
    Column("requirement", "Requirement", 16),
    day("first", "From"),
    day("last", "To"),
    Column("operation", "Operation", 15),
    Column("value", "Value", 17, styles.IN_FULL),
    Column("limit", "Limit", 16, styles.IN_FULL),
    Column("unit", "Unit", 8),
    Column("status", "Status", 12),
    Column("own_value", "Coatledger's value", 17, styles.IN_FULL),
    Column("own_status", "Coatledger's status", 13),
    Column("agrees", "They agree", 8),
    Column("provisional", "Provisional", 12),
    Column("notes", "Coatledger's notes", 48),
)


def results_sheet(book: Book) -> Sheet:
    purpose = "Each period's value and status, by formula and as Coatledger has them."
    return Sheet(book, "Results", purpose, _COLUMNS, frozen=3)


@dataclass
class Results:
    sheet: Sheet
    working: Sheet
    amounts: Amounts
    credits: Credits
    exemption: Exemption
    units: Units
    statuses: Counter[Status] = field(default_factory=Counter)
    disagreements: int = 0

    def add(self, result: Result, verdict: Verdict, stated: Row) -> None:
        limit, (first, last) = verdict.sheet.requirement, verdict.span
        own_value = NOT_STATED if result.value is None else result.value
        row = self.sheet.add(
            requirement=limit.code,
            first=first,
            last=last,
            operation=operation_of(limit),
            unit=limit.unit,
            own_value=own_value,
            own_status=result.status,
            provisional=result.provisional,
            notes=result.note_text,
        )
        working = self.working.add(
            requirement=limit.code,
            first=first,
            last=last,
            formula=verdict.method.formula,
            unit=limit.unit,
        )
        found = NOT_STATED if verdict.value is None else verdict.value
        value = row.derive("value", self._work_out(working, verdict, stated), found)
        row.derive("limit", stated("held_against"), rounding.significant(limit.applied_limit))
        status = row.derive("status", working("status"), verdict.status.value)

        own = row("own_value")
        is_close = f"ABS({value}-{own})<={TOLERANCE}*ABS({own})"
        same_value = f"IF({has_numbers(is_close)},{is_close},{value}={own})"
        agrees = (verdict.value, verdict.status) == (result.value, result.status)
        row.derive("agrees", yes_if(f"AND({status}={row('own_status')},{same_value})"), agrees)
        self.statuses[verdict.status] += 1
        self.disagreements += not agrees

    def _work_out(self, row: Row, verdict: Verdict, stated: Row) -> str:
        """Fill in the working, and give the formula of the value."""
        sheet = verdict.sheet
        has_totals = any(sheet.ask(_has_month_total))
        can_count_them = sheet.period.is_monthly or (
            sheet.period is DAY and verdict.method is EACH_COATING
        )
        if has_totals and not can_count_them:
            # No change of a number would let a month total be spread over days.
            row.put("value", NOT_STATED)
            row.put("is_judged", False)
            row.put("status", Status.INCOMPLETE.value)
            return row("value")
        counted = self.amounts.counted(
            sheet.requirement, sheet.span, with_month_totals=has_totals or sheet.period.is_monthly
        )
        working = Working(row, verdict, counted, stated, self.units)
        return Judging(working, self.exemption).write(working.write(self.credits))

    def highlight(self) -> None:
        """Words say the same, for a page that is printed in black."""
        if not self.sheet.length:
            return
        rows, looks = Rows(self.sheet, 2, self.sheet.length + 1), self.sheet.book.styles
        for key, word, look in (
            ("status", Status.EXCEEDS, looks.alarm),
            ("status", Status.INCOMPLETE, looks.caution),
            ("agrees", "no", looks.alarm),
        ):
            rule = {"type": "cell", "criteria": "==", "value": f'"{word}"', "format": look}
            self.sheet.page.conditional_format(rows(key).partition("!")[2], rule)


def _has_month_total(entries: Iterable[Entry]) -> bool:
    return any(entry.use.is_month_total for entry in entries)
