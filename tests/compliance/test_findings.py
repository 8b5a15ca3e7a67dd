"""Which problems become findings, and what becomes of a finding that people have worked on."""

from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from compliance import follow_up
from compliance.models import Finding
from compliance.refresh import refresh
from facilities.models import Requirement, User
from tests import plants
from tests.pages import Form, errors, text_of, url
from tests.plants import coded, edit, enter

# Midnight in Chicago, as Wednesday 5 March 2025 begins.
MIDNIGHT = datetime(2025, 3, 5, 6, tzinfo=UTC)


@pytest.fixture(autouse=True)
def _in_april(time_machine):
    time_machine.move_to(datetime(2025, 4, 20, 18, tzinfo=UTC), tick=False)


@pytest.fixture
def boss(db):
    return User.objects.create(username="boss")


def over(shop, day):
    """1 gal at 3 lb/gal and 1 gal at 7 make 5 lb/gal, against 3.5. Returns the thinner."""
    thinner = plants.entry(shop, day, "B1", "XYL", 1)
    with edit(shop) as editor:
        editor.add(plants.entry(shop, day, "B1", "PAINT", 1))
        editor.add(thinner)
    return thinner


def close(finding, by, cause="Cold paint", action="Heated the store"):
    notes = follow_up.Notes(by, cause, action)
    follow_up.close(finding, by, notes, follow_up.latest_step(finding))


def standing(kind="exceedance"):
    findings = Finding.objects.filter(kind=kind).exclude(state="resolved").order_by("first_day")
    return [(str(each.span), each.state) for each in findings]


def test_closing_changes_no_result_and_outlasts_a_recompute(shop, boss):
    over(shop, "2025-04-01")
    before = plants.exported(shop)
    close(Finding.objects.get(), boss)
    refresh(shop.pk, everything=True)

    assert plants.exported(shop) == before
    finding = Finding.objects.get()
    assert (finding.state, finding.closed_by, finding.cause) == ("closed", boss, "Cold paint")


def test_a_further_day_reopens_a_closed_finding_with_its_notes(shop, boss):
    over(shop, "2025-04-01")
    close(Finding.objects.get(), boss)
    over(shop, "2025-04-02")

    finding = Finding.objects.get()
    assert standing() == [("2025-04-01 to 2025-04-02", "open")]
    assert (finding.cause, finding.closed_by) == ("Cold paint", None)
    assert finding.events.first().step == "reopened"


def test_any_day_that_gets_worse_reopens_it_even_if_it_is_not_the_worst(shop, boss):
    over(shop, "2025-04-01")
    over(shop, "2025-04-02")
    enter(shop, "2025-04-02", "B1", "XYL", 8)
    close(Finding.objects.get(), boss)
    # 2 April stays the worst, at 6.6 lb/gal. 1 April goes from 5 to 5.67.
    enter(shop, "2025-04-01", "B1", "XYL", 1)
    assert Finding.objects.get().is_open


def test_a_lower_limit_reopens_it_and_a_lower_value_does_not(shop, boss):
    over(shop, "2025-04-01")
    close(Finding.objects.get(), boss)
    enter(shop, "2025-04-01", "B1", "PAINT", 2)
    assert Finding.objects.get().is_closed
    assert "4 lb/gal" in Finding.objects.get().summary

    limit = coded(Requirement, shop, "DAILY")
    limit.limit = Decimal("3.2")
    with edit(shop) as editor:
        editor.correct(limit, "Misread")
    assert Finding.objects.get().is_open


def test_a_closed_finding_that_goes_and_comes_back_is_open(shop, boss):
    thinner = over(shop, "2025-04-01")
    close(Finding.objects.get(), boss)
    with edit(shop) as editor:
        editor.void(thinner, "Wrong booth")
    assert Finding.objects.get().is_resolved
    enter(shop, "2025-04-01", "B1", "XYL", 1)
    assert Finding.objects.get().is_open


