from facilities.models import Device
from tests import plants
from tests.pages import text_of


def test_a_device_page_shows_only_what_bears_on_its_kind(shop, manager):
    devices = (
        "code,kind,existing_recovery,existing_recovery_unit\nRTO,thermal,,\nCARB,recovery,20,kg"
    )
    plants.load({"devices": devices})
    oxidizer, beds = (
        text_of(manager.get(plants.coded(Device, shop, code).get_absolute_url()))
        for code in ("RTO", "CARB")
    )
    for words in ("3-hour periods", "Add performance test"):
        assert words in oxidizer
        assert words not in beds
    assert "20 kg a month" in beds
    assert "Add device link" in beds
