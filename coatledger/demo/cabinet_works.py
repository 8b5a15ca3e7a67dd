"""A plant that works in metric units, with a limit for each kind of coat."""

from datetime import date

from coatledger.demo.book import Book


def cabinet_works(today: date) -> Book:
    book = Book("CABINET", "Sample Steel Cabinets", today, units="metric")
    for code, name, coat, density, volatiles, water, solids in (
        ("AD-1", "Air-dry enamel", "air-dried", 1.18, 33, 0, 54),
        ("AD-2", "Waterborne air-dry", "air-dried", 1.22, 55, 46, 32),
        ("CL-5", "Clear coat", "clear", 0.97, 50, 0, 42),
    ):
        book.material(
            code,
            name,
            "coating",
            coat,
            density=density,
            density_unit="kg/l",
            volatile_wt_pct=volatiles,
            water_wt_pct=water,
            solids_vol_pct=solids,
        )
    book.material("BA", "Butyl acetate", "thinner", density=0.88, density_unit="sg", voc_wt_pct=100)

    book.operation("LINE", "Conveyor line", workdays="mon-fri")
    book.limit("LINE-AIR-DRIED", "LINE", "less-water day 0.42 kg/l", coat="air-dried")
    book.limit("LINE-CLEAR", "LINE", "each-coating day 0.52 kg/l", coat="clear")
    book.limit("LINE-INPUT", "LINE", "voc-input month 1200 kg")
    for day in book.workdays("LINE"):
        book.use(day, "LINE", "AD-1", book.about(45, "l"))
        book.use(day, "LINE", "AD-2", book.about(60, "kg"))
        book.use(day, "LINE", "BA", book.about(1.6, "l"), coat="air-dried")
        if book.chance(0.5):
            book.use(day, "LINE", "CL-5", book.about(15, "l"))
    return book
