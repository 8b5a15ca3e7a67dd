from contextlib import contextmanager

import pytest
from django.db import transaction

from backups.backing_up import back_up
from tests import plants


@contextmanager
def then_undone():
    """Nothing can be deleted, so this is the way back to an empty installation."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@pytest.fixture(autouse=True)
def data_folder(settings, tmp_path):
    settings.DATA_FOLDER = tmp_path / "data"
    settings.DATA_FOLDER.mkdir()
    settings.BACKUP_FOLDER = settings.DATA_FOLDER / "backups"
    return settings.DATA_FOLDER


@pytest.fixture(scope="package")
def shop_backup(django_db_setup, django_db_blocker, tmp_path_factory):
    path = tmp_path_factory.mktemp("backups") / "shop.zip"
    with django_db_blocker.unblock(), then_undone():
        plants.load(plants.SHOP)
        back_up(path)
    return path
