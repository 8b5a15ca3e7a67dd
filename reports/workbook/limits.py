"""The limits, and what a result is held against."""

from decimal import Decimal

from facilities.models import Requirement as StoredRequirement
from reports.workbook import styles
from reports.workbook.coverage import Coverage
from reports.workbook.formulas import UNKNOWN, known, significant
from reports.workbook.sheets import Book, Column, Row, Sheet
from reports.workbook.units import Units
from voc_engine import rounding
from voc_engine.methods import METHODS, SOLIDS_EQUIVALENT
from voc_engine.periods import PERIODS
from voc_engine.plant import BASELINE_SOLVENT_DENSITY, Requirement
from voc_engine.units import POUND_PER_GALLON

WHOLE_FACILITY = "(whole facility)"

_COLUMNS = (
    Column("code", "Requirement", 16),
    Column("operation", "Operation", 15),
    Column("coat", "Coat", 14),
    Column("method", "Method", 26),
    Column("formula", "Its formula", 20),
    Column("period", "Period", 17),
    Column("limit", "Limit", 11, styles.AS_IT_IS, is_input=True),
    Column("unit", "Unit", 8),
    Column("decimals", "Values are rounded to this many decimals", 13, "0", is_input=True),
    Column("held_against", "Values are held against", 16, styles.IN_FULL),
    Column("exempt_below", "Exempt up to, Mg in 12 months", 13, styles.AS_IT_IS, is_input=True),
    Column("approval", "Approval", 16),
    Column("citation", "Citation", 28),
)


class Limits:
    def __init__(self, book: Book, coverage: Coverage, units: Units) -> None:
        self.sheet = Sheet(book, "Limits", "The permit's limits.", _COLUMNS)
        self._stored = coverage.catalogue.live(StoredRequirement).in_bulk()
        self._units = units

    def add(self, limit: Requirement) -> Row:
        method, stored = METHODS[limit.method], self._stored[limit.ref]
        decimals = max(0, -int(limit.limit.as_tuple().exponent))
        row = self.sheet.add(
            code=limit.code,
            operation=operation_of(limit),
            coat=limit.coat,
            method=method.title,
            formula=method.formula,
            period=PERIODS[limit.period].title,
            unit=limit.unit,
            approval=stored.approval,
            citation=stored.citation or method.citation,
        )
        row.put("limit", limit.limit, f"{Decimal(0):.{min(decimals, 15)}f}")
        # Left out where no formula would read them, so that they do not look like inputs.
        if limit.rounds:
            row.put("decimals", decimals)
        if limit.exempt_below_mg is not None:
            row.put("exempt_below", limit.exempt_below_mg)

        applied = significant(row("limit"))
        if method is SOLIDS_EQUIVALENT:
            pounds = rounding.significant(BASELINE_SOLVENT_DENSITY / POUND_PER_GALLON)
            size = self._units.size
            solids = f"(1-{row('limit')}*{size(limit.unit)}/({pounds}*{size('lb/gal')}))"
            equivalent = significant(f"{row('limit')}/{solids}")
            applied = f"IF({solids}>0,{equivalent},{UNKNOWN})"
        row.derive("held_against", known(applied), rounding.significant(limit.applied_limit))
        return row


def operation_of(limit: Requirement) -> str:
    return limit.operation.code if limit.operation else WHOLE_FACILITY


def within(value: str, limit: Requirement, stated: Row) -> str:
    """Whether a value that has been cut to the compared digits meets the limit."""
    compared = f"ROUND({value},{stated('decimals')})" if limit.rounds else value
    return known(f'IF({compared}<={stated("held_against")},"yes","no")')
