"""The exemption of a small tape and label line: its VOC in each 12 months since the limit began."""

from reports.workbook import styles
from reports.workbook.amounts import Amounts
from reports.workbook.formulas import NO, UNKNOWN, YES, cases, known, significant, yes_if
from reports.workbook.sheets import Book, Column, Row, Rows, Sheet, day, figure
from reports.workbook.sums import SUMS
from reports.workbook.units import Units
from voc_engine import rounding
from voc_engine.figures import Unknown, total
from voc_engine.periods import TWELVE_MONTHS
from voc_engine.plant import Requirement
from voc_engine.quantities import MEASURED_VOC
from voc_engine.spans import Span
from voc_engine.units import SIZES, Dimension
from voc_engine.worksheet import Worksheet

_COLUMNS = (
    Column("requirement", "Requirement", 16),
    day("first", "From"),
    day("last", "To"),
    figure("voc", "VOC used", Dimension.MASS),
    Column("megagrams", "VOC used, Mg", 18, styles.IN_FULL),
    Column("is_small", "Within the exemption"),
)


class Exemption:
    def __init__(self, book: Book, amounts: Amounts, units: Units) -> None:
        purpose = "The VOC that a small line used in each 12 months, on which its exemption rests."
        self._sheet = Sheet(book, "Exemption", purpose, _COLUMNS)
        self._amounts, self._units = amounts, units
        self._rows: dict[tuple[Requirement, Span], Row] = {}

    def holds(self, sheet: Worksheet, stated: Row) -> str:
        """Once the line has passed the threshold, the exemption is lost for good."""
        limit, last = sheet.requirement, sheet.span.last
        years = list(TWELVE_MONTHS.spans(Span(min(limit.in_force.first, last), last)))
        for year in years:
            if (limit, year) not in self._rows:
                self._rows[limit, year] = self._add(sheet, year, stated)
        answers = Rows.of([self._rows[limit, year] for year in years])("is_small")
        return cases(
            (f"COUNTIF({answers},{NO})>0", NO),
            (f"COUNTIF({answers},{YES})={len(years)}", YES),
            otherwise=UNKNOWN,
        )

    def _add(self, sheet: Worksheet, year: Span, stated: Row) -> Row:
        limit = sheet.requirement
        assert limit.operation
        assert limit.exempt_below_mg is not None
        row = self._sheet.add(requirement=limit.code, first=year.first, last=year.last)
        rows = self._amounts.timeline.over(year, with_month_totals=True)
        own = rows.where(line=self._amounts.line_numbers[limit.operation])
        usage = sheet.ledger.applied_on(limit.operation)
        voc = total(usage.month_sum(month, MEASURED_VOC) for month in year.months())
        row.derive("voc", own.sum(SUMS[MEASURED_VOC].key), voc)

        used = voc / SIZES["Mg"]
        row.derive("megagrams", known(significant(f"{row('voc')}/{self._units.size('Mg')}")), used)
        row.derive(
            "is_small",
            known(yes_if(f"{row('megagrams')}<={stated('exempt_below')}")),
            used if isinstance(used, Unknown) else rounding.is_within(used, limit.exempt_below_mg),
        )
        return row
