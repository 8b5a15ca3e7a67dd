from decimal import Decimal

import pytest

from tests.voc_engine.made_up import composition, day, in_lb_per_gal, sheet
from voc_engine.composition import Composition
from voc_engine.figures import Unknown
from voc_engine.governing import governing
from voc_engine.materials import Material
from voc_engine.plausibility import doubts, impossibilities


@pytest.mark.parametrize(
    ("printed", "pounds_per_gallon"),
    [
        ({"density": 10, "voc_wt_pct": 20, "volatile_wt_pct": 60, "voc_actual": 9}, "2"),
        ({"density": 10, "volatile_wt_pct": 60, "water_wt_pct": 30, "exempt_wt_pct": 5}, "2.5"),
        ({"density": 10, "volatile_wt_pct": 60, "water_vol_pct": 50}, "1.835"),
        ({"voc_actual": 1.5, "voc_less_water": 3}, "1.5"),
        ({"voc_less_water": 3, "water_vol_pct": 40, "exempt_vol_pct": 10}, "1.5"),
        ({"density": 1.2, "density_unit": "sg", "voc_wt_pct": 50}, "4.998"),
    ],
)
def test_voc_comes_from_the_first_source(printed, pounds_per_gallon):
    assert in_lb_per_gal(composition(**printed).voc.per_volume) == Decimal(pounds_per_gallon)


@pytest.mark.parametrize(
    ("kind", "printed"),
    [
        ("coating", {"volatile_wt_pct": 40}),
        ("coating", {"voc_wt_pct": 40, "solids_wt_pct": 58}),
        ("coating", {"voc_wt_pct": 30, "exempt_wt_pct": 10, "volatile_wt_pct": 41}),
        ("coating", {"voc_actual": 4, "density": 10, "solids_wt_pct": 60}),
        ("thinner", {"voc_wt_pct": 99}),
    ],
)
def test_blank_water_is_zero_where_the_sheet_leaves_no_room_for_it(kind, printed):
    assert composition(kind, **printed).water_by_volume == 0


@pytest.mark.parametrize(
    ("kind", "printed"),
    [
        ("coating", {"voc_wt_pct": 18, "density": 10}),
        ("coating", {"voc_wt_pct": 40, "solids_wt_pct": 57.9}),
        ("coating", {"voc_wt_pct": 10, "volatile_wt_pct": 55}),
        ("coating", {"voc_less_water": 3}),
        ("thinner", {"voc_wt_pct": 50, "solids_wt_pct": 50}),
    ],
)
def test_other_blank_water_is_unknown_and_asked_for(kind, printed):
    [cause] = composition(kind, **printed).water_by_volume.causes
    assert "water content" in cause.text


def test_the_two_voc_figures_give_the_water():
    figures = composition(voc_actual=1.2, voc_less_water=3, exempt_vol_pct=10)
    assert figures.water_by_volume == Decimal("0.5")


def test_none_of_something_needs_no_density():
    figures = composition(voc_actual=3, water_wt_pct=0, exempt_wt_pct=0)
    assert in_lb_per_gal(figures.voc_less_water) == 3


def test_exempt_solvent_by_weight_needs_its_density_to_become_a_volume():
    figures = composition(density=8, volatile_wt_pct=70, exempt_wt_pct=40)
    assert "exempt solvent" in figures.exempt_by_volume.causes[0].text
    assert figures.voc.by_weight == Decimal("0.3")


def test_solids_by_volume_are_derived_from_the_solvent_density():
    figures = composition(density=10, volatile_wt_pct=36, voc_density=7.2)
    assert round(figures.solids_by_volume, 9) == Decimal("0.5")


def test_figures_that_leave_less_than_no_voc_are_unknown_not_zero():
    figures = composition(density=8.33, volatile_wt_pct=20, water_vol_pct=60)
    assert isinstance(figures.voc.by_weight, Unknown)


