"""Drafting a report, and issuing it."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from django.core.exceptions import ValidationError
from django.utils import timezone

from compliance.duties import Duty, to_do
from compliance.models import DutyDone, DutyKind
from facilities.editing import Author, editing
from facilities.models import Facility, StoredFile
from filings.claims import claims_of
from filings.contents import build
from filings.document import Report
from filings.models import Filing, Review
from filings.subject import DUTIES, Kind, Subject
from filings.typesetting import Imprint, refuse_if_too_long, typeset
from records.catalogue import Catalogue
from reports.current import current_results
from voc_engine.judge import Status


@dataclass(frozen=True)
class Draft:
    """A report, and all else that issuing it depends on, from one snapshot."""

    facility: Facility
    subject: Subject
    report: Report
    at: datetime
    # The issued report that it would replace.
    earlier: Filing | None
    # The open duties that it meets, and those that only a manager can say it meets.
    duties: list[Duty]
    possible_duties: list[Duty]

    @classmethod
    def of(cls, facility: Facility, subject: Subject) -> "Draft":
        with current_results(facility):
            catalogue = Catalogue(facility)
            at = timezone.localtime(timezone=facility.zone)
            report, earlier = build(catalogue, subject), _standing(facility, subject)
            covered = [duty for duty in to_do(catalogue) if _covers(subject, duty)]
        own = [duty for duty in covered if duty.kind == DUTIES.get(subject.kind)]
        other = [duty for duty in covered if duty.kind == DutyKind.OTHER_REPORT]
        # A schedule names no operation, so one line's report may or may not be all that it asks.
        sure, possible = ([], own + other) if subject.operation_id else (own, other)
        return cls(facility, subject, report, at, earlier, sure, possible)

    def pdf(self, by: Author, *, is_draft: bool = True) -> bytes:
        replaces = self.earlier.issue_text if self.earlier and not is_draft else ""
        return typeset(self.report, Imprint(str(by), self.at, is_draft, replaces))

    def refuse_if_unfit(self) -> None:
        kind, last = self.subject.kind, self.subject.period.last
        refuse_if_too_long(self.report)
        if kind != Kind.TEST and last >= self.at.date():
            raise ValidationError(f"It cannot be issued until its period has ended, after {last}.")
        if self.earlier and self.earlier.digest == self.report.digest:
            raise ValidationError("It has been issued already, and nothing in it has changed.")
        # One that was issued must be open to correction, whatever the truth turned out to be.
        is_over = self.report.contents.statement.tone == Status.EXCEEDS
        if kind == Kind.STATEMENT and is_over and not self.earlier:
            raise ValidationError(
                "The period has an exceedance. Issue the exceedance report for its quarter, "
                "and this statement for the other quarter alone."
            )


def issue(
    draft: Draft, author: Author, also_meets: Collection[str] = (), *, wake: bool = True
) -> Filing:
    """`also_meets` are keys of its possible duties.

    Entries are not held back while it is typeset. One that comes meanwhile flags the report.
    """
    facility, subject, contents = draft.facility, draft.subject, draft.report.contents
    assert author.user
    draft.refuse_if_unfit()
    pdf = draft.pdf(author, is_draft=False)
    with editing(facility, author, wake=wake) as editor:
        if _standing(facility, subject) != draft.earlier:
            raise ValidationError("Someone else has just issued this report.")
        filing = Filing.objects.create(
            facility=facility,
            kind=subject.kind,
            first_day=subject.period.first,
            last_day=subject.period.last,
            operation_id=subject.operation_id,
            test_id=subject.test_id,
            is_metric=subject.is_metric,
            replaces=draft.earlier,
            file_id=StoredFile.keep(pdf),
            headline=contents.statement.headline,
            tone=contents.statement.tone,
            claims=claims_of(contents),
            digest=draft.report.digest,
            issued_by=author.user,
            issued_at=draft.at,
        )
        Review.objects.create(filing=filing)
        chosen = [duty for duty in draft.possible_duties if duty.key in also_meets]
        for duty in [*draft.duties, *chosen]:
            note = f"Issued as “{filing}”. {filing.headline}"
            editor.add(DutyDone(**duty.as_done(), day=draft.at.date(), note=note))
    return filing


def _standing(facility: Facility, subject: Subject) -> Filing | None:
    filings = Filing.objects.of(facility).standing().filter(kind=subject.kind)
    if subject.test_id:
        return filings.filter(test=subject.test_id).first()
    first, last = subject.period
    return filings.filter(first_day=first, last_day=last, operation=subject.operation_id).first()


def _covers(subject: Subject, duty: Duty) -> bool:
    return duty.covers is not None and duty.covers.within(subject.period) == duty.covers


def subject_for(duty: Duty) -> Subject | None:
    """The report that meets a duty, if there is one."""
    kind = next((kind for kind, met in DUTIES.items() if met == duty.kind), None)
    return Subject(kind, duty.covers) if kind and duty.covers else None
