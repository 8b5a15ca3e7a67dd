"""Results do not depend on the units or the order that usage was entered in."""

from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.voc_engine.made_up import day, material, mix, requirement, use, verdicts

# Written out here, apart from the engine's own tables.
LITERS, KILOGRAMS = Decimal("3.785411784"), Decimal("0.45359237")
PER_GALLON = {"gal": 1, "qt": 4, "pt": 8, "floz": 128, "l": LITERS, "ml": LITERS * 1000}
PER_POUND = {"lb": 1, "kg": KILOGRAMS, "g": KILOGRAMS * 1000}
PER_LB_GAL = {
    "lb/gal": 1,
    "kg/l": KILOGRAMS / LITERS,
    "g/l": 1000 * KILOGRAMS / LITERS,
    "sg": 1 / Decimal("8.33"),
}
# Kind, lb/gal, and percent: volatiles by weight, water by weight, solids by volume.
PRODUCTS = [
    ("coating", Decimal("10.4"), 31, 0, 55),
    ("coating", Decimal("9.1"), 62, 47, 30),
    ("thinner", Decimal("7.2"), 100, 0, 0),
    ("cleanup", Decimal("6.7"), 100, 0, 0),
]
AVERAGES = ("solids-used", "less-water", "less-water-georgia", "each-coating")
LIMITS = [f"{method} {{}} 4.1 lb/gal" for method in AVERAGES]
LIMITS += ["voc-input {} 300 lb", "voc-emitted {} 0.2 ton"]

rules = st.builds(
    str.format, st.sampled_from(LIMITS), st.sampled_from(["day", "30-days", "month", "12-months"])
)
logs = st.lists(
    st.tuples(
        st.integers(0, 70).map(lambda days: str(day("2025-02-01") + timedelta(days))),
        st.integers(0, len(PRODUCTS)),
        st.decimals("0.01", "200", places=2),
    ),
    min_size=1,
    max_size=12,
)


def catalogue(density_unit="lb/gal"):
    """Each product with its density in lb/gal. The last is a mix."""
    materials = [
        material(
            f"M{number}",
            kind,
            density=density * PER_LB_GAL[density_unit],
            density_unit=density_unit,
            volatile_wt_pct=volatiles,
            water_wt_pct=water,
            solids_vol_pct=solids,
        )
        for number, (kind, density, volatiles, water, solids) in enumerate(PRODUCTS)
    ]
    densities = [*(product[1] for product in PRODUCTS), Decimal("9.6")]
    return list(
        zip([*materials, mix((materials[0], 3), (materials[2], 1))], densities, strict=True)
    )


def in_gallons(log):
    products = catalogue()
    return [use(when, products[index][0], gallons) for when, index, gallons in log]


def assert_same(found, expected, scale=1):
    assert [each.span for each in found] == [each.span for each in expected]
    for one, other in zip(found, expected, strict=True):
        assert (one.status, one.provisional) == (other.status, other.provisional)
        wanted = other.value and pytest.approx(other.value * scale, rel=Decimal("2e-11"))
        assert one.value == wanted


@given(rules, logs, st.sampled_from(list(PER_LB_GAL)), st.data())
def test_results_do_not_depend_on_units(rule, log, density_unit, data):
    products = catalogue(density_unit)
    converted = []
    for when, index, gallons in log:
        product, density = products[index]
        unit = data.draw(st.sampled_from([*PER_GALLON, *PER_POUND]))
        per_gallon = PER_GALLON.get(unit) or density * PER_POUND[unit]
        converted.append(use(when, product, gallons * per_gallon, unit))
    assert_same(verdicts(rule, *converted), verdicts(rule, *in_gallons(log)))


@given(st.sampled_from(AVERAGES), logs, st.sampled_from(["kg/l", "g/l"]))
def test_results_do_not_depend_on_the_unit_of_the_limit(method, log, unit):
    uses, scale = in_gallons(log), PER_LB_GAL[unit]
    metric = requirement(f"{method} month {Decimal('4.1') * scale} {unit}")
    assert_same(verdicts(metric, *uses), verdicts(f"{method} month 4.1 lb/gal", *uses), scale)


@given(rules, logs, st.randoms())
def test_results_do_not_depend_on_the_order_of_entry(rule, log, random):
    uses = in_gallons(log)
    shuffled = random.sample(uses, len(uses))
    assert [(each.span, each.value, each.notes) for each in verdicts(rule, *shuffled)] == [
        (each.span, each.value, each.notes) for each in verdicts(rule, *uses)
    ]


@given(logs)
def test_the_rolling_average_agrees_with_exact_fractions(log):
    log = [row for row in log if row[1] < len(PRODUCTS)]
    for result in verdicts("solids-used 30-days 6.7 lb/gal", *in_gallons(log)):
        voc = solids = Fraction(0)
        for when, index, gallons in log:
            kind, density, volatiles, water, solids_percent = PRODUCTS[index]
            if kind != "cleanup" and 0 <= (result.span.last - day(when)).days < 30:
                voc += Fraction(gallons) * Fraction(density) * (volatiles - water) / 100
                solids += Fraction(gallons) * solids_percent / 100
        if solids:
            assert abs(Fraction(result.value) / (voc / solids) - 1) < Fraction(1, 10**11)
            assert (result.status == "exceeds") == (voc / solids > Fraction(67, 10))
        else:
            assert result.status == "incomplete"
