"""The real stack, in real processes."""

import re
import signal
import stat
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import psutil
import pytest

from tests import plants
from tests.plants import rows_of
from tests.stack import Installation, still_running, wait_for

fetch = build_opener(ProxyHandler({})).open


@pytest.fixture(scope="module")
def installation(tmp_path_factory):
    # Below a folder that only its owner can enter, with a name that tries the quoting.
    closed = tmp_path_factory.mktemp("closed")
    closed.chmod(0o700)
    return Installation(closed / "plant's data", from_nothing=True)


def database_is_running(installation):
    return (installation.home / "postgres" / "postmaster.pid").exists()


def assert_stops_everything_that_it_started(server, stop):
    assert fetch(f"{server.address}/healthz").status == 200
    started = server.descendants()
    server.process.send_signal(stop)
    assert server.process.wait(30) == 0
    assert len(started) >= 5
    assert still_running(started) == []


def test_a_first_serve_is_private_and_ctrl_c_stops_all_of_it(installation):
    with installation.serving() as server:
        listening = {
            connection.laddr.ip
            for connections in server.ask_descendants(psutil.Process.net_connections).values()
            for connection in connections
            if connection.status == psutil.CONN_LISTEN
        }
        with pytest.raises(HTTPError) as missing:
            fetch(f"{server.address}/no-such-page/")
        link = re.search(r"http\S+/password/\S+", server.announcement)[0]
        assert_stops_everything_that_it_started(server, signal.SIGINT)

    assert listening == {"127.0.0.1"}
    assert b"DEBUG" not in missing.value.read()
    assert link.startswith(server.address)
    for path in (installation.home.parent, installation.home, installation.home / "secret-key"):
        assert stat.S_IMODE(path.stat().st_mode) & 0o077 == 0


def test_commands_work_beside_the_server_and_leave_it_running(installation, tmp_path):
    with installation.serving() as server:
        installation.run("load", plants.write(tmp_path, plants.SHOP))
        assert fetch(f"{server.address}/healthz").status == 200
    assert rows_of(installation.run("export", "results", "--facility", "SHOP").stdout)
    assert not database_is_running(installation)


def test_a_killed_serve_leaves_nothing_to_clean_up_by_hand(installation):
    with installation.serving() as server:
        started = server.descendants()
        server.process.kill()
    installation.run("recompute")
    wait_for(lambda: not still_running(started))


def test_a_port_in_use_is_named_and_sigterm_stops_all_of_the_server_that_has_it(installation):
    with installation.serving() as server:
        port = server.address.rsplit(":", 1)[1]
        assert "Try another --port" in installation.run("serve", "--port", port, status=1).stderr
        assert_stops_everything_that_it_started(server, signal.SIGTERM)


def test_manage_py_works_with_no_server_running(installation):
    assert "[X] 0001_initial" in installation.manage("showmigrations", "records").stdout
    assert not database_is_running(installation)
