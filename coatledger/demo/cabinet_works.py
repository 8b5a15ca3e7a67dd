"""A plant that works in metric units, with limits by coat and an afterburner."""

from datetime import date, timedelta

from coatledger.demo.book import Book
from coatledger.demo.equipment import stack_test, temperature_log
from voc_engine.spans import Span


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
    _oven_line(book)
    return book


def _oven_line(book: Book) -> None:
    """An afterburner that is shut down, with approval, each January."""
    sheet = {"density": 0.98, "density_unit": "kg/l", "volatile_wt_pct": 52, "solids_vol_pct": 40}
    book.material("BK-2", "Baking enamel", "coating", "", **sheet)
    book.operation("OVEN", "Baking line")
    book.limit(
        "OVEN-EQUIVALENT", "OVEN", "solids-equivalent day 0.36 kg/l", citation="326 IAC 8-1-2(b)"
    )
    book.add("devices", code="AB", name="Gas afterburner", kind="thermal")
    book.add("controls", operation="OVEN", device="AB", from_=book.first)
    stack_test(book, "T-1", "AB", book.first - timedelta(days=45), "760 C", capture_pct=75)
    for month in Span(book.first, book.today).months():
        if month.first.month == 1:
            approval = {"reason": "Winter shutdown", "approval": "Sample letter 2"}
            book.add("outages", device="AB", from_=month.first, to=month.last, **approval)
    days = [day for day in book.workdays("OVEN") if day.weekday() in (1, 3)]
    running = [day for day in days if day.month != 1]
    temperature_log(book, "AB", running, "765 C", cold_day=running[-20])
    for day in days:
        book.use(day, "OVEN", "BK-2", book.about(70, "l"))
