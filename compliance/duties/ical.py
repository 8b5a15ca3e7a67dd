"""Duties as an iCalendar file (RFC 5545)."""

import uuid
from collections.abc import Iterable
from datetime import timedelta

from django.utils import timezone
from icalendar import Alarm, Calendar, Event

from compliance.duties.duty import Duty
from facilities.models import Facility
from voc_engine.spans import ONE_DAY

REMINDER = timedelta(days=-7)


def calendar_file(facility: Facility, duties: Iterable[Duty], origin: str) -> bytes:
    """An all-day event for each. Its id is stable, so importing a later file adds none twice."""
    calendar = Calendar()
    calendar.add("prodid", "-//Coatledger//Duties//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", f"Duties of {facility.name}")
    for duty in duties:
        title = f"{facility.code}: {duty.title}"
        identity = f"{facility.entered_at.timestamp()}/{facility.pk}/{duty.key}"
        event = Event()
        event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_URL, identity)))
        event.add("dtstamp", timezone.now())
        event.add("dtstart", duty.due)
        event.add("dtend", duty.due + ONE_DAY)
        event.add("summary", title)
        event.add("description", duty.detail or duty.title)
        event.add("url", origin + duty.url)
        event.add("transp", "TRANSPARENT")
        alarm = Alarm()
        alarm.add("action", "DISPLAY")
        alarm.add("description", title)
        alarm.add("trigger", REMINDER)
        event.add_component(alarm)
        calendar.add_component(event)
    return bytes(calendar.to_ical())
