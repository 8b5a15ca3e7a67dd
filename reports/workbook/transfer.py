"""Transfer efficiencies: the approved ones, and those that are taken from a rule's table."""

from datetime import date
from decimal import Decimal

from facilities.models import Transfer
from records.importing import tables
from reports.workbook import styles
from reports.workbook.coverage import Coverage
from reports.workbook.records import RecordSheet
from reports.workbook.sheets import Book, Column, Row, Sheet
from voc_engine import quantities
from voc_engine.figures import HUNDRED
from voc_engine.notes import Ref
from voc_engine.quantities import Quantity
from voc_engine.usage import Entry

_RULES = {
    quantities.PAPER_SOLIDS_APPLIED: "Georgia 2.43.3(c)(1), Table 1",
    quantities.PLASTIC_SOLIDS_APPLIED: "Georgia 2.73.3(b)(2), Table 1",
}
_COLUMNS = (
    Column("rule", "Rule", 32),
    Column("application", "Application method", 26),
    Column("efficiency_pct", "Transfer efficiency, %", 13, styles.AS_IT_IS, is_input=True),
)


class Transfers:
    def __init__(self, book: Book, coverage: Coverage) -> None:
        purpose = "The transfer efficiencies that the agency has approved."
        approved = RecordSheet(book, "Transfer", purpose, tables.TRANSFER, "efficiency_pct")
        lines = [line.ref for line in coverage.lines]
        stored = coverage.catalogue.live(Transfer).filter(operation__in=lines)
        self._approved: dict[tuple[Ref, str, date], Row] = {
            (each.operation_id, each.application, each.first_day): row
            for each, row in approved.add_each(stored)
        }
        purpose = "The rules' own transfer efficiencies, where no approved one applies."
        self._table = Sheet(book, "TransferTable", purpose, _COLUMNS)
        self._tabled: dict[tuple[Quantity, str], Row] = {}

    def percent(self, quantity: Quantity, entry: Entry, efficiency: Decimal) -> str:
        """The cell that an entry's known `efficiency` comes from."""
        line, day = entry.use.operation, entry.use.span.last
        application = entry.use.application or line.application_on(day)
        for approved in reversed(line.approved_transfer):
            if approved.application == application and approved.since <= day:
                return self._approved[line.ref, application, approved.since]("efficiency_pct")
        if (quantity, application) not in self._tabled:
            self._tabled[quantity, application] = self._table.add(
                rule=_RULES[quantity], application=application, efficiency_pct=efficiency * HUNDRED
            )
        return self._tabled[quantity, application]("efficiency_pct")
