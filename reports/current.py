"""Reading results for export: never ones that are waiting for their job."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from compliance.backlog import Backlog
from compliance.refresh import refresh
from facilities.locks import Lock, holding, snapshot
from facilities.models import Facility
from records.catalogue import Catalogue

ATTEMPTS = 3


@contextmanager
def current_results(facility: Facility) -> Iterator[None]:
    """A snapshot in which the facility's results agree with its records."""
    for _ in range(ATTEMPTS):
        refresh(facility.pk)
        with snapshot():
            facility.refresh_from_db()
            if not Backlog(Catalogue(facility)):
                yield
                return
    with ExitStack() as lasting:
        # Entries keep coming, so hold them back until the snapshot has begun.
        with holding(Lock.EDITING, facility.pk):
            refresh(facility.pk)
            lasting.enter_context(snapshot())
            facility.refresh_from_db()
        yield
