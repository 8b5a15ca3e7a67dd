"""Telling whether a newer release has upgraded the database, which this one must then leave be."""

from functools import cache

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder


class NewerDatabaseError(Exception):
    def __init__(self, unknown: list[str]) -> None:
        super().__init__(
            "A newer release of Coatledger has upgraded the database: this release does not know "
            f"{', '.join(unknown)}. Nothing was changed. Use the newer release, or restore a "
            "backup from before the upgrade into an empty installation."
        )


@cache
def known_migrations() -> frozenset[str]:
    """This release's migrations, and any that a library has since squashed into one of them."""
    on_disk = MigrationLoader(None).disk_migrations
    return frozenset(
        ".".join(key) for own, each in on_disk.items() for key in (own, *each.replaces)
    )


def unknown_migrations() -> list[str]:
    """For a database that has been migrated before."""
    applied = MigrationRecorder(connection).migration_qs.values_list("app", "name")
    return sorted(set(map(".".join, applied)) - known_migrations())


def refuse_newer_database() -> None:
    if unknown := unknown_migrations():
        raise NewerDatabaseError(unknown)


def refuse_newer_database_at_start() -> None:
    """The database may be empty."""
    if MigrationRecorder(connection).has_table():
        refuse_newer_database()
