"""Drafting, issuing and flagging, through the pages."""

import hashlib
from datetime import date

import pytest
import time_machine
from django.core.exceptions import ValidationError
from django.db import DatabaseError, connection, transaction
from django.template.loader import render_to_string
from django.test.utils import CaptureQueriesContext
from django.utils.html import escape

from compliance import follow_up
from compliance.duties import to_do
from compliance.models import DutyDone, Finding, ReportSchedule
from facilities.editing import Author
from facilities.models import Requirement, User
from filings import checking, tasks
from filings.issuing import issue
from filings.models import Filing
from records.catalogue import Catalogue
from records.models import Analysis, StackTest, Temperature, Usage
from reports.models import ExportLog
from tests import plants
from tests.filings.reading import CLEAN, FIRST_HALF, MARCH, draft, words_of
from tests.pages import Form, errors, text_of, url
from tests.snapshots import Snapshot

pytestmark = pytest.mark.usefixtures("in_process")

HALF = "?kind=statement&first=2025-01-01&last=2025-06-30"
QUARTER = "?kind=exceedances&first=2025-01-01&last=2025-03-31"
MONTH = "?kind=monthly&month=2025-03"
SNAPSHOT = Snapshot(CLEAN)


@pytest.fixture
def shop(db):
    with time_machine.travel("2025-07-10T18:00Z"):
        facility = SNAPSHOT.load()
        with plants.edit(facility) as editor:
            first = date(2025, 1, 1)
            editor.add(ReportSchedule(kind="exceedance-report", first_day=first, months=3))
        yield facility


def issued(client, facility, query, **typed):
    response = Form(client, url("filing-issue", facility) + query).submit(agreed="on", **typed)
    assert response.status_code == 302, errors(response)
    return Filing.objects.latest("pk")


def downloaded(client, address):
    return b"".join(client.get(address).streaming_content)


def sendable(facility):
    return [duty.title for duty in to_do(Catalogue(facility)) if duty.can_be_sent]


def differences(facility):
    tasks.check(facility.pk)
    return [text for each in Filing.objects.flagged() for text in each.review.differences]


def correct(facility, record, **values):
    vars(record).update(values)
    with plants.edit(facility) as editor:
        editor.correct(record, "Misread.")


def test_an_auditor_makes_a_draft_which_is_marked_and_logged(shop, auditor):
    page = text_of(auditor.get(url("filing-draft", shop) + HALF))
    assert "There were no exceedances." in page
    assert "A manager can issue it." in page
    text = words_of(downloaded(auditor, url("filing-draft-pdf", shop) + HALF))
    assert "This is a draft. It is not to be signed or sent." in text
    assert "Address 1 Made-up Road Permit P-123 Period 2025-01-01 to 2025-06-30" in text
    assert "Citations Condition D.1" in text
    assert ExportLog.objects.get().by.username == "auditor"
    assert not Filing.objects.exists()


def test_a_duty_leads_to_its_report_and_issuing_ticks_it_off(shop, manager):
    assert sendable(shop) == ["Statement of no exceedance, 2025-01-01 to 2025-06-30"]
    [(duty, link)] = manager.get(url("filing-list", shop)).context["due"]
    assert link == url("filing-draft", shop) + HALF
    assert escape(link) in render_to_string(
        "filings/_duty_link.html", {"duty": duty, "facility": shop}
    )
    filing = issued(manager, shop, HALF)
    assert sendable(shop) == []
    text = words_of(downloaded(manager, url("filing-pdf", shop, filing.pk)))
    assert "Issued 2025-07-10 13:00 CDT, by manager" in text
    assert "draft" not in text.lower()
    assert ExportLog.objects.get().what == "Issued report"


def test_a_clean_quarters_report_does_not_tick_off_an_exceedance_found_later(shop, manager):
    issued(manager, shop, QUARTER)
    plants.enter(shop, "2025-03-03", "B1", "XYL", "10")
    assert "Quarterly exceedance report, 2025-01-01 to 2025-03-31" in sendable(shop)


def test_a_manager_says_which_other_duty_a_report_meets(shop, manager):
    other = ReportSchedule(kind="other-report", name="Usage", first_day=date(2025, 3, 1), months=1)
    with plants.edit(shop) as editor:
        editor.add(other)
    issued(manager, shop, MONTH, also_meets=f"other-report-{other.pk}-2025-03-01")
    assert str(DutyDone.objects.get()) == "Usage, 2025-03"


