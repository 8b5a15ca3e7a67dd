"""Last month's record for one line, as a manager issued it."""

from facilities.editing import Author
from facilities.models import Facility, Operation, User
from filings.issuing import Draft, issue
from filings.subject import Kind, Subject
from voc_engine.spans import month_of


def issue_reports(facilities: list[Facility], users: dict[str, User]) -> None:
    facility = facilities[0]
    booth = Operation.objects.of(facility).get(code="B1")
    subject = Subject(Kind.MONTHLY, month_of(facility.today(), -1), booth.pk)
    issue(Draft.of(facility, subject), Author(users["manager"], "demo"), wake=False)
