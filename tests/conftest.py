import gc

import pytest
from django.test import Client, override_settings
from hypothesis import HealthCheck, settings

from facilities.models import Role
from tests import plants
from tests.snapshots import Snapshot

# Seeded: every run tries the same examples.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """The slowest files first, so that no worker is left with one while the other stands idle."""
    slow = ("test_incremental", "test_workbook", "test_serv", "test_command")
    slow += ("browser/", "routes/", "faults/", "deployment/")
    items.sort(key=lambda item: not any(name in item.location[0] for name in slow))


def pytest_collection_finish():
    # What has been imported stays to the end, so the garbage collector need not search it.
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session", autouse=True)
def _quick_settings():
    with override_settings(
        PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"],
        # Or WhiteNoise would list every static file for each new client.
        WHITENOISE_AUTOREFRESH=True,
    ):
        yield


@pytest.fixture(scope="session")
def _shop_snapshot():
    return Snapshot(plants.SHOP)


@pytest.fixture
def shop(db, _shop_snapshot):
    """The made-up paint shop of `plants.SHOP`, with its results up to date."""
    return _shop_snapshot.load()


def _signed_in(facility, role):
    client = Client()
    client.force_login(plants.member(facility, role), "django.contrib.auth.backends.ModelBackend")
    return client


@pytest.fixture
def staff(shop):
    return _signed_in(shop, Role.STAFF)


@pytest.fixture
def manager(shop):
    return _signed_in(shop, Role.MANAGER)


@pytest.fixture
def auditor(shop):
    return _signed_in(shop, Role.AUDITOR)
