"""Results in words, and where each note's link leads."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from django.urls import reverse

from compliance.models import Finding
from facilities.access import Right
from facilities.models import Membership, Requirement
from voc_engine.notes import Fix, Note
from voc_engine.rounding import shown_against


class Link(NamedTuple):
    label: str
    url: str


def value_text(value: Decimal, requirement: Requirement) -> str:
    """Short, but never so short that it seems to contradict its status."""
    return f"{shown_against(value, requirement.limit, round_to_limit=requirement.rounds):,f}"


def fix_link(note: Note, membership: Membership) -> Link | None:
    """The form that puts a note right, or the record itself for someone who may not change it."""
    if note.fix is None:
        return None

    url = partial(_url, membership)
    ref, (first, last) = note.ref, note.span or (None, None)
    usage = Link("See the entries", url("usage-list", operation=ref, first=first, last=last))
    match note.fix:
        case Fix.ADD_ANALYSIS:
            form = Link("Add the analysis", url("analysis-add", material=ref))
            record = Link("See the material", url("material-detail", ref))
        case Fix.CORRECT_ANALYSIS:
            form = Link("Complete the analysis", url("analysis-correct", ref))
            record = Link("See the analysis", url("analysis-detail", ref))
        case Fix.CORRECT_MATERIAL:
            form = Link("Correct the material", url("material-correct", ref))
            record = Link("See the material", url("material-detail", ref))
        case Fix.ADD_RECIPE:
            form = record = Link("See the mix", url("mix-detail", ref))
        case Fix.EXTEND_RECORDS:
            form = Link("Change the date", url("facility-records-begin"))
            record = Link("See the facility", url("facility-detail"))
        case Fix.ENTER_USAGE:
            return Link("See the missing days", url("missing-list", operation=ref))
        case Fix.REVIEW_USAGE:
            return usage
    return form if Right.SET_UP.is_held_by(membership) else record


def finding_links(finding: Finding, membership: Membership) -> Iterator[Link]:
    """The records behind a finding, and the forms that would settle it."""
    url = partial(_url, membership)
    first, last = finding.span or (None, None)
    entries = partial(url, "usage-list", operation=finding.operation_id, first=first, last=last)
    match finding.kind:
        case Finding.Kind.EXCEEDANCE:
            yield Link("See the requirement", url("requirement-detail", finding.requirement_id))
        case Finding.Kind.UNUSED_LOT:
            yield Link("See the lab result", url("analysis-detail", finding.subject))
        case Finding.Kind.UNCOUNTED_COAT:
            yield Link("See the entries", entries())
            if finding.is_open and Right.SET_UP.is_held_by(membership):
                coat = {"operation": finding.operation_id, "coat": finding.subject}
                yield Link("Add a limit for it", url("requirement-add", **coat))
                yield Link("Mark it as not regulated", url("unregulatedcoat-add", **coat))


def _url(membership: Membership, name: str, *args: object, **query: object) -> str:
    given = {key: str(value) for key, value in query.items() if value}
    return reverse(name, args=[membership.facility_id, *args], query=given)
