from dataclasses import replace
from decimal import Decimal

import pytest

from tests.voc_engine.made_up import BOOTH, day
from voc_engine.instruments import accuracy
from voc_engine.spans import Span
from voc_engine.viscosity import Reading, review


@pytest.mark.parametrize(
    ("check", "passes"),
    [
        ("200 202.5 C", True),
        ("200 202.6 C", False),
        ("794 800 C", True),
        ("793.9 800 C", False),
        # 1472 °F is 800 °C, of which 0.75 % is 6 °C, or 10.8 °F.
        ("1461.2 1472 F", True),
        ("1461.1 1472 F", False),
        ("1000 980 l", True),
        ("1000 1020.1 l", False),
    ],
)
def test_a_calibration_check(check, passes):
    reference, reading, unit = check.split()
    assert accuracy(Decimal(reference), Decimal(reading), unit).passes == passes


def flags(*readings, solvent=(), today="2025-03-12", tank=BOOTH):
    log = [
        Reading(day(f"2025-03-{date:02}"), Decimal(abs(seconds)), "s", is_initial=seconds < 0)
        for date, seconds in readings
    ]
    found = review(tank, log, [day(f"2025-03-{date:02}") for date in solvent], day(today))
    return [(flag.lapse, str(flag.span)) for flag in found]


def test_a_reading_is_held_against_its_own_fill():
    # A negative figure here marks a new fill.
    assert flags((3, -24), (4, 24), (5, 23), (6, -20), (7, 21)) == [("low", "2025-03-05")]


def test_a_week_with_no_reading():
    assert flags((3, -24), (10, 25), today="2025-03-17") == []
    assert flags((3, -24), (11, 25)) == [("week", "2025-03-04 to 2025-03-10")]
    assert flags((3, -24), today="2025-03-11") == [("week", "2025-03-04 to 2025-03-10")]


def test_days_on_which_the_tank_did_not_run_need_no_reading():
    shut = replace(BOOTH, idle=(Span(day("2025-03-05"), day("2025-03-10")),))
    assert flags((3, -24), (11, 25), tank=shut) == []


def test_solvent_needs_a_reading_that_day_or_the_next():
    assert flags((3, -24), (6, 25), solvent=(3, 4, 5)) == [("solvent", "2025-03-04")]