def test_a_later_change_flags_it_and_leaves_it_as_issued(shop, manager):
    filing = issued(manager, shop, HALF)
    address = url("filing-pdf", shop, filing.pk)
    before = downloaded(manager, address)
    assert differences(shop) == []
    assert "Agrees with records" in text_of(manager.get(url("filing-list", shop)))

    plants.enter(shop, "2025-03-03", "B1", "XYL", "10")
    assert "Checking" in text_of(manager.get(url("filing-list", shop)))
    assert differences(shop)[:2] == [
        "The report says “There were no exceedances.” "
        "The records now say “There was 1 exceedance.”",
        "The result of DAILY for 2025-03-03 is not in the report "
        "(Value: 5 lb/gal; Limit: 3.5 lb/gal; Status: Exceeds).",
    ]
    assert "The records now say “There was 1" in text_of(manager.get(url("filing-list", shop)))
    assert "contradict an issued report" in text_of(manager.get(url("dashboard", shop)))
    assert downloaded(manager, address) == before
    assert hashlib.sha256(before).hexdigest() in text_of(manager.get(filing.get_absolute_url()))

    corrected = issued(manager, shop, HALF)
    text = words_of(downloaded(manager, url("filing-pdf", shop, corrected.pk)))
    assert "Replaces The report issued on 2025-07-10 13:00 CDT There was 1 exceedance." in text
    assert differences(shop) == []
    assert "It has been replaced." in text_of(manager.get(filing.get_absolute_url()))


def test_a_quantity_that_changes_no_result_flags_the_monthly_record_until_put_back(shop, manager):
    issued(manager, shop, MONTH)
    correct(shop, Usage.objects.get(), quantity=12)
    assert (
        "The use of PAINT on B1, 2025-03-03: Amount was reported as 10 gal, and is now 12 gal;"
        in " ".join(differences(shop))
    )
    correct(shop, Usage.objects.get(), quantity=10)
    assert differences(shop) == []


def test_a_data_sheet_flags_it_and_new_names_and_units_do_not(shop, manager):
    issued(manager, shop, MONTH)
    correct(shop, Requirement.objects.get(), code="RENAMED")
    correct(shop, shop, name="New name", units="metric")
    assert differences(shop) == []
    correct(shop, Analysis.objects.get(material__code="PAINT"), solids_vol_pct=55)
    assert "Solids, volume % was reported as 50, and is now 55." in differences(shop)[0]


def test_writing_a_cause_later_contradicts_nothing_but_changing_it_does(shop, manager):
    def write(cause):
        finding = Finding.objects.get(kind="exceedance")
        notes = follow_up.Notes(None, cause, "")
        follow_up.note(finding, User.objects.get(), notes, follow_up.latest_step(finding))

    plants.enter(shop, "2025-03-03", "B1", "XYL", "10")
    issued(manager, shop, QUARTER)
    write("A spill")
    assert differences(shop) == []
    issued(manager, shop, QUARTER)
    assert differences(shop) == []
    write("A slip")
    assert differences(shop) == [
        "The exceedance of DAILY for 2025-03-03: Cause was reported as A spill, and is now A slip."
    ]


def test_a_changed_reading_and_a_voided_test_flag_their_reports(db):
    facility = plants.load(plants.EVERY_TABLE)
    author = Author(plants.member(facility, "manager"), "test")
    test = StackTest.objects.get()
    issue(draft(facility, "temperatures", FIRST_HALF), author)
    summary = issue(draft(facility, "test", (str(test.day),) * 2, test_id=test.pk), author)
    assert differences(facility) == []
    correct(facility, Temperature.objects.first(), temperature=1370)
    [difference] = differences(facility)
    assert "Lowest 3-hour mean was reported as 1400 °F, and is now 1390 °F" in difference
    with plants.edit(facility) as editor:
        editor.void(test, "Another plant's.")
    assert "The records now say “This test has been voided.”" in differences(facility)[0]
    assert summary in Filing.objects.flagged()


