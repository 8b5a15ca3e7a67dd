"""The checklist, the signature, the seal, and what follows when a sealed result changes."""

from contextlib import contextmanager
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.db import DatabaseError, connection, transaction
from django.test.utils import CaptureQueriesContext

from compliance import follow_up
from compliance.closing import signing
from compliance.closing.checklist import gaps_in
from compliance.models import Acknowledgement, Finding, SealedResult
from compliance.refresh import refresh
from facilities import history
from facilities.editing import Author, editing
from facilities.models import ClosedMonth, Requirement, User
from records.catalogue import Catalogue
from tests import plants
from tests.pages import Form, errors, text_of, url
from tests.plants import coded, edit, enter
from voc_engine.spans import month_of

MARCH, APRIL = month_of(date(2025, 3, 1)), month_of(date(2025, 4, 1))
LAB = """
    material,source,effective,density,density_unit,volatile_wt_pct
    PAINT,method24,2025-03-01,10,lb/gal,36
"""
ONE_WORKING_WEEK = "operation,from,workdays\nB1,2025-03-03,mon-wed\nB1,2025-03-08,none"


@pytest.fixture(autouse=True)
def _in_april(time_machine):
    time_machine.move_to(datetime(2025, 4, 20, 18, tzinfo=UTC), tick=False)


@contextmanager
def signer(shop):
    user, _ = User.objects.get_or_create(username="signer")
    with editing(shop, Author(user, "test")) as editor:
        yield editor
    refresh(shop.pk)


def sign(shop, month=MARCH):
    with signer(shop) as editor:
        return signing.sign(editor, month)


def asks_for_a_signature():
    return Finding.objects.filter(kind="restated-month", state="open").first()


def keys(shop, month=MARCH):
    return [gap.key for gap in gaps_in(Catalogue(shop), month)]


def test_signing_seals_the_results_that_end_in_the_month(shop):
    closing = sign(shop)
    # One day of the booth, the tank's windows from 3 to 31 March, and the cap.
    assert closing.results.count() == 1 + 29 + 1
    daily = closing.results.get(code="DAILY")
    assert (daily.value, daily.limit_text, daily.status) == (3, "3.5 lb/gal", "complies")
    assert (closing.signed_by, closing.entered_by.username) == ("signer", "signer")
    with pytest.raises(DatabaseError, match="not allowed"), transaction.atomic():
        SealedResult.objects.update(value=0)
    with pytest.raises(ValidationError, match="closed already"):
        sign(shop)


def test_a_month_cannot_be_signed_before_it_is_over_on_the_facilitys_clock(shop, time_machine):
    enter(shop, "2025-04-01", "B1", "PAINT", 1)
    enter(shop, "2025-04-01", "TANK", "PAINT", 1)
    time_machine.move_to(datetime(2025, 5, 1, 4, 59, tzinfo=UTC))
    refresh(shop.pk)
    with pytest.raises(ValidationError, match="not over"):
        sign(shop, APRIL)
    time_machine.move_to(datetime(2025, 5, 1, 5, tzinfo=UTC))
    # Its last day's results are still provisional.
    with pytest.raises(ValidationError, match="being updated"):
        sign(shop, APRIL)
    refresh(shop.pk)
    assert sign(shop, APRIL).month == APRIL.first


def test_stale_results_are_never_sealed_but_a_later_entry_is_no_obstacle(shop):
    with editing(shop, plants.AUTHOR) as editor:
        editor.add(plants.entry(shop, "2025-02-20", "TANK", "THINNED", 100))
    with pytest.raises(ValidationError, match="being updated"):
        sign(shop)
    refresh(shop.pk)
    with editing(shop, plants.AUTHOR) as editor:
        editor.add(plants.entry(shop, "2025-04-20", "TANK", "XYL", 10))
    # (190 gal × 3 lb + 10 gal × 7 lb) over 95 gal of solids.
    sealed = sign(shop).results.get(code="ROLLING", end="2025-03-03")
    assert round(sealed.value, 4) == Decimal("6.7368")


