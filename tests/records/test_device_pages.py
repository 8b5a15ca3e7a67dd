from decimal import Decimal

import pytest

from records.models import GasStream, Recovery, Run, StackTest, Temperature
from tests import plants
from tests.pages import Form, errors, text_of, url


@pytest.fixture
def shop(db):
    return plants.load(plants.CONTROLLED)


def read_meter(client, shop, day, reading, **more):
    form = Form(client, url("recovery-add", shop))
    return form.submit(day=f"2025-03-{day:02}", meter_reading=reading, **{"unit": "lb"} | more)


def recovered():
    return list(Recovery.objects.live().order_by("day").values_list("quantity", flat=True))


def test_the_meters_difference_is_worked_out_across_a_reset_too(shop, staff):
    assert "no earlier reading" in errors(read_meter(staff, shop, 3, "1100"))["meter_previous"]
    read_meter(staff, shop, 3, "1100", meter_previous="1000")
    read_meter(staff, shop, 4, "1250.5")
    assert "Was the meter reset?" in errors(read_meter(staff, shop, 5, "30"))["meter_reading"]
    read_meter(staff, shop, 5, "30", meter_before_reset="1300", meter_after_reset="5")
    assert recovered() == [100, Decimal("150.5"), Decimal("74.5")]


def test_a_reading_put_between_two_others_counts_nothing_twice(shop, staff):
    read_meter(staff, shop, 3, "100", meter_previous="0")
    read_meter(staff, shop, 5, "400")
    read_meter(staff, shop, 4, "220")
    assert recovered() == [100, 120, 180]
    assert "does not fit" in errors(read_meter(staff, shop, 4, "500"))["meter_reading"]


def test_a_typed_time_is_on_the_facilitys_clock(shop, staff):
    Form(staff, url("temperature-add", shop)).submit(time="2025-03-03T08:15", temperature="1490")
    assert Temperature.objects.get().time.isoformat() == "2025-03-03T14:15:00+00:00"


def grid(**lines):
    """Fill each named line of the grid with the same figure in all three runs."""
    return {f"{name}_{run}": value for name, value in lines.items() for run in (1, 2, 3)}


NEW_TEST = {
    "code": "T2",
    "day": "2025-02-10",
    "stream1_flow_unit": "dscfm",
    "stream2_flow_unit": "dscfm",
}
RUNS = {
    "run_minutes": 60,
    "stream1_flow": 100,
    "stream1_ppm": 1000,
    "stream2_flow": 100,
    "stream2_ppm": 20,
}


def test_a_whole_test_goes_in_on_one_page(shop, manager):
    form = Form(manager, url("stacktest-add", shop))
    page = manager.get(form.submit(**NEW_TEST, **grid(**RUNS), capture_pct="90")["Location"])
    assert "Mean 98 % 90 % 88.2 %" in text_of(page)
    assert GasStream.objects.filter(test__code="T2").count() == 6


def test_the_testers_summary_is_enough(shop, manager):
    form = Form(manager, url("stacktest-add", shop))
    page = manager.get(form.submit(**NEW_TEST, destruction_pct="95", capture_pct="100")["Location"])
    assert "Summary 95 % 100 % 95 %" in text_of(page)
    assert not Run.objects.filter(test__code="T2").exists()


def test_a_half_filled_test_is_refused_whole(shop, manager):
    form = Form(manager, url("stacktest-add", shop))
    assert set(errors(form.submit(**NEW_TEST, stream2_flow_1="9"))) == {
        "run_minutes_1",
        "stream2_ppm_1",
    }
    assert "outlet and no inlet" in text_of(form.submit(run_minutes_1="60", stream2_ppm_1="9"))
    assert StackTest.objects.count() == 1


def test_asking_for_another_run_keeps_what_was_typed_and_saves_nothing(shop, manager):
    form = Form(manager, url("stacktest-add", shop))
    longer = Form(manager, form.address, form.submit(**NEW_TEST, run_minutes_2="75", more="run"))
    assert (longer.values["run_minutes_2"], longer.values["run_run_4"]) == ("75", "4")
    assert StackTest.objects.count() == 1


def test_correcting_a_test_changes_only_the_rows_that_were_changed(shop, manager):
    test = StackTest.objects.get()
    address = url("stacktest-correct", shop, test.pk)
    first, second = Form(manager, address), Form(manager, address)
    first.submit(stream2_ppm_2="80", reason="Misread")
    assert [(row.run, row.ppm) for row in GasStream.objects.filter(version=2)] == [("2", 80)]

    assert "Someone changed" in text_of(second.submit(run_minutes_1="61", reason="Misread"))
    assert Run.objects.get(run="1").minutes == 60
