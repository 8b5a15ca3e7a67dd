import gc
from importlib import import_module
from typing import Any

from django.apps import AppConfig, apps
from django.conf import settings
from django.db import connections
from django.db.models.signals import post_migrate
from pgmq.install import get_embedded_install_sql

from coatledger.connections import PGMQ_URL

# A ledger is some 100,000 small objects with no cycles. At Python's own threshold, looking
# through them for cycles took a quarter of a recompute.
gc.set_threshold(100_000)


class CoatledgerConfig(AppConfig):
    name = "coatledger"

    def ready(self) -> None:
        import_module("coatledger.celery")
        # Only apps with models are told of migrations.
        post_migrate.connect(install_queue, sender=apps.get_app_config("compliance"))


def install_queue(using: str, **kwargs: Any) -> None:
    """Give the database the tables of the default broker, which needs no extension."""
    if settings.CELERY_BROKER_URL != PGMQ_URL:
        return
    with connections[using].cursor() as cursor:
        cursor.execute("SELECT to_regnamespace('pgmq')")
        if cursor.fetchone() == (None,):
            cursor.execute(get_embedded_install_sql())
