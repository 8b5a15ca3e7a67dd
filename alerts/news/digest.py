"""What is missing or due, once a day."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from django.template.defaultfilters import pluralize
from django.utils import timezone

from alerts.models import DigestDay, Item, Topic
from alerts.news.findings import GAPS, item_about
from compliance.backlog import Backlog
from compliance.duties import due_soon
from compliance.models import Acknowledgement, Finding, Result
from facilities.models import Facility
from voc_engine.judge import Status


def take(facility: Facility, backlog: Backlog, hour: int, today: date) -> list[Item]:
    # A new facility's first is tomorrow's, so that loading its history sends one message.
    last, _ = DigestDay.objects.get_or_create(facility=facility, defaults={"day": today})
    is_time = last.day < today and timezone.localtime(timezone=facility.zone).hour >= hour
    if not is_time or backlog:
        return []
    last.day = today
    last.save()
    return outstanding(facility)


def outstanding(facility: Facility) -> list[Item]:
    gaps = list(_gaps(facility))
    listed = {gap.requirement for gap in gaps}
    coming = (item for item in _open_months(facility) if item.requirement not in listed)
    return [*_duties(facility), *gaps, *coming]


def _duties(facility: Facility) -> Iterator[Item]:
    for duty in due_soon(facility):
        when = f"Overdue: it was due on {duty.due}." if duty.is_overdue else f"Due on {duty.due}."
        yield Item(Topic.DIGEST, duty.title, when, duty.url)


def _gaps(facility: Facility) -> Iterator[Item]:
    """One for each line, device or limit. What a manager has dealt with is not asked for again."""
    settled = set(Acknowledgement.objects.filter(facility=facility).values_list("key", flat=True))
    findings = Finding.objects.filter(facility=facility, kind__in=GAPS, state=Finding.State.OPEN)
    alike: dict[object, list[Finding]] = defaultdict(list)
    for each in findings.select_related("operation", "requirement", "device"):
        if not settled.issuperset(each.severity):
            alike[each.kind, each.operation_id, each.requirement_id, each.device_id].append(each)

    for latest, *earlier in alike.values():
        item = replace(item_about(latest), topic=Topic.DIGEST)
        if earlier:
            more = f" It has {len(earlier)} earlier gap{pluralize(len(earlier))} too."
            item = replace(item, text=item.text + more)
        yield item


def _open_months(facility: Facility) -> Iterator[Item]:
    """These have no finding until they end, and by then an exceedance could not be prevented."""
    results = Result.objects.filter(
        facility=facility, status=Status.INCOMPLETE, end__gt=facility.today()
    )
    for result in results.select_related("requirement__operation"):
        code, line = result.requirement.code, result.requirement.operation
        reason = "".join(note.text for note in result.note_list[:1])
        yield Item(
            Topic.DIGEST,
            f"Incomplete so far: {code}",
            f"{code} cannot be judged for {result.period_text}. {reason}",
            result.get_absolute_url(),
            line.code if line else None,
            code,
        )
