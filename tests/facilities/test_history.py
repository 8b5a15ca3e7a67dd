"""The database itself keeps every earlier row."""

import pytest
from django.apps import apps
from django.db import DatabaseError, connection, transaction

from facilities import history
from facilities.models import Versioned
from records.models import Usage

KEPT = [model for model in apps.get_models() if issubclass(model, Versioned)]


def run(sql):
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
        cursor.execute(sql)


def test_a_change_made_behind_the_applications_back_is_kept_too(shop):
    run("UPDATE records_usage SET quantity = 1 WHERE quantity = 10")
    [change] = history.changes(Usage.objects.get(quantity=1))
    assert change.differences == [("Quantity", "10", "1")]
    assert change.by == "someone working in the database"


@pytest.mark.django_db
@pytest.mark.parametrize("model", KEPT, ids=lambda model: model.__name__)
def test_records_and_their_history_cannot_be_erased(model):
    table, events = model._meta.db_table, model.pgh_event_model._meta.db_table
    for statement in (
        f"DELETE FROM {table}",
        f"TRUNCATE {table} CASCADE",
        f"DELETE FROM {events}",
        f"TRUNCATE {events}",
        f"UPDATE {events} SET version = 0",
    ):
        with pytest.raises(DatabaseError, match="is not allowed"):
            run(statement)
