"""Commands that run the whole stack."""

import os
import secrets
import socket
from collections.abc import Callable
from contextlib import suppress

import click
from django.conf import settings
from django.db import connections

from coatledger.cli.session import installation, reporting_failure, say
from coatledger.demo.folder import demo_folder
from coatledger.home import data_folder
from coatledger.stack import supervisor
from facilities.locks import Lock, holding

LOOPBACK = "127.0.0.1"
# Its logins and plants must never reach a real database, nor its links a real installation.
NOT_FOR_THE_DEMO = (
    "DATABASE_URL",
    "CELERY_BROKER_URL",
    "COATLEDGER_SECRET_KEY",
    "COATLEDGER_PUBLIC_URL",
)

port_option = click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True)
host_option = click.option(
    "--host",
    default=LOOPBACK,
    show_default=True,
    help="The address to listen on. 0.0.0.0 opens it to the network.",
)


@click.command()
@port_option
@host_option
def serve(port: int, host: str) -> None:
    """Serve the real data: database, web server, worker and scheduler."""
    answer_at(host)
    _run(host, port, invitation)


@click.command()
@port_option
@click.option("--password", help="For all four logins. By default a new one is made up.")
def demo(port: int, password: str | None) -> None:
    """Serve made-up sample plants, from a data folder of their own."""
    for name in NOT_FOR_THE_DEMO:
        os.environ.pop(name, None)
    chosen = password or secrets.token_hex(5)

    def prepare(address: str) -> list[str]:
        from coatledger.demo.seeding import LOGINS, seed

        seed(chosen)
        return [f"  Sign in as {login:<8} with the password {chosen}" for login in LOGINS]

    with reporting_failure(), demo_folder(data_folder()) as folder:
        os.environ.update(COATLEDGER_HOME=str(folder), COATLEDGER_DEMO="1")
        _run(LOOPBACK, port, prepare)


@click.command()
@click.argument("username")
def password_link(username: str) -> None:
    """Print a link with which a user chooses a new password."""
    with installation():
        from facilities.models import User
        from facilities.passwords import password_path

        user = User.objects.filter(username__iexact=username, is_active=True).first()
        if user is None:
            raise click.ClickException(f"There is no active user named “{username}”.")
        if not settings.PUBLIC_URL:
            say("Open this path at Coatledger's address:")
        click.echo(settings.PUBLIC_URL + password_path(user))


def answer_at(host: str) -> None:
    """On a plant's network it goes by any name or number. Behind HTTPS its one name is known."""
    is_https = os.environ.get("COATLEDGER_PUBLIC_URL", "").strip().lower().startswith("https:")
    if host != LOOPBACK and not is_https and not os.environ.get("COATLEDGER_ALLOWED_HOSTS"):
        os.environ["COATLEDGER_ALLOWED_HOSTS"] = "*"


def invitation(address: str) -> list[str]:
    """The link for the first administrator, for as long as none has a password."""
    from facilities.passwords import first_administrator, password_path

    # Several web servers may have their first start together.
    with holding(Lock.MIGRATING):
        administrator = first_administrator()
    if administrator is None:
        return []
    return [
        f"Choose the password of the administrator, “{administrator.username}”, here:",
        f"  {settings.PUBLIC_URL or address}{password_path(administrator)}",
    ]


def address_of(listener: socket.socket) -> str:
    host, port = supervisor.reachable_at(listener)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _run(host: str, port: int, prepare: Callable[[str], list[str]]) -> None:
    """`prepare` readies the data, and returns what to tell the user once the server answers."""
    with (
        suppress(KeyboardInterrupt),
        reporting_failure(),
        supervisor.listen(host, port) as listener,
        installation() as database,
    ):
        address = address_of(listener)
        public = [f"People reach it at {settings.PUBLIC_URL}/"] if settings.PUBLIC_URL else []
        lines = [f"Coatledger is running at {address}/", *public, *prepare(address)]
        connections.close_all()

        def announce() -> None:
            click.echo("\n".join(lines))
            say(f"Its data is in {data_folder()}. Stop it with Ctrl-C.")

        supervisor.supervise(listener, database, announce)
    say("Stopped.")
