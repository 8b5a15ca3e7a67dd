"""Cases worked by hand. PAINT has 3 lb of VOC in a gallon, and XYL has 7."""

from dataclasses import replace
from decimal import Decimal

from tests.voc_engine.made_up import (
    BOOTH,
    NODATA,
    PAINT,
    WASH,
    XYL,
    day,
    material,
    requirement,
    use,
)
from voc_engine.devices import Device, Link, Outage, Recovery
from voc_engine.ledger import Ledger
from voc_engine.planning.headroom import Answer, OpenPeriods
from voc_engine.plant import Plant
from voc_engine.spans import ALL_TIME
from voc_engine.stack_tests import StackTest

TODAY = "2025-01-20"
DAILY = "less-water day 3.5 lb/gal"


def headroom(limits, uses, product, line=BOOTH, recoveries=(), **how):
    limits = [requirement(each, line) if isinstance(each, str) else each for each in limits]
    ledger = Ledger(Plant((line,), day(TODAY), day("2025-01-01")), uses, recoveries)
    return OpenPeriods(ledger, limits).headroom(use(TODAY, product, 0, operation=line, **how))


def test_an_amount_that_lands_on_the_limit_is_allowed():
    # (21 + 7x) / (7 + x) = 3.5 at x = 1.
    assert headroom([DAILY], [use(TODAY, PAINT, 7)], XYL).most == 1


def test_at_the_limit_there_is_no_room_for_thinner_and_no_limit_on_paint():
    uses = [use(TODAY, PAINT, 7), use(TODAY, XYL, 1)]
    assert headroom([DAILY], uses, XYL).answer is Answer.NO_ROOM
    assert headroom([DAILY], uses, PAINT).answer is Answer.NO_LIMIT


def test_rounding_to_the_limits_digits_gives_room_short_of_the_half():
    # (207 + 7x) / (69 + x) = 3.55 at x = 11, which rounds up to 3.6.
    limit = requirement(DAILY, round_to_limit=True)
    assert headroom([limit], [use(TODAY, PAINT, 69)], XYL).most == Decimal("10.9")


def test_a_cure_is_rounded_up():
    # (51.007 + 3x) / (13.001 + x) = 3.5 at x = 11.007.
    uses = [use(TODAY, PAINT, 10), use(TODAY, XYL, "3.001")]
    assert headroom([DAILY], uses, PAINT).least == Decimal("11.1")


def test_a_cure_that_would_break_another_limit_is_none():
    # It takes 11 gal, and the cap has room for 3.
    cap = requirement("voc-emitted day 60 lb")
    room = headroom([DAILY, cap], [use(TODAY, PAINT, 10), use(TODAY, XYL, 3)], PAINT)
    assert (room.answer, room.binding, room.least) == (Answer.NO_HELP, cap, None)


def test_an_incomplete_average_gives_no_figure_but_for_what_it_does_not_count():
    uses = [use(TODAY, NODATA, 1)]
    assert headroom([DAILY], uses, PAINT).answer is Answer.UNKNOWN
    assert headroom([DAILY], uses, WASH).answer is Answer.NO_LIMIT


def test_thinner_before_any_coating_has_no_figure():
    room = headroom([DAILY], [], XYL)
    assert room.answer is Answer.UNKNOWN
    assert "no coating" in room.notes[0].text


def test_only_the_limits_of_its_coat_hold_a_product():
    limits = [
        requirement(DAILY, coat="prime"),
        requirement("less-water day 2 lb/gal", coat="clear"),
    ]
    uses = [use(TODAY, PAINT, 7, coat="prime"), use(TODAY, PAINT, 7, coat="clear")]
    assert headroom(limits, uses, XYL, coat="prime").most == 1
    assert headroom(limits, uses, XYL, coat="clear").answer is Answer.NO_HELP
    assert headroom(limits, uses, XYL).answer is Answer.UNKNOWN


def test_an_accounting_month_that_is_not_listed_is_not_taken_for_no_limit():
    room = headroom(["less-water accounting-month 3.5 lb/gal"], [use(TODAY, PAINT, 7)], XYL)
    assert room.answer is Answer.UNKNOWN


def test_room_ends_at_the_first_failure_though_far_more_would_comply_again():
    line = replace(BOOTH, links=(Link(ALL_TIME, beds := Device("CARB", "recovery")),))
    adhesive = material("ADH", density=8, volatile_wt_pct=80)
    hot_melt = material("HOT", density=8, volatile_wt_pct=10)
    uses = [use(TODAY, adhesive, 1000, "kg", line)]
    recovered = [Recovery(beds, day(TODAY), Decimal(729), "kg")]
    # 729 / (800 + 0.1x) falls below 90 % past x = 100. It complies again from 71 + 0.1x ≤
    # 0.13 × (200 + 0.9x), at x = 2,648.
    room = headroom(["tape-label month 0.13 kg/kg"], uses, hot_melt, line, recovered, unit="kg")
    assert (room.answer, room.most) == (Answer.UP_TO, 100)


def test_an_exempt_line_has_room_until_its_exemption_would_end():
    limit = requirement("tape-label month 0.20 kg/kg", exempt_below_mg=Decimal(45))
    # 30 % of 150,000 kg is 45 Mg.
    room = headroom([limit], [use(TODAY, PAINT, 100_000, "kg")], PAINT, unit="kg")
    assert (room.most, room.is_excused) == (50_000, True)


def test_a_period_that_complies_is_not_led_into_being_excused():
    test = StackTest("T", day("2024-12-01"), destruction_pct=Decimal(90), capture_pct=Decimal(100))
    device = Device("AB", "thermal", (Outage(ALL_TIME, is_approved=True),), (test,))
    line = replace(BOOTH, links=(Link(ALL_TIME, device),))
    # 6.7 × 50 gal of solids leave 35 lb.
    uses = [use(TODAY, PAINT, 100, operation=line)]
    room = headroom(["solids-used 30-days 6.7 lb/gal"], uses, XYL, line)
    assert (room.most, room.is_excused) == (5, False)
