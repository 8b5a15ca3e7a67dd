"""The database itself keeps the trail whole, for every table that there is or will be."""

import pytest
from django.apps import apps
from django.db import DatabaseError, connection, transaction

from audit.sources import Log, sources
from facilities.models import Versioned

TOLD = {source.model for source in sources()}


def is_refused(statement):
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(statement)
            transaction.set_rollback(True)
    except DatabaseError as error:
        return "is not allowed" in str(error)
    return False


def test_no_record_lacks_history():
    records = {model for model in apps.get_models() if issubclass(model, Versioned)}
    others = ["facilities.User", "api.Token", "alerts.Webhook", "alerts.Timing"]
    others += ["compliance.FindingEvent", "compliance.Acknowledgement", "reports.ExportLog"]
    others += ["filings.Filing", "filings.Answer"]
    assert records | set(map(apps.get_model, others)) <= TOLD


@pytest.mark.django_db
def test_the_database_refuses_to_update_delete_or_truncate_history():
    logs = {source.model for source in sources() if isinstance(source, Log)}
    histories = logs | {model.pgh_event_model for model in TOLD - logs}
    statements = [
        f"UPDATE {model._meta.db_table} SET {model._meta.pk.column} = 0" for model in histories
    ]
    for model in histories | TOLD:
        table = model._meta.db_table
        statements += [f"DELETE FROM {table}", f"TRUNCATE {table} CASCADE"]
    assert [each for each in statements if not is_refused(each)] == []
    assert not is_refused("DELETE FROM django_session")


def test_history_has_no_column_for_a_secret():
    kept = (model.pgh_event_model for model in TOLD if hasattr(model, "pgh_event_models"))
    columns = {field.name for model in kept for field in model._meta.fields}
    assert not columns & {"password", "secret", "digest"}
