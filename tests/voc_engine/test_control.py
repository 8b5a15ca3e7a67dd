"""Credit for control devices, and the methods that lean on it."""

from dataclasses import replace
from decimal import Decimal

import pytest

from tests.voc_engine.made_up import BOOTH, PAINT, WASH, day, material, requirement, said, use
from voc_engine import judge
from voc_engine.devices import Device, Link, Outage, Recovery
from voc_engine.ledger import Ledger
from voc_engine.plant import ApprovedTransfer, Plant
from voc_engine.spans import ALL_TIME, Span, between
from voc_engine.stack_tests import TAPE_LABEL, Purpose, Run, StackTest, Stream

D = Decimal
EMITTED = "voc-emitted month 10 lb"


def stream(role, flow, ppm):
    return Stream(role, D(flow), "dscm/h", D(ppm))


USUAL = (stream("inlet", 100, 1000), stream("outlet", 125, 40))


def stack_test(*streams, runs=3, minutes=60, when="2025-01-10", **more):
    """By default E is 0.95 and F is 0.80."""
    listed = tuple(Run(str(n), D(minutes), streams=streams or USUAL) for n in range(runs))
    return StackTest("T", day(when), listed, **{"capture_pct": D(80)} | more)


def oxidizer(*tests, **more):
    return Device("RTO", "thermal", tests=tests or (stack_test(),), **more)


def linked(device, span=ALL_TIME, **more):
    return replace(BOOTH, links=(Link(span, device),), **more)


def judged(rule, line, *uses, recoveries=(), starts=(), **more):
    uses = [each if each.operation is not BOOTH else each._replace(operation=line) for each in uses]
    lines = tuple(dict.fromkeys([line, *(each.operation for each in uses)]))
    plant = Plant(lines, day("2026-06-15"), day("2025-01-01"), tuple(map(day, starts)))
    return judge.results(Ledger(plant, uses, recoveries), requirement(rule, line, **more))


TEN_GALLONS = use("2025-03-03", PAINT, 10)


@pytest.mark.parametrize(
    ("test", "purpose", "efficiency"),
    [
        (stack_test(), Purpose(), "0.76"),
        (stack_test(*USUAL, stream("fugitive", 100, 1000)), Purpose(), "0.76"),
        (stack_test(*USUAL, stream("fugitive", 100, 1000)), TAPE_LABEL, "0.475"),
        # A quarter of the inlet flow is ours, so a quarter of the outlet is: E is 0.9875.
        (stack_test(*USUAL, stream("inlet-existing", 300, 9)), Purpose(), "0.79"),
        (
            stack_test(hood_capture_pct=D(50), oven_capture_pct=D(100)),
            Purpose(False, "inside-spray"),
            "0.57",
        ),
        (stack_test(runs=1, minutes=20, is_approved=True), Purpose(), "0.76"),
        (stack_test(runs=0, destruction_pct=D(90)), Purpose(), "0.72"),
    ],
)
def test_a_tests_efficiency(test, purpose, efficiency):
    assert test.efficiency(purpose) == D(efficiency)


@pytest.mark.parametrize(
    ("test", "why"),
    [
        (stack_test(runs=2), "2 of the 3 runs"),
        (stack_test(minutes=59), "under 60 minutes"),
        (stack_test(capture_pct=None), "no capture figure"),
        (stack_test(USUAL[0]), "no outlet stream"),
    ],
)
def test_an_unusable_test_earns_nothing_and_says_why(test, why):
    [result] = judged(EMITTED, linked(oxidizer(test)), TEN_GALLONS)
    assert (result.status, result.value, result.reduction) == ("incomplete", 30, 0)
    assert why in said(result)


def test_with_an_unknown_efficiency_what_complies_anyway_complies():
    [result] = judged("voc-emitted month 30 lb", linked(oxidizer(stack_test(runs=2))), TEN_GALLONS)
    assert result.status == "complies"


def test_a_lapsed_test_does_not_fall_back_on_an_older_one():
    lapsed = stack_test(when="2025-02-01", valid_to=day("2025-03-30"))
    [result] = judged(EMITTED, linked(oxidizer(stack_test(), lapsed)), TEN_GALLONS)
    assert result.status == "incomplete"


def test_cleanup_and_bypassed_usage_are_never_controlled():
    uses = TEN_GALLONS, use("2025-03-03", PAINT, 1, bypassed=True), use("2025-03-03", WASH, 1)
    [result] = judged(EMITTED, linked(oxidizer()), *uses)
    assert result.value == D("7.2") + 3 + 6


@pytest.mark.parametrize(("is_part_day", "pounds"), [(False, 30), (True, D("7.2"))])
def test_one_day_out_takes_the_credit_from_a_month_total(is_part_day, pounds):
    outage = Outage(Span(day("2025-03-31"), day("2025-03-31")), is_part_day)
    [result] = judged(EMITTED, linked(oxidizer(outages=(outage,))), use("2025-03", PAINT, 10))
    assert result.value == pounds


def test_missing_device_records_are_shown_and_change_nothing():
    outage = Outage(Span(day("2025-03-03"), day("2025-03-03")), is_part_day=True)
    [result] = judged(EMITTED, linked(oxidizer(outages=(outage,))), TEN_GALLONS)
    assert (result.status, result.provisional) == ("complies", False)
    assert "no temperature reading while coating for 2025-03-03" in said(result)
    assert "marked bypassed" in said(result)


