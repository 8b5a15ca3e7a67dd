"""Made-up stack tests and temperature logs."""

from collections.abc import Iterable
from datetime import date, timedelta

from coatledger.demo.book import Book

SHIFT = range(6, 15)


def stack_test(
    book: Book, code: str, device: str, day: date, temperature: str, **more: object
) -> None:
    """Three runs at about 97.5 % destruction. `temperature` is such as `1500 F` or `340+60 C`."""
    degrees, unit = temperature.split()
    inlet, _, rise = degrees.partition("+")
    notice = day - timedelta(days=40)
    book.add(
        "tests",
        code=code,
        device=device,
        date=day,
        notice_date=notice,
        temperature_unit=unit,
        **more,
    )
    for run, drift in enumerate((-3, 0, 3), start=1):
        book.add(
            "test-runs",
            test=code,
            run=run,
            minutes=60,
            sample_dscm="0.004",
            temperature=int(inlet) + drift,
            outlet_temperature=int(inlet) + drift + int(rise) if rise else "",
        )
        for role, flow, ppm in (("inlet", 12000, 1500), ("outlet", 12500, 36)):
            book.add(
                "test-streams",
                test=code,
                run=run,
                role=role,
                flow=flow + 40 * drift,
                flow_unit="dscm/h",
                ppm=book.near(ppm, 0.06),
            )


def temperature_log(
    book: Book, device: str, days: Iterable[date], temperature: str, cold_day: date
) -> None:
    """A reading an hour through the day shift, up to yesterday, with one cold morning."""
    degrees, unit = temperature.split()
    inlet, _, rise = degrees.partition("+")
    for day in days:
        for hour in SHIFT if day < book.today else ():
            is_cold = day == cold_day and 8 <= hour < 12
            reading = book.near(int(inlet) * (0.88 if is_cold else 1), 0.008)
            book.add(
                "temperatures",
                device=device,
                time=f"{day}T{hour:02}:30",
                temperature=reading,
                outlet_temperature=reading + book.near(int(rise), 0.08) if rise else "",
                unit=unit,
            )


def calibration(book: Book, device: str, instrument: str, check: str, days_ago: int) -> None:
    """`check` is the reference, the reading and their unit."""
    reference, reading, unit = check.split()
    day = book.workday(days_ago)
    book.add(
        "calibrations",
        device=device,
        instrument=instrument,
        date=day,
        reference=reference,
        reading=reading,
        unit=unit,
        next_due=day + timedelta(days=365),
    )
