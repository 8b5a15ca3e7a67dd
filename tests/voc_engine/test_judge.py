from dataclasses import replace
from decimal import Decimal

import pytest

from tests.voc_engine.made_up import (
    BOOTH,
    NODATA,
    PAINT,
    WASH,
    XYL,
    day,
    material,
    mix,
    recipe,
    requirement,
    said,
    use,
    verdict,
    verdicts,
)
from voc_engine.materials import Mix
from voc_engine.notes import Fix
from voc_engine.rounding import shown_against
from voc_engine.spans import Span

DAILY = "less-water day 3.5 lb/gal"
EACH = "each-coating day 3.5 lb/gal"
ROLLING = "solids-used 30-days 6.7 lb/gal"
WEEKDAYS = replace(BOOTH, workdays=frozenset(range(5)))


def test_an_average_is_a_ratio_of_sums():
    month = verdict(
        "less-water month 3.5 lb/gal",
        use("2025-03-03", PAINT, 98),
        use("2025-03-04", PAINT, 1),
        use("2025-03-04", XYL, 1),
    )
    # The mean of the days' 3.0 and 5.0 would exceed.
    assert (month.value, month.status) == (Decimal("3.04"), "complies")


@pytest.mark.parametrize("amount", ["7 gal", "70 lb", "13 floz", "0.3 l", "11 g"])
def test_a_value_exactly_at_its_limit_complies_in_any_unit(amount):
    assert (
        verdict("less-water day 3 lb/gal", use("2025-03-03", PAINT, *amount.split())).status
        == "complies"
    )


def test_the_least_excess_exceeds():
    barely = material(density=10, volatile_wt_pct=Decimal("35.000000001"))
    assert verdict(DAILY, use("2025-03-03", barely, 1)).status == "exceeds"


@pytest.mark.parametrize(
    ("limit", "percent", "status"),
    [("3.5", 35.49, "complies"), ("3.5", 35.5, "exceeds"), ("3.50", 35.1, "exceeds")],
)
def test_rounding_goes_by_the_decimals_of_the_limit(limit, percent, status):
    rounded = requirement(f"less-water day {limit} lb/gal", round_to_limit=True)
    result = verdict(rounded, use("2025-03-03", material(density=10, volatile_wt_pct=percent), 1))
    assert result.status == status
    assert ("only when rounded" in said(result)) == (status == "complies")


@pytest.mark.parametrize(
    ("value", "limit", "rounds", "shown"),
    [
        ("3.21651", "3.5", False, "3.217"),
        ("3.50004", "3.5", False, "3.50004"),
        ("3.49996", "3.5", False, "3.49996"),
        ("3.24996", "3.2", True, "3.24996"),
        ("12345.678", "20000", False, "12346"),
    ],
)
def test_a_shown_value_never_contradicts_its_status(value, limit, rounds, shown):
    assert f"{shown_against(Decimal(value), Decimal(limit), round_to_limit=rounds):f}" == shown


def test_an_unknown_figure_is_never_zero():
    result = verdict("voc-emitted day 50 lb", use("2025-03-03", NODATA, 1))
    assert (result.status, result.value, result.notes[0].fix) == (
        "incomplete",
        None,
        Fix.ADD_ANALYSIS,
    )


def test_only_the_figures_that_the_method_needs_are_asked_for():
    by_weight = use("2025-03-03", material(voc_wt_pct=25), 100, "lb")
    assert verdict("voc-input day 50 lb", by_weight).value == 25
    assert "density" in said(verdict(DAILY, by_weight))


def test_a_zero_denominator_is_incomplete():
    assert verdict(DAILY, use("2025-03-03", PAINT, 0)).status == "incomplete"


def test_a_zero_quantity_is_not_a_coating_over_the_limit():
    strong = material(density=10, volatile_wt_pct=60)
    assert verdict(EACH, use("2025-03-03", strong, 0), use("2025-03-03", PAINT, 1)).value == 3


def test_a_thinner_that_fails_on_its_own_comes_with_advice():
    assert "as a mix" in said(verdict(EACH, use("2025-03-03", XYL, 1)))


def test_nothing_but_water_is_incomplete_for_each_coating():
    water = material("H2O", "thinner", density=8.34, volatile_wt_pct=100, water_wt_pct=100)
    assert verdict(EACH, use("2025-03-03", water, 1)).status == "incomplete"


def test_a_mix_follows_the_recipe_of_the_day():
    thinner = Mix(
        "MIX", (recipe((PAINT, 3), (XYL, 1), effective="2025-03-04"), recipe((PAINT, 9), (XYL, 1)))
    )
    days = verdicts(DAILY, use("2025-03-03", thinner, 1), use("2025-03-04", thinner, 1))
    assert [each.value for each in days] == [Decimal("3.4"), 4]


def test_a_mix_with_no_recipe_yet_is_incomplete_and_says_so():
    later = Mix("MIX", (recipe((PAINT, 1), effective="2025-04-01"),))
    assert (
        said(verdict(DAILY, use("2025-03-03", later, 1))) == "MIX has no recipe for the day used."
    )


def test_a_weighed_mix_is_split_by_volume():
    # 9 gal of paint and 1 of xylene weigh 97 lb, and hold 34 lb of VOC.
    weighed = use("2025-03-03", mix((PAINT, 9), (XYL, 1)), 97, "lb")
    assert verdict("voc-input day 50 lb", weighed).value == 34


