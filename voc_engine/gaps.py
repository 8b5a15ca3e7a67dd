"""Days of a span for which the records may not be whole."""

from collections.abc import Iterator
from datetime import date

from voc_engine.ledger import Ledger
from voc_engine.notes import Fix, Note
from voc_engine.plant import Operation, Requirement
from voc_engine.spans import Span

LISTED_DAYS = 3


def gaps(ledger: Ledger, requirement: Requirement, span: Span) -> Iterator[Note]:
    operations = ledger.plant.operations_under(requirement)
    for operation in operations:
        if missing := ledger.missing_workdays(operation, span):
            yield missing_workdays_note(operation, missing)

    records_from = ledger.plant.records_from
    if records_from and any(
        max(span.first, operation.start) <= span.last
        and max(span.first, operation.start) < records_from
        for operation in operations
    ):
        yield Note(
            f"The period reaches back before the records begin on {records_from}. "
            "Enter month totals from the old books, and move that date back.",
            Fix.EXTEND_RECORDS,
        )


def missing_workdays_note(operation: Operation, days: list[date]) -> Note:
    listed = ", ".join(day.isoformat() for day in days[:LISTED_DAYS])
    more = f" and {len(days) - LISTED_DAYS} more" if len(days) > LISTED_DAYS else ""
    workdays = "workday" if len(days) == 1 else "workdays"
    text = f"{operation.code} has no record for the {workdays} {listed}{more}."
    return Note(text, Fix.ENTER_USAGE, operation.ref, Span(days[0], days[-1]))
