"""A real disk that is really full: a small one in memory, where this user may mount one."""

import os
import secrets
import shutil
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path

import psycopg
import pytest

from tests import plants
from tests.faults.site import PAGES, Site
from tests.pages import text_of
from tests.stack import Installation, wait_for

FULL = "The disk is full"
MB = 1024**2
FILL_THE_LOG = """
    SELECT pg_logical_emit_message(true, '', ''), pg_switch_wal() FROM generate_series(1, 20)
"""


@pytest.fixture(scope="module")
def disk(tmp_path_factory):
    folder = tmp_path_factory.mktemp("disk")
    mount = ["mount", "-t", "tmpfs", "-o", "size=400m", "tmpfs", folder]
    if subprocess.run(mount, capture_output=True, check=False).returncode:
        pytest.skip("This user cannot mount a tmpfs.")
    yield folder
    subprocess.run(["umount", "--lazy", folder], check=True)


@pytest.fixture(scope="module")
def site(disk):
    (scratch := disk / "tmp").mkdir()
    with Site(Installation(disk / "served", TMPDIR=str(scratch))) as site:
        # Or the first backup's draft would give room back later.
        wait_for(lambda: site.database.count("backups_nightlybackup WHERE size > 0"))
        yield site


@contextmanager
def filled(disk, but_for=0):
    filler = disk / "filler"
    with filler.open("wb") as file:
        # Until it fits, since the database may take some of the room meanwhile.
        while (room := shutil.disk_usage(disk).free - but_for) > 0:
            with suppress(OSError):
                os.posix_fallocate(file.fileno(), filler.stat().st_size, room)
    try:
        yield
    finally:
        filler.unlink()


def assert_says_full(installation, *command):
    said = installation.run(*command, status=1).stderr
    assert "disk is full" in said
    assert "Traceback" not in said


def test_a_first_start_says_so_and_works_once_there_is_room(disk):
    installation = Installation(disk / "new", from_nothing=True)
    # With these it fails in setting PostgreSQL up, and in making the tables.
    for room in (0, 48 * MB):
        with filled(disk, but_for=room):
            assert_says_full(installation, "serve", "--port=0")
    installation.run("recompute")
    shutil.rmtree(installation.home)


def test_commands_pages_and_the_api_say_so_and_go_on_once_there_is_room(site, disk, tmp_path):
    installation, database = site.installation, site.database
    rows = "".join(f"2025-07-01,TANK,PAINT,1,gal,{secrets.token_hex(50)}\n" for _ in range(2000))
    usage = f"date,operation,material,quantity,unit,note\n{rows}"
    records = plants.write(tmp_path, {"facility": plants.SHOP["facility"], "usage": usage})
    (output := disk / "output").mkdir()
    export = ("--facility=SHOP", "--output")

    with filled(disk):
        assert_says_full(installation, "load", records)
        assert_says_full(installation, "backup", output / "backup.zip")
        assert_says_full(installation, "export", "records", *export, output / "records.zip")
        assert_says_full(installation, "export", "workbook", *export, output / "book.xlsx")

        # The database's last pages take a few more entries.
        answers = (site.try_to_save(note=secrets.token_hex(100)) for _ in range(200))
        refusal = next(answer for answer in answers if answer.status_code != 200)
        assert (refusal.status_code, refusal.json()["code"]) == (503, "disk_full")
        page = site.post(f"{PAGES}imports/new/", {"table": "usage", "pasted": usage})
        assert page.status_code == 503
        assert FULL in text_of(page)
        assert FULL in site.problem()

    assert list(output.iterdir()) == []
    wait_for(lambda: site.try_to_save().status_code == 200, 60)
    assert database.count("records_usage WHERE day = '2025-07-01'") == 0
    assert database.count("records_upload") == 0
    installation.run("load", records)
    installation.run("export", "records", *export, output / "records.zip", "--to=2025-01-31")
    assert (output / "records.zip").stat().st_mode & 0o777 == 0o600
    assert database.count("records_usage WHERE day = '2025-07-01'") == 2000
    site.assert_recovered()


def test_a_database_that_stops_for_want_of_room_comes_back_with_it(site, disk):
    database = site.database
    site.save()
    with filled(disk), database.connect() as connection:
        # Its log moves on to new files, until it must make one.
        with pytest.raises(psycopg.OperationalError, match="No space left"):
            connection.execute(FILL_THE_LOG)
        assert site.try_to_save().json()["code"] == "disk_full"
        assert FULL in text_of(site.get(PAGES))
        assert FULL in site.problem()
        assert_says_full(site.installation, "recompute")
    wait_for(lambda: site.try_to_save().status_code == 200, 60)
    site.assert_recovered()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="It needs /dev/full.")
def test_standard_output_on_a_full_disk_is_an_error(site):
    command = ("export", "results", "--facility=SHOP")
    with Path("/dev/full").open("w") as full:
        export = site.installation.start(*command, stdout=full, stderr=subprocess.PIPE, text=True)
        said = export.communicate()[1]
    assert export.returncode == 1
    assert FULL in said
    assert "Exception" not in said
