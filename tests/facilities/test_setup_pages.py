import pytest

from facilities.models import Operation, OperationChange, Requirement
from tests.pages import Form, errors, text_of, url
from tests.plants import coded

LIMIT = {
    "code": "NEW",
    "operation": "B1",
    "method": "less-water",
    "period": "day",
    "limit": "3.50",
    "unit": "lb/gal",
}


def test_a_limit_keeps_the_decimals_that_it_was_typed_with(shop, manager):
    Form(manager, url("requirement-add", shop)).submit(**LIMIT)
    limit = coded(Requirement, shop, "NEW")
    assert (str(limit.limit), str(limit.first_day)) == ("3.50", "2025-01-01")

    Form(manager, url("requirement-correct", shop, limit.pk)).submit(
        limit="3.5", reason="As printed"
    )
    assert "Limit: from 3.50 to 3.5" in text_of(manager.get(limit.get_absolute_url()))


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        ({"unit": "ton"}, "unit", "lb/gal, kg/l, g/l"),
        ({"operation": "The whole"}, "operation", "Only totals"),
        ({"last_day": "2024-12-31"}, "last_day", "before the first"),
        ({"first_day": "0001-01-01"}, "first_day", "1900"),
        ({"code": "daily"}, "code", "another requirement"),
    ],
)
def test_a_limit_that_makes_no_sense_is_refused_beside_its_field(
    shop, manager, typed, field, message
):
    response = Form(manager, url("requirement-add", shop)).submit(**LIMIT | typed)
    assert message in errors(response)[field]
    assert Requirement.objects.count() == 3


def test_workdays_are_ticked(shop, manager):
    form = Form(manager, url("operation-add", shop))
    assert form.values["workdays"] == ["mon", "tue", "wed", "thu", "fri"]
    form.submit(code="B2", start="2020-01-01", workdays=["sat", "mon"])
    assert coded(Operation, shop, "B2").workdays == "mon;sat"


def test_a_line_can_stop_having_fixed_workdays(shop, manager):
    form = Form(manager, url("operationchange-add", shop))
    form.submit(operation="B1", first_day="2025-06-01", no_workdays="on")
    assert OperationChange.objects.get().workdays == "none"


def test_a_form_does_not_send_anyone_to_another_site(shop, manager):
    form = Form(manager, url("requirement-add", shop) + "?next=//example.invalid/")
    assert form.submit(**LIMIT)["Location"].startswith("/facilities/")
