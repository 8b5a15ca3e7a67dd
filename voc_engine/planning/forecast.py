"""What becomes of a 30-day result if nothing more is entered."""

from datetime import date, timedelta
from typing import NamedTuple

from voc_engine import judge
from voc_engine.judge import Status, Verdict
from voc_engine.ledger import Ledger
from voc_engine.methods import METHODS
from voc_engine.planning.supposing import Supposed
from voc_engine.plant import Requirement
from voc_engine.spans import ONE_DAY, Span
from voc_engine.usage import Entry

# The last window that holds today ends this much later.
HORIZON = timedelta(days=29)


class Forecast(NamedTuple):
    limit: Requirement
    now: Verdict | None
    # The windows to come that have a result, in order.
    coming: list[Verdict]

    @property
    def is_over(self) -> bool:
        return self.now is not None and self.now.status is Status.EXCEEDS

    @property
    def breaks(self) -> Verdict | None:
        """The first window to exceed, for a limit that is not over already."""
        return None if self.is_over else self._first(Status.EXCEEDS)

    @property
    def recovers(self) -> Verdict | None:
        """The first window to comply, for a limit that is over."""
        return self._first(Status.COMPLIES) if self.is_over else None

    @property
    def turns_incomplete(self) -> Verdict | None:
        return self._first(Status.INCOMPLETE)

    def _first(self, status: Status) -> Verdict | None:
        return next((verdict for verdict in self.coming if verdict.status is status), None)


def forecast(ledger: Ledger, limit: Requirement) -> Forecast:
    """For a limit over 30 days. The ledger must hold the window that ends today."""
    today = ledger.plant.today
    later = Supposed(ledger, today=today + HORIZON)
    verdicts = {each.span.last: each for each in judge.results(later, limit, [Span(today, today)])}
    return Forecast(limit, verdicts.pop(today, None), list(verdicts.values()))


def leaving(window: Verdict) -> list[Entry]:
    """The entries that the day before's window counted, and this one no longer does."""
    day: date = window.span.first - ONE_DAY
    limit = window.sheet.requirement
    counted = window.sheet.ledger.counted(limit, with_cleanup=METHODS[limit.method].counts_cleanup)
    return [entry for bucket in counted.daily(Span(day, day)) for entry in bucket.entries]
