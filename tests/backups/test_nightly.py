from datetime import datetime

import pytest
import time_machine
from django.template.loader import render_to_string
from django.utils.html import strip_tags

from backups import nightly, tasks
from backups.models import NightlyBackup
from facilities.models import Facility


@pytest.fixture
def folder(db, settings):
    Facility.objects.create(code="SHOP", name="Made up", timezone="America/Chicago")
    return settings.BACKUP_FOLDER


def at(moment):
    """On the shop's clock, which in January is 6 hours behind UTC."""
    return time_machine.travel(datetime.fromisoformat(f"2026-01-{moment}-06:00"), tick=False)


def sweep_at(*moments):
    for moment in moments:
        with at(moment):
            tasks.sweep()


def status_at(moment):
    with at(moment):
        return " ".join(strip_tags(render_to_string("backups/_status.html")).split())


def names(folder):
    return sorted(path.name.removeprefix("coatledger-2026-01-") for path in folder.iterdir())


def test_one_is_made_each_night_and_a_missed_night_is_caught_up(folder, settings):
    assert settings.CELERY_BEAT_SCHEDULE[tasks.sweep.name]
    sweep_at("05T15:00", "05T15:01", "06T01:59", "06T02:00", "06T02:01", "06T23:00")
    assert "Overdue" not in status_at("07T02:01")
    assert "Overdue" in status_at("08T09:00")
    sweep_at("08T09:00", "08T09:01")
    assert names(folder) == ["05T210000Z.zip", "06T080000Z.zip", "08T150000Z.zip"]
    assert status_at("08T09:02").startswith("Backups Last succeeded2026-01-08, 09:00 CST")


def test_only_its_own_old_files_are_removed(folder, settings):
    settings.BACKUPS_KEPT = 2
    folder.mkdir()
    (folder / "coatledger-2026-01-01T000000Z.zip").write_text("Another installation's")
    sweep_at("05T02:00", "06T02:00", "07T02:00")
    assert names(folder) == ["01T000000Z.zip", "06T080000Z.zip", "07T080000Z.zip"]
    nightly.kept().first().file.unlink()
    assert "Missing" in status_at("07T09:00")


def test_a_failure_says_why_removes_nothing_and_is_tried_again(folder, settings):
    settings.BACKUPS_KEPT = 1
    sweep_at("05T02:00")
    settings.BACKUP_FOLDER = folder.parent / "drive" / "backups"
    sweep_at("06T02:00", "06T02:10")
    assert NightlyBackup.objects.count() == 2
    status = status_at("06T02:10")
    assert "The backup failed on 2026-01-06, 02:00 CST" in status
    assert f"{settings.BACKUP_FOLDER}: No such file or directory. It is tried" in status
    assert "Last succeeded2026-01-05" in status
    assert names(folder) == ["05T080000Z.zip"]

    settings.BACKUP_FOLDER.parent.mkdir()
    sweep_at("06T02:31")
    assert "failed" not in status_at("06T02:32")
    assert (names(folder), names(settings.BACKUP_FOLDER)) == ([], ["06T083100Z.zip"])


def test_a_try_that_was_killed_shows_and_its_draft_is_cleared_away(folder):
    folder.mkdir()
    with at("05T02:00"):
        NightlyBackup.objects.create(path=folder / "killed.zip")
    (folder / ".killed.zip.x1y2.partial").touch()
    assert "Not finished" in status_at("05T02:20")
    sweep_at("05T02:31")
    assert names(folder) == ["05T083100Z.zip"]


@pytest.mark.parametrize(("name", "value"), [("DEMO", True), ("BACKUPS_KEPT", 0)])
def test_the_demo_makes_none_and_it_can_be_switched_off(folder, settings, name, value):
    setattr(settings, name, value)
    sweep_at("05T02:00")
    assert not folder.exists()
