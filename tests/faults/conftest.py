import pytest

from tests.alerts.servers import LOOPBACK, MailServer
from tests.faults.site import Site
from tests.stack import Installation


@pytest.fixture(scope="package")
def mail_server():
    with MailServer() as server:
        yield server


@pytest.fixture(scope="package")
def site(tmp_path_factory, mail_server):
    """Each test leaves it recovered for the next."""
    installation = Installation(
        tmp_path_factory.mktemp("home"),
        COATLEDGER_SMTP_HOST=LOOPBACK,
        COATLEDGER_SMTP_PORT=str(mail_server.port),
        COATLEDGER_SMTP_SECURITY="none",
        COATLEDGER_MAIL_FROM="alerts@example.com",
    )
    with Site(installation) as site:
        yield site