@pytest.mark.parametrize(
    ("more", "idle", "is_asked_for"),
    [
        ((), (), True),
        ((use("2025-03", PAINT, 1, bypassed=True),), (), False),
        ((), (Span(day("2025-03-12"), day("2025-03-12")),), False),
    ],
)
def test_a_month_total_does_not_hide_a_part_day_outage(more, idle, is_asked_for):
    outage = Outage(Span(day("2025-03-12"), day("2025-03-12")), is_part_day=True)
    line = linked(oxidizer(outages=(outage,)), idle=idle)
    [result] = judged(EMITTED, line, use("2025-03", PAINT, 10), *more)
    assert ("RTO was out for part of 2025-03-12" in said(result)) is is_asked_for


@pytest.mark.parametrize(
    ("rule", "tests", "status"),
    [
        ("solids-used 30-days 2 lb/gal", (stack_test(),), "excused"),
        ("solids-used 30-days 1 lb/gal", (stack_test(),), "exceeds"),
        ("solids-used 30-days 2 lb/gal", (stack_test(runs=1),), "exceeds"),
        ("solids-used month 2 lb/gal", (stack_test(),), "exceeds"),
    ],
)
def test_a_winter_shutdown_excuses_only_what_the_device_would_have_saved(rule, tests, status):
    winter = Outage(Span(day("2025-01-01"), day("2025-03-31")), is_approved=True)
    result = judged(rule, linked(oxidizer(*tests, outages=(winter,))), TEN_GALLONS)[0]
    assert (result.status, result.value) == (status, 6)


BEDS = Device("CARB", "recovery")


def recovered(pounds, when="2025-03-03", device=BEDS, **more):
    return [Recovery(device, day(when), D(pounds), **{"unit": "lb"} | more)]


def test_recovery_above_100_percent_says_what_to_check():
    [result] = judged(EMITTED, linked(BEDS), TEN_GALLONS, recoveries=recovered("30.3"))
    assert (result.status, result.value) == ("incomplete", 30)
    assert "101 % of the VOC sent to it. Check" in said(result)


def test_a_recovered_volume_with_no_density_is_unknown():
    [result] = judged(EMITTED, linked(BEDS), TEN_GALLONS, recoveries=recovered(3, unit="gal"))
    assert "no density" in said(result)


def test_the_existing_share_is_prorated_by_day():
    beds = replace(BEDS, existing_recovery=D("0.45359237") * 310)
    [result] = judged(
        "voc-emitted day 99 lb", linked(beds), TEN_GALLONS, recoveries=recovered(25, device=beds)
    )
    assert result.value == 15


def test_a_month_total_of_recovery_counts_only_in_whole_months():
    total = recovered(24, "2025-03-01", is_month_total=True)
    [month] = judged(EMITTED, linked(BEDS), TEN_GALLONS, recoveries=total)
    [one_day] = judged("voc-emitted day 10 lb", linked(BEDS), TEN_GALLONS, recoveries=total)
    assert (month.value, one_day.status) == (6, "incomplete")


def test_a_neighbours_month_total_that_cannot_be_split_does_not_inflate_the_credit():
    neighbour = linked(BEDS, between(day("2025-03-15"), None), code="B2")
    uses = TEN_GALLONS, use("2025-03", PAINT, 10, operation=neighbour)
    [result] = judged(EMITTED, linked(BEDS), *uses, recoveries=recovered(29))
    assert result.status == "incomplete"


def test_plastic_parts_earn_credit_only_with_an_approval():
    line = linked(oxidizer(), application="air-atomized")
    values = [
        judged("plastic-parts month 12 lb/gal", line, TEN_GALLONS, is_approved=approved)[0].value
        for approved in (False, True)
    ]
    assert values == [24, D("5.76")]


def test_an_approved_transfer_efficiency_comes_before_the_table_from_its_date():
    approved = (ApprovedTransfer(day("2025-03-04"), "airless", D(60)),)
    line = replace(BOOTH, application="airless", approved_transfer=approved)
    days = judged("solids-applied day 9 lb/gal", line, TEN_GALLONS, use("2025-03-04", PAINT, 1))
    assert [each.value for each in days] == [24, 10]
    assert "not above" in said(
        judged("solids-deposited day 9 lb/gal", line, use("2025-03-04", PAINT, 1))[0]
    )


def test_the_equivalent_limit_is_never_rounded():
    # 3.3 lb/gal less water is 5.982… on solids, which 6.0 would meet if rounded to one decimal.
    [result] = judged("solids-equivalent day 3.3 lb/gal", BOOTH, TEN_GALLONS, round_to_limit=True)
    assert result.status == "exceeds"


def test_an_exemption_that_cannot_be_shown_is_incomplete():
    unknown_earlier = use("2024-06", material("OLD"), 1)
    results = judged(
        "tape-label month 0.2 kg/kg", BOOTH, unknown_earlier, TEN_GALLONS, exempt_below_mg=D(45)
    )
    assert [(each.status, each.value) for each in results] == [("incomplete", None)]


@pytest.mark.parametrize(("start", "is_said"), [("2024-12-31", True), ("2025-01-01", False)])
def test_an_exemption_says_when_it_rests_on_months_before_the_records(start, is_said):
    line = replace(BOOTH, start=day(start))
    [result] = judged("tape-label month 0.2 kg/kg", line, TEN_GALLONS, exempt_below_mg=D(45))
    assert result.status == "excused"
    assert ("rests on months from before the records" in said(result)) is is_said


def test_accounting_months_run_to_the_day_before_the_next_start():
    uses = [
        use(when, PAINT, 1) for when in ("2025-01-05", "2025-02-02", "2025-02-03", "2025-03-10")
    ]
    starts = "2025-01-06", "2025-02-03", "2025-03-10"
    results = judged("voc-input accounting-month 9 lb", BOOTH, *uses, starts=starts)
    assert [str(each.span) for each in results] == [
        "2025-01-06 to 2025-02-02",
        "2025-02-03 to 2025-03-09",
    ]
