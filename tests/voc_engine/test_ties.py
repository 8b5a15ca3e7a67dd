from decimal import Decimal

from voc_engine.rounding import significant


def test_a_tie_in_the_last_digit_does_not_depend_on_the_order_of_the_sums():
    just_under = Decimal("1.234567890124999999999999998")
    just_over = Decimal("1.234567890125000000000000002")
    assert significant(just_under) == significant(just_over) == Decimal("1.23456789013")
    assert significant(Decimal("1.2345678901249999")) == Decimal("1.23456789012")
