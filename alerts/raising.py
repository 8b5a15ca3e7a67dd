"""Turning a facility's news into alerts: one for each recipient, however much news there is."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict
from functools import cache

from django.template.defaultfilters import pluralize

from alerts import mail
from alerts.audience import audience
from alerts.models import Alert, Channel, Delivery, Item, Notice, Timing, Topic, Webhook
from alerts.news import digest, findings, nearing
from compliance.backlog import Backlog
from facilities.locks import Lock, holding, snapshot
from facilities.models import Facility
from records.catalogue import Catalogue

# Of each topic in a summary. A digest is a list of things to do, and is never cut short.
MOST_ITEMS = 10

_COUNTED_AS = {
    Topic.EXCEEDANCE: "{} exceedance{}",
    Topic.NEARING: "{} limit warning{}",
    Topic.FINDING: "{} other finding{}",
}


def raise_alerts(facility_id: int) -> None:
    """Tell what has not been told. It is safe to run at any time, and twice at once."""
    with holding(Lock.ALERTING, facility_id), snapshot():
        facility = Facility.objects.get(pk=facility_id)
        catalogue = Catalogue(facility)
        backlog, timing, today = Backlog(catalogue), Timing.of(facility), catalogue.today
        warnings = nearing.take(facility, backlog, timing.near_pct, today)
        announce(facility, [*findings.take(facility), *warnings])
        announce_digest(facility, digest.take(facility, backlog, timing.digest_hour, today))


def announce_digest(facility: Facility, items: list[Item]) -> None:
    if items:
        # Today's says all that is still true of the earlier ones.
        earlier = Notice.objects.filter(alert__facility=facility, alert__topic=Topic.DIGEST)
        earlier.unread().update(is_read=True)
        announce(facility, items)


def announce(facility: Facility, items: list[Item]) -> None:
    """Put the items that each recipient has asked for on their list, or in the outbox."""
    if not items:
        return
    present = {item.topic for item in items}

    @cache
    def shared(topics: frozenset[str]) -> Alert:
        return _compose(facility, [item for item in items if item.topic in topics])

    def alert_on(topics: Iterable[str]) -> Alert | None:
        wanted = frozenset(present.intersection(topics))
        return shared(wanted) if wanted else None

    notices, deliveries = [], []
    for role, wishes in audience(facility).items():
        if alert := alert_on(topic for topic, channel in wishes if channel == Channel.APP):
            notices.append(Notice(alert=alert, user=role.user))
        by_email = (topic for topic, channel in wishes if channel == Channel.EMAIL)
        if mail.is_set_up() and role.user.email and (alert := alert_on(by_email)):
            deliveries.append(Delivery(alert=alert, user=role.user))
    for webhook in Webhook.objects.filter(facility=facility, is_active=True):
        if alert := alert_on(webhook.topics):
            deliveries.append(Delivery(alert=alert, webhook=webhook))
    Notice.objects.bulk_create(notices)
    Delivery.objects.bulk_create(deliveries)


def _compose(facility: Facility, items: list[Item]) -> Alert:
    counts = Counter(item.topic for item in items)
    topics = [topic for topic in Topic if counts[topic]]
    if topics == [Topic.DIGEST]:
        title, listed = f"{len(items)} thing{pluralize(len(items))} missing or due", items
    elif len(items) == 1:
        title, listed = items[0].title, items
    else:
        title = ", ".join(_COUNTED_AS[t].format(counts[t], pluralize(counts[t])) for t in topics)
        by_topic = ([item for item in items if item.topic == topic] for topic in topics)
        listed = [item for group in by_topic for item in group[:MOST_ITEMS]]
    return Alert.objects.create(
        facility=facility,
        topic=topics[0],
        title=title,
        items=[asdict(item) for item in listed],
        more=len(items) - len(listed),
    )
