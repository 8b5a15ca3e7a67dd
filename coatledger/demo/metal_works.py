"""A job shop under Indiana's rule, with no control device: two booths, a tank and a coater."""

from datetime import date, timedelta

from coatledger.demo.book import Book
from voc_engine.spans import Span

INDIANA = "326 IAC 8-2-9"


def metal_works(today: date) -> Book:
    book = Book("METAL", "Sample Metal Works", today)
    _materials(book)
    _main_booth(book)
    _dip_tank(book)
    _touch_up_booth(book)
    _flow_coater(book)
    book.limit("SITE-CAP", "", "voc-emitted 12-months 24.5 ton", citation="Permit, C.2")
    return book


def _materials(book: Book) -> None:
    def sheet(code: str, name: str, kind: str, density: float, **figures: float) -> None:
        figures = {"water_wt_pct": 0, "exempt_wt_pct": 0} | figures
        book.material(code, name, kind, "", density=density, density_unit="lb/gal", **figures)

    sheet("P-12", "Gray epoxy primer", "coating", 12.1, voc_wt_pct=23, solids_vol_pct=61)
    sheet("E-40", "Machinery enamel", "coating", 9.9, voc_wt_pct=32.5, solids_vol_pct=55)
    sheet(
        "W-7",
        "Waterborne primer",
        "coating",
        10.2,
        voc_wt_pct=8,
        water_wt_pct=46,
        solids_vol_pct=32,
    )
    sheet("U-1A", "Urethane topcoat, part A", "coating", 11.2, voc_wt_pct=28, solids_vol_pct=57)
    sheet("U-1B", "Urethane topcoat, part B", "coating", 8.9, voc_wt_pct=25, solids_vol_pct=70)
    sheet("D-3", "Black dip enamel", "coating", 9.6, voc_wt_pct=32, solids_vol_pct=56)
    sheet("XYL", "Xylene", "thinner", 7.2, voc_wt_pct=100)
    sheet("MEK", "Methyl ethyl ketone", "thinner", 6.71, voc_wt_pct=100)
    sheet("WASH", "Gun wash", "cleanup", 6.7, voc_wt_pct=100)
    # Its sheet gives no water, so it counts in totals and leaves an average incomplete.
    book.material(
        "Y-9", "Safety yellow", "coating", density=10.4, density_unit="lb/gal", voc_wt_pct=18
    )
    for material, parts in (("U-1A", 4), ("U-1B", 1), ("MEK", 0.5)):
        book.add(
            "mixes", code="U-1", name="Urethane topcoat, mixed", material=material, parts=parts
        )


def _main_booth(book: Book) -> None:
    book.operation("B1", "Main spray booth", workdays="mon-fri", application="airless")
    book.limit("B1-DAILY", "B1", "less-water day 3.5 lb/gal", citation=INDIANA)
    book.limit("B1-POUNDS", "B1", "voc-emitted day 180 lb", citation="Permit, D.1.2")
    lab_day, cold_day, forgotten_day = book.workday(150), book.workday(38), book.workday(5)
    book.add(
        "analyses",
        material="E-40",
        source="method24",
        lot="L-2207",
        effective=book.workday(140),
        density=10,
        density_unit="lb/gal",
        volatile_wt_pct=33.9,
    )
    for day in book.workdays("B1"):
        if day == forgotten_day:
            continue
        book.use(day, "B1", "P-12", book.about(9, "gal"))
        book.use(day, "B1", "E-40", book.about(14, "gal"), lot="L-2207" if day == lab_day else "")
        if book.chance(0.4):
            book.use(day, "B1", "U-1", book.about(6, "gal"))
        if book.chance(0.3):
            book.use(day, "B1", "W-7", book.about(8, "gal"))
        if day == cold_day:
            book.use(day, "B1", "XYL", "5 gal", note="Cold morning, thinned more than usual")
        else:
            book.use(day, "B1", "XYL", book.about(3, "qt"))
        if day.weekday() == 4:
            book.use(day, "B1", "WASH", book.about(2, "gal"))


def _dip_tank(book: Book) -> None:
    book.operation("TANK", "Dip tank", application="dip-flow")
    book.limit("TANK-30", "TANK", "solids-used 30-days 6.7 lb/gal", citation="326 IAC 8-1-2(a)(9)")
    refill, thinning_since = book.workday(60), book.workday(11)
    for day in book.workdays("TANK"):
        if day.weekday() in (0, 3) or day == book.first:
            book.use(day, "TANK", "D-3", book.about(30, "gal", spread=0.15))
        if day.weekday() == 2 and (day - book.first).days > 7:
            book.use(day, "TANK", "XYL", book.about(2.5, "gal"))
        if day == refill or (day > refill and (day >= thinning_since or day.weekday() == 2)):
            seconds = {refill: 24, book.workday(3): 22}.get(day) or book.near(28, 0.1)
            fill = "yes" if day == refill else "no"
            book.add(
                "viscosities",
                operation="TANK",
                date=day,
                viscosity=seconds,
                unit="s Zahn 2",
                initial=fill,
            )
        if day >= thinning_since:
            book.use(day, "TANK", "XYL", book.about(2.8, "gal", spread=0.1), note="Tank ran thick")


def _touch_up_booth(book: Book) -> None:
    book.operation("B2", "Touch-up booth")
    book.limit("B2-MONTH", "B2", "less-water month 3.5 lb/gal", citation=INDIANA)
    for month in book.closed_months():
        book.use(month, "B2", "E-40", book.about(22, "gal"))
        book.use(month, "B2", "P-12", book.about(9, "gal"))
    book.use(book.today, "B2", "Y-9", "1.5 gal", note="Guard rails")


def _flow_coater(book: Book) -> None:
    """Within its limit today, and over it in five days, when a drum leaves the 30 days."""
    book.operation("FLOW", "Flow coater", application="dip-flow")
    book.limit("FLOW-30", "FLOW", "solids-used 30-days 6.7 lb/gal", citation="326 IAC 8-1-2(a)(9)")
    for day in Span(book.first, book.today).days():
        days_ago = (book.today - day).days
        if days_ago % 19 == 6 or day == book.first:
            book.use(day, "FLOW", "D-3", "55 gal")
        if days_ago % 7 == 1:
            book.use(day, "FLOW", "XYL", book.about(0.9, "gal", spread=0.1))
    book.use(book.today - timedelta(days=3), "FLOW", "XYL", "3 gal", note="Ran thick")
