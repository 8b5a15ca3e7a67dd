"""Bringing the schema to the state that a backup was made in, and on from there."""

from collections.abc import Collection

from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from backups import tables
from facilities.releases import known_migrations


def applied() -> set[str]:
    return set(map(_named, MigrationRecorder(connection).applied_migrations()))


def migrate_to(wanted: Collection[str]) -> None:
    """For an installation with no records: if it is ahead of `wanted`, it begins again."""
    if applied().difference(wanted):
        doomed = [*tables.existing(), MigrationRecorder.Migration._meta.db_table]
        tables.run(f"DROP TABLE {tables.quoted(*doomed)}")
    executor = MigrationExecutor(connection, _settle)
    plan = [
        (each, backwards)
        for each, backwards in executor.migration_plan(executor.loader.graph.leaf_nodes())
        if all(_named(key) in wanted for key in each.replaces or [(each.app_label, each.name)])
    ]
    if plan:
        executor.migrate([(each.app_label, each.name) for each, _ in plan], plan)


def migrate_on() -> None:
    migrate_to(known_migrations() | applied())
    # Nothing is left to apply. This is for what follows migrating, such as the broker's queue.
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def _settle(action: str, *details: object) -> None:
    """Migrations share a transaction here, and a table with checks pending cannot be altered."""
    if action == "apply_success":
        connection.check_constraints()


def _named(key: tuple[str, str]) -> str:
    return ".".join(key)
