from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest
from django.db import connection

from compliance import tasks
from compliance.models import Finding, Heartbeat, Result
from compliance.refresh import refresh
from facilities.editing import REFRESH_TASK, editing
from facilities.jobs import wake_worker
from facilities.models import Operation, Requirement, StaleMark, UnregulatedCoat
from records.models import Analysis, Material
from tests import plants
from tests.plants import coded, edit, enter, result
from voc_engine import judge


@pytest.fixture
def judged(monkeypatch):
    """The requirement and last day of each period that the engine judges from now on."""
    seen, real = [], judge.results

    def watch(ledger, requirement, changed):
        verdicts = real(ledger, requirement, changed)
        seen.extend((requirement.code, str(verdict.span.last)) for verdict in verdicts)
        return verdicts

    monkeypatch.setattr(judge, "results", watch)
    return seen


@pytest.fixture
def no_broker(monkeypatch):
    monkeypatch.setattr(tasks.refresh_facility, "delay", tasks.refresh_facility)


def steps(finding):
    return [event.step for event in finding.events.order_by("pk")]


def test_only_what_an_entry_touches_is_redone(shop, judged):
    enter(shop, "2025-03-10", "B1", "PAINT", 1)
    assert [each for each in judged if each[0] != "CAP"] == [("DAILY", "2025-03-10")]
    assert len(judged) == 1 + 12


def test_a_note_redoes_nothing(shop, judged):
    usage = enter(shop, "2025-03-10", "B1", "PAINT", 1)
    judged.clear()
    usage.note = "Second coat"
    with edit(shop) as editor:
        editor.correct(usage, "Forgot the note")
    assert judged == []


def test_a_back_dated_entry_restates_every_window_that_holds_it(shop):
    enter(shop, "2025-02-20", "TANK", "XYL", 10)
    # (100 × 3 + 10 × 7) lb over 50 gal of solids, until the thinner leaves the window.
    assert result(shop, "ROLLING", "2025-03-03").value == Decimal("7.4")
    assert result(shop, "ROLLING", "2025-03-21").value == Decimal("7.4")
    assert result(shop, "ROLLING", "2025-03-22").value == 6


def test_a_late_lab_result_restates_its_lot_alone(shop, judged):
    enter(shop, "2025-04-01", "B1", "PAINT", 10, lot="L9")
    judged.clear()
    plants.load(
        {
            "analyses": """
                material,source,lot,effective,density,density_unit,volatile_wt_pct
                PAINT,method24,l9,2025-06-01,10,lb/gal,36
            """
        }
    )
    assert result(shop, "DAILY", "2025-04-01").value == Decimal("3.6")
    assert [each for each in judged if each[0] != "CAP"] == [("DAILY", "2025-04-01")]


def test_an_analysis_restates_the_mixes_that_hold_its_material(shop):
    enter(shop, "2025-04-01", "B1", "THINNED", 10)
    analysis = Analysis.objects.get(material__code="XYL")
    analysis.density = Decimal(9)
    with edit(shop) as editor:
        editor.correct(analysis, "Misread")
    assert result(shop, "DAILY", "2025-04-01").value == Decimal("3.6")


@pytest.mark.usefixtures("db", "no_broker")
def test_the_window_moves_on_at_the_facilitys_midnight_with_no_entry(time_machine):
    # Midnight in Chicago, in summer time.
    midnight = datetime(2025, 4, 2, 5, tzinfo=UTC)
    time_machine.move_to(midnight - timedelta(minutes=1))
    shop = plants.load(plants.SHOP)
    enter(shop, "2025-03-20", "TANK", "THINNED", 10)
    tasks.sweep()
    assert Result.objects.filter(requirement__code="ROLLING").first().end == date(2025, 4, 1)

    time_machine.move_to(midnight)
    tasks.sweep()
    # The 100 gal of 3 March have left: 34 lb over 4.5 gal of solids.
    today = result(shop, "ROLLING", "2025-04-02")
    assert (round(today.value, 2), today.status, today.provisional) == (
        Decimal("7.56"),
        "exceeds",
        True,
    )
    assert not result(shop, "ROLLING", "2025-04-01").provisional
    assert not Finding.objects.exists()

    time_machine.shift(timedelta(days=1))
    tasks.sweep()
    assert str(Finding.objects.get().span) == "2025-04-02"


@pytest.mark.usefixtures("no_broker")
def test_the_sweep_finds_work_whose_message_was_lost(shop):
    with editing(shop, plants.AUTHOR, wake=False) as editor:
        editor.add(plants.entry(shop, "2025-03-03", "B1", "XYL", 10))
    tasks.sweep()
    assert result(shop, "DAILY", "2025-03-03").value == 5
    assert not StaleMark.objects.exists()


