"""Findings that have opened, or opened again."""

from django.db.models import Exists, F, OuterRef

from alerts.models import Item, SeenEvent, Topic
from compliance.models import Finding, FindingEvent
from facilities.models import Facility

Step = FindingEvent.Step
BATCH = 2000
# These are everyday matters, and are left to the digest.
GAPS = (Finding.Kind.MISSING_RECORD, Finding.Kind.INCOMPLETE)


def take(facility: Facility) -> list[Item]:
    """The latest first. A finding that only grows by another day is not news."""
    events = list(
        FindingEvent.objects.filter(
            ~Exists(SeenEvent.objects.filter(event=OuterRef("pk"))),
            finding__facility=facility,
            step__in=[Step.OPENED, Step.REOPENED],
        )
        .exclude(finding__kind__in=GAPS)
        .select_related("finding__operation", "finding__requirement", "finding__device")
        .order_by(F("finding__last_day").desc(nulls_last=True), "-pk")
    )
    SeenEvent.objects.bulk_create((SeenEvent(event=event) for event in events), batch_size=BATCH)
    new = {event.finding for event in events if event.step == Step.OPENED}
    return [
        item_about(finding, is_new=finding in new)
        for finding in dict.fromkeys(event.finding for event in events)
        if finding.state == Finding.State.OPEN
    ]


def item_about(finding: Finding, *, is_new: bool = True) -> Item:
    operation = finding.operation.code if finding.operation else None
    requirement = finding.requirement.code if finding.requirement else None
    device = finding.device.code if finding.device else None
    title = finding.get_kind_display() + ("" if is_new else " reopened")
    return Item(
        Topic.EXCEEDANCE if finding.kind == Finding.Kind.EXCEEDANCE else Topic.FINDING,
        ": ".join(filter(None, [title, requirement or operation or device])),
        finding.summary,
        finding.get_absolute_url(),
        operation,
        requirement,
        finding.pk,
    )
