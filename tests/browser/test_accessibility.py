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