def test_usage_after_its_period_needs_no_new_check(shop, manager):
    filing = issued(manager, shop, MONTH)
    tasks.check(shop.pk)
    plants.enter(shop, "2025-07-01", "B1", "PAINT", "1")
    assert checking.unchecked(shop, Filing.objects.of(shop)) == []
    plants.enter(shop, "2025-02-28", "B1", "PAINT", "1")
    assert checking.unchecked(shop, Filing.objects.of(shop)) == [filing]


def test_letting_it_stand_holds_only_for_the_differences_seen(shop, manager):
    filing = issued(manager, shop, MONTH)
    correct(shop, Usage.objects.get(), quantity=11)
    form = Form(manager, url("filing-answer", shop, filing.pk))
    correct(shop, Usage.objects.get(), quantity=12)
    assert "changed while you had this open" in errors(form.submit(reason="Small."))["__all__"]

    Form(manager, url("filing-answer", shop, filing.pk)).submit(reason="Told by letter.")
    assert differences(shop) == []
    page = text_of(manager.get(filing.get_absolute_url()))
    assert "The records now contradict this report" in page
    assert "Told by letter." in page
    correct(shop, Usage.objects.get(), quantity=13)
    assert differences(shop)


def test_a_manager_issues_only_what_was_shown(shop, manager):
    form = Form(manager, url("filing-issue", shop) + QUARTER)
    plants.enter(shop, "2025-03-03", "B1", "XYL", "10")
    assert "changed while you had this open" in errors(form.submit(agreed="on"))["__all__"]
    assert not Filing.objects.exists()


def test_what_cannot_be_issued_says_why(shop, manager):
    def refusal(query):
        response = Form(manager, url("filing-issue", shop) + query).submit(agreed="on")
        return errors(response)["__all__"]

    assert "until its period has ended" in refusal("?kind=monthly&month=2025-07")
    form = Form(manager, url("filing-issue", shop) + MONTH)
    assert [form.submit(agreed="on").status_code for _ in "12"] == [302, 302]
    assert "issued already" in refusal(MONTH)
    plants.enter(shop, "2025-03-03", "B1", "XYL", "10")
    assert "The period has an exceedance." in refusal(HALF)
    assert (Filing.objects.count(), DutyDone.objects.count()) == (1, 0)


def test_two_managers_cannot_both_issue_the_same_report(shop):
    author = Author(plants.member(shop, "manager"), "test")
    first, second = (draft(shop, "monthly", MARCH) for _ in "12")
    issue(first, author)
    with pytest.raises(ValidationError, match="Someone else has just issued"):
        issue(second, author)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("?kind=monthly&month=March", "Write the month like 2025-03."),
        ("?kind=monthly&month=0001-01", "The year must be 1900 to 2199."),
        ("?kind=statement&first=2025-03-02&last=2025-03-01", "cannot be before the first"),
        ("?kind=statement&first=2020-01-01&last=2025-03-01", "a year at most"),
        ("?kind=monthly&operation=0", "Select a valid choice."),
        ("?kind=test", "Enter a performance test first"),
    ],
)
def test_a_bad_choice_is_explained(shop, auditor, query, message):
    assert message in text_of(auditor.get(url("filing-draft-pdf", shop) + query, follow=True))


def test_the_database_keeps_an_issued_report(shop, manager):
    issued(manager, shop, MONTH)
    for statement in ("UPDATE filings_filing SET headline = ''", "DELETE FROM filings_filing"):
        with pytest.raises(DatabaseError, match="not allowed"), transaction.atomic():
            connection.cursor().execute(statement)


def test_queries_do_not_grow_with_usage_or_issued_reports(shop, manager):
    def counts():
        for address in (url("filing-list", shop), url("filing-draft", shop) + MONTH):
            with CaptureQueriesContext(connection) as queries:
                manager.get(address)
            yield len(queries)

    plants.enter(shop, "2025-03-03", "B1", "XYL", "10")
    plants.enter(shop, "2025-03-03", "B1", "THINNED", "1")
    issued(manager, shop, MONTH)
    before = list(counts())
    for day in range(5, 15, 2):
        plants.enter(shop, f"2025-03-{day:02}", "B1", "THINNED", "1")
    issued(manager, shop, QUARTER)
    issued(manager, shop, MONTH)
    assert list(counts()) == before