def test_containers_count_by_their_size():
    pails = replace(PAINT, container_size=Decimal(5), container_unit="gal")
    assert verdict("voc-input day 50 lb", use("2025-03-03", pails, 2, "each")).value == 30


def test_cleanup_counts_only_in_what_is_emitted():
    uses = use("2025-03-03", PAINT, 10), use("2025-03-03", WASH, 1)
    assert verdict("voc-input day 50 lb", *uses).value == 30
    assert verdict("voc-emitted day 50 lb", *uses).value == 36
    assert verdicts(DAILY, uses[1]) == []


def test_a_month_total_is_never_spread_over_30_days():
    results = verdicts(ROLLING, use("2025-03", PAINT, 100))
    assert {each.status for each in results} == {"incomplete"}
    assert (results[0].span.last, results[-1].span.last) == (day("2025-03-01"), day("2025-04-29"))


def test_a_month_total_of_cleanup_is_left_out_of_days_and_they_say_so():
    result = verdict("voc-emitted day 50 lb", use("2025-03", WASH, 99), use("2025-03-03", PAINT, 1))
    assert (result.value, result.status) == (3, "complies")
    assert "left out" in said(result)


def test_a_month_total_takes_the_analysis_of_its_last_day():
    changed = replace(
        PAINT,
        analyses=(
            *PAINT.analyses,
            *material(effective="2025-03-31", density=10, voc_wt_pct=40).analyses,
        ),
    )
    assert verdict("voc-input month 50 lb", use("2025-03", changed, 1)).value == 4


def test_usage_from_before_the_requirement_counts_inside_its_spans():
    limit = requirement("voc-input month 50 lb", first="2025-03-20")
    assert verdict(limit, use("2025-03-03", PAINT, 1)).value == 3


@pytest.mark.parametrize(("limit", "logged", "count"), [("color", "fog", 1), ("fog", "color", 0)])
def test_fog_counts_as_color_and_not_the_reverse(limit, logged, count):
    results = verdicts(requirement(DAILY, coat=limit), use("2025-03-03", PAINT, 1, coat=logged))
    assert len(results) == count


def test_a_row_with_no_coat_proves_nothing_about_a_coat():
    result = verdict(requirement(EACH, coat="clear"), use("2025-03-03", XYL, 1))
    assert result.status == "incomplete"


def test_results_stop_at_today():
    results = verdicts(ROLLING, use("2025-03-03", PAINT, 1), today="2025-03-05")
    assert [(each.span.last.day, each.provisional) for each in results] == [
        (3, False),
        (4, False),
        (5, True),
    ]


def test_an_open_average_is_a_warning_and_a_passed_total_is_final():
    uses = use("2025-03-03", PAINT, 1), use("2025-03-03", XYL, 9)
    average = verdict("less-water month 3.5 lb/gal", *uses, today="2025-03-31")
    cap = verdict("voc-input month 50 lb", *uses, today="2025-03-31")

    assert (average.status, average.provisional, average.is_exceedance) == ("exceeds", True, False)
    assert (cap.status, cap.provisional, cap.is_exceedance) == ("exceeds", True, True)


def test_a_missing_workday_makes_complies_provisional_and_changes_nothing_else():
    line = replace(WEEKDAYS, idle=(Span(day("2025-03-05"), day("2025-03-31")),))
    uses = [use("2025-03-03", PAINT, 10, operation=line)]
    under = verdict(requirement("voc-input month 50 lb", line), *uses)
    over = verdict(requirement("voc-input month 20 lb", line), *uses)

    assert (under.status, under.provisional) == ("complies", True)
    assert (over.status, over.provisional) == ("exceeds", False)
    assert said(under) == said(over) == "B1 has no record for the workday 2025-03-04."


@pytest.mark.parametrize(("product", "is_whole"), [(PAINT, True), (WASH, False)])
def test_only_a_month_total_of_coating_or_thinner_covers_its_workdays(product, is_whole):
    limit = requirement("voc-emitted month 50 lb", WEEKDAYS)
    assert verdict(limit, use("2025-03", product, 1, operation=WEEKDAYS)).provisional != is_whole


def test_earlier_days_keep_the_working_week_that_held_then():
    line = replace(BOOTH, workday_changes=((day("2025-03-31"), frozenset({0})),))
    result = verdict(
        requirement("voc-input month 50 lb", line), use("2025-03-04", PAINT, 1, operation=line)
    )
    assert said(result) == "B1 has no record for the workday 2025-03-31."


def test_three_months_of_records_do_not_prove_a_twelve_month_cap():
    results = verdicts(
        "voc-emitted 12-months 1 ton", use("2025-04", PAINT, 1), records_from="2025-04-01"
    )
    assert [each.provisional for each in results] == [True] * 11 + [False]


def test_a_density_in_the_wrong_unit_does_not_turn_a_coating_into_water():
    slipped = material(
        density=9.5, density_unit="kg/l", content_unit="lb/gal", voc_less_water=4.2, water_wt_pct=40
    )
    assert verdict("voc-emitted day 50 lb", use("2025-03-03", slipped, 10)).status == "incomplete"
    assert verdict(EACH, use("2025-03-03", slipped, 10)).status == "exceeds"
