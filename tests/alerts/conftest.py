import shutil
import ssl
import subprocess

import pytest
import time_machine
from django.db import transaction

from alerts.models import Topic, Webhook
from alerts.raising import raise_alerts
from facilities.models import Facility, User
from tests import plants
from tests.alerts.servers import LOOPBACK, MailServer, Receiver
from tests.alerts.steps import NOON, PLANT
from tests.stack import unavailable


@pytest.fixture(scope="module")
def _loaded(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        with time_machine.travel(NOON):
            facility = plants.load(PLANT)
            raise_alerts(facility.pk)
        yield facility.pk
        transaction.set_rollback(True)


@pytest.fixture
def clock():
    with time_machine.travel(NOON, tick=False) as traveller:
        yield traveller


@pytest.fixture
def shop(_loaded, db, clock):
    """The shop at noon on Monday 2025-03-03, with no usage yet."""
    return Facility.objects.get(pk=_loaded)


@pytest.fixture
def boss(shop):
    user = plants.member(shop, "manager", "boss")
    user.email = "boss@plant.test"
    user.save()
    return user


@pytest.fixture
def administrator(db, client):
    user = User.objects.create_superuser("admin", "admin@plant.test")
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client


@pytest.fixture
def mail_server(settings):
    with MailServer() as server:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = LOOPBACK, server.port
        settings.EMAIL_USE_TLS = False
        settings.DEFAULT_FROM_EMAIL = "Coatledger <alerts@plant.test>"
        yield server


@pytest.fixture
def receiver():
    with Receiver() as server:
        yield server


@pytest.fixture
def webhook(shop, receiver):
    return Webhook.objects.create(
        name="Desk",
        facility=shop,
        address=f"{receiver.address}/in?from=shop",
        topics=[Topic.EXCEEDANCE],
    )


@pytest.fixture(scope="session")
def certificate(tmp_path_factory):
    """A server's TLS context, and the file that a client must trust to accept it."""
    if not shutil.which("openssl"):
        unavailable("openssl is not on PATH.")
    folder = tmp_path_factory.mktemp("tls")
    command = (
        "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem "
        f"-subj /CN=test -addext subjectAltName=IP:{LOOPBACK}"
    )
    subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(folder / "cert.pem", folder / "key.pem")
    return context, str(folder / "cert.pem")
