"""A closed month's records are locked: by the editor in words, and by the database regardless."""

from contextlib import closing
from copy import copy
from datetime import UTC, date, datetime, timedelta

import pytest
from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import IntegrityError, OperationalError, connection, transaction
from django.test.utils import CaptureQueriesContext

from compliance.closing import signing
from compliance.closing.checklist import gaps_in
from facilities.editing import Author, editing, validate_alone
from facilities.models import Dated, Facility, Outage, User
from records.catalogue import Catalogue
from records.importing.report import RefusedError
from records.models import Temperature, Usage
from tests import plants
from voc_engine.spans import month_of

MARCH = month_of(date(2025, 3, 1))
DATED = [model for model in apps.get_models() if issubclass(model, Dated)]
PLANT = plants.EVERY_TABLE | {
    "calibrations": "device,instrument,date,reference,reading,unit\nRTO,TE-1,2025-03-09,800,801,C",
    "outages": "device,from,to\nRTO,2025-03-25,2025-04-05",
}

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module")
def _closed(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        facility = plants.load(PLANT)
        with editing(facility, Author(User.objects.create(username="signer"), "test")) as editor:
            keys = [gap.key for gap in gaps_in(Catalogue(facility), MARCH)]
            signing.acknowledge(editor, MARCH, keys, "Made up")
            signing.sign(editor, MARCH)
        yield
        transaction.set_rollback(True)


@pytest.fixture
def plant(_closed):
    return Facility.objects.get()


def moved(record, days):
    """An unsaved copy, so many days later."""
    twin = copy(record)
    twin.pk, twin._state.adding = None, True
    for name in record.dated_by:
        setattr(twin, name, getattr(record, name) + timedelta(days))
    return twin


def dates_of(record):
    return {name: getattr(record, name) for name in record.dated_by}


def refused_by_the_database(write):
    with pytest.raises(IntegrityError, match="closed month"), transaction.atomic():
        write()


def test_these_are_the_locked_tables():
    assert {model.__name__ for model in DATED} == {
        *("Usage", "Idle", "SupplyShare", "Recovery"),
        *("Outage", "Temperature", "Calibration", "Viscosity"),
    }


@pytest.mark.parametrize("model", DATED)
def test_the_database_refuses_every_way_in_and_out(plant, model):
    inside = model.objects.order_by("pk").first()
    row = model.objects.filter(pk=inside.pk)
    refused_by_the_database(moved(inside, 1).save)
    refused_by_the_database(lambda: row.update(voided=True))
    refused_by_the_database(lambda: row.update(**dates_of(moved(inside, 1))))
    refused_by_the_database(lambda: row.update(**dates_of(moved(inside, 60))))
    with editing(plant, plants.AUTHOR) as editor:
        refused_by_the_database(lambda: editor.add_checked([moved(inside, 60), moved(inside, 1)]))

    outside = moved(inside, 60)
    outside.save()
    row = model.objects.filter(pk=outside.pk)
    refused_by_the_database(lambda: row.update(**dates_of(moved(inside, 1))))
    assert row.update(voided=True) == 1


@pytest.mark.parametrize("model", DATED)
def test_the_editor_refuses_first_and_says_why(plant, model):
    def refused():
        return pytest.raises(ValidationError, match="March 2025 is closed")

    inside = model.objects.order_by("pk").first()
    with editing(plant, plants.AUTHOR) as editor:
        with refused():
            editor.add(moved(inside, 1))
        with refused():
            editor.void(inside, "Twice")
        assert not editor.correct(inside, "Nothing")
        vars(inside).update(dates_of(moved(inside, 60)))
        with refused():
            editor.correct(inside, "Wrong month")


def test_a_month_total_is_locked_with_its_month(plant):
    with pytest.raises(ValidationError, match="closed"):
        plants.enter(plant, "2025-03", "B1", "WASH", 1)


@pytest.mark.parametrize(
    ("moment", "is_locked"),
    [
        # Chicago is 6 hours behind as March begins, and 5 as it ends.
        (datetime(2025, 3, 1, 5, 59, tzinfo=UTC), False),
        (datetime(2025, 3, 1, 6, tzinfo=UTC), True),
        (datetime(2025, 4, 1, 4, 59, tzinfo=UTC), True),
        (datetime(2025, 4, 1, 5, tzinfo=UTC), False),
    ],
)
def test_readings_are_locked_by_the_facilitys_clock(plant, moment, is_locked):
    reading = moved(Temperature.objects.first(), 0)
    reading.time = moment
    assert bool(reading.closed_parts(plant.closed_months)) is is_locked
    if is_locked:
        refused_by_the_database(reading.save)
    else:
        reading.save()


def test_an_outage_that_runs_past_the_month_can_still_be_given_its_end(plant):
    outage = Outage.objects.get()
    with editing(plant, plants.AUTHOR) as editor:
        outage.last_day = date(2025, 4, 9)
        assert editor.correct(outage, "The part came late")
        outage.last_day = date(2025, 3, 30)
        with pytest.raises(ValidationError, match="closed"):
            editor.correct(outage, "Earlier")
    refused_by_the_database(lambda: Outage.objects.update(last_day=date(2025, 3, 30)))
    refused_by_the_database(lambda: Outage.objects.update(approval="Letter"))


def test_another_facilitys_march_is_open(plant):
    other = plants.load(plants.SHOP | {"facility": "code,name,timezone\nOTHER,Made up,UTC"})
    assert Usage.objects.of(other).count() == 2


def test_a_write_from_anywhere_and_a_close_wait_for_each_other(plant):
    """Foreign keys are checked at commit, so the other connection needs none of these rows."""
    write = (
        "INSERT INTO records_idle (facility_id, operation_id, first_day, last_day, voided, "
        "version, entered_via) VALUES (%s, 0, '2025-02-03', '2025-02-03', false, 1, '')"
    )
    being_closed, being_written = Facility(pk=plant.pk + 1000), Facility(pk=plant.pk + 2000)
    with closing(connection.copy()) as other, other.cursor() as theirs, connection.cursor() as ours:
        for cursor in (theirs, ours):
            cursor.execute("SET lock_timeout = '50ms'")
        with editing(being_closed, plants.AUTHOR), pytest.raises(OperationalError, match="timeout"):
            theirs.execute(write, [being_closed.pk])

        theirs.execute("BEGIN")
        theirs.execute(write, [being_written.pk])
        with (
            pytest.raises(OperationalError, match="timeout"),
            editing(being_written, plants.AUTHOR),
        ):
            pass


def test_checking_many_rows_asks_for_the_closed_months_once(plant):
    entries = [plants.entry(plant, f"2025-04-{day}", "B1", "PAINT", 1) for day in range(10, 20)]
    with editing(plant, plants.AUTHOR) as editor, CaptureQueriesContext(connection) as queries:
        for entry in entries:
            editor.stamp(entry)
            validate_alone(entry)
    assert len(queries) == 1


def test_the_same_files_load_again(plant):
    before = [model.objects.count() for model in DATED]
    plants.load(PLANT)
    assert [model.objects.count() for model in DATED] == before


@pytest.mark.parametrize(
    ("table", "text"),
    [
        ("usage", "date,operation,material,quantity,unit\n2025-03-20,B1,PAINT,1,gal"),
        ("temperatures", "device,time,temperature,unit\nRTO,2025-03-20T06:00,1500,F"),
        ("idle", "operation,from,to\nB1,2025-02-20,2025-03-01"),
    ],
)
def test_a_file_with_a_new_row_in_the_month_is_refused_by_row(plant, table, text):
    with pytest.raises(RefusedError) as refusal:
        plants.load({table: text})
    [fault] = refusal.value.faults
    assert fault.row == 2
    assert "March 2025 is closed" in fault.message
