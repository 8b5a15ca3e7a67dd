"""Commands that run the whole stack."""

import os
import secrets
import socket
from collections.abc import Callable
from contextlib import suppress

import click
from django.db import connections

from coatledger.cli.session import installation, reporting_failure, say
from coatledger.demo.folder import demo_folder
from coatledger.home import data_folder
from coatledger.stack import supervisor

LOOPBACK = "127.0.0.1"

port_option = click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True)


@click.command()
@port_option
@click.option(
    "--host",
    default=LOOPBACK,
    show_default=True,
    help="The address to listen on. 0.0.0.0 opens it to the network.",
)
def serve(port: int, host: str) -> None:
    """Serve the real data: database, web server, worker and scheduler."""
    if host != LOOPBACK:
        os.environ.setdefault("COATLEDGER_ALLOWED_HOSTS", "*")

    def prepare(address: str) -> list[str]:
        from facilities.passwords import first_administrator, password_path

        if administrator := first_administrator():
            return [
                f"Choose the password of the administrator, “{administrator.username}”, here:",
                f"  {address}{password_path(administrator)}",
            ]
        return []

    _run(host, port, prepare)


@click.command()
@port_option
@click.option("--password", help="For all four logins. By default a new one is made up.")
def demo(port: int, password: str | None) -> None:
    """Serve made-up sample plants, from a data folder of their own."""
    # Its logins and plants must never reach a real database.
    for name in ("DATABASE_URL", "CELERY_BROKER_URL", "COATLEDGER_SECRET_KEY"):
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
    """Print the path of a link with which a user chooses a new password."""
    with installation():
        from facilities.models import User
        from facilities.passwords import password_path

        user = User.objects.filter(username__iexact=username, is_active=True).first()
        if user is None:
            raise click.ClickException(f"There is no active user named “{username}”.")
        say("Open this path at Coatledger's address:")
        click.echo(password_path(user))


def _run(host: str, port: int, prepare: Callable[[str], list[str]]) -> None:
    """`prepare` readies the data, and returns what to tell the user once the server answers."""
    with (
        suppress(KeyboardInterrupt),
        reporting_failure(),
        supervisor.listen(host, port) as listener,
        installation() as database,
    ):
        address = _address(listener)
        lines = [f"Coatledger is running at {address}/", *prepare(address)]
        connections.close_all()

        def announce() -> None:
            click.echo("\n".join(lines))
            say(f"Its data is in {data_folder()}. Stop it with Ctrl-C.")

        supervisor.supervise(listener, database, announce)
    say("Stopped.")


def _address(listener: socket.socket) -> str:
    host, port = supervisor.reachable_at(listener)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
