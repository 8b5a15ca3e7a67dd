"""The auditor's page, its jobs and the log."""

import hashlib
import io
from datetime import timedelta

import openpyxl
import pytest
from django.db import DatabaseError, connection, transaction
from django.test.utils import CaptureQueriesContext

from facilities.editing import editing
from facilities.models import Operation
from reports import exporting, tasks
from reports.models import Export, ExportLog, ExportPart
from reports.record_sets.writing import write_record_set
from reports.selection import Selection
from tests import plants
from tests.pages import Form, errors, text_of, url
from tests.reports import sets


def ask(client, facility, kind="records", **chosen):
    return Form(client, url("export-list", facility)).submit(kind=kind, **chosen)


def fetch(client, facility):
    return client.get(url("export-file", facility, Export.objects.get().pk))


@pytest.fixture
def large(monkeypatch):
    """Exports are left to a worker, which is woken only by the sweep."""
    monkeypatch.setattr(exporting, "_is_small", lambda facility: False)
    monkeypatch.setattr(tasks.make_exports, "delay", tasks.make_exports)


def test_the_page_shows_the_chosen_lines_and_dates_and_leads_to_their_results(shop, auditor):
    plants.enter(shop, "2025-03-04", "B1", "PAINT", 10)
    plants.enter(shop, "2025-03-04", "B1", "XYL", 10)
    plants.enter(shop, "2025-04-01", "B1", "NODATA", 1)
    booth = plants.coded(Operation, shop, "B1").pk
    page = auditor.get(ask(auditor, shop, "", operation=booth, last="2025-03-31")["Location"])

    said = text_of(page)
    assert "B1, until 2025-03-31" in said
    # (30 + 70) lb in 20 gal on the 4th, and 3 lb/gal on the 3rd.
    assert "3.5 lb/gal 5 lb/gal 2025-03-04 Exceeds: 1 Complies: 1" in said.replace("5.000", "5")
    assert "ROLLING" not in said
    assert "NODATA" not in said
    assert [finding.kind for finding in page.context["findings"]] == ["exceedance"]
    cap, daily = page.context["overview"].limits()
    assert cap.requirement.code == "CAP"
    assert [str(each.end) for each in auditor.get(daily.tallies[0].url).context["page"]] == [
        "2025-03-04"
    ]
    [usage] = page.context["overview"].usage()
    assert len(auditor.get(usage.url).context["page"]) == 3


def test_a_result_that_waits_for_its_job_is_not_counted_as_complying(shop, auditor):
    with editing(shop, plants.AUTHOR) as editor:
        editor.add(plants.entry(shop, "2025-03-03", "TANK", "XYL", 100))
    page = auditor.get(url("export-list", shop), {"first": "2025-03-20"})
    updating = {
        each.requirement.code: each.is_updating for each in page.context["overview"].limits()
    }
    assert updating == {"CAP": True, "DAILY": False, "ROLLING": True}
    assert "Complies" not in text_of(page)


def test_the_pages_queries_do_not_grow_with_the_plant(shop, auditor):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            auditor.get(url("export-list", shop))
        return len(captured)

    before = queries()
    plants.load(
        {
            "operations": "code,start\nL1,2025-01-01\nL2,2025-01-01",
            "requirements": "code,operation,method,period,limit,unit,from\n"
            + "".join(f"R{n},L{n},less-water,day,1,lb/gal,2025-01-01\n" for n in "12"),
            "usage": "date,operation,material,quantity,unit\n"
            + "".join(f"2025-03-03,L{n},PAINT,1,gal\n" for n in "12"),
        }
    )
    assert queries() == before


def test_a_choice_that_cannot_be_read_exports_nothing_and_says_why(shop, auditor):
    rival = plants.load(plants.SHOP | {"facility": "code,name,timezone\nOTHER,Rival,UTC"})
    theirs = plants.coded(Operation, rival, "B1").pk
    asked = ask(auditor, shop, first="2025-03-02", last="2025-03-01", operation=theirs)
    page = auditor.get(asked["Location"])
    assert errors(page).keys() == {"last", "operation"}
    assert "DAILY" not in text_of(page)
    assert ask(auditor, shop, "poster").status_code == 400
    assert not Export.objects.exists()


