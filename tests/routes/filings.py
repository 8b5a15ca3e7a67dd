from datetime import date

from facilities.editing import Author
from facilities.models import User
from filings.issuing import Draft, issue
from filings.subject import Kind, Subject
from tests.routes.rules import READ, SET_UP, each_of
from voc_engine.spans import month_of

ALLOWED = each_of(
    "filing-list filing-draft filing-draft-pdf filing-detail filing-pdf", READ
) | each_of("filing-issue filing-answer", SET_UP)


def prepare(facility):
    issuer, _ = User.objects.get_or_create(username="issuer")
    draft = Draft.of(facility, Subject(Kind.EXCEEDANCES, month_of(date(2025, 3, 1))))
    issue(draft, Author(issuer, "test"))