def test_the_worker_is_woken_only_after_the_commit(shop, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks() as callbacks, editing(shop, plants.AUTHOR) as editor:
        editor.add(plants.entry(shop, "2025-03-03", "B1", "XYL", 10))
    assert [(each.func, each.args) for each in callbacks] == [
        (wake_worker, (REFRESH_TASK, shop.pk))
    ]


def test_an_exceedance_opens_one_finding_however_often_the_job_runs(shop):
    enter(shop, "2025-03-03", "B1", "XYL", 10)
    refresh(shop.pk)
    refresh(shop.pk, everything=True)

    finding = Finding.objects.get()
    assert finding.summary == "DAILY is over its limit for 2025-03-03: 5 lb/gal against 3.5 lb/gal."
    assert steps(finding) == ["opened"]


def test_a_correction_resolves_the_finding_and_keeps_its_history(shop):
    thinner = enter(shop, "2025-03-03", "B1", "XYL", 10)
    thinner.unit = "floz"
    with edit(shop) as editor:
        editor.correct(thinner, "Ounces, not gallons")

    finding = Finding.objects.get()
    assert (finding.state, steps(finding)) == ("resolved", ["opened", "resolved"])
    assert "Ounces, not gallons" in finding.events.first().cause
    assert "5 lb/gal" in finding.events.last().text


def test_an_exceedance_that_comes_back_reopens_its_finding(shop):
    thinner = enter(shop, "2025-03-03", "B1", "XYL", 10)
    with edit(shop) as editor:
        editor.void(thinner, "Wrong booth")
    enter(shop, "2025-03-03", "B1", "XYL", 8)
    assert steps(Finding.objects.get()) == ["opened", "resolved", "reopened"]


def test_days_running_are_one_finding_and_a_gap_parts_them(shop):
    for day in ("2025-04-01", "2025-04-03"):
        enter(shop, day, "B1", "PAINT", 1)
        enter(shop, day, "B1", "XYL", 1)
    assert Finding.objects.filter(state="open").count() == 2

    enter(shop, "2025-04-02", "B1", "PAINT", 1)
    enter(shop, "2025-04-02", "B1", "XYL", 1)
    assert str(Finding.objects.get(state="open").span) == "2025-04-01 to 2025-04-03"


def test_an_entry_with_no_data_sheet_does_not_make_an_exceedance_go_away(shop):
    enter(shop, "2025-03-03", "B1", "XYL", 10)
    enter(shop, "2025-03-03", "B1", "NODATA", 1)
    assert result(shop, "DAILY", "2025-03-03").status == "incomplete"
    assert Finding.objects.get(kind="exceedance").is_open


def test_voiding_a_requirement_removes_its_results_and_resolves_its_findings(shop):
    enter(shop, "2025-03-03", "B1", "XYL", 10)
    with edit(shop) as editor:
        editor.void(coded(Requirement, shop, "DAILY"), "Not our permit")
    assert not Result.objects.filter(requirement__code="DAILY").exists()
    assert not Finding.objects.get().is_open


def test_a_lab_result_for_a_lot_that_no_usage_names_is_a_finding(shop):
    with edit(shop) as editor:
        editor.add(Analysis(material=coded(Material, shop, "PAINT"), source="method24", lot="L9"))
    assert Finding.objects.get(state="open").kind == "unused-lot"

    enter(shop, "2025-04-01", "B1", "PAINT", 1, lot="l9")
    assert not Finding.objects.get(kind="unused-lot").is_open


def test_a_coat_with_no_limit_is_a_finding_until_marked_not_regulated(shop):
    limit = """
        code,operation,method,period,limit,unit,from,coat
        CLEAR,B1,less-water,day,4.3,lb/gal,2025-04-01,clear
    """
    plants.load({"requirements": limit})
    enter(shop, "2025-03-20", "B1", "PAINT", 1, coat="before-the-limit")
    enter(shop, "2025-04-01", "B1", "PAINT", 1, coat="shielding")
    assert Finding.objects.get(state="open").subject == "shielding"

    with edit(shop) as editor:
        booth = coded(Operation, shop, "B1")
        editor.add(UnregulatedCoat(operation=booth, coat="Shielding", basis="Not in the permit"))
    assert not Finding.objects.get().is_open


@pytest.mark.usefixtures("no_broker")
def test_healthz_fails_when_background_work_stalls(shop, client, time_machine):
    assert client.get("/healthz").status_code == 503
    tasks.sweep()
    assert client.get("/healthz").status_code == 200

    Heartbeat.objects.update(at=datetime.now(UTC) - timedelta(minutes=4))
    assert client.get("/healthz").status_code == 503

    tasks.sweep()
    StaleMark.objects.create(facility=shop, marked_at=datetime.now(UTC) - timedelta(minutes=11))
    assert "waiting" in client.get("/healthz").json()["problem"]


def test_healthz_fails_when_the_database_does(db, client):
    with connection.cursor() as cursor:
        cursor.execute("ALTER TABLE compliance_heartbeat RENAME TO gone")
    assert client.get("/healthz").json()["problem"] == "The database does not answer."