def test_a_record_set_is_made_fetched_and_logged_with_its_checksum(shop, auditor, monkeypatch):
    monkeypatch.setattr("reports.files.PART_BYTES", 1000)
    tank = plants.coded(Operation, shop, "TANK").pk
    page = auditor.get(ask(auditor, shop, operation=tank, last="2025-03-03")["Location"])
    content = fetch(auditor, shop).getvalue()

    files, checksum = sets.unzipped(content), hashlib.sha256(content).hexdigest()
    assert [row["requirement"] for row in sets.rows(files, "results")] == ["ROLLING"]
    assert sets.faults(files) == []
    assert checksum in text_of(page)
    found = auditor.get(url("export-log", shop), {"search": checksum}).context["page"]
    assert [(line.what, line.by.username) for line in found] == [
        ("Record set downloaded", "auditor"),
        ("Record set", "auditor"),
    ]
    assert found[1].details.startswith("TANK, until 2025-03-03")


def test_a_workbook_is_made_of_the_same_choice(shop, auditor):
    ask(auditor, shop, "workbook", last="2025-03-03")
    response = fetch(auditor, shop)
    assert ".xlsx" in response["Content-Disposition"]
    assert "Usage" in openpyxl.load_workbook(io.BytesIO(response.getvalue())).sheetnames


def test_a_large_export_survives_a_lost_message_and_a_doubled_one(shop, auditor, large):
    address = ask(auditor, shop)["Location"]
    assert ask(auditor, shop)["Location"] == address
    assert "Waiting for its turn" in text_of(auditor.get(address))
    assert fetch(auditor, shop).status_code == 404

    tasks.sweep()
    exporting.make(Export.objects.get().pk)
    assert (ExportLog.objects.count(), ExportPart.objects.count()) == (1, 1)
    assert sets.faults(sets.unzipped(fetch(auditor, shop).getvalue())) == []


def test_progress_rises_through_the_tables(shop):
    shares = []
    write_record_set(Selection(shop), io.BytesIO(), shares.append)
    assert shares == sorted(shares)
    assert 0 < shares[0] < 0.5
    assert shares[-1] == 1


def test_an_export_that_keeps_ending_its_worker_is_given_up(shop, auditor, large, monkeypatch):
    def stop(*args):
        raise SystemExit

    address = ask(auditor, shop)["Location"]
    monkeypatch.setattr(exporting, "write_record_set", stop)
    for _ in range(3):
        with pytest.raises(SystemExit):
            tasks.sweep()
    tasks.sweep()
    assert "No file was made. It was cut short 3 times." in text_of(auditor.get(address))


def test_a_file_is_dropped_after_a_week_and_its_line_in_the_log_never(shop, auditor, time_machine):
    ask(auditor, shop)
    for days, parts in ((6, 1), (2, 0)):
        time_machine.move_to(timedelta(days=days))
        tasks.sweep()
        assert ExportPart.objects.count() == parts
    for change in (ExportLog.objects.all().delete, lambda: ExportLog.objects.update(what="")):
        with pytest.raises(DatabaseError, match="not allowed"), transaction.atomic():
            change()


def test_csv_downloads_are_logged_with_their_filters(shop, auditor):
    auditor.get(url("result-csv", shop), {"status": "exceeds"})
    auditor.get(url("usage-csv", shop), {"first": "2025-03-01"})
    auditor.get(url("excursion-csv", shop))
    assert list(map(str, ExportLog.objects.filter(by__username="auditor", via="page"))) == [
        "Excursions CSV: All",
        "Usage CSV: first: 2025-03-01",
        "Results CSV: status: exceeds",
    ]