def test_a_longer_excursion_reopens_its_finding_within_the_same_day(boss):
    def cold(*hours):
        rows = "".join(f"RTO,2025-03-03T{hour:02}:00,1400,F\n" for hour in hours)
        return {"temperatures": f"device,time,temperature,unit\n{rows}"}

    plants.load(plants.CONTROLLED | cold(6, 7, 8))
    close(Finding.objects.get(kind="excursion"), boss)
    plants.load(cold(9))
    assert standing("excursion") == [("2025-03-03", "open")]


def test_merging_loses_nobodys_words_and_parting_again_keeps_them(shop, boss, manager):
    over(shop, "2025-04-01")
    over(shop, "2025-04-03")
    first, second = Finding.objects.order_by("pk")
    follow_up.comment(second, boss, "Ask the night shift")
    sheet = SimpleUploadedFile("log-sheet.txt", b"Made up.")
    Form(manager, url("finding-attach", shop, second.pk)).submit(file=sheet)
    close(first, boss)
    close(second, boss, "New sprayer", "Training")

    bridge = over(shop, "2025-04-02")
    assert standing() == [("2025-04-01 to 2025-04-03", "open")]
    first.refresh_from_db()
    assert first.cause == "Cold paint\n\nNew sprayer"
    assert first.corrective_action == "Heated the store\n\nTraining"
    page = text_of(manager.get(first.get_absolute_url()))
    assert "Ask the night shift" in page
    assert "log-sheet.txt" in page

    with edit(shop) as editor:
        editor.void(bridge, "Wrong day")
    second.refresh_from_db()
    assert (second.state, second.merged_into, second.cause) == ("open", None, "New sprayer")


def test_both_halves_of_a_split_finding_have_its_notes(shop, boss):
    _, middle, _ = (over(shop, f"2025-04-0{day}") for day in "123")
    close(Finding.objects.get(), boss)
    with edit(shop) as editor:
        editor.void(middle, "Wrong day")
    assert standing() == [("2025-04-01", "closed"), ("2025-04-03", "open")]
    assert {each.cause for each in Finding.objects.all()} == {"Cold paint"}


def test_closing_takes_a_cause_and_a_corrective_action(shop, manager):
    over(shop, "2025-04-01")
    form = Form(manager, url("finding-close", shop, Finding.objects.get().pk))
    assert set(errors(form.submit(cause="Cold paint"))) == {"corrective_action"}
    assert (Finding.objects.get().state, Finding.objects.get().cause) == ("open", "")


def test_a_day_that_came_while_the_form_was_open_is_shown_before_closing(shop, manager):
    over(shop, "2025-04-01")
    address = url("finding-close", shop, Finding.objects.get().pk)
    form = Form(manager, address)
    over(shop, "2025-04-02")

    refusal = form.submit(cause="Cold paint", corrective_action="Heated the store")
    assert "2 days running" in errors(refusal)["__all__"]
    assert Finding.objects.get().is_open
    Form(manager, address, refusal).submit()
    assert Finding.objects.get().is_closed


def test_two_peoples_notes_do_not_overwrite_each_other_unseen(shop, manager, staff):
    over(shop, "2025-04-01")
    address = url("finding-notes", shop, Finding.objects.get().pk)
    theirs, ours = Form(staff, address), Form(manager, address)
    theirs.submit(cause="Cold paint", owner="staff")
    assert "Cause: Cold paint" in errors(ours.submit(cause="New sprayer"))["__all__"]
    finding = Finding.objects.get()
    assert (finding.cause, finding.owner.username) == ("Cold paint", "staff")
    mine = staff.get(url("finding-list", shop), {"owner": finding.owner_id})
    assert list(mine.context["page"]) == [finding]
    assert not manager.get(url("finding-list", shop), {"owner": "null"}).context["page"]


def test_only_the_facilitys_own_staff_and_managers_can_be_owners(shop, manager, auditor, boss):
    over(shop, "2025-04-01")
    form = Form(manager, url("finding-notes", shop, Finding.objects.get().pk))
    assert list(form.options["owner"]) == ["Nobody yet", "manager"]


