"""Telling, before a report is drafted, that it would be too long."""

from facilities.models import Facility
from filings import typesetting
from filings.subject import Kind, Subject
from records.catalogue.ledgers import ALIKE
from records.models import Usage
from records.models.dated import touching

# The initial report lists no usage, but holds that of its period in memory.
MOST_ADDED_UP = 400_000


def too_much_usage(facility: Facility, subject: Subject) -> str:
    """Why it cannot be made, or blank if its usage is no reason."""
    most = {Kind.MONTHLY: typesetting.MOST_ROWS, Kind.INITIAL: MOST_ADDED_UP}.get(subject.kind)
    if most is None:
        return ""
    usage = Usage.objects.of(facility).live().filter(touching(subject.period))
    if subject.operation_id:
        usage = usage.filter(operation=subject.operation_id)
    entries = usage.order_by()
    # Entries of one day that are alike make one row.
    if (
        entries[most:].exists()
        and (rows := entries.values("day", *ALIKE).distinct().count()) > most
    ):
        return (
            f"This report would cover {rows:,} rows of usage, and can cover {most:,}. "
            f"{typesetting.NARROW_IT}"
        )
    return ""
