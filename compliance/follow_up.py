"""What people do with a finding. None of it changes a record or a result."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from compliance.models import Finding, FindingEvent
from compliance.reconciling import NOTES
from facilities.editing import refuse
from facilities.locks import Lock, hold_until_commit
from facilities.models import User
from facilities.models.base import Problem

Step = FindingEvent.Step


class Notes(NamedTuple):
    owner: User | None
    cause: str
    corrective_action: str


class MovedOnError(Exception):
    """The finding has changed since this person last read it."""

    def __init__(self, missed: list[FindingEvent]) -> None:
        self.missed = missed


def latest_step(finding: Finding) -> int:
    """What to pass as `seen`, for the finding as it is now."""
    return finding.events.aggregate(latest=Max("pk"))["latest"] or 0


def comment(finding: Finding, by: User, text: str) -> None:
    if not text.strip():
        raise ValidationError({"text": "Write the comment."})
    finding.events.create(step=Step.COMMENTED, by=by, text=text)


def note(finding: Finding, by: User, notes: Notes, seen: int) -> None:
    with _held(finding):
        _refuse_unseen(finding, seen, Step.NOTED, Step.MERGED)
        if finding.merged_into_id:
            raise ValidationError(
                f"It is now part of finding {finding.merged_into_id}. Write there."
            )
        if finding.is_closed:
            raise ValidationError("It has been closed. A manager can reopen it.")
        _write(finding, by, notes)


def close(finding: Finding, by: User, notes: Notes, seen: int) -> None:
    """Close it as its closer saw it, which is refused if the problem has moved since."""
    with _held(finding):
        if not finding.is_open:
            raise ValidationError(f"It is {finding.state} already.")
        if not finding.can_be_closed:
            raise ValidationError("It is settled by signing the month again.")
        _refuse_unseen(finding, seen, Step.NOTED, Step.MERGED, Step.RESTATED, Step.REOPENED)
        refuse(
            Problem(name, f"Give the {label.lower()} before closing it.")
            for name, label in NOTES.items()
            if not getattr(notes, name).strip()
        )
        _write(finding, by, notes)
        finding.state, finding.closed_by, finding.closed_at = (
            Finding.State.CLOSED,
            by,
            timezone.now(),
        )
        finding.events.create(step=Step.CLOSED, by=by, text=finding.summary)


def reopen(finding: Finding, by: User, reason: str) -> None:
    with _held(finding):
        if not finding.is_closed:
            raise ValidationError(f"It is {finding.state}, not closed.")
        if not reason.strip():
            raise ValidationError({"reason": "Give a reason for reopening it."})
        finding.move_to(Finding.State.OPEN)
        finding.events.create(step=Step.REOPENED, by=by, text=reason)


def hold_findings(facility_id: int) -> None:
    """Keep the worker, which writes findings too, waiting until this transaction ends."""
    hold_until_commit(Lock.REFRESHING, facility_id)


@contextmanager
def _held(finding: Finding) -> Iterator[None]:
    """Change the finding as it is now."""
    with transaction.atomic():
        hold_findings(finding.facility_id)
        finding.refresh_from_db()
        yield
        finding.save()


def _refuse_unseen(finding: Finding, seen: int, *steps: FindingEvent.Step) -> None:
    if missed := list(finding.events.filter(pk__gt=seen, step__in=steps).order_by("pk")):
        raise MovedOnError(missed)


def _write(finding: Finding, by: User, notes: Notes) -> None:
    changes = []
    for name, label in {"owner": "Owner", **NOTES}.items():
        if (value := getattr(notes, name)) != getattr(finding, name):
            setattr(finding, name, value)
            changes.append(f"{label}: {value or 'none'}")
    if changes:
        finding.events.create(step=Step.NOTED, by=by, text="\n".join(changes))
