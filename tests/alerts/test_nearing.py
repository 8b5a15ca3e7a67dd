from datetime import timedelta
from decimal import Decimal

import pytest

from alerts.models import Timing
from alerts.news.nearing import used_pct
from alerts.raising import raise_alerts
from compliance.models import Result
from facilities.editing import editing
from facilities.models import Requirement
from tests import plants
from tests.alerts.steps import LIMITS, titles, told, use, work

NEAR = "Nearing the limit: DAILY"
DAY = timedelta(days=1)


def add_limit(terms):
    plants.load({"requirements": f"{LIMITS}{terms},2025-01-01"})


def test_a_warning_comes_at_exactly_ninety_percent(shop, boss):
    # (77 × 3 + 2 × 7) / 79 is 3.10, or 88.6 %. One more gallon makes 252 / 80, or 3.15.
    use(shop, "2025-03-03", PAINT=77, XYL=2)
    assert told(boss) == []
    use(shop, "2025-03-03", XYL=1)
    [alert] = told(boss)
    [item] = alert.item_list
    assert item.text == (
        "DAILY is at 90 % of its limit for 2025-03-03: 3.15 lb/gal against 3.5 lb/gal."
    )
    assert item.path == plants.result(shop, "DAILY", "2025-03-03").get_absolute_url()


def test_a_manager_can_move_the_threshold(shop, boss):
    use(shop, "2025-03-03", PAINT=10)
    assert told(boss) == []
    # 3 / 3.5 is 85.7 %.
    Timing.objects.create(facility=shop, near_pct=85)
    work(shop)
    assert titles(boss) == [NEAR]


def test_a_daily_cap_that_is_neared_every_day_warns_once_until_a_day_ends_clear(shop, boss, clock):
    add_limit("POUNDS,TANK,voc-input,day,100,lb")

    def a_day_of(*gallons):
        for each in gallons:
            use(shop, str(shop.today()), "TANK", PAINT=each)
        clock.shift(DAY)

    # 30 lb by the morning, and 93 lb by the evening.
    a_day_of(10, 21)
    a_day_of(10, 21)
    # 87 lb is below the threshold, but not clear of it.
    a_day_of(29)
    a_day_of(31)
    assert len(told(boss)) == 1
    a_day_of(20)
    a_day_of(31)
    assert titles(boss) == ["Nearing the limit: POUNDS"] * 2


def test_a_rolling_average_that_stays_near_warns_once(shop, boss, clock):
    # 3 lb on half a gallon of solids is 6 lb/gal, or 93.75 %.
    add_limit("ROLLING,TANK,solids-used,30-days,6.4,lb/gal")
    use(shop, "2025-03-03", "TANK", PAINT=100)
    for days in (1, 1, 10):
        clock.shift(DAY * days)
        work(shop)
    assert titles(boss) == ["Nearing the limit: ROLLING"]


def test_each_month_is_an_approach_of_its_own(shop, boss, clock):
    add_limit("MONTH,TANK,voc-input,month,100,lb")
    use(shop, "2025-03-03", "TANK", PAINT=31)
    use(shop, "2025-03-03", "TANK", PAINT=1)
    clock.shift(DAY * 30)
    use(shop, "2025-04-01", "TANK", PAINT=31)
    work(shop)
    assert titles(boss) == ["Nearing the limit: MONTH"] * 2


def test_a_corrected_slip_does_not_use_up_the_warning(shop, boss):
    add_limit("MONTH,TANK,voc-input,month,100,lb")
    slip = use(shop, "2025-03-03", "TANK", PAINT=31)
    slip.quantity = Decimal("3.1")
    with plants.edit(shop) as editor:
        editor.correct(slip, "The point was left out.")
    work(shop)
    use(shop, "2025-03-03", "TANK", PAINT=28)
    assert titles(boss) == ["Nearing the limit: MONTH"] * 2


def test_a_weekly_job_is_one_approach_and_a_longer_pause_ends_it(shop, boss, clock):
    for pause, warnings in ((7, 1), (7, 1), (8, 1), (1, 2)):
        use(shop, str(shop.today()), THINNED=10)
        clock.shift(DAY)
        work(shop)
        assert len(told(boss)) == warnings
        clock.shift(DAY * (pause - 1))


def test_an_exceedance_that_was_voided_does_not_silence_the_next_warning(shop, boss):
    with plants.edit(shop) as editor:
        entries = [plants.entry(shop, "2025-03-01", "B1", each, 10) for each in ("PAINT", "XYL")]
        for entry in entries:
            editor.add(entry)
    work(shop)
    with plants.edit(shop) as editor:
        for entry in entries:
            editor.void(entry, "It did not run.")
    use(shop, "2025-03-03", THINNED=10)
    assert titles(boss) == ["Exceedance: DAILY", NEAR]


def test_going_over_warns_again_while_the_day_can_be_saved(shop, boss, clock):
    use(shop, "2025-03-03", PAINT=9, XYL=1)
    use(shop, "2025-03-03", XYL=1)
    use(shop, "2025-03-03", XYL=1)
    clock.shift(DAY)
    work(shop)
    assert titles(boss) == [NEAR, "Over the limit so far: DAILY", "Exceedance: DAILY"]


def test_an_exceedance_is_not_also_a_warning(shop, boss):
    add_limit("ROLLING,TANK,solids-used,30-days,5,lb/gal")
    use(shop, "2025-03-01", "TANK", PAINT=100)
    assert titles(boss) == ["Exceedance: ROLLING"]


def test_a_result_that_is_waiting_for_its_job_warns_of_nothing(shop, boss):
    plants.enter(shop, "2025-03-03", "B1", "THINNED", 10)
    with editing(shop, plants.AUTHOR) as editor:
        editor.add(plants.entry(shop, "2025-03-03", "B1", "PAINT", 100))
    raise_alerts(shop.pk)
    work(shop)
    assert told(boss) == []


def test_history_and_incomplete_results_warn_of_nothing(shop, boss):
    use(shop, "2025-02-20", THINNED=10)
    use(shop, "2025-03-03", THINNED=10, NODATA=1)
    assert told(boss) == []


@pytest.mark.parametrize(
    ("method", "limit", "value", "removed", "required", "expected"),
    [
        ("tape-label", "0.20", "0.19", None, "0", "95"),
        # Half of it is destroyed, so it is far from failing.
        ("tape-label", "0.20", "0.19", "50", "0", "47.5"),
        # 19 % escapes, and 20 % may.
        ("tape-label", "0.20", "1", "81", "80", "95"),
        ("tape-label", "0.20", "1", "98", "80", "10"),
        # No more than 90 % is ever required.
        ("tape-label", "0.20", "4", "91", "90", "90"),
        # 3.68 lb/gal less water is 7.36 on solids, and the value is after control already.
        ("solids-equivalent", "3.68", "6.624", "60", "55.6", "90"),
        ("voc-input", "0", "0", None, None, "0"),
    ],
)
def test_how_much_of_a_limit_is_used(method, limit, value, removed, required, expected):
    result = Result(
        requirement=Requirement(method=method, limit=Decimal(limit), unit="lb/gal"),
        value=Decimal(value),
        reduction_pct=removed and Decimal(removed),
        required_reduction_pct=required and Decimal(required),
    )
    assert used_pct(result) == Decimal(expected)
