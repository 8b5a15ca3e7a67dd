"""PAINT has 3 lb of VOC and half a gallon of solids in each gallon. XYL has 7 lb and none."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from facilities.models import Operation, Requirement
from records.forms.fields import key_of
from records.models import Material, Mix
from tests import plants
from tests.pages import errors, text_of, url
from tests.planning.shop import TODAY
from tests.plants import coded, enter

REQUIREMENTS = "code,operation,method,period,limit,unit,from\n"
# 1 lb of VOC and 0.8 gal of solids in each gallon, by a data sheet newer than the usage.
LEAN = {
    "materials": "code,kind\nLEAN,coating",
    "analyses": "material,effective,density,density_unit,volatile_wt_pct,solids_vol_pct\n"
    "LEAN,2025-03-09,10,lb/gal,10,80",
}
MODELS = {"operation": Operation, "requirement": Requirement, "product1": Mix}


@pytest.fixture
def send(shop, auditor):
    def sent(route, **fields):
        for name in {"operation", "requirement", "old", "new", "product0", "product1"} & set(
            fields
        ):
            fields[name] = key_of(coded(MODELS.get(name, Material), shop, fields[name]))
        with CaptureQueriesContext(connection) as queries:
            response = auditor.get(url(route, shop), fields)
        assert not {query["sql"].split()[0] for query in queries} & {"INSERT", "UPDATE", "DELETE"}
        return response

    return sent


@pytest.fixture
def plan(send):
    usual = {"operation": "B1", "day": TODAY, "product0": "PAINT", "unit0": "gal", "unit1": "gal"}
    return lambda **fields: send("what-if", **usual | fields)


@pytest.fixture
def replay(send):
    usual = {"operation": "B1", "first": "2025-03", "last": "2025-03"}
    return lambda **fields: send("what-if-replay", **usual | fields)


def test_a_plan_is_judged_by_every_limit_that_it_moves(plan):
    page = text_of(plan(product0="XYL", quantity0="1", product1="THINNED", quantity1="10"))
    # (7 + 34) / 11, and (330 + 41) / 2,000.
    assert "It would be over a limit" in page
    assert "DAILY No value 3.727 lb/gal 3.5 lb/gal Over the limit" in page
    assert "CAP 0.165 ton 0.1855 ton 1 ton Within the limit" in page
    assert "ROLLING" not in page


def test_a_plan_for_a_later_day_sees_what_will_have_left_the_window(shop, plan):
    enter(shop, "2025-02-12", "TANK", "PAINT", 100)
    thinning = {"operation": "TANK", "product0": "XYL", "quantity0": "6"}
    today = text_of(plan(**thinning))
    assert "ROLLING 6 lb/gal 6.42 lb/gal 6.7 lb/gal Within the limit" in today
    assert "it goes over on Fri 2025-03-14" in today
    assert "6 lb/gal 6.84 lb/gal 6.7 lb/gal Over" in text_of(plan(**thinning, day="2025-03-14"))


def test_a_plan_with_an_unknown_material_cannot_be_told(plan):
    page = text_of(plan(product0="NODATA", quantity0="1"))
    assert "It cannot be told" in page
    assert "Within the limit" not in page


def test_a_plan_that_cannot_be_read_says_why(plan):
    assert errors(plan(day="2025-03-09", quantity0="-1", quantity1="2")) == {
        "day": "Choose today, or a day in the coming year.",
        "quantity0": "This cannot be negative.",
        "product1": "This is needed too.",
    }


@pytest.mark.parametrize(
    ("basis", "value", "emitted"),
    [
        # 19 gal of PAINT, 9 of them in the mix, become 11.875 gal: (11.875 + 28) / 15.875.
        ("solids", "2.512", "39.88"),
        ("volume", "2.043", "47"),
    ],
)
def test_a_swap_reaches_into_mixes(shop, replay, basis, value, emitted):
    plants.load(LEAN)
    enter(shop, "2025-03-03", "B1", "THINNED", 10)
    enter(shop, "2025-03-03", "B1", "XYL", 3)
    page = text_of(replay(old="PAINT", new="LEAN", basis=basis))
    assert f"Over the limit 1 0 Incomplete 0 0 Highest 3.696 lb/gal {value} lb/gal" in page
    assert f"VOC emitted by B1: {emitted} lb in place of 85 lb" in page


def test_a_swap_leaves_earlier_months_and_other_lines_alone(shop, replay):
    plants.load(LEAN)
    enter(shop, "2025-02-03", "B1", "PAINT", 100)
    # Of the cap's 630 lb, only the booth's 30 lb in March become 10.
    assert "Highest 0.315 ton 0.305 ton" in text_of(replay(old="PAINT", new="LEAN", basis="volume"))


def test_a_recovery_device_keeps_its_efficiency_through_a_swap(replay):
    plants.load(
        LEAN
        | {
            "devices": "code,kind\nCARB,recovery",
            "controls": "operation,device,from\nTANK,CARB,2025-01-01",
            "recovery": "device,date,quantity,unit\nCARB,2025-03-03,60,lb",
        }
    )
    page = text_of(replay(operation="TANK", old="PAINT", new="LEAN"))
    # 20 % is recovered, of 300 lb and then of 62.5 lb, with 50 gal of solids.
    assert "Highest 4.8 lb/gal 1 lb/gal" in page
    assert "50 lb in place of 240 lb" in page


def test_a_transfer_efficiency_moves_the_limit_and_on_request_the_usage(replay):
    plants.load(
        {
            "operation-changes": "operation,from,application\nB1,2025-02-01,airless",
            "requirements": REQUIREMENTS + "APPLIED,B1,solids-applied,month,12,lb/gal,2025-01-01",
        }
    )
    # 6 lb/gal of solids, of which the table has 25 % land.
    page = text_of(replay(transfer="60"))
    assert "Highest 24 lb/gal 10 lb/gal" in page
    assert "30 lb in place of 30 lb" in page
    assert "12.5 lb in place of 30 lb" in text_of(replay(transfer="60", present_transfer="25"))


def test_a_new_limit_names_the_periods_that_it_would_turn(replay):
    page = text_of(replay(requirement="DAILY", limit="2.8"))
    assert "1 period would come out otherwise 2025-03-03 3 lb/gal Over the limit" in page


def test_a_replay_that_changes_nothing_or_cannot_be_done_says_so(replay):
    assert "Swap a coating" in errors(replay())["__all__"]
    assert "used no NODATA" in text_of(replay(old="NODATA", new="PAINT"))
    assert "NODATA has no" in errors(replay(old="PAINT", new="NODATA"))["new"]
    assert "does not bear on B1" in errors(replay(requirement="ROLLING", limit="3"))["requirement"]
    assert "before the first" in errors(replay(transfer="50", last="2025-02"))["last"]
    assert "24 months" in errors(replay(transfer="50", first="2023-03"))["first"]


def test_coatings_with_no_density_are_swapped_by_their_solids_by_weight(shop, replay):
    plants.load(
        {
            "materials": "code,kind\nRUBBER,coating\nACRYLIC,coating",
            "analyses": "material,volatile_wt_pct\nRUBBER,60\nACRYLIC,20",
        }
    )
    enter(shop, "2025-03-04", "B1", "RUBBER", 100, "lb")
    # 40 lb of solids take 50 lb of the acrylic, beside the paint's 30 lb of VOC.
    assert "40 lb in place of 90 lb" in text_of(replay(old="RUBBER", new="ACRYLIC"))