def test_figures_that_changed_after_they_were_shown_are_not_signed(shop, manager):
    address = url("month-sign", shop, MARCH.first)
    form = Form(manager, address)
    enter(shop, "2025-03-03", "B1", "XYL", 10)
    refusal = form.submit(agreed="on")
    assert "results changed" in errors(refusal)["__all__"]
    assert "5 lb/gal" in text_of(refusal)
    assert "agreed" in errors(Form(manager, address, refusal).submit())
    Form(manager, address, refusal).submit(agreed="on")
    assert ClosedMonth.objects.get().results.get(code="DAILY").value == 5


def test_each_gap_blocks_until_it_is_supplied_or_acknowledged(shop, manager):
    plants.load({"operation-changes": ONE_WORKING_WEEK})
    enter(shop, "2025-03-20", "B1", "NODATA", 1)
    to_do = manager.get(url("month-detail", shop, MARCH.first)).context["to_do"]
    assert [(item.first.what, item.when) for item, _ in to_do] == [
        ("B1: No usage, and not marked “did not run”", "2025-03-04, 2025-03-05"),
        ("CAP: Incomplete result", "2025-03-31"),
        ("DAILY: Incomplete result", "2025-03-20"),
    ]
    assert {manager.get(link.url).status_code for _, links in to_do for link in links} == {200}

    enter(shop, "2025-03-04", "B1", "PAINT", 1)
    before, (*most, last) = plants.exported(shop), keys(shop)
    address = url("month-acknowledge", shop, MARCH.first)
    assert set(errors(Form(manager, address).submit())) == {"reason"}
    Form(manager, address).submit(gaps=most, reason="The sheet was lost")
    with pytest.raises(ValidationError, match="DAILY: Incomplete result, 2025-03-20"):
        sign(shop)
    Form(manager, address).submit(reason="The supplier has closed")
    refresh(shop.pk, everything=True)
    assert plants.exported(shop) == before
    assert sign(shop).results.get(code="DAILY", end="2025-03-20").status == "incomplete"
    assert Acknowledgement.objects.get(key=last).reason == "The supplier has closed"
    missing = Finding.objects.get(kind="missing-record")
    assert (missing.state, missing.cause) == ("closed", "The sheet was lost")


def test_a_finding_stays_open_while_any_of_its_days_is_unacknowledged(shop):
    plants.load({"operation-changes": ONE_WORKING_WEEK})
    with signer(shop) as editor:
        signing.acknowledge(editor, MARCH, keys(shop)[:1], "The sheet was lost")
    assert Finding.objects.get(kind="missing-record").is_open


def test_a_line_with_no_workdays_and_no_usage_is_asked_about(shop, manager):
    february = month_of(date(2025, 2, 1))
    plants.load({"idle": "operation,from,to\nB1,2025-01-01,2025-02-28"})
    [(item, links)] = manager.get(url("month-detail", shop, february.first)).context["to_do"]
    assert item.first.what.startswith("TANK: No usage all month")
    assert Form(manager, links[0].url).values["day"] == "2025-02"
    assert Form(manager, links[1].url).submit()["Location"].endswith("/months/2025-02/")
    refresh(shop.pk)
    assert keys(shop, february) == []


def test_days_that_no_accounting_month_holds_block_the_month(shop):
    limit = """
        code,operation,method,period,limit,unit,from
        OWN,B1,less-water,accounting-month,3.5,lb/gal,2025-01-01
    """
    plants.load({"requirements": limit, "accounting-months": "start\n2025-03-01\n2025-03-31"})
    with pytest.raises(ValidationError, match="OWN: Days that no listed accounting month holds"):
        sign(shop)
    plants.load({"accounting-months": "start\n2025-04-28"})
    assert keys(shop) == []


