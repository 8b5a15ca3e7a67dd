"""PAINT has 3 lb of VOC and half a gallon of solids in each gallon. XYL has 7 lb and none."""

from dataclasses import replace
from decimal import Decimal

import pytest

from tests.planning.shop import said
from tests.plants import enter
from tests.voc_engine.made_up import BOOTH, PAINT, XYL, day, requirement, use
from voc_engine.devices import Device, Link, Outage, Recovery
from voc_engine.ledger import Ledger
from voc_engine.planning.forecast import forecast
from voc_engine.planning.projection import projections
from voc_engine.plant import Plant
from voc_engine.spans import ALL_TIME, Span
from voc_engine.stack_tests import StackTest

TODAY = "2025-03-11"
ROLLING = "solids-used 30-days 6.7 lb/gal"
TEST = StackTest("T", day("2025-01-01"), destruction_pct=Decimal(50), capture_pct=Decimal(100))


def ledger(*uses, recoveries=(), records_from="2025-01-01"):
    return Ledger(Plant((uses[0].operation,), day(TODAY), day(records_from)), uses, recoveries)


def projected(rule, *uses, **more):
    [projection] = projections(ledger(*uses, **more), [requirement(rule, uses[0].operation)])
    return projection


def values(projection):
    return [float(verdict.value) for verdict in projection.verdicts]


def test_a_limit_that_is_over_is_told_when_it_comes_back():
    uses = use("2025-02-15", XYL, 10), use("2025-03-03", PAINT, 100)
    found = forecast(ledger(*uses), requirement(ROLLING))
    assert (found.breaks, found.recovers.span.last) == (None, day("2025-03-17"))


def test_a_window_left_with_thinner_alone_is_incomplete_and_no_break():
    uses = use("2025-02-15", PAINT, 100), use("2025-03-03", XYL, 1)
    found = forecast(ledger(*uses), requirement(ROLLING))
    assert (found.breaks, found.turns_incomplete.span.last) == (None, day("2025-03-17"))


def test_a_month_is_projected_at_the_rate_of_the_last_28_days():
    # 28 gal in 28 days is 3 lb a day, and 21 days are left with today.
    uses = use("2025-02-10", PAINT, 500), use("2025-02-11", PAINT, 18), use("2025-03-10", PAINT, 10)
    assert values(projected("voc-input month 90 lb", *uses)) == [30 + 63]
    # Once today has an entry, it is taken as it stands.
    assert values(projected("voc-input month 90 lb", *uses, use(TODAY, PAINT, 5))) == [45 + 60]


def test_the_rate_is_of_the_days_that_have_records():
    found = projected(
        "voc-input month 90 lb", use("2025-03-06", PAINT, 10), records_from="2025-03-06"
    )
    assert values(found) == [30 + 21 * 6]


def test_a_cap_is_projected_until_the_present_month_has_left_it():
    found = projected(
        "voc-input 12-months 400 lb", use("2025-01-05", PAINT, 50), use("2025-03-01", PAINT, 28)
    )
    # 150 + 84 lb so far, then 3 lb a day. January's 150 lb leave in January.
    assert values(found)[:3] == [297, 387, 480]
    assert values(found)[9:] == [1122, 1065, 1149]
    assert found.first_over.span.last == day("2025-05-31")


def test_a_line_kept_by_the_month_repeats_its_latest_total():
    found = projected(
        "voc-input 12-months 1 ton", use("2025-01", PAINT, 300), use("2025-02", PAINT, 100)
    )
    assert values(found)[:2] == [0.75, 0.9]


def test_a_line_is_not_projected_past_its_last_day():
    line = replace(BOOTH, end=day("2025-03-15"))
    found = projected("voc-input month 90 lb", use("2025-03-01", PAINT, 28, operation=line))
    assert values(found) == [84 + 5 * 3]


def test_a_shutdown_that_is_recorded_ahead_earns_no_projected_credit():
    off = Outage(Span(day("2025-03-22"), day("2025-04-30")))
    line = replace(BOOTH, links=(Link(ALL_TIME, Device("AB", "thermal", (off,), (TEST,))),))
    found = projected("voc-emitted month 90 lb", use("2025-03-01", PAINT, 28, operation=line))
    assert values(found) == [(84 + 11 * 3) / 2 + 10 * 3]


def test_recovery_is_projected_with_the_usage():
    beds = Device("CARB", "recovery")
    line = replace(BOOTH, links=(Link(ALL_TIME, beds),))
    recovered = [Recovery(beds, day("2025-03-01"), Decimal(63), "lb")]
    found = projected(
        "voc-emitted month 90 lb",
        use("2025-03-01", PAINT, 28, operation=line),
        recoveries=recovered,
    )
    assert values(found) == pytest.approx([147 / 4])


def test_the_pages_give_the_date_and_what_brings_it_about(shop, manager):
    enter(shop, "2025-02-12", "TANK", "PAINT", 100)
    enter(shop, "2025-03-04", "TANK", "XYL", 6)
    assert "ROLLING goes over on Fri 2025-03-14 if nothing" in said(manager, "outlook", shop)
    # (300 + 42) / 50.
    assert (
        "Goes over on Fri 2025-03-14 It comes to 6.84 lb/gal, limit 6.7 lb/gal, when the "
        "2025-02-12 use of PAINT leaves the 30 days"
    ) in said(manager, "outlook", shop, "TANK")
    assert "ROLLING" not in said(manager, "outlook", shop, "B1")


def test_the_pages_label_a_projection_as_one(shop, manager):
    # 330 lb in the 28 days. 22, 52, 83, 113 and 144 days on, that is 589, … 2,027 lb.
    assert "CAP is projected at 1.014 ton by 2025-07-31" in said(manager, "outlook", shop)
    page = said(manager, "outlook", shop, "B1")
    assert "CAP Projection 0.2946 ton by 2025-03-31" in page
    assert "at the daily rate of 2025-02-10 to 2025-03-09" in page
