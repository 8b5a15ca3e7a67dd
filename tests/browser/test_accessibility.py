import pytest

from tests import plants


@pytest.fixture(scope="module")
def record_sets(tmp_path_factory):
    return [plants.write(tmp_path_factory.mktemp("shop"), plants.EVERY_TABLE)]


def test_the_check_notices_a_field_with_no_label(site, new_page, assert_accessible):
    page = new_page(site.address)
    page.goto("/")
    assert_accessible(page)

    page.evaluate("document.querySelector('label').remove()")
    with pytest.raises(AssertionError, match="label: <input"):
        assert_accessible(page)


def test_the_device_pages_are_accessible_and_fit_a_phone(signed_in, assert_accessible):
    page = signed_in("manager", viewport={"width": 390, "height": 844})
    for path in ("devices/1", "tests/1/correct", "recovery/add", "temperatures", "missing"):
        assert page.goto(f"/facilities/1/{path}/").ok
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") == 390, path
