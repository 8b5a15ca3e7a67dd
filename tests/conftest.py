import pytest
from django.test import Client
from hypothesis import HealthCheck, settings

from facilities.models import Role
from tests import plants

# Seeded: every run tries the same examples.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _quick_passwords(settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]


@pytest.fixture
def shop(db):
    """The made-up paint shop of `plants.SHOP`, with its results up to date."""
    return plants.load(plants.SHOP)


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
