"""A plant for each of Georgia's four procedures."""

from datetime import date, timedelta
from itertools import cycle
from typing import Any

from coatledger.demo.book import Book
from coatledger.demo.equipment import calibration, stack_test, temperature_log


def paper_mill(today: date) -> Book:
    """Section 2.43: an oxidizer on one coater, and two that share a supply and carbon beds."""
    book = Book("PAPER", "Sample Paper Coating", today, units="metric")
    figures: dict[str, Any] = {"density_unit": "kg/l", "water_wt_pct": 0}
    book.material(
        "LAC",
        "Barrier lacquer",
        "coating",
        density=0.98,
        voc_wt_pct=62,
        solids_vol_pct=30,
        **figures,
    )
    book.material("TOL", "Toluene", "thinner", density=0.867, voc_wt_pct=100, **figures)
    book.add("devices", code="RTO", name="Oxidizer", kind="thermal")
    book.add("devices", code="CARB", name="Carbon beds", kind="recovery")
    for code, name, application, device in (
        ("ROLL", "Roll coater", "roll", "RTO"),
        ("FOIL", "Foil coater", "dip-flow", "CARB"),
        ("FILM", "Film coater", "dip-flow", "CARB"),
    ):
        book.operation(code, name, application=application)
        book.add("controls", operation=code, device=device, from_=book.first)
        book.limit(f"{code}-MONTH", code, "solids-applied month 0.58 kg/l", citation="Permit, 3.2")
    book.limit("ROLL-DAY", "ROLL", "less-water-georgia day 2.9 lb/gal", citation="Permit, 3.1")
    book.add(
        "transfer",
        operation="ROLL",
        application="roll",
        efficiency_pct=100,
        from_=book.first,
        approval="Sample letter 1",
    )

    tested = book.first - timedelta(days=20)
    stack_test(
        book, "T-1", "RTO", tested, "815 C", capture_pct=94, valid_to=today + timedelta(days=75)
    )
    days = list(book.workdays("ROLL"))
    temperature_log(book, "RTO", days, "818 C", cold_day=book.workday(9))
    fault = book.workday(52)
    book.add("outages", device="RTO", from_=fault, to=fault, reason="Burner fault")
    calibration(book, "RTO", "TE-1", "800 803 C", days_ago=340)
    calibration(book, "CARB", "FQ-1", "1000 1012 l", days_ago=120)
    for day in days:
        book.use(day, "ROLL", "LAC", book.about(420, "l"))
        book.use(day, "ROLL", "TOL", book.about(30, "l"))
        if day.weekday() in (1, 3):
            liters = book.near(900, 0.2)
            book.use(day, "MAIN", "LAC", f"{liters} l")
            for line, weight, area in (("FOIL", 4, 30000), ("FILM", 6, 10000)):
                book.add(
                    "supplies",
                    supply="MAIN",
                    date=day,
                    operation=line,
                    dry_weight=weight,
                    area=book.near(area),
                )
            recovered = {"quantity": book.near(liters * 0.58, 0.04), "unit": "l"}
            book.add(
                "recovery", device="CARB", date=day, density=0.867, density_unit="kg/l", **recovered
            )
    return book


def tape_plant(today: date) -> Book:
    """Section 2.46: month totals, carbon beds shared with an old line, and an exempt pilot line."""
    book = Book("TAPE", "Sample Tape and Label", today, units="metric")
    book.material("RUB", "Rubber adhesive", "coating", voc_wt_pct=60, solids_wt_pct=40)
    book.material(
        "EMU", "Acrylic emulsion", "coating", voc_wt_pct=2, solids_wt_pct=55, water_wt_pct=43
    )
    existing = {"existing_recovery": 2000, "existing_recovery_unit": "kg"}
    book.add("devices", code="CARB", name="Carbon beds", kind="recovery", **existing)
    book.add("controls", operation="L1", device="CARB", from_=book.first)
    for code, name, exemption in (
        ("L1", "Solvent line", ""),
        ("L2", "Emulsion line", ""),
        ("PILOT", "Pilot line", 45),
    ):
        book.operation(code, name)
        rule = "tape-label month 0.20 kg/kg"
        book.limit(f"{code}-MONTH", code, rule, exempt_below_mg=exemption, citation="40 CFR 60.442")

    months = book.closed_months()
    for month in months:
        adhesive = book.near(28000, 0.15)
        book.use(month, "L1", "RUB", f"{adhesive} kg")
        book.use(month, "L2", "EMU", book.about(40000, "kg"))
        book.use(month, "PILOT", "RUB", book.about(900, "kg"))
        efficiency = 0.85 if month == months[-4] else 0.91
        recovered = 2000 + book.near(adhesive * 0.6 * efficiency, 0.01)
        book.add("recovery", device="CARB", date=month, quantity=recovered, unit="kg")
    return book