def test_a_closed_findings_notes_change_only_after_a_reasoned_reopening(shop, boss):
    over(shop, "2025-04-01")
    finding, notes = Finding.objects.get(), follow_up.Notes(None, "Other", "")
    close(finding, boss)
    with pytest.raises(ValidationError, match="closed"):
        follow_up.note(finding, boss, notes, follow_up.latest_step(finding))
    with pytest.raises(ValidationError, match="reason"):
        follow_up.reopen(finding, boss, " ")
    follow_up.reopen(finding, boss, "The cause was wrong")
    follow_up.note(finding, boss, notes, follow_up.latest_step(finding))
    assert Finding.objects.get().cause == "Other"
    assert finding.events.filter(text__contains="Cause: Cold paint").exists()


def test_incomplete_days_are_one_finding_until_a_judged_day_parts_them(shop):
    enter(shop, "2025-04-04", "B1", "NODATA", 1)
    enter(shop, "2025-04-07", "B1", "NODATA", 1)
    assert standing("incomplete") == [("2025-04-04 to 2025-04-07", "open")]
    enter(shop, "2025-04-05", "B1", "PAINT", 1)
    assert standing("incomplete") == [("2025-04-04", "open"), ("2025-04-07", "open")]


@pytest.mark.django_db
def test_missing_workdays_run_on_over_a_weekend():
    shop = plants.load(
        plants.SHOP
        | {
            "operation-changes": """
                operation,from,workdays
                B1,2025-04-03,mon-fri
                B1,2025-04-10,none
            """
        }
    )
    enter(shop, "2025-04-08", "B1", "PAINT", 1)
    assert standing("missing-record") == [
        ("2025-04-03 to 2025-04-07", "open"),
        ("2025-04-09", "open"),
    ]
    assert "for 3 days" in Finding.objects.get(first_day=date(2025, 4, 3)).summary


@pytest.mark.django_db
def test_what_falls_due_becomes_a_finding_at_the_facilitys_midnight(time_machine):
    time_machine.move_to(MIDNIGHT - timedelta(minutes=1))
    shop = plants.load(
        plants.CONTROLLED
        | {
            "controls": "operation,device,from\nB1,RTO,2025-01-01",
            "operation-changes": "operation,from,workdays\nTANK,2025-03-04,tue",
            "usage": "date,operation,material,quantity,unit\n2025-03-04,B1,NODATA,1,gal",
            "tests": "code,device,date,valid_to,capture_pct\nT1,RTO,2025-01-10,2025-03-04,80",
            "test-runs": "test,run,minutes\nT1,1,60\nT1,2,60\nT1,3,60",
            "calibrations": "device,instrument,date,reference,reading,unit,next_due\n"
            "RTO,TE-1,2025-01-09,800,801,C,2025-03-04",
        }
    )
    assert not Finding.objects.exists()

    time_machine.move_to(MIDNIGHT)
    refresh(shop.pk)
    assert sorted(
        Finding.objects.values_list("kind", "operation__code", "device__code"), key=str
    ) == [
        ("incomplete", "B1", None),
        ("lapsed-test", None, "RTO"),
        ("missing-record", "TANK", None),
        ("missing-record", None, "RTO"),
        ("overdue-calibration", None, "RTO"),
    ]
    manager = plants.member(shop, "manager")
    client = Client()
    client.force_login(manager, "django.contrib.auth.backends.ModelBackend")
    for finding in Finding.objects.all():
        for link in client.get(finding.get_absolute_url()).context["links"]:
            assert client.get(link.url).status_code == 200

    # Neither an incomplete test nor another instrument's check will do.
    check = "device,instrument,date,reference,reading,unit\nRTO,{},2025-03-05,800,801,C"
    test = "code,device,date,destruction_pct,capture_pct\n{},RTO,2025-03-05,{},80"
    plants.load({"calibrations": check.format("TE-2"), "tests": test.format("T2", "")})
    assert standing("lapsed-test") == standing("overdue-calibration") == [("2025-03-05", "open")]
    plants.load({"calibrations": check.format("te-1"), "tests": test.format("T3", 98)})
    assert standing("lapsed-test") == standing("overdue-calibration") == []