def test_a_late_lab_result_shows_both_figures_and_asks_for_a_new_signature(shop, manager):
    first = sign(shop)
    plants.load({"analyses": LAB})

    finding = asks_for_a_signature()
    assert "March 2025 must be signed again" in finding.summary
    for address in (url("month-detail", shop, MARCH.first), finding.get_absolute_url()):
        assert (
            "DAILY, 2025-03-03 3 lb/gal against 3.5 lb/gal Complies "
            "3.6 lb/gal against 3.5 lb/gal Exceeds"
        ) in text_of(manager.get(address))
    with pytest.raises(ValidationError, match="signing the month again"):
        follow_up.close(finding, first.entered_by, follow_up.Notes(None, "Lab", "None"), 10**9)

    second = sign(shop)
    assert not asks_for_a_signature()
    assert second.is_restatement
    values = [each.results.get(code="DAILY").value for each in (first, second)]
    assert values == [3, Decimal("3.6")]
    assert list(ClosedMonth.objects.live()) == [second]


def test_an_earlier_correction_restates_the_month_until_it_is_undone(shop):
    sign(shop)
    enter(shop, "2025-04-01", "TANK", "XYL", 10)
    assert not asks_for_a_signature()
    earlier = enter(shop, "2025-02-20", "TANK", "XYL", 10)
    # The windows that end from 1 to 21 March, two of which had no result, and the cap.
    assert asks_for_a_signature().summary == (
        "March 2025 must be signed again: 22 results have changed. ROLLING, 2025-02-02 to "
        "2025-03-03 was signed as 6 lb/gal against 6.7 lb/gal (complies), and is now 7.4 lb/gal "
        "against 6.7 lb/gal (exceeds)."
    )
    with edit(shop) as editor:
        editor.void(earlier, "Wrong year")
    assert not asks_for_a_signature()


def test_a_change_too_small_for_the_usual_digits_is_shown_in_full(shop):
    sign(shop)
    plants.load({"analyses": LAB.replace(",36", ",30.0001")})
    # 100 gal and 10 gal at 3.00001 lb/gal.
    assert "0.165 ton" in asks_for_a_signature().summary
    assert "0.16500055 ton" in asks_for_a_signature().summary


def test_a_corrected_limit_restates_the_month_and_a_new_code_does_not(shop):
    sign(shop)
    limit = coded(Requirement, shop, "DAILY")
    limit.code = "BOOTH"
    with edit(shop) as editor:
        editor.correct(limit, "As on the permit")
    assert not asks_for_a_signature()
    limit.limit = Decimal("3.4")
    with edit(shop) as editor:
        editor.correct(limit, "Misread")
    assert "against 3.4 lb/gal" in asks_for_a_signature().summary


def test_reopening_takes_a_reason_and_keeps_the_seal(shop, manager):
    closing = sign(shop)
    form = Form(manager, url("month-reopen", shop, MARCH.first))
    assert "reason" in errors(form.submit())
    form.submit(reason="A sheet turned up")

    enter(shop, "2025-03-03", "B1", "XYL", 10)
    closing.refresh_from_db()
    [change] = history.changes(closing)
    assert (change.by, change.reason) == ("manager", "A sheet turned up")
    assert closing.results.get(code="DAILY").value == 3
    assert not asks_for_a_signature()
    assert "March 2025 Ready to close Reopened" in text_of(manager.get(url("month-list", shop)))


def test_the_pages_queries_do_not_grow_with_the_records(shop, manager):
    def queries():
        with CaptureQueriesContext(connection) as made:
            manager.get(url("month-list", shop))
            manager.get(url("month-detail", shop, MARCH.first))
        return len(made)

    enter(shop, "2025-03-20", "B1", "NODATA", 1)
    plants.load({"operation-changes": ONE_WORKING_WEEK})
    few = queries()
    lines = "".join(f"L{n},2025-01-01,mon-fri\n" for n in range(5))
    limits = "".join(f"R{n},L{n},less-water,day,3,lb/gal,2025-01-01\n" for n in range(5))
    usage = "".join(f"2025-03-1{n},L{n},NODATA,1,gal\n" for n in range(5))
    plants.load(
        {
            "operations": f"code,start,workdays\n{lines}",
            "requirements": f"code,operation,method,period,limit,unit,from\n{limits}",
            "usage": f"date,operation,material,quantity,unit\n{usage}",
        }
    )
    assert queries() == few