def can_plant(today: date) -> Book:
    """Section 2.51: waterborne coatings, and a catalytic oxidizer on the inside spray."""
    book = Book("CANS", "Sample Beverage Cans", today, units="metric")
    for code, name, density, volatiles, water, solids in (
        ("WHITE", "White base coat", 1.35, 43, 35, 40),
        ("IS", "Inside spray", 1.01, 80, 62, 17),
    ):
        book.material(
            code,
            name,
            "coating",
            density=density,
            density_unit="kg/l",
            volatile_wt_pct=volatiles,
            water_wt_pct=water,
            solids_vol_pct=solids,
        )
    book.add(
        "analyses",
        material="WHITE",
        source="method24",
        effective=book.workday(200),
        density=1.352,
        density_unit="kg/l",
        volatile_wt_pct=44.5,
        water_wt_pct=34.2,
        volatile_precision_pct=4.7,
        water_precision_pct=7.5,
    )
    book.operation("BASE", "Base coater", can_operation="exterior-base")
    book.operation("SPRAY", "Inside spray", can_operation="inside-spray")
    book.limit("BASE-MONTH", "BASE", "solids-used month 0.29 kg/l", citation="40 CFR 60.492")
    book.limit("SPRAY-MONTH", "SPRAY", "solids-used month 0.89 kg/l", citation="40 CFR 60.492")
    book.add("devices", code="CAT", name="Catalytic oxidizer", kind="catalytic")
    book.add("controls", operation="SPRAY", device="CAT", from_=book.first)
    capture = {"operation": "SPRAY", "hood_capture_pct": 25, "oven_capture_pct": 90}
    stack_test(book, "T-1", "CAT", book.first - timedelta(days=30), "340+60 C", **capture)
    days = list(book.workdays("SPRAY"))
    temperature_log(book, "CAT", days, "341+58 C", cold_day=book.workday(100))
    for day in days:
        book.use(day, "BASE", "WHITE", book.about(900, "l"))
        book.use(day, "SPRAY", "IS", book.about(1400, "l"))
    return book


def plastics_plant(today: date) -> Book:
    """Section 2.73: a limit for each coat, over accounting months of four and five weeks."""
    book = Book("PLASTIC", "Sample Plastic Housings", today, units="metric")
    book.operation("SB1", "Spray booth", application="air-atomized", workdays="mon-fri")
    for coat, limit, density, volatiles, solids in (
        ("prime", 1.5, 1.25, 26, 58),
        ("color", 1.5, 1.3, 22, 64),
        ("texture", 2.3, 1.32, 24, 62),
    ):
        figures = {"density": density, "volatile_wt_pct": volatiles, "solids_vol_pct": solids}
        name = f"{coat.title()} coat"
        book.material(
            coat.upper(), name, "coating", coat, source="method24", density_unit="kg/l", **figures
        )
        rule = f"plastic-parts accounting-month {limit} kg/l"
        book.limit(f"SB1-{coat.upper()}", "SB1", rule, coat=coat, citation="40 CFR 60.722")

    start, lengths = book.first, cycle((28, 28, 35))
    while start < today + timedelta(days=70):
        book.add("accounting-months", start=start)
        start += timedelta(days=next(lengths))
    for day in book.workdays("SB1"):
        book.use(day, "SB1", "PRIME", book.about(14, "l"), application="electrostatic-air")
        book.use(day, "SB1", "COLOR", book.about(22, "l"), application="electrostatic-air")
        if book.chance(0.4):
            book.use(day, "SB1", "TEXTURE", book.about(9, "l"))
    return book
