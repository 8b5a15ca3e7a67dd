from datetime import date

import pytest

from compliance.closing import signing
from compliance.closing.checklist import gaps_in
from compliance.refresh import refresh
from facilities.editing import Author, editing
from facilities.models import User
from records.catalogue import Catalogue
from tests.api.calls import PAINT, faults, reading
from voc_engine.spans import month_of

MARCH = month_of(date(2025, 3, 1))
CLOSED = "March 2025 is closed, so its records cannot change. A manager can reopen it."
BATCH = PAINT | {"id": "B-1"}
IN_APRIL = reading(1, time="2025-04-01T00:00:00-05:00")


def as_manager(facility):
    return editing(facility, Author(User.objects.get(username="manager"), "test"))


@pytest.fixture
def signed_row(api, plant):
    """A row of usage that was posted before March was closed, as was a reading."""
    row = api.add("usage", BATCH)
    api.add("temperatures", reading(1))
    refresh(plant.pk)
    with as_manager(plant) as editor:
        gaps = [gap.key for gap in gaps_in(Catalogue(plant), MARCH)]
        signing.acknowledge(editor, MARCH, gaps, "Made up")
        signing.sign(editor, MARCH)
    return row


def test_a_closed_month_takes_no_change_until_it_is_reopened(api, plant, signed_row):
    april = api.add("usage", PAINT | {"date": "2025-04-01"})
    attempts = [
        lambda: api.post("usage/", PAINT),
        lambda: api.correct(signed_row, quantity="3"),
        lambda: api.correct(april, date="2025-03-31"),
        lambda: api.void(signed_row),
    ]
    before = api.rows("usage/?voided=any")
    assert [faults(attempt()) for attempt in attempts] == [{(None, "date"): CLOSED}] * 4
    assert api.rows("usage/?voided=any") == before

    with as_manager(plant) as editor:
        signing.reopen(editor, MARCH, "A late log sheet")
    assert [attempt().status_code for attempt in attempts] == [201, 200, 200, 200]


@pytest.mark.usefixtures("signed_row")
def test_a_bulk_post_names_the_rows_of_a_closed_month_unless_they_are_stored(api):
    rows = [PAINT | {"date": "2025-04-01"}, PAINT]
    assert faults(api.post("usage/bulk/", rows)) == {(1, "date"): CLOSED}
    assert faults(api.post("temperatures/bulk/", [IN_APRIL, reading(2)])) == {(1, "time"): CLOSED}

    assert api.post("usage/", BATCH).status_code == 200
    overlapping = api.post("temperatures/bulk/", [reading(1), IN_APRIL]).json()
    assert (overlapping["added"], overlapping["skipped"]) == (1, 1)