def test_a_waterborne_lab_result_is_judged_at_its_confidence_limits():
    figures = composition(
        source="method24",
        density=1.202,
        density_unit="kg/l",
        volatile_wt_pct=60,
        water_wt_pct=40,
        volatile_precision_pct=5,
        water_precision_pct=10,
    )
    # 0.60 × 0.95 − 0.40 × 1.10, and that × (1.202 − 0.002).
    assert figures.voc_judged == (Decimal("0.13"), Decimal("0.156"))
    assert figures.voc.by_weight == Decimal("0.2")


FIRST = sheet(solids_vol_pct=50)
LAB = sheet(source="method24", effective="2025-02-01")
REISSUED = sheet(effective="2025-03-01", solids_vol_pct=52)
REFORMULATED = sheet(effective="2025-04-01", reformulated=True)
REISSUED_AGAIN = sheet(effective="2025-05-01")
LOT_SHEET = sheet(lot="A", solids_vol_pct=60)
LOT_LAB = sheet(lot="A", source="method24", effective="2025-12-01")
OTHER_LOT_LAB = sheet(lot="B", source="method24")
ENAMEL = Material(
    "ENAMEL",
    "coating",
    (REISSUED_AGAIN, LOT_LAB, FIRST, OTHER_LOT_LAB, REFORMULATED, LAB, LOT_SHEET, REISSUED),
)


@pytest.mark.parametrize(
    ("when", "lot", "expected"),
    [
        ("2025-01-31", "", FIRST),
        ("2025-02-01", "", LAB),
        ("2025-03-15", "", LAB),
        ("2025-04-01", "", REFORMULATED),
        ("2025-05-02", "", REISSUED_AGAIN),
        ("2025-01-01", "a", LOT_LAB),
        ("2025-03-15", "untested", LAB),
    ],
)
def test_which_analysis_governs(when, lot, expected):
    assert governing(ENAMEL, day(when), lot).analysis is expected


@pytest.mark.parametrize(
    ("when", "lot", "solids"),
    [
        ("2025-02-15", "", "0.5"),
        ("2025-03-15", "", "0.52"),
        ("2025-03-15", "A", "0.6"),
        ("2025-03-15", "B", "0.52"),
    ],
)
def test_a_lab_result_borrows_volume_solids(when, lot, solids):
    assert Composition(ENAMEL, *governing(ENAMEL, day(when), lot)).solids_by_volume == Decimal(
        solids
    )


@pytest.mark.parametrize(
    ("printed", "column"),
    [
        ({"volatile_wt_pct": 50, "solids_wt_pct": 52.1}, "solids_wt_pct"),
        ({"voc_wt_pct": 60, "water_wt_pct": 43}, "voc_wt_pct"),
        ({"solids_vol_pct": 60, "water_vol_pct": 30, "exempt_vol_pct": 13}, "solids_vol_pct"),
        ({"volatile_wt_pct": 30, "water_wt_pct": 50}, "volatile_wt_pct"),
    ],
)
def test_shares_that_cannot_be_true(printed, column):
    assert [name for name, _ in impossibilities(sheet(**printed))] == [column]


def test_volatiles_are_not_added_to_their_own_parts():
    printed = sheet(volatile_wt_pct=60, voc_wt_pct=20, water_wt_pct=40, solids_wt_pct=42)
    assert list(impossibilities(printed)) == []


@pytest.mark.parametrize(("stated", "count"), [(3.15, 0), (3.2, 1), (2.85, 1)])
def test_a_figure_more_than_five_percent_from_its_twin_is_pointed_out(stated, count):
    printed = sheet(density=10, voc_wt_pct=30, water_wt_pct=0, voc_actual=stated)
    assert len(list(doubts(ENAMEL, printed))) == count


def test_a_density_in_the_wrong_unit_is_pointed_out():
    [doubt] = doubts(ENAMEL, sheet(density=1.2, voc_wt_pct=30))
    assert "Check the unit" in doubt
