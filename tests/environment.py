"""Loaded before pytest-django: gives the tests a data folder and a PostgreSQL of their own."""

import os
import tempfile
from contextlib import ExitStack

import pytest

from coatledger.connections import database_running
from tests.stack import TEMPLATE_VARIABLE, stop_syncing


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config):
    # Whatever the developer's shell points at, the tests must not reach it.
    for name in list(os.environ):
        if name.startswith("COATLEDGER_") or name in {"DATABASE_URL", "CELERY_BROKER_URL"}:
            del os.environ[name]
    stack = ExitStack()
    early_config.add_cleanup(stack.close)
    home = stack.enter_context(tempfile.TemporaryDirectory(prefix="coatledger-tests-"))
    os.environ.update(COATLEDGER_HOME=home, DJANGO_SETTINGS_MODULE="coatledger.settings")
    # The workers of a parallel run inherit this, and so share one template.
    os.environ.setdefault(TEMPLATE_VARIABLE, f"{home}/template")
    stop_syncing(stack.enter_context(database_running()))
