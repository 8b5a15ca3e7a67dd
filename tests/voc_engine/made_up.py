"""Short ways to describe a plant to the engine."""

from datetime import date
from decimal import Decimal

from voc_engine import judge
from voc_engine.composition import Composition
from voc_engine.ledger import Ledger
from voc_engine.materials import Analysis, Material, Mix, Recipe
from voc_engine.plant import Operation, Plant, Requirement
from voc_engine.spans import between
from voc_engine.units import POUND_PER_GALLON
from voc_engine.usage import Use

day = date.fromisoformat

BOOTH = Operation("B1", start=day("2025-01-01"))


def sheet(**printed):
    """An analysis, in lb/gal unless it says otherwise."""
    figures = {
        name: Decimal(str(value)) if type(value) in (int, float) else value
        for name, value in printed.items()
    }
    if "effective" in figures:
        figures["effective"] = day(figures["effective"])
    return Analysis(**{"density_unit": "lb/gal"} | figures)


def material(code="M", kind="coating", coat="", **printed):
    return Material(code, kind, (sheet(**printed),) if printed else (), coat)


def composition(kind="coating", **printed):
    return Composition(Material("M", kind), sheet(**printed))


def recipe(*parts, effective=None):
    return Recipe(
        tuple((each, Decimal(amount)) for each, amount in parts), effective and day(effective)
    )


def mix(*parts):
    return Mix("MIX", (recipe(*parts),))


def in_lb_per_gal(figure):
    return round(figure / POUND_PER_GALLON, 9)


PAINT = material("PAINT", density=10, volatile_wt_pct=30, solids_vol_pct=50)
XYL = material("XYL", "thinner", density=7, voc_wt_pct=100)
WASH = material("WASH", "cleanup", density=6, voc_wt_pct=100)
NODATA = material("NODATA")


def use(when, product, quantity, unit="gal", operation=BOOTH, **more):
    is_month = len(when) == len("2025-03")
    first = day(f"{when}-01" if is_month else when)
    return Use(operation, first, product, Decimal(quantity), unit, is_month, **more)


def requirement(rule, operation=BOOTH, first="2025-01-01", last=None, **more):
    """`rule` is the method, period, limit and unit."""
    method, period, limit, unit = rule.split()
    in_force = between(day(first), last and day(last))
    return Requirement("R", operation, method, period, Decimal(limit), unit, in_force, **more)


def verdicts(limit, *uses, today="2026-06-15", records_from="2025-01-01", **plant):
    limit = requirement(limit) if isinstance(limit, str) else limit
    operations = tuple(dict.fromkeys(each.operation for each in uses))
    ledger = Ledger(Plant(operations, day(today), day(records_from), **plant), uses)
    return judge.results(ledger, limit)


def verdict(limit, *uses, **options):
    [only] = verdicts(limit, *uses, **options)
    return only


def said(verdict):
    return " ".join(note.text for note in verdict.notes)
