"""Gives the demo's people the alerts that its plants call for, and this morning's digest."""

from alerts.news.digest import outstanding
from alerts.raising import announce_digest, raise_alerts
from facilities.models import Facility, User


def add_alerts(facilities: list[Facility], users: dict[str, User]) -> None:
    announce_digest(facilities[0], outstanding(facilities[0]))
    # The worker tells of the other plants as soon as it starts.
    raise_alerts(facilities[0].pk)
