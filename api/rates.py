"""How often a caller may do something. The count is in the database, so all servers share it."""

import ipaddress
import math
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import connection, transaction
from django.db.models.functions import Now
from django.http import HttpRequest

from api.models import Tally

MINUTE = timedelta(minutes=1)
FORGOTTEN_AFTER = timedelta(hours=1)

# One statement, outside the request's transaction, so that the row is locked for a moment only.
_COUNT = f"""
    INSERT INTO {Tally._meta.db_table} AS old (key, since, count)
    VALUES (%(key)s, statement_timestamp(), 1)
    ON CONFLICT (key) DO UPDATE SET
        since = CASE WHEN old.since + '1 minute' > excluded.since
            THEN old.since ELSE excluded.since END,
        count = CASE WHEN old.since + '1 minute' > excluded.since THEN old.count + 1 ELSE 1 END
    RETURNING count, since, statement_timestamp()
"""


@dataclass
class Rate:
    """A caller's minute begins with the first thing that is counted."""

    name: str
    most_a_minute: int

    def count(self, caller: str) -> int:
        """Count one more. If it was one too many, the seconds until the minute ends; else 0."""
        with connection.cursor() as cursor:
            cursor.execute(_COUNT, {"key": self._key(caller)})
            count, since, now = cursor.fetchone()
        if count == 1:
            _forget_the_quiet()
        return _seconds_left(since, now) if count > self.most_a_minute else 0

    def wait(self, caller: str) -> int:
        """The seconds until there is room for one more, which is not counted."""
        spent = Tally.objects.filter(
            key=self._key(caller), count__gte=self.most_a_minute, since__gt=Now() - MINUTE
        )
        times = spent.values_list("since", Now()).first()
        return _seconds_left(*times) if times else 0

    def _key(self, caller: str) -> str:
        return f"{self.name} {caller}"


CALLS = Rate("calls", 1200)
WRONG_TOKENS = Rate("wrong-tokens", 60)
WRONG_PASSWORDS = Rate("wrong-passwords", 30)


def address_of(request: HttpRequest) -> str:
    """For IPv6 the network, since one machine can take any address in it."""
    try:
        address = ipaddress.ip_address(request.META.get("REMOTE_ADDR", ""))
    except ValueError:
        return "unknown"
    if isinstance(address, ipaddress.IPv6Address):
        return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))
    return str(address)


def _seconds_left(since: datetime, now: datetime) -> int:
    return max(1, math.ceil(min(MINUTE, since + MINUTE - now).total_seconds()))


@transaction.atomic
def _forget_the_quiet() -> None:
    quiet = Tally.objects.filter(since__lt=Now() - FORGOTTEN_AFTER)
    Tally.objects.filter(pk__in=quiet.select_for_update(skip_locked=True)).delete()
