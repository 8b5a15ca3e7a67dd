"""Fills the demo's database, through the same code that loads real records."""

import tempfile
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from django.contrib.auth.hashers import make_password
from django.db import transaction

from coatledger.demo import TIME_ZONE
from coatledger.demo.alerts import add_alerts
from coatledger.demo.cabinet_works import cabinet_works
from coatledger.demo.day_sheets import label_containers
from coatledger.demo.filings import issue_reports
from coatledger.demo.follow_up import follow_up_plants
from coatledger.demo.georgia_plants import can_plant, paper_mill, plastics_plant, tape_plant
from coatledger.demo.imports import add_an_import
from coatledger.demo.metal_works import metal_works
from compliance.refresh import refresh
from facilities.editing import Author, editing
from facilities.models import Facility, Membership, Role, User
from records.importing.loading import load
from records.models import Usage

LOGINS = (*Role.values, "admin")
PLANTS = (metal_works, cabinet_works, paper_mill, tape_plant, can_plant, plastics_plant)
# What people have done in them since. Alerts last, since they tell of the rest.
PARTS = (label_containers, add_an_import, follow_up_plants, issue_reports, add_alerts)


def seed(password: str) -> None:
    with transaction.atomic():
        users = {login: User.objects.get_or_create(username=login)[0] for login in LOGINS}
        User.objects.filter(username__in=LOGINS).update(
            password=make_password(password), is_active=True
        )
        User.objects.filter(username="admin").update(is_superuser=True)
        if not Facility.objects.exists():
            _add_plants(users)


def _add_plants(users: dict[str, User]) -> None:
    today = datetime.now(ZoneInfo(TIME_ZONE)).date()
    with tempfile.TemporaryDirectory() as scratch:
        folders = [plant(today).write(Path(scratch)) for plant in PLANTS]
        facilities, _ = load(folders, Author(None, "demo"))
    for facility in facilities:
        with editing(facility, Author(users["admin"], "demo"), wake=False) as editor:
            for role in Role:
                editor.add(Membership(user=users[role], role=role))
        refresh(facility.pk)
    _slip_and_correction(facilities[0], Author(users["staff"], "demo"))
    for add_part in PARTS:
        add_part(facilities, users)


def _slip_and_correction(facility: Facility, author: Author) -> None:
    """Leaves a resolved finding, and an entry with a history."""
    thinner = Usage.objects.of(facility).filter(operation__code="B1", material__code="XYL")[12]
    slip = Usage(
        operation=thinner.operation,
        day=thinner.day,
        material=thinner.material,
        quantity=8,
        unit="gal",
    )
    with editing(facility, author, wake=False) as editor:
        editor.add(slip)
    refresh(facility.pk)
    slip.unit = "floz"
    with editing(facility, author, wake=False) as editor:
        editor.correct(slip, "The log sheet says fluid ounces, not gallons.")
    refresh(facility.pk)
