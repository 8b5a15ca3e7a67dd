"""What the worker would do, done by hand."""

from datetime import UTC, datetime

from alerts.models import Notice
from alerts.outbox import CARRIERS, send_due
from alerts.raising import raise_alerts
from compliance.refresh import refresh
from facilities.models import Membership
from tests import plants

# In Chicago, on a Monday.
NOON = datetime(2025, 3, 3, 18, tzinfo=UTC)
LIMITS = "code,operation,method,period,limit,unit,from\n"

# B1's daily average is (3 × gal of PAINT + 7 × gal of XYL) / gal, against 3.5 lb/gal.
PLANT = {name: table for name, table in plants.SHOP.items() if name != "usage"} | {
    "operations": "code,name,start,workdays\nB1,Booth 1,2025-01-01,none\nTANK,Tank,2025-01-01,none",
    "requirements": LIMITS + "DAILY,B1,less-water,day,3.5,lb/gal,2025-01-01",
}


def work(facility):
    refresh(facility.pk)
    raise_alerts(facility.pk)
    for carrier in CARRIERS.values():
        send_due(carrier)


def use(facility, day, operation="B1", **gallons):
    """Enter gallons of each material together, and let the worker do all that follows."""
    with plants.edit(facility) as editor:
        entries = [plants.entry(facility, day, operation, *each) for each in gallons.items()]
        for entry in entries:
            editor.add(entry)
    work(facility)
    return entries[-1]


def exceed(facility, day="2025-02-03"):
    """(30 lb + 70 lb) / 20 gal is 5 lb/gal."""
    return use(facility, day, PAINT=10, XYL=10)


def withdraw_role(facility, user):
    with plants.edit(facility) as editor:
        editor.void(Membership.objects.live().get(facility=facility, user=user), "Moved on.")


def told(user):
    """The alerts on a person's list, the oldest first."""
    return [notice.alert for notice in Notice.objects.shown_to(user).reverse()]


def titles(user):
    return [alert.title for alert in told(user)]
