import pytest
from django.db import transaction

from api import rates
from facilities.models import Facility
from tests import plants
from tests.api.calls import Caller


@pytest.fixture(scope="module")
def _loaded(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        yield plants.load(plants.EVERY_TABLE).pk
        transaction.set_rollback(True)


@pytest.fixture
def plant(_loaded, db):
    """`plants.EVERY_TABLE`, loaded once for a module. Each test's changes are rolled back."""
    return Facility.objects.get(pk=_loaded)


@pytest.fixture
def api(plant):
    return Caller.with_role(plant, "manager")


@pytest.fixture
def rate_limit(monkeypatch):
    def set_to(most):
        for rate in (rates.CALLS, rates.WRONG_TOKENS):
            monkeypatch.setattr(rate, "most_a_minute", most)

    return set_to
