from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError

from facilities.numbers import parse_typed


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("1 1/2", "1.5"),
        ("1-1/2", "1.5"),
        ("1½", "1.5"),
        ("3/4", "0.75"),
        ("1/3", "0.333333333333"),
        ("1,005.5", "1005.5"),
        ("1,005", "1005"),
        (" .50 ", "0.50"),
    ],
)
def test_numbers_are_read_as_people_type_them(typed, meant):
    assert parse_typed(typed).as_tuple() == Decimal(meant).as_tuple()


@pytest.mark.parametrize("typed", ["1,5", "0,125", "1,00,5", "11/2", "1/0", "1 2", "NaN", "1e999"])
def test_what_could_mean_two_things_is_refused(typed):
    with pytest.raises(ValidationError):
        parse_typed(typed)
