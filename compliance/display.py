"""Results in words, and where each note's link leads."""

from decimal import Decimal
from functools import partial
from typing import NamedTuple

from django.urls import reverse

from compliance.models import DayFlag
from facilities.access import Right
from facilities.models import Membership, Requirement
from voc_engine import plant
from voc_engine.notes import Fix, Note
from voc_engine.rounding import shown_against


class Link(NamedTuple):
    label: str
    url: str


def value_text(value: Decimal, requirement: Requirement | plant.Requirement) -> str:
    """Short, but never so short that it seems to contradict its status."""
    return (
        f"{shown_against(value, requirement.applied_limit, round_to_limit=requirement.rounds):,f}"
    )


class Target(NamedTuple):
    """Where a note leads. Its record is the route's argument, or else the query's `key`."""

    label: str
    route: str
    key: str = ""


_SEE_MATERIAL = Target("See the material", "material-detail")
_SEE_OPERATION = Target("See the operation", "operation-detail")

# For each fix, the record to look at, and for a manager the form that puts it right.
_TARGETS: dict[Fix, tuple[Target, Target | None]] = {
    Fix.ADD_ANALYSIS: (_SEE_MATERIAL, Target("Add the analysis", "analysis-add", "material")),
    Fix.CORRECT_ANALYSIS: (
        Target("See the analysis", "analysis-detail"),
        Target("Complete the analysis", "analysis-correct"),
    ),
    Fix.CORRECT_MATERIAL: (_SEE_MATERIAL, Target("Correct the material", "material-correct")),
    Fix.ADD_RECIPE: (Target("See the mix", "mix-detail"), None),
    Fix.EXTEND_RECORDS: (
        Target("See the facility", "facility-detail"),
        Target("Change the date", "facility-records-begin"),
    ),
    Fix.SEE_MISSING: (Target("See what is missing", "missing-list", "operation"), None),
    Fix.REVIEW_USAGE: (Target("See the entries", "usage-list", "operation"), None),
    Fix.CORRECT_OPERATION: (_SEE_OPERATION, Target("Give it", "operation-correct")),
    Fix.ADD_TRANSFER: (_SEE_OPERATION, Target("Add the approved one", "transfer-add", "operation")),
    Fix.ADD_TEST: (
        Target("See the device", "device-detail"),
        Target("Add a test", "stacktest-add", "device"),
    ),
    Fix.SEE_TEST: (Target("See the test", "stacktest-detail"), None),
    Fix.SEE_TEMPERATURES: (Target("See the chart", "device-chart"), None),
    Fix.REVIEW_RECOVERY: (Target("See the recovery", "recovery-list", "device"), None),
    Fix.CORRECT_RECOVERY: (Target("See the entry", "recovery-detail"), None),
}


def fix_link(note: Note, membership: Membership) -> Link | None:
    if note.fix is None:
        return None
    record, form = _TARGETS[note.fix]
    target = form if form and Right.SET_UP.is_held_by(membership) else record
    query: dict[str, object] = {**note.span._asdict()} if note.span else {}
    if target.key:
        return Link(target.label, _url(membership, target.route, **{target.key: note.ref}, **query))
    return Link(target.label, _url(membership, target.route, *filter(None, [note.ref]), **query))


def supply_links(flag: DayFlag) -> list[Link]:
    """The forms that supply a missing record."""
    url, day = partial(_url, flag), flag.day
    line, device = {"operation": flag.operation_id}, {"device": flag.subject}
    match flag.kind:
        case DayFlag.Kind.MISSING_RECOVERY:
            return [Link("Enter recovery", url("recovery-add", day=day, **device))]
        case DayFlag.Kind.MISSING_TEMPERATURE:
            return [Link("Enter readings", url("temperature-add", time=f"{day}T12:00", **device))]
        case DayFlag.Kind.MISSING_BYPASS:
            return [Link("Mark the usage", url("usage-list", first=day, last=day, **line))]
    return [
        Link("Enter usage", url("day-sheet", day=day, **line)),
        Link("Did not run", url("idle-add", first_day=day, **line)),
    ]


def _url(of: Membership | DayFlag, name: str, *args: object, **query: object) -> str:
    given = {key: str(value) for key, value in query.items() if value}
    return reverse(name, args=[of.facility_id, *args], query=given)
