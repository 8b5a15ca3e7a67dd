"""Commands that each run one service, for containers and other supervisors."""

import os
from collections.abc import Sequence
from contextlib import closing, suppress
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException

import click

from coatledger.cli.serving import address_of, answer_at, host_option, invitation
from coatledger.cli.session import installation, reporting_failure, say
from coatledger.stack import commands, supervisor

# Left to itself, each container would make a database and a key of its own.
SHARED = ("DATABASE_URL", "COATLEDGER_SECRET_KEY")
CHECK_SECONDS = 5

check_option = click.option(
    "--check", is_flag=True, help="Start nothing, and exit with 1 unless it is healthy here."
)


@click.group()
def service() -> None:
    """Run one service of an installation whose database is on a server."""


@service.command()
@click.option("--port", type=click.IntRange(1, 65535), default=8000, show_default=True)
@host_option
@check_option
def web(port: int, host: str, check: bool) -> None:
    """The web server. Run as many as you need."""
    if check:
        _ask_healthz(host, port)
        return
    _require_shared_settings()
    answer_at(host)
    with suppress(KeyboardInterrupt):
        with reporting_failure():
            listener = supervisor.listen(host, port)
        with installation():
            for line in invitation(address_of(listener)):
                click.echo(line)
        say(f"The web server is starting on {host} port {port}.")
        commands.run(commands.web(f"fd://{listener.detach()}"))


@service.command()
@check_option
def worker(check: bool) -> None:
    """The Celery worker. Run as many as you need."""
    _celery("worker", commands.WORKER, check)


@service.command()
@check_option
def scheduler(check: bool) -> None:
    """What sends the workers their sweeps. One is enough."""
    _celery("scheduler", commands.SCHEDULER, check)


def _celery(name: str, command: Sequence[str], check: bool) -> None:
    # Here, so that other commands need not wait for Celery to be imported.
    from coatledger.stack import pulse

    if check:
        if not pulse.is_felt(name):
            raise click.ClickException(f"The {name} is not running, or cannot reach the broker.")
        return
    _require_shared_settings()
    with suppress(KeyboardInterrupt), pulse.beating(name):
        with installation():
            say(f"The {name} is starting.")
        commands.run(command)


def _require_shared_settings() -> None:
    if missing := [name for name in SHARED if not os.environ.get(name, "").strip()]:
        raise click.ClickException(
            f"Set {' and '.join(missing)}, to the same for every service. "
            "On one machine, `coatledger serve` needs no settings."
        )


def _ask_healthz(host: str, port: int) -> None:
    try:
        with closing(HTTPConnection(host, port, timeout=CHECK_SECONDS)) as connection:
            connection.request("GET", "/healthz", headers={"Host": "localhost"})
            response = connection.getresponse()
            answer = response.read().decode()
    except (OSError, HTTPException) as error:
        raise click.ClickException(f"Nothing answers on {host} port {port}: {error}") from None
    if response.status != HTTPStatus.OK:
        raise click.ClickException(f"/healthz answers {response.status}: {answer}")
